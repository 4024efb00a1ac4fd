package equiv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"semeq/equiv/internal/probe"
	"semeq/internal/inorder"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Grouping is some programs in equivalence classes, in the order of their first members.
type Grouping struct {
	Relation Relation `json:"relation"`
	Classes  []Class  `json:"classes"`
	Checks   int      `json:"checks"`            // pairs that were compared
	Partial  bool     `json:"partial,omitempty"` // it was interrupted, and lacks some programs
}

// Class is programs between which no difference was found.
type Class struct {
	// Verdict is Equivalent if every member is proved equivalent to the first, and otherwise Tested.
	Verdict Verdict  `json:"verdict"`
	Members []Member `json:"members"`
	// Apart lists states from which the first member differs from that of other classes.
	Apart []Separation `json:"apart"`
	// Undecided lists the classes that it could be neither joined with nor told from.
	Undecided []int `json:"undecided,omitempty"`
}

// Member is a program, and how it came to be in its class. The first has no method.
type Member struct {
	Name    string  `json:"name"`
	Verdict Verdict `json:"verdict"`
	Method  string  `json:"method,omitempty"`
}

// Separation is a state that tells one class from some others, which are numbered from 1.
type Separation struct {
	State   value.State `json:"state"`
	Classes []int       `json:"classes"`
}

// Classes groups programs by a relation. It runs each from the same few states
// first, and checks only the pairs that those leave together. Timeout is for each pair.
func Classes(ctx context.Context, programs []*syntax.Program, options Options) (*Grouping, error) {
	options = options.orDefaults()
	switch {
	case len(programs) == 0:
		return nil, errors.New("there are no programs to group")
	case options.Refines || options.Relation == Partial:
		return nil, errors.New("refinement and the relation partial are not equivalences, so they have no classes")
	}
	g, err := options.goalFor(nil, programs...)
	if err != nil {
		return nil, err
	}
	q, err := newInquiry(g, options, []Relation{options.Relation})
	if err != nil {
		return nil, err
	}
	s := sorter{inquiry: q, grouping: &Grouping{Relation: options.Relation, Classes: []Class{}}, witnesses: map[[2]*entrant]value.State{}}
	for i, program := range programs {
		s.waiting = append(s.waiting, &entrant{Program: probe.NewProgram(program, g), index: i})
	}
	err = s.sort(ctx, programs)
	if s.grouping.Partial = ctx.Err() != nil; err != nil && !s.grouping.Partial {
		return nil, err
	}
	return s.grouping, nil
}

type sorter struct {
	*inquiry
	grouping         *Grouping
	states           []value.State // that all programs are run from
	waiting, leaders []*entrant
	placed           int
	witnesses        map[[2]*entrant]value.State // from checks, by the two programs in either order
}

// entrant is a program with its fingerprint from each of the sorter's states.
type entrant struct {
	*probe.Program
	index     int // among the programs
	prints    []probe.Fingerprint
	confirmed []bool
	result    *Result
	err       error
}

func (s *sorter) sort(ctx context.Context, programs []*syntax.Program) error {
	const smallest, others = 16, 32
	timed, cancel := context.WithTimeout(ctx, s.options.Timeout)
	defer cancel()
	if err := s.findStates(timed, programs...); err != nil {
		return err
	}
	var small []int
	for i, t := range spread(s.trials, smallest, others) {
		if s.states = append(s.states, s.inFull(t.state)); t.small {
			small = append(small, i)
		}
	}
	for len(s.waiting) > 0 {
		if err := s.each(ctx, s.waiting, s.fingerprint); err != nil {
			return err
		}
		// A program whose runs are cut short looks like every other, so as a leader it would be checked against them all.
		slices.SortStableFunc(s.waiting, func(a, b *entrant) int { return a.unknownAt(small) - b.unknownAt(small) })
		if err := s.formClass(ctx); err != nil {
			return err
		}
	}
	return s.separate(ctx)
}

// each works on entrants in parallel, and returns the first fault.
func (s *sorter) each(ctx context.Context, entrants []*entrant, work func(context.Context, *entrant) error) (err error) {
	inorder.Each(ctx, entrants, s.options.Jobs,
		func(ctx context.Context, e *entrant) { e.err = work(ctx, e) },
		func(e *entrant) bool { err = e.err; return err == nil })
	return errors.Join(err, ctx.Err())
}

func (s *sorter) printLimits() semantics.Limits { return probe.Within(tierLimits[brief], s.ceiling()) }

// fingerprint runs a program from the states that it has not been run from.
func (s *sorter) fingerprint(ctx context.Context, e *entrant) error {
	for _, state := range s.states[len(e.prints):] {
		fingerprint, err := e.Fingerprint(ctx, state, s.goal.Relation, s.printLimits())
		if err != nil {
			return err
		}
		e.prints, e.confirmed = append(e.prints, fingerprint), append(e.confirmed, false)
	}
	return nil
}

// firstApart returns the index of a state from which the fingerprints differ, or -1.
func (e *entrant) firstApart(other *entrant) int {
	for i := range min(len(e.prints), len(other.prints)) {
		if e.prints[i].Differs(other.prints[i]) {
			return i
		}
	}
	return -1
}

