package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Spread stores each of n elements of type t, one of I8 to F64, repeat times.
func Spread(t Type, out, in unsafe.Pointer, repeat, n int) {
	rowBytes, done := repeat*t.Size(), 0
	switch {
	case level != levelGo && rowBytes <= 16 && n >= 64:
		RepeatCells(out, in, t.Size(), repeat, n)
		return
	case level == levelAVX512:
		done = spreadAVX512(int(t), (*byte)(out), (*byte)(in), rowBytes, n)
	case level == levelAVX2: // its stores run past a row, so the last rows are left
		done = spreadAVX2(int(t), (*byte)(out), (*byte)(in), rowBytes, n-(31+rowBytes-1)/rowBytes)
	}
	switch {
	case done == n:
	case t == I8:
		spreadEach(sliceAt[int8](out, n*repeat)[done*repeat:], sliceAt[int8](in, n)[done:], repeat)
	case t == I16:
		spreadEach(sliceAt[int16](out, n*repeat)[done*repeat:], sliceAt[int16](in, n)[done:], repeat)
	case t == I32:
		spreadEach(sliceAt[int32](out, n*repeat)[done*repeat:], sliceAt[int32](in, n)[done:], repeat)
	default:
		spreadEach(sliceAt[float64](out, n*repeat)[done*repeat:], sliceAt[float64](in, n)[done:], repeat)
	}
}

func spreadEach[T numeric](out, in []T, repeat int) {
	for i, x := range in {
		row := out[i*repeat:][:repeat]
		for j := range row {
			row[j] = x
		}
	}
}

// MaxFoldedRow is the longest row that FoldRows takes.
const MaxFoldedRow = 1 << 15

// RowFoldType is the type of the results of FoldRows.
func RowFoldType(op Op, t Type) Type {
	if t == F64 || t == I32 && op == Add {
		return F64
	}
	return I32
}

// FoldRows stores op´ of each of n rows of the given positive length. op is Add,
// Minimum or Maximum, and t is one of I8 to F64.
func FoldRows(op Op, t Type, out, in unsafe.Pointer, length, n int) {
	rowBytes, done := length*t.Size(), 0
	safe := n
	if t.Size() < 4 { // a gather may read three bytes past its row
		safe -= 3
	}
	switch {
	case safe < 4:
	case level == levelAVX512:
		done = foldRowsAVX512(variant(op, t), (*byte)(out), (*byte)(in), rowBytes, safe)
	case level == levelAVX2:
		done = foldRowsAVX2(variant(op, t), (*byte)(out), (*byte)(in), rowBytes, safe)
	}
	switch start := done * length; {
	case t == I8:
		foldEachRow(op, sliceAt[int32](out, n)[done:], sliceAt[int8](in, n*length)[start:], length)
	case t == I16:
		foldEachRow(op, sliceAt[int32](out, n)[done:], sliceAt[int16](in, n*length)[start:], length)
	case t == F64:
		foldEachRow(op, sliceAt[float64](out, n)[done:], sliceAt[float64](in, n*length)[start:], length)
	case op == Add:
		foldEachRow(op, sliceAt[float64](out, n)[done:], sliceAt[int32](in, n*length)[start:], length)
	default:
		foldEachRow(op, sliceAt[int32](out, n)[done:], sliceAt[int32](in, n*length)[start:], length)
	}
}

func foldEachRow[Result int32 | float64, T numeric](op Op, out []Result, in []T, length int) {
	for i := range out {
		row := in[i*length:][:length]
		total := Result(row[len(row)-1])
		switch j := len(row) - 2; op {
		case Add:
			for ; j >= 0; j-- {
				total += Result(row[j])
			}
		case Minimum:
			for ; j >= 0; j-- {
				total = min(total, Result(row[j]))
			}
		default:
			for ; j >= 0; j-- {
				total = max(total, Result(row[j]))
			}
		}
		if total != total && op != Add { // with a NaN, the order matters
			total = Result(row[len(row)-1])
			for j := len(row) - 2; j >= 0; j-- {
				total = Result(op.Apply(float64(row[j]), float64(total)))
			}
		}
		out[i] = total
	}
}

// CountRows stores the number of ones in each of the first rows of bits, for rows of
// at most 56.
func CountRows(out []int8, words []uint64, length int) {
	if length <= 8 {
		done := countShortRows(out, words, length)
		out, words = out[done:], words[done/64*length:]
	}
	bytes := sliceAt[uint8](unsafe.Pointer(unsafe.SliceData(words)), 8*len(words))
	for i, start, row := 0, 0, uint64(1)<<length-1; i < len(out); i, start = i+1, start+length {
		from := min(start>>3, len(bytes)-8)
		out[i] = int8(bits.OnesCount64(binary.LittleEndian.Uint64(bytes[from:]) >> ((start - 8*from) & 63) & row))
	}
}

// AnyInRows sets the last bit of each row of bits to whether any in the row differs
// from idle, a word of all zeros or all ones, and marks those places in ends. Rows are
// shorter than a word.
func AnyInRows(out, ends, in []uint64, length int, idle uint64) {
	starts := uint64(0)
	for i := 0; i < 64; i += length {
		starts |= 1 << i
	}
	// Adding ones to all but the last place of a row carries into it unless they are 0.
	first, back, carry := length-1, 64%length, uint64(0)
	for i, word := range in {
		last := starts << (first & 63)
		word ^= idle
		var sum uint64
		sum, carry = bits.Add64(word&^last, ^last, carry)
		out[i], ends[i] = sum|word, last
		first -= back
		first += length & (first >> 63)
	}
}

// A matrix product is worked out in tiles of TileRows by TileColumns().
const (
	TileRows       = 4
	MaxTileColumns = 32
)

// TileColumns is the width of a tile.
func TileColumns() int { return [...]int{levelGo: 2, levelAVX2: 8, levelAVX512: MaxTileColumns}[level] }

// ProductTile adds w[i][k]×panel[k][j] to out[i][j] for each k, from terms-1 down to 0.
// The rows of panel and out have TileColumns() elements.
func ProductTile(out, w *[TileRows]*float64, panel []float64, terms int) {
	panel = panel[:terms*TileColumns()]
	switch level {
	case levelAVX512:
		productTileAVX512(out, w, &panel[0], terms)
	case levelAVX2:
		productTileAVX2(out, w, &panel[0], terms)
	default:
		for i := 0; i < TileRows; i += 2 {
			upper, lower := unsafe.Slice(out[i], 2), unsafe.Slice(out[i+1], 2)
			above, below := unsafe.Slice(w[i], terms), unsafe.Slice(w[i+1], terms)
			a, b, c, d := upper[0], upper[1], lower[0], lower[1]
			for k := terms - 1; k >= 0; k-- {
				right, left := panel[2*k+1], panel[2*k]
				a, b = a+float64(above[k]*left), b+float64(above[k]*right)
				c, d = c+float64(below[k]*left), d+float64(below[k]*right)
			}
			upper[0], upper[1], lower[0], lower[1] = a, b, c, d
		}
	}
}
