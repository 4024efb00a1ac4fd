package syntax_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"semeq/gen"
	"semeq/lang/syntax"
)

// shape lists a tree's nodes without using the printer, which is under test.
func shape(root syntax.Node) []string {
	var nodes []string
	syntax.Walk(root, func(n syntax.Node) bool {
		fields := reflect.ValueOf(n).Elem()
		node := fields.Type().Name()
		for i := range fields.NumField() {
			switch field := fields.Field(i); {
			case field.Kind() == reflect.Slice:
				node += fmt.Sprint(" ", field.Len())
			case field.Kind() != reflect.Pointer && field.Kind() != reflect.Interface && field.Type() != reflect.TypeFor[syntax.Pos]():
				node += fmt.Sprint(" ", field)
			}
		}
		nodes = append(nodes, node)
		return true
	})
	return nodes
}

// checkPrinting checks that both printers keep the tree, and returns the standard form.
func checkPrinting(t *testing.T, program *syntax.Program) string {
	t.Helper()
	text, err := syntax.Format(program)
	if err != nil {
		t.Fatalf("%s\n%v", program.Text, err)
	}
	var again *syntax.Program
	for _, printed := range []string{syntax.String(program.Body), text} {
		if again, err = syntax.Parse("p", printed); err != nil || !slices.Equal(shape(again.Body), shape(program.Body)) || len(again.Warnings) > 0 {
			t.Fatalf("%s\nis printed as\n%s\nwhich is another program, or draws a warning: %v", program.Text, printed, err)
		}
	}
	if twice, err := syntax.Format(again); twice != text {
		t.Fatalf("%s\nis formatted as\n%s\nand then as\n%s%v", program.Text, text, twice, err)
	}
	return text
}

func TestFormat(t *testing.T) {
	data, err := os.ReadFile("testdata/format.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range strings.Split(string(data), "=====\n")[1:] {
		text, want, _ := strings.Cut(c, "-----\n")
		program, err := syntax.Parse("p", text)
		if err != nil {
			t.Fatal(err)
		}
		if got := checkPrinting(t, program); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestPrintingKeepsTreesAndComments(t *testing.T) {
	random, marks := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`c\d+`)
	gaps := []string{" // c%d\n", " /* c%d */ ", "\n# c%d\n", "\n\n/* c%d\n\n */", "\n// c%d\n\n"}
	for n := range 1000 {
		plain := gen.Program(gen.ProgramOptions{Size: 2 + n%20}, 5, n)
		words := strings.Fields([]string{plain.Text, checkPrinting(t, plain)}[n%2])
		var text strings.Builder
		for i, word := range words {
			gap := []string{" ", " ", " ", "\n", "\n\n"}[random.IntN(5)]
			if random.IntN(2+n%9) == 0 {
				gap = fmt.Sprintf(gaps[random.IntN(len(gaps))], i)
			}
			text.WriteString(word + gap)
		}
		program, err := syntax.Parse("p", text.String())
		if err != nil {
			t.Fatal(err)
		}
		if got := checkPrinting(t, program); !slices.Equal(marks.FindAllString(got, -1), marks.FindAllString(program.Text, -1)) {
			t.Fatalf("the comments of\n%s\nare not those of\n%s", program.Text, got)
		}
	}
}

// Slips of the hand give the spellings that no printer writes: bare bodies, closed style, a missing else.
func TestSlipsAreRefusedOrKept(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(3, 4)), 0
	extras := strings.Fields("; ( ) { } fi od end begin else or || do result done /*c*/ #c")
	spaced := strings.NewReplacer("(", " ( ", ")", " ) ", ";", " ; ", "else skip", "")
	for n := range 2000 {
		original := strings.Fields(spaced.Replace(gen.Program(gen.ProgramOptions{Size: 2 + n%6}, 6, n).Text))
		for range 10 {
			words := slices.Clone(original)
			for range 1 + random.IntN(3) {
				if at := random.IntN(len(words) + 1); at < len(words) && random.IntN(3) == 0 {
					words = slices.Delete(words, at, at+1)
				} else {
					words = slices.Insert(words, at, extras[random.IntN(len(extras))]+[]string{"", "\n"}[random.IntN(2)])
				}
			}
			if program, err := syntax.Parse("p", strings.Join(words, " ")); err == nil {
				checkPrinting(t, program)
				accepted++
			}
		}
	}
	if accepted < 500 {
		t.Errorf("only %d programs were accepted", accepted)
	}
}

func TestLongChainsAreAccepted(t *testing.T) {
	for _, link := range []string{"if x = 1 then y := 2 else ", "x := 1 or ", "x := 1 || ", "x := 1; "} {
		program, err := syntax.Parse("p", strings.Repeat(link, 15_000)+"skip")
		if err == nil {
			_, err = syntax.Format(program)
		}
		if err != nil {
			t.Errorf("%s: %v", link, err)
		}
	}
}

func TestFormatRefusesWhatWouldNotReadBack(t *testing.T) {
	program, err := syntax.Parse("p", strings.Repeat("while true do ", 15_000)+"skip")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := syntax.Format(program); err == nil || !strings.Contains(err.Error(), "nested too deeply") {
		t.Errorf("got %v", err)
	}
}

// FuzzParse checks that no text makes Parse panic, and that printing keeps the tree.
func FuzzParse(f *testing.F) {
	f.Add("begin var x := 1; proc p is if x ≤ 2 then call p; y := do stop result -x end || repeat break until true")
	f.Add("while a = 0 do if b = 0 then skip; abort fi; done := 1 amb 2 od")
	f.Add("// a\nif (x>0) { result := 1; /* b */ } # c\n\nelse ((skip) or // d\n {y := do skip result result})")
	f.Fuzz(func(t *testing.T, text string) {
		program, err := syntax.Parse("p", text)
		if err == nil {
			checkPrinting(t, program)
		} else if fault, ok := errors.AsType[*syntax.Error](err); !ok || fault.Pos.Line < 1 || fault.Col < 1 || strings.Contains(err.Error(), "\x1b") {
			t.Fatalf("bad error: %q", err)
		}
	})
}
