package smallstep

import (
	"errors"

	"semeq/lang/internal/branches"
	"semeq/lang/semantics"
)

// Graph is the configurations that can be reached from the first one.
type Graph struct {
	Nodes []Node
	Cut   semantics.Limit // why some nodes are open, if any are
}

// Node is a configuration with its steps. If it is open, its steps are not known.
type Node struct {
	Config
	Edges []Edge
	Open  bool
}

// Edge is a step, and then Skipped more that a Shortcut passed over, to the node Target.
type Edge struct {
	Step
	Skipped int64
	Target  int
}

// Shortcut keeps a Graph small by leaving out configurations that make no
// difference to the caller. The zero value leaves out none.
type Shortcut struct {
	// Pass returns the index of the step to take at once from a configuration,
	// or -1 to keep the configuration.
	Pass func(steps []Step) int
	// Endless reports whether every run from c is known to go on for ever, so
	// that step can be drawn as leading back to c.
	Endless func(c Config, step Step) bool
}

// Explore follows every step from start, breadth first. Reaching a limit is no
// error: it leaves nodes open.
func (m *Machine) Explore(start Config, shortcut Shortcut) (*Graph, error) {
	s := search{Machine: m, shortcut: shortcut, graph: &Graph{}, index: map[string]int{}}
	s.add(start)
	for i := 0; i < len(s.graph.Nodes); i++ {
		edges, err := s.expand(i)
		var limit semantics.Limit
		switch {
		case err == nil:
			s.graph.Nodes[i].Edges, s.graph.Nodes[i].Open = edges, false
		case !errors.As(err, &limit):
			return nil, err
		case limit == semantics.LimitIntBits || limit == semantics.LimitThreads:
			s.graph.Cut = limit // other runs may stay within it
		default:
			s.graph.Cut = limit
			return s.graph, nil
		}
	}
	return s.graph, nil
}

type search struct {
	*Machine
	shortcut Shortcut
	graph    *Graph
	index    map[string]int
	bytes    int64
	steps    []Step // scratch for follow
}

func (s *search) add(c Config) int {
	const bytesPerNode = 512
	// A key takes about four times the room of its numbers while it is made.
	if c.numberBytes()*4 > s.meter.Limits.Memory && !c.Final() {
		s.bytes += s.meter.Limits.Memory
	}
	if s.bytes > s.meter.Limits.Memory || s.meter.Spend(0) != nil { // the search is about to end
		s.graph.Nodes = append(s.graph.Nodes, Node{Config: c, Open: !c.Final()})
		return len(s.graph.Nodes) - 1
	}
	key := c.Key()
	i, known := s.index[key]
	if !known {
		i = len(s.graph.Nodes)
		s.index[key] = i
		s.graph.Nodes = append(s.graph.Nodes, Node{Config: c, Open: !c.Final()})
		s.bytes += bytesPerNode + int64(2*len(key))
	}
	s.meter.Spent += int64(len(key) / 16)
	return i
}

func (s *search) expand(i int) ([]Edge, error) {
	const bytesPerEdge = 400
	c := s.graph.Nodes[i].Config
	steps, err := s.Steps(nil, c)
	if err != nil {
		return nil, err
	}
	if s.endless(c, steps) {
		return []Edge{{Step: steps[0], Target: i}}, nil
	}
	edges := make([]Edge, len(steps))
	for k, step := range steps {
		if s.bytes += bytesPerEdge; s.bytes > s.meter.Limits.Memory {
			return nil, semantics.LimitMemory
		}
		to, skipped := s.follow(step.To)
		if edges[k] = (Edge{step, skipped, s.add(to)}); len(s.graph.Nodes) > s.meter.Limits.States {
			return nil, semantics.LimitStates
		}
	}
	return edges, nil
}

func (s *search) endless(c Config, steps []Step) bool {
	return s.shortcut.Endless != nil && len(steps) == 1 && s.shortcut.Endless(c, steps[0])
}

// follow takes the shortcut's steps from c, in constant memory. It stops at a
// fault too, which shows again when the configuration is expanded. One call
// takes at most half of the steps that are left, so other runs get their turn.
func (s *search) follow(c Config) (_ Config, taken int64) {
	if s.shortcut.Pass == nil {
		return c, 0
	}
	// Brent's algorithm: a cycle leads back to the mark, which moves up at each power of two.
	mark, markedAt := c, int64(0)
	for share := s.meter.Left() / 2; s.meter.Left() > share; {
		next, ok := s.pass(c)
		if !ok {
			break
		}
		if c, taken = next, taken+1; c.Same(mark) {
			least, further := s.leastOfCycle(c, taken-markedAt)
			return least, taken + further
		}
		if taken&(taken-1) == 0 {
			mark, markedAt = c, taken
		}
	}
	return c, taken
}

func (s *search) pass(c Config) (_ Config, ok bool) {
	var err error
	if s.steps, err = s.Steps(s.steps[:0], c); err != nil || len(s.steps) == 0 || s.endless(c, s.steps) {
		return c, false
	}
	if k := s.shortcut.Pass(s.steps); k >= 0 {
		return s.steps[k].To, true
	}
	return c, false
}

// leastOfCycle picks the same configuration wherever the cycle is entered.
func (s *search) leastOfCycle(c Config, length int64) (least Config, distance int64) {
	least, leastKey := c, c.Key()
	for i := int64(1); i < length; i++ {
		var ok bool
		if c, ok = s.pass(c); !ok {
			break
		}
		if key := c.Key(); key < leastKey {
			least, leastKey, distance = c, key, i
		}
	}
	return least, distance
}

// Outcomes returns the final states of the graph, and whether it can block or run for ever.
func (g *Graph) Outcomes() semantics.Outcomes { return g.branches().Outcomes() }

func (g *Graph) branches() branches.Graph {
	runs := branches.Graph{Layout: g.Nodes[0].machine.free, Nodes: make([]branches.Node, len(g.Nodes)), Cut: g.Cut}
	for i, node := range g.Nodes {
		switch {
		case node.Final():
			runs.Nodes[i] = branches.Node{Ending: semantics.Ends, Final: node.store}
		case node.Open:
			runs.Nodes[i].Ending = semantics.Unfinished
		case node.Blocked():
			runs.Nodes[i].Ending = semantics.Blocks
		}
		for _, edge := range node.Edges {
			runs.Nodes[i].Next = append(runs.Nodes[i].Next, edge.Target)
		}
	}
	return runs
}

// Blocked reports whether the node has not ended and has no step.
func (n Node) Blocked() bool { return !n.Final() && !n.Open && len(n.Edges) == 0 }
