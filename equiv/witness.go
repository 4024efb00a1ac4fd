package equiv

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/probe"
	"semeq/internal/words"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/value"
	"semeq/lts"
)

// explain fills in the witness of a refuted claim. The verdict stands whatever comes of it.
func (q *inquiry) explain(ctx context.Context, c *claim, r *Result) error {
	shown := c.refuted
	d := difference{scenes: scenesOf(shown, q.goal.Observe), relation: c.relation, question: shown.Question, shared: shown.Shared}
	for i, s := range d.scenes {
		d.endings[i] = s.endings(0)
	}
	w := &Witness{State: shown.State, Matters: q.matters, Left: d.scenes[0].outcomes(d.endings[0]), Right: d.scenes[1].outcomes(d.endings[1])}
	if r.Witness = w; c.relation.OnOutcomes() {
		holder, ending, _ := d.surplus(c.relation == goal.Total)
		w.Holder, w.Play = holder.side, d.scenes.playEnding(holder, ending)
	} else if err := d.addEvidence(ctx, r); err != nil {
		return err
	}
	w.Reason = d.reason(ctx, w, len(q.goal.Watch) > 0)
	const mostFinals = 64
	for _, o := range []*semantics.Outcomes{w.Left, w.Right} {
		if len(o.Finals) > mostFinals {
			r.Notes = append(r.Notes, fmt.Sprintf("Of %s, the first %d are listed.", words.Count(len(o.Finals), "final state"), mostFinals))
			o.Finals = o.Finals[:mostFinals:mostFinals]
		}
	}
	return nil
}

// difference is two systems that are known not to be related.
type difference struct {
	scenes   scenes
	endings  [2]probe.Endings // of programs
	relation goal.Relation
	question bisim.Question
	shared   int64 // forced steps that both take before their systems start
}

// addEvidence gives the witness its formula, trace and play.
func (d *difference) addEvidence(ctx context.Context, r *Result) error {
	w := r.Witness
	evidence, err := bisim.Explain(ctx, d.scenes[0].system, d.scenes[1].system, d.question)
	if limit := semantics.LimitOf(err); limit != "" {
		w.Formula, r.Notes = &bisim.Formula{LeftOut: true}, append(r.Notes, "The search for a formula "+words.Limit(limit)+".")
		return nil
	} else if err != nil {
		return fmt.Errorf("%w: %w", probe.ErrConflict, err)
	}
	w.Holder, w.Formula, w.Trace, w.Play = evidence.Holder, &evidence.Formula, evidence.Trace, d.scenes.play(evidence.Play)
	cut := slices.ContainsFunc(d.scenes[:], func(s *scene) bool { return s.graph != nil && s.graph.Cut != "" })
	if w.MayBeShorter = evidence.MayBeShorter || cut && len(w.Trace) > 1; d.shared == 0 {
		return nil
	}
	if w.Formula.Depth += int(d.shared); w.Formula.Text != "" {
		w.Formula.Text = fmt.Sprintf("<tau>^%d (%s)", d.shared, w.Formula.Text)
	}
	if w.Trace != nil {
		silent := slices.IndexFunc(append(w.Trace, ""), func(label string) bool { return label != "tau" })
		w.Trace = slices.Replace(w.Trace, 0, silent, fmt.Sprintf("tau^%d", d.shared+int64(silent)))
	}
	w.Play = slices.Insert(w.Play, 0, Move{Side: bisim.Left, Says: "both sides first take " + words.Count(d.shared, "forced step") + ", one for one"})
	return nil
}

// surplus finds an ending that only one side has. Under refinement only left's count.
func (d *difference) surplus(total bool) (*scene, probe.Surplus, bool) {
	for _, withOthers := range []bool{false, total} { // a final state says most
		for i, s := range d.scenes {
			if ending, found := d.endings[i].Beyond(d.endings[1-i], withOthers); found && (i == 0 || !d.question.Refines) {
				return s, ending, true
			}
		}
	}
	return nil, probe.Surplus{}, false
}

