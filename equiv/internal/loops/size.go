package loops

import (
	"slices"

	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

// Beyond these sizes a search would not finish, and its single steps could outlast a deadline.
const (
	maxPlaces       = 150 // of one side
	maxLive         = 100
	maxPlaceSize    = 1200 // parts of the terms on the ways on from one place
	maxFunctionSize = 400
	maxCalls        = 12 // by one function
)

func sizeOf(place *model.Place) int {
	var terms []smt.Term
	for _, edge := range slices.Concat(place.Options...) {
		terms = append(append(terms, edge.When.Term), smt.Terms(edge.Values)...)
	}
	return len(smt.Parts(terms...))
}

func tooLarge(side *model.Side) bool {
	largePlace := func(p *model.Place) bool { return len(p.Live) > maxLive || sizeOf(p) > maxPlaceSize }
	largeFunction := func(f *model.Function) bool {
		return len(f.Calls) > maxCalls || len(smt.Parts(append(smt.Terms(f.Values), f.Ends.Term)...)) > maxFunctionSize
	}
	return len(side.Places)+len(side.Functions) > maxPlaces || slices.ContainsFunc(side.Places, largePlace) || slices.ContainsFunc(side.Functions, largeFunction)
}
