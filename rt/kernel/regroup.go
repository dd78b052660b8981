package kernel

import (
	"math/bits"
	"unsafe"
)

// manyRowBits is the least for which a loop over whole bytes repays its set-up.
const manyRowBits = 768

// rowMask has the bits of a number of rows. A step of 0 stands for rows that are packed.
func rowMask(step, width, rows int) uint64 {
	if step <= width {
		return lowBits(rows * width)
	}
	return everyBit[step] * lowBits(width) & lowBits(rows*step)
}

// rowMoves changes the step between the rows in a word, in place of PEXT and PDEP. Each round
// moves the rows that have one bit set in their index.
type rowMoves struct {
	rounds int
	round  [5]rowRound
}

type rowRound struct{ left, right, mask uint64 }

func (m *rowMoves) plan(toStep, fromStep, rows int) {
	if toStep == fromStep {
		return
	}
	m.rounds = bits.Len(uint(rows - 1))
	for k := range m.rounds {
		// Rows come together from the smallest groups up, and part from the largest down.
		group, pair := fromStep<<k, min(max(toStep, fromStep)<<(k+1), 64)
		mask := everyBit[pair] * lowBits(group) << (group & 63)
		if toStep < fromStep {
			m.round[k] = rowRound{0, uint64(group - toStep<<k), mask}
		} else {
			m.round[m.rounds-1-k] = rowRound{uint64(toStep<<k - group), 0, mask}
		}
	}
}

// apply takes a word with no bits outside the rows.
func (m *rowMoves) apply(word uint64) uint64 {
	for i := range m.round[:m.rounds] {
		round := &m.round[i]
		word = word&^round.mask | bits.RotateLeft64(word&round.mask, int(round.left-round.right))
	}
	return word
}

// regroupBits moves as many rows at a time as fit in a word. A source with a step of 0 is a
// whole word of packed copies of the row.
func regroupBits(dst, src BitWalk, width, n int) {
	widest := max(dst.Step, src.Step)
	rows := int(rowsInWord[widest])
	var moves rowMoves
	if !fastDeposit {
		moves.plan(dst.Step, max(src.Step, width), rows)
	}
	if n*widest >= manyRowBits {
		if head := -dst.Start & 7; head > 0 && dst.Step == 1 {
			copyEachBitRow(dst, src, width, head)
			dst, src, n = dst.after(head), src.after(head), n-head
		}
		done := regroupBytes(dst, src, &moves, width, rows, n)
		dst, src, n = dst.after(done), src.after(done), n-done
	}
	pick, place := rowMask(src.Step, width, rows), rowMask(dst.Step, width, rows)
	lastTo, lastFrom := dst.Start+(n-1)*dst.Step+width-1, src.Start+(n-1)*src.Step+width-1
	if fastDeposit {
		regroupBitsBMI2(dst.Words, dst.Start, rows*dst.Step, lastTo, src.Words, src.Start, rows*src.Step, lastFrom, pick, place)
		return
	}
	in, from, fromStep, toStep := src.Words, src.Start, rows*src.Step, rows*dst.Step
	for to := dst.Start; to <= lastTo; to, from = to+toStep, from+fromStep {
		word := *wordWith(in, from)>>(from&63) | *wordWith(in, min(from+63, lastFrom))<<(-from&63)
		putMasked(dst.Words, to, place&lowBits(min(64, lastTo+1-to)), moves.apply(word&pick))
	}
}

// regroupBytes does most of the rows, if some number of them up to the given one takes whole
// bytes on both sides. It returns how many it did, which is not all.
func regroupBytes(dst, src BitWalk, moves *rowMoves, width, rows, n int) int {
	to, from, packed := dst.Start&7, src.Start&7, dst.Step == width
	unit := 8 >> bits.TrailingZeros(uint(dst.Step|src.Step|8))
	if rows &= -unit; from+(rows-1)*src.Step+width > 64 {
		rows -= unit
	}
	if rows <= 0 || to+width > dst.Step || rows*dst.Step < 32 && !packed {
		return 0
	}
	// The last step leaves rows enough for its 8 bytes to lie within.
	narrowest := dst.Step
	if src.Step > 0 {
		narrowest = min(narrowest, src.Step)
	}
	most, place := n-2-int(rowsInWord[narrowest]), uint64(0)
	if packed {
		most = min(most+rows, n-1)
	} else {
		place = rowMask(dst.Step, width, rows) << to
	}
	if most < 2*rows {
		return 0
	}
	steps := most / rows
	out, in := Walk{unsafe.Pointer(dst.firstByte()), rows * dst.Step >> 3}, Walk{unsafe.Pointer(src.firstByte()), rows * src.Step >> 3}
	regroupSteps(out, in, moves, rowMask(src.Step, width, rows)<<from, place, steps)
	return steps * rows
}

// regroupSteps moves the bits under pick to those under place, in the words at n addresses.
// The moves are planned unless PEXT is fast. A place of 0 stands for packed rows, which
// overwrite the word. With any other, one more word of dst is read.
func regroupSteps(dst, src Walk, moves *rowMoves, pick, place uint64, n int) {
	if fastDeposit {
		regroupBytesBMI2((*byte)(dst.Data), dst.Step, (*byte)(src.Data), src.Step, pick, place, n)
		return
	}
	i, from, to := 0, bits.TrailingZeros64(pick)&63, bits.TrailingZeros64(place)&63
	if level >= levelAVX2 && n >= 4 {
		i = n &^ 3
		regroupBytesAVX2((*byte)(dst.Data), dst.Step, (*byte)(src.Data), src.Step, &moves.round[0].left, moves.rounds, pick, place, i)
	}
	if place == 0 {
		for ; i < n; i++ {
			*(*uint64)(dst.at(i)) = moves.apply(*(*uint64)(src.at(i)) & pick >> from)
		}
		return
	}
	// A load after a store that it overlaps would stall, so each goes first.
	for old := *(*uint64)(dst.at(i)); i < n; i++ {
		word := old&^place | moves.apply(*(*uint64)(src.at(i))&pick>>from)<<to
		old = *(*uint64)(dst.at(i + 1))
		*(*uint64)(dst.at(i)) = word
	}
}
