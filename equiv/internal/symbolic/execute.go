package symbolic

import (
	"slices"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/work"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

const (
	maxSuspects = 4
	// afterthought is the work spent on looking for suspects once there can be no proof.
	afterthought = 40_000
)

// Execution is what running two programs on all states showed.
type Execution struct {
	Proved   bool
	Regions  int           // that the assumption allows
	Suspects []value.State // from which the programs may differ
}

// Execute compares the programs of a pair, which has no metavariables, in every region.
func Execute(budget *work.Budget, pair *control.Pair, traps map[syntax.Stmt][]syntax.Cond) Execution {
	ring := poly.NewRing(budget)
	options := Options{Prune: pair.Prunes(), Reduce: !pair.Relation.CountsSteps(), Traps: traps}
	result := Execution{Proved: true}
	covered := Cover(ring, facts.All(ring), func(r *Region) bool {
		if !r.Allows(pair.Assume) {
			return true
		}
		var left, right *System
		if left = r.Explore(options, Start(ring, pair.Left)); left != nil {
			right = r.Explore(options, Start(ring, pair.Right))
		}
		if right != nil && r.relates(pair, left, right) {
			result.Regions++
			return true
		}
		if right != nil {
			state, none := r.point()
			if none {
				return true
			}
			if state != nil {
				result.Suspects = append(result.Suspects, state)
			}
		}
		result.Proved = false
		budget.Limit(afterthought)
		return len(result.Suspects) < maxSuspects
	})
	result.Proved = result.Proved && covered && result.Regions > 0
	return result
}

// relates compares the systems by the forms of their labels, and then by their values.
func (r *Region) relates(pair *control.Pair, left, right *System) bool {
	l, m := r.Named(left), r.Named(right)
	if Related(r.Ring.Budget, pair.Relation, pair.Refines, l, m) {
		return true
	}
	type class struct {
		Label
		name []string
	}
	var classes []class
	renamed := map[string][]string{}
	for _, named := range []Named{l, m} {
		for i, label := range named.Labels {
			name := named.Names[i]
			if renamed[name[0]] == nil {
				at := slices.IndexFunc(classes, func(c class) bool { return r.same(c.Label, label) })
				if at < 0 {
					at, classes = len(classes), append(classes, class{label, name})
				}
				renamed[name[0]] = classes[at].name
			}
			named.Names[i] = renamed[name[0]]
		}
	}
	return len(classes) < len(renamed) && Related(r.Ring.Budget, pair.Relation, pair.Refines, l, m)
}

// same reports whether two labels are equal, and shrinks the region to where they differ if they can.
func (r *Region) same(a, b Label) bool {
	if !r.Ring.Budget.Spend(1) || a.Tag != b.Tag {
		return false
	}
	for i := range a.Values {
		if differ, evident := r.Evident(facts.Equal(a.Values[i], b.Values[i]).Not()); evident && differ {
			return false
		}
	}
	return slices.EqualFunc(a.Values, b.Values, func(p, q poly.Poly) bool { return !r.Holds(facts.Equal(p, q).Not()) })
}

// point looks for a state in r, and reports whether there is shown to be none.
func (r *Region) point() (state value.State, none bool) {
	variables := r.Variables()
	none = r.Points(variables, func(point []value.Int) bool {
		state = r.stateAt(variables, point)
		return false
	})
	return state, none
}

func (r *Region) stateAt(variables []poly.Mono, point []value.Int) value.State {
	state := make(value.State, len(variables))
	for i, v := range variables {
		state[r.Ring.Shape(v).Name] = point[i]
	}
	return state
}

// States returns up to n states that may satisfy an assumption, over its variables,
// from each region in turn. all says that no other state does.
func States(budget *work.Budget, assume syntax.Cond, n int) (states []value.State, all bool) {
	ring := poly.NewRing(budget)
	var variables []poly.Mono
	for _, name := range syntax.FreeNames(assume) {
		variables = append(variables, ring.Var(name))
	}
	all = true
	covered := Cover(ring, facts.All(ring), func(r *Region) bool {
		if r.Allows(assume) {
			room := n + 1 // one too many shows that there are others
			all = r.Points(variables, func(point []value.Int) bool {
				states, room = append(states, r.stateAt(variables, point)), room-1
				return room > 0
			}) && all
		}
		return true
	})
	return states, all && covered
}
