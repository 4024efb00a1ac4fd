package bisim

import (
	"errors"
	"fmt"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

// player is one side of a play.
type player struct {
	side    Side
	system  *lts.System
	checked *hml.Checked
	at      lts.State
}

// confirm checks a claim on the systems as they were given, and plays it out on them.
func (c claim) confirm(b *budget.Budget, systems map[Side]*lts.System) ([]Round, error) {
	var players [2]player
	for i, side := range []Side{c.holder, c.holder.Other()} {
		system := systems[side]
		checked, err := hml.Check(b, system, system.Initial, c.formula)
		if err != nil {
			return nil, err
		}
		if value := checked.Value(); value == hml.Unknown || (value > hml.Unknown) != (side == c.holder) {
			return nil, fmt.Errorf("internal error: the model checker rejects the formula on the %s system", side)
		}
		players[i] = player{side, system, checked, system.Initial}
	}
	play := playOut(b, c.formula, &players[0], &players[1])
	if b.Err() != nil {
		return nil, b.Err()
	}
	if err := validatePlay(play, systems); err != nil {
		return nil, fmt.Errorf("internal error: %w", err)
	}
	return play, nil
}

// playOut follows a formula that holds for the attacker and fails for the defender.
// Each round is one modality, and a negation makes the players change places.
func playOut(b *budget.Budget, f hml.Formula, attacker, defender *player) []Round {
	play := make([]Round, 0, f.Depth())
	for next := f.Root(); b.Work(1); {
		if next.Negated {
			attacker, defender = defender, attacker
		}
		node := &f[next.Node]
		attack := attacker.checked.BestMove(next.Node, attacker.at)
		reply := hml.Move{Via: defender.at, End: defender.at, Choices: 1}
		if len(attack.Path) > 0 {
			reply = defender.checked.BestMove(next.Node, defender.at)
		}
		round := Round{Attacker: attacker.side, Attack: attack.Path, Loops: node.Op == hml.Diverge, Replies: reply.Choices, Reply: reply.Path}
		if reply.Choices == 0 {
			return append(play, round)
		}
		attacker.at, defender.at = attack.End, reply.End
		then, thenValue := defender.weakest(node.Then, reply.End)
		guardAt := reply.Via
		if attack.Stays {
			guardAt = reply.End
		}
		guard, guardValue := defender.weakest(node.Guard, guardAt)
		// A reply that ended without a last step has none to take back.
		canRewind := attack.Stays || !reply.Stays || len(reply.Path) == 0
		if next = then; guardValue < thenValue && canRewind {
			next, round.Rewinds, attacker.at, defender.at = guard, !attack.Stays, attack.Via, guardAt
		}
		if len(attack.Path) > 0 {
			play = append(play, round)
		}
	}
	return play
}

// weakest returns the conjunct that fails soonest in a state.
func (p *player) weakest(conjuncts []hml.Literal, state lts.State) (weakest hml.Literal, value hml.Value) {
	value = hml.True
	for _, l := range conjuncts {
		if v := p.checked.At(l, state); v < value {
			weakest, value = l, v
		}
	}
	return weakest, value
}

// wholeRun joins the attacks of a play in which one side makes them all.
func wholeRun(play []Round) Round {
	run := Round{Attacker: play[0].Attacker}
	for _, round := range play {
		run.Attack = append(run.Attack, round.Attack...)
	}
	return run
}

// validatePlay checks that the rounds are joined paths of the systems, that each
// reply shows what its attack does, and that the defender loses in the last round.
func validatePlay(play []Round, systems map[Side]*lts.System) error {
	at := map[Side]lts.State{Left: systems[Left].Initial, Right: systems[Right].Initial}
	for i, round := range play {
		attacker, defender := round.Attacker, round.Attacker.Other()
		attack, attackErr := follow(systems[attacker], at[attacker], round.Attack, round)
		reply, replyErr := follow(systems[defender], at[defender], round.Reply, round)
		switch {
		case attackErr != nil || replyErr != nil:
			return fmt.Errorf("round %d of the play: %w", i+1, errors.Join(attackErr, replyErr))
		case len(round.Attack) == 0 || (round.Replies == 0) != (i == len(play)-1):
			return fmt.Errorf("round %d of the play is empty, or ends it at the wrong time", i+1)
		case round.Replies > 0 && !slices.Equal(attack.visible, reply.visible):
			return fmt.Errorf("round %d of the play answers %q with %q", i+1, attack.visible, reply.visible)
		}
		at[attacker], at[defender] = attack.next, reply.next
	}
	return nil
}

type followed struct {
	next    lts.State // where the play goes on
	visible []string
}

func follow(system *lts.System, from lts.State, path []lts.Edge, round Round) (followed, error) {
	result, at, closes := followed{next: from}, from, false
	for _, e := range path {
		if !slices.Contains(system.Out(at), e) {
			return result, fmt.Errorf("state %d has no such edge to state %d", at, e.To)
		}
		if e.Label != lts.Tau {
			result.visible = append(result.visible, system.Labels[e.Label])
		}
		closes = closes || at == path[len(path)-1].To
		result.next, at = at, e.To
	}
	if round.Loops && len(path) > 0 && !closes {
		return result, errors.New("a loop is not closed")
	}
	if !round.Rewinds {
		result.next = at
	}
	return result, nil
}
