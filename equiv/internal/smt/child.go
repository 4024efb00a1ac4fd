package smt

import (
	"io"
	"os/exec"
	"runtime"
	"sync"
)

// child is a running solver. Killing it also ends any read or write in progress.
type child struct {
	in      io.Writer
	replies *replyReader
	kill    func() // may be called often, from any goroutine
	gone    chan struct{}
}

func startChild(s *Solver) (*child, error) {
	cmd := exec.Command(s.path, s.arguments...)
	cmd.SysProcAttr = childAttributes()
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		_ = in.Close() // nothing was written
		return nil, err
	}
	doomed, started := make(chan struct{}), make(chan error)
	c := &child{in: in, replies: newReplyReader(out), kill: sync.OnceFunc(func() { close(doomed) }), gone: make(chan struct{})}
	go func() {
		defer close(c.gone)
		// Linux ties the child's life to the thread that started it, so that thread must stay.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		if err == nil {
			capMemory(cmd.Process)
		}
		if started <- err; err == nil {
			<-doomed
			killWithOffspring(cmd.Process)
			_ = cmd.Wait() // closes the pipes; the status only says that it was killed
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return c, nil
}
