package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	sweeps = 4 // from each start
	// Sweeps get stuck, so a graph gets several starts: the fewer slots it has, the more.
	startBudget, fewestStarts, mostStarts = 600, 2, 16
)

// order reduces crossings. It sweeps down and up, sorts each layer by the mean
// place of its neighbours in the layer before, and keeps the best order seen.
func (g *grid) order() {
	var best [][]*slot
	fewest := -1
	random := rand.New(rand.NewPCG(0, 0)) // the same graph always looks the same
	starts := min(max(startBudget/(len(slices.Concat(g.layers...))+1), fewestStarts), mostStarts)
	for sweep := 0; sweep < starts*sweeps && fewest != 0; sweep++ {
		if sweep > 0 && sweep%sweeps == 0 {
			for _, layer := range g.layers {
				random.Shuffle(len(layer), func(i, j int) { layer[i], layer[j] = layer[j], layer[i] })
				renumber(layer)
			}
		}
		if sweep%2 == 0 {
			for _, layer := range g.layers {
				sortLayer(layer, func(s *slot) []*slot { return s.up })
			}
		} else {
			for _, layer := range slices.Backward(g.layers) {
				sortLayer(layer, func(s *slot) []*slot { return s.down })
			}
		}
		if crossings := g.crossings(); fewest < 0 || crossings < fewest {
			best, fewest = nil, crossings
			for _, layer := range g.layers {
				best = append(best, slices.Clone(layer))
			}
		}
	}
	g.layers = best
	for _, layer := range g.layers {
		renumber(layer)
	}
}

// sortLayer leaves a slot without neighbours where it is.
func sortLayer(layer []*slot, neighbours func(*slot) []*slot) {
	var linked []*slot
	means := make([]float64, len(layer))
	for _, s := range layer {
		for _, n := range neighbours(s) {
			means[s.place] += float64(n.place) / float64(len(neighbours(s)))
		}
		if len(neighbours(s)) > 0 {
			linked = append(linked, s)
		}
	}
	slices.SortStableFunc(linked, func(a, b *slot) int { return cmp.Compare(means[a.place], means[b.place]) })
	for i, s := range layer {
		if len(neighbours(s)) > 0 {
			layer[i], linked = linked[0], linked[1:]
		}
	}
	renumber(layer)
}

func renumber(layer []*slot) {
	for place, s := range layer {
		s.place = place
	}
}

func (g *grid) crossings() (count int) {
	for _, layer := range g.layers {
		var ends []int // of the links of the slots to the left
		for _, s := range layer {
			for _, lower := range s.down {
				for _, end := range ends {
					if end > lower.place {
						count++
					}
				}
			}
			for _, lower := range s.down {
				ends = append(ends, lower.place)
			}
		}
	}
	return count
}
