package kernel

import "unsafe"

// FoldColumns replaces each of n totals, of type to, with total op˝ its column. The
// rows of in, of which there is at least one, are step elements apart.
//
// For Minimum and Maximum, to is from. For Add it is F64, or an integer type wider than
// from that holds the sums.
func FoldColumns(op Op, to Type, totals unsafe.Pointer, from Type, in unsafe.Pointer, step, rows, n int) {
	if from == I8 && to == I32 && rows >= 16 && n >= 16 && level != levelGo {
		sumByteColumns(sliceAt[int32](totals, n), in, step, rows)
		return
	}
	rowBytes, batch, variant := step*from.Size(), rows, int(op)<<6|int(from)<<3|int(to)
	if rows*rowBytes > 32<<10 { // a few rows at a time are few enough streams for the prefetcher
		batch = max(8, 8<<10/rowBytes)
	}
	for ; rows > 0; rows -= batch {
		count, last := min(batch, rows), unsafe.Add(in, (rows-1)*rowBytes)
		switch bytes := n * to.Size(); {
		case level == levelAVX512:
			foldColumnsAVX512(variant, (*byte)(totals), (*byte)(last), rowBytes, count, n)
			continue
		case level == levelAVX2 && bytes >= 32:
			foldColumnsAVX2(variant, (*byte)(totals), (*byte)(last), rowBytes, count, n)
			continue
		case level == levelAVX2 && overreadable(unsafe.Add(last, n*from.Size()-1)):
			var vector [32]uint8
			copy(vector[:], sliceAt[uint8](totals, bytes))
			foldColumnsAVX2(variant, &vector[0], (*byte)(last), rowBytes, count, len(vector)>>((to-I8)&3))
			copy(sliceAt[uint8](totals, bytes), vector[:])
			continue
		}
		block := columnBlock{op, to, totals, step, n}
		first, size := unsafe.Add(in, (rows-count)*rowBytes), (count-1)*step+n
		switch from {
		case I8:
			foldEachColumn(block, sliceAt[int8](first, size))
		case I16:
			foldEachColumn(block, sliceAt[int16](first, size))
		case I32:
			foldEachColumn(block, sliceAt[int32](first, size))
		default:
			foldEachColumn(block, sliceAt[float64](first, size))
		}
	}
}

// sumByteColumns adds as many rows at a time as have sums that fit 16 bits.
func sumByteColumns(totals []int32, in unsafe.Pointer, step, rows int) {
	const batch = 256
	var room [1024]int16
	for column := 0; column < len(totals); column += len(room) {
		sums := room[:min(len(room), len(totals)-column)]
		for row := 0; row < rows; row += batch {
			clear(sums)
			FoldColumns(Add, I16, unsafe.Pointer(&room), I8, unsafe.Add(in, row*step+column), step, min(batch, rows-row), len(sums))
			FoldColumns(Add, I32, unsafe.Pointer(&totals[column]), I16, unsafe.Pointer(&room), len(sums), 1, len(sums))
		}
	}
}

type columnBlock struct {
	op      Op
	to      Type
	totals  unsafe.Pointer
	step, n int
}

func foldEachColumn[T numeric](b columnBlock, in []T) {
	switch {
	case b.op != Add:
		for column, totals := 0, sliceAt[T](b.totals, b.n); column < b.n; column++ {
			total := totals[column]
			for i := len(in) - b.n + column; i >= 0; i -= b.step {
				x := in[i]
				if kept := b.op == Minimum && total < x || b.op == Maximum && total > x; !kept {
					total = x
				}
			}
			totals[column] = total
		}
	case b.to == I16:
		sumEachColumn(sliceAt[int16](b.totals, b.n), in, b.step)
	case b.to == I32:
		sumEachColumn(sliceAt[int32](b.totals, b.n), in, b.step)
	default:
		sumEachColumn(sliceAt[float64](b.totals, b.n), in, b.step)
	}
}

func sumEachColumn[Total, T numeric](totals []Total, in []T, step int) {
	column := 0
	for ; column+4 <= len(totals); column += 4 {
		four := (*[4]Total)(totals[column:])
		a, b, c, d := four[0], four[1], four[2], four[3]
		for i := len(in) - len(totals) + column; i >= 0; i -= step {
			row := (*[4]T)(in[i:])
			a, b, c, d = a+Total(row[0]), b+Total(row[1]), c+Total(row[2]), d+Total(row[3])
		}
		*four = [4]Total{a, b, c, d}
	}
	for ; column < len(totals); column++ {
		total := totals[column]
		for i := len(in) - len(totals) + column; i >= 0; i -= step {
			total += Total(in[i])
		}
		totals[column] = total
	}
}

// ScanColumns continues op` down rows of n elements, as the type to, from the first row of
// out. That of in, another array, is ignored. For Minimum and Maximum, to is from. For Add it
// holds the elements and the sums.
func ScanColumns(op Op, to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, rows, n int) {
	done := 1
	if level != levelGo {
		// A short row is taken as a whole vector, the rest of which later rows overwrite.
		width, batch, whole := n, 16, rows // few enough rows at a time for the prefetcher
		if lanes := 32 / to.Size(); n <= lanes {
			width, batch, whole = lanes, rows, rows-(lanes-1)/n
		}
		for variant := int(op)<<6 | int(from)<<3 | int(to); done < whole; done = min(done+batch, whole) {
			before, next := unsafe.Add(out, (done-1)*n*to.Size()), unsafe.Add(in, done*n*from.Size())
			scanColumnsAVX2(variant, (*byte)(before), (*byte)(next), n, min(batch, whole-done), width)
		}
	}
	if done == rows {
		return
	}
	Convert(to, unsafe.Add(out, done*n*to.Size()), from, in, done*n, (rows-done)*n)
	switch start := (done - 1) * n; to {
	case I8:
		ScanInPlace(op, sliceAt[int8](out, rows*n)[start:], n)
	case I16:
		ScanInPlace(op, sliceAt[int16](out, rows*n)[start:], n)
	case I32:
		ScanInPlace(op, sliceAt[int32](out, rows*n)[start:], n)
	default:
		ScanInPlace(op, sliceAt[float64](out, rows*n)[start:], n)
	}
}

// ScanInPlace is op` of rows of n elements. For integers op is Add, Minimum or Maximum.
func ScanInPlace[T numeric | int64](op Op, elements []T, n int) {
	before := elements[:len(elements)-n]
	switch rows := elements[n:][:len(before)]; op {
	case Add:
		for i := range before {
			rows[i] += before[i]
		}
	case Minimum:
		for i := range before {
			running := before[i]
			if x := rows[i]; x < running {
				running = x
			}
			rows[i] = running
		}
	case Maximum:
		for i := range before {
			running := before[i]
			if x := rows[i]; x > running {
				running = x
			}
			rows[i] = running
		}
	default:
		for i := range before {
			rows[i] = T(op.Apply(float64(before[i]), float64(rows[i])))
		}
	}
}
