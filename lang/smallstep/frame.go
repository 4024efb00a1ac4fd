package smallstep

import (
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// A frame is a piece of what is left to run, and next is what follows it: the
// statement S1; S2; S3 is a list of three frames, and nil has ended. Keeping
// the list explicit keeps a program's recursion off Go's stack.
type frame struct {
	stmt  syntax.Stmt
	scope *scope
	next  *frame

	// at is how much of stmt is done: statements of a Seq, declarations of a
	// Block, or 1 for a Repeat whose body has run.
	at int
	// term is the statement's expression or condition, as far as it is reduced.
	term syntax.Node
	// operand marks a frame that only computes term, for the next frame's hole.
	operand bool
	hole    func(syntax.Node) syntax.Node
	// left and right are the threads of a Par that has begun. Neither has ended.
	left, right *frame

	size      int   // frames from here on, in all threads
	highest   int   // location in use from here on
	own, held int64 // bytes of the numbers put into term, and into every term from here on
}

// push returns f followed by next, as a list.
func push(f frame, next *frame) *frame {
	f.next, f.size, f.highest, f.held = next, 1, 0, f.own
	if f.scope != nil {
		f.highest = f.scope.location
	}
	for _, part := range [...]*frame{next, f.left, f.right} {
		if part != nil {
			f.size, f.highest, f.held = f.size+part.size, max(f.highest, part.highest), f.held+part.held
		}
	}
	return &f
}

// run returns the list that runs s and then next.
func (m *Machine) run(s syntax.Stmt, in *scope, next *frame) *frame {
	return m.open(push(frame{stmt: s, scope: in}, next))
}

// open does what takes no step (brackets, procedure declarations, the start of
// a repeat, of threads and of a `do`) until the first frame is ready for a rule.
func (m *Machine) open(f *frame) *frame {
	for f != nil && f.left == nil {
		if term := f.pendingTerm(); term != nil {
			redex, fill := m.focus(term)
			do, ok := redex.(*syntax.Do)
			if !ok {
				return f
			}
			f = push(frame{stmt: do.Body, scope: f.scope}, f.with(fill(do.Result)))
			continue
		}
		switch s := f.stmt.(type) {
		case *syntax.Seq:
			rest := f.next
			if f.at+1 < len(s.List) {
				rest = push(frame{stmt: s, scope: f.scope, at: f.at + 1}, rest)
			}
			f = push(frame{stmt: s.List[f.at], scope: f.scope}, rest)
		case *syntax.Block:
			f = push(frame{stmt: s.Body, scope: f.scope}, f.next)
		case *syntax.Repeat:
			f = push(frame{stmt: s.Body, scope: f.scope}, push(frame{stmt: s, scope: f.scope, at: 1}, f.next))
		case *syntax.Par:
			return push(frame{stmt: s, left: m.run(s.Left, f.scope, nil), right: m.run(s.Right, f.scope, nil)}, f.next)
		default:
			return f
		}
	}
	return f
}

// pendingTerm returns what f must evaluate to go on, or nil.
func (f *frame) pendingTerm() syntax.Node {
	if f.term != nil {
		return f.term
	}
	switch s := f.stmt.(type) {
	case *syntax.Assign:
		return s.Value
	case *syntax.If:
		return s.Cond
	case *syntax.While:
		return s.Cond
	case *syntax.Repeat:
		if f.at > 0 {
			return s.Cond
		}
	case *syntax.Block:
		if f.at < len(s.Vars) {
			return s.Vars[f.at].Init
		}
	}
	return nil
}

// with returns f with its term reduced further.
func (f *frame) with(term syntax.Node) *frame {
	reduced := *f
	if reduced.term, reduced.hole = term, nil; term == nil {
		reduced.own, reduced.held = 0, f.held-f.own
	}
	return &reduced
}

// filled returns f with a number put into its term.
func (f *frame) filled(fill func(syntax.Node) syntax.Node, v value.Int) *frame {
	reduced, size := f.with(fill(&syntax.Num{Value: v})), int64(v.BitLen()/8)
	reduced.own, reduced.held = f.own+size, f.held+size
	return reduced
}

func (f *frame) threads() int {
	if f == nil || f.left == nil {
		return 1
	}
	return f.left.threads() + f.right.threads()
}
