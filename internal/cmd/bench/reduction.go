package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"semeq/internal/family"
	"semeq/internal/words"
)

// reducer is a tool that writes the quotient of a file. Its command is nil for a relation that it lacks.
type reducer struct {
	name    string
	command func(relation, in, out string) []string
}

var ltsconvert = reducer{"ltsconvert", func(relation, in, out string) []string {
	return []string{"ltsconvert", "--equivalence=" + strings.TrimPrefix(relation+"-bisim", "strong-"), in, out}
}}

var ltsinfo = reducer{"ltsinfo", func(relation, in, out string) []string {
	if relation != "branching" {
		return nil
	}
	return []string{"ltsinfo", "reduce", "branching-bisim", in, out}
}}

// ltsinfoSpeedUps say how many times as fast as ltsconvert ltsinfo was on branching bisimilarity, in a separate measurement.
var ltsinfoSpeedUps = map[string]float64{
	"1394-fin": 2.0, "onebit": 1.8, "chain": 1.7, "fibonacci": 2.5, "ladder": 1.5, "scatter": 3.3, "workers": 3.0,
}

func (b *bench) findReducers() {
	b.own = reducer{"semeq", func(relation, in, out string) []string {
		return []string{b.semeq, "reduce", in, "--relation", relation, "--tau", "tau", "-o", out}
	}}
	if version, err := b.output("", "ltsconvert", "--version"); err == nil {
		b.peers, b.versions = append(b.peers, ltsconvert), append(b.versions, firstLine(version))
	}
	// mCRL2 has a tool of the same name, which does not reduce.
	if help, err := b.output("", "ltsinfo", "reduce", "--help"); err == nil && strings.Contains(help, "branching-bisim") {
		b.peers, b.versions = append(b.peers, ltsinfo), append(b.versions, ltsinfo.name)
	}
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(line)
}

// result is the cost of a reduction, and the size of its quotient.
type result struct {
	cost
	size
}

func (b *bench) reduce(tool reducer, relation string, in input, limit time.Duration) (r result, err error) {
	out := filepath.Join(b.dir, "quotient.aut")
	defer func() { _ = os.Remove(out) }() // so that no tool is credited with another's answer
	if r.cost, err = b.measure(limit, tool.command(relation, in.path, out)...); err == nil {
		r.size, err = sizeOf(out)
	}
	return r, err
}

// agree compares two quotients. A weak quotient may keep transitions that others imply, so only its states count.
func agree(relation string, own, peer size) bool {
	return own.states == peer.states && (relation == "weak" || own.transitions == peer.transitions)
}

// comparison is the table of one relation, and the figures against ltsconvert that its targets need.
type comparison struct {
	table
	relation     string
	peers        []reducer
	speedUps     []float64
	overLtsinfo  []float64 // the speed-ups divided by ltsinfo's
	memoryShares []float64 // on the families
	slowest      time.Duration
}

func (b *bench) reduction(relation string) error {
	inputs, err := b.inputs()
	if err != nil {
		return err
	}
	c := comparison{relation: relation, table: table{title: "Reduction: " + relation, head: []string{"system", "states", "quotient", "semeq"}}}
	for _, peer := range b.peers {
		if peer.command(relation, "", "") != nil {
			c.peers, c.head = append(c.peers, peer), append(c.head, peer.name, "speed-up", "memory share")
		}
	}
	for _, in := range inputs {
		answered, err := b.compare(&c, in)
		if err == nil && !answered && in.generated {
			if in, err = b.familyInput(in.name, b.states/10); err == nil {
				_, err = b.compare(&c, in)
			}
		}
		if err != nil {
			return err
		}
	}
	b.report.tables = append(b.report.tables, c.table)
	c.addTargets(&b.report)
	return nil
}

