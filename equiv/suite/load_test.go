package suite

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"semeq/equiv"
)

var quick = equiv.Options{Solver: "none", Timeout: time.Minute, Tests: 50}

func ran(t *testing.T, path, text string) *Report {
	t.Helper()
	cases, err := Parse(path, []byte(text), quick)
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	report, err := Run(t.Context(), cases, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func asJSON(t *testing.T, r *Report) string {
	t.Helper()
	data, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

const clean = `# café
cases:
  - name: "größe"
    left: "é := y - 1; n := 0"
    right: "é := y; é := é - 1"
    observe: [é, y]
  - name: block
    left: |
      while x > 0 do
        x := x - 1
    right: skip
    expect: different
`

func TestSuitesAsPeopleSaveThem(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	windows, _ := charmap.Windows1252.NewEncoder().String(clean)
	want := ran(t, "s.yaml", clean)
	if want.Worst() != Passed {
		t.Fatalf("the clean suite gives %s", asJSON(t, want))
	}
	for name, text := range map[string]string{
		"mark":       "\ufeff" + clean,
		"utf-16":     utf16,
		"1252":       windows,
		"crlf":       strings.ReplaceAll(clean, "\n", "\r\n"),
		"cr":         strings.ReplaceAll(clean, "\n", "\r"),
		"no-break":   strings.ReplaceAll(clean, " ", "\u00a0"),
		"zero-width": strings.ReplaceAll(clean, "left", "\u200bleft"),
		"tabs of 2":  strings.ReplaceAll(clean, "  ", "\t"),
		"tabs of 4":  strings.ReplaceAll(clean, "    ", "\t"),
		"dashes":     strings.ReplaceAll(clean, "- name", "– name"),
		"quotes":     strings.NewReplacer(`: "`, ": “", "\"\n", "”\n").Replace(clean),
		"document":   "%YAML 1.2\n---\n" + clean + "...\n",
	} {
		if got := ran(t, "s.yaml", text); asJSON(t, got) != asJSON(t, want) {
			t.Errorf("%s gives %s", name, asJSON(t, got))
		}
	}
}

func TestScalarsMeanWhatTheyLookLike(t *testing.T) {
	report := ran(t, "s.yaml", `
cases:
  - &first
    name: 007
    left: "y := 1; n := 2; on := 3; null := 4; t := 1"
    right: "y := 1; n := 2; on := 3; null := 4"
    observe: [y, n, on, null]
  - {<<: *first, name: no, observe: "y, n"}
  - <<: *first
    name: 1.10
    observe: on, y
    watch: n
    assume: true
    state: {y: 99999999999999999999, n: -010}
    refines: no
  - {<<: *first, name: text, state: "t=1", observe: t, steps: fine, relation: natural, refines: true}
  - {<<: *first, name: nothing, observe: [], note: }
`)
	var got []string
	for _, o := range report.Cases {
		got = append(got, o.Name+" "+string(o.Verdict)+" "+strings.Join(o.Observe, ",")+" "+o.State.String()+o.Error)
	}
	want := "007 equivalent n,null,on,y |no equivalent n,y |1.10 equivalent on,y n=-10,null=0,on=0,t=0,y=99999999999999999999|" +
		"text equivalent t n=0,null=0,on=0,t=1,y=0|nothing equivalent  "
	if strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
}

func TestAFaultyCaseHasItsPositionAndSinksNoOther(t *testing.T) {
	for lines, want := range map[string]string{
		"left: skip|right: skip|relaton: weak":          `s.yaml:5:5: unknown key "relaton"; did you mean relation?`,
		"left: skip|right: skip|relation: week":         `s.yaml:5:15: unknown relation "week"; did you mean weak?`,
		`left: "skip; x = 1"|right: skip`:               "s.yaml:3:20: ",
		"left: skip|right: \\|\n      skip;\n      x++": "s.yaml:6:8: ",
		`left: "skip;\nx = 1"|right: skip`:              "s.yaml:3:11: ",
		"left: skip":                                    "s.yaml:2:5: the case has no `right` or `right_file`",
		"left: skip|left: abort|right: skip":            `s.yaml:4:5: the key "left" is given twice`,
		"left: skip|left_file: a|right: skip":           "s.yaml:4:16: a side is given both",
		"left: {x := 1}|right: skip":                    "expected a text",
		"left: skip|right: skip|expect: same":           "s.yaml:5:13: expected equivalent, different, tested or unknown",
		"left: skip|right: skip|assume: x >":            "s.yaml:5:16: ",
		"left: skip|right: skip|state: {x: 1.5}":        "s.yaml:5:13: ",
		"left: skip|right: skip|observe: q":             "the observed variable q",
		"left: skip|right_file: missing.while":          "cannot read missing.while",
		"left: skip|right: *nothing":                    "no anchor",
		`left: ""|right: skip`:                          "the program is empty",
	} {
		body := strings.NewReplacer(`\|`, "|", "|", "\n    ").Replace(lines)
		report := ran(t, "s.yaml", "cases:\n  - name: bad\n    "+body+"\n  - {name: good, left: skip, right: skip}\n")
		if bad := report.Cases[0]; bad.Name != "bad" || bad.Verdict != Error || !strings.Contains(bad.Error, want) {
			t.Errorf("%s: got %s %s, want %s", lines, bad.Verdict, bad.Error, want)
		}
		if report.Cases[1].Verdict != equiv.Equivalent || report.Worst() != Broken {
			t.Errorf("%s: got %s", lines, asJSON(t, report))
		}
	}
}

func TestFaultySuites(t *testing.T) {
	reuse := "cases:\n  - &c {left: skip, right: \"" + strings.Repeat("skip; ", 100_000) + "\"}\n" + strings.Repeat("  - *c\n", 1000)
	merges := "cases:\n  - &m0 {left: skip}\n"
	for i := range 40 {
		merges += "  - &m" + strings.Repeat("x", i+1) + "0 {<<: [" + strings.Repeat("*m"+strings.Repeat("x", i)+"0, ", 8) + "]}\n"
	}
	for text, want := range map[string]string{
		"":                                      "s.yaml:1:1: the suite has no cases",
		"cases: []":                             "the suite has no cases",
		"case:\n  - left: skip":                 `s.yaml:1:1: unknown key "case"; did you mean cases?`,
		"cases: 3":                              "s.yaml:1:8: expected a list of cases",
		"x := 1":                                "expected a suite",
		"cases:\n  - left: \"skip\n":            "s.yaml:2:11: this is not valid YAML",
		"\x00\x01\x02\x03\x00\x00\x00\x01":      "not a text file",
		"cases: " + strings.Repeat("[", 50_000): "nested too deeply",
		strings.Repeat("- ", 50_000) + "x":      "nested too deeply",
		strings.Repeat("key: 1\n", 5000):        "s.yaml:2001:4: there are more than 2000 keys",
		"cases: [" + strings.Repeat("a,", 1<<20) + "]": "the suite is too large",
		reuse:  "aliases expand",
		merges: "aliases expand",
	} {
		if _, err := Parse("s.yaml", []byte(text), quick); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %.300v, want %s", text, err, want)
		}
	}
}

func TestFilesAreRelativeToTheSuite(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "with space")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"é.while": "x := 1", "a.aut": "des (0,1,2)\n(0,a,1)", "b.aut": "des (0,2,3)\n(0,tau,1)\n(1,a,2)"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	report := ran(t, filepath.Join(folder, "s.yaml"), `
cases:
  - {left_file: é.while, right: "x := 2 - 1"}
  - {left_file: a.aut, right_file: b.aut}
  - {left_file: a.aut, right_file: b.aut, relation: strong, expect: different}
`)
	if report.Worst() != Passed {
		t.Errorf("got %s", asJSON(t, report))
	}
}

func FuzzParse(f *testing.F) {
	f.Add(clean)
	f.Add("cases:\n  - &a {left: skip, right: >\n x, state: {x: 1}, observe: [x]}\n  - <<: [*a]\n    ? a\n    : !!str b\n")
	f.Fuzz(func(t *testing.T, text string) {
		cases, err := Parse("s.yaml", []byte(text), quick)
		if (err == nil) == (len(cases) == 0) || err != nil && !strings.HasPrefix(err.Error(), "s.yaml:") {
			t.Fatalf("%d cases, with the error %v", len(cases), err)
		}
		for _, c := range cases {
			if c.fault == nil && (c.sides[0] == side{} || c.sides[1] == side{}) || c.fault != nil && !strings.HasPrefix(c.fault.Error(), "s.yaml:") {
				t.Fatalf("the case %+v has the fault %v", c, c.fault)
			}
		}
	})
}
