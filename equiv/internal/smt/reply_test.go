package smt

import (
	"reflect"
	"strings"
	"testing"
)

// text writes e so that it reads back the same.
func (e sexpr) text() string {
	if !e.isList {
		return `"` + strings.ReplaceAll(e.atom, `"`, `""`) + `"`
	}
	var parts []string
	for _, part := range e.list {
		parts = append(parts, part.text())
	}
	return "(" + strings.Join(parts, " ") + ")"
}

var replies = map[string]string{
	"unsat\r\n":                             `"unsat"`,
	"; note (\n\"end-1\"\n":                 `"end-1"`,
	"((v0 (- 7))\n (|v 1| false))":          `(("v0" ("-" "7")) ("v 1" "false"))`,
	"(error \"a \"\"b\"\"\n (assert t1)\")": `("error" "a ""b""` + "\n" + ` (assert t1)")`,
	"()":                                    "()",
	"uns":                                   "",
	")":                                     "",
	"(sat":                                  "",
	`"open`:                                 "",
}

func TestReplies(t *testing.T) {
	for input, want := range replies {
		e, err := newReplyReader(strings.NewReader(input)).next()
		if (err != nil) != (want == "") || err == nil && e.text() != want {
			t.Errorf("%q read as %s, %v", input, e.text(), err)
		}
	}
}

func FuzzReply(f *testing.F) {
	for input := range replies {
		f.Add(input)
	}
	f.Add("((v0 (- 7)) (v1 true))")
	f.Add("((define-fun p0 ((a Int)) Bool (let ((b (mod (- a) 2))) (or (not (>= b (* 2 a))) (= true false)))) (p0 (- 1)))")
	vars := []Term{IntVar("x").Term, BoolVar("b").Term}
	f.Fuzz(func(t *testing.T, input string) {
		e, err := newReplyReader(strings.NewReader(input)).next()
		if err != nil {
			return
		}
		again, err := newReplyReader(strings.NewReader(e.text() + "\n")).next()
		if err != nil || !reflect.DeepEqual(e, again) {
			t.Errorf("%s read back as %s, %v", e.text(), again.text(), err)
		}
		groundAtoms(e, nil)
		if predicates := readPredicates(e, [][]Int{{{vars[0]}}}); len(predicates) != 1 || !predicates[0].IsBool() {
			t.Errorf("%s gave %d predicates, or a number", e.text(), len(predicates))
		}
		if model, err := readModel(e, vars, []string{"v0", "v1"}); err == nil && len(model) != len(vars) {
			t.Errorf("%s gave the model %v", e.text(), model)
		}
	})
}
