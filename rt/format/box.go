package format

import (
	"unicode/utf8"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// box is a rectangle of a display. Everything is measured first and painted once,
// so deep nesting costs no more than the size of the result.
type box struct {
	height, width int
	line          []byte // the whole text of a box of height 1
	parts         []part // the contents of a taller one
}

// part is a box inside another.
type part struct {
	row, column int
	box
}

const partBytes = int(unsafe.Sizeof(part{}))

func lineBox(line []byte) box {
	width := 0
	for _, b := range line {
		width += value.BoolInt(utf8.RuneStart(b))
	}
	return box{height: 1, width: width, line: line}
}

func mark(row, column int, text string) part { return part{row, column, lineBox([]byte(text))} }

// framed draws the corners of an array of the given rank around contents of the given
// size. The parts are placed already, from row 1.
func framed(rank, height, width int, parts []part) box {
	corner := "┌─"
	switch {
	case rank == 0:
		corner = "┌·"
	case rank > 5:
		corner = "┌" + Number(float64(rank))
	}
	top := mark(0, 0, corner)
	width = max(width, top.width)
	side := [...]string{"·", "·", "╵", "╎", "┆", "┊"}[min(rank, 5)]
	return box{
		height: height + 2, width: width,
		parts: append(parts, top, mark(1, 0, side), mark(height+1, width-1, "┘")),
	}
}

// frameParts is how many parts framed adds.
const frameParts = 3

func newParts(t *value.Thread, n int) []part {
	t.Reserve(value.Product([]int{n + frameParts, partBytes + NumberBytes}))
	return make([]part, n, n+frameParts)
}

// appendBox paints b, with line feeds between its rows.
func appendBox(t *value.Thread, text []byte, b box) []byte {
	if b.height == 1 {
		if len(text) == 0 {
			return b.line
		}
		return append(text, b.line...)
	}
	area := value.Product([]int{b.height, b.width})
	t.Reserve(4 * area)
	canvas := make([]rune, area)
	for i := range canvas {
		canvas[i] = ' '
	}
	b.paint(t, canvas, b.width)
	text = reserve(t, text, area+b.height)
	for row := range b.height {
		if row > 0 {
			text = append(text, '\n')
		}
		for _, c := range canvas[row*b.width:][:b.width] {
			text = value.AppendRune(text, c)
		}
	}
	return text
}

func (b *box) paint(t *value.Thread, canvas []rune, stride int) {
	for i, line := 0, b.line; len(line) > 0; i++ {
		c, size := value.DecodeRune(line)
		canvas[i], line = c, line[max(size, 1):]
	}
	t.Enter(value.WalkFrame)
	for i := range b.parts {
		p := &b.parts[i]
		p.paint(t, canvas[p.row*stride+p.column:], stride)
	}
	t.Leave(value.WalkFrame)
}
