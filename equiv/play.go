package equiv

import (
	"fmt"
	"slices"
	"strconv"

	"semeq/bisim"
	"semeq/equiv/internal/probe"
	"semeq/internal/words"
	"semeq/lts"
)

// This file tells a play of the game in words.

const (
	mostRounds   = 8
	stepsPerPlay = 72 // spelled out, shared between its moves
	stepsPerMove = 24
)

// exchange is a round, with where its two sides start.
type exchange struct {
	bisim.Round
	attacker, defender *scene
	from, replyFrom    lts.State
	rounds             int // that were joined to make it
}

func (both scenes) play(rounds []bisim.Round) (moves []Move) {
	exchanges := both.exchanges(rounds)
	most := min(max(stepsPerPlay/max(2*len(exchanges), 1), 5), stepsPerMove)
	for i, x := range exchanges {
		switch passed := len(exchanges) - mostRounds; {
		case passed <= 0 || i < mostRounds/2 || i >= mostRounds/2+passed:
			moves = append(moves, x.attack(most), x.reply(most))
		case i == mostRounds/2:
			moves = append(moves, Move{Side: x.Attacker, Says: "… the play goes on for " + words.Count(passed, "round") + " …"})
		}
	}
	return moves
}

// exchanges follows the rounds, and joins those in a row in which silent steps have only one answer.
func (both scenes) exchanges(rounds []bisim.Round) (all []exchange) {
	at := map[bisim.Side]lts.State{bisim.Left: both[0].system.Initial, bisim.Right: both[1].system.Initial}
	for _, r := range rounds {
		x := exchange{r, both.of(r.Attacker), both.of(r.Attacker.Other()), at[r.Attacker], at[r.Attacker.Other()], 1}
		at[r.Attacker], at[r.Attacker.Other()] = x.after(x.from, r.Attack), x.after(x.replyFrom, r.Reply)
		if last := len(all) - 1; last >= 0 && all[last].Attacker == r.Attacker && all[last].forced() && x.forced() {
			joined := &all[last]
			if joined.rounds++; joined.rounds == 2 {
				joined.Attack, joined.Reply = slices.Clone(joined.Attack), slices.Clone(joined.Reply)
			}
			joined.Attack, joined.Reply = append(joined.Attack, r.Attack...), append(joined.Reply, r.Reply...)
		} else {
			all = append(all, x)
		}
	}
	return all
}

// after returns where the play goes on after one side's path.
func (x *exchange) after(from lts.State, path []lts.Edge) lts.State {
	if x.Rewinds && len(path) > 0 {
		path = path[:len(path)-1]
	}
	return endOf(from, path)
}

func endOf(from lts.State, path []lts.Edge) lts.State {
	if len(path) == 0 {
		return from
	}
	return path[len(path)-1].To
}

func (x *exchange) forced() bool {
	return x.Replies == 1 && !x.Loops && !x.Rewinds && len(x.Attack) > 0 && x.Attack[len(x.Attack)-1].Label == lts.Tau &&
		(x.rounds > 1 || len(x.attacker.visible(x.Attack)) == 0)
}

func (x *exchange) attack(most int) Move {
	s := x.attacker
	says := fmt.Sprintf("%s can %s", s.side, s.action(x.from, x.Attack))
	switch {
	case x.Loops:
		says = string(s.side) + " can run forever in silence"
	case x.Replies > 0:
		says += s.prospects(x.from, x.Attack)
	}
	return Move{Side: s.side, Says: says, Steps: s.steps(x.from, x.Attack, most)}
}

func (x *exchange) reply(most int) Move {
	s := x.defender
	if x.Replies == 0 && x.Loops && s.graph != nil && s.endings(x.replyFrom).Diverges {
		return Move{Side: s.side, Reply: true, Says: string(s.side) + " cannot match that: it can run forever, but not in silence"}
	}
	if x.Replies == 0 {
		var last string
		for _, label := range x.attacker.visible(x.Attack) {
			last = label
		}
		return s.fail(x.replyFrom, last, x.Loops || probe.IsExit(last), most)
	}
	says := fmt.Sprintf("%s can only answer by %s", s.side, s.answering(x.replyFrom, x.Reply))
	if x.Replies > 1 {
		says = fmt.Sprintf("%s has %s, and each loses; it holds out longest by %s", s.side, words.Count(x.Replies, "answer"), s.answering(x.replyFrom, x.Reply))
	}
	if says += s.prospects(x.replyFrom, x.Reply); x.Rewinds {
		says += "; the play goes on from just before both sides' last steps"
	}
	return Move{Side: s.side, Reply: true, Says: says, Steps: s.steps(x.replyFrom, x.Reply, most)}
}

