package reports

import (
	"encoding/json"
	"strings"
	"testing"

	"semeq/equiv/suite"
)

func TestJSONSpellsOutWhatSteersATerminal(t *testing.T) {
	const steering = "\x1b\x7f\u009b\u202e\u2028"
	const name = "a\\" + steering + "\n\té"
	text := rendered(t, JSON, &suite.Report{Schema: suite.Schema, Cases: []suite.Outcome{{Name: name}}})
	var read suite.Report
	if err := json.Unmarshal([]byte(text), &read); err != nil || read.Cases[0].Name != name || strings.ContainsAny(text, steering) {
		t.Errorf("got %q, %v", text, err)
	}
}
