package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// addressSpace returns the cap that `ulimit -v` sets, if there is one.
func addressSpace() (bytes int64, capped bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	return int64(limit.Cur), err == nil && limit.Cur < math.MaxInt64
}

// fitAddressSpace prepares for a cap on address space. A binary that was built
// with cgo reserves 64 MiB for each thread's C allocator, which it never uses.
// Only a variable that is read at start turns that off, so it starts again.
func fitAddressSpace() {
	const arenas = "MALLOC_ARENA_MAX"
	if _, capped := addressSpace(); capped && os.Getenv(arenas) == "" {
		if self, err := os.Executable(); err == nil {
			_ = syscall.Exec(self, os.Args, append(os.Environ(), arenas+"=1")) // if it fails, go on with less room
		}
	}
}

// room returns how far the heap can grow. Go's runtime reserves over 1 GiB of address space for itself.
func room() int64 {
	const laterThreads = 96 << 20
	limit, capped := addressSpace()
	if !capped {
		return math.MaxInt64
	}
	var pages int64
	if sizes, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(sizes), &pages) // without it, the cap itself is the best guess
	}
	return max(limit-pages*int64(os.Getpagesize())-laterThreads, 64<<20)
}
