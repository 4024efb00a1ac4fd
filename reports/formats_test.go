package reports

import (
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"semeq/equiv"
	"semeq/equiv/suite"
)

var documentFormats = map[string]func(io.Writer, *suite.Report) error{"html": HTML, "junit": JUnit, "csv": CSV, "markdown": Markdown}

var errDiskFull = errors.New("disk full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errDiskFull }

func TestDocumentFormats(t *testing.T) {
	for name, format := range documentFormats {
		t.Run(name, func(t *testing.T) {
			for _, r := range []*suite.Report{everyStatus(), {}} {
				for _, r.Partial = range []bool{false, true} {
					if got := strings.Contains(rendered(t, format, r), "report is partial"); got != r.Partial {
						t.Errorf("%d cases, partial %v: marked %v", len(r.Cases), r.Partial, got)
					}
				}
			}
			if text := rendered(t, format, awkwardReport()); strings.Contains(text, "\x1b") || !utf8.ValidString(text) {
				t.Error("an escape or an invalid byte got through")
			}
			if err := format(fullDisk{}, everyStatus()); !errors.Is(err, errDiskFull) {
				t.Errorf("writing to a full disk: %v", err)
			}
		})
	}
}

// ciReport is JUnit XML as a CI server reads it.
type ciReport struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Suites   []struct {
		Name  string `xml:"name,attr"`
		Tests int    `xml:"tests,attr"`
		Cases []struct {
			Name     string `xml:"name,attr"`
			Children []struct {
				XMLName xml.Name
				Type    string `xml:"type,attr"`
				Text    string `xml:",chardata"`
			} `xml:",any"`
		} `xml:"testcase"`
	} `xml:"testsuite"`
}

func readJUnit(t *testing.T, r *suite.Report) (read ciReport) {
	t.Helper()
	if err := xml.Unmarshal([]byte(rendered(t, JUnit, r)), &read); err != nil {
		t.Fatal(err)
	}
	return read
}

func TestJUnitIsRedWhereTheBatchIs(t *testing.T) {
	r := everyStatus()
	r.Partial = true
	read := readJUnit(t, r)
	got := []string{fmt.Sprint(read.Tests, read.Failures, read.Errors)}
	for _, s := range read.Suites {
		for _, c := range s.Cases {
			got = append(got, fmt.Sprintf("%s(%d) %s: %s %s", s.Name, s.Tests, c.Name, c.Children[0].XMLName.Local, c.Children[0].Type))
		}
	}
	want := []string{
		"5 2 2",
		"a.yaml(2) proved: system-out ", "a.yaml(2) hard: failure unsettled",
		"b.yaml(2) choice: failure failed", "b.yaml(2) typo: error error",
		"semeq(1) the run finished: error partial",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestJUnitKeepsAwkwardText(t *testing.T) {
	s := readJUnit(t, awkwardReport()).Suites[0]
	if s.Name != awkwardShown || s.Cases[0].Name != awkwardShown {
		t.Errorf("the suite is %q and the case is %q", s.Name, s.Cases[0].Name)
	}
	if text := s.Cases[0].Children[0].Text; !strings.Contains(text, `</script>]]>\x1b`) {
		t.Errorf("the failure reads %q", text)
	}
}

func readCSV(t *testing.T, r *suite.Report) [][]string {
	t.Helper()
	text, marked := strings.CutPrefix(rendered(t, CSV, r), "\ufeff")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || !marked {
		t.Fatalf("byte order mark %v, error %v", marked, err)
	}
	return rows
}

func TestCSVRows(t *testing.T) {
	rows := readCSV(t, everyStatus())
	want := [][]string{
		{"name", "status", "verdict", "expect", "relation", "method", "state", "detail", "suite"},
		{"proved", "passed", "equivalent", "equivalent", "weak", "invariant", "", "by invariant", "a.yaml"},
		{"choice", "failed", "different", "equivalent", "weak", "small-states", "x=0", "only left can end with x=2", "b.yaml"},
	}
	if len(rows) != 5 || !slices.EqualFunc(rows[:3], want, slices.Equal) {
		t.Errorf("got %q", rows)
	}
}

func TestCSVHasNoFormulas(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@SUM(1)": "'@SUM(1)", "  =1": "'  =1", "＝1": "'＝1",
		"\t=1": `\t=1`, "\r=1": `\x0d=1`, "a\n=1": `a\n=1`, "a;=1+1": "a;'=1+1",
		"Zoë, a-b=c": "Zoë, a-b=c", awkward: awkwardShown,
	} {
		if got := readCSV(t, &suite.Report{Cases: []suite.Outcome{{Name: name}}})[1][0]; got != want {
			t.Errorf("%q became %q, want %q", name, got, want)
		}
	}
}

func TestMarkdownExplainsWhatDidNotPass(t *testing.T) {
	r := everyStatus()
	rest := rendered(t, Markdown, r)
	for _, part := range []string{
		Summary(r),
		"| choice | failed | different, expected equivalent | weak | only left can end with x=2 |\n",
		"| hard | unsettled |", "| typo | error |",
		"### choice\n\n```text\ndifferent: only left", "### hard\n", "### typo\n",
		"<summary>1 case passed</summary>", "| proved | passed |",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing or out of order in\n%s", part, rendered(t, Markdown, r))
		}
	}
}

