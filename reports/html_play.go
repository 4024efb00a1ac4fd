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

// htmlPosition is the ID of the node that each side is in.
type htmlPosition struct{ Left, Right int }

type htmlMove struct {
	equiv.Move
	At    htmlPosition // before its steps; a move without steps is a stop of its own
	Stops []htmlStop
}

type htmlStop struct {
	equiv.Step
	Text  string // of its arrow
	Arrow int    // an index into the side's drawing, or -1
	At    htmlPosition
}

func (p *htmlPosition) of(side bisim.Side) *int {
	if side == bisim.Left {
		return &p.Left
	}
	return &p.Right
}

// newHTMLPlay returns nil if there are no moves. The picture may be nil.
func newHTMLPlay(moves []equiv.Move, picture *equiv.Picture) *htmlPlay {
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
		// A round of the branching game may start before the last one ended, so ask the reply where it starts.
		if i+1 < len(moves) && moves[i+1].Reply && len(moves[i+1].Steps) > 0 {
			*at.of(moves[i+1].Side) = moves[i+1].Steps[0].From
		}
		shown := htmlMove{Move: move, At: at}
		for _, step := range move.Steps {
			*at.of(move.Side) = step.To
			shown.Stops = append(shown.Stops, htmlStop{step, drawing.Label(step.Label, step.Count), arrowOf(step, drawings[move.Side].Arrows), at})
		}
		play.Moves = append(play.Moves, shown)
	}
	return play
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
