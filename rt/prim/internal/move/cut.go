package move

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Short lists are made a batch at a time, and filled while that is in the cache.
const (
	ListBatch      = 128
	ShortListBytes = 32
)

// Cut fills out, whose slots own nothing, with Unique lists of the given length that take
// the elements of src in turn. It consumes src.
func Cut(t *value.Thread, out []value.Value, src *value.Array, length int) {
	switch e := src.Elem(); {
	case e == value.General && src.Writable() && length <= fewValues:
		cutSpent(t, out, src, length)
	case e == value.General && length > 1:
		for i := range out {
			out[i] = t.ViewValues(src, i*length, length).Value()
		}
	case e == value.General || len(out) < 4 || length == 0 || e.Bytes(length) > ShortListBytes || e == value.Bit && length > 64:
		for i := range out {
			out[i] = t.Slice(src, i*length, length).Value()
		}
	default:
		cutShort(t, out, src, length)
	}
	t.ReleaseArray(src)
}

// cutSpent moves the elements out of src, which spares a visit to each one's count.
func cutSpent(t *value.Thread, out []value.Value, src *value.Array, length int) {
	for i := range out {
		list := t.NewListLike(src, length)
		for j, to, from := 0, list.Values(), src.Values()[i*length:]; j < len(to); j++ {
			to[j] = from[j]
		}
		out[i] = list.Value()
	}
	clear(src.Values())
}

func cutShort(t *value.Thread, out []value.Value, src *value.Array, length int) {
	e, size := src.Elem(), src.Elem().Bytes(length)
	for done := 0; done < len(out); done += ListBatch {
		batch := out[done:min(len(out), done+ListBatch)]
		t.NewShortLists(batch, e, length)
		if e == value.Bit {
			for i, list := range batch {
				*Bits(list.Array()) = kernel.GetBits(Bits(src), (done+i)*length, length)
			}
		} else {
			fillShortLists(batch, src.Bytes()[done*size:], size)
		}
	}
}

// fillShortLists copies more than each list needs, while there is more to read.
func fillShortLists(lists []value.Value, in []byte, size int) {
	for i, list := range lists {
		switch out, rest := (*[2][16]byte)(list.Array().Pointer()), in[i*size:]; {
		case size <= 16 && len(rest) >= 16:
			out[0] = [16]byte(rest)
		case len(rest) >= 32:
			out[0], out[1] = [16]byte(rest), [16]byte(rest[16:])
		default:
			copy(list.Array().Bytes(), rest)
		}
	}
}
