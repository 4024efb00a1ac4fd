package search

// Invariant: each node of the graph is a point just after a choice, no two are
// equal, and an edge is a real run from one to the next. So a cycle is a run
// that goes on for ever. Between choices nothing is stored, and a cycle is found
// by Brent's algorithm (R. P. Brent, BIT 20, 1980).

import (
	"context"
	"encoding/binary"

	"semeq/lang/internal/branches"
	"semeq/lang/semantics"
)

// path is a run on its way from one choice to the next.
type path struct {
	at, mark point
	taken    int64
	node     int
	charged  int64 // the most bytes that the search has counted for it
}

// advance takes a path some way, so that others get their turn. It stops early
// where the path ends, or where it has several next points.
func (m *Machine) advance(p *path) (ending semantics.Ending, next []point, err error) {
	const turn = 1 << 10
	for range turn {
		if p.at.k.resume == nil {
			return semantics.Ends, nil, nil
		}
		if err := m.meter.Spend(1); err != nil || m.quit {
			return "", nil, err
		}
		m.passed, m.fault = m.passed[:0], nil
		p.at.k.resume(p.at.Result)
		switch {
		case m.fault != nil:
			return "", nil, m.fault
		case len(m.passed) == 0:
			return semantics.Blocks, nil, nil
		case len(m.passed) > 1:
			return "", m.passed, nil
		}
		if p.at = m.passed[0]; p.taken > 0 && p.at.equal(p.mark) {
			return semantics.Diverges, nil, nil
		}
		if p.taken++; p.taken&(p.taken-1) == 0 {
			p.mark = p.at
		}
		if m.bytes+p.at.bytes()-p.charged > m.meter.Limits.Memory {
			return "", nil, semantics.LimitMemory
		}
	}
	return "", nil, nil
}

func (p point) equal(q point) bool {
	return p.k.Node == q.k.Node && p.k.scope == q.k.scope && p.Exit == q.Exit &&
		p.State.equal(q.State) && p.k.equal(q.k) && termKey(p.term) == termKey(q.term)
}

func (p point) bytes() int64 { return p.k.bytes + p.State.bytes() }

type searcher struct {
	*Machine
	graph branches.Graph
	index map[string]int
	queue []path
}

func (q Query) search(ctx context.Context, define Definition) (branches.Graph, error) {
	if err := q.refuse(); err != nil {
		return branches.Graph{}, err
	}
	m, start := q.start(ctx, define)
	s := searcher{Machine: m, graph: branches.Graph{Layout: m.layout}, index: map[string]int{}}
	_, err := s.add(start)
	for len(s.queue) > 0 && err == nil {
		p := s.queue[0]
		s.queue[0], s.queue = path{}, s.queue[1:]
		if err = s.follow(p); semantics.LimitOf(err) == semantics.LimitIntBits {
			s.graph.Cut, err = semantics.LimitIntBits, nil // other runs may stay within it
		}
	}
	if limit := semantics.LimitOf(err); limit != "" {
		s.graph.Cut, err = limit, nil
	}
	return s.graph, err
}

func (s *searcher) follow(p path) error {
	ending, next, err := s.advance(&p)
	switch {
	case err != nil:
		return err
	case ending == semantics.Diverges:
		s.graph.Nodes[p.node] = branches.Node{Next: []int{p.node}}
	case ending != "":
		s.graph.Nodes[p.node] = branches.Node{Ending: ending, Final: p.at.free}
		s.bytes += p.at.free.Bytes() + int64(s.layout.Len())*bytesPerFinalValue
	case len(next) == 0:
		grown := max(p.at.bytes()-p.charged, 0)
		s.bytes, p.charged = s.bytes+grown, p.charged+grown
		s.queue = append(s.queue, p)
	default:
		targets := make([]int, len(next))
		for i, at := range next {
			if targets[i], err = s.add(at); err != nil {
				return err
			}
		}
		s.graph.Nodes[p.node] = branches.Node{Next: targets}
	}
	return nil
}

const bytesPerNode, bytesPerEdge, bytesPerFinalValue = 512, 16, 128

// add returns the node of a point, and queues the point if it is new.
func (s *searcher) add(at point) (int, error) {
	key := binary.AppendUvarint(nil, uint64(s.identify(at.k)))
	key = append(append(at.appendKey(key), at.Exit...), termKey(at.term)...)
	node, known := s.index[string(key)]
	if s.bytes += bytesPerEdge; !known {
		node = len(s.graph.Nodes)
		s.index[string(key)] = node
		s.graph.Nodes = append(s.graph.Nodes, branches.Node{Ending: semantics.Unfinished})
		s.queue = append(s.queue, path{at: at, node: node, charged: at.bytes()})
		s.bytes += bytesPerNode + int64(2*len(key))
	}
	switch {
	case len(s.graph.Nodes) > s.meter.Limits.States:
		return node, semantics.LimitStates
	case s.bytes > s.meter.Limits.Memory:
		return node, semantics.LimitMemory
	}
	return node, s.meter.Spend(int64(len(key) / 16))
}
