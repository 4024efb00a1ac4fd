package equiv

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/lang/semantics"
	"semeq/lts"
)

// System is a transition system, and what results call it.
type System struct {
	Name string
	*lts.System
}

// CheckSystems decides whether two transition systems are related. There is a
// time limit only if the options set one.
func CheckSystems(ctx context.Context, left, right System, options Options) (*Result, error) {
	return only(checkSystems(ctx, left, right, options, []Relation{options.orDefaults().Relation}))
}

// CheckAllSystems is CheckSystems for every relation that applies, finest first.
func CheckAllSystems(ctx context.Context, left, right System, options Options) ([]*Result, error) {
	relations := slices.DeleteFunc(options.every(Relations()), func(r Relation) bool { return goal.Relation(r).OnOutcomes() })
	return checkSystems(ctx, left, right, options, relations)
}

// NotRead returns the result for systems whose reading a limit cut short.
func NotRead(options Options, limit semantics.Limit) *Result {
	relation := options.orDefaults().Relation
	return &Result{Verdict: Unknown, Relation: relation, Refines: options.Refines, Method: systemMethod(relation), Undecided: &Undecided{Limit: limit}}
}

func checkSystems(ctx context.Context, left, right System, options Options, relations []Relation) ([]*Result, error) {
	if err := options.validateForSystems(left, right, relations); err != nil {
		return nil, err
	}
	if options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Timeout)
		defer cancel()
	}
	var results []*Result
	for _, relation := range relations {
		r := &Result{Relation: relation, Refines: options.Refines, Method: systemMethod(relation), Left: Input{Name: left.Name}, Right: Input{Name: right.Name}}
		d := difference{
			scenes:   scenes{{side: bisim.Left, system: left.System}, {side: bisim.Right, system: right.System}},
			question: bisim.Question{Relation: bisim.Relation(relation), Refines: options.Refines, Memory: 2 * options.orDefaults().Limits.Memory},
		}
		if err := d.decide(ctx, r, results); err != nil {
			return nil, err
		}
		if options.Picture {
			r.Picture = draw(ctx, d.scenes, goal.Relation(relation), r.Witness)
		}
		results = append(results, r)
	}
	return results, nil
}

func (o Options) validateForSystems(left, right System, relations []Relation) error {
	switch {
	case left.System == nil || right.System == nil:
		return errors.New("a transition system is nil")
	case o.Observe != nil || o.Watch != nil || o.Assume != nil || o.State != nil || o.Fine:
		return errors.New("observe, watch, assume, state and steps are for programs: a transition system has no variables")
	case goal.Relation(relations[0]).OnOutcomes():
		return fmt.Errorf("the relation %s is for programs only: a transition system has no final states", relations[0])
	}
	return errors.Join(o.validate(relations), left.Validate(), right.Validate())
}

func systemMethod(r Relation) string {
	switch {
	case bisim.Relation(r).IsBisimilarity():
		return "partition-refinement"
	case strings.HasSuffix(string(r), "sim"):
		return "simulation-game"
	}
	return "antichains"
}

// decide fills in a result for two systems, given those for finer relations.
func (d *difference) decide(ctx context.Context, r *Result, finer []*Result) error {
	for _, f := range finer {
		if f.Verdict == Equivalent && goal.Relation(f.Relation).Implies(goal.Relation(r.Relation)) {
			r.Verdict, r.Method, r.Proof = Equivalent, f.Method, &Proof{Reason: "It follows from " + string(f.Relation) + "."}
			return nil
		}
	}
	answer, err := bisim.Compare(ctx, d.scenes[0].system, d.scenes[1].system, d.question)
	switch limit := semantics.LimitOf(err); {
	case limit != "":
		r.Verdict, r.Undecided = Unknown, &Undecided{Limit: limit}
	case err != nil:
		return err
	case answer == bisim.Undecided:
		r.Verdict, r.Undecided = Unknown, &Undecided{Limit: semantics.LimitMemory}
	case answer == bisim.Related:
		r.Verdict, r.Proof = Equivalent, &Proof{Reason: "The two transition systems were compared in full."}
	default:
		r.Verdict, r.Witness = Different, &Witness{}
		if err := d.addEvidence(ctx, r); err != nil {
			return err
		}
		r.Witness.Reason = systemReason(r.Witness)
	}
	return nil
}

func systemReason(w *Witness) string {
	switch {
	case len(w.Trace) > 0:
		return fmt.Sprintf("%s can do %s, and %s cannot", w.Holder, inTurn(quoteAll(w.Trace)), w.Holder.Other())
	case len(w.Play) == 2:
		return fmt.Sprintf("%s, and %s cannot", w.Play[0].Says, w.Play[1].Side)
	case len(w.Play) > 0:
		return fmt.Sprintf("%s has moves that %s cannot keep matching", w.Play[0].Side, w.Play[0].Side.Other())
	}
	return "the initial states are not related"
}
