package bisim

// A formula means the same with or without the steps whose labels it does not
// mention. So a large comparison may be explained by a smaller one that lacks
// most labels, as long as the two sides still differ there.

import (
	"slices"

	"semeq/lts"
)

const (
	fewLabels  = 8
	labelParts = 8 // a label set is cut into so many parts, to see which can go
)

// narrowed returns a comparison with few visible labels, whose sides are still
// unrelated. It returns c itself if it finds no labels to do without.
func (c *comparison) narrowed() (*comparison, error) {
	labels := make([]lts.Label, len(c.arena.Labels)-1)
	for i := range labels {
		labels[i] = lts.Label(i + 1)
	}
	for before := 0; len(labels) > fewLabels && len(labels) != before; {
		before = len(labels)
		var needed []lts.Label
		for rest := labels; len(rest) > 0; {
			part := rest[:min(len(rest), (before+labelParts-1)/labelParts)]
			rest = rest[len(part):]
			smaller, err := c.restricted(slices.Concat(needed, rest))
			if err != nil {
				return nil, err
			}
			if smaller != nil {
				c = smaller
			} else {
				needed = append(needed, part...)
			}
		}
		labels = needed
	}
	return c, nil
}

// restricted returns the comparison with only some visible labels, or nil if its sides are not known to differ.
func (c *comparison) restricted(labels []lts.Label) (*comparison, error) {
	kept := make([]bool, len(c.arena.Labels))
	for _, label := range append(labels, lts.Tau) {
		kept[label] = true
	}
	system := &lts.System{Labels: c.arena.Labels, Cut: c.arena.Cut, First: make([]uint32, 1, len(c.arena.First))}
	for state := range lts.State(c.arena.States()) {
		for _, e := range c.arena.Out(state) {
			if kept[e.Label] {
				system.Edges = append(system.Edges, e)
			}
		}
		system.First = append(system.First, uint32(len(system.Edges)))
	}
	smaller, err := compareStates(c.ctx, system, c.start, c.Question)
	if err != nil {
		return nil, err
	}
	if answer, err := smaller.decide(); answer != Unrelated {
		return nil, err
	}
	return smaller, smaller.buildArena()
}
