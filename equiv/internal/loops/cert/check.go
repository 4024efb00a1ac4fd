package cert

import (
	"fmt"
	"slices"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/smt"
)

// Certificate is a proof of a Claim.
type Certificate struct {
	Theory Theory
	Start  *Point
	// Invariants are over a point's live variables and the inputs. A point that has none is never reached.
	Invariants map[*Point][]smt.Bool
	// Ranks are for each side a tuple that falls whenever that side moves alone.
	Ranks [2]map[*Point][]smt.Int
}

// Obligation says that the goals follow from the hypotheses.
type Obligation struct {
	Kind              string
	Hypotheses, Goals []smt.Bool
}

// Check returns the obligations that make up a proof, if it proves them all.
func Check(claim Claim, c *Certificate, prover *algebra.Prover) ([]Obligation, error) {
	obligations, err := c.Obligations(claim)
	if err != nil {
		return nil, err
	}
	obligations = append(c.Theory.Obligations(), obligations...)
	for _, o := range obligations {
		if !prover.Implies(o.Hypotheses, o.Goals...) {
			return nil, fmt.Errorf("an obligation (%s) is not proved", o.Kind)
		}
	}
	return obligations, nil
}

// Obligations returns what must be proved of the product, given the theory's lemmas.
func (c *Certificate) Obligations(claim Claim) (obligations []Obligation, err error) {
	if c.Start.At[0] != claim.Sides[0].Start || c.Start.At[1] != claim.Sides[1].Start {
		return nil, errPlaces
	}
	points := []*Point{c.Start}
	for i := 0; i < len(points); i++ {
		paths, err := claim.Paths(points[i])
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			obligations = append(obligations, c.Step(claim, path))
			if _, reached := c.Invariants[path.To]; !reached || claim.Settled(path.To.At) {
				continue
			}
			if !slices.Contains(points, path.To) {
				points = append(points, path.To)
			}
			if side, must := claim.MustFall(path); must {
				falls := Falls(c.Ranks[side][path.From], path.After().Ints(c.Ranks[side][path.To]))
				obligations = append(obligations, c.Theory.oblige("rank", c.Before(claim, path), falls))
			}
		}
	}
	return obligations, nil
}

// MustFall returns the side whose rank must fall along a path, if there is one.
func (c Claim) MustFall(path Path) (side int, must bool) {
	if path.Moved[1] {
		side = 1
	}
	return side, !path.Moved[1-side] && !c.MayRunAlone(side, path.From.At)
}

// Before returns what is known where a path is taken. The inputs never change, so the assumption always holds.
func (c *Certificate) Before(claim Claim, path Path) []smt.Bool {
	known := append([]smt.Bool{claim.Assume}, path.When...)
	if path.From == c.Start {
		return known
	}
	return slices.Concat(c.Invariants[path.From], known)
}

// Step returns the obligation of one path. Its goals are the invariants at its end, and last the demand there.
func (c *Certificate) Step(claim Claim, path Path) Obligation {
	kind, invariants := "end", []smt.Bool(nil)
	if !claim.Settled(path.To.At) {
		var reached bool
		kind = "step"
		if invariants, reached = c.Invariants[path.To]; !reached {
			kind, invariants = "unreachable", []smt.Bool{smt.False}
		}
	}
	goals := path.After().Bools(append(slices.Clip(invariants), claim.Demand(path.To)))
	return c.Theory.oblige(kind, c.Before(claim, path), goals...)
}

// Falls says that some part of a tuple falls from a value that is not negative,
// while none before it rises. Missing parts are 0. That cannot go on for ever.
func Falls(before, after []smt.Int) smt.Bool {
	part := func(tuple []smt.Int, i int) smt.Int {
		if i < len(tuple) {
			return tuple[i]
		}
		return smt.Of(0)
	}
	falls := smt.False
	for i := max(len(before), len(after)) - 1; i >= 0; i-- {
		x, y := part(before, i), part(after, i)
		falls = smt.Or(smt.And(smt.Lt(y, x), smt.Le(smt.Of(0), x)), smt.And(smt.Le(y, x), falls))
	}
	return falls
}
