package rt

import (
	"fmt"
	"slices"
	"testing"
)

func ExampleValue() {
	v := List(Number(1.5), Char('x'), Text("héllo"), Numbers(1, 2))
	a, _ := v.Array()
	text, ok := a.Data[2].Text()
	fmt.Println(v, a.Shape, text, ok)
	// Output: ⟨ 1.5 'x' "héllo" ⟨ 1 2 ⟩ ⟩ [4] héllo true
}

func TestAccessorsRefuseOtherKinds(t *testing.T) {
	_, number := Char('a').Number()
	_, char := Number(97).Char()
	_, text := Numbers(97).Text()
	_, numbers := Text("a").Numbers()
	_, array := Value{}.Array()
	_, field := List().Field("a")
	if got := []bool{number, char, text, numbers, array, field}; slices.Contains(got, true) {
		t.Errorf("accepted: %v", got)
	}
}

func TestFromArray(t *testing.T) {
	data := []Value{Number(1), Text("b")}
	v, err := FromArray(Array[Value]{[]int{2, 1}, data})
	if a, _ := v.Array(); err != nil || !slices.Equal(a.Shape, []int{2, 1}) || a.Data[1].String() != `"b"` {
		t.Errorf("got %v, %v", v, err)
	}
	for _, shape := range [][]int{nil, {3}, {-1, -2}, {1 << 30, 1 << 30, 1 << 30}} {
		if _, err := FromArray(Array[Value]{shape, data}); err == nil {
			t.Errorf("the shape %v was accepted", shape)
		}
	}
}
