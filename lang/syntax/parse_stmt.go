package syntax

import "slices"

// list reads statements joined by one kind of separator.
func (p *parser) list() Stmt {
	list := []Stmt{p.statement()}
	var first token
	var operators []Pos
	for {
		separator := p.tok()
		if separatorKind(separator) == "" {
			break
		}
		if separator.kind == ";" && p.endsList(p.at+1) {
			p.next()
			break
		}
		if separator.kind != ";" && p.bare != nil {
			p.afterBareBody(list[len(list)-1], separator)
		}
		if len(list) == 1 {
			first = separator
		} else if separatorKind(first) != separatorKind(separator) {
			p.mixed(list, first, separator)
		}
		p.next()
		if separator.kind == ";" {
			p.checkIndentation()
		} else {
			p.checkChain(len(list))
			operators = append(operators, separator.pos())
		}
		list = append(list, p.statement())
	}
	p.bare = nil
	joined := join(list, separatorKind(first), operators)
	if p.extents != nil {
		p.extents[joined] = extent{open: p.extents[joined].open, next: p.tok().pos(), closed: true}
	}
	return joined
}

func separatorKind(t token) kind {
	switch t.kind {
	case ";", "or", tokParallel:
		return t.kind
	case "||":
		return tokParallel
	}
	return ""
}

func (p *parser) endsList(i int) bool {
	switch p.tokens[i].kind {
	case tokEnd:
		return true
	case ")", "}", "end", "else", "fi", "od", "done", "until", "result":
		return p.tokens[i+1].kind != ":="
	}
	return false
}

func join(list []Stmt, separator kind, operators []Pos) Stmt {
	if separator == ";" {
		return &Seq{list[0].Start(), list}
	}
	joined := list[len(list)-1]
	for i, s := range slices.Backward(list[:len(list)-1]) {
		if separator == "or" {
			joined = &Choice{s.Start(), s, joined}
		} else {
			joined = &Par{s.Start(), s, joined, operators[i]}
		}
	}
	return joined
}

func (p *parser) statement() Stmt {
	p.enter()
	first, s := p.tok(), p.statementByKind()
	p.leave()
	if p.extents != nil {
		p.noteExtent(s, first)
	}
	return s
}

func (p *parser) noteExtent(s Stmt, first token) {
	e, bracketed := p.extents[s]
	next := p.tok()
	if next.kind == ";" {
		next = p.peek()
	}
	switch {
	case bracketed:
		e.open = first.pos()
	case next.kind == tokEnd:
		e.next = afterAll
	default:
		e.next = next.pos()
	}
	p.extents[s] = e
}

func (p *parser) statementByKind() Stmt {
	p.bare = nil
	start := p.at
	t := p.next()
	if t.isKeyword() && p.tok().kind == ":=" {
		p.fail(t.pos(), "cannot assign to the keyword "+t.describe(), keywordHint(t))
	}
	switch t.kind {
	case tokName:
		return p.assignment(t)
	case "skip":
		return &Skip{t.pos()}
	case "abort":
		return &Abort{t.pos()}
	case "stop":
		return &Stop{t.pos()}
	case "break":
		return &Break{Pos: t.pos()}
	case "call":
		return &Call{Pos: t.pos(), Name: p.procName()}
	case "(":
		return p.bracketed(t, ")")
	case "{":
		return p.bracketed(t, "}")
	case "if":
		return p.conditional(start)
	case "while":
		return p.loop(start)
	case "repeat":
		body := p.bracketed(t, "until")
		return &Repeat{t.pos(), body, p.condition()}
	case "begin":
		return p.block(t)
	case "var", "proc":
		p.fail(t.pos(), "a declaration cannot stand here", "Declarations open a block, variables first: `begin var x := 0; proc p is …; … end`.")
	}
	p.fail(t.pos(), "expected a statement, found "+t.describe(), p.statementHint(start))
	return nil
}

func (p *parser) assignment(name token) Stmt {
	if p.accept(":=") {
		return &Assign{name.pos(), &Ref{Pos: name.pos(), Name: name.text}, p.expression()}
	}
	if !p.schema || separatorKind(p.tok()) == "" && !p.endsList(p.at) {
		p.notAnAssignment(name)
	}
	return &MetaStmt{name.pos(), name.text}
}

func (p *parser) procName() string {
	name := p.name()
	if p.tok().kind == "(" {
		p.fail(p.tok().pos(), "procedures have no parameters", "Leave out the brackets, and pass values in variables.")
	}
	return name.text
}

func (p *parser) bracketed(opener token, closers ...kind) Stmt {
	inner := p.list()
	p.closeList(opener, closers...)
	return inner
}

// conditional and loop take the index of their keyword.
func (p *parser) conditional(start int) Stmt {
	t := p.tokens[start]
	s := &If{Pos: t.pos(), Cond: p.condition(), Else: &Skip{t.pos()}}
	p.bodyKeyword("then", "do")
	switch {
	case p.closer != nil:
		if s.Then = p.list(); p.accept("else") {
			s.Else = p.list()
		}
		p.closeList(t, "fi", "end")
	case p.hasElse[start]:
		s.Then = p.list()
		if p.tok().kind != "else" {
			p.fail(p.tok().pos(), "expected `else`, found "+p.tok().describe(), p.leftoverHint())
		}
		p.checkElse(start)
		p.next()
		s.Else = p.body(start)
	default:
		s.Then = p.body(start)
	}
	return s
}

func (p *parser) loop(start int) Stmt {
	t := p.tokens[start]
	s := &While{Pos: t.pos(), Cond: p.condition()}
	p.bodyKeyword("do", "then")
	if p.closer != nil {
		s.Body = p.bracketed(t, "od", "done", "end")
	} else {
		s.Body = p.body(start)
	}
	return s
}

// bodyKeyword skips the optional word before a body.
func (p *parser) bodyKeyword(right, wrong kind) {
	if t := p.tok(); t.kind == wrong || t.kind == ":" {
		p.fail(t.pos(), "unexpected "+t.describe(), "Write `"+string(right)+"` here.")
	}
	p.accept(right)
}

// body reads the one statement that ends the `if` or `while` at token head.
func (p *parser) body(head int) Stmt {
	start := p.at
	s := p.statement()
	if k := p.tokens[start].kind; k != "(" && k != "{" && k != "begin" {
		p.bare = &bareBody{head: head, body: start}
	}
	return s
}

func (p *parser) block(begin token) Stmt {
	b := &Block{Pos: begin.pos()}
	for t := p.tok(); p.peek().kind != ":=" && p.accept("var"); t = p.tok() {
		name := p.name()
		p.expect(":=", "A local variable needs a first value, as in `var x := 0;`.")
		b.Vars = append(b.Vars, &VarDecl{Pos: t.pos(), Name: name.text, Init: p.expression()})
		p.expect(";", "End each declaration with `;`.")
	}
	for t := p.tok(); p.peek().kind != ":=" && p.accept("proc"); t = p.tok() {
		name := p.procName()
		p.expect("is", "Declare a procedure as `proc p is …;`.")
		b.Procs = append(b.Procs, &ProcDecl{Pos: t.pos(), Name: name, Body: p.statement()})
		p.expect(";", "A procedure's body is one statement, followed by `;`. Put brackets round a longer one.")
		p.checkProcIndentation(t)
	}
	b.Body = p.bracketed(begin, "end")
	if b.Vars == nil && b.Procs == nil {
		return b.Body
	}
	return b
}
