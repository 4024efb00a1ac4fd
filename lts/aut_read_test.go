package lts_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"semeq/lts"
)

func read(t *testing.T, text string, silent ...string) (*lts.System, []string) {
	t.Helper()
	system, notes, err := lts.ReadAut(t.Context(), "f.aut", strings.NewReader(text), lts.AutOptions{Silent: silent})
	if err != nil {
		t.Fatal(err)
	}
	if err := system.Validate(); err != nil {
		t.Fatal(err)
	}
	return system, notes
}

// transitionsOf lists a system's transitions by source, with "" for the silent label.
func transitionsOf(system *lts.System) (all []lts.Transition) {
	for from := range lts.State(system.States()) {
		for _, e := range system.Out(from) {
			label := system.Labels[e.Label]
			if e.Label == lts.Tau {
				label = ""
			}
			all = append(all, lts.Transition{From: from, Label: label, To: e.To})
		}
	}
	return all
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func encoded(e encoding.Encoding, text string) string {
	text, _ = e.NewEncoder().String(text)
	return text
}

const clean = "des (1,3,4)\n(0,\"tau\",1)\n(1,\"café\",2)\n(1,\"b\",0)\n"

var variations = map[string]string{
	"clean":             clean,
	"CADP":              "des (1, 3, 4)\n(0, tau, 1)\n(1, \"café\", 2)\n(1, b, 0)\n",
	"padded header":     strings.Replace(clean, "4)", "4)"+strings.Repeat(" ", 40), 1),
	"blanks everywhere": "\n\n DES\t( 1 , 03 , 4 ) \n\n\t( 0 ,\t\"tau\" , 1 ) \n(1 , café , 2)\n(  1,b  ,0  )\n \n",
	"unsorted":          "des (1,3,4)\n(1,\"café\",2)\n(0,\"tau\",1)\n(1,\"b\",0)\n",
	"no final newline":  strings.TrimSpace(clean),
	"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":                strings.ReplaceAll(clean, "\n", "\r"),
	"Ctrl-Z":            clean + "\x1a",
	"byte-order mark":   "\ufeff" + clean,
	"odd spaces":        "des\u00a0(1,\u200b3,\u20094)\n(0,\u00a0tau\u200b,1)\n(1,\u00a0\"café\"\u00a0,2)\u00a0\n(1,b\u00a0,0)\n",
	"curly quotes":      "des (1,3,4)\n(0,“tau”,1)\n(1,„café“,2)\n(1,”b”,0)\n",
	"Windows-1252":      encoded(charmap.Windows1252, "des\u00a0(1,3,4)\r\n(0,“tau”,1)\r\n(1,café\u00a0,2)\r\n(1,\"b\",0)\r\n"),
	"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
	"UTF-16BE, no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"gzip":              gzipped(clean),
	"gzip in two parts": gzipped(clean[:20]) + gzipped(clean[20:]),
	"gzip of UTF-16":    gzipped(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean)),
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := []lts.Transition{{0, "", 1}, {1, "café", 2}, {1, "b", 0}}
	for name, text := range variations {
		t.Run(name, func(t *testing.T) {
			system, notes, err := lts.ReadAut(t.Context(), "f.aut", iotest.OneByteReader(strings.NewReader(text)), lts.AutOptions{})
			if err != nil {
				t.Fatal(err)
			}
			if got := transitionsOf(system); !slices.Equal(got, want) || system.Initial != 1 || system.States() != 4 || notes != nil {
				t.Errorf("got %+v, notes %q", system, notes)
			}
			if !lts.LooksLikeAut([]byte(text)) {
				t.Error("it does not look like an .aut file")
			}
		})
	}
}

func TestProgramsDoNotLookLikeAut(t *testing.T) {
	for _, text := range []string{"", "des", "des := 1", "des := (1)", "desk (", "// des (0,0,1)", "\xff\xfed"} {
		if lts.LooksLikeAut([]byte(text)) {
			t.Errorf("%q looks like an .aut file", text)
		}
	}
}

func TestLabelsAreKeptExactly(t *testing.T) {
	for written, want := range map[string]string{
		`"send(1, [a, b])"`: "send(1, [a, b])",
		`send(1, [a, b])`:   "send(1, [a, b])",
		`" a  b "`:          " a  b ",
		`"say "hi", 2"`:     `say "hi", 2`,
		`"a\"b\\"`:          `a\"b\\`,
		`say!"hi"`:          `say!"hi"`,
		`"a",1)"`:           `a",1)`,
		`voilà`:             "voilà",
		"\"a\u00a0b\"":      "a\u00a0b",
		"\"\x81\x8d\x80\"":  "\u0081\u008d€",
		`7`:                 "7",
		`"TAU"`:             "TAU",
	} {
		system, _ := read(t, "des (0,1,2)\n(0,"+written+",1)\n")
		if got := transitionsOf(system)[0].Label; got != want {
			t.Errorf("%s: got %q, want %q", written, got, want)
		}
	}
}

