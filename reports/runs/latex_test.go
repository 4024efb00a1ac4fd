package runs

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"semeq/lang/continuation"
	"semeq/lang/denotational"
	"semeq/lang/natural"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`a_1' % b && {c#2}`: `a\_1$'$ \% b \&\& \{c\#2\}`,
		`\input ^~$ -- <<`:  `\textbackslash{}input \textasciicircum{}\textasciitilde{}\$ -{}-{} <{}<{}`,
		"éñßąσω数":           `\'{e}\~{n}\ss{}\k{a}$\sigma$$\omega$<U+6570>`,
	} {
		if got := escape(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// documents returns the LaTeX of a program in each semantics.
func documents(t *testing.T, text string) (bodies []string) {
	const most = 150
	program, err := syntax.Parse("p", text)
	if err != nil {
		t.Fatal(err)
	}
	derivation, _ := natural.Derive(t.Context(), program, nil, semantics.Limits{}, most)
	sequence, _ := smallstep.Trace(t.Context(), program, nil, semantics.Options{}, most)
	approximation, _ := denotational.Trace(t.Context(), program, nil, semantics.Limits{}, most)
	passage, _ := continuation.Trace(t.Context(), program, nil, semantics.Limits{}, most)
	for _, r := range []Report{
		{Semantics: Natural, Run: derivation.Run, Tree: derivation.Tree},
		{Semantics: Small, Run: sequence.Run, Sequence: &sequence},
		{Semantics: Denotational, Run: approximation.Run, Uses: approximation.Uses},
		{Semantics: Continuation, Run: passage.Run, Points: passage.Points},
	} {
		var out strings.Builder
		if r.MostShown = most; WriteLaTeX(&out, r) != nil || r.Ending != semantics.Ends {
			t.Fatalf("%s has no %s run to show", text, r.Semantics)
		}
		bodies = append(bodies, out.String())
	}
	return bodies
}

var awkward = []string{
	"while x < 500 do x := x + 1",
	"x := 0" + strings.Repeat(" + (do skip result 1)", 7),
	"_a' := 1; é_ñ := 7 % 2; ąłßőσΩ数 := -1; if true && 1 <= 2 then begin var t := 1; begin var t := 2; skip or abort end end",
	"x := " + strings.Repeat("9", 500) + "; " + strings.Repeat("a_very_long_name", 40) + " := x",
}

func TestEveryJudgementIsSetOnce(t *testing.T) {
	for text, want := range map[string]int{awkward[0]: 150, awkward[1]: 8} {
		document := documents(t, text)[0]
		if got := strings.Count(document, "InfC{"); got != want {
			t.Errorf("%s: got %d judgements, want %d", text, got, want)
		}
	}
}

func TestDocumentsCompile(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil || testing.Short() {
		t.Skip("this needs pdflatex, and a few seconds")
	}
	const end = "\\end{document}\n"
	joined := preamble
	for _, text := range awkward {
		for _, document := range documents(t, text) {
			joined += strings.TrimSuffix(strings.TrimPrefix(document, preamble), end)
		}
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "run.tex")
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "run.tex"), []byte(joined+end), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := cmd.CombinedOutput(); err != nil || bytes.Contains(log, []byte(`Overfull \vbox`)) {
		t.Errorf("%v\n%s", err, log[max(len(log)-1500, 0):])
	}
}
