package syntax

import (
	"fmt"
	"unicode/utf8"
)

// Format returns a program in standard form: one statement to a line, standard
// spellings, round brackets, and every comment. Formatting that again changes
// nothing. The error is for a form that would pass a limit on input.
func Format(program *Program) (string, error) {
	f := formatter{page: newPage(program), extents: program.extents}
	f.list(program.Body)
	text := f.finish()
	again, err := Parse(program.File, text)
	if err != nil {
		return "", fmt.Errorf("the standard form would not read back: %w", err)
	}
	if String(again.Body) != String(program.Body) || len(again.comments) != len(program.comments) {
		return "", &Error{Source: program.Source, Pos: program.Body.Start(), Message: "internal error: the standard form is another program"}
	}
	return text, nil
}

// extent is where a statement begins and ends in the source, for placing comments.
type extent struct {
	open   Pos  // its opening bracket, if it has one
	next   Pos  // the token after it
	closed bool // next closes it, so what stands before next is inside
}

type formatter struct {
	*page
	extents map[Stmt]extent
}

// list writes statements that need no brackets where they stand.
func (f formatter) list(s Stmt) {
	switch s := s.(type) {
	case *Seq:
		for i, item := range s.List {
			if i > 0 {
				f.write(";")
			}
			f.item(item)
		}
	case *Choice, *Par:
		f.chain(s)
	default:
		f.item(s)
	}
}

// item writes one statement of a sequence, on a new line.
func (f formatter) item(s Stmt) {
	if isList(s) {
		f.newLine(f.opening(s))
	} else {
		f.newLine(s.Start())
	}
	switch s := s.(type) {
	case *Seq:
		f.bracketed(s)
	case *Choice, *Par:
		if f.fitsOnLine(s) {
			f.write("(" + String(s) + ")")
		} else {
			f.bracketed(s)
		}
	case *If:
		f.conditional(s)
	case *While:
		f.body("while "+String(s.Cond)+" do", s.Body)
	case *Repeat:
		f.write("repeat")
		f.enclosed(s.Body, "until "+String(s.Cond))
	case *Block:
		f.block(s)
	default:
		f.write(String(s))
	}
}

func (f formatter) opening(s Stmt) Pos {
	if open := f.extents[s].open; open != (Pos{}) {
		return open
	}
	return s.Start()
}

// chain writes S1 or S2 or …, or the same with ||.
func (f formatter) chain(s Stmt) {
	if f.fitsOnLine(s) {
		f.newLine(s.Start())
		f.write(String(s))
		return
	}
	operator, operands := chainOf(s)
	f.newLine(f.opening(operands[0]))
	for i, operand := range operands {
		if i > 0 {
			f.write(operator)
		}
		f.bracketed(operand)
	}
}

func chainOf(s Stmt) (operator string, operands []Stmt) {
	for {
		if c, ok := s.(*Choice); ok && operator != " || " {
			operator, operands, s = " or ", append(operands, c.Left), c.Right
		} else if p, ok := s.(*Par); ok && operator != " or " {
			operator, operands, s = " || ", append(operands, p.Left), p.Right
		} else {
			return operator, append(operands, s)
		}
	}
}

// fitsOnLine reports whether a chain is short, plain and free of comments.
func (f formatter) fitsOnLine(s Stmt) bool {
	const widest = 60
	if utf8.RuneCountInString(Brief(s)) > widest {
		return false
	}
	plain, last := true, s.Start()
	Walk(s, func(n Node) bool {
		part, isStmt := n.(Stmt)
		if isStmt {
			plain, last = plain && (isList(part) || isSimple(part)), part.Start()
		}
		return isStmt
	})
	return plain && !f.hasComment(s.Start(), last)
}

func isSimple(s Stmt) bool {
	_, isBlock := s.(*Block)
	return !isBlock && !isCompound(s)
}

func (f formatter) conditional(s *If) {
	f.body("if "+String(s.Cond)+" then", s.Then)
	if s.Else.Start() == s.Pos { // none was written
		return
	}
	if isSimple(s.Then) {
		f.close(f.extents[s.Then])
	} else {
		f.write(" ")
	}
	if next, chained := s.Else.(*If); chained {
		f.write("else ")
		f.conditional(next)
	} else {
		f.body("else", s.Else)
	}
}

// body writes a heading and the statement that it governs.
func (f formatter) body(heading string, s Stmt) {
	f.write(heading)
	if block, ok := s.(*Block); ok {
		f.write(" ")
		f.block(block)
	} else if isSimple(s) {
		f.depth++
		f.item(s)
		f.depth--
	} else {
		f.write(" ")
		f.bracketed(s)
	}
}

func (f formatter) bracketed(s Stmt) {
	f.write("(")
	f.enclosed(s, ")")
}

func (f formatter) enclosed(s Stmt, closer string) {
	f.depth++
	f.list(s)
	f.depth--
	f.close(f.extents[s])
	f.write(closer)
}

func (f formatter) block(b *Block) {
	f.write("begin")
	f.depth++
	for _, v := range b.Vars {
		f.newLine(v.Pos)
		f.write(String(v) + ";")
	}
	for _, p := range b.Procs {
		f.newLine(p.Pos)
		f.body("proc "+p.Name+" is", p.Body)
		f.write(";")
	}
	f.depth--
	f.enclosed(b.Body, "end")
}
