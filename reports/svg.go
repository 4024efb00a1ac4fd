package reports

import (
	"io"
	"slices"
	"strings"

	"semeq/equiv"
	"semeq/internal/words"
	"semeq/lts"
	"semeq/reports/internal/drawing"
)

// Beyond these sizes nobody can follow a picture.
const (
	mostDrawnStates      = 100
	mostDrawnTransitions = 250
)

const notExplored = "not explored"

// SVG draws s. Of a large system it draws the part nearest to the initial state, and says so.
func SVG(w io.Writer, s *lts.System) error {
	if err := s.Validate(); err != nil {
		return err
	}
	_, err := io.WriteString(w, drawing.New(nearestPart(s), drawing.Options{Title: "Transition system", Columns: len(notExplored)}).File())
	return err
}

// nearestPart searches s breadth first until the picture is full.
func nearestPart(s *lts.System) *equiv.Drawing {
	part := &equiv.Drawing{Nodes: []equiv.Node{{ID: int(s.Initial)}}}
	drawn := map[lts.State]bool{s.Initial: true}
	full := false
	for i := 0; i < len(part.Nodes); i++ {
		state := lts.State(part.Nodes[i].ID)
		if slices.Contains(s.Cut, state) {
			part.Nodes[i].Kind, part.Nodes[i].Rest = equiv.Open, notExplored
		}
		for _, e := range s.Out(state) {
			if len(part.Arrows) == mostDrawnTransitions || !drawn[e.To] && len(drawn) == mostDrawnStates {
				part.Nodes[i].Kind, full = equiv.Open, true
				continue
			}
			if !drawn[e.To] {
				drawn[e.To] = true
				part.Nodes = append(part.Nodes, equiv.Node{ID: int(e.To)})
			}
			arrow := equiv.Arrow{From: int(state), To: int(e.To), Count: 1}
			if e.Label != lts.Tau {
				arrow.Label = s.Labels[e.Label]
			}
			part.Arrows = append(part.Arrows, arrow)
		}
	}
	part.Note = partNote(s, part, full)
	return part
}

func partNote(s *lts.System, part *equiv.Drawing, full bool) string {
	var notes []string
	if full {
		notes = append(notes, "Cut to the "+words.Number(len(part.Nodes))+" of "+words.Count(s.States(), "state")+
			" and "+words.Number(len(part.Arrows))+" of "+words.Count(s.Transitions(), "transition")+
			" nearest to the start. Dashed states have steps that are not drawn.")
	} else if hidden := s.States() - len(part.Nodes); hidden > 0 {
		notes = append(notes, "Not drawn: "+words.Count(hidden, "unreachable state")+".")
	}
	if len(s.Cut) > 0 {
		notes = append(notes, "A limit left "+words.Count(len(s.Cut), "state")+" unexplored.")
	}
	return strings.Join(notes, " ")
}
