package syntax

// kind is a token's standard spelling, or one of the classes below.
type kind string

const (
	tokName     kind = "a name"
	tokNumber   kind = "a number"
	tokEnd      kind = "the end of the text"
	tokParallel kind = "∥" // unlike "||", never a disjunction
)

type token struct {
	kind      kind
	text      string // a name or number in normal form; otherwise as written
	line, col int32
}

func (t token) pos() Pos { return Pos{int(t.line), int(t.col)} }

func (t token) describe() string {
	if t.kind == tokEnd {
		return string(tokEnd)
	}
	return "`" + clip(t.text, 30) + "`"
}

func (t token) isKeyword() bool { return t.kind != tokName && keywordKind(t.text) != "" }

type comment struct {
	Pos
	text     string // with its markers
	trailing bool   // code stands before it on its line
}

var keywords = map[string]kind{
	"skip": "skip", "abort": "abort", "stop": "stop", "break": "break", "call": "call",
	"if": "if", "then": "then", "else": "else", "fi": "fi",
	"while": "while", "do": "do", "od": "od", "done": "done", "repeat": "repeat", "until": "until",
	"begin": "begin", "end": "end", "var": "var", "proc": "proc", "is": "is", "result": "result",
	"true": "true", "false": "false", "not": "not", "and": "and", "or": "or", "amb": "amb", "par": tokParallel,
}

// symbols lists the spellings of each symbol, after fold. Longer ones win.
var symbols = map[string]kind{
	":=": ":=", "≔": ":=", "←": ":=", "⟵": ":=",
	"=": "=", "==": "=",
	"!=": "!=", "<>": "!=", "≠": "!=", "=\u0338": "!=", "\u0338=": "!=",
	"<": "<", "<=": "<=", "≤": "<=", "⩽": "<=", "≦": "<=",
	">": ">", ">=": ">=", "≥": ">=", "⩾": ">=", "≧": ">=",
	"!": "not", "¬": "not", "∧": "and", "∨": "or", "&&": "&&", "||": "||",
	"∥": tokParallel, "‖": tokParallel,
	"+": "+", "-": "-", "*": "*", "×": "*", "/": "/", "÷": "/", "%": "%",
	"(": "(", ")": ")", "{": "{", "}": "}", ";": ";",
	// These are no part of a program. The parser knows better what was meant.
	",": ",", ":": ":",
}

func keywordKind(word string) kind {
	var lower [len("repeat")]byte
	if len(word) > len(lower) {
		return ""
	}
	for i := range len(word) {
		lower[i] = word[i]
		if 'A' <= word[i] && word[i] <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return keywords[string(lower[:len(word)])]
}
