// Package flow turns a program into a control-flow graph with one node for each
// step, for the explorer and the provers.
//
// The graph has no blocks, loops or `do … result`, and no fine steps: those
// become jumps, and assignments to temporaries. What remains in an expression
// is free of effects, though it may be undefined or use amb. A run of the graph
// takes exactly the steps of the reference semantics.
//
// Each entry to a Routine makes a fresh copy of its Own variables. A variable
// of another routine means the copy that the caller, or the forking thread,
// would mean by it. Every local is assigned before it is read.
package flow

import "semeq/lang/syntax"

// Graph is a whole program.
type Graph struct {
	Program  *syntax.Program
	Main     *Routine
	Routines []*Routine // those that Main can reach, Main first
	Nodes    []*Node    // of those routines, by ID
	Vars     []*Var     // by ID; first the free variables, in the order of Program.Free

	locals  map[*syntax.VarDecl]*Var
	globals map[string]*Var
}

// Routine is the main program, the body of a procedure or a branch of a ∥.
type Routine struct {
	ID    int
	Proc  *syntax.ProcDecl // nil unless it is a procedure
	Outer *Routine         // the one whose text contains it
	Entry *Node
	Nodes []*Node // those that Entry can reach, Entry first
	Own   []*Var
	Sites []*Node // the Calls or the Fork that start it
}

// Var is a variable of the program, or a temporary.
type Var struct {
	ID    int
	Name  string          // not unique among locals; a temporary's starts with "·"
	Decl  *syntax.VarDecl // nil for a free variable
	Owner *Routine        // nil for a free variable
}

// Kind says what a node does.
type Kind uint8

// Each kind takes exactly one step, unless it says otherwise.
const (
	Assign Kind = iota // Target gets each value of Value; with none, it blocks
	Skip               // also a break
	Test               // to Next if Cond can be true, to Alt if it can be false; otherwise it blocks
	Choice             // to Next, and to Alt
	Call               // runs Callee, then Next
	Stop               // ends the whole program
	Abort              // has no step
	Fork               // takes no step: runs both Branches interleaved, then Next
	Return             // takes no step: the routine ends
	Action             // a statement metavariable, which is Source; it may take any steps
)

// Node is a place in a routine.
type Node struct {
	ID        int
	Kind      Kind
	Routine   *Routine
	Source    syntax.Stmt // the statement that it is part of; nil for a Return
	Target    *Var
	Value     syntax.Expr
	Cond      syntax.Cond
	Callee    *Routine
	Branches  [2]*Routine
	Next, Alt *Node
	// Decides marks the Test at which the *syntax.While or *syntax.Repeat that is
	// Source goes round (by Next) or ends (by Alt). Every cycle within a routine has one.
	Decides bool
}

// Var returns the variable that a reference in one of g's nodes means, or nil
// for a free variable that the program does not have.
func (g *Graph) Var(ref *syntax.Ref) *Var {
	if ref.Decl != nil {
		return g.locals[ref.Decl]
	}
	return g.globals[ref.Name]
}

// Ref returns a reference to v.
func (v *Var) Ref() *syntax.Ref { return &syntax.Ref{Name: v.Name, Decl: v.Decl} }

// Reads calls visit for each use of a variable in n's own expression or condition.
func (g *Graph) Reads(n *Node, visit func(*Var)) {
	if term := n.Term(); term != nil {
		syntax.Walk(term, func(part syntax.Node) bool {
			if ref, ok := part.(*syntax.Ref); ok {
				visit(g.Var(ref))
			}
			return true
		})
	}
}

// Term returns n's expression or condition, or nil.
func (n *Node) Term() syntax.Node {
	switch n.Kind {
	case Assign:
		return n.Value
	case Test:
		return n.Cond
	}
	return nil
}

// Chooses reports whether n can have more than one step.
func (n *Node) Chooses() bool {
	chooses := n.Kind == Choice
	if term := n.Term(); term != nil {
		syntax.Walk(term, func(part syntax.Node) bool {
			if b, ok := part.(*syntax.Binary); ok && b.Op == syntax.Amb {
				chooses = true
			}
			return !chooses
		})
	}
	return chooses
}

// Successors returns Next and Alt, where they are set.
func (n *Node) Successors() []*Node {
	switch {
	case n.Alt != nil:
		return []*Node{n.Next, n.Alt}
	case n.Next != nil:
		return []*Node{n.Next}
	}
	return nil
}

// Starts returns the routines that n runs.
func (n *Node) Starts() []*Routine {
	switch n.Kind {
	case Call:
		return []*Routine{n.Callee}
	case Fork:
		return n.Branches[:]
	}
	return nil
}
