package congruence

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/lang/syntax"
)

// shapes numbers trees. Two in like scopes get the same number only if they take
// the same steps in every context: they differ at most in the names of what they
// declare, the grouping of ; and ∥, and the order of or and ∥.
type shapes struct {
	numbers map[shape]int32
	ofNode  map[syntax.Node]int32 // of statements and conditions
	procs   map[*syntax.ProcDecl]int
	inScope int             // procedures
	names   map[string]bool // of variables and metavariables
	// named keeps the names of locals, which a metavariable could mention.
	named bool
}

type shape struct {
	kind  string
	text  string
	parts [3]int32
}

func newShapes(left, right *syntax.Program) *shapes {
	return &shapes{
		numbers: map[shape]int32{}, ofNode: map[syntax.Node]int32{}, procs: map[*syntax.ProcDecl]int{}, names: map[string]bool{},
		named: control.HasMetavariables(left) || control.HasMetavariables(right),
	}
}

// Same reports whether two programs differ only in ways that no step shows.
func Same(left, right *syntax.Program) bool {
	s := newShapes(left, right)
	return s.of(left.Body) == s.of(right.Body)
}

func (s *shapes) number(kind, text string, parts ...int32) int32 {
	key := shape{kind: kind, text: text}
	copy(key.parts[:], parts)
	n, known := s.numbers[key]
	if !known {
		n = int32(len(s.numbers) + 1)
		s.numbers[key] = n
	}
	return n
}

func (s *shapes) of(n syntax.Node) int32 {
	if e, is := n.(syntax.Expr); is {
		return s.expr(e)
	}
	number, known := s.ofNode[n]
	if !known {
		number = s.build(n)
		s.ofNode[n] = number
	}
	return number
}

func (s *shapes) expr(e syntax.Expr) int32 {
	switch e := e.(type) {
	case *syntax.Num:
		return s.number("number", string(e.Value.AppendKey(nil)))
	case *syntax.Ref:
		if s.names[e.Name] = true; e.Decl != nil {
			return s.number("local", "", int32(e.Decl.Depth))
		}
		return s.number("global", e.Name)
	case *syntax.Neg:
		return s.number("negative", "", s.of(e.X))
	case *syntax.Binary:
		return s.number("binary", string(e.Op), s.of(e.X), s.of(e.Y))
	}
	do := e.(*syntax.Do)
	return s.number("do", "", s.of(do.Body), s.of(do.Result))
}

func (s *shapes) build(n syntax.Node) int32 {
	switch n := n.(type) {
	case *syntax.Bool:
		return s.number("truth", strconv.FormatBool(n.Value))
	case *syntax.Compare:
		return s.number("compare", string(n.Op), s.of(n.X), s.of(n.Y))
	case *syntax.Not:
		return s.number("not", "", s.of(n.X))
	case *syntax.Logic:
		return s.number("logic", string(n.Op), s.of(n.X), s.of(n.Y))
	case *syntax.MetaCond:
		s.names[n.Name] = true
		return s.number("any condition", n.Name)
	case *syntax.MetaStmt:
		s.names[n.Name] = true
		return s.number("any statement", n.Name)
	case *syntax.Assign:
		return s.number("assign", "", s.of(n.Target), s.of(n.Value))
	case *syntax.Call:
		return s.number("call", "", int32(s.procs[n.Proc]))
	case *syntax.Seq:
		return s.list("sequence", s.each(sequence(nil, n)))
	case *syntax.Choice:
		return s.list("choice", slices.Sorted(slices.Values([]int32{s.of(n.Left), s.of(n.Right)})))
	case *syntax.Par:
		return s.list("parallel", slices.Sorted(slices.Values(s.each(threads(nil, n)))))
	case *syntax.If:
		return s.number("if", "", s.of(n.Cond), s.of(n.Then), s.of(n.Else))
	case *syntax.While:
		return s.number("while", "", s.of(n.Cond), s.of(n.Body))
	case *syntax.Repeat:
		return s.number("repeat", "", s.of(n.Body), s.of(n.Cond))
	case *syntax.Block:
		return s.block(n)
	}
	return s.number("word", syntax.String(n))
}

func (s *shapes) block(b *syntax.Block) int32 {
	var parts []int32
	for _, v := range b.Vars {
		name := ""
		if s.names[v.Name] = true; s.named {
			name = v.Name
		}
		parts = append(parts, s.number("var", name, s.of(v.Init)))
	}
	for _, p := range b.Procs {
		s.procs[p] = s.inScope
		s.inScope++
	}
	for _, p := range b.Procs {
		parts = append(parts, s.number("proc", "", s.of(p.Body)))
	}
	parts = append(parts, s.of(b.Body))
	s.inScope -= len(b.Procs)
	return s.list("block", parts)
}

func (s *shapes) each(list []syntax.Stmt) []int32 {
	numbers := make([]int32, len(list))
	for i, item := range list {
		numbers[i] = s.of(item)
	}
	return numbers
}

func (s *shapes) list(kind string, parts []int32) (number int32) {
	for _, part := range parts {
		number = s.number(kind, "", number, part)
	}
	return number
}

// sequence appends the statements that s runs in turn, whatever its brackets.
func sequence(list []syntax.Stmt, s syntax.Stmt) []syntax.Stmt {
	seq, is := s.(*syntax.Seq)
	if !is {
		return append(list, s)
	}
	for _, item := range seq.List {
		list = sequence(list, item)
	}
	return list
}

// threads appends the statements that s runs side by side, whatever its brackets.
func threads(list []syntax.Stmt, s syntax.Stmt) []syntax.Stmt {
	if par, is := s.(*syntax.Par); is {
		return threads(threads(list, par.Left), par.Right)
	}
	return append(list, s)
}
