package types

import "strings"

// IsPervasive reports whether a primitive function applies to atoms at every depth.
func IsPervasive(glyph rune, dyadic bool) bool {
	return strings.ContainsRune("+-×÷⋆√⌊⌈|¬", glyph) || dyadic && strings.ContainsRune("∧∨<>≠=≤≥", glyph)
}

// IsComparison reports whether a dyadic pervasive function gives only 0 and 1.
func IsComparison(glyph rune) bool { return strings.ContainsRune("<>≠=≤≥", glyph) }

// Pervade is the result of a pervasive function; w is nil in a call with one argument.
func Pervade(glyph rune, w, x *Type) *Type { return pervade(glyph, w, x, maxDepth) }

func pervade(glyph rune, w, x *Type, depth int) *Type {
	if short := pervadeShort(glyph, w, x); short != nil && depth > 0 {
		return short
	}
	if w == nil {
		result := Of(monadKinds(glyph, x.Kinds))
		if x.May(Arrays) {
			array := Array
			if depth > 0 {
				array = ArrayOf(x.Rank, pervade(glyph, nil, x.Only(Arrays).Elem(), depth-1))
			}
			result = Join(result, array)
		}
		return result
	}
	result := Of(dyadKinds(glyph, w.Kinds, x.Kinds))
	if w.IsNever() || x.IsNever() || !w.May(Arrays) && !x.May(Arrays) {
		return result
	}
	if depth == 0 {
		return Join(result, Array)
	}
	return Join(result, ArrayOf(AgreedRank(w, x), pervade(glyph, w.Elem(), x.Elem(), depth-1)))
}

// pervadeShort is the result on numbers and lists of them that have one known length, or nil.
// Only numbers can be taken apart and listed again with no change of fill.
func pervadeShort(glyph rune, w, x *Type) *Type {
	n := len(x.Parts)
	if w != nil {
		n = max(n, len(w.Parts))
	}
	fits := func(t *Type) bool {
		return t == nil || !t.IsNever() && t.Elem().Is(Numbers) && (len(t.Parts) == n || !t.May(Arrays))
	}
	if n == 0 || !fits(w) || !fits(x) {
		return nil
	}
	part := func(t *Type, i int) *Type {
		if t == nil || t.Parts == nil {
			return t
		}
		return t.Parts[i]
	}
	parts := make([]*Type, n)
	for i := range parts {
		parts[i] = Pervade(glyph, part(w, i), part(x, i))
	}
	return Tuple(parts)
}

// AgreedRank is the rank of an array that leading-axis agreement makes from w and x.
func AgreedRank(w, x *Type) int {
	switch {
	case !w.May(Arrays):
		return x.Rank
	case !x.May(Arrays):
		return w.Rank
	case w.Rank == x.Rank || x.Rank == UnknownRank:
		return x.Rank
	case w.RankOrAtom() == UnknownRank || x.RankOrAtom() == UnknownRank:
		return UnknownRank
	}
	return max(w.Rank, x.Rank)
}

// numeric rounds the numbers among kinds up to Booleans, Integers or Numbers.
func numeric(kinds Kinds) Kinds {
	switch {
	case kinds&fractions != 0:
		return Numbers
	case kinds&otherIntegers != 0:
		return Integers
	}
	return kinds & Booleans
}

func monadKinds(glyph rune, x Kinds) Kinds {
	x = numeric(x)
	switch {
	case x == 0:
		return 0
	case strings.ContainsRune("÷⋆√", glyph):
		return Numbers
	case strings.ContainsRune("×⌊⌈", glyph):
		return x & Integers
	case glyph == '-':
		return x | Integers
	}
	return x
}

func dyadKinds(glyph rune, w, x Kinds) Kinds {
	if IsComparison(glyph) {
		if w&^Arrays == 0 || x&^Arrays == 0 {
			return 0
		}
		return Booleans
	}
	var result Kinds
	if numeric(w) != 0 && numeric(x) != 0 {
		result = numeric(w | x)
		switch glyph {
		case '÷', '⋆', '√':
			result = Numbers
		case '+', '-', '¬', '|':
			result |= Integers
		}
	}
	subtracts := glyph == '-' || glyph == '¬'
	if w&Chars != 0 && x&Numbers != 0 && (subtracts || glyph == '+') || w&Numbers != 0 && x&Chars != 0 && glyph == '+' {
		result |= Chars
	}
	if w&x&Chars != 0 && subtracts {
		result |= Integers
	}
	return result
}

// Folded is the result of a pervasive function folded over one or more elements.
func Folded(glyph rune, elem *Type) *Type {
	result := elem.Whole()
	for {
		next := Join(result, Pervade(glyph, elem, result))
		if next.Within(result) {
			return result
		}
		result = next
	}
}
