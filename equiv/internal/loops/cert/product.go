// Package cert checks proofs that two programs are related. Whatever the search
// has guessed, a goal is proved only if Check accepts its Certificate.
//
// A certificate lays out a product of the two automata: at each point it says
// which side moves, and which options answer each other. Its invariants relate
// the two states at each point. That relation is a branching bisimulation if
// the invariants are inductive, the sides show and end alike, and no side can
// move alone for ever. docs/loops.md gives the argument.
package cert

import (
	"errors"
	"slices"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

// Stay is the option of a side that does not move.
const Stay = -1

// Move is the option that each side takes.
type Move [2]int

// Point is a point of a product.
type Point struct {
	At    [2]*model.Place
	Moves []Move // none where the claim is Settled
	// Passing points have no invariant: paths go on through them.
	Passing bool
	// Next returns the point at which a move from here arrives, given its places.
	Next func(at [2]*model.Place) *Point
	// InCase, if there is one, stands in for this point when a move arrives where Case holds.
	InCase *Point
	Case   smt.Bool
}

// Claim is what is to be proved of a pair.
type Claim struct {
	*model.Pair
	Relation goal.Relation
	Refines  bool
}

// NewClaim returns a claim that implies g.
func NewClaim(pair *model.Pair, g *goal.Goal) Claim {
	c := Claim{pair, g.Relation, g.Refines && model.Linear(g.Relation) && g.Relation != goal.Partial}
	if c.Relation == goal.Partial && pair.Chooses() {
		c.Relation = goal.Natural // one run that fails to end does not excuse the others
	}
	return c
}

// Excused reports whether the claim holds whenever that side has no further visible step.
func (c Claim) Excused(side int) bool {
	return c.Relation == goal.Partial || c.Refines && side == 0 && model.Blind(c.Relation)
}

func dead(p *model.Place) bool { return p.Kind == model.Blocked || p.Kind == model.Hung }

// Settled reports whether nothing need move from these places: the Demand decides.
func (c Claim) Settled(at [2]*model.Place) bool {
	waits := func(p *model.Place) bool { return p.Ended() || p.Kind == model.Event }
	switch {
	case dead(at[0]) && c.Excused(0) || dead(at[1]) && c.Excused(1):
		return true
	case at[0].Kind == model.Event && at[1].Kind == model.Event:
		return at[0].Watched != at[1].Watched
	}
	return waits(at[0]) && waits(at[1])
}

// Demand returns what must hold whenever the product is at p.
func (c Claim) Demand(p *Point) smt.Bool {
	left, right := p.At[0], p.At[1]
	inTime := smt.Eq(c.Sides[0].Clock, c.Sides[1].Clock)
	switch {
	case dead(left) && c.Excused(0) || dead(right) && c.Excused(1):
		return smt.True
	case dead(left) && dead(right) && (model.Blind(c.Relation) || c.diverges(0, p.At) && c.diverges(1, p.At)):
		return smt.True
	case left.Kind != right.Kind || left.Kind == model.Hung || left.Watched != right.Watched:
		return smt.Truth(!c.Settled(p.At))
	case left.Kind == model.Exit:
		same := []smt.Bool{inTime}
		for i, observed := range c.Sides[0].Observed {
			same = append(same, smt.Eq(observed, c.Sides[1].Observed[i]))
		}
		return smt.And(same...)
	case left.Kind == model.Event:
		return smt.And(inTime, smt.Eq(left.Shown, right.Shown))
	case left.Kind == model.Blocked || left.Kind == model.Choice && !slices.Contains(p.Moves[0][:], Stay):
		return inTime
	}
	return smt.True
}

// MayRunAlone reports whether the claim holds even if a side moves for ever while the other stays where it is.
func (c Claim) MayRunAlone(side int, at [2]*model.Place) bool {
	return c.Excused(side) || c.diverges(1-side, at) || dead(at[1-side]) && model.Blind(c.Relation)
}

func (c Claim) diverges(side int, at [2]*model.Place) bool {
	return at[side].Kind == model.Hung && !c.Sides[side].Murky
}

var (
	errMoves    = errors.New("the moves at a point do not answer every option")
	errPlaces   = errors.New("a move arrives at a point with other places")
	errManyWays = errors.New("the product has too many paths")
)

// legal reports whether some side moves, events move together, and every option
// of a side that moves is answered. In a refinement the right side may pick.
func (c Claim) legal(p *Point) bool {
	if len(p.Moves) == 0 || p.Moves[0] == (Move{Stay, Stay}) {
		return false
	}
	for side, place := range p.At {
		stays, answered := p.Moves[0][side] == Stay, map[int]bool{}
		for _, move := range p.Moves {
			if option := move[side]; (option == Stay) != stays || option < Stay || option >= len(place.Options) {
				return false
			}
			answered[move[side]] = true
		}
		if !stays && len(answered) < len(place.Options) && (!c.Refines || side == 0) {
			return false
		}
		if !stays && place.Kind == model.Event && (p.At[1-side].Kind != model.Event || p.Moves[0][1-side] == Stay) {
			return false
		}
	}
	return true
}

// Path leads through passing points to one that is not, or that is settled. Its terms are over the variables at From.
type Path struct {
	From, To *Point
	When     []smt.Bool
	Values   [2][]smt.Int // of the live variables at To
	Moved    [2]bool
}

// After returns the substitution that says of the state at From what a term says at To.
func (p Path) After() smt.Substitution {
	return smt.Bind(slices.Concat(p.To.At[0].Live, p.To.At[1].Live), slices.Concat(p.Values[0], p.Values[1]))
}

const maxPathSteps = 500

// Paths returns every path from a point that is not settled.
func (c Claim) Paths(from *Point) ([]Path, error) {
	var paths []Path
	open := []Path{{From: from, To: from, Values: [2][]smt.Int{from.At[0].Live, from.At[1].Live}}}
	for i := 0; i < len(open); i++ {
		if i > maxPathSteps {
			return nil, errManyWays
		}
		steps, err := c.extend(open[i])
		if err != nil {
			return nil, err
		}
		for _, path := range steps {
			if !c.Settled(path.To.At) && path.To.Passing && c.Demand(path.To) == smt.True {
				open = append(open, path)
			} else {
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}

func (c Claim) extend(path Path) (longer []Path, err error) {
	point := path.To
	if !c.legal(point) {
		return nil, errMoves
	}
	for _, move := range point.Moves {
		rights := path.edges(1, move[1])
		for _, left := range path.edges(0, move[0]) {
			for _, right := range rights {
				when := smt.Conjuncts(append(slices.Clip(path.When), left.When, right.When)...)
				if slices.ContainsFunc(when, func(b smt.Bool) bool { return b == smt.False || slices.Contains(when, smt.Not(b)) }) {
					continue
				}
				at := [2]*model.Place{left.To, right.To}
				moved := [2]bool{path.Moved[0] || move[0] != Stay, path.Moved[1] || move[1] != Stay}
				for _, arrival := range (Path{path.From, point.Next(at), when, [2][]smt.Int{left.Values, right.Values}, moved}).byCase(at) {
					if arrival.To.At != at {
						return nil, errPlaces
					}
					if !c.Settled(at) && !c.legal(arrival.To) {
						return nil, errMoves
					}
					longer = append(longer, arrival)
				}
			}
		}
	}
	return longer, nil
}

func (p Path) byCase(at [2]*model.Place) []Path {
	if p.To.InCase == nil || p.To.At != at {
		return []Path{p}
	}
	holds, special := p.After().Bool(p.To.Case), p
	special.To, special.When = p.To.InCase, append(slices.Clip(p.When), holds)
	p.When = append(slices.Clip(p.When), smt.Not(holds))
	return []Path{p, special}
}

// edges returns a side's ways on from the end of p.
func (p Path) edges(side, option int) []model.Edge {
	place := p.To.At[side]
	if option == Stay {
		return []model.Edge{{To: place, When: smt.True, Values: p.Values[side]}}
	}
	var edges []model.Edge
	now := smt.Bind(place.Live, p.Values[side])
	for _, e := range place.Options[option] {
		edges = append(edges, model.Edge{To: e.To, When: now.Bool(e.When), Values: now.Ints(e.Values)})
	}
	return edges
}
