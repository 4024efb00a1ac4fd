// Package store maps locations to values. A store is persistent: Set leaves the
// old one whole, so runs share it and a step costs little however large it is.
package store

import "semeq/lang/value"

// Store gives every location a value, 0 at first. Locations start at 1, and
// their bits spell the path from the root of a binary tree.
type Store struct {
	root  *cell
	bytes int64
}

type cell struct {
	value value.Int
	below [2]*cell
}

// Get returns the value at a location.
func (s Store) Get(location int) value.Int {
	c := s.root
	for ; c != nil && location > 1; location >>= 1 {
		c = c.below[location&1]
	}
	if c == nil {
		return value.Int{}
	}
	return c.value
}

// Set returns s with v at a location.
func (s Store) Set(location int, v value.Int) Store {
	s.bytes += int64(v.BitLen()/8 - s.Get(location).BitLen()/8)
	for link := &s.root; ; location >>= 1 {
		c := new(cell)
		if *link != nil {
			*c = **link
		}
		if *link = c; location == 1 {
			c.value = v
			return s
		}
		link = &c.below[location&1]
	}
}

// Bytes returns the size of the numbers in s.
func (s Store) Bytes() int64 { return s.bytes }

// Equal reports whether two stores, in which the same locations were set, hold
// the same values. It skips what they share.
func (s Store) Equal(t Store) bool { return s.root.equal(t.root) }

func (c *cell) equal(d *cell) bool {
	return c == d || c != nil && d != nil && c.value.Equal(d.value) && c.below[0].equal(d.below[0]) && c.below[1].equal(d.below[1])
}
