package main

import (
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progress shows long work on a terminal. Work that ends soon shows nothing.
type progress struct {
	count atomic.Int64
	// stop clears the bar. It must be called before anything else is printed, and may be called again.
	stop func()
}

// startProgress starts a bar that counts up to total, or a spinner if total is -1.
func (a *app) startProgress(doing string, total int) *progress {
	const delay, interval = 400 * time.Millisecond, 100 * time.Millisecond
	p := &progress{stop: func() {}}
	if terminalWidth(a.stderr) == 0 || os.Getenv("TERM") == "dumb" {
		return p
	}
	done := make(chan struct{})
	var running sync.WaitGroup
	p.stop = sync.OnceFunc(func() { close(done); running.Wait() })
	running.Go(func() {
		var bar *progressbar.ProgressBar
		for wait := delay; ; wait = interval {
			select {
			case <-done:
				if bar != nil {
					_ = bar.Clear()
				}
				return
			case <-time.After(wait):
			}
			if bar == nil {
				bar = a.newBar(doing, total, p.count.Load() > 0)
			}
			_ = bar.Set64(p.count.Load()) // a bar that cannot be drawn is no reason to stop
		}
	})
	return p
}

func (a *app) newBar(doing string, total int, counts bool) *progressbar.ProgressBar {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(a.stderr), progressbar.OptionSetDescription(doing), progressbar.OptionSetWidth(24),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true),
	}
	if counts || total > 0 {
		options = append(options, progressbar.OptionShowCount())
	}
	return progressbar.NewOptions(total, options...)
}

func (p *progress) set(count int) { p.count.Store(int64(count)) }
