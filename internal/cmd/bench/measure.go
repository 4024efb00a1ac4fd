package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// enoughTime is the time after which a command is not run again.
const enoughTime = 3 * time.Second

// cost is what the fastest run of a command took.
type cost struct {
	time   time.Duration
	memory int64 // the peak, in bytes; 0 where the system does not tell it
	output string
}

func (c cost) String() string {
	if c.memory == 0 {
		return fmt.Sprintf("%.2f s", c.time.Seconds())
	}
	return fmt.Sprintf("%.2f s, %d MiB", c.time.Seconds(), c.memory>>20)
}

// speedUp says how many times as fast as a peer c is.
func (c cost) speedUp(peer cost) float64 { return peer.time.Seconds() / c.time.Seconds() }

// memoryShare is NaN if memory is not known.
func (c cost) memoryShare(peer cost) float64 { return float64(c.memory) / float64(peer.memory) }

// measure runs a command a few times. If a run passes the limit, the error is context.DeadlineExceeded.
func (b *bench) measure(limit time.Duration, command ...string) (best cost, err error) {
	_, _ = fmt.Fprintln(b.progress, strings.ReplaceAll(strings.Join(command, " "), b.dir+string(filepath.Separator), ""))
	for run, spent := 0, time.Duration(0); run < b.runs && spent < enoughTime; run++ {
		ctx, cancel := context.WithTimeout(b.ctx, limit)
		c, err := execute(ctx, b.dir, command)
		if cancel(); err != nil {
			return cost{}, err
		}
		if spent += c.time; run == 0 || c.time < best.time {
			best = c
		}
	}
	return best, nil
}

// limit is the time that a command may take if it is expected to answer.
func (b *bench) limit() time.Duration { return 10 * b.patience }

// output runs a command once, in the given directory or else in the current one.
func (b *bench) output(dir string, command ...string) (string, error) {
	c, err := execute(b.ctx, dir, command)
	return c.output, err
}

func execute(ctx context.Context, dir string, command []string) (cost, error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	start := time.Now()
	output, err := cmd.CombinedOutput()
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), errors.Join(ctx.Err(), err), output)
	}
	return cost{time.Since(start), peakMemory(cmd.ProcessState), string(output)}, nil
}
