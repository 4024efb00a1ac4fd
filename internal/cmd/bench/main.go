// Bench measures semeq beside whichever of ltsconvert, ltsinfo and spin are on
// PATH, checks that the answers agree, and prints Markdown tables. Run it in the
// repository:
//
//	go run ./internal/cmd/bench [flags] [more.aut...]
//
// docs/performance.md gives the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"semeq/internal/textfile"
)

var allParts = []string{"strong", "branching", "weak", "scaling", "explore", "loop"}

type options struct {
	parts    []string
	files    []string
	states   int
	counters int
	rounds   int
	runs     int
	patience time.Duration
	page     string
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseOptions(args []string) (o options, err error) {
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	parts := flags.String("parts", strings.Join(allParts, ","), "the `parts` to run")
	flags.IntVar(&o.states, "states", 1_000_000, "about how many states each family has")
	flags.IntVar(&o.counters, "counters", 4, "how many counters the explored program has")
	flags.IntVar(&o.rounds, "rounds", 100_000_000, "how often the loop goes round")
	flags.IntVar(&o.runs, "runs", 5, "take the fastest of at most this many runs")
	flags.DurationVar(&o.patience, "patience", 25*time.Second, "how long a peer may take on weak bisimilarity; any other run has ten times as long")
	flags.StringVar(&o.page, "into", "", "also put the tables into this Markdown `file`, in place of all after \""+resultsHeading+"\"")
	_ = flags.Parse(args) // it exits on an error
	o.parts, o.files = strings.Split(*parts, ","), flags.Args()
	for _, part := range o.parts {
		if !slices.Contains(allParts, part) {
			return o, fmt.Errorf("%q is not one of the parts %s", part, strings.Join(allParts, ", "))
		}
	}
	if o.states < 100 || o.counters < 1 || o.rounds < 1 || o.runs < 1 {
		return o, fmt.Errorf("-states must be at least 100, and the other numbers at least 1")
	}
	return o, nil
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	if len(args) == 4 && args[0] == prepareCommand {
		return prepare(ctx, args[1], args[2], args[3])
	}
	o, err := parseOptions(args)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "semeq-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b := &bench{options: o, ctx: ctx, dir: dir, semeq: filepath.Join(dir, "semeq"), progress: stderr}
	if _, err := b.output("", "go", "build", "-o", b.semeq, "semeq/cmd/semeq"); err != nil {
		return err
	}
	b.findReducers()
	for _, part := range o.parts {
		switch part {
		case "scaling":
			err = b.scaling()
		case "explore":
			err = b.explore()
		case "loop":
			err = b.loop()
		default:
			err = b.reduction(part)
		}
		if err != nil {
			return err
		}
	}
	tools := strings.Join(append([]string{runtime.Version()}, b.versions...), "; ")
	text := b.report.markdown(fmt.Sprintf("Measured on %s/%s with %d cores%s. Tools: %s.", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), processor(), tools))
	if _, err := io.WriteString(stdout, text); err != nil || o.page == "" {
		return err
	}
	return replaceResults(o.page, text)
}

// bench is one run of the benchmark.
type bench struct {
	options
	ctx      context.Context
	dir      string // holds all that the run makes
	semeq    string
	progress io.Writer
	own      reducer
	peers    []reducer
	versions []string
	report   report
}

// processor returns the processor's name in brackets, where Linux tells it.
func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return " (" + strings.TrimSpace(name) + ")"
		}
	}
	return ""
}

const resultsHeading = "## Results"

func replaceResults(path, results string) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	kept, _, _ := strings.Cut(string(page), "\n"+resultsHeading+"\n")
	return textfile.Write(path, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s\n%s\n\n%s", kept, resultsHeading, results)
		return err
	})
}