// unknownAt counts those of some states, given by index, from which the fingerprint is unknown.
func (e *entrant) unknownAt(states []int) (count int) {
	for _, i := range states {
		if e.prints[i] == (probe.Fingerprint{}) {
			count++
		}
	}
	return count
}

// learn fills in the unknown fingerprints from another's.
func (e *entrant) learn(other *entrant) {
	for i := range e.prints {
		e.prints[i] = cmp.Or(e.prints[i], other.prints[i])
	}
}

// formClass starts a class with the first waiting program, and checks against it those that look the same.
func (s *sorter) formClass(ctx context.Context) error {
	leader, rest := s.waiting[0], s.waiting[1:]
	alike := slices.DeleteFunc(slices.Clone(rest), func(e *entrant) bool { return e.firstApart(leader) >= 0 })
	err := s.each(ctx, alike, func(ctx context.Context, e *entrant) (err error) {
		g := *s.goal
		g.Left, g.Right = leader.Program.Program, e.Program.Program
		options := s.options
		options.Jobs, options.Progress, options.Picture = max(s.options.Jobs/len(alike), 1), func(int) {}, false
		q, err := newInquiry(&g, options, []Relation{options.Relation})
		if err == nil {
			e.result, err = only(q.answer(ctx, q.schedule()))
		}
		if err != nil {
			return fmt.Errorf("%s against %s: %w", leader.File, e.File, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	class := Class{Verdict: Equivalent, Members: []Member{{Name: leader.File, Verdict: Equivalent}}, Apart: []Separation{}}
	// Two programs can both pass as tested, and differ from each other where the leader is undecided.
	members := &entrant{prints: slices.Clone(leader.prints)}
	for _, e := range alike {
		if e.result.Verdict == Equivalent {
			members.learn(e)
		}
	}
	s.waiting = nil
	for _, e := range rest {
		switch r := e.result; {
		case r == nil || r.Verdict == Unknown || r.Verdict == Tested && e.firstApart(members) >= 0:
			s.waiting = append(s.waiting, e)
		case r.Verdict == Different:
			s.waiting = append(s.waiting, e)
			s.witnesses[[2]*entrant{leader, e}], s.witnesses[[2]*entrant{e, leader}] = r.Witness.State, r.Witness.State
			if !slices.ContainsFunc(s.states, func(state value.State) bool { return state.Compare(r.Witness.State) == 0 }) {
				s.states = append(s.states, r.Witness.State) // it may save the checks of others
			}
		default:
			if class.Members = append(class.Members, Member{e.File, r.Verdict, r.Method}); r.Verdict == Tested {
				class.Verdict = Tested
				members.learn(e)
			}
		}
		e.result = nil
	}
	at, _ := slices.BinarySearchFunc(s.leaders, leader, func(a, b *entrant) int { return a.index - b.index })
	s.leaders, s.grouping.Classes = slices.Insert(s.leaders, at, leader), slices.Insert(s.grouping.Classes, at, class)
	s.grouping.Checks += len(alike)
	s.placed += len(class.Members)
	s.options.Progress(s.placed)
	return nil
}

// separate gives each class states that tell it from the others. A fingerprint is confirmed before it is relied on.
func (s *sorter) separate(ctx context.Context) error {
	for i, leader := range s.leaders {
		class, left := &s.grouping.Classes[i], make([]int, 0, len(s.leaders))
		for k := range s.leaders {
			if k != i {
				left = append(left, k)
			}
		}
		for {
			at, told := s.mostTelling(leader, left)
			if len(told) == 0 {
				break
			}
			for _, k := range append(told, i) {
				if err := s.confirm(ctx, s.leaders[k], at); err != nil {
					return err
				}
			}
			class.tell(s.states[at], told...)
			left = slices.DeleteFunc(left, func(k int) bool { _, found := slices.BinarySearch(told, k); return found })
		}
		for _, k := range left {
			if state, found := s.witnesses[[2]*entrant{leader, s.leaders[k]}]; found {
				class.tell(state, k)
			} else {
				class.Undecided = append(class.Undecided, k+1)
			}
		}
	}
	return nil
}

// mostTelling returns the first state that tells a leader from the most of some classes, and those classes.
func (s *sorter) mostTelling(leader *entrant, classes []int) (at int, told []int) {
	for i, fingerprint := range leader.prints {
		var differ []int
		for _, k := range classes {
			if prints := s.leaders[k].prints; i < len(prints) && fingerprint.Differs(prints[i]) {
				differ = append(differ, k)
			}
		}
		if len(differ) > len(told) {
			at, told = i, differ
		}
	}
	return at, told
}

func (s *sorter) confirm(ctx context.Context, e *entrant, at int) error {
	if e.confirmed[at] {
		return nil
	}
	e.confirmed[at] = true
	return e.ConfirmFingerprint(ctx, s.states[at], s.goal.Relation, s.options.Limits, e.prints[at])
}

// tell records that a state tells c from some classes, given by index.
func (c *Class) tell(state value.State, classes ...int) {
	at := slices.IndexFunc(c.Apart, func(s Separation) bool { return s.State.Compare(state) == 0 })
	if at < 0 {
		at, c.Apart = len(c.Apart), append(c.Apart, Separation{State: state})
	}
	for _, k := range classes {
		c.Apart[at].Classes = append(c.Apart[at].Classes, k+1)
	}
	slices.Sort(c.Apart[at].Classes)
}
