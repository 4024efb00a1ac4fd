package traps

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

const (
	maxBases = 16
	maxPaths = 10
)

// findVariables finds the relevant variables, and the inputs among them.
func (s *site) findVariables(start *symbolic.Config) {
	s.vars, s.symbols = map[poly.Mono]*flow.Var{}, map[*flow.Var]poly.Mono{}
	add := func(v *flow.Var) {
		if _, known := s.symbols[v]; !known {
			m := s.ring.Var(strconv.Itoa(v.ID))
			s.vars[m], s.symbols[v], s.relevant = v, m, append(s.relevant, v)
		}
	}
	writes := map[*flow.Var][]*flow.Node{}
	for _, n := range s.nodes {
		if n.Kind == flow.Assign {
			if writes[n.Target] = append(writes[n.Target], n); s.Watched(n.Target) {
				add(n.Target)
			}
		}
		for _, e := range deciding(n) {
			s.Reads(&flow.Node{Kind: flow.Assign, Value: e}, add)
		}
	}
	for i := 0; i < len(s.relevant); i++ {
		for _, n := range writes[s.relevant[i]] {
			s.Reads(n, add)
		}
	}
	entry := s.head
	if entry.Kind == flow.Call {
		entry = entry.Callee.Entry
	}
	for _, v := range s.relevant { // a local is assigned before it is read, so a live one is in scope
		inScope := s.KnowsLiveness() && !v.Temporary() && s.Live(entry, v) && start.Slot(start.Root(), v) != nil
		if v.Owner == nil && s.Live(entry, v) || inScope {
			s.inputs = append(s.inputs, v)
		}
	}
}

// deciding lists the expressions on whose sign n's step depends.
func deciding(n *flow.Node) (found []syntax.Expr) {
	if n.Term() == nil {
		return nil
	}
	syntax.Walk(n.Term(), func(part syntax.Node) bool {
		switch part := part.(type) {
		case *syntax.Compare:
			found = append(found, &syntax.Binary{Op: syntax.Sub, X: part.X, Y: part.Y})
		case *syntax.Binary:
			if part.Op == syntax.Quo || part.Op == syntax.Rem {
				found = append(found, part.Y)
			}
		}
		return true
	})
	return found
}

// guesses returns facts about the signs of the tests, of the variables, and of
// how one round changes the tests. The likelier to be needed come first.
func (s *site) guesses() (pool []facts.Fact) {
	var bases []poly.Poly
	add := func(p poly.Poly) {
		fresh := !slices.ContainsFunc(bases, func(q poly.Poly) bool { return p.Equal(q) || p.Equal(q.Neg()) })
		if fresh && !p.IsConst() && len(bases) < maxBases && s.expressible(p) {
			bases = append(bases, p)
		}
	}
	store := symbolic.Store{Read: func(ref *syntax.Ref) poly.Poly { return s.symbols[s.Var(ref)].Poly() }}
	for _, n := range s.nodes {
		for _, e := range deciding(n) {
			symbolic.Cover(s.ring, facts.All(s.ring), func(r *symbolic.Region) bool {
				for _, p := range r.Values(e, store) {
					add(p)
				}
				return false
			})
		}
	}
	tests := slices.Clone(bases)
	for _, v := range s.relevant {
		add(s.symbols[v].Poly())
	}
	for _, round := range s.rounds {
		for _, p := range tests {
			add(round.effect.Apply(p).Minus(p))
		}
	}
	for _, p := range bases {
		for _, q := range []poly.Poly{p, p.Neg()} {
			pool = append(pool, facts.Fact{P: q}, facts.AtMost(poly.Of(1), q))
			if len(p.Terms) == 1 && p.Const.Sign() == 0 {
				pool = append(pool, facts.AtMost(poly.Of(2), q), facts.AtMost(poly.Of(-1), q))
			}
		}
		pool = append(pool, facts.Fact{P: p, Sign: facts.NotZero})
	}
	return pool
}

// expressible reports whether p is about relevant variables, and is defined everywhere.
func (s *site) expressible(p poly.Poly) bool {
	return !slices.ContainsFunc(s.ring.Parts(p), func(m poly.Mono) bool {
		shape := s.ring.Shape(m)
		return shape.Kind == poly.Variable && s.vars[m] == nil || shape.Kind == poly.Opaque || !shape.Y.IsConst()
	})
}

// round is a path from the head to the next loop test or call.
type round struct {
	from   *facts.Set
	effect poly.Substitution
}

// findRounds lists some of the paths that stay in the loop.
func (s *site) findRounds() {
	start, paths := s.general(control.At[poly.Poly](s.Program, s.head)), 0
	symbolic.Cover(s.ring, facts.All(s.ring), func(r *symbolic.Region) bool {
		if system := s.explore(r, start); system != nil {
			for _, l := range system.Labels {
				if l.IsCut() && !s.leaves(l.Next) {
					s.rounds = append(s.rounds, round{r.Set, s.ring.Substitution(s.valuesIn(l.Next))})
				}
			}
		}
		paths++
		return paths < maxPaths
	})
}
