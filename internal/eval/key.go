package eval

import (
	"fmt"

	"semeq/lang/syntax"
)

// AppendKey appends bytes that identify a partly evaluated term, or nil, among
// those of one statement. Unlike printing, it takes linear time on huge numbers.
func AppendKey(key []byte, term syntax.Node) []byte {
	operator := func(op syntax.Op, x, y syntax.Node) []byte {
		return AppendKey(AppendKey(append(append(key, op...), ' '), x), y)
	}
	switch t := term.(type) {
	case nil:
		return key
	case *syntax.Num:
		return t.Value.AppendKey(append(key, '#'))
	case *syntax.Neg:
		return AppendKey(append(key, '~'), t.X)
	case *syntax.Not:
		return AppendKey(append(key, '?'), t.X)
	case *syntax.Binary:
		return operator(t.Op, t.X, t.Y)
	case *syntax.Compare:
		return operator(t.Op, t.X, t.Y)
	case *syntax.Logic:
		return operator(t.Op, t.X, t.Y)
	case *syntax.Do: // it is never changed in part, so its place identifies it
		return fmt.Appendf(key, "@%s;", t.Pos)
	}
	return append(append(key, syntax.String(term)...), ';')
}
