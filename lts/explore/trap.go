package explore

import (
	"slices"

	"semeq/internal/eval"
	"semeq/lang/syntax"
)

// Trap is a closed recurrent set, which the caller has proved: whenever the only
// thread is about to decide Stmt and Cond holds, every run from there goes on
// for ever, without blocking and without changing a watched variable.
type Trap struct {
	// Stmt is a *syntax.While or *syntax.Repeat whose test has no `do`, or a *syntax.Call.
	Stmt syntax.Stmt
	// Cond reads only variables that are in scope at Stmt, and that Stmt or a procedure it calls mentions.
	Cond syntax.Cond
}

func trapsByStmt(traps []Trap) map[syntax.Stmt][]syntax.Cond {
	conds := map[syntax.Stmt][]syntax.Cond{}
	for _, trap := range traps {
		conds[trap.Stmt] = append(conds[trap.Stmt], trap.Cond)
	}
	return conds
}

// anyHolds reports whether one of the conditions is surely true.
func anyHolds(meter *eval.Meter, conds []syntax.Cond, read eval.Reader) bool {
	return slices.ContainsFunc(conds, func(cond syntax.Cond) bool {
		truths, err := meter.Truths(cond, read)
		return err == nil && truths == eval.Truths{True: true}
	})
}
