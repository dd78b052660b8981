package search

import (
	"encoding/binary"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// processSeed keeps an input from being built to collide.
var processSeed = rand.Uint64()

// Hash is a hash of a borrowed value. Values that match have the same hash however they are stored.
func Hash(t *value.Thread, v value.Value, seed uint64) uint64 {
	seed = combine(seed, 0)
	return combine(combine(seed, fingerprint(t, v, seed)), seed)
}

// A fingerprint is the same for values that match. Small values are spelled out in
// its low 56 bits under one of these tags, to which a list adds its length, and then
// equal fingerprints prove a match. All others are hashed, and have the top bit set.
const (
	payloadBits = 56
	payloadMask = 1<<payloadBits - 1
	longestList = 7

	integerTag   = 0x00 << payloadBits
	characterTag = 0x08 << payloadBits
	stringTag    = 0x10 << payloadBits // of bytes; the empty list too
	integersTag  = 0x18 << payloadBits // an equal share of the payload for each
	hashedTag    = 1 << 63
)

// integerBits is the share of each integer in a list, by length.
var integerBits = [longestList + 1]uint8{0, 32, 28, 18, 14, 11, 9, 8}

func fingerprint(t *value.Thread, v value.Value, seed uint64) uint64 {
	switch v.Kind() {
	case value.KindNumber:
		f := v.Float()
		if n := int64(f); float64(n) == f && math.Abs(f) < 1<<(payloadBits-1) {
			return integerTag | uint64(n)&payloadMask
		}
		return hashedTag | combine(seed, uint64(kernel.FloatKey(f)))
	case value.KindCharacter:
		return characterTag | uint64(v.Rune())
	case value.KindArray:
		a := v.Array()
		if a.Rank() == 1 && a.Count() <= longestList {
			if a.Elem() == value.C8 {
				return stringTag | uint64(a.Count())<<payloadBits | a.ShortBytes()
			}
			if key, ok := spellList(a); ok {
				return key
			}
		}
		return hashedTag | hashArray(t, a, seed)
	}
	if !v.IsOperation() || v.Operation().Form < value.Derived1 {
		return hashedTag | combine(^seed, uint64(v.Address()))
	}
	op := v.Operation()
	t.Enter(value.WalkFrame)
	hash := combine(seed+1, uint64(op.Form))
	for _, part := range [...]value.Value{op.F, op.G, op.H} {
		if !part.IsNothing() {
			hash = combine(hash, fingerprint(t, part, seed))
		}
	}
	t.Leave(value.WalkFrame)
	return hashedTag | hash
}

func spellList(a *value.Array) (uint64, bool) {
	n := a.Count()
	length := uint64(n) << payloadBits
	switch {
	case n == 0:
		return stringTag, true
	case a.Elem() == value.I8:
		return spellIntegers(value.Data[int8](a))
	case a.Elem() == value.I16:
		return spellIntegers(value.Data[int16](a))
	case a.Elem() == value.I32:
		return spellIntegers(value.Data[int32](a))
	}
	var numbers [longestList]int32
	var text uint64
	isText := a.At(0).IsChar()
	for i := range n {
		element := a.At(i)
		numbers[i] = int32(element.Float())
		if isText && element.IsChar() && numbers[i] <= math.MaxUint8 {
			text |= uint64(numbers[i]) << (8 * i)
		} else if isText || !element.IsNumber() || float64(numbers[i]) != element.Float() {
			return 0, false
		}
	}
	if isText {
		return stringTag | length | text, true
	}
	return spellIntegers(numbers[:n])
}

func spellIntegers[T int8 | int16 | int32](numbers []T) (uint64, bool) {
	width := integerBits[len(numbers)] & 63
	bias := int64(1) << width >> 1
	var payload, all uint64
	for _, n := range numbers {
		field := uint64(int64(n) + bias)
		payload, all = payload<<width|field, all|field
	}
	return integersTag | uint64(len(numbers))<<payloadBits | payload, all>>width == 0
}

// spelledValue is the value that a fingerprint spells out.
func spelledValue(t *value.Thread, key uint64) value.Value {
	n := int(key >> payloadBits & longestList)
	var elements [longestList]value.Value
	switch key &^ (longestList<<payloadBits | payloadMask) {
	case integerTag:
		return value.Number(float64(int64(key<<8) >> 8))
	case characterTag:
		return value.Char(rune(key))
	case stringTag:
		for i := range n {
			elements[i] = value.Char(rune(uint8(key >> (8 * i))))
		}
	default:
		width := integerBits[n]
		for i := n - 1; i >= 0; i, key = i-1, key>>width {
			elements[i] = value.Number(float64(int64(key&(1<<width-1)) - 1<<(width-1)))
		}
	}
	return t.List(elements[:n]...)
}

// hashArray hashes the elements as the narrowest type would store them.
func hashArray(t *value.Thread, a *value.Array, seed uint64) uint64 {
	hash := seed + 2
	for _, length := range a.Shape() {
		hash = combine(hash, uint64(length))
	}
	if a.Count() == 0 {
		return hash
	}
	if a.Elem() == value.C8 {
		return hashBytes(value.Data[uint8](a), hash, seed)
	}
	e := value.NarrowestElem(a)
	hash += uint64(e^value.C8) * golden
	if e == a.Elem() {
		return hashRun(t, a, 0, a.Count(), hash, seed)
	}
	narrow := t.NewList(e, a.Count())
	value.Copy(narrow, 0, a, 0, a.Count())
	hash = hashRun(t, narrow, 0, a.Count(), hash, seed)
	t.Release(narrow.Value())
	return hash
}

// hashRun adds n elements of a to a hash, in a way that depends on a's storage type.
func hashRun(t *value.Thread, a *value.Array, from, n int, hash, seed uint64) uint64 {
	switch a.Elem() {
	case value.Bit:
		for i := 0; i < n; i += 64 {
			hash = combine(hash, bitsAt(a.Words(), from+i, min(n-i, 64)))
		}
	case value.F64:
		floats := a.Floats()[from : from+n]
		if n >= 16 {
			var keys [64]int64
			for part := range slices.Chunk(floats, len(keys)) {
				kernel.FloatKeys(keys[:len(part)], part)
				hash = hashBytes(unsafe.Slice((*byte)(unsafe.Pointer(&keys)), 8*len(part)), hash, seed)
			}
			break
		}
		for _, f := range floats {
			hash = combine(hash, uint64(kernel.FloatKey(f)))
		}
	case value.General:
		t.Enter(2 * value.WalkFrame)
		for _, element := range a.Values()[from : from+n] {
			hash = combine(hash, fingerprint(t, element, seed))
		}
		t.Leave(2 * value.WalkFrame)
	default:
		size := a.Elem().Size()
		hash = hashBytes(a.Bytes()[from*size:][:n*size], hash, seed)
	}
	return hash
}

func word(data []byte) uint64 { return binary.LittleEndian.Uint64(data) }

// hashBytes leaves the length to the caller.
func hashBytes(data []byte, hash, seed uint64) uint64 {
	if len(data) < 8 {
		var all uint64
		for _, b := range data {
			all = all<<8 | uint64(b)
		}
		return combine(hash, all)
	}
	last := word(data[len(data)-8:])
	if len(data) > 32 {
		other := ^hash
		for ; len(data) > 32; data = data[32:] {
			hash = foldedProduct(word(data)^hash, word(data[8:])^seed^golden)
			other = foldedProduct(word(data[16:])^other, word(data[24:])^seed^spreader)
		}
		hash = combine(hash, other)
	}
	for ; len(data) > 8; data = data[8:] {
		hash = combine(hash, word(data))
	}
	return combine(hash, last)
}

// Odd constants with well-mixed bits.
const (
	golden   = 0x9E3779B97F4A7C15
	spreader = 0xD6E8FEB86659FD93
)

func foldedProduct(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

func combine(hash, word uint64) uint64 { return foldedProduct(hash^word^spreader, golden) }

// scatter turns a key into bits whose top ones choose its slot in a table.
func scatter(key, seed uint64) uint64 { return foldedProduct(key^seed, golden) * spreader }
