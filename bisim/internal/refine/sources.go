package refine

import (
	"semeq/internal/flat"
	"semeq/lts"
)

// sources lists edges by their targets: for each state, the silent ones and then the others.
type sources struct {
	first  []uint32 // two entries for each state
	from   []lts.State
	labels []lts.Label // beside from, if they were asked for
}

func (s *sources) silent(to lts.State) []lts.State { return s.from[s.first[2*to]:s.first[2*to+1]] }

func (s *sources) visibleRange(to lts.State) (begin, end uint32) {
	return s.first[2*to+1], s.first[2*to+2]
}

// wanted says which of a state's edges to list.
type wanted uint8

const (
	silentEdges wanted = 1 << iota
	visibleEdges
	allEdges = silentEdges | visibleEdges
)

// newSources lists the wanted edges of each state.
func newSources(m *meter, g *graph, want []wanted, withLabels bool) (sources, error) {
	s := sources{first: flat.Make[uint32](2*g.states() + 1)}
	// The first pass counts. The second fills each range from its end, which leaves its start in first.
	for _, filling := range []bool{false, true} {
		for state := len(want) - 1; state >= 0; state-- {
			if want[state] == 0 {
				continue
			}
			out := g.out(lts.State(state))
			for _, e := range out {
				kind := uint32(1)
				if e.Label == g.silent {
					kind = 0
				}
				switch cursor := &s.first[2*e.To+kind]; {
				case want[state]>>kind&1 == 0:
				case !filling:
					*cursor++
				default:
					*cursor--
					s.from[*cursor] = lts.State(state)
					if withLabels {
						s.labels[*cursor] = e.Label
					}
				}
			}
			if err := m.spend(1 + len(out)); err != nil {
				return sources{}, err
			}
		}
		if !filling {
			s.from = flat.Make[lts.State](int(accumulate(s.first)))
			if withLabels {
				s.labels = flat.Make[lts.Label](len(s.from))
			}
		}
	}
	return s, nil
}
