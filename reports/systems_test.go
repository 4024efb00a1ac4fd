package reports

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"semeq/lts"
)

func drawn(t *testing.T, format func(io.Writer, *lts.System) error, s *lts.System) string {
	t.Helper()
	var out bytes.Buffer
	if err := format(&out, s); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// svgContent parses SVG, and returns the text of its text and title elements, and how often each class occurs.
func svgContent(t *testing.T, svg string) (texts []string, classes map[string]int) {
	t.Helper()
	classes = map[string]int{}
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, classes
		} else if err != nil {
			t.Fatal(err)
		}
		start, _ := token.(xml.StartElement)
		for _, attribute := range start.Attr {
			if attribute.Name.Local == "class" {
				classes[attribute.Value]++
			}
		}
		if start.Name.Local == "text" || start.Name.Local == "title" {
			var text string
			if err := decoder.DecodeElement(&text, &start); err != nil {
				t.Fatal(err)
			}
			texts = append(texts, text)
		}
	}
}

// cutSystem starts in 1, and has a self-loop, parallel edges, a back edge, a cut state and an unreachable one.
func cutSystem() *lts.System {
	s := lts.FromTransitions(1,
		lts.Transition{From: 1, Label: "tau", To: 1}, lts.Transition{From: 1, Label: "a", To: 0}, lts.Transition{From: 1, Label: awkward, To: 0},
		lts.Transition{From: 0, Label: "back", To: 1}, lts.Transition{From: 0, Label: "on", To: 3})
	s.Cut = []lts.State{3}
	return s
}

func longChain(states int) *lts.System {
	var steps []lts.Transition
	for from := range lts.State(states - 1) {
		steps = append(steps, lts.Transition{From: from, Label: "a", To: from + 1})
	}
	return lts.FromTransitions(0, steps...)
}

func TestSVGDrawsASmallSystem(t *testing.T) {
	texts, classes := svgContent(t, drawn(t, SVG, cutSystem()))
	for _, want := range []string{"τ", "a", "back", "on", awkwardShown, "not explored"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	if note := strings.Join(texts, ""); !strings.Contains(note, "Not drawn: 1 unreachable state. A limit left 1 state unexplored.") {
		t.Errorf("the note is missing from %q", texts)
	}
	if classes["node"] != 2 || classes["node open"] != 1 || classes["arrow silent"] != 1 {
		t.Errorf("got the classes %v", classes)
	}
}

func TestSVGSaysWhenItIsCut(t *testing.T) {
	loops := lts.FromTransitions(0, slices.Repeat([]lts.Transition{{Label: "a"}}, 300)...)
	for note, s := range map[string]*lts.System{
		"Cut to the 100 of 5,000 states and 99 of 4,999 transitions": longChain(5000),
		"250 of 300 transitions":                                     loops,
	} {
		texts, classes := svgContent(t, drawn(t, SVG, s))
		if !strings.Contains(strings.Join(texts, ""), note) || classes["node open"] != 1 {
			t.Errorf("want %q and one open state, got %q and %v", note, texts[:3], classes)
		}
	}
	if _, classes := svgContent(t, drawn(t, SVG, longChain(mostDrawnStates))); classes["note"]+classes["node open"] > 0 {
		t.Errorf("a system that just fits is cut: %v", classes)
	}
}

func TestDOTIsWhole(t *testing.T) {
	if got := strings.Count(drawn(t, DOT, longChain(5000)), `[label="a"]`); got != 4999 {
		t.Errorf("got %d transitions", got)
	}
	text := drawn(t, DOT, cutSystem())
	for _, line := range []string{"start -> 1;", "  2;", `3 [style=dashed, xlabel="not explored"];`} {
		if !strings.Contains(text, line) {
			t.Errorf("%q is missing from\n%s", line, text)
		}
	}
}

func TestGraphvizReadsAwkwardLabelsAsText(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin = strings.NewReader(drawn(t, DOT, cutSystem()))
	svg, err := dot.Output()
	if err != nil {
		t.Fatal(err)
	}
	if texts, _ := svgContent(t, string(svg)); !slices.Contains(texts, awkwardShown) {
		t.Errorf("%q is not among %q", awkwardShown, texts)
	}
}

func TestDrawingReturnsErrors(t *testing.T) {
	for name, format := range map[string]func(io.Writer, *lts.System) error{"svg": SVG, "dot": DOT} {
		if format(io.Discard, &lts.System{}) == nil {
			t.Errorf("%s accepts a system without states", name)
		}
		if err := format(fullDisk{}, cutSystem()); !errors.Is(err, errDiskFull) {
			t.Errorf("%s to a full disk: %v", name, err)
		}
	}
}
