package traps

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/internal/flow"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	seedsPerInput = 32
	maxSeeds      = 128
	runSteps      = 120 // and three for each node
	maxRunWeight  = 3   // a relevant number this large ends a run early
	maxBases      = 16
	maxPaths      = 6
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

// endlessStates yields values of the inputs that runs reached without any sign
// of ending. It leaves out those that are known already.
func (s *site) endlessStates(known func(poly.Substitution) bool) iter.Seq[poly.Substitution] {
	return func(yield func(poly.Substitution) bool) {
		random, constants := rand.New(rand.NewPCG(1, 2)), s.constants()
		for range min(1+seedsPerInput*len(s.inputs), maxSeeds) {
			c := control.At[poly.Poly](s.Program, s.head)
			s.ring.Budget.Spend(c.Size())
			for _, v := range s.inputs {
				n := value.Of(random.Int64N(5) - 2)
				switch kind := random.IntN(4); {
				case kind == 0 && len(constants) > 0:
					n = constants[random.IntN(len(constants))].Add(value.Of(random.Int64N(3) - 1))
				case kind == 1:
					n = value.Of(random.Int64N(21) - 10)
				}
				*c.Slot(c.Root(), v) = poly.Num(n)
			}
			if known(s.ring.Substitution(s.valuesIn(c))) {
				continue
			}
			state := s.run(c, random)
			if later := s.ring.Substitution(state); s.ring.Budget.Spent() || state != nil && !known(later) && !yield(later) {
				return
			}
		}
	}
}

// constants lists the numbers in the tests, with both signs.
func (s *site) constants() (found []value.Int) {
	for _, n := range s.nodes {
		if n.Kind != flow.Test {
			continue
		}
		syntax.Walk(n.Cond, func(part syntax.Node) bool {
			if number, is := part.(*syntax.Num); is && number.Value.BitLen() > 1 {
				found = append(found, number.Value, number.Value, number.Value.Neg())
			}
			return true
		})
	}
	return found
}

// run follows one run on numbers. Unless that shows c to be in no trap, it
// returns the inputs as they were when the run last came to the head.
func (s *site) run(c *symbolic.Config, random *rand.Rand) (state map[poly.Mono]poly.Poly) {
	steps, latest := runSteps+3*len(s.nodes), make([]poly.Poly, len(s.inputs))
	var moves []symbolic.Move
	endless := symbolic.Cover(s.ring, facts.All(s.ring), func(r *symbolic.Region) bool {
		for ; steps > 0 && s.ring.Budget.Spend(4); steps-- {
			running := c.Running()
			t := running[random.IntN(len(running))]
			if t.At() == s.head {
				for i, v := range s.inputs {
					latest[i] = *c.Slot(t, v)
				}
			}
			if moves = r.Moves(moves[:0], c, t, 0); len(moves) == 0 {
				return false
			}
			m := moves[random.IntN(len(moves))]
			if _, relevant := s.symbols[m.Node.Target]; !relevant {
				m.Value = poly.Poly{}
			}
			if r.Visible(c, t, m) {
				return false
			}
			if c.Step(t, m.To, m.Value); s.leaves(c) {
				return false
			}
			if m.Value.Weight() > maxRunWeight || !m.Value.IsConst() {
				steps = 0
			}
		}
		return true
	})
	if !endless {
		return nil
	}
	state = map[poly.Mono]poly.Poly{}
	for i, v := range s.inputs {
		state[s.symbols[v]] = latest[i]
	}
	return state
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
	for _, round := range s.rounds() {
		for _, p := range tests {
			add(round.Apply(p).Minus(p))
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

// rounds returns what some paths from the head to the next loop test or call do to the variables.
func (s *site) rounds() (rounds []poly.Substitution) {
	start, paths := s.general(control.At[poly.Poly](s.Program, s.head)), 0
	symbolic.Cover(s.ring, facts.All(s.ring), func(r *symbolic.Region) bool {
		if system := s.explore(r, start); system != nil {
			for _, l := range system.Labels {
				if l.IsCut() {
					rounds = append(rounds, s.ring.Substitution(s.valuesIn(l.Next)))
				}
			}
		}
		paths++
		return paths < maxPaths
	})
	return rounds
}
