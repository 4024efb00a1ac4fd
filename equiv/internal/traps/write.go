package traps

import (
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// condition writes a set of facts in the language. Facts that the others imply are left out.
func (s *site) condition(set []facts.Fact) syntax.Cond {
	var all syntax.Cond = &syntax.Bool{Value: true}
	var written []facts.Fact
	for i, f := range set {
		if facts.All(s.ring).With(written...).With(set[i+1:]...).Implies(f) {
			continue
		}
		if written = append(written, f); len(written) == 1 {
			all = s.comparison(f)
		} else {
			all = &syntax.Logic{Op: syntax.AndThen, X: all, Y: s.comparison(f)}
		}
	}
	return all
}

// comparison puts the positive terms on one side, and the rest on the other.
func (s *site) comparison(f facts.Fact) syntax.Cond {
	var positive poly.Poly
	for _, t := range f.P.Terms {
		if t.Coef.Sign() > 0 {
			positive.Terms = append(positive.Terms, t)
		}
	}
	op := map[facts.Sign]syntax.Op{facts.NotNegative: syntax.Ge, facts.Zero: syntax.Eq, facts.NotZero: syntax.Ne}[f.Sign]
	if !positive.IsConst() {
		return &syntax.Compare{Op: op, X: s.expression(positive), Y: s.expression(positive.Minus(f.P))}
	}
	if op == syntax.Ge {
		op = syntax.Le
	}
	return &syntax.Compare{Op: op, X: s.expression(poly.Poly{Terms: f.P.Terms}.Neg()), Y: s.expression(poly.Num(f.P.Const))}
}

func (s *site) expression(p poly.Poly) (sum syntax.Expr) {
	add := func(sign int, e syntax.Expr) {
		switch {
		case sum != nil && sign < 0:
			sum = &syntax.Binary{Op: syntax.Sub, X: sum, Y: e}
		case sum != nil:
			sum = &syntax.Binary{Op: syntax.Add, X: sum, Y: e}
		case sign < 0:
			sum = &syntax.Neg{X: e}
		default:
			sum = e
		}
	}
	for _, t := range p.Terms {
		add(t.Coef.Sign(), s.product(t.Coef.Abs(), t.Mono))
	}
	if sum == nil || p.Const.Sign() != 0 {
		add(p.Const.Sign(), &syntax.Num{Value: p.Const.Abs()})
	}
	return sum
}

func (s *site) product(coef value.Int, m poly.Mono) (product syntax.Expr) {
	if !coef.Equal(value.Of(1)) {
		product = &syntax.Num{Value: coef}
	}
	for _, atom := range s.ring.Shape(m).Factors {
		var factor syntax.Expr
		if shape := s.ring.Shape(atom); shape.Kind == poly.Variable {
			factor = s.vars[atom].Ref()
		} else {
			factor = &syntax.Binary{Op: syntax.Quo, X: s.expression(shape.X), Y: s.expression(shape.Y)}
		}
		if product == nil {
			product = factor
		} else {
			product = &syntax.Binary{Op: syntax.Mul, X: product, Y: factor}
		}
	}
	return product
}
