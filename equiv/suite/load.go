package suite

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"semeq/equiv"
	"semeq/internal/suggest"
	"semeq/internal/words"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// MaxBytes is the size of the largest suite that Parse reads.
const MaxBytes = 16 << 20

// Parse reads a suite whose files are named relative to path. What a case does
// not say comes from the defaults. A fault within a case is no error here: it is that case's verdict.
func Parse(path string, data []byte, defaults equiv.Options) (cases []Case, err error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("%s: the suite is larger than the limit of %d MiB", path, MaxBytes>>20)
	}
	d, err := parseYAML(path, data)
	if err != nil {
		return nil, err
	}
	for _, body := range d.bodies {
		nodes, err := d.caseNodes(body)
		if err != nil {
			return nil, err
		}
		for _, n := range nodes {
			c := Case{name: fmt.Sprintf("case %d", len(cases)+1), suite: path, options: defaults, expect: equiv.Equivalent}
			if c.fault = d.readCase(n, &c); d.expanded > maxExpansion && c.fault != nil {
				return nil, c.fault
			}
			cases = append(cases, c)
		}
	}
	if len(cases) == 0 {
		return nil, d.errorAt(nil, "the suite has no cases", "A suite is `cases:` and a list, each with `name`, `left` and `right`.")
	}
	return cases, nil
}

// Unreadable returns the case that stands for a suite that could not be loaded.
func Unreadable(path string, fault error) Case {
	return Case{name: path, suite: path, expect: equiv.Equivalent, fault: fault}
}

func (d *document) caseNodes(body ast.Node) (nodes []ast.Node, err error) {
	entries, err := d.entries(body, "a suite, which starts with `cases:`", 0)
	for _, e := range entries {
		list, isList := e.value.(*ast.SequenceNode)
		switch {
		case e.key != "cases":
			return nil, d.unknownKey(e, []string{"cases"})
		case isList:
			nodes = list.Values
		case !isEmpty(e.value):
			return nil, d.fault(e.value, "expected a list of cases", "Each case starts with a dash.")
		}
	}
	return nodes, err
}

func (d *document) unknownKey(e entry, keys []string) error {
	return d.fault(e.at, fmt.Sprintf("unknown key %q%s", e.key, suggest.Question(e.key, keys)), "The keys here are "+words.List(keys, "and")+".")
}

// readCase reads every key, so that a faulty case still has its name, and returns the first fault.
func (d *document) readCase(n ast.Node, c *Case) error {
	entries, first := d.entries(n, "a case, with the keys name, left and right", 0)
	for _, e := range entries {
		var err error
		switch read, known := caseKeys[e.key]; {
		case !known:
			err = d.unknownKey(e, slices.Sorted(maps.Keys(caseKeys)))
		case !isEmpty(e.value):
			err = read(d, e.value, c)
		}
		if first == nil {
			first = err
		}
	}
	for i, key := range []string{"left", "right"} {
		if first == nil && c.sides[i] == (side{}) {
			first = d.fault(entryOr(entries, n), fmt.Sprintf("the case has no `%s` or `%[1]s_file`", key), "")
		}
	}
	return first
}

func entryOr(entries []entry, n ast.Node) ast.Node {
	if len(entries) > 0 {
		return entries[0].at
	}
	return n
}

type keyReader func(d *document, n ast.Node, c *Case) error

var caseKeys = map[string]keyReader{
	"name":       text(func(s *scalar, c *Case) error { c.name = s.text; return nil }),
	"note":       text(func(s *scalar, c *Case) error { c.note = s.text; return nil }),
	"left":       sideReader(0, false),
	"left_file":  sideReader(0, true),
	"right":      sideReader(1, false),
	"right_file": sideReader(1, true),
	"relation": text(func(s *scalar, c *Case) (err error) {
		c.options.Relation, err = equiv.ParseRelation(s.text)
		return err
	}),
	"assume": text(func(s *scalar, c *Case) (err error) {
		c.options.Assume, err = syntax.ParseCondition("assume", s.text)
		return err
	}),
	"refines": oneOf([]string{"true", "false", "yes", "no", "on", "off"}, func(i int, _ string, c *Case) { c.options.Refines = i%2 == 0 }),
	"steps":   oneOf([]string{"atomic", "fine"}, func(_ int, word string, c *Case) { c.options.Fine = word == "fine" }),
	"expect":  oneOf([]string{"equivalent", "different", "tested", "unknown"}, func(_ int, word string, c *Case) { c.expect = equiv.Verdict(word) }),
	"observe": func(d *document, n ast.Node, c *Case) (err error) { c.options.Observe, err = d.names(n); return err },
	"watch":   func(d *document, n ast.Node, c *Case) (err error) { c.options.Watch, err = d.names(n); return err },
	"state":   func(d *document, n ast.Node, c *Case) (err error) { c.options.State, err = d.state(n); return err },
}

// text reads a key whose value is one scalar, and gives any error its position.
func text(use func(*scalar, *Case) error) keyReader {
	return func(d *document, n ast.Node, c *Case) error {
		s, err := d.scalar(n)
		if err != nil {
			return err
		}
		err = use(s, c)
		if _, positioned := errors.AsType[*syntax.Error](err); err == nil || positioned {
			return s.locate(err)
		}
		return d.fault(n, err.Error(), "")
	}
}

func oneOf(choices []string, use func(index int, word string, c *Case)) keyReader {
	return text(func(s *scalar, c *Case) error {
		i := slices.Index(choices, strings.ToLower(s.text))
		if i < 0 {
			return fmt.Errorf("expected %s, found %q%s", words.List(choices, "or"), s.text, suggest.Question(s.text, choices))
		}
		use(i, choices[i], c)
		return nil
	})
}

func sideReader(index int, isFile bool) keyReader {
	return text(func(s *scalar, c *Case) error {
		switch {
		case c.sides[index] != side{}:
			return errors.New("a side is given both as text and as a file")
		case !isFile:
			c.sides[index].inline = s
		case filepath.IsAbs(s.text):
			c.sides[index].path = s.text
		default:
			c.sides[index].path = filepath.Join(filepath.Dir(s.File), strings.ReplaceAll(s.text, `\`, "/"))
		}
		return nil
	})
}

// names reads a list of variables, or one text such as "x, y".
func (d *document) names(n ast.Node) ([]string, error) {
	items, all := []ast.Node{n}, []string{}
	if list, ok := n.(*ast.SequenceNode); ok {
		items = list.Values
	}
	for _, item := range items {
		s, err := d.scalar(item)
		if err != nil {
			return nil, err
		}
		names, err := syntax.ParseNames("names", s.text)
		if err != nil {
			return nil, s.locate(err)
		}
		all = append(all, names...)
	}
	return all, nil
}

// state reads a mapping from variables to integers, or one text such as "x=1, y=2".
func (d *document) state(n ast.Node) (value.State, error) {
	if n.Type() != ast.MappingType {
		s, err := d.scalar(n)
		if err != nil {
			return nil, err
		}
		state, err := syntax.ParseState("state", s.text)
		return state, s.locate(err)
	}
	entries, err := d.entries(n, "a state", 0)
	if err != nil {
		return nil, err
	}
	state := value.State{}
	for _, e := range entries {
		s, err := d.scalar(e.value)
		if err != nil {
			return nil, err
		}
		one, err := syntax.ParseState("state", e.key+"="+s.text)
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			return nil, d.fault(e.at, fault.Message, "A state looks like {x: 1, y: -2}.")
		}
		maps.Copy(state, one)
	}
	return state, nil
}
