package natural

import (
	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// Tree derives the judgement ⟨Stmt, From⟩ → To by a rule.
type Tree struct {
	Rule     string // such as "comp" or "while-tt"
	Stmt     syntax.Stmt
	From, To semantics.Snapshot
	Exit     semantics.Exit
	Premises []*Tree
	Elided   bool // further premises are left out
}

// by names the rule of a judgement. One that is not being recorded is nil.
func (j *Tree) by(rule string) {
	if j != nil {
		j.Rule = rule
	}
}

// builder records the first judgements of one run.
type builder struct {
	current   *Tree // the innermost judgement that has no result yet
	room      int
	shortened bool
}

// open begins a judgement. What it returns for k records the result on its way.
func (b *builder) open(m *search.Machine, stmt syntax.Stmt, s search.State, k *search.Cont) (*Tree, *search.Cont) {
	if b == nil {
		return nil, k
	}
	if b.room == 0 {
		b.current.Elided, b.shortened = true, true
		return nil, k
	}
	// The rule is this one unless the statement's own term lets it get further.
	j, conclusion := &Tree{Rule: "term-stop", Stmt: stmt, From: s.Snapshot()}, b.current
	conclusion.Premises = append(conclusion.Premises, j)
	b.current, b.room = j, b.room-1
	return j, k.Await(stmt, stmt, s.Scope(), func(r search.Result) {
		j.To, j.Exit, b.current = r.Snapshot(), r.Exit, conclusion
		m.Pass(k, r)
	})
}
