package syntax

import (
	"fmt"
	"maps"
	"slices"

	"semeq/internal/suggest"
)

// resolver ties each name to its declaration and each break to its loop. It is
// the first pass over the whole tree, so it also bounds the tree's height.
type resolver struct {
	Source
	vars   map[string][]*VarDecl // innermost last
	procs  map[string][]*ProcDecl
	depth  int
	height int
	place

	calls     map[*ProcDecl][]*ProcDecl
	loopCalls []*ProcDecl          // called from inside a loop
	stops     map[*ProcDecl]*Break // a break outside any loop, in each procedure that has one
}

// place is what surrounds a statement.
type place struct {
	loop    Stmt
	barrier string // what a break would have to leave to reach loop
	proc    *ProcDecl
}

const procBarrier = "a procedure body"

func resolve(src Source, root Node) {
	r := &resolver{
		Source: src, vars: map[string][]*VarDecl{}, procs: map[string][]*ProcDecl{},
		calls: map[*ProcDecl][]*ProcDecl{}, stops: map[*ProcDecl]*Break{},
	}
	r.node(root)
	r.checkBreaksUnderCalls()
}

func (r *resolver) node(n Node) {
	if r.height++; r.height > maxHeight {
		r.tooHigh(n.Start())
	}
	outer := r.place
	switch n := n.(type) {
	case *Ref:
		n.Decl = innermost(r.vars[n.Name])
	case *Call:
		r.call(n)
	case *Break:
		r.breakOut(n)
	case *While, *Repeat:
		r.loop, r.barrier = n.(Stmt), ""
		eachPart(n, r.node)
	case *Par:
		r.barrier = "a parallel branch"
		eachPart(n, r.node)
	case *Do:
		r.barrier = "a `do … result`"
		eachPart(n, r.node)
	case *ProcDecl:
		r.barrier, r.proc = procBarrier, n
		r.node(n.Body)
	case *Block:
		r.block(n)
	default:
		eachPart(n, r.node)
	}
	r.place = outer
	r.height--
}

func innermost[Decl VarDecl | ProcDecl](scopes []*Decl) *Decl {
	if len(scopes) == 0 {
		return nil
	}
	return scopes[len(scopes)-1]
}

func (r *resolver) block(b *Block) {
	for _, v := range b.Vars {
		r.node(v.Init)
		v.Depth = r.depth
		r.depth++
		r.vars[v.Name] = append(r.vars[v.Name], v)
	}
	declared := map[string]*ProcDecl{}
	for _, p := range b.Procs {
		if first := declared[p.Name]; first != nil {
			r.fail(p.Pos, fmt.Sprintf("the procedure `%s` is declared twice in one block, first at %s", p.Name, first.Pos), "")
		}
		declared[p.Name], p.Depth = p, r.depth
		r.procs[p.Name] = append(r.procs[p.Name], p)
	}
	for _, p := range b.Procs {
		r.node(p)
	}
	r.node(b.Body)
	for _, v := range b.Vars {
		r.vars[v.Name] = r.vars[v.Name][:len(r.vars[v.Name])-1]
	}
	for _, p := range b.Procs {
		r.procs[p.Name] = r.procs[p.Name][:len(r.procs[p.Name])-1]
	}
	r.depth -= len(b.Vars)
}

func (r *resolver) call(c *Call) {
	if c.Proc = innermost(r.procs[c.Name]); c.Proc == nil {
		hint := "Declare it in a block around the call: `begin proc " + clip(c.Name, 30) + " is …; … end`."
		if near := suggest.Nearest(c.Name, slices.Sorted(maps.Keys(r.procs))); len(r.procs[near]) > 0 {
			hint = "Did you mean `" + near + "`?"
		}
		r.fail(c.Pos, fmt.Sprintf("no procedure `%s` is declared here", clip(c.Name, 30)), hint)
	}
	r.calls[r.proc] = append(r.calls[r.proc], c.Proc)
	if r.loop != nil {
		r.loopCalls = append(r.loopCalls, c.Proc)
	}
}

func (r *resolver) breakOut(b *Break) {
	if b.Loop = r.loop; b.Loop != nil && r.barrier != "" {
		r.badBreak(b, r.barrier)
	}
	if b.Loop == nil && r.stops[r.proc] == nil {
		r.stops[r.proc] = b
	}
}

// checkBreaksUnderCalls refuses a break in a procedure that runs inside a loop:
// its writer means to leave that loop, and it would stop the program instead.
func (r *resolver) checkBreaksUnderCalls() {
	seen := map[*ProcDecl]bool{}
	for queue := r.loopCalls; len(queue) > 0; queue = queue[1:] {
		if p := queue[0]; !seen[p] {
			if b := r.stops[p]; b != nil {
				r.badBreak(b, procBarrier)
			}
			seen[p] = true
			queue = append(queue, r.calls[p]...)
		}
	}
}

func (r *resolver) badBreak(b *Break, barrier string) {
	r.fail(b.Pos, "this `break` would have to leave "+barrier+" to reach its loop", "Set a variable and test it in the loop, or end the program with `stop`.")
}
