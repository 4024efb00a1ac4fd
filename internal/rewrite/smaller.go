package rewrite

import (
	"slices"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Smaller returns the trees that one simplification makes of n, the boldest
// first. Each has fewer nodes or a simpler leaf, so shrinking comes to an end.
// Some may have scope errors.
func Smaller(n syntax.Node) []syntax.Node {
	parts := Parts(n)
	smaller := slices.Concat(simplerLeaves(n), partsOfSameSort(n, parts), withoutOnePart(n, parts))
	for i, part := range parts {
		for _, simpler := range Smaller(part) {
			smaller = append(smaller, withPart(n, parts, i, simpler))
		}
	}
	return smaller
}

func simplerLeaves(n syntax.Node) []syntax.Node {
	switch n := n.(type) {
	case *syntax.Skip, *syntax.Bool:
		return nil
	case *syntax.Num:
		return nearerZero(n.Value)
	case syntax.Stmt:
		return []syntax.Node{&syntax.Skip{}}
	case syntax.Cond:
		return []syntax.Node{&syntax.Bool{Value: true}, &syntax.Bool{}}
	case syntax.Expr:
		return []syntax.Node{&syntax.Num{}, &syntax.Num{Value: value.Of(1)}}
	}
	return nil
}

func nearerZero(n value.Int) []syntax.Node {
	half, _ := n.Quo(value.Of(2))
	var nearer []syntax.Node
	last := value.Of(-1)
	for _, m := range []value.Int{{}, value.Of(1), half, n.Sub(value.Of(1))} {
		if last.Cmp(m) < 0 && m.Cmp(n) < 0 {
			nearer, last = append(nearer, &syntax.Num{Value: m}), m
		}
	}
	return nearer
}

// partsOfSameSort returns the outermost nodes below n that could stand in its place.
func partsOfSameSort(n syntax.Node, parts []syntax.Node) []syntax.Node {
	var found []syntax.Node
	for _, part := range parts {
		if sameSort(n, part) {
			found = append(found, part)
		} else {
			found = append(found, partsOfSameSort(n, Parts(part))...)
		}
	}
	return found
}

func sameSort(a, b syntax.Node) (same bool) {
	switch a.(type) {
	case syntax.Stmt:
		_, same = b.(syntax.Stmt)
	case syntax.Cond:
		_, same = b.(syntax.Cond)
	case syntax.Expr:
		_, same = b.(syntax.Expr)
	}
	return same
}

// withoutOnePart drops a statement of a sequence or a declaration of a block.
func withoutOnePart(n syntax.Node, parts []syntax.Node) []syntax.Node {
	droppable := 0
	switch n.(type) {
	case *syntax.Seq:
		droppable = len(parts)
	case *syntax.Block:
		droppable = len(parts) - 1
	}
	var shorter []syntax.Node
	for i := 0; i < droppable && len(parts) > 2; i++ {
		shorter = append(shorter, WithParts(n, slices.Delete(slices.Clone(parts), i, i+1)))
	}
	return shorter
}
