package syntax

import (
	"errors"
	"os"
	"strings"
	"testing"
	"unicode/utf16"
)

func TestParse(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"x := 1 - 2 - 3 * -4 % 5 amb 6", "x := 1 - 2 - 3 * -4 % 5 amb 6"},
		{"x := (1 - (2 - 3)) * ((4)) + --y", "x := (1 - (2 - 3)) * 4 + -(-y)"},
		{"if not x = 1 and (y) < 2 or (true) && !false then skip", "if not (x = 1) and y < 2 or true && not false then skip else skip"},
		{"IF ¬(x == 1) ∧ x ≠ 2 ∨ x <> 3 || x ≤ 4 THEN x' ≔ x × −1 ELSE y ← 1", "if not (x = 1) and x != 2 or x != 3 || x <= 4 then x' := x * -1 else y := 1"},
		{"skip ∥ skip ‖ skip par abort || stop", "skip || skip || skip || abort || stop"},
		{"(skip or abort) or stop", "(skip or abort) or stop"},
		{"while x>0do x:=0; y:=1;", "while x > 0 do x := 0; y := 1"},
		{"while x > 0 {x := 0; y := 1;}", "while x > 0 do (x := 0; y := 1)"},
		{"while x > 0 do (skip) or skip", "(while x > 0 do skip) or skip"},
		{"if a = 0 then x := 1; y := 2; else y := 3; z := 4", "if a = 0 then (x := 1; y := 2) else y := 3; z := 4"},
		{"if a = 0 then if b = 0 then skip else abort; x := 1 else stop", "if a = 0 then (if b = 0 then skip else abort; x := 1) else stop"},
		{"if a = 0 then x := 1; if b = 0 then skip else abort", "if a = 0 then x := 1 else skip; if b = 0 then skip else abort"},
		{"if a = 0 then (if b = 0 then skip) else abort", "if a = 0 then (if b = 0 then skip else skip) else abort"},
		{"if a = 0 then x := do if b = 0 then skip result 1 else abort", "if a = 0 then x := (do if b = 0 then skip else skip result 1) else abort"},
		{"while a = 0 do if b = 0 then skip; abort fi; stop done", "while a = 0 do (if b = 0 then (skip; abort) else skip; stop)"},
		{"begin var t := 1; while t = 0 do skip or abort end end", "begin var t := 1; while t = 0 do (skip or abort) end"},
		{"repeat skip; abort until x = 1 or y = 1 or (y := 1)", "(repeat skip; abort until x = 1 or y = 1) or y := 1"},
		{"done := 1; while done = 1 do result := done; skip", "done := 1; while done = 1 do result := done; skip"},
		{"y := do result := 1 result result + 1", "y := (do result := 1 result result + 1)"},
		{"begin skip end # one\n// two\n/* three **/", "skip"},
		{"begin proc p is (call p; skip); call p; end", "begin proc p is (call p; skip); call p end"},
		{"break || skip", "break || skip"},
		{"\ufeffx\u200b1\u00a0:\u200b=\u2009𝑦\u2013ﬁn′ ∗ ２\u037e\r\ne\u0301 : = x₁", "x1 := y - fin' * 2; é := x1"},
		{"if x \u0338= 1 ∧ x=\u03382 then skip", "if x != 1 and x != 2 then skip else skip"},
		{"caf\xe9 := 1 \x96 2", "café := 1 - 2"},
		{"result := 0; if a = 0 then x := do skip; result result else y := 1", "result := 0; if a = 0 then x := (do skip result result) else y := 1"},
		{"𝐰𝐡𝐢𝐥𝐞 \uf0d8\uf028x \uf0a3 𝟏𝟢) \uf0d9 x \uf0b9 2 do x \uf0ac x \uf0b4 \uf02d1", "while not (x <= 10) and x != 2 do x := x * -1"},
		{"x := 1; // a slide's line break\vy := 2 # a page break\f; skip", "x := 1; y := 2; skip"},
		{inUTF16("é ≔ 1;\r\nskip"), "é := 1; skip"},
	} {
		program, err := Parse("p", c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := String(program.Body); got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func inUTF16(text string) string {
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestErrors(t *testing.T) {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[2:] {
		text, expected, _ := strings.Cut(strings.TrimSpace(line), " ### ")
		position, part, _ := strings.Cut(expected, " ")
		_, err := Parse("p", strings.ReplaceAll(text, `\n`, "\n"))
		var fault *Error
		if !errors.As(err, &fault) || fault.Start().String() != position || !strings.Contains(fault.Message+fault.Hint, part) {
			t.Errorf("%s\nwant %s\n got %v", text, expected, err)
		}
	}
}

func TestErrorShowsLineAndCaret(t *testing.T) {
	_, err := Parse("a\x1b.while", "skip;\n\t数 = 1 // \x1b[2J")
	want := "a\\x1b.while:2:4: expected `:=` after `数`, found `=`\n     数 = 1 // \\x1b[2J\n        ^\n  To assign, use `:=`, as in `数 := …`."
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestIndentationWarnings(t *testing.T) {
	for text, warnings := range map[string]int{
		"while x > 0 do\n  x := 0;\n  y := 1":                       1,
		"while x > 0 do\n\tx := 0; y := 1":                          1,
		"if x > 0 then skip else x := 0;\n     y := 1":              1,
		"z := 1; while x > 0 do\n  x := 0;\n  y := 1":               1,
		"if x > 0 then\n  if y > 0 then skip\nelse abort":           1,
		"begin\n  proc p is\n    skip;\n    skip;\n  call p\nend":   1,
		"while x > 0 do\n  x := 0;\ny := 1":                         0,
		"while x > 0 do x := 0; y := 1":                             0,
		"(while x > 0 do\n   x := 0;\n y := 1)":                     0,
		"while x > 0 do (\n  x := 0;\n  y := 1\n);\nskip":           0,
		"while x > 0 do\n  x := 0;\n  y := 1\nod":                   0,
		"if x > 0 then\n  x := 0;\n  y := 1\nelse\n  skip;\nz := 1": 0,
		"if x > 0 then skip\nelse if x < 0 then skip\nelse abort":   0,
	} {
		if program, err := Parse("p", text); err != nil || len(program.Warnings) != warnings {
			t.Errorf("%q: want %d warnings, got %v, %v", text, warnings, program, err)
		}
	}
}

func TestLimitsOnInput(t *testing.T) {
	const million = 1_000_000
	for want, texts := range map[string][]string{
		"nested too deeply": {
			strings.Repeat("(", million), "x := " + strings.Repeat("(", maxHeight), "x := " + strings.Repeat("-", maxHeight),
			strings.Repeat("while true do ", maxHeight+1),
		},
		"chain of operators": {
			"x := 1" + strings.Repeat(" + 1", 2*maxHeight), "skip" + strings.Repeat(" or skip", maxHeight),
			"x := ((1" + strings.Repeat(strings.Repeat("+1", maxHeight/2)+")", 2),
		},
		"number is too long": {"x := " + strings.Repeat("9", maxDigits+1)},
		"too large":          {strings.Repeat(" ", MaxSourceBytes+1)},
	} {
		for _, text := range texts {
			if _, err := Parse("p", text); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 500 {
				t.Errorf("%.30s…: want %q, got %.600v", text, want, err)
			}
		}
	}
}

func TestScope(t *testing.T) {
	program, err := Parse("p", "begin var x := x + a; var y := x; proc p is y := b; begin var y := 0; call p end end; c := y")
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(program.Free, ","); got != "a,b,c,x,y" {
		t.Errorf("free variables: %s", got)
	}
	block := program.Body.(*Seq).List[0].(*Block)
	if target := block.Procs[0].Body.(*Assign).Target; target.Decl != block.Vars[1] {
		t.Errorf("p's y is declared at %v", target.Decl)
	}
}

func TestSchema(t *testing.T) {
	program, err := ParseSchema("p", "while not b and x > 0 do (S₁; S2 ) or S")
	if err != nil {
		t.Fatal(err)
	}
	if got := String(program.Body); got != "(while not b and x > 0 do (S1; S2)) or S" || len(program.Free) != 1 {
		t.Errorf("got %s with variables %v", got, program.Free)
	}
}

func TestStatesNamesAndConditions(t *testing.T) {
	if state, err := ParseState("s", "y = −2, result=+99999999999999999999"); err != nil || state.String() != "result=99999999999999999999,y=-2" {
		t.Errorf("got %v, %v", state, err)
	}
	if names, err := ParseNames("n", "x, y',e\u0301"); err != nil || strings.Join(names, " ") != "x y' é" {
		t.Errorf("got %v, %v", names, err)
	}
	for _, bad := range []string{"x", "x=", "x=1.5", "x=1,x=2", "1=1", "x=y"} {
		if state, err := ParseState("s", bad); err == nil {
			t.Errorf("%q read as %v", bad, state)
		}
	}
	for _, bad := range []string{"", "x", "x > 0, y > 0", "x = 1 amb 2", "(do x := 1 result 1) = 1"} {
		if cond, err := ParseCondition("c", bad); err == nil {
			t.Errorf("%q read as %v", bad, cond)
		}
	}
}
