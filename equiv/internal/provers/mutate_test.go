package provers

import (
	"math/rand/v2"
	"strings"

	"semeq/internal/rewrite"
	"semeq/lang/syntax"
)

// The mutations are near misses as often as true laws, since those are what a prover could get wrong.
// In a pattern, $ is the old node, ① and ② are its parts, and ? is its test.
var mutations = map[string][]string{
	"statement": {
		"($); skip", "skip; ($)", "($) or ($)", "($) or abort", "($) || skip", "skip", "abort", "($); ($)", "($); abort", "($) or skip",
		"if x < y then ($) else ($)", "if 1 / x = 0 then ($) else ($)", "x := x; ($)", "($); y := y + 1; y := y - 1",
		"begin var t := x; ($) end", "begin proc fresh is ($); call fresh end", "($) or (while true do skip)", "repeat ($) until true",
		"($); stop", "while x = 1 do x := x; ($)", "while x > 0 do x := x + 1; ($)",
	},
	"pair": {"(②); (①)", "(①) || (②)", "(②) or (①)", "((①); (②)) or ((②); (①))", "(①) or ((①) or (②))", "(①); (②)", "①"},
	"if":   {"if not (?) then (②) else (①)", "if ? then (②) else (①)", "if ? then (if ? then (①) else abort) else (②)", "(①) or (②)"},
	"while": {
		"if ? then ((①); ($))", "if ? then repeat ① until not (?)", "repeat ① until not (?)", "($); ($)", "while ? do ($)",
		"while ? do ((①); if ? then (①))", "while ? do ((①); (①))", "while true do if ? then (①) else break", "if ? then (①)",
		"begin proc loop is if ? then ((①); call loop); call loop end", "if x > 0 then ($) else ($)", "while ? do ((①) or skip)",
	},
	"expression": {"($) + 0", "($) + 1", "($) * 1", "0 - (0 - ($))", "($) * 2 / 2", "($) / 2 * 2", "($) / 2 * 2 + ($) % 2", "($) + 0 * (1 / y)", "($) amb ($)", "x", "($) * y / y"},
	"operands":   {"(②) + (①)", "(②) * (①)", "(①) - (②)", "(①) / (②)", "(①) % (②)", "(②) amb (①)"},
	"condition":  {"not not ($)", "not ($)", "($) and true", "($) && ($)", "($) or x = 2", "($) and x != -1", "true"},
	"comparison": {"(②) > (①)", "(②) >= (①)", "(①) < (②) + 1", "(①) - (②) != 0", "(②) = (①)", "(①) + 1 <= (②)"},
}

// mutate returns program with one node changed, or program itself if the change breaks a rule of scope.
func mutate(random *rand.Rand, program *syntax.Program) *syntax.Program {
	var nodes []syntax.Node
	syntax.Walk(program.Body, func(n syntax.Node) bool {
		switch n.(type) {
		case *syntax.While, *syntax.Seq:
			nodes = append(nodes, n, n, n, n)
		case syntax.Stmt:
			nodes = append(nodes, n, n)
		case *syntax.Binary, *syntax.Num, syntax.Cond:
			nodes = append(nodes, n)
		}
		return true
	})
	old := nodes[random.IntN(len(nodes))]
	text := "(" + mutant(random, old) + ")"
	changed, err := syntax.ParseSchema("mutant", syntax.String(rewrite.Replace(program.Body, func(n syntax.Node) syntax.Node {
		if n != old {
			return nil
		}
		switch n.(type) { // names are printed as they are
		case syntax.Stmt:
			return &syntax.MetaStmt{Name: text}
		case syntax.Cond:
			return &syntax.MetaCond{Name: text}
		}
		return &syntax.Ref{Name: text}
	})))
	if err != nil {
		return program
	}
	return changed
}

func mutant(random *rand.Rand, old syntax.Node) string {
	kinds := []string{"expression"}
	first, second, test := old, old, old
	switch old.(type) {
	case syntax.Stmt:
		kinds[0] = "statement"
	case syntax.Cond:
		kinds[0] = "condition"
	}
	switch n := old.(type) {
	case *syntax.Seq:
		kinds, first, second = append(kinds, "pair"), n.List[0], n.List[1]
		if len(n.List) > 2 {
			second = &syntax.Seq{List: n.List[1:]}
		}
	case *syntax.Choice:
		kinds, first, second = append(kinds, "pair"), n.Left, n.Right
	case *syntax.Par:
		kinds, first, second = append(kinds, "pair"), n.Left, n.Right
	case *syntax.If:
		kinds, first, second, test = append(kinds, "if"), n.Then, n.Else, n.Cond
	case *syntax.While:
		kinds, first, test = append(kinds, "while", "while"), n.Body, n.Cond
	case *syntax.Binary:
		kinds, first, second = append(kinds, "operands"), n.X, n.Y
	case *syntax.Compare:
		kinds, first, second = append(kinds, "comparison"), n.X, n.Y
	}
	pattern := pick(random, mutations[pick(random, kinds)])
	return strings.NewReplacer("$", syntax.String(old), "①", syntax.String(first), "②", syntax.String(second), "?", syntax.String(test)).Replace(pattern)
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }
