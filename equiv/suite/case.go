// Package suite runs many checks at once: the cases of YAML suites, or many
// answers against one solution. A case that is broken or endless costs only itself.
package suite

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"semeq/equiv"
	"semeq/internal/source"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lts"
)

// Case is one check of a batch. Its files are read only when it runs.
type Case struct {
	name, suite, note string
	sides             [2]side
	options           equiv.Options
	expect            equiv.Verdict
	fault             error // that keeps it from running
}

// side is a file, or a program in a suite's own text.
type side struct {
	path   string
	inline *scalar
}

// Against returns a case for each file, which has that file on the left and
// the reference on the right. So with Refines, the reference must allow what the file does.
func Against(reference string, files []string, options equiv.Options) []Case {
	cases := make([]Case, len(files))
	for i, path := range files {
		cases[i] = Case{name: path, sides: [2]side{{path: path}, {path: reference}}, options: options, expect: equiv.Equivalent}
	}
	return cases
}

// run checks the case. A fault, even in semeq itself, becomes its verdict.
func (c *Case) run(ctx context.Context, silent []string) (o Outcome) {
	o = Outcome{Name: c.name, Expect: c.expect, Suite: c.suite, Note: c.note}
	fail := func(message string) {
		o.Result, o.Error = equiv.Result{Verdict: Error, Relation: c.options.Relation}, message
	}
	defer func() {
		if fault := recover(); fault != nil {
			fail(fmt.Sprintf("internal error, please report it: %v", fault))
		}
	}()
	result, err := c.check(ctx, silent)
	if err != nil {
		fail(err.Error())
		return o
	}
	o.Result = *result
	return o
}

func (c *Case) check(ctx context.Context, silent []string) (*equiv.Result, error) {
	if c.fault != nil {
		return nil, c.fault
	}
	var inputs [2]*source.Input
	defer func() { source.Close(inputs[:]...) }()
	for i, s := range c.sides {
		var err error
		if s.inline != nil {
			inputs[i] = source.Of([...]string{"left", "right"}[i], strings.NewReader(s.inline.text))
		} else if inputs[i], err = source.OpenRegular(s.path); err != nil {
			return nil, err
		}
	}
	systems, err := source.AreSystems(inputs[0], inputs[1])
	switch {
	case err != nil:
		return nil, err
	case systems:
		return c.checkSystems(ctx, inputs, silent)
	}
	return c.checkPrograms(ctx, inputs)
}

func (c *Case) checkPrograms(ctx context.Context, inputs [2]*source.Input) (*equiv.Result, error) {
	var programs [2]*syntax.Program
	var warnings []string
	for i, in := range inputs {
		var err error
		if programs[i], err = in.Program(syntax.Parse); err != nil {
			return nil, c.sides[i].inline.locate(err)
		}
		for _, warning := range programs[i].Warnings {
			first, _, _ := strings.Cut(c.sides[i].inline.locate(warning).Error(), "\n")
			warnings = append(warnings, "Warning: "+first)
		}
	}
	result, err := equiv.Check(ctx, programs[0], programs[1], c.options)
	if err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, warnings...)
	return result, nil
}

func (c *Case) checkSystems(ctx context.Context, inputs [2]*source.Input, silent []string) (*equiv.Result, error) {
	ctx, cancel := context.WithTimeout(ctx, cmp.Or(c.options.Timeout, equiv.DefaultTimeout))
	defer cancel()
	var systems [2]equiv.System
	var notes []string
	for i, in := range inputs {
		system, said, err := lts.ReadAut(ctx, in.Name, in, lts.AutOptions{Silent: silent})
		if limit := semantics.LimitOf(err); limit != "" {
			return equiv.NotRead(c.options, limit), nil
		} else if err != nil {
			return nil, err
		}
		systems[i], notes = equiv.System{Name: in.Name, System: system}, append(notes, said...)
	}
	result, err := equiv.CheckSystems(ctx, systems[0], systems[1], c.options)
	if err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, notes...)
	return result, nil
}