func (s *scene) visible(path []lts.Edge) (labels []string) {
	for _, e := range path {
		if e.Label != lts.Tau {
			labels = append(labels, s.label(e))
		}
	}
	return labels
}

// action words a path as what a side can do.
func (s *scene) action(from lts.State, path []lts.Edge) string {
	labels := s.visible(path)
	switch {
	case len(path) == 0:
		return "stay where it is"
	case len(labels) == 0:
		return "take " + words.Count(s.length(from, path), "silent step")
	case s.graph == nil:
		return "do " + inTurn(quoteAll(labels))
	case !probe.IsExit(labels[len(labels)-1]):
		return "set " + inTurn(labels)
	}
	ends := s.deed(probe.Surplus{State: endOf(from, path[:len(path)-1]), Exit: labels[len(labels)-1]})
	if len(labels) > 1 {
		return "set " + inTurn(labels[:len(labels)-1]) + ", and " + ends
	}
	return ends
}

func quoteAll(labels []string) []string {
	quoted := make([]string, len(labels))
	for i, label := range labels {
		quoted[i] = strconv.Quote(label)
	}
	return quoted
}

func (s *scene) answering(from lts.State, path []lts.Edge) string {
	switch {
	case len(path) == 0:
		return "staying where it is"
	case len(s.visible(path)) == 0:
		return "taking " + words.Count(s.length(from, path), "silent step")
	}
	return "doing the same"
}

// prospects says where a path leads, and what a program can still do there.
func (s *scene) prospects(from lts.State, path []lts.Edge) string {
	to, labels := endOf(from, path), s.visible(path)
	switch {
	case s.graph == nil:
		return fmt.Sprintf(", to be in state %d", to)
	case len(labels) > 0 && probe.IsExit(labels[len(labels)-1]):
		return ""
	}
	outcomes := s.outcomes(s.endings(to))
	if len(outcomes.Finals) == 0 && (outcomes.Cut != "" || len(s.endings(from).Exits) == 0) {
		return ""
	}
	return ", after which it " + words.Outcomes(*outcomes)
}

// fail is the move of a side that has no answer to a label. If the attack was on
// how runs end, a program says how its own do, and shows the run if there is one way.
func (s *scene) fail(at lts.State, label string, onEndings bool, most int) Move {
	move := Move{Side: s.side, Reply: true, Says: string(s.side) + " cannot match that"}
	if s.graph == nil {
		move.Says += fmt.Sprintf(" from state %d", at)
		return move
	}
	endings := s.endings(at)
	outcomes := s.outcomes(endings)
	switch c := s.config(at); {
	case c != nil && c.Final():
		move.Says += ": it has ended"
		if len(s.observe) > 0 {
			move.Says += " with " + words.State(s.final(at))
		}
	case c != nil && c.Blocked():
		move.Says += ": it is blocked"
	case !onEndings:
	case hasKey(endings.Exits, label):
		move.Says += " from where it stands"
	case isSingle(*outcomes) && c != nil:
		move.Says += ": it " + words.Outcomes(*outcomes)
		move.Steps = s.steps(at, s.runTo(at, onlyEnding(endings)), most)
	default:
		move.Says += ": it " + words.Outcomes(*outcomes)
	}
	return move
}

// playEnding shows a run to an ending that only one side has.
func (both scenes) playEnding(holder *scene, ending probe.Surplus) []Move {
	start, other := holder.system.Initial, both.of(holder.side.Other())
	return []Move{
		{Side: holder.side, Says: fmt.Sprintf("%s can %s", holder.side, holder.deed(ending)), Steps: holder.steps(start, holder.runTo(start, ending), stepsPerMove)},
		other.fail(other.system.Initial, ending.Exit, true, stepsPerMove),
	}
}
