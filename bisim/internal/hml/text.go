package hml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	worthNaming   = 3 // modalities in a subformula that is used more than once
	longestPeriod = 8 // of a run of modalities that is abbreviated
	shortestRun   = 4 // modalities
)

// writer writes a formula with its negations pushed inwards. It recurses only
// after it has written something, so the limit on the text bounds the stack.
type writer struct {
	formula Formula
	shared  []bool
	names   map[int32]int // of shared nodes, from 1
	named   []int32
	text    strings.Builder
	room    int
}

// Text returns the formula, and the definitions of the subformulas that it uses
// more than once. It fails if they would take more than limit bytes in all.
func (f Formula) Text(limit int) (text string, where []string, fits bool) {
	w := &writer{formula: f, shared: f.sharedNodes(), names: map[int32]int{}, room: limit}
	text = w.definition(f.Root().Node)
	for i := 0; i < len(w.named); i++ {
		where = append(where, fmt.Sprintf("F%d = %s", i+1, w.definition(w.named[i])))
	}
	if w.room < 0 {
		return "", nil, false
	}
	return text, where, true
}

func (f Formula) sharedNodes() []bool {
	uses, size, shared := make([]int, len(f)), make([]int, len(f)), make([]bool, len(f))
	for i := range f {
		size[i] = 1
		for l := range f[i].literals {
			uses[l.Node]++
			size[i] = min(size[i]+size[l.Node], worthNaming)
		}
	}
	for i := range f {
		shared[i] = uses[i] > 1 && size[i] == worthNaming
	}
	return shared
}

func (w *writer) write(text string) {
	if w.room -= len(text); w.room >= 0 {
		w.text.WriteString(text)
	}
}

func (w *writer) definition(node int32) string {
	w.text.Reset()
	w.modality(Literal{Node: node})
	return w.text.String()
}

func (w *writer) literal(l Literal) {
	if !w.shared[l.Node] {
		w.modality(l)
		return
	}
	if w.names[l.Node] == 0 {
		w.named = append(w.named, l.Node)
		w.names[l.Node] = len(w.named)
	}
	w.write(pick(l.Negated, "!F", "F") + strconv.Itoa(w.names[l.Node]))
}

// conjunction writes a conjunction, or its negation as a disjunction.
func (w *writer) conjunction(list []Literal, negated, bracket bool) {
	if len(list) == 0 {
		w.write(pick(negated, "false", "true"))
		return
	}
	bracket = bracket && len(list) > 1
	w.write(pick(bracket, "(", ""))
	for i, l := range list {
		w.write(pick(i == 0, "", pick(negated, " || ", " && ")))
		w.literal(Literal{l.Node, l.Negated != negated})
	}
	w.write(pick(bracket, ")", ""))
}

func (w *writer) modality(l Literal) {
	switch n := &w.formula[l.Node]; {
	case w.room < 0:
	case n.isPrefix():
		w.prefixes(l)
	case n.Op == Diverge:
		w.write(pick(l.Negated, "!diverges", "diverges"))
		if len(n.Then) > 0 {
			w.write("(")
			w.conjunction(n.Then, false, false)
			w.write(")")
		}
	default:
		// The silent steps in front free the guard from holding all the way.
		w.write(pick(len(n.Guard) > 0, pick(l.Negated, "[[tau]]", "<<tau>>"), "") + pick(l.Negated, "!(", "("))
		w.conjunction(n.Guard, false, true)
		w.write(" until <" + quoted(n.Label) + ">")
		w.conjunction(n.Then, false, true)
		w.write(")")
	}
}

// isPrefix reports whether a node can be written as a diamond. An Until without a guard
// equals Weak unless silent steps after its last one could make Then true.
func (n *Node) isPrefix() bool {
	if n.Op == Until {
		return len(n.Guard) == 0 && (n.Label == Silent || !slices.ContainsFunc(n.Then, func(l Literal) bool { return l.Negated }))
	}
	return n.Op != Diverge
}

// prefix is a diamond or a box.
type prefix struct {
	label       string
	strong, box bool
}

func (p prefix) String() string {
	if p.box {
		return pick(p.strong, "[", "[[") + quoted(p.label) + pick(p.strong, "]", "]]")
	}
	return pick(p.strong, "<", "<<") + quoted(p.label) + pick(p.strong, ">", ">>")
}

// prefixes writes a row of diamonds and boxes, and what follows them.
func (w *writer) prefixes(l Literal) {
	var row []prefix
	for {
		n := &w.formula[l.Node]
		row = append(row, prefix{n.Label, n.Op == Step, l.Negated})
		if len(n.Then) != 1 || w.shared[n.Then[0].Node] || !w.formula[n.Then[0].Node].isPrefix() {
			w.row(row)
			w.conjunction(n.Then, l.Negated, true)
			return
		}
		l = Literal{n.Then[0].Node, n.Then[0].Negated != l.Negated}
	}
}

func (w *writer) row(row []prefix) {
	for len(row) > 0 && w.room >= 0 {
		period, times := longestRun(row)
		w.write(pick(period > 1, "{", ""))
		for _, p := range row[:period] {
			w.write(p.String())
		}
		w.write(pick(period > 1, "}", ""))
		if times > 1 {
			w.write("^" + strconv.Itoa(times) + " ")
		}
		row = row[period*times:]
	}
}

// longestRun finds the repeated group that covers most of the start of a row.
func longestRun(row []prefix) (period, times int) {
	period, times = 1, 1
	for p := 1; p <= min(longestPeriod, len(row)); p++ {
		end := p
		for end < len(row) && row[end] == row[end-p] {
			end++
		}
		if t := end / p; t > 2 && p*t >= shortestRun && p*t > period*times {
			period, times = p, t
		}
	}
	return period, times
}

// quoted quotes a label that could be mistaken for the text around it.
func quoted(label string) string {
	text := strconv.Quote(label)
	if label == "" || len(text) != len(label)+2 || strings.ContainsAny(label, "<>[]") || strings.ContainsFunc(label, unicode.IsSpace) {
		return text
	}
	return label
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
