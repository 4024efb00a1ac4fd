package reports

import (
	"html/template"
	"slices"

	"semeq/equiv"
	"semeq/internal/words"
	"semeq/reports/internal/drawing"
)

// htmlLegend explains the marks that a case's drawings use.
type htmlLegend struct {
	State   string
	Classes equiv.Relation
	Keys    []htmlKey
}

type htmlKey struct{ Look, Meaning string }

// drawPicture gives both sides their figures.
func drawPicture(p *equiv.Picture, play *htmlPlay, sides []htmlSide) *htmlLegend {
	drawings := []*equiv.Drawing{&p.Left, &p.Right}
	classes := classLooks(p)
	for i, d := range drawings {
		side := &sides[i]
		side.Note = d.Note
		if len(d.Nodes) == 0 {
			continue
		}
		options := drawing.Options{Title: "The " + string(side.Side) + " system", Numbered: side.Source == nil, Classes: classes, Played: play.arrows(side.Side)}
		side.Figure = template.HTML(fitted(d, options).Element())
	}
	legend := &htmlLegend{State: words.State(p.State), Classes: p.Classes}
	nodes := slices.Concat(p.Left.Nodes, p.Right.Nodes)
	for _, kind := range []equiv.NodeKind{equiv.Final, equiv.Sink, equiv.Blocked, equiv.Open} {
		if slices.ContainsFunc(nodes, func(n equiv.Node) bool { return n.Kind == kind }) {
			legend.Keys = append(legend.Keys, htmlKey{string(kind), drawing.KindWords(kind)})
		}
	}
	if slices.ContainsFunc(slices.Concat(p.Left.Arrows, p.Right.Arrows), func(a equiv.Arrow) bool { return a.Count > 1 }) {
		legend.Keys = append(legend.Keys, htmlKey{"stretch", "several steps"})
	}
	if play != nil {
		legend.Keys = append(legend.Keys, htmlKey{"played", "the play"})
	}
	return legend
}

// fitted says less in each state the wider the drawing is. A side is about 560 pixels wide, and can shrink a figure a little.
func fitted(d *equiv.Drawing, options drawing.Options) *drawing.Figure {
	for _, try := range []struct {
		columns int
		widest  float64
	}{{40, 400}, {22, 600}, {14, 720}} {
		options.Columns = try.columns
		if figure := drawing.New(d, options); figure.Width() <= try.widest {
			return figure
		}
	}
	options.Columns = 0
	return drawing.New(d, options)
}

// classLooks letters the classes in the order of their first nodes. The initial
// nodes lead, to get the colours that differ most. Only a class with several
// nodes needs a colour, which makes colours repeat less.
func classLooks(p *equiv.Picture) map[int]drawing.Class {
	if p.Classes == "" {
		return nil
	}
	nodes := slices.Concat(p.Left.Nodes, p.Right.Nodes)
	sizes := map[int]int{}
	for _, node := range nodes {
		sizes[node.Class]++
	}
	looks, coloured := map[int]drawing.Class{}, 0
	for _, node := range slices.Concat(p.Left.Nodes[:min(len(p.Left.Nodes), 1)], p.Right.Nodes[:min(len(p.Right.Nodes), 1)], nodes) {
		if _, known := looks[node.Class]; known {
			continue
		}
		look := drawing.Class{Letter: classLetter(len(looks))}
		if sizes[node.Class] > 1 {
			look.Colour = coloured%drawing.Colours + 1
			coloured++
		}
		looks[node.Class] = look
	}
	return looks
}

// classLetter counts A to Z, then AA, AB and so on.
func classLetter(n int) string {
	last := string(rune('A' + n%26))
	if n < 26 {
		return last
	}
	return classLetter(n/26-1) + last
}
