package suite

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/syntax"
)

// A suite is read from YAML's syntax tree, and never decoded. So every scalar
// is the text that was typed (y, on and 007 too), and an alias is followed only
// as deep as a case goes, however much it would expand to.

const (
	maxMarks     = 500_000   // line ends and punctuation, each of which may cost the YAML parser 500 bytes
	maxKeys      = 2000      // in a row, with no list item between them
	maxDepth     = 64        // of brackets and of list marks in a row
	maxExpansion = 256 << 20 // bytes of text, with every alias counted each time that it is used
)

// document is a parsed YAML file.
type document struct {
	syntax.Source
	bodies   []ast.Node
	aliased  map[*ast.AliasNode]ast.Node
	expanded int
}

var (
	invisible   = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2007", " ", "\u2009", " ", "\u200b", "", "\u2060", "", "\ufeff", "")
	pastedDash  = regexp.MustCompile(`(?m)^([ \t]*)[–—−•]([ \t]+\w+:)`)
	leadingTabs = regexp.MustCompile(`(?m)^[ -]*\t[ \t-]*`)
)

func parseYAML(name string, data []byte) (*document, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if countMarks(text) > maxMarks {
		return nil, fmt.Errorf("%s: the suite is too large: the limit is %s line ends and punctuation marks; split it, or move programs to files", name, words.Number(maxMarks))
	}
	text = pastedDash.ReplaceAllString(invisible.Replace(text), "$1-$2")
	if !leadingTabs.MatchString(text) {
		return parseText(syntax.Source{File: name, Text: text})
	}
	// YAML forbids indenting with tabs, but editors do it. One of the usual widths lines the keys up.
	var first error
	for _, width := range []int{4, 2, 8} {
		d, err := parseText(syntax.Source{File: name, Text: leadingTabs.ReplaceAllStringFunc(text, func(indent string) string { return expandTabs(indent, width) })})
		if err == nil {
			return d, nil
		}
		if first == nil {
			first = err
		}
	}
	return nil, first
}

func countMarks(text string) (count int) {
	for _, mark := range "\n,[]{}:-–?&*!#\"'" {
		count += strings.Count(text, string(mark))
	}
	return count
}

func expandTabs(indent string, width int) string {
	var spaces []byte
	for _, b := range []byte(indent) {
		if b != '\t' {
			spaces = append(spaces, b)
			continue
		}
		spaces = append(spaces, strings.Repeat(" ", width-len(spaces)%width)...)
	}
	return string(spaces)
}

func parseText(source syntax.Source) (d *document, err error) {
	d = &document{Source: source, aliased: map[*ast.AliasNode]ast.Node{}}
	defer func() {
		if fault := recover(); fault != nil { // in the YAML library
			d, err = nil, fmt.Errorf("%s: this is not valid YAML", source.File)
		}
	}()
	tokens := lexer.Tokenize(source.Text)
	if err := d.checkShape(tokens); err != nil {
		return nil, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if fault, ok := errors.AsType[yaml.Error](err); ok {
		return nil, d.errorAt(fault.GetToken(), "this is not valid YAML: "+fault.GetMessage(), "Check the indentation, and put programs in quotes.")
	} else if err != nil {
		return nil, fmt.Errorf("%s: this is not valid YAML: %w", source.File, err)
	}
	for _, doc := range file.Docs {
		if _, directive := doc.Body.(*ast.DirectiveNode); doc.Body != nil && !directive {
			d.bodies = append(d.bodies, doc.Body)
			ast.Walk(anchors{d, map[string]ast.Node{}}, doc.Body)
		}
	}
	return d, nil
}

// checkShape refuses the nesting and the long mappings on which the YAML parser would take quadratic time.
func (d *document) checkShape(tokens token.Tokens) error {
	brackets, inRow, keys := 0, 0, 0
	for _, t := range tokens {
		switch inRow++; t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets, keys = brackets+1, 0
		case token.SequenceEntryType:
			keys = 0
		case token.MappingValueType:
			if keys++; keys > maxKeys {
				return d.errorAt(t, fmt.Sprintf("there are more than %d keys in a row", maxKeys), "Each case starts with a dash.")
			}
		case token.SequenceEndType, token.MappingEndType:
			brackets--
		}
		if !slices.Contains([]token.Type{token.SequenceEntryType, token.MappingKeyType, token.TagType}, t.Type) {
			inRow = 0
		}
		if brackets > maxDepth || inRow > maxDepth {
			return d.errorAt(t, fmt.Sprintf("the suite is nested too deeply: the limit is %d levels", maxDepth), "")
		}
	}
	return nil
}

// anchors ties each alias to the last anchor of its name before it.
type anchors struct {
	*document
	named map[string]ast.Node
}

func (a anchors) Visit(n ast.Node) ast.Visitor {
	switch n := n.(type) {
	case *ast.AnchorNode:
		a.named[n.Name.GetToken().Value] = n.Value
	case *ast.AliasNode:
		a.aliased[n] = a.named[n.Value.GetToken().Value]
	}
	return a
}

func (d *document) errorAt(t *token.Token, message, hint string) error {
	at := syntax.Pos{Line: 1, Col: 1}
	if t != nil && t.Position != nil {
		at = syntax.Pos{Line: t.Position.Line, Col: t.Position.Column}
	}
	return &syntax.Error{Source: d.Source, Pos: at, Message: message, Hint: hint}
}

func (d *document) fault(n ast.Node, message, hint string) error {
	return d.errorAt(n.GetToken(), message, hint)
}

// resolve looks through anchors and aliases.
func (d *document) resolve(n ast.Node) (ast.Node, error) {
	for range maxDepth {
		if d.expanded += 64; d.expanded > maxExpansion {
			return nil, d.fault(n, fmt.Sprintf("the suite's aliases expand to more than the limit of %d MiB", maxExpansion>>20), "")
		}
		switch next := n.(type) {
		case *ast.AnchorNode:
			n = next.Value
		case *ast.AliasNode:
			if n = d.aliased[next]; n == nil {
				return nil, d.fault(next, "this alias has no anchor before it", "")
			}
		default:
			return n, nil
		}
	}
	return nil, d.fault(n, "this alias stands for itself", "")
}

// entry is a key of a mapping, with its value resolved.
type entry struct {
	key       string
	at, value ast.Node
}

// entries returns a mapping's own entries, and then those that its << keys merge in.
func (d *document) entries(n ast.Node, what string, depth int) (all []entry, err error) {
	if n, err = d.resolve(n); err != nil {
		return nil, err
	}
	mapping, ok := n.(*ast.MappingNode)
	if !ok || depth > maxDepth {
		return nil, d.fault(n, "expected "+what, "")
	}
	var merged []ast.Node
	seen := map[string]bool{}
	for _, pair := range mapping.Values {
		e := entry{key: pair.Key.GetToken().Value, at: pair.Key}
		if e.value, err = d.resolve(pair.Value); err != nil {
			return all, err
		}
		list, isList := e.value.(*ast.SequenceNode)
		switch {
		case pair.Key.IsMergeKey() && isList:
			merged = append(merged, list.Values...)
		case pair.Key.IsMergeKey():
			merged = append(merged, e.value)
		case seen[e.key]:
			return all, d.fault(e.at, fmt.Sprintf("the key %q is given twice", e.key), "Each case starts with a dash.")
		default:
			seen[e.key], all = true, append(all, e)
		}
	}
	for _, m := range merged {
		more, err := d.entries(m, what, depth+1)
		if err != nil {
			return all, err
		}
		for _, e := range more {
			if !seen[e.key] {
				seen[e.key], all = true, append(all, e)
			}
		}
	}
	return all, nil
}

// isEmpty reports whether a key was given no value.
func isEmpty(n ast.Node) bool { return n.Type() == ast.NullType }

// scalar is a text, and where it stands.
type scalar struct {
	*document
	text string
	at   syntax.Pos // of its first line
}

func (d *document) scalar(n ast.Node) (_ *scalar, err error) {
	if n, err = d.resolve(n); err != nil {
		return nil, err
	}
	t := n.GetToken()
	s := &scalar{d, t.Value, syntax.Pos{Line: t.Position.Line, Col: t.Position.Column}}
	switch n := n.(type) {
	case *ast.LiteralNode:
		s.text, s.at = n.Value.Value, syntax.Pos{Line: s.at.Line + 1, Col: 1}
	case *ast.MappingNode, *ast.SequenceNode, *ast.TagNode:
		return nil, d.fault(n, "expected a text", "Put it in quotes: to YAML, a colon and a space, or a first { [ or !, mean something else.")
	}
	for _, quotes := range []string{"“”", "‘’"} { // as a word processor turns them
		opening, size := utf8.DecodeRuneInString(quotes)
		if inner, ok := strings.CutPrefix(s.text, string(opening)); ok && t.Type == token.StringType {
			s.text = strings.TrimSuffix(inner, quotes[size:])
		}
	}
	d.expanded += len(s.text)
	return s, nil
}

// locate moves an error in the scalar's text to its place in the suite. For a nil scalar it changes nothing.
func (s *scalar) locate(err error) error {
	fault, ok := errors.AsType[*syntax.Error](err)
	if s == nil || !ok {
		return err
	}
	moved := &syntax.Error{Source: s.Source, Pos: syntax.Pos{Line: s.at.Line + fault.Pos.Line - 1}, Message: fault.Message, Hint: fault.Hint}
	own, line := fault.Source.Line(fault.Pos.Line), s.Line(moved.Pos.Line)
	if start := strings.LastIndex(line, own); start >= 0 && own != "" {
		moved.Col = utf8.RuneCountInString(line[:start]) + fault.Col
		return moved
	}
	// Escapes or folding have changed the text, so show it as it was read.
	moved.Pos, moved.Hint = s.at, fault.Error()
	return moved
}
