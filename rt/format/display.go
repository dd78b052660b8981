// Package format writes BQN values as text: the boxed display of •Fmt and •Show, and
// the source form of •Repr. The text is UTF-8, in which surrogates are encoded too.
//
// It serves generated code and the rest of the runtime only, and may change in any release.
package format

import (
	"bytes"
	"unicode/utf8"

	"github.com/bqnc/bqnc/rt/value"
)

// Fmt is the display of a borrowed value (•Fmt), with line feeds between its rows.
func Fmt(t *value.Thread, v value.Value) string { return string(AppendFmt(t, nil, v)) }

// AppendFmt appends Fmt(t, v).
func AppendFmt(t *value.Thread, text []byte, v value.Value) []byte {
	if v.IsNumber() {
		return AppendNumber(text, v.Float())
	}
	return appendBox(t, text, layOut(t, v))
}

func layOut(t *value.Thread, v value.Value) box {
	switch {
	case v.IsNumber() || v.IsChar():
		return lineBox(appendAtom(nil, v))
	case !v.IsArray():
		return lineBox(appendOperation(t, nil, v, asDisplay))
	}
	a := v.Array()
	switch {
	case a.Count() == 0:
		return layOutEmpty(a.Shape())
	case a.Rank() == 1 && a.Elem().IsNumeric():
		return layOutNumbers(t, a)
	case !a.AllChars():
		return layOutElements(t, a)
	case a.Rank() == 1:
		return lineBox(appendString(t, nil, a))
	}
	return layOutChars(t, a)
}

func layOutEmpty(shape []int) box {
	switch {
	case len(shape) == 1:
		return lineBox([]byte("⟨⟩"))
	case len(shape) > 2 || shape[1] > 0:
		return lineBox(appendShape([]byte("↕"), shape))
	case shape[0] == 0:
		return box{height: 2, width: 2, parts: []part{mark(0, 0, "┌┐"), mark(1, 0, "└┘")}}
	}
	b := framed(2, shape[0], 2, nil)
	b.parts = append(b.parts, mark(0, 1, "┐"))
	return b
}

func layOutNumbers(t *value.Thread, list *value.Array) box {
	line := append(reserve(t, nil, 2*list.Count()+2*NumberBytes), "⟨ "...)
	for i := range list.Count() {
		line = append(AppendNumber(reserve(t, line, NumberBytes), list.At(i).Float()), ' ')
	}
	return lineBox(append(line, "⟩"...))
}

// rowLength is the length of the last axis, or 1.
func rowLength(shape []int) int {
	if len(shape) == 0 {
		return 1
	}
	return shape[len(shape)-1]
}

// gapAbove is the number of blank lines above a row: one for each cell of rank 2 or
// more that starts there.
func gapAbove(row int, shape []int) int {
	gap := 0
	for axis := len(shape) - 2; row > 0 && axis > 0 && row%shape[axis] == 0; axis-- {
		row /= shape[axis]
		gap++
	}
	return gap
}

// layOutChars shows an array of characters that is not a list, inside one pair of quotes.
func layOutChars(t *value.Thread, a *value.Array) box {
	columns, quote := rowLength(a.Shape()), byte('"')
	if a.Rank() == 0 {
		quote = '\''
	}
	rows, height := newParts(t, a.Count()/columns), 0
	for row := range rows {
		gap := gapAbove(row, a.Shape())
		line := reserve(t, nil, columns+4)
		switch {
		case row == 0:
			line = append(line, quote)
		case gap > 0:
			line = append(line, "·"...)
		default:
			line = append(line, ' ')
		}
		for i := range columns {
			line = value.AppendRune(line, visible(a.At(row*columns+i).Rune()))
		}
		if row == len(rows)-1 {
			line = append(line, quote)
		}
		height += gap + 1
		rows[row] = part{height, 1, lineBox(line)}
	}
	return framed(a.Rank(), height, columns+4, rows)
}

// visible replaces a control character with its picture.
func visible(c rune) rune {
	switch {
	case c < ' ':
		return '␀' + c
	case c == 0x7F:
		return '␡'
	}
	return c
}

func layOutElements(t *value.Thread, a *value.Array) box {
	const frame = 4 * value.WalkFrame
	t.Enter(frame)
	cells := newParts(t, a.Count())
	for i := range cells {
		cells[i].box = layOut(t, a.At(i))
	}
	t.Leave(frame)
	if a.Rank() == 1 && fitOneLine(cells) {
		line := []byte("⟨ ")
		for i := range cells {
			line = append(append(reserve(t, line, len(cells[i].line)+4), cells[i].line...), ' ')
		}
		return lineBox(append(line, "⟩"...))
	}
	height, width := placeRows(cells, a.Shape()), placeColumns(cells, a)
	return framed(a.Rank(), height, width, cells)
}

// fitOneLine reports whether a list can do without a frame: its elements are single
// lines in which angle brackets, even those inside strings, never nest.
func fitOneLine(cells []part) bool {
	depth := 0
	for i := range cells {
		if cells[i].height > 1 {
			return false
		}
		for _, c := range string(cells[i].line) {
			if depth += value.BoolInt(c == '⟨') - value.BoolInt(c == '⟩'); depth == 2 {
				return false
			}
		}
	}
	return true
}

// placeRows gives each cell its row, and returns the height of them all.
func placeRows(cells []part, shape []int) int {
	columns, height := rowLength(shape), 0
	for row := range len(cells) / columns {
		height += gapAbove(row, shape)
		tallest := 0
		for i := row * columns; i < (row+1)*columns; i++ {
			cells[i].row = height + 1
			tallest = max(tallest, cells[i].height)
		}
		height += tallest
	}
	return height
}

// placeColumns gives each cell its column, and returns the width with both margins.
func placeColumns(cells []part, a *value.Array) int {
	const margin = 2
	columns, left := rowLength(a.Shape()), margin
	for column := range columns {
		numeric := a.Rank() > 1
		for i := column; numeric && i < len(cells); i += columns {
			numeric = a.At(i).IsNumber()
		}
		if numeric {
			indentNumbers(cells[column:], columns)
		}
		widest := 0
		for i := column; i < len(cells); i += columns {
			widest = max(widest, cells[i].column+cells[i].width)
			cells[i].column += left
		}
		left += widest + 1
	}
	return left - 1 + margin
}

// indentNumbers lines up a column on the decimal point, or on the right if the exponents differ.
func indentNumbers(cells []part, stride int) {
	sameExponent, first := true, exponentOf(cells[0].line)
	for i := stride; sameExponent && i < len(cells); i += stride {
		sameExponent = bytes.Equal(exponentOf(cells[i].line), first)
	}
	widest := 0
	for i := 0; i < len(cells); i += stride {
		lead := cells[i].width
		if point := bytes.IndexByte(cells[i].line, '.'); sameExponent && point >= 0 {
			lead = utf8.RuneCount(cells[i].line[:point])
		}
		cells[i].column, widest = -lead, max(widest, lead)
	}
	for i := 0; i < len(cells); i += stride {
		cells[i].column += widest
	}
}

func exponentOf(number []byte) []byte {
	_, exponent, _ := bytes.Cut(number, []byte{'e'})
	return exponent
}
