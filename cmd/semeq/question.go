package main

import (
	"time"

	"github.com/spf13/cobra"

	"semeq/equiv"
)

// questionFlags are what check asks of a pair. law, batch and classes take them too.
type questionFlags struct {
	*runFlags
	view                     viewFlags
	assume                   *textFlag
	relation, solver, accept string
	refines                  bool
	tests, jobs              int
	seed                     int64
}

const allRelations = "all"

func addQuestionFlags(cmd *cobra.Command, moreRelations ...string) *questionFlags {
	f := &questionFlags{runFlags: addRunFlags(cmd, equiv.DefaultTimeout), relation: string(equiv.Weak), solver: "auto"}
	var relations []string
	for _, r := range equiv.Relations() {
		relations = append(relations, string(r))
	}
	addChoiceFlag(cmd, &f.relation, "relation", "the `RELATION`", append(relations, moreRelations...)...)
	cmd.Flags().BoolVar(&f.refines, "refines", false, "ask only whether right allows all that left does")
	f.view = viewFlags{addStateFlag(cmd), addObserveFlag(cmd), addWatchFlag(cmd)}
	f.assume = addTextFlag(cmd, "assume", "consider only the initial states where `COND` holds")
	addCountFlag(cmd, &f.tests, "tests", "try `N` initial states (default up to 1000, by their cost)")
	cmd.Flags().Int64Var(&f.seed, "seed", 0, "the seed `N` of the random states")
	addChoiceFlag(cmd, &f.solver, "solver", "the SMT `SOLVER`", "auto", "none", "z3", "cvc5")
	addChoiceFlag(cmd, &f.accept, "accept", "also exit 0 on this `VERDICT`", string(equiv.Tested))
	addCountFlag(cmd, &f.jobs, "jobs", "work on `N` cores (default all)")
	return f
}

func (f *questionFlags) options() (o equiv.Options, err error) {
	run := f.runFlags.options()
	o = equiv.Options{
		Relation: equiv.Relation(f.relation), Refines: f.refines, Fine: run.Fine, Limits: run.Limits,
		Tests: f.tests, Seed: f.seed, Solver: f.solver, Jobs: f.jobs, Timeout: f.timeout,
	}
	if o.State, o.Observe, o.Watch, err = f.view.parse(); err != nil {
		return o, err
	}
	o.Assume, err = f.assume.condition()
	return o, err
}

// timeLeft returns what reading the input since start has left of a timeout, and at least a moment.
func timeLeft(timeout time.Duration, start time.Time) time.Duration {
	return max(timeout-time.Since(start), time.Millisecond)
}

func (f *questionFlags) exitCode(v equiv.Verdict) int {
	switch {
	case v == equiv.Equivalent, string(v) == f.accept:
		return exitOK
	case v == equiv.Different:
		return exitDifferent
	}
	return exitUnsettled
}
