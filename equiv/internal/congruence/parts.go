package congruence

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/internal/rewrite"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// This file makes a part into a program of its own. The locals around it become
// globals, and the procedures around it metavariables. A part that leaves other
// than by its end sets an observed variable to say how, and stops.

// The ways to leave a part.
const (
	byBreak = iota + 1
	byStop
	byTrue
	byFalse
)

// The work of writing and reading a part.
const (
	costOfPart = 3000
	costOfNode = 30
)

// attempt holds texts, since one shape can mean two things in two scopes.
type attempt struct {
	left, right string
	place
}

func endsProgram(n syntax.Node) bool {
	_, stops := n.(*syntax.Stop)
	leave, breaks := n.(*syntax.Break)
	return stops || breaks && leave.Loop == nil
}

func (m *matcher) freshPrefix() string {
	longest := 0
	for _, name := range slices.Concat(slices.Collect(maps.Keys(m.names)), m.goal.Vars, m.goal.Observe, m.goal.Watch) {
		longest = max(longest, len(name)-len(strings.TrimLeft(name, "_")))
	}
	return strings.Repeat("_", longest+1)
}

// wayOut names the variable that says how a part was left.
func (m *matcher) wayOut() string { return m.prefix + "left" }

func (m *matcher) leave(how int64) syntax.Stmt {
	return &syntax.Assign{Target: &syntax.Ref{Name: m.wayOut()}, Value: &syntax.Num{Value: value.Of(how)}}
}

// agree reports whether two conditions are shown to be interchangeable.
func (m *matcher) agree(l, r syntax.Cond) bool {
	test := func(c syntax.Cond) []syntax.Stmt {
		return []syntax.Stmt{&syntax.If{Cond: c, Then: m.leave(byTrue), Else: m.leave(byFalse)}}
	}
	return m.of(l) == m.of(r) || m.whole(test(l), test(r), place{})
}

// whole hands two lists of statements to the other methods.
func (m *matcher) whole(l, r []syntax.Stmt, at place) bool {
	if !m.budget.Spend(len(l)+len(r)) || (len(l) == 0 || len(r) == 0) && m.goal.Relation.CountsSteps() {
		return false
	}
	key := attempt{m.text(l, at), m.text(r, at), at}
	proved, tried := m.tried[key]
	if !tried && key.left != "" && key.right != "" && m.budget.Spend(costOfPart) {
		left, leftErr := syntax.ParseSchema("left", key.left)
		right, rightErr := syntax.ParseSchema("right", key.right) // the added statements may nest too deeply
		proved = leftErr == nil && rightErr == nil && m.prove(m.goalFor(left, right, at))
		m.tried[key] = proved
	}
	return proved
}

func (m *matcher) goalFor(left, right *syntax.Program, at place) *goal.Goal {
	g := *m.goal
	g.Left, g.Right, g.Vars = left, right, slices.Concat(left.Free, right.Free)
	if !at.first {
		g.Assume = nil
	} else if g.Assume != nil {
		g.Vars = append(g.Vars, syntax.FreeNames(g.Assume)...)
	}
	slices.Sort(g.Vars)
	g.Vars = slices.Compact(g.Vars)
	g.Observe = slices.DeleteFunc(slices.Clone(g.Vars), func(name string) bool {
		_, observed := slices.BinarySearch(m.goal.Observe, name)
		return at.last && !m.named && !observed
	})
	if g.Relation == goal.Partial {
		g.Relation = goal.Natural
	}
	// Saying how takes a step that the program lacks. Under sim or trace, it could answer a real one.
	if g.Relation.CountsSteps() && slices.Contains(g.Vars, m.wayOut()) {
		g.Relation, g.Refines = goal.Strong, false
	}
	return &g
}

// text writes the statements as a program, or returns "" if they cannot stand alone.
func (m *matcher) text(list []syntax.Stmt, at place) string {
	var body syntax.Stmt = &syntax.Seq{List: list}
	if len(list) < 2 {
		body = append(slices.Clone(list), &syntax.Skip{})[0]
	}
	inside := map[syntax.Node]bool{}
	syntax.Walk(body, func(n syntax.Node) bool {
		inside[n] = true
		return m.budget.Spend(costOfNode)
	})
	if m.budget.Spent() {
		return ""
	}
	var calls, leaves bool
	var detach func(syntax.Node) syntax.Node
	detach = func(n syntax.Node) syntax.Node {
		how := int64(0)
		switch n := n.(type) {
		case *syntax.Ref:
			if n.Decl != nil && !inside[n.Decl] {
				return &syntax.Ref{Name: m.prefix + "local" + strconv.Itoa(n.Decl.Depth)}
			}
			return n
		case *syntax.Assign:
			return &syntax.Assign{Target: detach(n.Target).(*syntax.Ref), Value: rewrite.Replace(n.Value, detach).(syntax.Expr)}
		case *syntax.Call:
			if !inside[n.Proc] {
				calls = true
				return &syntax.MetaStmt{Name: m.prefix + "call" + strconv.Itoa(m.procs[n.Proc])}
			}
		case *syntax.Break:
			if n.Loop != nil && !inside[n.Loop] {
				how = byBreak
			}
		}
		if endsProgram(n) && !at.last {
			how = byStop
		}
		if how == 0 {
			return nil
		}
		leaves = true
		return &syntax.Seq{List: []syntax.Stmt{m.leave(how), &syntax.Stop{}}}
	}
	text := syntax.String(rewrite.Replace(body, detach))
	// A metavariable cannot stop, and another thread could step between saying how and stopping.
	if calls && m.stops || leaves && control.Has[*syntax.Par](body) {
		return ""
	}
	return text
}
