package kernel

import "unsafe"

// PairFoldType is the type of the results of FoldPairs.
func PairFoldType(op Op, t Type) Type { return min(t+Type(bit(op == Add)), I32) }

// FoldPairs stores op´ of each of n pairs of integers in a padded out, for Add, Minimum or Maximum.
// It reports whether the results all fit.
func FoldPairs(op Op, t Type, out, in unsafe.Pointer, n int) bool {
	done := 0
	if level != levelGo {
		done = foldPairsAVX2(variant(op, t), (*byte)(out), (*byte)(in), n)
	}
	if done < n && op == Add && t != I32 {
		done = addPairsInWords(t, out, in, done, n)
	}
	switch {
	case done == n:
		return true
	case t == I8:
		return foldEachPair[int8, int16](op, out, in, done, n)
	case t == I16:
		return foldEachPair[int16, int32](op, out, in, done, n)
	}
	return foldEachPair[int32, int32](op, out, in, done, n)
}

func foldEachPair[T, Sum signed](op Op, out, in unsafe.Pointer, i, n int) bool {
	switch op {
	case Add:
		for ; i < n && storeExact(slot[Sum](out, i), int64(*slot[T](in, 2*i))+int64(*slot[T](in, 2*i+1))); i++ {
		}
	case Minimum:
		for ; i < n; i++ {
			*slot[T](out, i) = T(min(int32(*slot[T](in, 2*i)), int32(*slot[T](in, 2*i+1))))
		}
	default:
		for ; i < n; i++ {
			*slot[T](out, i) = T(max(int32(*slot[T](in, 2*i)), int32(*slot[T](in, 2*i+1))))
		}
	}
	return i == n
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
	if safe := n; level != levelGo && length > 1 {
		if t != F64 && !overreadable(unsafe.Add(in, n*rowBytes-1)) {
			safe -= 1 + (Padding-1)/rowBytes
		}
		done = foldRowsAVX2(variant(op, t), (*byte)(out), (*byte)(in), rowBytes, safe)
		if last := safe - 4; done < safe && last >= 0 { // with some rows again
			foldRowsAVX2(variant(op, t), (*byte)(unsafe.Add(out, last*RowFoldType(op, t).Size())), (*byte)(unsafe.Add(in, last*rowBytes)), rowBytes, 4)
			done = safe
		}
	}
	switch start := done * length; {
	case done == n:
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
