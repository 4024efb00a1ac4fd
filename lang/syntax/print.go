package syntax

import (
	"strings"
	"unicode/utf8"
)

// String prints a node on one line. Parsing the text gives the same tree.
func String(n Node) string {
	var p linePrinter
	p.node(n)
	return p.String()
}

// Brief is String for a message or a trace: "…" stands for all after the first
// 300 characters. It takes little time however large n is.
func Brief(n Node) string {
	const most = 300
	p := linePrinter{enough: most * utf8.UTFMax}
	p.node(n)
	return clip(p.String(), most)
}

type linePrinter struct {
	strings.Builder
	enough int // bytes, if not 0
}

func (p *linePrinter) full() bool { return p.enough > 0 && p.Len() > p.enough }

// put writes some text and then a node.
func (p *linePrinter) put(before string, n Node, bracket bool) {
	if p.full() {
		return
	}
	p.WriteString(before)
	if bracket {
		p.WriteByte('(')
	}
	p.node(n)
	if bracket {
		p.WriteByte(')')
	}
}

func (p *linePrinter) node(n Node) {
	switch n := n.(type) {
	case Stmt:
		p.statement(n)
	case *Num:
		p.WriteString(n.Value.String())
	case *Ref:
		p.WriteString(n.Name)
	case *MetaCond:
		p.WriteString(n.Name)
	case *Bool:
		if n.Value {
			p.WriteString("true")
		} else {
			p.WriteString("false")
		}
	case *Neg:
		p.put("-", n.X, binding(n.X) <= precUnary)
	case *Not:
		p.put("not ", n.X, binding(n.X) <= precCompare)
	case *Binary:
		p.infix(n.X, n.Op, n.Y)
	case *Compare:
		p.infix(n.X, n.Op, n.Y)
	case *Logic:
		p.infix(n.X, n.Op, n.Y)
	case *Do:
		p.put("(do ", n.Body, false)
		p.put(" result ", n.Result, false)
		p.WriteByte(')')
	case *VarDecl:
		p.put("var "+n.Name+" := ", n.Init, false)
	case *ProcDecl:
		p.put("proc "+n.Name+" is ", n.Body, isList(n.Body))
	}
}

func (p *linePrinter) infix(x Node, op Op, y Node) {
	prec := precedence[kind(op)]
	p.put("", x, binding(x) < prec)
	p.put(" "+string(op)+" ", y, binding(y) <= prec)
}

// binding is the precedence of a term's outermost operator.
func binding(n Node) int {
	switch n := n.(type) {
	case *Binary:
		return precedence[kind(n.Op)]
	case *Logic:
		return precedence[kind(n.Op)]
	case *Compare:
		return precCompare
	case *Not:
		return precNot
	case *Neg:
		return precUnary
	case *Num:
		if n.Value.Sign() < 0 {
			return precUnary
		}
	}
	return precUnary + 1
}

func (p *linePrinter) statement(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		p.put(s.Target.Name+" := ", s.Value, false)
	case *Skip:
		p.WriteString("skip")
	case *Abort:
		p.WriteString("abort")
	case *Stop:
		p.WriteString("stop")
	case *Break:
		p.WriteString("break")
	case *Call:
		p.WriteString("call " + s.Name)
	case *MetaStmt:
		p.WriteString(s.Name)
	case *Seq:
		separator := ""
		for _, item := range s.List {
			p.put(separator, item, isList(item))
			if separator = "; "; p.full() {
				break
			}
		}
	case *Choice:
		_, chain := s.Right.(*Choice)
		p.put("", s.Left, isCompound(s.Left))
		p.put(" or ", s.Right, isCompound(s.Right) && !chain)
	case *Par:
		_, chain := s.Right.(*Par)
		p.put("", s.Left, isCompound(s.Left))
		p.put(" || ", s.Right, isCompound(s.Right) && !chain)
	case *If:
		// Every if gets its else, so none can take another's.
		p.put("if ", s.Cond, false)
		p.put(" then ", s.Then, isCompound(s.Then))
		p.put(" else ", s.Else, isList(s.Else))
	case *While:
		p.put("while ", s.Cond, false)
		p.put(" do ", s.Body, isList(s.Body))
	case *Repeat:
		p.put("repeat ", s.Body, false)
		p.put(" until ", s.Cond, false)
	case *Block:
		p.block(s)
	}
}

func (p *linePrinter) block(b *Block) {
	before := "begin "
	eachPart(b, func(part Node) {
		p.put(before, part, false)
		before = "; "
	})
	p.WriteString(" end")
}

func isList(s Stmt) bool {
	switch s.(type) {
	case *Seq, *Choice, *Par:
		return true
	}
	return false
}

// isCompound reports whether a reader could doubt where s ends.
func isCompound(s Stmt) bool {
	switch s.(type) {
	case *If, *While, *Repeat:
		return true
	}
	return isList(s)
}
