//go:build unix

package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// needsSolver is a true pair that only a solver can prove.
var needsSolver = []string{"check", "-e", "s := 0; i := 0; while i < n do (i := i + 1; s := s + i)", "-e", "s := n * (n + 1) / 2", "--assume", "n >= 0", "--observe", "s"}

// withSolver returns the command, with a shell script as the only solver on its PATH. The script notes its process in pids.
func withSolver(t *testing.T, script string, args ...string) (cmd *exec.Cmd, pids string) {
	t.Helper()
	folder := t.TempDir()
	pids = filepath.Join(folder, "pids")
	if script != "" {
		script = "#!/bin/sh\nPATH=/bin:/usr/bin\necho $$ >> '" + pids + "'\n" + script + "\n"
		if err := os.WriteFile(filepath.Join(folder, "z3"), []byte(script), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	cmd = exec.Command("semeq", args...)
	cmd.Env = append(os.Environ(), "PATH="+folder)
	return cmd, pids
}

func exitCodeOf(t *testing.T, err error) int {
	t.Helper()
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		t.Fatalf("the command ended with %v", err)
	}
	return exit.ExitCode()
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("it never happened that " + what)
		}
	}
}

func wantAllGone(t *testing.T, pids string) {
	t.Helper()
	listed, err := os.ReadFile(pids)
	if err != nil {
		t.Fatalf("the solver never ran: %v", err)
	}
	for field := range strings.FieldsSeq(string(listed)) {
		pid, _ := strconv.Atoi(field)
		eventually(t, "the solver's process went", func() bool {
			status, _ := os.ReadFile("/proc/" + field + "/stat")
			return syscall.Kill(pid, 0) != nil || bytes.Contains(status, []byte(") Z "))
		})
	}
}

func TestABrokenSolverProvesNothing(t *testing.T) {
	for name, script := range map[string]string{
		"hangs":            "exec sleep 1000",
		"dies":             "kill -9 $$",
		"prints nonsense":  "exec yes '(banana'",
		"says unsat, dies": "echo unsat; echo '(error \"no\")'; exit 1",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd, pids := withSolver(t, script, append(needsSolver, "--timeout", "4s")...)
			out, err := cmd.Output()
			if exitCodeOf(t, err) != exitUnsettled || !bytes.HasPrefix(out, []byte("tested")) {
				t.Errorf("got %v: %s", err, out)
			}
			wantAllGone(t, pids)
		})
	}
}

func TestAMissingSolver(t *testing.T) {
	cmd, _ := withSolver(t, "", needsSolver...)
	if out, err := cmd.Output(); exitCodeOf(t, err) != exitUnsettled || !bytes.Contains(out, []byte("Installing Z3 may give a proof")) {
		t.Errorf("got %v: %s", err, out)
	}
	cmd, _ = withSolver(t, "", append(needsSolver, "--solver", "cvc5")...)
	if out, err := cmd.CombinedOutput(); exitCodeOf(t, err) != exitBadInput || !bytes.Contains(out, []byte("cvc5")) {
		t.Errorf("got %v: %s", err, out)
	}
}

// interrupted runs a command until its solver has started, and then sends it a signal.
func interrupted(t *testing.T, signal syscall.Signal, args ...string) int {
	t.Helper()
	cmd, pids := withSolver(t, "exec sleep 1000", append(args, "--timeout", "10m")...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	eventually(t, "the solver started", func() bool { listed, _ := os.ReadFile(pids); return len(listed) > 0 })
	if err := cmd.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	code := exitCodeOf(t, cmd.Wait())
	wantAllGone(t, pids)
	return code
}

func written(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantUntouched(t *testing.T, path, text string) {
	t.Helper()
	now, _ := os.ReadFile(path)
	if beside, _ := os.ReadDir(filepath.Dir(path)); string(now) != text || len(beside) != 1 {
		t.Errorf("the file holds %.80q, among %v", now, beside)
	}
}

func TestAnInterruptedCheckLeavesTheOldReport(t *testing.T) {
	report := written(t, "report.json", "good")
	if code := interrupted(t, syscall.SIGINT, append(needsSolver, "-o", report)...); code != exitInterrupted {
		t.Errorf("exit code %d", code)
	}
	wantUntouched(t, report, "good")
}

func TestAnInterruptedBatchWritesWhatIsFinished(t *testing.T) {
	path := written(t, "suite.yaml", "cases:\n  - {name: quick, left: skip, right: skip}\n"+
		"  - {name: slow, left: '"+needsSolver[2]+"', right: '"+needsSolver[4]+"', assume: n >= 0, observe: s}\n")
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		report := filepath.Join(t.TempDir(), "report.json")
		code := interrupted(t, signal, "batch", path, "--jobs", "1", "-o", report)
		text, _ := os.ReadFile(report)
		if code != exitInterrupted || !bytes.Contains(text, []byte(`"partial": true`)) || !bytes.Contains(text, []byte("quick")) || bytes.Contains(text, []byte("slow")) {
			t.Errorf("exit code %d, and the report is %s", code, text)
		}
	}
}

var largeSystem = []string{"lts", "-e", "while i < 100000 do i := i + 1"}

func TestAFullDiskLeavesTheOldFile(t *testing.T) {
	// A limit on the size of files makes a write fail half way, as a full disk does.
	old := written(t, "system.aut", "good")
	out, err := exec.Command("sh", append([]string{"-c", `ulimit -f 8; exec semeq "$@"`, "sh"}, append(largeSystem, "-o", old)...)...).CombinedOutput()
	if exitCodeOf(t, err) != exitBadInput || !bytes.Contains(out, []byte("cannot write")) {
		t.Errorf("got %v: %s", err, out)
	}
	wantUntouched(t, old, "good")
}

func TestAnAnswerThatCannotBeWrittenIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { _ = full.Close() }()
	cmd := exec.Command("semeq", "check", "-e", "skip", "-e", "skip")
	if cmd.Stdout = full; exitCodeOf(t, cmd.Run()) != exitBadInput {
		t.Error("the exit code is a verdict's")
	}
}

func TestAClosedPipeEndsTheCommandQuietly(t *testing.T) {
	read, write, err := os.Pipe()
	if err = errors.Join(err, read.Close()); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = write.Close() }()
	var stderr bytes.Buffer
	cmd := exec.Command("semeq", largeSystem...)
	if cmd.Stdout, cmd.Stderr = write, &stderr; cmd.Run() == nil || stderr.Len() > 0 {
		t.Errorf("it ended with %v: %s", cmd.ProcessState, &stderr)
	}
}
