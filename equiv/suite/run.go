package suite

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"semeq/internal/inorder"
)

// Options say how to run a batch.
type Options struct {
	Jobs         int // cases at once; 0 means one for each core
	AcceptTested bool
	// Shard and Shards pick every Shards-th case, from the Shard-th, which counts from 1. With 0 Shards, all run.
	Shard, Shards int
	Silent        []string // labels of .aut files
	// Progress, if set, is called from one goroutine at a time with the number of finished cases.
	Progress func(done int)
}

// Run checks the cases, each within its own limits. If ctx ends first, the
// report is partial, and has the cases that had finished.
func Run(ctx context.Context, cases []Case, options Options) (*Report, error) {
	report := &Report{Schema: Schema, AcceptTested: options.AcceptTested, Cases: []Outcome{}}
	if options.Shards != 0 {
		if options.Shard < 1 || options.Shard > options.Shards {
			return nil, fmt.Errorf("there is no shard %d of %d", options.Shard, options.Shards)
		}
		report.Shard = &Shard{Index: options.Shard, Count: options.Shards, Cases: len(cases), Batch: digest(cases, options)}
	}
	type task struct {
		Case
		outcome *Outcome // nil if it was interrupted
	}
	var tasks []*task
	for i, c := range cases {
		if options.Shards == 0 || i%options.Shards == options.Shard-1 {
			tasks = append(tasks, &task{Case: c})
		}
	}
	jobs := max(cmp.Or(options.Jobs, runtime.GOMAXPROCS(0)), 1)
	var mutex sync.Mutex
	done := 0
	inorder.Each(ctx, tasks, jobs, func(ctx context.Context, t *task) {
		t.options.Jobs, t.options.Progress = max(jobs/len(tasks), 1), nil
		if outcome := t.run(ctx, options.Silent); ctx.Err() == nil {
			t.outcome = &outcome
		}
		mutex.Lock()
		defer mutex.Unlock()
		if done++; options.Progress != nil {
			options.Progress(done)
		}
	}, func(*task) bool { return true })
	for _, t := range tasks {
		if t.outcome == nil {
			report.Partial = true
		} else {
			report.Cases = append(report.Cases, *t.outcome)
		}
	}
	return report, nil
}
