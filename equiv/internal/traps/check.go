package traps

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/internal/flow"
)

// The check gives facts to each place where a run may repeat. They are closed
// when, from each place and its facts, every path comes to another such place
// with that one's facts true, after at least one step, all silent. Then no run ends.

const maxPlaces = 24

type checker struct {
	*site
	pool   []facts.Fact
	oracle Oracle
	// doubtful says that some answer rested on more than linear facts, so an oracle may do better.
	doubtful bool
}

type place struct {
	config *symbolic.Config // with a symbol in every live variable
	facts  []facts.Fact
}

// general puts a symbol in each variable of c that matters, and returns c.
func (s *site) general(c *symbolic.Config) *symbolic.Config {
	for i, cell := range c.Cells() {
		*cell.Value = s.ring.Var("#" + strconv.Itoa(i)).Poly()
	}
	for _, v := range s.relevant {
		if slot := c.Slot(c.Root(), v); slot != nil {
			*slot = s.symbols[v].Poly()
		}
	}
	return c
}

// valuesIn returns what the relevant variables hold in c, by their symbols.
func (s *site) valuesIn(c *symbolic.Config) map[poly.Mono]poly.Poly {
	values := map[poly.Mono]poly.Poly{}
	for _, v := range s.relevant {
		if slot := c.Slot(c.Root(), v); slot != nil {
			values[s.symbols[v]] = *slot
		}
	}
	return values
}

// explore runs a copy of c up to the places where it may repeat, or has left the loop.
func (s *site) explore(r *symbolic.Region, c *symbolic.Config) *symbolic.System {
	s.ring.Budget.Spend(c.Size())
	return r.Explore(symbolic.Options{Cut: func(a symbolic.Arrival) bool {
		return s.leaves(a.Config) || slices.ContainsFunc(a.Running(), func(t *symbolic.Thread) bool { return a.Repeats(t.At()) })
	}}, c.Clone())
}

// close returns the largest part of a guess about the head that it shows to be closed.
func (c *checker) close(guess []facts.Fact) ([]facts.Fact, bool) {
	head := &place{c.general(control.At[poly.Poly](c.Program, c.head)), guess}
	places, queue := map[string]*place{string(head.config.AppendPlace(nil)): head}, []*place{head}
	arrive := func(r *symbolic.Region, next *symbolic.Config) {
		values := c.valuesIn(next)
		if next.Alone() && next.Root().At().Kind == flow.Call {
			next = control.At[poly.Poly](c.Program, next.Root().At()) // the call never returns, so its callers do not matter
		}
		key := string(next.AppendPlace(nil))
		p, known := places[key]
		if !known {
			p = &place{c.general(next), c.pool}
			places[key] = p
		}
		kept := c.implied(r, p.facts, values, c.valuesIn(p.config))
		if changed := !known || len(kept) < len(p.facts); changed && !slices.Contains(queue, p) {
			queue = append(queue, p)
		}
		p.facts = kept
	}
	for len(queue) > 0 {
		from := queue[0]
		queue = queue[1:]
		closed := symbolic.Cover(c.ring, facts.All(c.ring).With(from.facts...), func(r *symbolic.Region) bool {
			system := c.explore(r, from.config)
			if system == nil || len(places) > maxPlaces {
				return false
			}
			if system.Blocks() || slices.ContainsFunc(system.Labels, func(l symbolic.Label) bool { return !l.IsCut() || c.leaves(l.Next) }) {
				return c.refutes(r.Set)
			}
			for _, l := range system.Labels {
				arrive(r, l.Next)
			}
			return true
		})
		if !closed {
			return nil, false
		}
	}
	return head.facts, true
}

// implied returns the facts that are about variables that a place has, and hold of their values throughout r.
func (c *checker) implied(r *symbolic.Region, set []facts.Fact, values, present map[poly.Mono]poly.Poly) []facts.Fact {
	after := c.ring.Substitution(values)
	return slices.DeleteFunc(slices.Clone(set), func(f facts.Fact) bool {
		for _, v := range c.ring.Variables(f.P) {
			_, valued := values[v]
			if _, has := present[v]; !has || !valued {
				return true
			}
		}
		f.P = after.Apply(f.P)
		if holds, evident := r.Evident(f); evident {
			return !holds
		}
		return !c.refutes(r.With(f.Not()))
	})
}

// refutes reports whether a set is shown to be empty.
func (c *checker) refutes(set *facts.Set) bool {
	if set.Empty() {
		return true
	}
	bounds, _ := set.Facts()
	if !slices.ContainsFunc(bounds, c.nonlinear) {
		return false
	}
	c.doubtful = true
	return c.oracle != nil && c.oracle(c.ring, bounds)
}

func (c *checker) nonlinear(f facts.Fact) bool {
	return slices.ContainsFunc(f.P.Terms, func(t poly.Term) bool { return c.ring.Shape(t.Mono).Kind != poly.Variable })
}

func sameForm(f, g facts.Fact) bool { return f.P.SameTerms(g.P) || f.P.SameTerms(g.P.Neg()) }

// widen drops facts from a closed set for as long as it stays closed, so that it holds more states.
func (c *checker) widen(set []facts.Fact) []facts.Fact {
	try := func(drop func(facts.Fact) bool) {
		if fewer := slices.DeleteFunc(slices.Clone(set), drop); len(fewer) < len(set) {
			if rest, closed := c.close(fewer); closed {
				set = rest
			}
		}
	}
	if len(set) > 0 { // the first facts are about the loop's test, which often suffices
		first := set[0]
		try(func(g facts.Fact) bool { return !sameForm(g, first) })
	}
	var tried []facts.Fact
	for _, f := range slices.Backward(slices.Clone(set)) {
		if alike := func(g facts.Fact) bool { return sameForm(f, g) }; !slices.ContainsFunc(tried, alike) {
			tried = append(tried, f)
			try(alike)
		}
	}
	for _, f := range slices.Backward(slices.Clone(set)) {
		try(func(g facts.Fact) bool { return g.Sign == f.Sign && g.P.Equal(f.P) })
	}
	return set
}
