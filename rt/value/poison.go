//go:build poison

package value

// Poisoned is set by the build tag "poison": a released array is overwritten and
// never reused, and any later use of it panics.
const Poisoned = true

const poisonedClass = 255

func poison(a *Array) {
	if a.class != viewClass && a.elem != General {
		data := a.Bytes()
		for i := range data {
			data[i] = 0xA5
		}
	}
	a.class, a.data, a.count = poisonedClass, nil, -1
}

func checkLive(o *object) {
	if o != nil && o.class == poisonedClass {
		panic("bqnc: use of a released array")
	}
}

func checkIndex(a *Array, i int) {
	checkLive(&a.object)
	if uint(i) >= uint(a.count) {
		panic("bqnc: unchecked index outside an array")
	}
}
