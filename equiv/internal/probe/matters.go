package probe

import (
	"maps"
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/lang/syntax"
)

// A variable's initial value can matter only if some run reads it before
// assigning to it. The end of a run reads what is observed, and an assignment to
// a watched variable reads it, to see whether it changes. Trying every value of
// the variables that matter is a proof, so the analysis may only err towards more.

// Matters returns the sorted variables whose initial values can affect the system of one of the programs.
func Matters(g *goal.Goal, programs ...*syntax.Program) []string {
	matters := map[string]bool{}
	for _, program := range programs {
		r := reads{
			goal: g, early: matters, assigned: map[string]bool{}, running: map[*syntax.ProcDecl]bool{}, left: map[syntax.Stmt]bool{},
			fuel: 1<<16 + 8*len(program.Text),
		}
		r.visit(program.Body)
		if r.end(); r.fuel < 0 {
			return g.Vars
		}
	}
	return slices.Sorted(maps.Keys(matters))
}

type reads struct {
	goal     *goal.Goal
	early    map[string]bool // read before they are assigned
	assigned map[string]bool // on every way to here
	trail    []string        // the same, in order
	cutOff   bool            // no run gets here
	running  map[*syntax.ProcDecl]bool
	left     map[syntax.Stmt]bool // loops that have a break
	fuel     int
}

func (r *reads) read(name string) {
	if r.fuel--; !r.assigned[name] && !r.cutOff {
		r.early[name] = true
	}
}

func (r *reads) assign(name string) {
	if r.fuel--; !r.assigned[name] {
		r.assigned[name], r.trail = true, append(r.trail, name)
	}
}

func (r *reads) end() {
	for _, name := range r.goal.Observe {
		r.read(name)
	}
	r.cutOff = true
}

// aside visits parts that may not run to their end. It returns what they would assign, and whether no run gets past them.
func (r *reads) aside(parts ...syntax.Node) (added []string, cutOff bool) {
	mark, before := len(r.trail), r.cutOff
	for _, part := range parts {
		r.visit(part)
	}
	added, cutOff, r.cutOff = slices.Clone(r.trail[mark:]), r.cutOff, before
	for _, name := range added {
		delete(r.assigned, name)
	}
	r.trail = r.trail[:mark]
	return added, cutOff
}

func (r *reads) oneOf(a, b syntax.Stmt) {
	first, firstCutOff := r.aside(a)
	second, secondCutOff := r.aside(b)
	if r.cutOff = firstCutOff && secondCutOff; secondCutOff {
		second = first
	}
	slices.Sort(first)
	for _, name := range second {
		if _, both := slices.BinarySearch(first, name); both || firstCutOff {
			r.assign(name)
		}
	}
	r.fuel -= len(first) + len(second)
}

func (r *reads) both(a, b syntax.Stmt) {
	first, firstCutOff := r.aside(a)
	second, secondCutOff := r.aside(b)
	for _, name := range append(first, second...) {
		r.assign(name)
	}
	r.cutOff = firstCutOff || secondCutOff
}

func (r *reads) visit(n syntax.Node) { syntax.Walk(n, r.enter) }

// enter deals with a node, and reports whether its parts simply run in order.
func (r *reads) enter(n syntax.Node) bool {
	const deepestCall = 64
	if r.fuel--; r.fuel < 0 {
		return false
	}
	switch n := n.(type) {
	case *syntax.Ref:
		if n.Decl == nil {
			r.read(n.Name)
		}
	case *syntax.Assign:
		if r.visit(n.Value); n.Target.Decl == nil {
			if _, watched := slices.BinarySearch(r.goal.Watch, n.Target.Name); watched {
				r.read(n.Target.Name)
			}
			r.assign(n.Target.Name)
		}
	case *syntax.Abort:
		r.cutOff = true
	case *syntax.Stop:
		r.end()
	case *syntax.Break:
		if n.Loop == nil {
			r.end()
		}
		r.left[n.Loop], r.cutOff = true, true
	case *syntax.If:
		r.visit(n.Cond)
		r.oneOf(n.Then, n.Else)
	case *syntax.Choice:
		r.oneOf(n.Left, n.Right)
	case *syntax.Par:
		r.both(n.Left, n.Right)
	case *syntax.While:
		r.aside(n.Cond, n.Body)
		if always, ok := n.Cond.(*syntax.Bool); ok && always.Value && !r.left[n] {
			r.cutOff = true
		}
	case *syntax.Repeat:
		r.aside(n.Body, n.Cond)
	case *syntax.Do:
		r.aside(n.Body, n.Result)
	case *syntax.ProcDecl:
	case *syntax.Call:
		// A recursive call starts with no less assigned than the call that it is within.
		if len(r.running) == deepestCall {
			r.fuel = -1
		} else if !r.running[n.Proc] {
			r.running[n.Proc] = true
			r.visit(n.Proc.Body)
			delete(r.running, n.Proc)
		}
	default:
		return true
	}
	return false
}
