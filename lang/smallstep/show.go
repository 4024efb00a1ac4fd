package smallstep

import (
	"slices"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// ellipsis stands for the statements that a long configuration leaves out.
var ellipsis = &syntax.MetaStmt{Name: "…"}

// Statement returns what is left to run, for printing, or nil in a final
// state. After about most statements, "…" stands for the rest.
func (c Config) Statement(most int) syntax.Stmt {
	if c.Final() {
		return nil
	}
	return c.rest.statement(&most)
}

func (f *frame) statement(room *int) syntax.Stmt {
	var list []syntax.Stmt
	for ; f != nil; f = f.next {
		if *room--; *room < 0 {
			list = append(list, ellipsis)
			break
		}
		if seq, ok := f.stmt.(*syntax.Seq); ok {
			rest := seq.List[f.at:]
			shown := min(len(rest), *room+1)
			list = append(list, rest[:shown]...)
			if *room -= shown - 1; shown < len(rest) {
				list = append(list, ellipsis)
				break
			}
			continue
		}
		if f.left != nil {
			list = append(list, &syntax.Par{Left: f.left.statement(room), Right: f.right.statement(room)})
			continue
		}
		term := f.term
		for f.operand {
			f = f.next
			term = f.hole(term)
		}
		list = append(list, f.reduced(term))
	}
	if len(list) == 1 {
		return list[0]
	}
	return &syntax.Seq{List: list}
}

// reduced returns the rest of f's statement, with term for its expression if there is one.
func (f *frame) reduced(term syntax.Node) syntax.Stmt {
	cond, _ := term.(syntax.Cond)
	switch s := f.stmt.(type) {
	case *syntax.Assign:
		if term != nil {
			return &syntax.Assign{Target: s.Target, Value: term.(syntax.Expr)}
		}
	case *syntax.If:
		if term != nil {
			return &syntax.If{Cond: cond, Then: s.Then, Else: s.Else}
		}
	case *syntax.While:
		if term != nil {
			return unfolded(cond, s)
		}
	case *syntax.Repeat:
		loop := &syntax.While{Cond: &syntax.Not{X: s.Cond}, Body: s.Body}
		if term != nil {
			return unfolded(&syntax.Not{X: cond}, loop)
		}
		return loop
	case *syntax.Block:
		vars := slices.Clone(s.Vars[f.at:])
		if term != nil {
			vars[0] = &syntax.VarDecl{Name: vars[0].Name, Init: term.(syntax.Expr)}
		}
		if len(vars)+len(s.Procs) == 0 {
			return s.Body
		}
		return &syntax.Block{Vars: vars, Procs: s.Procs, Body: s.Body}
	}
	return f.stmt
}

// unfolded shows a loop whose test is under way.
func unfolded(test syntax.Cond, loop *syntax.While) syntax.Stmt {
	return &syntax.If{Cond: test, Then: &syntax.Seq{List: []syntax.Stmt{loop.Body, loop}}, Else: &syntax.Skip{}}
}

// Locals returns the local variables in scope of the next statement of each
// thread, named as by semantics.Locals.
func (c Config) Locals() value.State {
	var locals []semantics.Local
	seen := map[int]bool{}
	var add func(s *scope)
	add = func(s *scope) {
		if s == nil || seen[s.location] {
			return
		}
		add(s.outer)
		seen[s.location] = true
		locals = append(locals, semantics.Local{Name: s.decl.Name, Value: c.store.Get(s.location)})
	}
	c.rest.eachThread(func(f *frame) { add(f.scope) })
	return semantics.Locals(locals)
}

// Next returns the statement that each thread is about to run.
func (c Config) Next() []syntax.Stmt {
	var next []syntax.Stmt
	c.rest.eachThread(func(f *frame) { next = append(next, f.stmt) })
	return next
}

func (f *frame) eachThread(visit func(*frame)) {
	switch {
	case f == nil:
	case f.left == nil:
		visit(f)
	default:
		f.left.eachThread(visit)
		f.right.eachThread(visit)
	}
}