func TestSilentLabels(t *testing.T) {
	for _, c := range []struct{ labels, silent, want, notes string }{
		{"tau,i,a", "", ",i,a", ""},
		{"i,a", "", ",a", "f.aut: there is no tau, so i is taken as the silent label"},
		{"a,b", "", "a,b", ""},
		{"i,a", "tau", "i,a", ""},
		{"i,a,b", "a,b", "i,,", ""},
		{"tau,a,b", "a,tau", ",,b", ""},
		{"a", "b", "a", "f.aut: no transition has the silent label b"},
		{"tau,i", "i", "tau (visible),", "f.aut: tau is not a silent label, and is shown as tau (visible)"},
		{"tau,tau (visible),i", "i", "tau (visible),tau (visible) (visible),", "f.aut: tau is not a silent label, and is shown as tau (visible)" +
			"f.aut: tau (visible) is not a silent label, and is shown as tau (visible) (visible)"},
	} {
		labels := strings.Split(c.labels, ",")
		text := fmt.Sprintf("des (0,%d,1)\n(0,%s,0)", len(labels), strings.Join(labels, ",0)\n(0,"))
		system, notes := read(t, text, strings.FieldsFunc(c.silent, func(r rune) bool { return r == ',' })...)
		var got []string
		for _, transition := range transitionsOf(system) {
			got = append(got, transition.Label)
		}
		if strings.Join(got, ",") != c.want || strings.Join(notes, "") != c.notes {
			t.Errorf("%+v: got %q, notes %q", c, got, notes)
		}
	}
}

var faults = map[string]string{
	"":                         "1:1: the file is empty; expected the header `des (initial state, transitions, states)`",
	"x := 1":                   "1:1: expected the header `des (initial state, transitions, states)`, found `x := 1`",
	"\x7fELF\x00":              "1:5: this is not a text file",
	"\x1b[2J":                  "1:1: expected the header `des (initial state, transitions, states)`, found `\\x1b[2J`",
	"des (0,1)":                "1:9: expected `,`, found `)`",
	"des (0,-1,2)":             "1:8: expected the number of transitions, found `-1,2)`",
	"des (0,0,1) x":            "1:13: expected the end of the line, found `x`",
	"\ufeffdes (2,0,2)":        "1:6: state 2 is out of range: the header says 2 states, numbered from 0",
	"des (0,0,0)":              "1:6: state 0 is out of range: the header says 0 states, numbered from 0",
	"des (0 1/2 1,0,2)":        "1:8: this is a probability, and probabilistic systems are not supported",
	"des (0,0,4000000000)":     "1:10: the header claims 4000000000 states, far more than 0 transitions can mention; the limit is 4,194,304 more",
	"des (0,4294967297,1)":     "1:8: the header claims 4294967297 transitions, and the limit is 500,000,000",
	"des (0,2,2)\n(0,a,1)\n":   "2:1: the file ends after 1 transition, but the header says 2: the file is cut off, or the count is wrong",
	"des (0,0,2)\n\n(0,a,1)":   "3:1: the header says 0 transitions, and this is one more",
	"des (0,1,2)\n(0,é,2)":     "2:6: state 2 is out of range: the header says 2 states, numbered from 0",
	"des (0,1,2)\r(2,a,0)":     "2:2: state 2 is out of range: the header says 2 states, numbered from 0",
	"des (0,1,2)\r\n(0,\"a":    "2:4: the label has no closing quote; the file may be cut off",
	"des (0,1,2)\n(0,\"a,1)":   "2:4: the label has no closing quote",
	"des (0,1,2)\n(0,\",1)":    "2:4: the label has no closing quote",
	"des (0,1,2)\n(0,a,1":      "2:7: expected `)`, found the end of the line; the file may be cut off",
	"des (0,1,2)\n(0,,1)":      "2:4: expected a label, a comma and the target state, found `,1)`",
	"des (0,1,2)\n(0,1)":       "2:4: expected a label, a comma and the target state, found `1)`",
	"des (0,1,2)\n(0,\"a\" 1)": "2:8: expected `,`, found `1)`",
	"des (0,1,2)\n(s,a,1)":     "2:2: expected the number of the source state, found `s,a,1)`",
	"des (0,1,2)\n0 a 1\n":     "2:1: expected a transition `(from, \"label\", to)`, found `0 a 1`",
	"des (0,1,2)\n(0,\x00,1)":  "2:4: this is not a text file",

	"des (0,1,2)\n(0,a,4294967297)":           "2:6: state 4294967297 is out of range: the header says 2 states, numbered from 0",
	"des (0,1,2)\n(18446744073709551616,a,1)": "2:2: state 18446744073709551616 is out of range: the header says 2 states, numbered from 0",
	"des (0,1,2)\n(0,\"a\",1 1/3 0)":          "2:10: this is a probability, and probabilistic systems are not supported",
	gzipped(clean)[:30]:                       "1:1: the gzip data is cut off",
	"\x1f\x8b is not gzip":                    "1:1: the gzip data is damaged",
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range faults {
		_, _, err := lts.ReadAut(t.Context(), "f.aut", strings.NewReader(text), lts.AutOptions{})
		if err == nil || err.Error() != "f.aut:"+want {
			t.Errorf("%q:\n got %v\nwant f.aut:%s", text, err, want)
		}
	}
}

