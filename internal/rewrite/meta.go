package rewrite

import (
	"slices"

	"semeq/lang/syntax"
)

// Metavariables returns the sorted names of the metavariables in some trees.
func Metavariables(trees ...syntax.Node) (statements, conditions []string) {
	for _, tree := range trees {
		syntax.Walk(tree, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.MetaStmt:
				statements = append(statements, n.Name)
			case *syntax.MetaCond:
				conditions = append(conditions, n.Name)
			}
			return true
		})
	}
	slices.Sort(statements)
	slices.Sort(conditions)
	return slices.Compact(statements), slices.Compact(conditions)
}
