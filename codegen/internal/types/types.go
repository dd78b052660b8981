// Package types describes what the compiler knows of a value. Types form a lattice
// of finite height, so inference by repeated widening ends.
package types

import (
	"fmt"
	"math"
	"strings"
)

// Kinds is the set of kinds that a value may have.
type Kinds uint8

// The kinds. An integer is any number that Floor leaves alone, ∞ and NaN included.
const (
	Booleans Kinds = 1 << iota
	otherIntegers
	fractions
	Chars
	Arrays
	Operations
	Namespaces
	Absent // Nothing

	Integers = Booleans | otherIntegers
	Numbers  = Integers | fractions
	Scalars  = Numbers | Chars
	Values   = Scalars | Arrays | Operations | Namespaces
)

// UnknownRank is the Rank of an array that may have several.
const UnknownRank = -1

const (
	maxDepth = 3
	// MaxParts is the longest list that can live in Go variables.
	MaxParts  = 8
	maxLeaves = 16
	maxRank   = 8
)

// Type is immutable.
type Type struct {
	Kinds Kinds
	// Rank and elem describe the value when it is an array; a nil elem is Any.
	Rank int
	elem *Type
	// Parts is set for a list of fixed, short length whose fill is that of a list
	// literal, so that it can be taken apart and rebuilt unnoticed.
	Parts []*Type
}

// The common types. Never is the type of code that does not finish.
var (
	Never     = Of(0)
	Boolean   = Of(Booleans)
	Integer   = Of(Integers)
	Number    = Of(Numbers)
	Char      = Of(Chars)
	Operation = Of(Operations)
	Namespace = Of(Namespaces)
	Nothing   = Of(Absent)
	Array     = Of(Arrays)
	Any       = Of(Values)
	Optional  = Of(Values | Absent)
)

// Of is the widest type of the given kinds.
func Of(kinds Kinds) *Type { return &Type{Kinds: kinds, Rank: UnknownRank} }

// OfNumber is the narrowest type of n.
func OfNumber(n float64) *Type {
	switch {
	case n == 0 || n == 1:
		return Boolean
	case n == math.Floor(n):
		return Integer
	}
	return Number
}

// ArrayOf is an array of the given rank and elements.
func ArrayOf(rank int, elem *Type) *Type {
	if rank < 0 || rank > maxRank {
		rank = UnknownRank
	}
	return &Type{Kinds: Arrays, Rank: rank, elem: elem.truncate(maxDepth - 1)}
}

// ListOf is a list of any length.
func ListOf(elem *Type) *Type { return ArrayOf(1, elem) }

// Tuple is a list literal with the given elements.
func Tuple(parts []*Type) *Type {
	elem, leaves := Never, 0
	for _, part := range parts {
		elem = Join(elem, part)
		leaves += part.Leaves()
	}
	list := ListOf(elem)
	if len(parts) > 0 && len(parts) <= MaxParts && leaves <= maxLeaves {
		for _, part := range parts {
			list.Parts = append(list.Parts, part.truncate(maxDepth-1))
		}
	}
	return list
}

func (t *Type) truncate(depth int) *Type {
	if t.depth() <= depth {
		return t
	}
	short := &Type{Kinds: t.Kinds, Rank: t.Rank}
	if depth > 0 {
		short.elem = t.elem.truncate(depth - 1)
		for _, part := range t.Parts {
			short.Parts = append(short.Parts, part.truncate(depth-1))
		}
	}
	return short
}

func (t *Type) depth() int {
	if t.elem == nil {
		return 0
	}
	deepest := t.elem.depth()
	for _, part := range t.Parts {
		deepest = max(deepest, part.depth())
	}
	return 1 + deepest
}

// Leaves is the number of Go variables that hold a value of type t.
func (t *Type) Leaves() int {
	leaves := 0
	for _, part := range t.Parts {
		leaves += part.Leaves()
	}
	return max(leaves, 1)
}

// Is reports whether a value of type t is sure to be of one of the kinds.
func (t *Type) Is(kinds Kinds) bool { return t.Kinds&^kinds == 0 }

