package gen

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/leanovate/gopter"

	"semeq/internal/rewrite"
	"semeq/lang/syntax"
)

// MaxProgramSize is the largest ProgramOptions.Size that has an effect.
const MaxProgramSize = 100_000

// ProgramOptions say which programs to draw. The zero value gives small
// programs over x, y and z, in the whole language.
type ProgramOptions struct {
	Size    int        // about the most statements in a program; 0 means 10
	Vars    []string   // the free variables that may occur; a word that is not a name is ignored
	Without Constructs // what must not occur
}

// Programs generates well-formed programs, as *syntax.Program. From a small
// state, most of them reach few configurations. Shrinking brings in no new
// construct and no new free variable.
func Programs(options ProgramOptions) gopter.Gen {
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(Program(options, params.Rng.Int63(), 0), shrinkProgram)
	}
}

// Program returns the n-th program of a seed, whatever was drawn before.
func Program(options ProgramOptions, seed int64, n int) *syntax.Program {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(n)))
	for {
		// Only a break in a procedure that a loop calls makes a draft ill-formed, and that is rare.
		d, outermost := newDrawer(options, random)
		size := min(max(cmp.Or(options.Size, 10), 1), MaxProgramSize)
		if program, err := rewrite.Program("generated", d.statement(outermost, size-d.IntN(size/2+1))); err == nil {
			return program
		}
	}
}

// Condition returns the n-th condition of a seed, over options.Vars. It has
// exactly one value in every state, and no effect.
func Condition(options ProgramOptions, seed int64, n int) syntax.Cond {
	options.Without |= Division | Amb | Effects
	d, outermost := newDrawer(options, rand.New(rand.NewPCG(uint64(seed), uint64(n))))
	return d.condition(outermost, 2)
}

func (o ProgramOptions) names() []string {
	names := slices.DeleteFunc(slices.Clone(o.Vars), func(name string) bool {
		probe, err := syntax.Parse("", "_ := "+name)
		return err != nil || !slices.Contains(probe.Free, name)
	})
	if len(names) == 0 {
		return []string{"x", "y", "z"}
	}
	return names
}

func shrinkProgram(failing any) gopter.Shrink {
	program := failing.(*syntax.Program)
	candidates, allowed := rewrite.Smaller(program.Body), constructsOf(program)
	isNew := func(name string) bool { return !slices.Contains(program.Free, name) }
	return func() (any, bool) {
		for len(candidates) > 0 {
			smaller, err := rewrite.Program(program.File, candidates[0])
			candidates = candidates[1:]
			if err == nil && constructsOf(smaller)&^allowed == 0 && !slices.ContainsFunc(smaller.Free, isNew) {
				return smaller, true
			}
		}
		return nil, false
	}
}
