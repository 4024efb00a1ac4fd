package equiv

import (
	"fmt"
	"slices"
	"strings"

	"semeq/equiv/internal/goal"
	"semeq/internal/suggest"
)

// Relation is a relation's name, as on the command line.
type Relation string

// The relations; docs/relations.md defines them. The last three are for programs only.
const (
	Strong       = Relation(goal.Strong)
	BranchingDiv = Relation(goal.BranchingDiv)
	Branching    = Relation(goal.Branching)
	WeakDiv      = Relation(goal.WeakDiv)
	Weak         = Relation(goal.Weak)
	Sim          = Relation(goal.Sim)
	WeakSim      = Relation(goal.WeakSim)
	Trace        = Relation(goal.Trace)
	WeakTrace    = Relation(goal.WeakTrace)
	Total        = Relation(goal.Total)
	Natural      = Relation(goal.Natural)
	Partial      = Relation(goal.Partial)
)

// Relations lists the relations, each before those that it implies.
func Relations() []Relation {
	return []Relation{Strong, BranchingDiv, Branching, WeakDiv, Weak, Sim, WeakSim, Trace, WeakTrace, Total, Natural, Partial}
}

// ParseRelation returns the relation of that name. Its error suggests the nearest one.
func ParseRelation(name string) (Relation, error) {
	if slices.Contains(Relations(), Relation(name)) {
		return Relation(name), nil
	}
	names := relationNames(Relations())
	return "", fmt.Errorf("unknown relation %q%s The relations are %s", name, suggest.Question(suggest.Relation(name), names), strings.Join(names, ", "))
}

func relationNames(relations []Relation) []string {
	names := make([]string, len(relations))
	for i, r := range relations {
		names[i] = string(r)
	}
	return names
}

// canRefine reports whether r has a one-sided form.
func (r Relation) canRefine() bool {
	return slices.Contains([]Relation{Sim, WeakSim, Trace, WeakTrace, Total, Natural}, r)
}
