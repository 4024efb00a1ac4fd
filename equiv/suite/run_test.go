package suite

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"semeq/equiv"
	"semeq/equiv/internal/smt/smttest"
	"semeq/gen"
)

func runFile(t *testing.T, path, solver string) *Report {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	cases, err := Parse(path, data, equiv.Options{Solver: solver, Timeout: 3 * equiv.DefaultTimeout}) // so that a busy machine changes no answer
	if err != nil {
		t.Fatal(err)
	}
	report, err := Run(t.Context(), cases, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func wantAllPassed(t *testing.T, report *Report) {
	t.Helper()
	for _, o := range report.Cases {
		if report.StatusOf(&o) != Passed {
			t.Errorf("%s is %s by %s, want %s %s %v", o.Name, o.Verdict, o.Method, o.Expect, o.Error, o.Notes)
		}
	}
}

func TestSuitesThatNeedNoSolver(t *testing.T) {
	for _, name := range []string{"core", "language", "spectrum"} {
		t.Run(name, func(t *testing.T) { wantAllPassed(t, runFile(t, "../../suites/"+name+".yaml", "none")) })
	}
}

func TestSuitesThatNeedASolver(t *testing.T) {
	smttest.Solver(t, "z3")
	names := []string{"proofs", "loops"}
	if testing.Short() {
		names = names[:1]
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) { wantAllPassed(t, runFile(t, "../../suites/"+name+".yaml", "z3")) })
	}
}

func TestStatuses(t *testing.T) {
	verdicts := []equiv.Verdict{equiv.Equivalent, equiv.Different, equiv.Tested, equiv.Unknown, Error}
	for _, c := range []struct {
		expect equiv.Verdict
		accept bool
		want   string
	}{
		{equiv.Equivalent, false, "passed failed unsettled unsettled error"},
		{equiv.Equivalent, true, "passed failed passed unsettled error"},
		{equiv.Different, true, "failed passed unsettled unsettled error"},
		{equiv.Tested, false, "passed failed passed unsettled error"},
		{equiv.Unknown, false, "passed failed passed passed error"},
	} {
		var got []string
		for _, v := range verdicts {
			got = append(got, (&Report{AcceptTested: c.accept}).StatusOf(&Outcome{Result: equiv.Result{Verdict: v}, Expect: c.expect}).String())
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("expecting %s, accepting tested %t: got %v", c.expect, c.accept, got)
		}
	}
}

func numbered(t testing.TB, count int, options equiv.Options) []Case {
	t.Helper()
	text := "cases:\n  - {name: broken, left: x, right: skip}\n"
	for n := range count - 1 {
		text += fmt.Sprintf("  - {name: c%d, left: \"y := %[1]d * x\", right: \"y := x + x\", observe: []}\n", n)
		if n%2 == 0 {
			text = strings.TrimSuffix(text, ", observe: []}\n") + "}\n"
		}
	}
	cases, err := Parse("s.yaml", []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func TestAnInterruptedBatchKeepsWhatIsFinished(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	report, err := Run(ctx, numbered(t, 20, quick)[1:], Options{Jobs: 1, Progress: func(done int) {
		if done == 3 {
			cancel()
		}
	}})
	if err != nil || !report.Partial || len(report.Cases) != 3 || report.Worst() == Passed {
		t.Errorf("got %s, %v", asJSON(t, report), err)
	}
}

func shardOf(t *testing.T, cases []Case, index, count int) *Report {
	t.Helper()
	report, err := Run(t.Context(), cases, Options{Shard: index, Shards: count})
	if err == nil {
		report, err = ParseReport("shard", []byte(asJSON(t, report)))
	}
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestMergedShardsEqualTheWhole(t *testing.T) {
	options := quick
	options.Picture = true
	cases := numbered(t, 8, options)
	whole := asJSON(t, shardOf(t, cases, 0, 0))
	for _, count := range []int{1, 3, 8, 11} {
		names, shards := make([]string, count), make([]*Report, count)
		for i := range shards {
			shards[i] = shardOf(t, cases, count-i, count)
		}
		if merged, err := Merge(names, shards); err != nil || asJSON(t, merged) != whole {
			t.Errorf("%d shards give %v", count, err)
		}
	}
}

func TestMergeRefusesWhatIsNotOneBatch(t *testing.T) {
	cases, seeded := numbered(t, 5, quick), quick
	seeded.Seed = 1
	first, second := shardOf(t, cases, 1, 2), shardOf(t, cases, 2, 2)
	partial, short := *second, *second
	partial.Partial, short.Cases = true, second.Cases[1:]
	for want, shards := range map[string][]*Report{
		"missing 1 shard: 2/2":         {first},
		"shard 1 is given twice":       {first, second, first},
		"a is one of 2, and b is one ": {first, shardOf(t, cases, 2, 3)},
		"different cases":              {first, shardOf(t, numbered(t, 4, quick), 2, 2)},
		"different options":            {first, shardOf(t, numbered(t, 5, seeded), 2, 2)},
		"b is partial":                 {first, &partial},
		"b has 1 case":                 {first, &short},
		"a is not a shard":             {shardOf(t, cases, 0, 0), second},
	} {
		if _, err := Merge([]string{"a", "b", "c"}[:len(shards)], shards); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for text, want := range map[string]string{
		"{\n \"schema\": 1,\n \"cases\": [":          "r.json:3:11: ",
		`{"schema": 1, "verdict": "tested"}`:         "not the JSON report of a batch",
		`{"schema": 2, "cases": []}`:                 "use a newer one",
		`{"schema": 1, "cases": [{"verdict": "x"}]}`: "unknown verdict",
	} {
		if _, err := ParseReport("r.json", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// Reports that users have stored must open whole in every later release.
func TestStoredReportsOpenWhole(t *testing.T) {
	paths, _ := filepath.Glob("testdata/schema-*.json")
	if len(paths) != Schema {
		t.Fatalf("there is not one stored report for each schema: %v", paths)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		report, err := ParseReport(path, data)
		if err != nil {
			t.Fatal(err)
		}
		if got := canonical(t, []byte(asJSON(t, report))); got != canonical(t, data) {
			t.Errorf("%s comes back as %s", path, got)
		}
	}
}

func canonical(t *testing.T, data []byte) string {
	t.Helper()
	var compact, escaped bytes.Buffer
	if err := json.Compact(&compact, data); err != nil {
		t.Fatal(err)
	}
	json.HTMLEscape(&escaped, compact.Bytes())
	return escaped.String()
}

// BenchmarkThousandPairs checks generated programs against the next one, against
// themselves after a skip, and against themselves twice over.
func BenchmarkThousandPairs(b *testing.B) {
	text := "cases:\n"
	for n := range 1000 {
		program := func(n int) string { return gen.Program(gen.ProgramOptions{Size: 6}, 1, n).Text }
		left := program(n)
		right := []string{program(n + 1), "skip; (" + left + ")", "(" + left + "); (" + left + ")"}[n%3]
		text += fmt.Sprintf("  - {left: %s, right: %s}\n", strconv.Quote(left), strconv.Quote(right))
	}
	cases, err := Parse("s.yaml", []byte(text), equiv.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		before := liveBytes()
		report, err := Run(b.Context(), cases, Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(liveBytes()-before)/float64(len(cases)), "kept-B/case")
		counts := map[equiv.Verdict]float64{}
		for _, o := range report.Cases {
			counts[o.Verdict]++
		}
		for verdict, count := range counts {
			b.ReportMetric(count, string(verdict))
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
