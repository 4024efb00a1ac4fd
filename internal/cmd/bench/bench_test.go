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
		own := result{cost{time: time.Second}, size{states: 3, transitions: 4}}
		b := &bench{
			options: options{runs: 1, patience: 200 * time.Millisecond},
			ctx:     t.Context(), dir: t.TempDir(), progress: io.Discard, own: map[string]result{"strong": own},
		}
		c := comparison{relation: "strong", peers: []reducer{
			{ltsconvert.name, func(_, _, out string) []string { return []string{"sh", "-c", script, out} }},
		}}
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
	(&comparison{relation: "branching", speedUps: []float64{2, 8}, memoryShares: []float64{0.2, 0.6}}).addTargets(&r)
	for _, want := range []string{"| 4.0× | met |", "| 2.0× at least | **missed** |", "| 60% at most | **missed** |"} {
		if got := r.markdown(""); !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}
