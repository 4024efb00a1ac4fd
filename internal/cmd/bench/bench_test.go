package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for the benchmark's own child.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == prepareCommand {
		main()
		return
	}
	os.Exit(m.Run())
}

func TestSmallRunFillsItsPage(t *testing.T) {
	if testing.Short() {
		t.Skip("this builds semeq")
	}
	page := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(page, []byte("# Method\n\n## Results\n\nstale\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	args := []string{"-states", "300", "-counters", "2", "-rounds", "1000", "-runs", "1", "-into", page, "../../../examples/buffer.aut"}
	if err := run(t.Context(), args, &printed, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| buffer | 4 | 3 | ", "| ladder | 300 | 151 | ", "| chain | 29 to 299 | ", "| 2 counters | 6,336 | ", "| 2,001 | "} {
		if !strings.Contains(printed.String(), want) {
			t.Errorf("%q is not in:\n%s", want, printed.String())
		}
	}
	if got, _ := os.ReadFile(page); string(got) != "# Method\n\n## Results\n\n"+printed.String() {
		t.Errorf("the page is:\n%s", got)
	}
}

// standIn is a shell script that passes for ltsconvert, and writes to $0.
func standIn(script string) reducer {
	return reducer{ltsconvert.name, func(_, _, out string) []string { return []string{"sh", "-c", script, out} }}
}

func TestPeersThatDoNotAgree(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in peers are shell commands")
	}
	for script, want := range map[string]string{
		`echo 'des (0, 4, 3)' > "$0"`: "×",
		`echo 'des (0,4,2)' > "$0"`:   "quotients of toy differ",
		`echo 'des (0,5,3)' > "$0"`:   "quotients of toy differ",
		`true`:                        "failed",
		`exec sleep 60`:               "no answer in 2 s",
	} {
		b := &bench{
			options: options{runs: 1, patience: 200 * time.Millisecond},
			ctx:     t.Context(), dir: t.TempDir(), progress: io.Discard, own: standIn(`echo 'des (0,4,3)' > "$0"`),
		}
		c := comparison{relation: "strong", peers: []reducer{standIn(script)}}
		var got string
		if _, err := b.compare(&c, input{name: "toy"}); err != nil {
			got = err.Error()
		} else {
			got = strings.Join(c.rows[0], " ")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", script, got, want)
		}
	}
}

func TestMissedTargetsAreStated(t *testing.T) {
	var r report
	c := comparison{relation: "branching"}
	c.record(input{name: "fibonacci", generated: true}, cost{time: 1, memory: 6}, cost{time: 2, memory: 10})
	c.record(input{name: "onebit"}, cost{time: 1, memory: 9}, cost{time: 8, memory: 10})
	c.addTargets(&r)
	for _, want := range []string{"| 4.0× | met |", "| 0.8× that at least | **missed** |", "| 60% at most | **missed** |"} {
		if got := r.markdown(""); !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}
