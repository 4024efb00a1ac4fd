package smt

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func childAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

func capMemory(p *os.Process) {
	limit := unix.Rlimit{Cur: maxMemoryMiB << 20, Max: maxMemoryMiB << 20}
	_ = unix.Prlimit(p.Pid, unix.RLIMIT_DATA, &limit, nil) // refused where a tighter cap is in force
}

// killWithOffspring kills the whole group, since the solver may be a wrapper script.
func killWithOffspring(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL) // it may have ended already
	_ = p.Kill()                              // or have left its group
}
