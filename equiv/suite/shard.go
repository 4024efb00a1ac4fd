package suite

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"semeq/equiv"
	"semeq/internal/source"
	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/lang/syntax"
)

// digest identifies what a batch asks. Budgets are left out, so that a shard can be run again with more time.
func digest(cases []Case, options Options) string {
	sum, files := sha256.New(), map[string]string{}
	add := func(text string) { _, _ = io.WriteString(sum, strconv.Quote(text)) } // a hash never fails
	add(fmt.Sprintf("%t %q", options.AcceptTested, options.Silent))
	for _, c := range cases {
		o := c.options
		add(fmt.Sprintf("%q %s %s %t %t %q %q %t %s %t %d %d",
			c.name, c.expect, o.Relation, o.Refines, o.Observe == nil, o.Observe, o.Watch, o.State == nil, o.State, o.Fine, o.Tests, o.Seed))
		if o.Assume != nil {
			add(syntax.String(o.Assume))
		}
		for _, s := range c.sides {
			if s.inline != nil {
				add(s.inline.text)
				continue
			}
			if files[s.path] == "" {
				files[s.path] = fileDigest(s.path)
			}
			add(files[s.path])
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:12])
}

func fileDigest(path string) string {
	in, err := source.OpenRegular(path)
	if err != nil {
		return "unreadable"
	}
	defer source.Close(in)
	sum := sha256.New()
	_, _ = io.CopyN(sum, in, syntax.MaxSourceBytes) // the start of a huge file will do
	return string(sum.Sum(nil))
}

// ParseReport reads the JSON of a batch's report. Messages call it name.
func ParseReport(name string, data []byte) (*Report, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var r Report
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return nil, fmt.Errorf("%s: this is not the JSON report of a batch: %w", name+jsonPosition([]byte(text), err), err)
	}
	verdicts := []equiv.Verdict{equiv.Equivalent, equiv.Different, equiv.Tested, equiv.Unknown, Error}
	switch {
	case r.Schema > Schema:
		return nil, fmt.Errorf("%s has schema %d, and this semeq reads up to %d; use a newer one", name, r.Schema, Schema)
	case r.Schema < 1 || r.Cases == nil:
		return nil, fmt.Errorf("%s is not the JSON report of a batch: it lacks \"schema\" or \"cases\"", name)
	case r.Shard != nil && (r.Shard.Index < 1 || r.Shard.Index > r.Shard.Count):
		return nil, fmt.Errorf("%s claims to be shard %d of %d", name, r.Shard.Index, r.Shard.Count)
	}
	for _, o := range r.Cases {
		if !slices.Contains(verdicts, o.Verdict) {
			return nil, fmt.Errorf("%s: the case %q has the unknown verdict %q", name, o.Name, o.Verdict)
		}
	}
	return &r, nil
}

// jsonPosition returns ":line:column" for an error that has an offset.
func jsonPosition(data []byte, err error) string {
	var offset int64
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = fault.Offset
	} else if fault, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = fault.Offset
	} else {
		return ""
	}
	before := data[:min(max(int(offset)-1, 0), len(data))]
	return fmt.Sprintf(":%d:%d", 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n'))
}

// Merge joins the shards of one batch into the report of a run without shards.
// It refuses shards that are missing, doubled, partial or of different batches.
// Messages call each report by the name at its index. One report that is no shard is returned as it is.
func Merge(names []string, reports []*Report) (*Report, error) {
	switch {
	case len(reports) == 0 || len(names) != len(reports) || slices.Contains(reports, nil):
		return nil, errors.New("there must be reports to merge, each with a name")
	case len(reports) == 1 && reports[0].Shard == nil:
		return reports[0], nil
	}
	byIndex := map[int]int{}
	for i, r := range reports {
		if err := fits(names[i], r, names[0], reports[0]); err != nil {
			return nil, err
		}
		if earlier, twice := byIndex[r.Shard.Index]; twice {
			return nil, fmt.Errorf("shard %d is given twice, as %s and as %s", r.Shard.Index, names[earlier], names[i])
		}
		byIndex[r.Shard.Index] = i
	}
	batch := reports[0].Shard
	var missing []string
	for index := 1; index <= batch.Count && len(missing) < 20; index++ {
		if _, given := byIndex[index]; !given {
			missing = append(missing, fmt.Sprintf("%d/%d", index, batch.Count))
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("missing %s: %s", words.Count(batch.Count-len(byIndex), "shard"), words.List(missing, "and"))
	}
	merged := &Report{Schema: Schema, AcceptTested: reports[0].AcceptTested, Cases: []Outcome{}}
	for i := range batch.Cases {
		merged.Cases = append(merged.Cases, reports[byIndex[i%batch.Count+1]].Cases[i/batch.Count])
	}
	return merged, nil
}

// fits checks that r is a whole shard of the same batch as first.
func fits(name string, r *Report, firstName string, first *Report) error {
	s := r.Shard
	switch {
	case s == nil:
		return fmt.Errorf("%s is not a shard: it was run without --shard", name)
	case s.Count != first.Shard.Count:
		return fmt.Errorf("mismatched shards: %s is one of %d, and %s is one of %d", firstName, first.Shard.Count, name, s.Count)
	case s.Batch != first.Shard.Batch || s.Cases != first.Shard.Cases:
		return fmt.Errorf("mismatched shards: %s and %s were run on different cases or with different options", firstName, name)
	case r.Partial:
		return fmt.Errorf("%s is partial: run shard %d/%d again", name, s.Index, s.Count)
	case s.Index < 1 || s.Index > s.Count || s.Cases < 0 || len(r.Cases) != s.size():
		return fmt.Errorf("%s has %s, which does not fit shard %d/%d of %d", name, words.Count(len(r.Cases), "case"), s.Index, s.Count, s.Cases)
	}
	return nil
}

func (s *Shard) size() int {
	if s.Index <= s.Cases%s.Count {
		return s.Cases/s.Count + 1
	}
	return s.Cases / s.Count
}
