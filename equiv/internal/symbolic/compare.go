package symbolic

import (
	"slices"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/work"
)

// maxCompareMemory bounds what comparing two systems may use, and so its time.
const maxCompareMemory = 16 << 20

// Related reports whether two systems are shown to be related.
func Related(budget *work.Budget, relation goal.Relation, refines bool, left, right Named) bool {
	if relation.OnOutcomes() {
		budget.Spend(len(left.edges) + len(right.edges))
		total := relation == goal.Total
		return relation == goal.Partial && (len(left.Labels) == 0 || len(right.Labels) == 0) ||
			allows(right, left, total) && (refines || allows(left, right, total))
	}
	l, r := left.plain(relation.CountsSteps()), right.plain(relation.CountsSteps())
	if slices.Equal(l.Labels, r.Labels) && slices.Equal(l.First, r.First) && slices.Equal(l.Edges, r.Edges) {
		return true
	}
	if !budget.Spend(200 + 8*(l.Transitions()+r.Transitions())) {
		return false
	}
	question := bisim.Question{Relation: bisim.Relation(relation), Refines: refines, Memory: maxCompareMemory}
	answer, err := bisim.Compare(budget.Context(), l, r, question)
	return err == nil && answer == bisim.Related
}

// allows reports whether wide has every outcome of narrow. Nothing is watched, so each label is an outcome.
func allows(wide, narrow Named, total bool) bool {
	outcomes := map[string]bool{}
	for _, name := range slices.Concat(wide.Names...) {
		outcomes[name] = true
	}
	if slices.ContainsFunc(slices.Concat(narrow.Names...), func(name string) bool { return !outcomes[name] }) {
		return false
	}
	return !total || (wide.Blocks() || !narrow.Blocks()) && (wide.diverges() || !narrow.diverges())
}
