// Package instances fills the metavariables of a law with programs.
package instances

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"semeq/gen"
	"semeq/internal/rewrite"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Schema is the two sides of a law.
type Schema struct {
	sides                  [2]*syntax.Program
	statements, conditions []string // metavariables
	vars                   []string // that fillings use
	seed                   int64
}

// Filling says what stands for each metavariable.
type Filling map[string]syntax.Node

// NewSchema prepares a law. Fillings use the law's own variables, local ones too, those in also, and one or two more.
func NewSchema(left, right *syntax.Program, also []string, seed int64) (*Schema, error) {
	if left == nil || right == nil {
		return nil, errors.New("a side of the law is nil")
	}
	s := &Schema{sides: [2]*syntax.Program{left, right}, vars: slices.Concat(left.Free, right.Free, also), seed: seed}
	s.statements, s.conditions = rewrite.Metavariables(left.Body, right.Body)
	for _, side := range s.sides {
		syntax.Walk(side.Body, func(n syntax.Node) bool {
			if decl, ok := n.(*syntax.VarDecl); ok {
				s.vars = append(s.vars, decl.Name)
			}
			return true
		})
	}
	for _, name := range s.statements {
		if slices.Contains(s.conditions, name) {
			return nil, fmt.Errorf("%s stands for a statement in one place and for a condition in another", name)
		}
	}
	slices.Sort(s.vars)
	s.vars = slices.Compact(s.vars)
	for n, own := 0, len(s.vars); len(s.vars) < max(own+1, 2); n++ {
		name := string("xyz"[n%3]) + strings.Repeat("'", n/3)
		if !slices.Contains(slices.Concat(s.vars, s.statements, s.conditions), name) {
			s.vars = append(s.vars, name)
		}
	}
	return s, nil
}

// Closed reports whether the law has no metavariable.
func (s *Schema) Closed() bool { return len(s.statements)+len(s.conditions) == 0 }

// Vars returns the variables that an instance may have.
func (s *Schema) Vars() []string { return s.vars }

// The plain fillings, over two variables A and B. Most false laws fail on them.
var (
	plainStatements = []string{
		"skip", "A := 0", "A := 1", "B := 1", "A := B", "abort", "A := 0 or A := 1", "B := 0 or B := 1", "A := (A + 1) % 3", "A := 1 - A",
		"A := 1; A := 0", "B := A; A := 1", "while true do skip", "skip or abort", "A := 0 amb 1", "A := 1 / A", "while A = 0 do (skip or A := 1)",
		"A := 1 || A := 0", "skip or (while true do skip)",
	}
	plainConditions = []string{"true", "false", "A = 0", "A = 1", "A < 2", "A = B", "B != 0"}
)

// Filling returns the n-th filling. The first ones are plain, and later ones
// larger. No filling lets a variable grow, so its systems are finite.
func (s *Schema) Filling(n int) Filling {
	const plainOnly = 40
	random, filling := rand.New(rand.NewPCG(uint64(s.seed), uint64(n))), Filling{}
	options := gen.ProgramOptions{Size: 2 + random.IntN(4), Vars: s.vars, Without: gen.Stop | gen.Recursion | gen.HugeNumbers}
	plain := func(texts []string) string {
		order := random.Perm(len(s.vars))
		return strings.NewReplacer("A", s.vars[order[0]], "B", s.vars[order[1]]).Replace(texts[random.IntN(len(texts))])
	}
	for _, name := range s.statements {
		filling[name] = bounded(gen.Program(options, random.Int64(), 0).Body)
		if program, err := syntax.Parse("", plain(plainStatements)); err == nil && (n < plainOnly || random.IntN(3) > 0) {
			filling[name] = program.Body
		}
	}
	for _, name := range s.conditions {
		filling[name] = gen.Condition(options, random.Int64(), 0)
		if cond, err := syntax.ParseCondition("", plain(plainConditions)); err == nil && (n < plainOnly || random.IntN(2) > 0) {
			filling[name] = cond
		}
	}
	return filling
}

// bounded takes the result of each arithmetic assignment modulo 4.
func bounded(n syntax.Node) syntax.Node {
	return rewrite.Replace(n, func(n syntax.Node) syntax.Node {
		assign, ok := n.(*syntax.Assign)
		if !ok {
			return nil
		}
		switch e := assign.Value.(type) {
		case *syntax.Num, *syntax.Ref:
			return n
		default:
			return &syntax.Assign{Target: assign.Target, Value: &syntax.Binary{Op: syntax.Rem, X: bounded(e).(syntax.Expr), Y: &syntax.Num{Value: value.Of(4)}}}
		}
	})
}

// Instance returns the two programs that a filling makes, and whether they are well-formed.
func (s *Schema) Instance(filling Filling) (left, right *syntax.Program, ok bool) {
	var programs [2]*syntax.Program
	for i, side := range s.sides {
		var err error
		if programs[i], err = rewrite.Program(side.File, rewrite.Replace(side.Body, filling.of)); err != nil {
			return nil, nil, false
		}
	}
	return programs[0], programs[1], true
}

func (f Filling) of(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case *syntax.MetaStmt:
		return f[n.Name]
	case *syntax.MetaCond:
		return f[n.Name]
	}
	return nil
}

// Smaller yields the fillings that one simplification makes of a filling.
func (s *Schema) Smaller(filling Filling) iter.Seq[Filling] {
	return func(yield func(Filling) bool) {
		for _, name := range slices.Concat(s.statements, s.conditions) {
			for _, node := range rewrite.Smaller(filling[name]) {
				smaller := maps.Clone(filling)
				if smaller[name] = node; inRange(node) && !yield(smaller) {
					return
				}
			}
		}
	}
}

// inRange reports whether a metavariable may stand for n: shrinking must not
// strip the loop from around a break, nor the block from around a call.
func inRange(n syntax.Node) bool {
	if _, isStatement := n.(syntax.Stmt); !isStatement {
		return true
	}
	program, err := rewrite.Program("", n)
	leaves := err != nil
	if !leaves {
		syntax.Walk(program.Body, func(n syntax.Node) bool {
			if b, ok := n.(*syntax.Break); ok && b.Loop == nil {
				leaves = true
			}
			return true
		})
	}
	return !leaves
}

// Texts returns each metavariable's program as text.
func (f Filling) Texts() map[string]string {
	texts := map[string]string{}
	for name, node := range f {
		texts[name] = syntax.String(node)
	}
	return texts
}
