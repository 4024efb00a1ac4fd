// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import (
	"cmp"
	"regexp"
	"strings"
)

// Nearest returns the first of the choices that is fewest edits away from word,
// or "" if none is close. Letter case costs nothing.
func Nearest(word string, choices []string) string {
	const longest = 64 // beyond this it is no slip of the hand
	typed := []rune(strings.ToLower(word))
	best, bestEdits := "", min((len(typed)+1)/3, 3)+1
	for _, choice := range choices {
		if len(typed) > longest || len(choice) > longest {
			continue
		}
		if n := edits(typed, []rune(strings.ToLower(choice))); n < bestEdits {
			best, bestEdits = choice, n
		}
	}
	return best
}

// edits counts insertions, deletions, replacements and swaps of neighbours.
func edits(a, b []rune) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			switch {
			case i == 0 || j == 0:
				cost[i][j] = i + j
			case a[i-1] == b[j-1]:
				cost[i][j] = cost[i-1][j-1]
			default:
				cost[i][j] = 1 + min(cost[i-1][j], cost[i][j-1], cost[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					cost[i][j] = min(cost[i][j], 1+cost[i-2][j-2])
				}
			}
		}
	}
	return cost[len(a)][len(b)]
}

// Question ends a sentence about an unknown word, with "; did you mean …?" if a choice is near.
func Question(word string, choices []string) string {
	if nearest := Nearest(word, choices); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return "."
}

var bisimilarity = regexp.MustCompile(`(?i)^(dp)?([a-z]*?)[-_ ]?bisim[a-z]*$`)

// Relation returns semeq's name for a bisimilarity as mCRL2 or a book calls it, and any other word as it is.
// By edits alone, weak-bisim would be nearest to weak-sim, which is another relation.
func Relation(word string) string {
	parts := bisimilarity.FindStringSubmatch(word)
	switch {
	case parts == nil:
		return word
	case parts[1] != "":
		return parts[2] + "-div"
	}
	return cmp.Or(parts[2], "strong")
}
