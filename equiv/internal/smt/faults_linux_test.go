package smt

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// fake returns a solver that runs the shell commands onCheck at each check-sat,
// answers echo, and leaves its process id in the file "$PID".
func fake(t *testing.T, onCheck string) (*Solver, string) {
	dir := t.TempDir()
	pidFile, path := filepath.Join(dir, "pid"), filepath.Join(dir, "solver.sh")
	script := `PID='` + pidFile + `'; echo $$ > "$PID"
while read -r line; do case "$line" in
  "(check-sat)") ` + onCheck + ` ;;
  "(get-value"*) echo "$VALUES" ;;
  "(echo "*) line=${line#* }; echo "${line%?}" ;;
esac; done`
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	return shell(path), pidFile
}

func shell(script string) *Solver {
	return &Solver{dialect{name: "z3", arguments: []string{script}}, "/bin/sh"}
}

var positive = Lt(zero, IntVar("x"))

func TestFaultsAreNoEvidence(t *testing.T) {
	for _, c := range []struct {
		name, onCheck string
		want          Status
		complaint     string
	}{
		{"honest", `echo unsat`, Unsat, ""},
		{"honest model", `echo sat; VALUES='((v0 (- 3)))'`, Sat, ""},
		{"unknown", `echo unknown`, Unknown, ""},
		{"out of memory", `echo '(error "out of memory")'; exit 101`, Unknown, ""},
		{"dies", `exit 3`, Unknown, "ended"},
		{"dies after unsat", `echo unsat; exit 0`, Unknown, "ended"},
		{"silent", `:`, Unknown, "no answer"},
		{"nonsense", `printf 'un\033sat\n'`, Unknown, `"un\x1bsat"`},
		{"error, then unsat", `echo '(error "unknown ""v0""")'; echo unsat`, Unknown, `unknown \"v0\"`},
		{"unsat, then error", `echo unsat; echo '(error "late")'`, Unknown, "late"},
		{"unsupported, then unsat", `echo unsupported; echo unsat`, Unknown, "no sense"},
		{"floods answers", `yes unsat`, Unknown, "no sense"},
		{"floods one word", `cat /dev/zero`, Unknown, "too long"},
		{"floods brackets", `yes '('`, Unknown, "too deeply"},
		{"bad model", `echo sat; VALUES='((v0 1.5))'`, Unknown, "no sense"},
		{"model of another variable", `echo sat; VALUES='((v1 1))'`, Unknown, "no sense"},
	} {
		t.Run(c.name, func(t *testing.T) {
			solver, _ := fake(t, c.onCheck)
			session := solver.Start()
			defer session.Close()
			answer, err := session.Check(t.Context(), time.Minute, positive)
			if answer.Status != c.want || (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
				t.Errorf("got %v, %v", answer, err)
			}
		})
	}
}

func TestHangIsKilledWithItsOffspringAndRestarted(t *testing.T) {
	solver, pidFile := fake(t, `if [ -e "$PID.sleep" ]; then echo unsat; else sleep 60 & echo $! > "$PID.sleep"; wait; fi`)
	session := solver.Start()
	defer session.Close()
	if answer, err := session.Check(t.Context(), 500*time.Millisecond, positive); answer.Status != Unknown || err != nil {
		t.Fatalf("got %v, %v", answer, err)
	}
	awaitEnd(t, numberIn(t, pidFile))
	awaitEnd(t, numberIn(t, pidFile+".sleep"))
	if answer, err := session.Check(t.Context(), time.Minute, positive); answer.Status != Unsat || err != nil {
		t.Errorf("after the restart got %v, %v", answer, err)
	}
}

func TestCancellationEndsAQueryThatIsNotRead(t *testing.T) {
	session := (&Solver{dialect{arguments: []string{"600"}}, "/bin/sleep"}).Start()
	defer session.Close()
	facts := make([]Bool, 5000) // more than a pipe holds
	for i := range facts {
		facts[i] = Lt(zero, IntVar(strconv.Itoa(i)))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if answer, err := session.Check(ctx, time.Hour, facts...); answer.Status != Unknown || err != nil {
		t.Errorf("got %v, %v", answer, err)
	}
}

func TestChildIsCappedAndDiesWithItsParent(t *testing.T) {
	const variable = "SEMEQ_TEST_SOLVER_SCRIPT"
	if script := os.Getenv(variable); script != "" {
		_, err := shell(script).Start().Check(t.Context(), time.Minute, positive)
		t.Fatalf("the parent was not killed: %v", err)
	}
	solver, pidFile := fake(t, `ulimit -d > "$PID.cap"; exec sleep 60`)
	parent := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	parent.Env = append(os.Environ(), variable+"="+solver.arguments[0])
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	if kib := numberIn(t, pidFile+".cap"); kib > maxMemoryMiB<<10 {
		t.Errorf("the child may use %d KiB", kib)
	}
	if err := parent.Process.Signal(syscall.SIGKILL); err != nil || parent.Wait() == nil {
		t.Fatalf("killing the parent: %v", err)
	}
	awaitEnd(t, numberIn(t, pidFile))
}

func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > 20*time.Second {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

// numberIn waits for a number to be written to a file.
func numberIn(t *testing.T, file string) (n int) {
	await(t, "a number in "+file, func() bool {
		text, _ := os.ReadFile(file)
		n, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return n > 0
	})
	return n
}

func awaitEnd(t *testing.T, pid int) {
	await(t, "the child to end", func() bool {
		status, err := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
		return err != nil || strings.Contains(string(status), ") Z ")
	})
}

func TestFind(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	check := func(choice, want string) {
		t.Helper()
		got := "nothing"
		if solver, err := Find(choice); err != nil {
			got = err.Error()
		} else if solver != nil {
			got = solver.Name()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("Find(%q) gave %q, want %q", choice, got, want)
		}
	}
	check("auto", "nothing")
	check("z3", "the solver z3 is not on PATH")
	check("yices", "unknown solver")
	for _, name := range []string{"cvc5", "z3"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o700); err != nil {
			t.Fatal(err)
		}
		check("auto", name)
	}
	check("cvc5", "cvc5")
	check("none", "nothing")
}