func TestMarkdownKeepsAwkwardText(t *testing.T) {
	text := rendered(t, Markdown, awkwardReport())
	const escaped = "&lt;b&gt;&amp;amp;\"'\\|\\`\\*é\\\\n&lt;/script&gt;\\]\\]&gt;\\\\x1b\\[31m\\\\xff\\\\"
	for _, part := range []string{"\n| " + escaped + " | failed |", "\n### " + escaped + "\n"} {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%s", part, text)
		}
	}
	if got, want := markdownBlock("a\n```\n# b\n"), "``````text\na\n```\n# b\n``````\n"; got != want {
		t.Errorf("a fence in a block gives %q, want %q", got, want)
	}
	if got := markdownText("@team #12"); strings.Contains(got, "@team") || strings.Contains(got, "#12") {
		t.Errorf("%q would notify someone", got)
	}
}

func TestHTMLShowsTheEvidence(t *testing.T) {
	page := html.UnescapeString(rendered(t, HTML, everyStatus()))
	for _, part := range []string{
		"the loops keep in step", "n = n'", "Only left can end with x=2", "<<exit(x=2)>>true", "holds for left, not for right",
		"can end with x=1, or end with x=2", "200 states tried", "  x = 1\n    ^", "expected equivalent",
	} {
		if !strings.Contains(page, part) {
			t.Errorf("%q is missing", part)
		}
	}
}

func TestHTMLMakesNoClaimWithoutClasses(t *testing.T) {
	result := lateChoice()
	result.Picture.Classes = ""
	_, body, _ := strings.Cut(rendered(t, HTML, &suite.Report{Cases: []suite.Outcome{{Result: result}}}), "<body")
	if strings.Contains(body, "data-class") || strings.Contains(body, "same letter") || !strings.Contains(body, ">14</text>") {
		t.Errorf("states should show their numbers, and no classes:\n%s", body)
	}
}

func TestPlayMarksOnlyWhatItKnows(t *testing.T) {
	move := func(reply bool, from, to int) equiv.Move {
		m := equiv.Move{Side: "left", Reply: reply, Steps: []equiv.Step{{From: from, To: to, Count: 1}}}
		if reply {
			m.Side = "right"
		}
		return m
	}
	stays, passedOver := equiv.Move{Side: "right", Reply: true}, equiv.Move{Side: "left"}
	play := newHTMLPlay([]equiv.Move{
		move(false, 0, 1), move(true, 5, 6),
		move(false, 0, 2), move(true, 5, 7), // both went back
		move(false, 2, 3), stays,
		move(false, 2, 4), stays,
		passedOver,
	}, nil, false)
	var got []htmlPosition
	for _, m := range play.Moves {
		if len(m.Stops) > 0 {
			m.At = m.Stops[0].At
		}
		got = append(got, m.At)
	}
	if want := []htmlPosition{{1, 5}, {1, 6}, {2, 5}, {2, 7}, {3, 7}, {3, 7}, {4, nowhere}, {4, nowhere}, {nowhere, nowhere}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestClassLetters(t *testing.T) {
	for n, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 27: "AB", 52: "BA", 702: "AAA"} {
		if got := classLetter(n); got != want {
			t.Errorf("class %d is %s, want %s", n, got, want)
		}
	}
}

func BenchmarkWriteThousandCases(b *testing.B) {
	r := lengthened(&suite.Report{}, 1000)
	for b.Loop() {
		b.SetBytes(int64(len(rendered(b, HTML, r))))
	}
}
