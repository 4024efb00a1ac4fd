package game

// The defender's first guess decides how much of a game is explored, and never who wins it.

import "semeq/lts"

// PairUp tells the arena which classes hold states of the same number in the two
// systems. If one system is an edited copy of the other, those are likely to match.
func (a *Arena) PairUp(left, right []uint32) {
	a.twin = make([]lts.State, a.States())
	for i := range min(len(left), len(right)) {
		a.twin[left[i]], a.twin[right[i]] = right[i], left[i]
	}
}

// guess returns the defender's edge whose target is most like that of the attack.
func (s *Solver) guess(attack lts.Edge, defender lts.State) (best lts.Edge, found bool) {
	const enough = 64
	edges := s.steps(defender, attack.Label)
	if len(edges) == 0 {
		return best, false
	}
	if twin := (lts.Edge{Label: attack.Label, To: s.twin[attack.To]}); s.hasStep(defender, twin) {
		return twin, true
	}
	edges = edges[:min(len(edges), enough)]
	for _, e := range edges {
		if s.twin[e.To] == attack.To {
			return e, true
		}
	}
	if attack.Label == lts.Tau && s.Matching == Weak && !s.Symmetric {
		return best, false // staying keeps every option
	}
	if len(edges) == 1 || !s.hasLikeness() {
		return edges[0], true
	}
	var most uint32
	for _, e := range edges {
		if rounds := s.likeness.rank(Pair{attack.To, e.To}); rounds > most {
			best, most = e, rounds
		}
	}
	return best, true
}

// hasLikeness works out how alike states are, once the game is large enough to pay for that.
func (s *Solver) hasLikeness() bool {
	if s.likeness == nil && len(s.positions) > 16+s.States()/16 {
		strong := *s.Arena
		strong.Rules = Rules{Symmetric: true}
		s.likeness = newLevels(s.budget, &strong)
		s.likeness.refineUntil(func() bool { return false })
	}
	return s.likeness != nil
}
