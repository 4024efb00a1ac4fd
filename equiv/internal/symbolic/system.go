package symbolic

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/lts"
)

// System is a transition system whose labels hold polynomials.
type System struct {
	Labels  []Label
	initial int
	edges   [][]edge
}

// Label is a visible step. Two are the same step if their tags and values are equal.
type Label struct {
	Tag    string
	Values []poly.Poly
	// Next is what is left to run, after a cut or a step of a metavariable. The
	// system does not follow it: the edge leads to the sink.
	Next *Config
}

type edge struct{ label, to int }

const (
	silent = -1 // a label
	sink   = 0  // a state

	exitTag = "exit("
	cutTag  = "cut("
)

func newSystem() *System { return &System{edges: make([][]edge, 1)} }

func (s *System) newState() int {
	s.edges = append(s.edges, nil)
	return len(s.edges) - 1
}

func (s *System) newLabel(l Label) int {
	s.Labels = append(s.Labels, l)
	return len(s.Labels) - 1
}

func (s *System) addEdge(from, label, to int) { s.edges[from] = append(s.edges[from], edge{label, to}) }

// IsCut reports whether l stands for the rest of a run that Options.Cut left out.
func (l Label) IsCut() bool { return l.Tag == cutTag }

// IsExit reports whether l ends a run.
func (l Label) IsExit() bool { return l.Tag == exitTag }

// Name returns a text that labels share only if they are the same step throughout r.
func (r *Region) Name(l Label) string {
	name := []byte(l.Tag + "\x00")
	for _, v := range l.Values {
		name = r.Normal(v).AppendKey(name)
	}
	r.Ring.Budget.Spend(4 + len(l.Values))
	return string(name)
}

// Named is a system with names for each label. An edge is drawn once for each name.
type Named struct {
	*System
	Names [][]string
}

// Named gives each label of s its Name.
func (r *Region) Named(s *System) Named {
	named := Named{s, make([][]string, len(s.Labels))}
	for i, l := range s.Labels {
		named.Names[i] = []string{r.Name(l)}
	}
	return named
}

// Blocks reports whether a run can get stuck before it ends.
func (s *System) Blocks() bool {
	return slices.ContainsFunc(s.edges[sink+1:], func(out []edge) bool { return len(out) == 0 })
}

// diverges reports whether s has a cycle.
func (s *System) diverges() bool {
	entering := make([]int, len(s.edges))
	for _, out := range s.edges {
		for _, e := range out {
			entering[e.to]++
		}
	}
	var removed []int
	for state, count := range entering {
		if count == 0 {
			removed = append(removed, state)
		}
	}
	for i := 0; i < len(removed); i++ {
		for _, e := range s.edges[removed[i]] {
			if entering[e.to]--; entering[e.to] == 0 {
				removed = append(removed, e.to)
			}
		}
	}
	return len(removed) < len(s.edges)
}

// plain returns the system with its names as labels. Unless steps count, it
// leaves out the states whose only step is silent, but for one on each cycle of them.
func (n Named) plain(stepsCount bool) *lts.System {
	system := &lts.System{Labels: []string{"tau"}, First: []uint32{0}}
	labels, numbers := map[string]lts.Label{}, make([]int, len(n.edges)) // numbers are from 1
	var kept []int
	number := func(state int) lts.State {
		var passed []int
		for !stepsCount && numbers[state] == 0 && len(n.edges[state]) == 1 && n.edges[state][0].label == silent {
			passed, numbers[state] = append(passed, state), -1
			state = n.edges[state][0].to
		}
		if numbers[state] <= 0 {
			kept = append(kept, state)
			numbers[state] = len(kept)
		}
		for _, earlier := range passed {
			numbers[earlier] = numbers[state]
		}
		return lts.State(numbers[state] - 1)
	}
	number(n.initial)
	for i := 0; i < len(kept); i++ {
		for _, e := range n.edges[kept[i]] {
			to := number(e.to)
			if e.label == silent {
				system.Edges = append(system.Edges, lts.Edge{Label: lts.Tau, To: to})
				continue
			}
			for _, name := range n.Names[e.label] {
				if labels[name] == lts.Tau {
					labels[name], system.Labels = lts.Label(len(system.Labels)), append(system.Labels, name)
				}
				system.Edges = append(system.Edges, lts.Edge{Label: labels[name], To: to})
			}
		}
		system.First = append(system.First, uint32(len(system.Edges)))
	}
	return system
}
