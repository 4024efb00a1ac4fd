package smallstep

import "semeq/lang/syntax"

// scope lists the local variables in scope, innermost first. nil is empty.
type scope struct {
	decl     *syntax.VarDecl
	location int
	outer    *scope
	// far is further out, so that any variable is found in logarithmic time
	// (E. W. Myers, "An applicative random-access stack", 1983).
	far *scope
}

func (s *scope) len() int {
	if s == nil {
		return 0
	}
	return s.decl.Depth + 1
}

// with returns s with a new innermost variable.
func (s *scope) with(decl *syntax.VarDecl, location int) *scope {
	far := s
	if s != nil && s.far != nil && s.len()-s.far.len() == s.far.len()-s.far.far.len() {
		far = s.far.far
	}
	return &scope{decl, location, s, far}
}

// upTo returns the outermost count variables.
func (s *scope) upTo(count int) *scope {
	for s.len() > count {
		if s.far.len() >= count {
			s = s.far
		} else {
			s = s.outer
		}
	}
	return s
}
