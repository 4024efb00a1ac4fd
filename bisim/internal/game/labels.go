package game

import (
	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// ForeignLabel returns a trace that ends in a label which the second state of a
// pair can never show, or nil. It takes linear time, and the trace need not be a shortest gap.
func (a *Arena) ForeignLabel(b *budget.Budget, pairs []Pair) (*Gap, error) {
	for i, p := range pairs {
		if a.ReachesCut(p.Second) {
			continue
		}
		shown := make([]bool, len(a.Labels))
		a.firstStep(b, visit{state: p.Second}, func(label lts.Label) bool {
			shown[label] = true
			return false
		})
		visits := a.firstStep(b, visit{state: p.First, parent: ^int32(i)}, func(label lts.Label) bool {
			return !shown[label] && !a.isSilent(label)
		})
		if visits != nil && b.Err() == nil {
			last := visits[len(visits)-1]
			return a.gap(pairs, visits, int(last.parent), last.label), nil
		}
	}
	return nil, b.Err()
}

// firstStep searches breadth first for a step with a wanted label. If there is one, it is the last of the visits.
func (a *Arena) firstStep(b *budget.Budget, start visit, wanted func(lts.Label) bool) []visit {
	a.marks.clear()
	a.marks.add(start.state)
	visits := []visit{start}
	for i := 0; i < len(visits) && b.Work(1); i++ {
		for _, e := range a.Out(visits[i].state) {
			next := visit{state: e.To, parent: int32(i), label: e.Label}
			if wanted(e.Label) {
				return append(visits, next)
			}
			if a.marks.add(e.To) {
				visits = append(visits, next)
			}
		}
	}
	return nil
}
