package smallstep

import (
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// store maps locations to values. It is persistent: set leaves the old store
// whole, so configurations share it and a step costs little however deep the
// recursion. Locations start at 1, and their bits spell the path from the root.
type store struct {
	root  *cell
	bytes int64
}

type cell struct {
	value value.Int
	below [2]*cell
}

func (s store) get(location int) value.Int {
	c := s.root
	for ; c != nil && location > 1; location >>= 1 {
		c = c.below[location&1]
	}
	if c == nil {
		return value.Int{}
	}
	return c.value
}

func (s store) set(location int, v value.Int) store {
	s.bytes += int64(v.BitLen()/8 - s.get(location).BitLen()/8)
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

// scope lists the local variables in scope, innermost first. nil is empty.
type scope struct {
	decl     *syntax.VarDecl
	location int
	outer    *scope
}

// upTo returns the outermost count variables.
func (s *scope) upTo(count int) *scope {
	for s != nil && s.decl.Depth >= count {
		s = s.outer
	}
	return s
}
