package syntax

import (
	"fmt"
	"strings"

	"semeq/internal/textfile"
	"semeq/lang/value"
)

// Parse reads a program. The text may be in UTF-8, UTF-16 or Windows-1252, and
// file is its name in messages. A fault in the text is an *Error.
func Parse(file, text string) (*Program, error) { return parseProgram(file, text, false) }

// ParseSchema reads one side of a law: a program in which a bare name, where a
// statement or a condition is expected, is a metavariable.
func ParseSchema(file, text string) (*Program, error) { return parseProgram(file, text, true) }

func parseProgram(file, text string, schema bool) (*Program, error) {
	var program *Program
	err := parse(file, text, func(p *parser) {
		if p.tok().kind == tokEnd {
			p.fail(p.tok().pos(), "the program is empty", "The program that does nothing is `skip`.")
		}
		freeSoftKeywords(p.tokens)
		p.schema, p.closer, p.hasElse = schema, closer(p.tokens), ifsWithElse(p.tokens)
		body := p.list()
		p.closeList(token{}, tokEnd)
		resolve(p.Source, body)
		program = &Program{Source: p.Source, Body: body, Free: FreeNames(body), Warnings: p.warnings, comments: p.comments, extents: p.extents}
	})
	return program, err
}

// ParseCondition reads a condition on a state, such as an assumption. It must
// have no effect and make no choice.
func ParseCondition(file, text string) (Cond, error) {
	var cond Cond
	err := parse(file, text, func(p *parser) {
		for _, t := range p.tokens {
			if t.kind == "do" || t.kind == "amb" {
				p.fail(t.pos(), t.describe()+" cannot be used in a condition on a state", "")
			}
		}
		p.allowSoftKeywords()
		parsed := p.condition()
		if t := p.tok(); t.kind != tokEnd {
			p.fail(t.pos(), "expected the end of the condition, found "+t.describe(), "Join conditions with `and`.")
		}
		resolve(p.Source, parsed)
		cond = parsed
	})
	return cond, err
}

// ParseState reads a state written as "x=1,y=-2".
func ParseState(file, text string) (value.State, error) {
	state := value.State{}
	err := parseCommaList(file, text, func(p *parser, name token) {
		const hint = "A state looks like x=1,y=-2."
		if _, twice := state[name.text]; twice {
			p.fail(name.pos(), name.describe()+" is given twice", "")
		}
		if !p.accept("=") && !p.accept(":=") {
			p.fail(p.tok().pos(), "expected `=`, found "+p.tok().describe(), hint)
		}
		negative := !p.accept("+") && p.accept("-")
		if p.tok().kind != tokNumber {
			p.fail(p.tok().pos(), "expected an integer, found "+p.tok().describe(), hint)
		}
		if state[name.text] = p.number().Value; negative {
			state[name.text] = state[name.text].Neg()
		}
	})
	if err != nil {
		return nil, err
	}
	return state, nil
}

// ParseNames reads variables' names written as "x,y", and spells them as Parse does.
func ParseNames(file, text string) ([]string, error) {
	names := []string{}
	if err := parseCommaList(file, text, func(_ *parser, name token) { names = append(names, name.text) }); err != nil {
		return nil, err
	}
	return names, nil
}

func parseCommaList(file, text string, item func(p *parser, name token)) error {
	return parse(file, text, func(p *parser) {
		p.allowSoftKeywords()
		for p.tok().kind != tokEnd {
			item(p, p.name())
			p.accept(",")
		}
	})
}

func parse(file, text string, read func(*parser)) error {
	if len(text) > MaxSourceBytes {
		return &Error{Source: Source{File: file}, Pos: Pos{1, 1}, Message: fmt.Sprintf("the text is too large: the limit is %d MiB", MaxSourceBytes>>20)}
	}
	decoded, err := textfile.Decode([]byte(text))
	if err != nil {
		return &Error{Source: Source{File: file}, Pos: Pos{1, 1}, Message: err.Error()}
	}
	p := &parser{Source: Source{File: file, Text: decoded}}
	return p.try(func() {
		if p.tokens, p.comments = scan(p.Source); p.comments != nil {
			p.extents = map[Stmt]extent{}
		}
		read(p)
	})
}

type parser struct {
	Source
	tokens   []token
	comments []comment
	extents  map[Stmt]extent // kept only if there are comments to place
	at       int
	nesting  int
	schema   bool
	closer   *token       // what shows closed style, if anything does
	hasElse  map[int]bool // by the index of an `if`
	bare     *bareBody    // set when the statement just read ends in a body without brackets
	lines    []string     // split on demand
	warnings []*Error
}

func (p *parser) try(read func()) (err error) {
	defer catch(&err)
	read()
	return nil
}

func (p *parser) allowSoftKeywords() {
	for i, t := range p.tokens {
		if t.isSoftKeyword() {
			p.tokens[i].kind = tokName
		}
	}
}

func (p *parser) tok() token { return p.tokens[p.at] }

func (p *parser) peek() token { return p.tokens[min(p.at+1, len(p.tokens)-1)] }

func (p *parser) next() token {
	t := p.tok()
	if t.kind != tokEnd {
		p.at++
	}
	return t
}

func (p *parser) accept(k kind) bool {
	if p.tok().kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind, hint string) {
	if !p.accept(k) {
		p.fail(p.tok().pos(), fmt.Sprintf("expected `%s`, found %s", k, p.tok().describe()), hint)
	}
}

func (p *parser) name() token {
	t := p.next()
	if t.isKeyword() {
		p.fail(t.pos(), "expected a name, found the keyword "+t.describe(), keywordHint(t))
	}
	if t.kind != tokName {
		p.fail(t.pos(), "expected a name, found "+t.describe(), "")
	}
	return t
}

// closeList takes the token that ends what opener began.
func (p *parser) closeList(opener token, closers ...kind) {
	t := p.tok()
	wanted := make([]string, len(closers))
	for i, k := range closers {
		if p.accept(k) {
			return
		}
		wanted[i] = "`" + string(k) + "`"
	}
	hint := p.leftoverHint()
	if closers[0] == tokEnd {
		p.fail(t.pos(), "unexpected "+t.describe(), hint)
	}
	if hint == "" && (opener.kind == "if" || opener.kind == "while") {
		hint = fmt.Sprintf("The %s at %s puts the program in closed style, where every `if` and `while` is closed.", p.closer.describe(), p.closer.pos())
	}
	p.fail(t.pos(), fmt.Sprintf("expected %s for the %s at %s, found %s", strings.Join(wanted, " or "), opener.describe(), opener.pos(), t.describe()), hint)
}

func (p *parser) enter() {
	if p.nesting++; p.nesting > maxHeight {
		p.fail(p.tok().pos(), fmt.Sprintf("the program is nested too deeply: the limit is %d levels", maxHeight), "")
	}
}

func (p *parser) leave() { p.nesting-- }

// checkChain refuses a chain of operators as soon as it is too long for any tree.
func (p *parser) checkChain(length int) {
	if length >= maxHeight {
		p.tooHigh(p.tok().pos())
	}
}

func (s Source) tooHigh(at Pos) {
	s.fail(at, fmt.Sprintf("the nesting or the chain of operators here is too long: the limit is %d", maxHeight), "Split it into several statements.")
}
