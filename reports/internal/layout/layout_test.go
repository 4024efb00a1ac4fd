package layout

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

const tolerance = 1e-6

func randomGraph(seed uint64, most int) (nodes []Size, edges []Edge) {
	random := rand.New(rand.NewPCG(seed, 0))
	size := func() Size { return Size{float64(28 + random.IntN(120)), float64(14 + random.IntN(30))} }
	for range 1 + random.IntN(most) {
		nodes = append(nodes, size())
	}
	for range random.IntN(3 * len(nodes)) {
		edges = append(edges, Edge{random.IntN(len(nodes)), random.IntN(len(nodes)), size()})
	}
	return nodes, edges
}

func overlap(a, b Box) bool {
	return a.X+tolerance < b.X+b.W && b.X+tolerance < a.X+a.W && a.Y+tolerance < b.Y+b.H && b.Y+tolerance < a.Y+a.H
}

func touches(b Box, p Point) bool {
	return overlap(b, Box{Point{p.X - 0.01, p.Y - 0.01}, Size{0.02, 0.02}})
}

// samples returns points along a route, from its start to its end.
func samples(r Route) []Point {
	points, from := []Point{r.Start}, r.Start
	for _, c := range r.Curves {
		for i := 1.0; i <= 16; i++ {
			t, u := i/16, 1-i/16
			at := func(a, b, c, d float64) float64 { return u*u*u*a + 3*u*u*t*b + 3*u*t*t*c + t*t*t*d }
			points = append(points, Point{at(from.X, c.Leave.X, c.Arrive.X, c.End.X), at(from.Y, c.Leave.Y, c.Arrive.Y, c.End.Y)})
		}
		from = c.End
	}
	return points
}

func TestNothingIsCovered(t *testing.T) {
	for seed := range uint64(200) {
		nodes, edges := randomGraph(seed, 20)
		l := Place(nodes, edges)
		boxes := slices.Clone(l.Nodes)
		for _, r := range l.Routes {
			boxes = append(boxes, r.Label)
		}
		for i, box := range boxes {
			if box.X < -tolerance || box.Y < -tolerance || box.X+box.W > l.W+tolerance || box.Y+box.H > l.H+tolerance {
				t.Fatalf("seed %d: %v is outside %v", seed, box, l.Size)
			}
			if slices.ContainsFunc(boxes[:i], func(other Box) bool { return overlap(box, other) }) {
				t.Fatalf("seed %d: %v is covered", seed, box)
			}
		}
		for i, r := range l.Routes {
			points := samples(r)
			if !touches(l.Nodes[edges[i].From], points[0]) || !touches(l.Nodes[edges[i].To], points[len(points)-1]) {
				t.Fatalf("seed %d: edge %d misses its nodes", seed, i)
			}
			for _, p := range points {
				if slices.ContainsFunc(boxes, func(box Box) bool { return overlap(box, Box{Point: p}) }) {
					t.Fatalf("seed %d: edge %d runs through a box at %v", seed, i, p)
				}
			}
		}
		if slices.ContainsFunc(l.Nodes, func(box Box) bool { return box.Y+box.H < l.Nodes[0].Y }) {
			t.Fatalf("seed %d: node 0 is not at the top", seed)
		}
		if !reflect.DeepEqual(l, Place(nodes, edges)) {
			t.Fatalf("seed %d: a second layout differs", seed)
		}
	}
}

func graphOf(nodes int, pairs ...[2]int) ([]Size, []Edge) {
	var edges []Edge
	for _, pair := range pairs {
		edges = append(edges, Edge{pair[0], pair[1], Size{8, 14}})
	}
	return slices.Repeat([]Size{{28, 28}}, nodes), edges
}

func TestOnlyTheEdgeThatClosesALoopPointsUp(t *testing.T) {
	// A loop round a short branch and a long one.
	nodes, edges := graphOf(7, [2]int{5, 1}, [2]int{0, 1}, [2]int{1, 5}, [2]int{1, 2}, [2]int{2, 3}, [2]int{3, 4}, [2]int{4, 5}, [2]int{1, 6})
	if got, want := rank(len(nodes), edges), []int{0, 1, 2, 3, 4, 5, 2}; !slices.Equal(got, want) {
		t.Errorf("got the ranks %v, want %v", got, want)
	}
}

func TestAChainIsStraight(t *testing.T) {
	l := Place(graphOf(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}))
	for _, box := range l.Nodes {
		if math.Abs(box.X-l.Nodes[0].X) > tolerance {
			t.Errorf("%v is out of line with %v", box, l.Nodes[0])
		}
	}
}

func TestATreeHasNoCrossings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var pairs [][2]int
	for child := 1; child < 40; child++ {
		pairs = append(pairs, [2]int{random.IntN(child), child})
	}
	nodes, edges := graphOf(40, pairs...)
	g := newGrid(nodes, edges, rank(len(nodes), edges))
	before := g.crossings()
	g.order()
	if after := g.crossings(); before == 0 || after != 0 {
		t.Errorf("%d crossings became %d", before, after)
	}
}

func TestOverlappingLoopsTakeOppositeSides(t *testing.T) {
	nodes, edges := graphOf(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{2, 0}, [2]int{3, 1})
	g := newGrid(nodes, edges, rank(len(nodes), edges))
	if g.order(); g.crossings() != 0 {
		t.Errorf("%d crossings", g.crossings())
	}
}

func BenchmarkPlace(b *testing.B) {
	for seed := uint64(0); b.Loop(); seed++ {
		Place(randomGraph(seed%50, 100))
	}
}
