package main

import (
	"fmt"
	"strconv"
	"strings"
)

// The numbers and characters at the edges of each storage type.
const (
	edgeNumbers = "127 128 ¯128 ¯129 255 256 32767 32768 ¯32768 ¯32769 65536 2147483647 2147483648 " +
		"¯2147483648 ¯2147483649 4294967296 9007199254740992 0.5 ¯0.5 2.5 0.1"
	wildNumbers = "∞ ¯∞ 1e308 5e¯324 (0÷0) (0×¯1.5) 9223372036854775808 ¯9223372036854775808 ¯1e¯20"
	characters  = "abcz0 ÿĀ\uffee𝕩"
)

func numeral(n int) string { return strings.Replace(strconv.Itoa(n), "-", "¯", 1) }

func (g *generator) numberText() string {
	switch roll := g.IntN(100); {
	case roll < 4 && !g.portable:
		return g.word(wildNumbers)
	case roll < 22:
		return g.word(edgeNumbers)
	}
	return numeral(oneOf(g, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7, 10, 100, -1, -1, -2, -3))
}

func shapeText(s sort) string {
	if s.rank == 2 {
		return fmt.Sprintf("%d‿%d", s.rows, s.cols)
	}
	return strconv.Itoa(s.rows)
}

// literal makes a value without variables. Some are computed, since a constant is never
// updated in place.
func (g *generator) literal(s sort) *node {
	switch {
	case s == aNumber:
		return val(g.numberText())
	case s == aCharacter:
		return val("'%s'", g.glyph(characters))
	case s.rank == 1 && s.element == character && s.rows <= 9:
		text := ""
		for range s.rows {
			text += g.glyph(characters)
		}
		return val(`"%s"`, text)
	case s.rank == 1 && 0 < s.rows && s.rows <= 5 && g.chance(70):
		items := make([]*node, s.rows)
		for i := range items {
			items[i] = g.literal(s.item())
		}
		return sequence(valueRole, "⟨$⟩", ",", items)
	case s.element == number && g.chance(70):
		cycle := oneOf(g, 2, 2, 5, 100, 256, 70000)
		text := fmt.Sprintf("%s+%d|%d×↕%d", oneOf(g, "0", "0", g.numberText()), cycle, oneOf(g, 1, 7, 37, 1001), s.count())
		if g.chance(20) {
			text = fmt.Sprintf("%d>101|×˜%d+↕%d", oneOf(g, 3, 50, 50, 98), g.IntN(20), s.count())
		}
		if s.rank == 2 {
			text = shapeText(s) + "⥊" + text
		}
		return val("(%s)", text)
	}
	return val("(%s⥊⟨$,$,$⟩)", shapeText(s), g.literal(s.item()), g.literal(s.item()), g.literal(s.item()))
}

// simplest is the literal that the shrinker tries in place of a value.
func simplest(s sort) string {
	atom := [...]string{number: "1", character: "'a'", pair: "<1‿2"}[s.element]
	switch {
	case s.rank == 0:
		return atom
	case s.rank == 1 && s.element == number:
		return fmt.Sprintf("(↕%d)", s.rows)
	}
	return fmt.Sprintf("(%s⥊%s)", shapeText(s), atom)
}
