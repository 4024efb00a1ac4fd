package layout

import (
	"math"
	"slices"
)

// band is the vertical extent of a layer.
type band struct{ top, bottom float64 }

func (b band) middle() float64 { return (b.top + b.bottom) / 2 }

func (g *grid) route(nodes []Size, edges []Edge) Layout {
	bands := g.bands()
	var l Layout
	for _, s := range slices.Concat(g.layers...) {
		l.Size = Size{max(l.W, s.x+s.right), max(l.H, bands[s.layer].bottom)}
	}
	for i, s := range g.nodes {
		l.Nodes = append(l.Nodes, Box{Point{s.x - s.left, bands[s.layer].middle() - nodes[i].H/2}, nodes[i]})
	}
	stacks, stacked := loopLabels(len(nodes), edges), make([]float64, len(nodes))
	for i, e := range edges {
		if e.From == e.To {
			l.Routes = append(l.Routes, loop(l.Nodes[e.From], e.Label, stacked[e.From]-stacks[e.From].H/2))
			stacked[e.From] += e.Label.H
			continue
		}
		chain, upper, lower, labelled := g.chains[i], e.From, e.To, 1
		upwards := chain[0] != g.nodes[e.From]
		if upwards {
			upper, lower, labelled = e.To, e.From, len(chain)-2
		}
		points := course(chain, bands, l.Nodes[upper], l.Nodes[lower])
		if upwards {
			slices.Reverse(points)
		}
		at := chain[labelled]
		label := Box{Point{at.x + labelGap, bands[at.layer].middle() - e.Label.H/2}, e.Label}
		l.Routes = append(l.Routes, Route{points[0], smooth(points), label})
	}
	return l
}

// bands leaves more room between two layers the farther their links lean.
func (g *grid) bands() []band {
	const least, most, slope = 4.0, 70.0, 0.25
	bands := make([]band, len(g.layers))
	top := 0.0
	for i, layer := range g.layers {
		height, lean := 0.0, 0.0
		for _, s := range layer {
			height = max(height, s.height)
			for _, lower := range s.down {
				lean = max(lean, math.Abs(lower.x-s.x))
			}
		}
		if i%2 == 0 {
			height += 2 * headRoom
		}
		bands[i] = band{top, top + height}
		top += height + math.Round(min(least+slope*lean, most))
	}
	return bands
}

// course returns the points at which an edge enters and leaves each layer, from the top down.
func course(chain []*slot, bands []band, upper, lower Box) []Point {
	first, last := chain[0], chain[len(chain)-1]
	x := port(upper, first.down, chain[1])
	points := []Point{{x, upper.Y + upper.H}, {x, bands[first.layer].bottom}}
	for _, s := range chain[1 : len(chain)-1] {
		points = append(points, Point{s.x, bands[s.layer].top}, Point{s.x, bands[s.layer].bottom})
	}
	x = port(lower, last.up, chain[len(chain)-2])
	return slices.Compact(append(points, Point{x, bands[last.layer].top}, Point{x, lower.Y}))
}

// port spreads the links on one side of a node, in their order, clear of its corners.
func port(node Box, links []*slot, link *slot) float64 {
	const widest, corners = 16.0, 14.0
	pitch := min(widest, max(node.W-corners, 0)/float64(max(len(links)-1, 1)))
	return node.X + node.W/2 + pitch*(float64(slices.Index(byPlace(links), link))-float64(len(links)-1)/2)
}

// smooth joins points by curves that are vertical at both ends, and merges straight runs.
func smooth(points []Point) (curves []Curve) {
	from := points[0]
	for i, to := range points[1:] {
		if i+2 < len(points) && from.X == to.X && to.X == points[i+2].X {
			continue
		}
		y := (from.Y + to.Y) / 2
		curves = append(curves, Curve{Point{from.X, y}, Point{to.X, y}, to})
		from = to
	}
	return curves
}

// loop is the one arc that a node's self-loops share, with a label at the given offset from its middle.
func loop(node Box, label Size, offset float64) Route {
	x, y := node.X+node.W, node.Y+node.H/2
	far := x + loopReach*4/3 // a cubic curve gets three quarters of the way to its controls
	return Route{
		Start:  Point{x, y - 6},
		Curves: []Curve{{Point{far, y - 20}, Point{far, y + 20}, Point{x, y + 6}}},
		Label:  Box{Point{x + loopReach + labelGap, y + offset}, label},
	}
}
