package gen

import (
	"fmt"
	"slices"
	"strings"

	"semeq/internal/suggest"
	"semeq/lang/syntax"
)

// Constructs is a set of parts of the language. Assignment, skip, sequence, if,
// and arithmetic without division are in every language.
type Constructs uint16

// The constructs, in the order of ConstructNames.
const (
	Loops       Constructs = 1 << iota // while and repeat
	Choice                             // S or S
	Parallel                           // S || S
	Abort                              // abort
	Division                           // / and %
	Amb                                // e amb e
	Locals                             // var
	Procedures                         // proc and call
	Recursion                          // a procedure that can reach itself
	Stop                               // stop, and break outside any loop
	Break                              // break
	Effects                            // do … result
	HugeNumbers                        // constants of 31 bits or more
)

// Sets that are often left out.
const (
	Nondeterminism = Choice | Parallel | Amb
	Blocking       = Abort | Division
	Divergence     = Loops | Recursion
	// Extensions is all but While with or, abort and ||.
	Extensions = Amb | Locals | Procedures | Recursion | Stop | Break | Effects
	// AllConstructs is the whole language.
	AllConstructs = HugeNumbers<<1 - 1
)

// ConstructNames returns the words that ParseConstructs reads.
func ConstructNames() []string {
	return []string{"loops", "or", "par", "abort", "division", "amb", "var", "proc", "recursion", "stop", "break", "result", "huge"}
}

// ParseConstructs returns the set of the constructs with the given names.
func ParseConstructs(names []string) (Constructs, error) {
	var set Constructs
	known := ConstructNames()
	for _, name := range names {
		i := slices.Index(known, strings.ToLower(strings.TrimSpace(name)))
		if i < 0 {
			if near := suggest.Nearest(name, known); near != "" {
				return 0, fmt.Errorf("unknown construct %q: did you mean %s?", name, near)
			}
			return 0, fmt.Errorf("unknown construct %q: choose from %s", name, strings.Join(known, ", "))
		}
		set |= 1 << i
	}
	return set, nil
}

func constructsOf(program *syntax.Program) Constructs {
	var set Constructs
	syntax.Walk(program.Body, func(n syntax.Node) bool {
		set |= constructOf(n)
		return true
	})
	return set
}

func constructOf(n syntax.Node) Constructs {
	when := func(holds bool, c Constructs) Constructs {
		if holds {
			return c
		}
		return 0
	}
	switch n := n.(type) {
	case *syntax.While, *syntax.Repeat:
		return Loops
	case *syntax.Choice:
		return Choice
	case *syntax.Par:
		return Parallel
	case *syntax.Abort:
		return Abort
	case *syntax.Binary:
		return when(n.Op == syntax.Amb, Amb) | when(n.Op == syntax.Quo || n.Op == syntax.Rem, Division)
	case *syntax.VarDecl:
		return Locals
	case *syntax.ProcDecl:
		return Procedures | when(reaches(n, n, map[*syntax.ProcDecl]bool{}), Recursion)
	case *syntax.Stop:
		return Stop
	case *syntax.Break:
		return Break | when(n.Loop == nil, Stop)
	case *syntax.Do:
		return Effects
	case *syntax.Num:
		return when(n.Value.BitLen() >= 31, HugeNumbers)
	}
	return 0
}

// reaches reports whether a chain of calls leads from one procedure's text to another procedure.
func reaches(from, to *syntax.ProcDecl, seen map[*syntax.ProcDecl]bool) (found bool) {
	seen[from] = true
	syntax.Walk(from.Body, func(n syntax.Node) bool {
		if call, ok := n.(*syntax.Call); ok {
			found = found || call.Proc == to || !seen[call.Proc] && reaches(call.Proc, to, seen)
		}
		return !found
	})
	return found
}
