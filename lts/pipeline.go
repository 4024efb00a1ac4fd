package lts

import (
	"context"
	"runtime"
	"sync"
)

// pipeline passes jobs through three stages. Begin and finish run on the
// caller's goroutine, in the order of the jobs; work runs on all cores. Begin
// reports whether more jobs follow. A finished job's memory is used again, and
// nothing is still running when pipeline returns.
func pipeline[Job any](ctx context.Context, begin func(*Job) (more bool), work func(*Job), finish func(*Job) error) error {
	type slot struct {
		job     Job
		working sync.WaitGroup
	}
	slots := make([]slot, min(2*runtime.GOMAXPROCS(0)+2, 32))
	defer func() {
		for i := range slots {
			slots[i].working.Wait()
		}
	}()
	for begun, finished, more := 0, 0, true; more || finished < begun; {
		if err := ctx.Err(); err != nil {
			return err
		}
		if more && begun-finished < len(slots) {
			s := &slots[begun%len(slots)]
			more = begin(&s.job)
			s.working.Go(func() { work(&s.job) })
			begun++
			continue
		}
		s := &slots[finished%len(slots)]
		s.working.Wait()
		if err := finish(&s.job); err != nil {
			return err
		}
		finished++
	}
	return nil
}
