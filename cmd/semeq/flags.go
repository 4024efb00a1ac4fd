package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"semeq/internal/suggest"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// parsedFlag is a flag that is checked as it is read.
type parsedFlag struct {
	text string
	set  func(string) error
}

func (f *parsedFlag) Set(text string) error { f.text = text; return f.set(text) }
func (f *parsedFlag) String() string        { return f.text }
func (f *parsedFlag) Type() string          { return "string" }

// addChoiceFlag adds a flag that takes one of a few words. Its default is *to.
func addChoiceFlag(cmd *cobra.Command, to *string, name, usage string, choices ...string) {
	cmd.Flags().Var(&parsedFlag{*to, func(text string) error {
		if *to = text; !slices.Contains(choices, text) {
			return fmt.Errorf("no such %s%s Choose %s", name, suggest.Question(suggest.Relation(text), choices), words.List(choices, "or"))
		}
		return nil
	}}, name, usage+": "+words.List(choices, "or"))
	// The only error is a flag that was registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// addCountFlag adds a flag that takes a positive number. Its default is *to.
func addCountFlag[N int | int64](cmd *cobra.Command, to *N, name, usage string) {
	f := &parsedFlag{set: func(text string) error {
		n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(text), 10, 64)
		if *to = N(min(n, math.MaxInt64>>21)); err != nil || n <= 0 { // with room to count in bytes
			return errors.New("it takes a whole number above 0")
		}
		return nil
	}}
	if *to > 0 {
		f.text = strconv.FormatInt(int64(*to), 10)
	}
	cmd.Flags().Var(f, name, usage)
}

// runFlags say how programs run and how far. Every command that runs one has them.
type runFlags struct {
	steps     string
	timeout   time.Duration
	limits    semantics.Limits
	mebibytes int64
}

// addRunFlags adds the flags. A timeout of 0 means none.
func addRunFlags(cmd *cobra.Command, timeout time.Duration) *runFlags {
	f := &runFlags{steps: "atomic", limits: semantics.Limits{}.OrDefaults()}
	f.mebibytes = f.limits.Memory >> 20
	addChoiceFlag(cmd, &f.steps, "steps", "the `SIZE` of a step, where fine makes each read a step", "atomic", "fine")
	addTimeoutFlag(cmd, &f.timeout, timeout)
	addCountFlag(cmd, &f.limits.States, "max-states", "keep at most `N` configurations of one program")
	addCountFlag(cmd, &f.limits.Steps, "max-steps", "take at most `N` steps from one initial state")
	addCountFlag(cmd, &f.mebibytes, "max-memory", "keep about this many `MiB` of configurations at most")
	addCountFlag(cmd, &f.limits.IntBits, "max-bits", "allow integers of at most `N` bits")
	addCountFlag(cmd, &f.limits.Threads, "max-threads", "allow at most `N` parallel threads")
	return f
}

func addTimeoutFlag(cmd *cobra.Command, to *time.Duration, byDefault time.Duration) {
	f := &parsedFlag{set: func(text string) (err error) {
		if _, bare := strconv.ParseFloat(text, 64); bare == nil {
			text += "s"
		}
		if *to, err = time.ParseDuration(text); err != nil || *to <= 0 {
			return errors.New("it takes a time above 0, such as 500ms, 30s or 5m")
		}
		return nil
	}}
	if *to = byDefault; byDefault > 0 {
		f.text = byDefault.String()
	}
	cmd.Flags().Var(f, "timeout", "give up after this `TIME`")
}

// options returns what the flags say, and prepares the collector for one run at a time.
func (f *runFlags) options() semantics.Options {
	f.expectRuns(1)
	return semantics.Options{Fine: f.steps == "fine", Limits: f.limits}
}

var roomAtStart = sync.OnceValue(room)

// expectRuns returns the memory for each of some runs at once: what the flag says, or less if the process
// has no room for that. It has the collector work harder before the process grows past their sum.
func (f *runFlags) expectRuns(count int) (each int64) {
	const overhead = 192 << 20
	runs, usable := int64(min(count, 1<<10)), roomAtStart()/3*2 // the heap has gaps
	f.limits.Memory = min(f.mebibytes<<20, usable/2/runs, 1<<40)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(min(f.limits.Memory*runs+overhead, usable))
	}
	return f.limits.Memory
}

// expectGarbage trades memory, within the limit that expectRuns set, for fewer collections.
// The provers and the reference semantics allocate much and keep little.
func expectGarbage() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
}

func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, timeout)
}

// textFlag is a flag in the language's own syntax. It may be given more than once.
type textFlag struct {
	name  string
	parts []string
}

func addTextFlag(cmd *cobra.Command, name, usage string) *textFlag {
	f := &textFlag{name: "--" + name}
	cmd.Flags().StringArrayVar(&f.parts, name, nil, usage)
	return f
}

// names returns the variables that the flag lists, or nil if it was not given.
func (f *textFlag) names() ([]string, error) {
	if f.parts == nil {
		return nil, nil
	}
	return syntax.ParseNames(f.name, strings.Join(f.parts, ","))
}

// state returns the state that the flag gives, or nil if it was not given.
func (f *textFlag) state() (value.State, error) {
	if f.parts == nil {
		return nil, nil
	}
	return syntax.ParseState(f.name, strings.Join(f.parts, ","))
}

// condition returns the conjunction of the flag's conditions, or nil if it was not given.
func (f *textFlag) condition() (syntax.Cond, error) {
	switch len(f.parts) {
	case 0:
		return nil, nil
	case 1:
		return syntax.ParseCondition(f.name, f.parts[0])
	}
	return syntax.ParseCondition(f.name, "("+strings.Join(f.parts, ") && (")+")")
}
