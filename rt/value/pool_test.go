package value

import "testing"

func TestSmallClassesMatchTheFormulas(t *testing.T) {
	for size := 0; size <= smallBytes; size++ {
		class := classOf(size)
		if got := smallClassOf[(size+31)/32]; got != class || class >= smallClasses {
			t.Fatalf("%d bytes have class %d, want %d", size, got, class)
		}
		if got, want := smallClassBytes(class), classBytes(class); got != want {
			t.Fatalf("class %d has %d bytes, want %d", class, got, want)
		}
	}
}
