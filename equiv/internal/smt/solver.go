package smt

import (
	"fmt"
	"os/exec"
	"strconv"
)

// maxMemoryMiB caps one child. Where the system cannot enforce it, only Z3 keeps to it.
const maxMemoryMiB = 1024

// Solver is an installed solver. It is safe to share between goroutines.
type Solver struct {
	dialect
	path string
}

// dialect is what differs between the solvers.
type dialect struct {
	name      string
	arguments []string
	timeLimit string // the option for milliseconds per check-sat
	noLimit   string // its value for no limit
}

var dialects = []dialect{
	{"z3", []string{"-in", "-smt2", "-memory:" + strconv.Itoa(maxMemoryMiB*3/4)}, ":timeout", "4294967295"},
	{"cvc5", []string{"--incremental", "--lang=smt2", "--nl-ext-tplanes"}, ":tlimit-per", "0"},
}

// Find looks on PATH for the solver that choice names: auto, none, z3 or cvc5.
// It returns nil for none, and for auto when there is none. It starts no process.
func Find(choice string) (*Solver, error) {
	for _, d := range dialects {
		if choice != d.name && choice != "auto" {
			continue
		}
		if path, err := exec.LookPath(d.name); err == nil {
			return &Solver{d, path}, nil
		}
		if choice == d.name {
			return nil, fmt.Errorf("the solver %s is not on PATH", choice)
		}
	}
	if choice != "auto" && choice != "none" {
		return nil, fmt.Errorf("unknown solver %q: choose auto, none, z3 or cvc5", choice)
	}
	return nil, nil
}

// Name returns "z3" or "cvc5".
func (s *Solver) Name() string { return s.name }
