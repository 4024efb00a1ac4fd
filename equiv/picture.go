package equiv

import (
	"context"
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/internal/words"
	"semeq/lts"
)

// A drawing with more than this is no longer read. The play's own nodes are drawn in any case.
const mostNodes, mostArrows = 36, 120

// draw returns the part of two systems that lies around the play, if there is one, and near their starts.
func draw(ctx context.Context, both scenes, relation goal.Relation, w *Witness) *Picture {
	p := &Picture{Classes: classesFor(relation)}
	for i, drawing := range []*Drawing{&p.Left, &p.Right} {
		var steps []Step
		if w != nil {
			for _, move := range w.Play {
				if move.Side == both[i].side {
					steps = append(steps, move.Steps...)
				}
			}
		}
		*drawing = both[i].draw(steps)
	}
	left, right := both[0].system, both[1].system
	if len(left.Cut)+len(right.Cut) > 0 {
		p.Classes = ""
		return p
	}
	classes, err := bisim.Classes(ctx, lts.Union(left, right), bisim.Relation(p.Classes))
	if err != nil { // the picture can do without
		p.Classes = ""
		return p
	}
	numbers := map[uint32]int{}
	for offset, nodes := range [][]Node{p.Left.Nodes, p.Right.Nodes} {
		for i, node := range nodes {
			class := classes[offset*left.States()+node.ID]
			if !hasKey(numbers, class) {
				numbers[class] = len(numbers)
			}
			nodes[i].Class = numbers[class]
		}
	}
	return p
}

// classesFor returns the bisimilarity that is nearest to a relation.
func classesFor(r goal.Relation) Relation {
	switch {
	case bisim.Relation(r).IsBisimilarity():
		return Relation(r)
	case r.CountsSteps():
		return Strong
	case r == goal.Total:
		return WeakDiv
	}
	return Weak
}

type sketch struct {
	*scene
	Drawing
	drawn    map[lts.State]bool
	entering []uint32
	cut      bool
}

func (s *scene) draw(play []Step) Drawing {
	k := sketch{scene: s, drawn: map[lts.State]bool{}, entering: make([]uint32, s.system.States())}
	for _, e := range s.system.Edges {
		k.entering[e.To]++
	}
	k.Arrows = []Arrow{}
	k.add(s.system.Initial)
	for _, step := range play {
		k.add(lts.State(step.From))
		k.add(lts.State(step.To))
		k.connect(Arrow{step.From, step.To, step.Label, step.Count})
	}
	for i := 0; i < len(k.Nodes); i++ {
		from := lts.State(k.Nodes[i].ID)
		for _, e := range s.system.Out(from) {
			arrow := k.follow(from, e)
			if slices.Contains(k.Arrows, arrow) {
				continue
			}
			if len(k.Arrows) >= mostArrows || !k.drawn[lts.State(arrow.To)] && len(k.Nodes) >= mostNodes {
				k.Nodes[i].Kind, k.cut = Open, true
				continue
			}
			k.add(lts.State(arrow.To))
			k.connect(arrow)
		}
	}
	k.Note = k.note(len(play) > 0)
	return k.Drawing
}

func (k *sketch) connect(arrow Arrow) {
	if !slices.Contains(k.Arrows, arrow) {
		k.Arrows = append(k.Arrows, arrow)
	}
}

// follow returns the arrow for an edge. In a large system it runs on through states that only pass the run along.
func (k *sketch) follow(from lts.State, e lts.Edge) Arrow {
	arrow, at := Arrow{From: int(from), Label: k.label(e), Count: k.count(from, e)}, e.To
	for k.system.States() > mostNodes && !k.drawn[at] && k.entering[at] == 1 {
		out := k.system.Out(at)
		if len(out) != 1 || out[0].Label != lts.Tau {
			break
		}
		arrow.Count, at = arrow.Count+k.count(at, out[0]), out[0].To
	}
	arrow.To = int(at)
	return arrow
}

func (k *sketch) add(state lts.State) {
	if k.drawn[state] {
		return
	}
	node, c := Node{ID: int(state)}, k.config(state)
	switch {
	case slices.Contains(k.system.Cut, state):
		node.Kind, k.cut = Open, true
	case c != nil && c.Final():
		node.Kind = Final
	case c != nil && c.Blocked():
		node.Kind = Blocked
	case c == nil && k.graph != nil && len(k.system.Out(state)) == 0:
		node.Kind = Sink
	}
	if node.Values, node.Rest = k.describe(state); c != nil {
		for _, stmt := range c.Next() {
			node.Lines = append(node.Lines, stmt.Start().Line)
		}
	}
	k.drawn[state], k.Nodes = true, append(k.Nodes, node)
}

func (k *sketch) note(hasPlay bool) string {
	var notes []string
	if k.reduced || slices.ContainsFunc(k.Arrows, func(a Arrow) bool { return a.Count > 1 }) {
		notes = append(notes, "Reduced: a stretch of steps is drawn as one arrow.")
	}
	if around := "near the start"; k.cut {
		if hasPlay {
			around = "around the play"
		}
		total := words.Number(k.system.States())
		if len(k.system.Cut) > 0 {
			total = "more than " + total
		}
		notes = append(notes, "Cut to "+words.Number(len(k.Nodes))+" of "+total+" states, "+around+".")
	}
	return strings.Join(notes, " ")
}
