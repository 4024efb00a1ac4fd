// Package layout places a small directed graph in layers, from the top down,
// after Sugiyama, Tagawa and Toda (1981): rank the nodes, order each layer,
// then choose coordinates.
//
// Nodes lie in even layers and labels in odd ones. An edge has a slot of its
// own in each layer that it passes, runs straight down through it, and bends
// only between layers. So no node, label or edge ever covers a node or a label.
package layout

// Point is a position; Y grows downwards.
type Point struct{ X, Y float64 }

// Size is the extent of a node, a label or a whole layout.
type Size struct{ W, H float64 }

// Box is a rectangle, given by its top left corner.
type Box struct {
	Point
	Size
}

// Edge joins two nodes, given by their indexes.
type Edge struct {
	From, To int
	Label    Size
}

// Route is the course of an edge.
type Route struct {
	Start  Point
	Curves []Curve
	Label  Box
}

// Curve is a cubic Bézier curve from where the one before it ends.
type Curve struct{ Leave, Arrive, End Point }

// Layout has a box for each node and a route for each edge, in their order.
type Layout struct {
	Size
	Nodes  []Box
	Routes []Route
}

const (
	slotGap   = 14.0 // between neighbours in a layer
	labelGap  = 5.0  // between an edge and its label
	headRoom  = 8.0  // above and below a node, where edges run straight for an arrowhead
	loopReach = 26.0 // of a self-loop, to the right of its node
)

// slot is the room of a node, or of a passing edge, in one layer.
type slot struct {
	layer, place int
	left, right  float64 // its reach to either side of x
	height       float64
	x            float64
	passing      bool
	up, down     []*slot
}

// grid is a graph in which every link joins adjacent layers.
type grid struct {
	layers [][]*slot
	nodes  []*slot
	chains [][]*slot // the slots of each edge from the top down, with its ends; nil for a self-loop
}

// Place lays out a graph. Node 0 is at the top. The time is quadratic in the number of edges.
func Place(nodes []Size, edges []Edge) Layout {
	g := newGrid(nodes, edges, rank(len(nodes), edges))
	g.order()
	g.spread()
	return g.route(nodes, edges)
}

func newGrid(nodes []Size, edges []Edge, ranks []int) *grid {
	g := &grid{chains: make([][]*slot, len(edges))}
	for i, size := range nodes {
		g.nodes = append(g.nodes, g.add(&slot{layer: 2 * ranks[i], left: size.W / 2, right: size.W / 2, height: size.H}))
	}
	for i, e := range edges {
		if e.From != e.To {
			g.chains[i] = g.chain(g.nodes[e.From], g.nodes[e.To], e.Label)
		}
	}
	for node, labels := range loopLabels(len(nodes), edges) {
		if labels != (Size{}) {
			s := g.nodes[node]
			s.right, s.height = s.right+loopReach+labelGap+labels.W, max(s.height, labels.H)
		}
	}
	return g
}

func (g *grid) add(s *slot) *slot {
	for len(g.layers) <= s.layer {
		g.layers = append(g.layers, nil)
	}
	s.place = len(g.layers[s.layer])
	g.layers[s.layer] = append(g.layers[s.layer], s)
	return s
}

// chain links two nodes through every layer between them. The label is next to the source.
func (g *grid) chain(from, to *slot, label Size) []*slot {
	top, bottom, labelled := from, to, from.layer+1
	if from.layer > to.layer {
		top, bottom, labelled = to, from, from.layer-1
	}
	chain := []*slot{top}
	for layer := top.layer + 1; layer < bottom.layer; layer++ {
		s := g.add(&slot{layer: layer, passing: true})
		if layer == labelled {
			s.right, s.height = labelGap+label.W, label.H
		}
		chain = append(chain, s)
	}
	chain = append(chain, bottom)
	for i, lower := range chain[1:] {
		chain[i].down, lower.up = append(chain[i].down, lower), append(lower.up, chain[i])
	}
	return chain
}

// loopLabels returns, for each node, the size of the stacked labels of its self-loops.
func loopLabels(nodes int, edges []Edge) []Size {
	stacks := make([]Size, nodes)
	for _, e := range edges {
		if e.From == e.To {
			stacks[e.From] = Size{max(stacks[e.From].W, e.Label.W, 1), stacks[e.From].H + e.Label.H}
		}
	}
	return stacks
}
