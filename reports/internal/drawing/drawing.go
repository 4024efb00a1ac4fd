// Package drawing turns a transition system into SVG, as a file or as part of a page.
package drawing

import (
	_ "embed" // for the style sheet
	"strconv"
	"strings"

	"semeq/equiv"
	"semeq/internal/words"
	"semeq/reports/internal/layout"
)

// CSS styles drawings, in light and dark. A page that holds one must include it.
//
//go:embed drawing.css
var CSS string

// Colours is the number of colours that CSS has for classes.
const Colours = 8

// Class is how the states of an equivalence class look.
type Class struct {
	Letter string
	Colour int // from 1 to Colours, or 0 for none
}

// Options say what a Figure shows besides states and transitions.
type Options struct {
	Title    string        // for readers who cannot see it
	Columns  int           // for a state's statement and values; with 0 they are only in its tooltip
	Numbered bool          // states show their numbers beside their classes
	Classes  map[int]Class // by the nodes' Class; without it, states show their numbers
	Played   map[int]bool  // the indexes of the arrows of a play
}

// Figure is a drawing that has been laid out.
type Figure struct {
	*equiv.Drawing
	options Options
	nodes   []nodeText
	labels  []block // of each arrow
	routes  map[int]layout.Route
	placed  layout.Layout
}

// nodeText is what is written in a node: its name, and beside that its details.
type nodeText struct{ name, details block }

const (
	padding = 8.0  // inside a node
	margin  = 8.0  // around the figure
	entry   = 12.0 // above the layout, for the arrow into the initial state
)

// New lays out d. It leaves out an arrow that lacks one of its nodes.
func New(d *equiv.Drawing, options Options) *Figure {
	f := &Figure{Drawing: d, options: options, routes: map[int]layout.Route{}}
	index := map[int]int{}
	var sizes []layout.Size
	for i, node := range d.Nodes {
		index[node.ID] = i
		f.nodes = append(f.nodes, f.textOf(node))
		sizes = append(sizes, f.nodes[i].size())
	}
	var edges []layout.Edge
	var arrows []int
	for i, arrow := range d.Arrows {
		f.labels = append(f.labels, wrap(Label(arrow.Label, arrow.Count), 26, 4))
		from, hasFrom := index[arrow.From]
		to, hasTo := index[arrow.To]
		if hasFrom && hasTo {
			edges, arrows = append(edges, layout.Edge{From: from, To: to, Label: f.labels[i].size()}), append(arrows, i)
		}
	}
	f.placed = layout.Place(sizes, edges)
	for i, route := range f.placed.Routes {
		f.routes[arrows[i]] = route
	}
	return f
}

// Width returns the width of the figure in pixels.
func (f *Figure) Width() float64 { return f.placed.W + 2*margin }

func (f *Figure) height() float64 { return f.placed.H + entry + 2*margin }

// Label is the text of a transition, or of a stretch of count transitions.
func Label(label string, count int64) string {
	switch {
	case count > 1 && label == "":
		return words.Count(count, "step")
	case count > 1:
		return label + " (" + words.Count(count, "step") + ")"
	case label == "":
		return "τ"
	}
	return label
}

func (f *Figure) textOf(node equiv.Node) nodeText {
	text := nodeText{name: block{strconv.Itoa(node.ID)}}
	if class, known := f.options.Classes[node.Class]; known {
		text.name = block{class.Letter}
		if f.options.Numbered {
			text.details = block{strconv.Itoa(node.ID)}
		}
	}
	if f.options.Columns > 0 {
		for _, detail := range []string{node.Rest, node.Values} {
			if detail != "" {
				text.details = append(text.details, wrap(detail, f.options.Columns, 1)...)
			}
		}
	}
	return text
}

func (t nodeText) size() layout.Size {
	const least = 28.0
	size := layout.Size{W: max(t.name.size().W+2*padding, least), H: least}
	if details := t.details.size(); details.W > 0 {
		size = layout.Size{W: size.W + details.W + padding, H: max(details.H+1.5*padding, least)}
	}
	return size
}

// KindWords says what a kind of node means.
func KindWords(kind equiv.NodeKind) string {
	switch kind {
	case equiv.Final:
		return "final"
	case equiv.Sink:
		return "after the exit"
	case equiv.Blocked:
		return "blocked"
	case equiv.Open:
		return "may have steps that are not drawn"
	}
	return ""
}

// tooltip says all that is known of a node.
func (f *Figure) tooltip(node equiv.Node) []string {
	head := "state " + strconv.Itoa(node.ID)
	if class, known := f.options.Classes[node.Class]; known {
		head += ", class " + class.Letter
	}
	if kind := KindWords(node.Kind); kind != "" {
		head += ", " + kind
	}
	lines := []string{head}
	if len(node.Lines) > 0 {
		lines = append(lines, "next: line "+strings.Join(numerals(node.Lines), ", "))
	}
	for _, detail := range []string{node.Rest, node.Values} {
		if detail != "" {
			lines = append(lines, detail)
		}
	}
	return lines
}

func numerals(numbers []int) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return texts
}
