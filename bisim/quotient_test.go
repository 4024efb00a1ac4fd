package bisim_test

import (
	"testing"

	"semeq/bisim"
	"semeq/bisim/internal/naive"
	"semeq/gen"
)

var withQuotients = []bisim.Relation{bisim.Strong, bisim.BranchingDiv, bisim.Branching, bisim.WeakDiv, bisim.Weak}

func TestClassesAgreeWithTheDefinitions(t *testing.T) {
	for n := range 20000 {
		system := gen.System(gen.SystemOptions{States: 12, Cuts: n%4 == 0}, 1, n)
		for _, relation := range withQuotients {
			class, err := bisim.Classes(t.Context(), system, relation)
			if err != nil {
				t.Fatal(err)
			}
			for p, row := range naive.Related(system, string(relation)) {
				for q, want := range row {
					if (class[p] == class[q]) != want {
						t.Fatalf("system %d, %s: states %d and %d: want related = %v\n%+v", n, relation, p, q, want, system)
					}
				}
			}
		}
	}
}