// compare adds a row, and reports whether ltsconvert, if it is there, answered in time.
func (b *bench) compare(c *comparison, in input) (answered bool, err error) {
	own, err := b.reduce(b.own, c.relation, in, b.limit())
	if err != nil {
		return false, err
	}
	limit := b.limit()
	if c.relation == "weak" {
		limit = b.patience
	}
	answered, c.slowest = true, max(c.slowest, own.time)
	row := []string{in.name, words.Number(in.states), words.Number(own.states), own.String()}
	for _, tool := range c.peers {
		isBaseline := tool.name == ltsconvert.name
		switch peer, err := b.reduce(tool, c.relation, in, limit); {
		case b.ctx.Err() != nil:
			return false, b.ctx.Err()
		case errors.Is(err, context.DeadlineExceeded):
			row, answered = append(row, fmt.Sprintf("no answer in %g s", limit.Seconds()), "", ""), answered && !isBaseline
		case err != nil:
			_, _ = fmt.Fprintln(b.progress, err)
			row = append(row, "failed", "", "")
		case !agree(c.relation, own.size, peer.size) && isBaseline:
			return false, fmt.Errorf("the %s quotients of %s differ: semeq has %+v, and %s has %+v", c.relation, in.name, own.size, tool.name, peer.size)
		case own.states != peer.states: // ltsinfo is known to confuse labels beyond 65,536
			row = append(row, "disagrees: "+words.Count(peer.states, "state"), "", "")
		default:
			row = append(row, peer.String(), times(own.speedUp(peer.cost)), share(own.memoryShare(peer.cost)))
			if isBaseline {
				c.record(in, own.cost, peer.cost)
			}
		}
	}
	c.rows = append(c.rows, row)
	return answered, nil
}

func (c *comparison) record(in input, own, baseline cost) {
	c.speedUps = append(c.speedUps, own.speedUp(baseline))
	if theirs, known := ltsinfoSpeedUps[in.name]; known {
		c.overLtsinfo = append(c.overLtsinfo, own.speedUp(baseline)/theirs)
	}
	if in.generated {
		c.memoryShares = append(c.memoryShares, own.memoryShare(baseline))
	}
}

func (c *comparison) addTargets(r *report) {
	if c.relation == "weak" {
		r.addTarget("weak: every system within 25 s", fmt.Sprintf("%.1f s at most", c.slowest.Seconds()), c.slowest <= 25*time.Second)
	}
	if len(c.memoryShares) == 0 {
		return
	}
	mean, least, memory := geometricMean(c.speedUps), slices.Min(c.speedUps), slices.Max(c.memoryShares)
	if c.relation == "weak" {
		r.addTarget("weak: 2× as fast as ltsconvert wherever it answers", times(least)+" at least", least >= 2)
		return
	}
	r.addTarget(c.relation+": 3.5× as fast as ltsconvert, in the geometric mean", times(mean), mean >= 3.5)
	if c.relation == "branching" && len(c.overLtsinfo) > 0 {
		margin := slices.Min(c.overLtsinfo)
		r.addTarget("branching: on no system below ltsinfo's speed-up", times(margin)+" that at least", margin >= 1)
		r.addTarget("branching: half of ltsconvert's memory on every family", share(memory)+" at most", memory <= 0.5)
	}
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

// scaling compares each family with its member of a tenth of the size.
func (b *bench) scaling() error {
	relations := []string{"strong", "branching", "weak"}
	t := table{title: "Time for ten times the input", head: append([]string{"family", "transitions"}, relations...)}
	worst, where := 0.0, ""
	for _, f := range family.All {
		small, smallErr := b.familyInput(f.Name, b.states/10)
		large, largeErr := b.familyInput(f.Name, b.states)
		if err := errors.Join(smallErr, largeErr); err != nil {
			return err
		}
		row := []string{f.Name, words.Number(small.transitions) + " to " + words.Number(large.transitions)}
		for _, relation := range relations {
			short, shortErr := b.reduce(b.own, relation, small, b.limit())
			long, longErr := b.reduce(b.own, relation, large, b.limit())
			if err := errors.Join(shortErr, longErr); err != nil {
				return err
			}
			growth := short.speedUp(long.cost) * 10 * float64(small.transitions) / float64(large.transitions)
			if row = append(row, times(growth)); growth > worst {
				worst, where = growth, f.Name+", "+relation
			}
		}
		t.rows = append(t.rows, row)
	}
	b.report.tables = append(b.report.tables, t)
	b.report.addTarget("ten times the input in 15× the time, on every family", fmt.Sprintf("%s at most (%s)", times(worst), where), worst <= 15)
	return nil
}
