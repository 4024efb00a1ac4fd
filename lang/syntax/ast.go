// Package syntax reads and writes while-programs.
//
// Parse scans the text, builds the tree and resolves its names, so a Program
// has no scope errors. Trees are never changed afterwards and may be shared.
// To make a program by hand, build a tree, print it with String and parse
// that: only parsed trees have positions and resolved names.
//
// Two rules of the grammar need the whole token list before parsing starts:
// whether the program is in closed style, and which if owns each else.
package syntax

import (
	"fmt"

	"semeq/lang/value"
)

// Pos is a place in a source text. Both numbers start at 1; columns count characters.
type Pos struct{ Line, Col int }

// Start returns where a node begins.
func (p Pos) Start() Pos { return p }

// String returns "line:column".
func (p Pos) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Col) }

// Program is a parsed and resolved while-program.
type Program struct {
	Source
	Body     Stmt
	Free     []string // the variables that no block declares, sorted
	Warnings []*Error
	comments []comment
	extents  map[Stmt]extent
}

// Node is an expression, a condition, a statement or a declaration.
type Node interface{ Start() Pos }

// Expr is an integer expression: *Num, *Ref, *Neg, *Binary or *Do.
type Expr interface {
	Node
	expr()
}

// Cond is a condition: *Bool, *Compare, *Not, *Logic or *MetaCond.
type Cond interface {
	Node
	cond()
}

// Stmt is a statement: *Assign, *Skip, *Abort, *Stop, *Break, *Call, *Seq,
// *Choice, *Par, *If, *While, *Repeat, *Block or *MetaStmt.
type Stmt interface {
	Node
	stmt()
}

// Op is a binary operator, in its standard spelling.
type Op string

// The operators of Binary, Compare and Logic.
const (
	Add Op = "+"
	Sub Op = "-"
	Mul Op = "*"
	Quo Op = "/"
	Rem Op = "%"
	Amb Op = "amb"

	Eq Op = "="
	Ne Op = "!="
	Lt Op = "<"
	Le Op = "<="
	Gt Op = ">"
	Ge Op = ">="

	And     Op = "and" // strict
	Or      Op = "or"
	AndThen Op = "&&" // may skip its right side
	OrElse  Op = "||"
)

// Expressions.
type (
	// Num is a number.
	Num struct {
		Pos
		Value value.Int
	}
	// Ref is a use of a variable.
	Ref struct {
		Pos
		Name string
		Decl *VarDecl // nil for a free variable
	}
	// Neg is -X.
	Neg struct {
		Pos
		X Expr
	}
	// Binary is arithmetic, or amb.
	Binary struct {
		Pos
		Op   Op
		X, Y Expr
	}
	// Do is "do Body result Result".
	Do struct {
		Pos
		Body   Stmt
		Result Expr
	}
)

// Conditions.
type (
	// Bool is true or false.
	Bool struct {
		Pos
		Value bool
	}
	// Compare compares two numbers.
	Compare struct {
		Pos
		Op   Op
		X, Y Expr
	}
	// Not is "not X".
	Not struct {
		Pos
		X Cond
	}
	// Logic is a conjunction or a disjunction.
	Logic struct {
		Pos
		Op   Op
		X, Y Cond
	}
	// MetaCond stands for any condition. Only ParseSchema makes one.
	MetaCond struct {
		Pos
		Name string
	}
)

// Statements.
type (
	// Assign is "Target := Value".
	Assign struct {
		Pos
		Target *Ref
		Value  Expr
	}
	// Skip does nothing, in one step.
	Skip struct{ Pos }
	// Abort blocks.
	Abort struct{ Pos }
	// Stop ends the whole program.
	Stop struct{ Pos }
	// Break leaves the nearest loop.
	Break struct {
		Pos
		Loop Stmt // the *While or *Repeat; nil outside any loop, where break is stop
	}
	// Call is "call Name".
	Call struct {
		Pos
		Name string
		Proc *ProcDecl
	}
	// Seq runs two or more statements in turn.
	Seq struct {
		Pos
		List []Stmt
	}
	// Choice is "Left or Right".
	Choice struct {
		Pos
		Left, Right Stmt
	}
	// Par is "Left || Right".
	Par struct {
		Pos
		Left, Right Stmt
		Operator    Pos
	}
	// If is a conditional. A missing else is parsed as a Skip at the If's own position.
	If struct {
		Pos
		Cond       Cond
		Then, Else Stmt
	}
	// While is "while Cond do Body".
	While struct {
		Pos
		Cond Cond
		Body Stmt
	}
	// Repeat is "repeat Body until Cond".
	Repeat struct {
		Pos
		Body Stmt
		Cond Cond
	}
	// Block is "begin Vars Procs Body end", with at least one declaration.
	Block struct {
		Pos
		Vars  []*VarDecl
		Procs []*ProcDecl
		Body  Stmt
	}
	// MetaStmt stands for any statement. Only ParseSchema makes one.
	MetaStmt struct {
		Pos
		Name string
	}
)

// Declarations. Depth counts the local variables in scope, hidden ones too, so
// an environment kept as a stack finds a variable at index Depth, and is cut
// back to a procedure's Depth on a call.
type (
	// VarDecl is "var Name := Init".
	VarDecl struct {
		Pos
		Name  string
		Init  Expr
		Depth int
	}
	// ProcDecl is "proc Name is Body".
	ProcDecl struct {
		Pos
		Name  string
		Body  Stmt
		Depth int
	}
)

func (*Num) expr()    {}
func (*Ref) expr()    {}
func (*Neg) expr()    {}
func (*Binary) expr() {}
func (*Do) expr()     {}

func (*Bool) cond()     {}
func (*Compare) cond()  {}
func (*Not) cond()      {}
func (*Logic) cond()    {}
func (*MetaCond) cond() {}

func (*Assign) stmt()   {}
func (*Skip) stmt()     {}
func (*Abort) stmt()    {}
func (*Stop) stmt()     {}
func (*Break) stmt()    {}
func (*Call) stmt()     {}
func (*Seq) stmt()      {}
func (*Choice) stmt()   {}
func (*Par) stmt()      {}
func (*If) stmt()       {}
func (*While) stmt()    {}
func (*Repeat) stmt()   {}
func (*Block) stmt()    {}
func (*MetaStmt) stmt() {}
