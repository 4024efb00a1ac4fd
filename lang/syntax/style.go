package syntax

// This file holds the decisions that need all the tokens at once.

// freeSoftKeywords turns `result` and `done` into names where the program assigns to them.
func freeSoftKeywords(tokens []token) {
	assigned, hasDo := map[string]bool{}, false
	for i, t := range tokens {
		if t.isSoftKeyword() && tokens[i+1].kind == ":=" {
			assigned[t.text] = true
		}
		hasDo = hasDo || t.kind == "do" && i > 0 && !endsOperand(tokens[i-1].kind)
	}
	for i, t := range tokens {
		// No name can follow a whole statement, so a `result` there still belongs to its `do`.
		endsDo := hasDo && t.kind == "result" && i > 0 && endsStatement(tokens[i-1].kind) && tokens[i+1].kind != ":="
		if t.isSoftKeyword() && assigned[t.text] && !endsDo {
			tokens[i].kind = tokName
		}
	}
}

func (t token) isSoftKeyword() bool { return t.kind == "result" || t.kind == "done" }

// closer returns the token that puts the program in closed style, or nil.
func closer(tokens []token) *token {
	var surplus *token
	open := 0
	for i := range tokens {
		t := &tokens[i]
		if t.kind == tokEnd || tokens[i+1].kind == ":=" { // a keyword used as a name gets its own error
			continue
		}
		switch t.kind {
		case "fi", "od", "done":
			return t
		case "begin":
			open++
		case "end":
			if open--; open < 0 && surplus == nil {
				surplus = t
			}
		}
	}
	if open < 0 {
		return surplus
	}
	return nil
}

// ifsWithElse returns the indices of the `if` tokens that own an `else`: each
// else takes the nearest if without one inside the same brackets.
func ifsWithElse(tokens []token) map[int]bool {
	owners := map[int]bool{}
	var waiting []int
	var brackets []int // len(waiting) where each open bracket began
	for i, t := range tokens {
		afterOperand := i > 0 && endsOperand(tokens[i-1].kind)
		switch t.kind {
		case "if":
			waiting = append(waiting, i)
		case "else":
			if n := len(waiting); n > 0 && (len(brackets) == 0 || n > brackets[len(brackets)-1]) {
				owners[waiting[n-1]] = true
				waiting = waiting[:n-1]
			}
		case "(", "{", "begin", "repeat", "do":
			if t.kind != "do" || !afterOperand { // after an operand, `do` is a loop's
				brackets = append(brackets, len(waiting))
			}
		case ")", "}", "end", "until", "result":
			if n := len(brackets); n > 0 {
				waiting, brackets = waiting[:brackets[n-1]], brackets[:n-1]
			}
		}
	}
	return owners
}

func endsStatement(k kind) bool {
	switch k {
	case "skip", "abort", "stop", "break", "}", "end", "fi", "od", "done", ";":
		return true
	}
	return endsOperand(k)
}

func endsOperand(k kind) bool {
	return k == tokName || k == tokNumber || k == ")" || k == "true" || k == "false"
}
