package probe

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lang/value"
	"semeq/lts"
)

// Fingerprint sums up what related programs must share from one state. Equal
// fingerprints show nothing, so a collision of the hash does no harm. The zero value is unknown.
type Fingerprint [sha256.Size]byte

// Differs reports whether both fingerprints are known, and not the same.
func (f Fingerprint) Differs(other Fingerprint) bool {
	return f != other && f != Fingerprint{} && other != Fingerprint{}
}

// Fingerprint returns the program's fingerprint from a state, for a relation that implies natural.
func (p *Program) Fingerprint(ctx context.Context, state value.State, relation goal.Relation, limits semantics.Limits) (Fingerprint, error) {
	result, err := p.build(ctx, state, viewFor(p.goal, relation), limits)
	if err != nil || result.Cut != "" {
		return Fingerprint{}, err
	}
	return fingerprint(result.System, result.Lead, relation), nil
}

// ConfirmFingerprint takes a fingerprint again, by the reference semantics.
func (p *Program) ConfirmFingerprint(ctx context.Context, state value.State, relation goal.Relation, limits semantics.Limits, want Fingerprint) error {
	v := viewFor(p.goal, relation)
	replay, err := p.replay(ctx, state, v, v.reduction(), limits)
	switch {
	case err != nil:
		return err
	case replay.Graph.Cut != "":
		return replay.Graph.Cut
	case fingerprint(replay.System, replay.Lead, relation) != want:
		return fmt.Errorf("%w: from {%s}, the explorer and the reference semantics disagree on %s", ErrConflict, state, p.File)
	}
	return nil
}

// fingerprint hashes the visible labels that can occur; where steps count, how
// soon each can; and where the relation sees them, blocking and divergence.
func fingerprint(s *lts.System, lead int64, relation goal.Relation) Fingerprint {
	soonest, depth := map[string]int64{}, map[lts.State]int64{s.Initial: lead}
	for queue := []lts.State{s.Initial}; len(queue) > 0; queue = queue[1:] {
		for _, e := range s.Out(queue[0]) {
			if _, seen := soonest[s.Labels[e.Label]]; !seen && e.Label != lts.Tau {
				soonest[s.Labels[e.Label]] = depth[queue[0]]
			}
			if _, seen := depth[e.To]; !seen {
				depth[e.To], queue = depth[queue[0]]+1, append(queue, e.To)
			}
		}
	}
	var text []byte
	for _, label := range slices.Sorted(maps.Keys(soonest)) {
		if text = fmt.Appendf(text, "%q", label); relation.CountsSteps() {
			text = fmt.Appendf(text, "%d", soonest[label])
		}
	}
	if relation.Implies(goal.Total) {
		endings := EndingsOf(s, s.Initial)
		text = fmt.Appendf(text, "%t %t", endings.Blocks, endings.Diverges)
	}
	return sha256.Sum256(text)
}
