package layout

// Slots that should be in line are joined into columns, as Brandes and Köpf
// (2001) do. Joins never cross, so "is left of" has no cycle among columns.
// Each round then pulls every column towards its neighbours, and parts those
// that overlap, once to the right and once to the left. Both results keep all
// gaps, and so does their mean.

import (
	"math"
	"slices"
)

const rounds = 40

type column struct {
	links         []*column // one for each link to another column
	before        []clearance
	x, east, west float64
	sorted        bool
}

// clearance is the least distance to a column on the left.
type clearance struct {
	from *column
	gap  float64
}

// spread gives each slot its x. The leftmost reaches to 0.
func (g *grid) spread() {
	of := g.columns()
	columns := g.leftToRight(of)
	for range rounds {
		pull(columns)
		part(columns)
	}
	leftmost := math.Inf(1)
	for s, c := range of {
		leftmost = min(leftmost, c.x-s.left)
	}
	for s, c := range of {
		s.x = c.x - leftmost
	}
}

// columns joins the links of long edges first, then those that are the middle one at both ends.
func (g *grid) columns() map[*slot]*column {
	of := map[*slot]*column{}
	for _, layer := range g.layers {
		var joins [][2]*slot
		for _, long := range []bool{true, false} {
			for _, s := range layer {
				upper := middle(s.up)
				if upper == nil || middle(upper.down) != s || long != (s.passing && upper.passing) {
					continue
				}
				crosses := func(j [2]*slot) bool { return (j[0].place < upper.place) != (j[1].place < s.place) }
				if !slices.ContainsFunc(joins, crosses) {
					of[s], joins = of[upper], append(joins, [2]*slot{upper, s})
				}
			}
		}
		for _, s := range layer {
			if of[s] == nil {
				of[s] = &column{}
			}
		}
	}
	return of
}

// middle returns the median of an odd number of slots, or else nil.
func middle(slots []*slot) *slot {
	if len(slots)%2 == 0 {
		return nil
	}
	return byPlace(slots)[len(slots)/2]
}

func byPlace(slots []*slot) []*slot {
	slices.SortFunc(slots, func(a, b *slot) int { return a.place - b.place })
	return slots
}

// leftToRight relates the columns, and returns each after all that are left of it.
func (g *grid) leftToRight(of map[*slot]*column) (sorted []*column) {
	for _, layer := range g.layers {
		for i, s := range layer {
			c := of[s]
			if i > 0 {
				c.before = append(c.before, clearance{of[layer[i-1]], layer[i-1].right + slotGap + s.left})
			}
			for _, lower := range s.down {
				if other := of[lower]; other != c {
					c.links, other.links = append(c.links, other), append(other.links, c)
				}
			}
		}
	}
	var visit func(c *column)
	visit = func(c *column) {
		if !c.sorted {
			c.sorted = true
			for _, b := range c.before {
				visit(b.from)
			}
			sorted = append(sorted, c)
		}
	}
	for _, s := range slices.Concat(g.layers...) {
		visit(of[s])
	}
	return sorted
}

func pull(columns []*column) {
	for _, c := range columns {
		wish := c.x
		for _, other := range c.links {
			wish += (other.x - c.x) / float64(2*len(c.links))
		}
		c.east, c.west = wish, wish
	}
}

func part(columns []*column) {
	for _, c := range columns {
		for _, b := range c.before {
			c.east = max(c.east, b.from.east+b.gap)
		}
	}
	for _, c := range slices.Backward(columns) {
		for _, b := range c.before {
			b.from.west = min(b.from.west, c.west-b.gap)
		}
		c.x = (c.east + c.west) / 2
	}
}
