package gen

import (
	"math/rand"
	"slices"

	"semeq/internal/eval"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// hints are what the programs and the assumption say about interesting values.
type hints struct {
	constants []value.Int // as they appear, without repeats
	largest   value.Int
	tests     []syntax.Cond // and divisors, as tests for 0
}

func (s *Space) gatherHints(sources []syntax.Node) (h hints) {
	const most = 4096
	seen := map[string]bool{}
	for _, source := range sources {
		syntax.Walk(source, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Num:
				if key := string(n.Value.AppendKey(nil)); !seen[key] {
					seen[key], h.constants, h.largest = true, append(h.constants, n.Value), greatest(h.largest, n.Value)
				}
			case *syntax.If:
				h.tests = append(h.tests, n.Cond)
			case *syntax.While:
				h.tests = append(h.tests, n.Cond)
			case *syntax.Repeat:
				h.tests = append(h.tests, n.Cond)
			case *syntax.Binary:
				if _, literal := n.Y.(*syntax.Num); !literal && (n.Op == syntax.Quo || n.Op == syntax.Rem) {
					h.tests = append(h.tests, &syntax.Compare{Op: syntax.Eq, X: n.Y, Y: &syntax.Num{}})
				}
			}
			return len(seen)+len(h.tests) < most
		})
	}
	return h
}

// steer changes a state so that c is more likely to have the wanted value. It
// is how a test such as x + y = 1000, which chance would never pass, is passed.
func (s *Space) steer(state value.State, c syntax.Cond, want bool, random *rand.Rand) {
	switch c := c.(type) {
	case *syntax.Not:
		s.steer(state, c.X, !want, random)
	case *syntax.Logic:
		if all, first := isConjunction(c) == want, random.Intn(2) == 0; all || first {
			s.steer(state, c.X, want, random)
			if !all {
				return
			}
		}
		s.steer(state, c.Y, want, random)
	case *syntax.Compare:
		s.solve(state, c, comparisonFor(c.Op, want), random)
	}
}

// solve moves one variable to where c.X op c.Y just holds, by Newton's method.
func (s *Space) solve(state value.State, c *syntax.Compare, op syntax.Op, random *rand.Rand) {
	const rounds = 24
	difference := &syntax.Binary{Op: syntax.Sub, X: c.X, Y: c.Y}
	now, defined := s.valueOf(difference, state)
	if !defined || eval.Holds(op, now, value.Int{}) {
		return
	}
	names := slices.DeleteFunc(syntax.FreeNames(c), func(name string) bool { _, varied := state[name]; return !varied })
	if len(names) == 0 {
		return
	}
	name, target := names[random.Intn(len(names))], differences[op].anchor()
	if op == syntax.Ne {
		target = value.Of(1)
	}
	for i := 0; i < rounds && defined && !now.Equal(target); i++ {
		from := state[name]
		state[name] = from.Add(value.Of(1))
		next, _ := s.valueOf(difference, state)
		step, sloped := target.Sub(now).Quo(next.Sub(now))
		if sloped && step.Sign() == 0 {
			step, i = value.Of(int64(target.Sub(now).Sign()*next.Sub(now).Sign())), rounds
		}
		if !sloped {
			return
		}
		state[name] = from.Add(step)
		now, defined = s.valueOf(difference, state)
	}
}

func (s *Space) valueOf(e syntax.Expr, state value.State) (_ value.Int, defined bool) {
	const mostBits = 512
	values, err := s.meter.Numbers(nil, e, eval.InState(state))
	if err != nil || len(values) == 0 || values[0].BitLen() > mostBits {
		return value.Int{}, false
	}
	return values[0], true
}
