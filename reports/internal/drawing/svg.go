package drawing

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	"semeq/equiv"
	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/reports/internal/layout"
)

// canvas collects markup. Users' text enters it only through escape.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.Builder, format, args...) }

func escape(text string) string { return html.EscapeString(textfile.Printable(text)) }

// Element returns the figure as an element of a page. Nodes carry their IDs in
// data-node, and arrows their indexes in data-arrow.
func (f *Figure) Element() string {
	var c canvas
	f.open(&c, "", f.Width(), f.height())
	f.draw(&c, 0)
	return c.String() + "</svg>"
}

// File returns the figure as a document, with its style, and its note at the top.
func (f *Figure) File() string {
	var note block
	if f.Note != "" {
		note = wrap(f.Note, 64, 8)
	}
	size := note.size()
	width, height := max(f.Width(), size.W+2*margin), f.height()+size.H
	var c canvas
	c.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	f.open(&c, ` xmlns="http://www.w3.org/2000/svg"`, width, height)
	c.printf("\n<title>%s</title>\n<style>\n%s</style>\n", escape(f.options.Title), CSS)
	c.WriteString(`<rect class="paper" width="100%" height="100%"/>`)
	c.text("note", note, layout.Point{X: margin, Y: margin})
	f.draw(&c, size.H)
	return c.String() + "</svg>\n"
}

func (f *Figure) open(c *canvas, attributes string, width, height float64) {
	name := f.options.Title + ": " + words.Count(len(f.Nodes), "state") + " and " + words.Count(len(f.routes), "arrow")
	c.printf(`<svg%s class="lts" role="img" aria-label="%s" width="%[3]s" height="%[4]s" viewBox="0 0 %[3]s %[4]s">`,
		attributes, escape(name), number(width), number(height))
}

func (f *Figure) draw(c *canvas, top float64) {
	c.printf(`<g transform="translate(%s %s)">`+"\n", number(margin), number(top+margin+entry))
	if len(f.Nodes) > 0 {
		initial := f.placed.Nodes[0]
		from, to := layout.Point{X: initial.X + initial.W/2, Y: -entry}, layout.Point{X: initial.X + initial.W/2, Y: initial.Y}
		c.WriteString(`<g class="arrow">`)
		c.route(layout.Route{Start: from, Curves: []layout.Curve{{Leave: from, Arrive: from, End: to}}})
		c.WriteString("</g>\n")
	}
	for _, played := range []bool{false, true} { // the play lies on top
		for i := range f.Arrows {
			if _, drawn := f.routes[i]; drawn && f.options.Played[i] == played {
				f.drawArrow(c, i)
			}
		}
	}
	for i := range f.Nodes {
		f.drawNode(c, i)
	}
	c.WriteString("</g>")
}

func (f *Figure) drawArrow(c *canvas, i int) {
	arrow, class := f.Arrows[i], "arrow"
	if arrow.Count > 1 {
		class += " stretch"
	}
	if arrow.Label == "" {
		class += " silent"
	}
	if f.options.Played[i] {
		class += " played"
	}
	c.printf(`<g class="%s" data-arrow="%d">`, class, i)
	if len(f.labels[i]) > 1 {
		c.WriteString("<title>" + escape(arrow.Label) + "</title>")
	}
	c.route(f.routes[i])
	c.text("", f.labels[i], f.routes[i].Label.Point)
	c.WriteString("</g>\n")
}

func (f *Figure) drawNode(c *canvas, i int) {
	node, box, text := f.Nodes[i], f.placed.Nodes[i], f.nodes[i]
	c.printf(`<g class="%s" data-node="%d"`, strings.TrimSpace("node "+escape(string(node.Kind))), node.ID)
	if class, known := f.options.Classes[node.Class]; known {
		c.printf(` data-class="%s" data-colour="%d"`, class.Letter, class.Colour)
	}
	tooltip := f.tooltip(node)
	for i, line := range tooltip {
		tooltip[i] = escape(line)
	}
	c.WriteString("><title>" + strings.Join(tooltip, "\n") + "</title>")
	switch node.Kind {
	case equiv.Final:
		c.rect(box, 0, 9)
		c.rect(box, 3, 6)
	case equiv.Blocked:
		c.rect(box, 0, 0)
	case equiv.Sink:
		c.rect(box, 0, box.H/2)
	default:
		c.rect(box, 0, 9)
	}
	nameWidth := nodeText{name: text.name}.size().W
	c.text("name", text.name, layout.Point{X: box.X + nameWidth/2, Y: box.Y + (box.H-lineHeight)/2})
	c.text("", text.details, layout.Point{X: box.X + nameWidth, Y: box.Y + (box.H-text.details.size().H)/2})
	c.WriteString("</g>\n")
}

func (c *canvas) rect(b layout.Box, inset, radius float64) {
	c.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"/>`,
		number(b.X+inset), number(b.Y+inset), number(b.W-2*inset), number(b.H-2*inset), number(radius))
}

func (c *canvas) text(class string, lines block, corner layout.Point) {
	const baseline = 11.0
	if class != "" {
		class = ` class="` + class + `"`
	}
	for i, line := range lines {
		c.printf(`<text%s x="%s" y="%s">%s</text>`, class, number(corner.X), number(corner.Y+baseline+float64(i)*lineHeight), escape(line))
	}
}

// route draws a line and its head. The head is a shape and not a marker, so that it takes the line's colour.
func (c *canvas) route(r layout.Route) {
	const length, halfWidth = 7.0, 3.5
	last := r.Curves[len(r.Curves)-1]
	tip := last.End
	distance := math.Hypot(tip.X-last.Arrive.X, tip.Y-last.Arrive.Y)
	dx, dy := (tip.X-last.Arrive.X)/distance, (tip.Y-last.Arrive.Y)/distance
	back := func(p layout.Point, along, across float64) layout.Point {
		return layout.Point{X: p.X - along*dx - across*dy, Y: p.Y - along*dy + across*dx}
	}
	c.WriteString(`<path d="M` + pair(r.Start))
	for i, curve := range r.Curves {
		if i == len(r.Curves)-1 {
			curve.Arrive, curve.End = back(curve.Arrive, length/2, 0), back(tip, length, 0)
		}
		c.WriteString("C" + pair(curve.Leave) + " " + pair(curve.Arrive) + " " + pair(curve.End))
	}
	c.printf(`"/><polygon points="%s %s %s"/>`, pair(back(tip, 1, 0)), pair(back(tip, length+1, halfWidth)), pair(back(tip, length+1, -halfWidth)))
}

func pair(p layout.Point) string { return number(p.X) + "," + number(p.Y) }

func number(x float64) string { return strconv.FormatFloat(math.Round(2*x)/2, 'f', -1, 64) }
