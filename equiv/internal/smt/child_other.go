//go:build !linux

package smt

import (
	"os"
	"syscall"
)

// Here the system cannot be asked to kill the child with its parent. An orphan
// ends by itself: its query has a time limit, and then its input is at its end.

func childAttributes() *syscall.SysProcAttr { return nil }

func capMemory(*os.Process) {}

func killWithOffspring(p *os.Process) {
	_ = p.Kill() // it may have ended already
}
