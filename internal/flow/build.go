package flow

import (
	"semeq/internal/eval"
	"semeq/lang/syntax"
)

// Build returns the graph of a program, with fine or atomic steps.
func Build(program *syntax.Program, fine bool) *Graph {
	g := &Graph{Program: program, locals: map[*syntax.VarDecl]*Var{}, globals: map[string]*Var{}}
	b := &builder{
		Graph: g, fine: fine, effects: eval.Effects(program.Body), keptTruths: map[syntax.Node]bool{},
		bodies: map[*Routine]syntax.Stmt{}, procs: map[*syntax.ProcDecl]*Routine{}, breaks: map[syntax.Stmt]exits{},
	}
	for _, name := range program.Free {
		g.globals[name] = &Var{ID: len(g.Vars), Name: name}
		g.Vars = append(g.Vars, g.globals[name])
	}
	g.Main = b.newRoutine(program.Body)
	g.Routines = []*Routine{g.Main}
	for i := 0; i < len(g.Routines); i++ {
		b.routine = g.Routines[i]
		b.exits = exits{&b.routine.Entry}
		b.statement(b.bodies[b.routine])
		b.source = nil
		b.emit(&Node{Kind: Return})
		b.number(b.routine)
	}
	return g
}

// exits are the links that wait for the next node.
type exits []**Node

func (e exits) lead(to *Node) {
	for _, link := range e {
		*link = to
	}
}

type builder struct {
	*Graph
	fine    bool
	effects map[syntax.Node]bool
	bodies  map[*Routine]syntax.Stmt
	procs   map[*syntax.ProcDecl]*Routine
	breaks  map[syntax.Stmt]exits // by loop
	// keptTruths are the conditions that only read a truth value back from a temporary.
	keptTruths map[syntax.Node]bool

	routine *Routine
	source  syntax.Stmt
	exits   exits
}

func (b *builder) newRoutine(body syntax.Stmt) *Routine {
	r := &Routine{Outer: b.routine}
	b.bodies[r] = body
	return r
}

// number lists the nodes that r's entry can reach, and queues the routines that they start.
func (b *builder) number(r *Routine) {
	for stack := []*Node{r.Entry}; len(stack) > 0; {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; n == nil || n.Routine != nil {
			continue
		}
		n.ID, n.Routine = len(b.Nodes), r
		b.Nodes, r.Nodes = append(b.Nodes, n), append(r.Nodes, n)
		stack = append(stack, n.Alt, n.Next)
		for _, started := range n.Starts() {
			if started.Sites = append(started.Sites, n); len(started.Sites) == 1 {
				started.ID = len(b.Routines)
				b.Routines = append(b.Routines, started)
			}
		}
	}
}

func (b *builder) emit(n *Node) *Node {
	n.Source = b.source
	b.exits.lead(n)
	b.exits = nil
	if n.Kind != Stop && n.Kind != Abort {
		b.exits = exits{&n.Next}
	}
	return n
}

// branch emits a node with two ways on, and joins them again.
func (b *builder) branch(n *Node, next, alt func()) {
	b.emit(n)
	next()
	first := b.exits
	b.exits, b.source = exits{&n.Alt}, n.Source
	alt()
	if len(first) > len(b.exits) { // copying the shorter keeps a long chain linear
		first, b.exits = b.exits, first
	}
	b.exits = append(b.exits, first...)
}

func (b *builder) declare(decl *syntax.VarDecl) *Var {
	v := &Var{ID: len(b.Vars), Name: decl.Name, Decl: decl, Owner: b.routine}
	b.locals[decl] = v
	b.Vars, b.routine.Own = append(b.Vars, v), append(b.routine.Own, v)
	return v
}

func (b *builder) statement(s syntax.Stmt) {
	outer := b.source
	b.source = s
	switch s := s.(type) {
	case *syntax.Assign:
		b.assign(b.Var(s.Target), s.Value)
	case *syntax.Skip:
		b.emit(&Node{Kind: Skip})
	case *syntax.Abort:
		b.emit(&Node{Kind: Abort})
	case *syntax.Stop:
		b.emit(&Node{Kind: Stop})
	case *syntax.MetaStmt:
		b.emit(&Node{Kind: Action})
	case *syntax.Break:
		b.breakOut(s)
	case *syntax.Call:
		b.emit(&Node{Kind: Call, Callee: b.procs[s.Proc]})
	case *syntax.Seq:
		for _, item := range s.List {
			b.statement(item)
		}
	case *syntax.Choice:
		b.branch(&Node{Kind: Choice}, func() { b.statement(s.Left) }, func() { b.statement(s.Right) })
	case *syntax.Par:
		b.emit(&Node{Kind: Fork, Branches: [2]*Routine{b.newRoutine(s.Left), b.newRoutine(s.Right)}})
	case *syntax.If:
		b.branch(b.test(s.Cond), func() { b.statement(s.Then) }, func() { b.statement(s.Else) })
	case *syntax.While:
		b.while(s)
	case *syntax.Repeat:
		b.repeat(s)
	case *syntax.Block:
		b.block(s)
	}
	b.source = outer
}

func (b *builder) assign(target *Var, e syntax.Expr) {
	b.emit(&Node{Kind: Assign, Target: target, Value: b.expr(e)})
}

// test emits the steps that come before a test, and returns the test's node.
func (b *builder) test(cond syntax.Cond) *Node { return &Node{Kind: Test, Cond: b.cond(cond)} }

func (b *builder) breakOut(s *syntax.Break) {
	if s.Loop == nil {
		b.emit(&Node{Kind: Stop})
		return
	}
	b.emit(&Node{Kind: Skip})
	b.breaks[s.Loop], b.exits = append(b.breaks[s.Loop], b.exits...), nil
}

func (b *builder) while(s *syntax.While) {
	var head *Node
	b.exits = append(b.exits, &head)
	test := b.emit(b.test(s.Cond))
	b.statement(s.Body)
	b.closeLoop(test, head)
}

func (b *builder) repeat(s *syntax.Repeat) {
	var head *Node
	b.exits = append(b.exits, &head)
	b.statement(s.Body)
	test := b.emit(b.test(s.Cond))
	test.Cond = &syntax.Not{Pos: s.Cond.Start(), X: test.Cond}
	b.closeLoop(test, head)
}

func (b *builder) closeLoop(test, head *Node) {
	test.Decides = true
	b.exits.lead(head)
	b.exits = append(b.breaks[test.Source], &test.Alt)
}

func (b *builder) block(s *syntax.Block) {
	for _, decl := range s.Vars {
		b.assign(b.declare(decl), decl.Init)
	}
	for _, p := range s.Procs {
		b.procs[p] = b.newRoutine(p.Body)
		b.procs[p].Proc = p
	}
	b.statement(s.Body)
}