// reason names the plainest thing that tells two programs apart under the relation.
func (d *difference) reason(ctx context.Context, w *Witness, watches bool) string {
	if holder, ending, found := d.surplus(d.relation.Implies(goal.Total)); found {
		if left, right := *w.Left, *w.Right; isSingle(left) && isSingle(right) {
			left.Finals, right.Finals = whereTheyDiffer(left.Finals, right.Finals)
			return "left " + words.Outcomes(left) + ", but right " + words.Outcomes(right)
		}
		return fmt.Sprintf("%s can %s, and %s cannot", holder.side, holder.deed(ending), holder.side.Other())
	}
	if watches {
		if e := d.under(ctx, bisim.WeakTrace); e != nil && len(e.Trace) > 0 {
			return fmt.Sprintf("%s can begin by showing %s, and %s cannot", e.Holder, inTurn(e.Trace), e.Holder.Other())
		} else if e != nil {
			return "the two can show different sequences of values"
		}
	}
	blind := map[goal.Relation]bisim.Relation{
		goal.Strong: bisim.Weak, goal.Sim: bisim.WeakSim, goal.Trace: bisim.WeakTrace, goal.BranchingDiv: bisim.Branching, goal.WeakDiv: bisim.Weak,
	}[d.relation]
	switch byChoice := blind == "" || d.answer(ctx, blind) == bisim.Unrelated; {
	case ctx.Err() != nil && !d.relation.CountsSteps(): // the plainer causes were not ruled out
		return "the two behave differently, and the time ran out before the cause was found"
	case byChoice && ctx.Err() == nil:
		return d.choiceReason()
	case !d.relation.CountsSteps():
		return "one side can run forever in silence at a point where the other cannot"
	case isSingle(*w.Left) && isSingle(*w.Right) && !watches:
		// Where there is a choice of runs, only the soonest exits must agree, and only for an equivalence.
		left, right := d.lifetime(0), d.lifetime(1)
		if left.steps != right.steps && (!left.varies && !right.varies || left.verb == "ends" && !d.question.Refines) {
			return fmt.Sprintf("left %s, but right %s", left, right)
		}
	}
	if len(w.Trace) > 0 {
		return fmt.Sprintf("%s can take the steps %s, and %s cannot", w.Holder, inTurn(w.Trace), w.Holder.Other())
	}
	return "the two do not match step for step"
}

func (d *difference) choiceReason() string {
	for i, s := range d.scenes {
		if d.relation.Implies(goal.Weak) && !d.endings[1-i].Open && s.getsLost() && !d.scenes[1-i].getsLost() {
			return fmt.Sprintf("%s can reach a point from which it never ends, and %s cannot", s.side, s.side.Other())
		}
	}
	return "the two make their choices at different points"
}

func (d *difference) answer(ctx context.Context, relation bisim.Relation) bisim.Answer {
	question := d.question
	question.Relation = relation
	answer, _ := bisim.Compare(ctx, d.scenes[0].system, d.scenes[1].system, question) // it only picks the wording
	return answer
}

// under returns the evidence that the systems differ under another relation, or nil.
func (d *difference) under(ctx context.Context, relation bisim.Relation) *bisim.Evidence {
	if d.answer(ctx, relation) != bisim.Unrelated {
		return nil
	}
	question := d.question
	question.Relation = relation
	evidence, _ := bisim.Explain(ctx, d.scenes[0].system, d.scenes[1].system, question) // likewise
	return evidence
}

// lifetime is after how few steps a side with one outcome gets there.
type lifetime struct {
	verb   string
	steps  int64 // -1 if it runs forever
	varies bool  // other runs may take longer
}

func (d *difference) lifetime(side int) lifetime {
	s, ending := d.scenes[side], onlyEnding(d.endings[side])
	if ending.Loops {
		return lifetime{verb: "runs forever", steps: -1}
	}
	var path []lts.Edge
	if ending.State != 0 {
		path = s.pathTo(0, ending.State)
	}
	l := lifetime{"ends", s.lead + s.length(0, path), slices.ContainsFunc(s.graph.Nodes, func(n smallstep.Node) bool { return len(n.Edges) > 1 })}
	if ending.Exit == "" {
		l.verb = "blocks"
	}
	return l
}

func (l lifetime) String() string {
	switch {
	case l.steps < 0:
		return l.verb
	case l.varies:
		return l.verb + " after " + words.Count(l.steps, "step") + " at the soonest"
	}
	return l.verb + " after " + words.Count(l.steps, "step")
}

func isSingle(o semantics.Outcomes) bool {
	count := len(o.Finals)
	for _, can := range []bool{o.Blocks, o.Diverges} {
		if can {
			count++
		}
	}
	return count == 1 && o.Cut == ""
}

// onlyEnding returns the ending of runs that can end in just one way.
func onlyEnding(e probe.Endings) probe.Surplus {
	ending, _ := e.Beyond(probe.Endings{}, true)
	return ending
}

// whereTheyDiffer drops the variables on which two lone final states agree.
func whereTheyDiffer(left, right []value.State) (_, _ []value.State) {
	if len(left) != 1 || len(right) != 1 {
		return left, right
	}
	names := slices.DeleteFunc(left[0].Names(), func(name string) bool { return left[0][name].Equal(right[0][name]) })
	return []value.State{left[0].On(names)}, []value.State{right[0].On(names)}
}

// deed words an ending as what a program can do.
func (s *scene) deed(ending probe.Surplus) string {
	switch {
	case ending.Loops:
		return "run forever"
	case ending.Exit == "":
		return "block"
	case len(s.observe) == 0:
		return "end"
	}
	return "end with " + words.State(s.final(ending.State))
}

// inTurn words a sequence of labels.
func inTurn(labels []string) string {
	const most, width = 8, 60
	if len(labels) > most {
		labels = slices.Concat(labels[:most/2], []string{"… " + words.Number(len(labels)-most) + " more …"}, labels[len(labels)-most/2:])
	}
	shown := make([]string, len(labels))
	for i, label := range labels {
		shown[i] = words.Shorten(label, width)
	}
	return strings.Join(shown, ", then ")
}
