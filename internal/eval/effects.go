package eval

import "semeq/lang/syntax"

// Effects returns the expressions and conditions below root that are or contain a `do … result`.
func Effects(root syntax.Node) map[syntax.Node]bool {
	effects := map[syntax.Node]bool{}
	var visit func(n syntax.Node) bool
	visit = func(n syntax.Node) bool {
		_, found := n.(*syntax.Do)
		syntax.Walk(n, func(part syntax.Node) bool {
			if part != n && visit(part) {
				found = true
			}
			return part == n
		})
		if _, isStmt := n.(syntax.Stmt); found && !isStmt {
			effects[n] = true
		}
		return found
	}
	visit(root)
	return effects
}
