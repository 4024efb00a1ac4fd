// Package gen makes initial states, programs and transition systems for
// property-based testing, as gopter generators with shrinkers. All of it is
// repeatable from a seed.
package gen

import (
	"context"
	"iter"
	"maps"
	"math"
	"slices"

	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// smallReach is how far a small value lies from 0, or from the nearest value to 0 that is allowed.
const smallReach = 10

// StateOptions say which initial states to make.
type StateOptions struct {
	Vars   []string      // the variables to vary, beside those of Assume
	Assume syntax.Cond   // nil allows every state
	Hints  []syntax.Node // programs, whose constants and tests suggest values
}

// Space is a set of initial states. It serves one goroutine.
type Space struct {
	vars   []string // sorted
	assume syntax.Cond
	box    box
	hints  hints
	meter  *eval.Meter
}

// NewSpace returns the states over some variables that satisfy an assumption.
// It yields no more states after the end of ctx.
func NewSpace(ctx context.Context, options StateOptions) *Space {
	s := &Space{vars: slices.Clone(options.Vars), assume: options.Assume, box: boxOf(options.Assume)}
	s.meter = eval.NewMeter(ctx, semantics.Limits{Steps: math.MaxInt64 / 2})
	sources := options.Hints
	if s.assume != nil {
		s.vars, sources = append(s.vars, syntax.FreeNames(s.assume)...), append([]syntax.Node{s.assume}, sources...)
	}
	slices.Sort(s.vars)
	s.vars = slices.Compact(s.vars)
	s.hints = s.gatherHints(sources)
	return s
}

// Allows reports whether a state satisfies the assumption. The error is a limit that kept it from finding out.
func (s *Space) Allows(state value.State) (bool, error) {
	if s.assume == nil {
		return true, nil
	}
	truths, err := s.meter.Truths(s.assume, eval.InState(state))
	return err == nil && truths.True, err
}

func (s *Space) allows(state value.State) bool {
	allowed, _ := s.Allows(state) // sampling may pass over any state
	return allowed
}

// ended reports whether the space's context has ended, and charges for a state.
func (s *Space) ended() bool { return s.meter.Spend(int64(16+len(s.vars))) != nil }

// Distance returns how far a state is from being the smallest: the most by
// which a value differs from the one nearest to 0 that its variable may have.
func (s *Space) Distance(state value.State) (most value.Int) {
	for name, v := range state {
		most = greatest(most, v.Sub(s.box[name].anchor()).Abs())
	}
	return most
}

// Small reports whether a state's values are within ±10, or the smallest that their bounds allow.
func (s *Space) Small(state value.State) bool {
	return s.Distance(state).Cmp(value.Of(smallReach)) <= 0
}

// Suggested reports whether a state's values are at most about as large as a constant of the hints.
func (s *Space) Suggested(state value.State) bool {
	return s.Distance(state).Cmp(s.hints.largest.Add(s.hints.largest).Add(value.Of(smallReach))) <= 0
}

// Finite reports whether the space lies in a box of at most the given number of states.
func (s *Space) Finite(most int) bool {
	size := value.Of(1)
	for _, name := range s.vars {
		values := s.box[name]
		if !values.bounded() {
			return s.box == nil
		}
		if size = size.Mul(values.high.Sub(*values.low).Add(value.Of(1))); size.Cmp(value.Of(int64(most))) > 0 {
			return false
		}
	}
	return true
}

// All returns every state of a Finite space, smallest first. The error is a limit.
func (s *Space) All() ([]value.State, error) {
	var states []value.State
	for state := range s.bySize(math.MaxInt32) {
		allowed, err := s.Allows(state)
		if err == nil {
			err = s.meter.Spend(1)
		}
		if err != nil {
			return nil, err
		}
		if allowed {
			states = append(states, maps.Clone(state))
		}
	}
	return states, nil
}

// axis is the offsets from a variable's anchor that lie in the box, up to some reach.
type axis struct {
	name     string
	anchor   value.Int
	up, down int
	beyond   int // the most that the later axes add to a state's size
}

func (s *Space) axes(reach int) (axes []axis, largest int) {
	room := func(anchor value.Int, end *value.Int) int {
		if end == nil {
			return reach
		}
		n, _ := least(end.Sub(anchor).Abs(), value.Of(int64(reach))).Int64()
		return int(n)
	}
	axes = make([]axis, len(s.vars))
	for i, name := range slices.Backward(s.vars) {
		values := s.box[name]
		anchor := values.anchor()
		axes[i] = axis{name, anchor, room(anchor, values.high), room(anchor, values.low), largest}
		largest += max(axes[i].up, axes[i].down)
	}
	return axes, largest
}

// bySize yields the states of the box within reach of its anchor, in order of
// the sum of their offsets. It yields one map, changed each time.
func (s *Space) bySize(reach int) iter.Seq[value.State] {
	axes, largest := s.axes(reach)
	state := value.State{}
	return func(yield func(value.State) bool) {
		var spread func(axes []axis, size int) bool
		spread = func(axes []axis, size int) bool {
			if len(axes) == 0 {
				return yield(state)
			}
			a := axes[0]
			try := func(offset, rest int) bool {
				state[a.name] = a.anchor.Add(value.Of(int64(offset)))
				return spread(axes[1:], rest)
			}
			for n := min(size, max(a.up, a.down)); n >= max(size-a.beyond, 0); n-- {
				if n <= a.up && !try(n, size-n) || n > 0 && n <= a.down && !try(-n, size-n) {
					return false
				}
			}
			return true
		}
		for size := 0; s.box != nil && size <= largest; size++ {
			if !spread(axes, size) {
				return
			}
		}
	}
}