// May reports whether a value of type t can be of one of the kinds.
func (t *Type) May(kinds Kinds) bool { return t.Kinds&kinds != 0 }

// IsNever reports whether no value has type t.
func (t *Type) IsNever() bool { return t.Kinds == 0 }

// IsList reports whether t is sure to be an array of rank 1.
func (t *Type) IsList() bool { return t.Kinds == Arrays && t.Rank == 1 }

// Only is the part of t that is of the given kinds.
func (t *Type) Only(kinds Kinds) *Type {
	if t.Is(kinds) {
		return t
	}
	if t.Kinds&kinds&Arrays == 0 {
		return Of(t.Kinds & kinds)
	}
	return &Type{Kinds: t.Kinds & kinds, Rank: t.Rank, elem: t.elem}
}

// Elem is the type of t's elements, where an atom is its own element.
func (t *Type) Elem() *Type {
	switch {
	case !t.May(Arrays):
		return t
	case t.elem == nil:
		return Any
	case t.Is(Arrays):
		return t.elem
	}
	return Join(t.elem, Of(t.Kinds&^Arrays))
}

// RankOrAtom is t's rank, where an atom has rank 0.
func (t *Type) RankOrAtom() int {
	switch {
	case !t.May(Arrays):
		return 0
	case t.Is(Arrays) || t.Rank == 0:
		return t.Rank
	}
	return UnknownRank
}

// Whole is t without its Parts.
func (t *Type) Whole() *Type {
	if t.Parts == nil {
		return t
	}
	return &Type{Kinds: t.Kinds, Rank: t.Rank, elem: t.elem}
}

// Join is a type that covers both a and b.
func Join(a, b *Type) *Type {
	switch {
	case b.Within(a):
		return a
	case a.Within(b):
		return b
	}
	joined := Of(a.Kinds | b.Kinds)
	switch {
	case !b.May(Arrays):
		joined.Rank, joined.elem = a.Rank, a.elem
	case !a.May(Arrays):
		joined.Rank, joined.elem = b.Rank, b.elem
	default:
		if a.Rank == b.Rank {
			joined.Rank = a.Rank
		}
		if a.elem != nil && b.elem != nil {
			joined.elem = Join(a.elem, b.elem)
			if len(a.Parts) == len(b.Parts) {
				for i := range a.Parts {
					joined.Parts = append(joined.Parts, Join(a.Parts[i], b.Parts[i]))
				}
			}
		}
	}
	return joined
}

// Within reports whether every value of type t has type wide.
func (t *Type) Within(wide *Type) bool {
	switch {
	case t == wide:
		return true
	case !t.Is(wide.Kinds):
		return false
	case !t.May(Arrays):
		return true
	case wide.Rank != UnknownRank && wide.Rank != t.Rank:
		return false
	case wide.Parts != nil && len(t.Parts) != len(wide.Parts):
		return false
	}
	for i, part := range wide.Parts {
		if !t.Parts[i].Within(part) {
			return false
		}
	}
	return wide.elem == nil || t.Only(Arrays).Elem().Within(wide.elem)
}

func (t *Type) String() string {
	if t.Parts != nil {
		return strings.ReplaceAll(fmt.Sprint(t.Parts), " ", ",")
	}
	if t.Kinds == Values {
		return "any"
	}
	var names []string
	rest := t.Kinds
	for _, kind := range kindNames {
		if rest&kind.kinds == kind.kinds {
			names, rest = append(names, kind.name), rest&^kind.kinds
		}
	}
	if t.May(Arrays) {
		names = append(names, fmt.Sprintf("array%d(%v)", t.Rank, t.Only(Arrays).Elem()))
	}
	return strings.Join(names, "|")
}

var kindNames = []struct {
	kinds Kinds
	name  string
}{
	{Numbers, "number"}, {Integers, "integer"}, {Booleans, "boolean"}, {Chars, "character"},
	{Operations, "operation"}, {Namespaces, "namespace"}, {Absent, "nothing"},
}
