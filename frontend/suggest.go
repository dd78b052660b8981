package frontend

import "cmp"

// suggestion finds the name nearest to a misspelled one.
type suggestion struct {
	wanted   string // folded
	best     string
	distance int
}

// maxSuggested keeps the quadratic comparison away from absurd names.
const maxSuggested = 64

func (s *suggestion) consider(key, display string) {
	// Every one-letter name is near every other, so those get no suggestion.
	limit := (len(s.wanted) + 1) / 3
	if len(key) > maxSuggested || len(key) > len(s.wanted)+limit || len(key) < len(s.wanted)-limit {
		return
	}
	d := editDistance(s.wanted, key)
	// Of two as near, the longer has more in common with what was written.
	if d <= limit && (s.best == "" || cmp.Or(d-s.distance, len(s.best)-len(display), cmp.Compare(display, s.best)) < 0) {
		s.best, s.distance = display, d
	}
}

func (s *suggestion) hint() string {
	if s.best == "" {
		return ""
	}
	return "; did you mean " + s.best + "?"
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			best := above[j]
			if a[i] != b[j] {
				best = 1 + min(best, above[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				best = min(best, older[j-1]+1)
			}
			row[j+1] = best
		}
	}
	return row[len(b)]
}
