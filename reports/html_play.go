package reports

import (
	"slices"

	"semeq/bisim"
	"semeq/equiv"
	"semeq/reports/internal/drawing"
)

// htmlPlay is a play as the stops of the stepper. The script only shows what is worked out here.
type htmlPlay struct {
	Start htmlPosition
	Moves []htmlMove
}

// htmlPosition is the ID of the node that each side is in, or nowhere.
type htmlPosition struct{ Left, Right int }

// nowhere marks no node: the play does not tell where that side is.
const nowhere = -1

type htmlMove struct {
	equiv.Move
	At    htmlPosition // before its steps; a move without steps is a stop of its own
	Stops []htmlStop
}

type htmlStop struct {
	equiv.Step
	Way      string // which way a test or a choice went
	Text     string // of its arrow
	Arrow    int    // an index into the side's drawing, or -1
	At       htmlPosition
	Numbered bool
}

func (p *htmlPosition) of(side bisim.Side) *int {
	if side == bisim.Left {
		return &p.Left
	}
	return &p.Right
}

// newHTMLPlay returns nil if there are no moves. The picture may be nil.
// If numbered, steps name their states, as suits systems that have no source.
func newHTMLPlay(moves []equiv.Move, picture *equiv.Picture, numbered bool) *htmlPlay {
	if len(moves) == 0 {
		return nil
	}
	if picture == nil {
		picture = &equiv.Picture{}
	}
	play := &htmlPlay{}
	drawings := map[bisim.Side]equiv.Drawing{bisim.Left: picture.Left, bisim.Right: picture.Right}
	for side, d := range drawings {
		if len(d.Nodes) > 0 {
			*play.Start.of(side) = d.Nodes[0].ID
		}
	}
	at := play.Start
	for i, move := range moves {
		if !move.Reply {
			at = roundStart(at, moves[i:])
		}
		move.Says = capital(move.Says)
		shown := htmlMove{Move: move, At: at}
		for _, step := range move.Steps {
			*at.of(move.Side) = step.To
			shown.Stops = append(shown.Stops, htmlStop{step, ruleWords[step.Rule], drawing.Label(step.Label, step.Count), arrowOf(step, drawings[move.Side].Arrows), at, numbered})
		}
		play.Moves = append(play.Moves, shown)
	}
	return play
}

// roundStart returns where the round that opens moves starts. That is not where the
// last one ended if rounds were passed over, or if the branching game went back a step.
func roundStart(at htmlPosition, moves []equiv.Move) htmlPosition {
	attack, answered := moves[0], len(moves) > 1 && moves[1].Reply
	switch {
	case len(attack.Steps) == 0 && !answered:
		return htmlPosition{nowhere, nowhere}
	case len(attack.Steps) > 0 && attack.Steps[0].From != *at.of(attack.Side):
		*at.of(attack.Side.Other()) = nowhere
	}
	if answered && len(moves[1].Steps) > 0 {
		*at.of(moves[1].Side) = moves[1].Steps[0].From
	}
	return at
}

// arrowOf prefers, among parallel arrows, the one with the step's label and length.
func arrowOf(step equiv.Step, arrows []equiv.Arrow) int {
	if exact := slices.Index(arrows, equiv.Arrow{From: step.From, To: step.To, Label: step.Label, Count: step.Count}); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(arrows, func(a equiv.Arrow) bool { return a.From == step.From && a.To == step.To })
}

// arrows returns the arrows that one side takes.
func (p *htmlPlay) arrows(side bisim.Side) map[int]bool {
	if p == nil {
		return nil
	}
	taken := map[int]bool{}
	for _, move := range p.Moves {
		for _, stop := range move.Stops {
			taken[stop.Arrow] = taken[stop.Arrow] || move.Side == side
		}
	}
	return taken
}
