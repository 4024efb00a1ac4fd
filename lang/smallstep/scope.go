package smallstep

import "semeq/lang/syntax"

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
