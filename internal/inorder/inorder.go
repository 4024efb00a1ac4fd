// Package inorder does work in parallel and takes the results in order, so that
// what comes of it does not depend on the number of cores.
package inorder

import (
	"context"
	"sync"
	"sync/atomic"
)

// Each calls work on the items, on up to workers goroutines, and use on each
// finished item in the items' order, on one goroutine at a time. Once use returns
// false, the work under way is cancelled and its items are never used. Once ctx
// ends, no more work starts. Each returns when no work is running.
func Each[T any](ctx context.Context, items []T, workers int, work func(context.Context, T), use func(T) bool) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var (
		taken   atomic.Int64
		mutex   sync.Mutex
		done    = make([]bool, len(items))
		next    int // to be used
		running sync.WaitGroup
	)
	finish := func(i int) {
		mutex.Lock()
		defer mutex.Unlock()
		for done[i] = true; next < len(items) && done[next]; next++ {
			if !use(items[next]) {
				next = len(items)
				cancel()
			}
		}
	}
	worker := func() {
		for ctx.Err() == nil {
			i := int(taken.Add(1)) - 1
			if i >= len(items) {
				return
			}
			work(ctx, items[i])
			finish(i)
		}
	}
	for range min(workers, len(items)) - 1 {
		running.Go(worker)
	}
	worker()
	running.Wait()
}
