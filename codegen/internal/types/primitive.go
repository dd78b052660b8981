package types

import (
	"slices"
	"strings"
)

// Monad is the result of a primitive function on one argument.
// A function that can bring in fill elements says nothing of its elements.
func Monad(glyph rune, x *Type) *Type {
	if IsPervasive(glyph, false) {
		return Pervade(glyph, nil, x)
	}
	elem, rank := x.Elem(), x.RankOrAtom()
	switch glyph {
	case '≠', '=', '≡':
		return Integer
	case '≢', '/', '⍋', '⍒', '⊐', '⊒':
		return ListOf(Integer)
	case '∊':
		return ListOf(Boolean)
	case '<':
		return ArrayOf(0, x)
	case '⋈':
		return ListOf(x)
	case '⥊':
		return ListOf(elem)
	case '∧', '∨', '⌽', '⍉', '⍷':
		return ArrayOf(rank, elem)
	case '≍':
		return ArrayOf(addRank(rank, 1), elem)
	case '⊏':
		return ArrayOf(addRank(rank, -1), elem)
	case '⊑':
		return elem
	case '↑', '↓':
		return ListOf(ArrayOf(rank, elem))
	case '»', '«':
		return ArrayOf(rank, Any)
	case '↕':
		if x.Is(Numbers) {
			return ListOf(Integer)
		}
		if axes := len(x.Parts); axes > 0 {
			return ArrayOf(axes, Tuple(slices.Repeat([]*Type{Integer}, axes)))
		}
		return ArrayOf(UnknownRank, Join(Integer, ListOf(Integer)))
	case '∾':
		return ArrayOf(UnknownRank, elem.Elem())
	case '>':
		return Join(x.Only(^Arrays), ArrayOf(UnknownRank, elem.Elem()))
	case '⊔':
		return Array
	case '!':
		return Boolean
	}
	return Any
}

// Dyad is the result of a primitive function on two arguments.
func Dyad(glyph rune, w, x *Type) *Type {
	if IsPervasive(glyph, true) {
		return Pervade(glyph, w, x)
	}
	if strings.ContainsRune("⋈≍∾", glyph) && w.Is(Numbers) && x.Is(Numbers) && !w.IsNever() && !x.IsNever() {
		return Tuple([]*Type{w, x})
	}
	elem, rank := x.Elem(), x.RankOrAtom()
	switch glyph {
	case '≡', '≢', '!':
		return Boolean
	case '⍋', '⍒', '⊐', '⊒':
		return ArrayOf(searchRank(w, x), Integer)
	case '∊':
		return ArrayOf(searchRank(x, w), Boolean)
	case '⍷':
		return ArrayOf(rank, Boolean)
	case '⋈':
		return ListOf(Join(w, x))
	case '≍':
		return ArrayOf(addRank(rank, 1), Join(w.Elem(), elem))
	case '∾':
		return ArrayOf(joinedRank(w.RankOrAtom(), rank), Join(w.Elem(), elem))
	case '»', '«':
		return ArrayOf(rank, Join(w.Elem(), elem))
	case '⌽', '/':
		return orUnchangedAtom(w, x, ArrayOf(rank, elem))
	case '⍉', '↕':
		return orUnchangedAtom(w, x, ArrayOf(UnknownRank, elem))
	case '⥊':
		return reshaped(w, elem)
	case '↑':
		return ArrayOf(takenRank(w, rank), Any)
	case '↓':
		return ArrayOf(takenRank(w, rank), elem)
	case '⊏':
		if w.Elem().Is(Numbers) && rank != UnknownRank {
			return ArrayOf(addRank(w.RankOrAtom(), rank-1), elem)
		}
		return ArrayOf(UnknownRank, elem)
	case '⊑':
		if IsIndex(w) {
			return elem
		}
		return Join(elem, Array)
	case '⊔':
		return ArrayOf(UnknownRank, ArrayOf(UnknownRank, elem))
	}
	return Any
}

// IsIndex reports whether Pick reads w as one index, not as an array of them.
func IsIndex(w *Type) bool {
	return w.Elem().Is(Numbers) && (!w.May(Arrays) || w.Rank == 1)
}

// orUnchangedAtom allows for an empty list of axes, which may leave an atom as it is.
func orUnchangedAtom(w, x, result *Type) *Type {
	if w.May(Arrays) && w.Parts == nil {
		return Join(result, x.Only(^Arrays))
	}
	return result
}

func addRank(rank, n int) int {
	if rank == UnknownRank {
		return rank
	}
	return rank + n
}

func joinedRank(w, x int) int {
	if w == UnknownRank || x == UnknownRank {
		return UnknownRank
	}
	return max(w, x, 1)
}

func takenRank(w *Type, rank int) int {
	if w.Is(Numbers) {
		return joinedRank(1, rank)
	}
	return UnknownRank
}

func searchRank(principal, other *Type) int {
	if principal.IsList() {
		return other.RankOrAtom()
	}
	return UnknownRank
}

func reshaped(w, elem *Type) *Type {
	if !w.Elem().Is(Numbers) {
		elem = Any
	}
	switch {
	case w.Parts != nil:
		return ArrayOf(len(w.Parts), elem)
	case !w.May(Arrays):
		return ListOf(elem)
	}
	return ArrayOf(UnknownRank, elem)
}
