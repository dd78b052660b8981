package search

import (
	"bytes"

	"github.com/bqnc/bqnc/rt/value"
)

// locateHashed is locate by fingerprints, for cells that have no exact keys.
// Cells of several elements have one storage type.
func locateHashed(t *value.Thread, out []int32, p, q cells) {
	self := p.Array == q.Array
	if p.n <= short && q.n <= short {
		var pRoom, qRoom [short]int64
		list := readFingerprints(t, pRoom[:p.n], p, 0)
		keys := list
		if !self {
			keys = readFingerprints(t, qRoom[:q.n], q, 0)
		}
		matchKeys(out, list, keys)
		confirm(t, out, keys, p, q, 0)
		return
	}
	if q.n < p.n/2 {
		both, storage := scratch[int64](t, p.n+q.n)
		list, keys := readFingerprints(t, both[:p.n], p, 0), readFingerprints(t, both[p.n:], q, 0)
		locateKeys(t, out, nil, list, keys)
		confirm(t, out, keys, p, q, 0)
		t.Release(storage)
		return
	}

	// Each batch is confirmed while its cells are still in the cache.
	var tb table[int64]
	var room [batch]int64
	var unused [batch]int32
	for from := 0; from < p.n; from += batch {
		keys := readFingerprints(t, room[:min(batch, p.n-from)], p, from)
		if self {
			tb.insert(t, out[from:][:len(keys)], keys, from, p.n)
			confirm(t, out, keys, p, p, from)
		} else {
			tb.insert(t, unused[:len(keys)], keys, from, p.n)
		}
	}
	for from := 0; from < q.n && !self; from += batch {
		keys := readFingerprints(t, room[:min(batch, q.n-from)], q, from)
		tb.find(out[from:], keys, int32(p.n))
		confirm(t, out, keys, p, q, from)
	}
	t.Release(tb.storage)
}

// readFingerprints fills keys from the cells of c at a position. A key is negative where it is only a hash.
func readFingerprints(t *value.Thread, keys []int64, c cells, from int) []int64 {
	seed := processSeed
	switch {
	case c.size > 1:
		for i := range keys {
			keys[i] = int64(hashedTag | hashRun(t, c.Array, (from+i)*c.size, c.size, seed, seed))
		}
	case c.Elem() == value.General:
		elements := c.Values()[from:][:len(keys)]
		if c.n > cachedSlots/4 {
			// A loop without branches has many cache misses under way at once.
			for i, element := range elements {
				keys[i] = int64(element.Rank())
			}
		}
		for i, element := range elements {
			keys[i] = int64(fingerprint(t, element, seed))
		}
	default:
		for i := range keys {
			keys[i] = int64(fingerprint(t, c.At(from+i), seed))
		}
	}
	return keys
}

// confirm checks the answers in out that rest on a hash, for the cells of q from a position.
func confirm(t *value.Thread, out []int32, keys []int64, p, q cells, from int) {
	for k, key := range keys {
		if i, j := from+k, int(out[from+k]); key < 0 && j < p.n && !likelyEqual(t, p, j, q, i) {
			// Either the cell has a NaN, or two hashes have collided.
			if out[i] = int32(p.n); equalCells(t, q, i, q, i) {
				out[i] = indexOfCell(t, p, q, i)
			}
		}
	}
}

// likelyEqual is equalCells, with the usual kinds of match first.
func likelyEqual(t *value.Thread, p cells, j int, q cells, i int) bool {
	if p.size > 1 || p.Elem() != value.General || q.Elem() != value.General {
		return equalCells(t, p, j, q, i)
	}
	v, w := p.Values()[j], q.Values()[i]
	if v.IsList() && w.IsList() {
		if a, b := v.Array(), w.Array(); a.Elem() == b.Elem() && a.Elem() != value.Bit && isWhole(a.Elem()) {
			return a == b || bytes.Equal(a.Bytes(), b.Bytes())
		}
	}
	return t.Equal(v, w)
}
