// Package symbolic runs programs on polynomials instead of numbers, after King
// (1976).
//
// The initial states are split into regions, within each of which every test
// that is met has one answer. Put any state of the region into the symbolic
// system, and the result is strongly bisimilar to the program's system from
// that state. Every relation survives putting in a state, since that only
// renames visible labels.
package symbolic

import (
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
)

// Region is a set of states that shrinks as questions are asked of it. Its
// answers hold throughout what is left, and what it gives up is visited later.
type Region struct {
	*facts.Set
	Ring   *poly.Ring
	splits int
	later  *[]*facts.Set
	known  map[string]bool
}

// Cover calls visit on regions that together cover a set. It reports whether it
// got through them all, which it has not if the budget runs out or visit says false.
func Cover(ring *poly.Ring, set *facts.Set, visit func(*Region) bool) bool {
	for later := []*facts.Set{set}; len(later) > 0; {
		r := &Region{Set: later[0], Ring: ring, later: &later}
		if later = later[1:]; !visit(r) || !ring.Budget.Spend(16) {
			return false
		}
	}
	return true
}

// Holds returns the truth of f. Where that is open, the region keeps the part in which it is true.
func (r *Region) Holds(f facts.Fact) bool {
	if holds, evident := r.Evident(f); evident {
		return holds
	}
	key := string(f.AppendKey(nil))
	holds, known := r.known[key]
	if known {
		return holds
	}
	if yes := r.With(f); !yes.Empty() {
		holds = true
		if no := r.With(f.Not()); !no.Empty() {
			r.Set, *r.later = yes, append(*r.later, no)
			r.splits++
		}
	}
	if r.known == nil {
		r.known = map[string]bool{}
	}
	r.known[key] = holds
	return holds
}