// large returns a file of many blocks, with more labels than fit in 16 bits.
func large(lineEnd string) (text string, transitions []lts.Transition) {
	const states, count = 5000, 80_000
	random := rand.New(rand.NewPCG(1, 2))
	lines := []string{fmt.Sprintf("des (0,%d,%d)", count, states)}
	for i := range count {
		t := lts.Transition{From: random.Uint32N(states), Label: fmt.Sprintf("l(%d)", i%70_000), To: random.Uint32N(states)}
		transitions, lines = append(transitions, t), append(lines, fmt.Sprintf("(%d,%q,%d)", t.From, t.Label, t.To))
	}
	slices.SortStableFunc(transitions, func(a, b lts.Transition) int { return int(a.From) - int(b.From) })
	return strings.Join(lines, lineEnd) + lineEnd, transitions
}

func TestLargeFiles(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		text, want := large(lineEnd)
		if system, _ := read(t, text); !slices.Equal(transitionsOf(system), want) || len(system.Labels) != 70_001 {
			t.Errorf("%q: the system differs", lineEnd)
		}
		packed := gzipped(text)
		for bad, want := range map[string]string{
			text + "(0,a,0)":                         "f.aut:80002:1: the header says 80,000 transitions, and this is one more",
			strings.Replace(text, `(69999)"`, "", 1): "f.aut:70001:",
			packed[:len(packed)-4]:                   "f.aut:80002:1: the gzip data is cut off",
		} {
			if lineEnd == "\r" && strings.Contains(want, "gzip") {
				want = "the gzip data is cut off" // the last \r may be half of a line end
			}
			if _, _, err := lts.ReadAut(t.Context(), "f.aut", strings.NewReader(bad), lts.AutOptions{}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %s", lineEnd, err, want)
			}
		}
	}
}

func TestLineEndsAcrossBlocksCountOnce(t *testing.T) {
	for _, padding := range []string{"", " "} {
		text := "des (0,0,1)" + padding + strings.Repeat("\r\n", 200_000) + "x\r\n"
		_, _, err := lts.ReadAut(t.Context(), "f.aut", strings.NewReader(text), lts.AutOptions{})
		if err == nil || !strings.HasPrefix(err.Error(), "f.aut:200001:1:") {
			t.Errorf("got %v", err)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func after(start, repeated string) io.Reader {
	return io.MultiReader(strings.NewReader(start), &endless{text: strings.Repeat(repeated, 1+4096/len(repeated))})
}

func TestHugeClaimsAndEndlessInputCostLittleMemory(t *testing.T) {
	const greedy = "des (0,500000000,1000000000)\n"
	for want, input := range map[string]io.Reader{
		"f.aut:2:1: the file ends after 1 transition":            strings.NewReader(greedy + "(999999999,a,999999998)\n"),
		"f.aut:2:1: the line is longer than the limit of 16 MiB": after(greedy, "a"),
		"f.aut:1:1: this is not a text file":                     after("", "\x00"),
		"f.aut:3:1: the header says 1 transition, and":           after("des (0,1,1)\n", "(0,a,0)\n"),
		"the gzip data expands to more than 2 lines a byte":      after(gzipped(greedy), gzipped(strings.Repeat("(0,a,0)\n", 1<<16))),
		"the gzip data expands more than 200 times":              after(gzipped(greedy), gzipped(strings.Repeat("(0,"+strings.Repeat("a", 4000)+",0)\n", 256))),
	} {
		var before, later runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := lts.ReadAut(t.Context(), "f.aut", input, lts.AutOptions{})
		runtime.ReadMemStats(&later)
		if spent := later.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), want) || spent > 200<<20 {
			t.Errorf("want %s, got %v after allocating %d MiB", want, err, spent>>20)
		}
	}
}

// readerFunc is a reader that calls itself.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadingStopsWithItsContext(t *testing.T) {
	for _, start := range []string{"", "des (0,1,1)\n"} {
		ctx, cancel := context.WithCancel(t.Context())
		input := after(start, "\n")
		_, _, err := lts.ReadAut(ctx, "f.aut", readerFunc(func(p []byte) (int, error) {
			cancel()
			return input.Read(p)
		}), lts.AutOptions{})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAFailedReadIsNotTheEndOfTheFile(t *testing.T) {
	text, _ := large("\n")
	for _, whole := range []string{clean, text} {
		input := io.MultiReader(strings.NewReader(whole), iotest.ErrReader(iotest.ErrTimeout))
		if _, _, err := lts.ReadAut(t.Context(), "f.aut", input, lts.AutOptions{}); !errors.Is(err, iotest.ErrTimeout) {
			t.Errorf("got %v", err)
		}
	}
}
