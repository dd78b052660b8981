package value

import "slices"

// Prototype is a value from which a's fill follows by turning numbers into 0 and
// characters into spaces, or Nothing if a has no fill. Keeping the prototype puts
// that work off until a fill is needed.
func (a *Array) Prototype() Value {
	fill := a.prototypeObject()
	if fill == &characterTag {
		return Char(' ')
	}
	return Value{ptr: fill}
}

func (a *Array) prototypeObject() *object {
	switch {
	case a.elem <= F64:
		return nil
	case a.elem != General:
		return &characterTag
	}
	return a.filled().fill
}

// SetPrototype sets the fill of a new General array from a borrowed value.
func (a *Array) SetPrototype(prototype Value) {
	if a.elem != General {
		return
	}
	if prototype.Kind() > KindCharacter {
		prototype = Nothing()
	}
	a.filled().fill = prototype.Retain().ptr
}

// FillLike gives a new General array the fill of model.
func (a *Array) FillLike(model *Array) {
	if a.elem == General {
		a.filled().fill = model.prototypeObject().retain()
	}
}

// Fill is a's fill element, which the caller owns, or Nothing.
func (t *Thread) Fill(a *Array) Value { return t.FillOf(a.Prototype()) }

// FillOf is the fill that a borrowed prototype stands for, or Nothing if it
// contains an operation or a namespace.
func (t *Thread) FillOf(prototype Value) Value {
	switch prototype.Kind() {
	case KindNumber:
		return Value{}
	case KindCharacter:
		return Char(' ')
	case KindArray:
		return t.fillOfArray(prototype.Array())
	default:
		return Nothing()
	}
}

func (t *Thread) fillOfArray(a *Array) Value {
	if a.elem.IsNumeric() {
		zeros := t.NewLike(Bit, a)
		clear(zeros.Words())
		return zeros.Value()
	}
	if a.elem.IsChar() {
		spaces := t.NewLike(C8, a)
		data := spaces.Bytes()
		for i := range data {
			data[i] = ' '
		}
		return spaces.Value()
	}
	t.Enter(WalkFrame)
	fill := t.NewLike(General, a)
	fill.FillLike(a)
	result := fill.Value()
	for i, element := range a.Values() {
		part := t.FillOf(element)
		if part.IsNothing() {
			result = part
			break
		}
		fill.Values()[i] = part
	}
	t.Leave(WalkFrame)
	return result
}

// DropFill leaves a, which the caller alone holds, without a fill of its own.
func (t *Thread) DropFill(a *Array) {
	if !a.class.isLeaf() && a.filled().fill != &nothingTag {
		t.Release(Value{ptr: a.filled().fill})
		a.filled().fill = &nothingTag
	}
}

// fillEffort is how many elements SameFill looks at.
const fillEffort = 64

// SameFill reports whether two prototypes may stand for the same fill. It takes constant
// time by giving large nested ones the benefit of the doubt: where fills differ, the
// specification allows a result to have any.
func SameFill(p, q Value) bool {
	return p.ptr == q.ptr || compareFills(p, q, fillEffort) >= 0
}

// compareFills returns the effort left, or -1 on finding a difference.
func compareFills(p, q Value, effort int) int {
	if p.ptr == q.ptr {
		return effort
	}
	if !p.IsArray() || !q.IsArray() {
		return -1
	}
	a, b := p.Array(), q.Array()
	if a.count != b.count || a.rank != b.rank || a.rank > 1 && !slices.Equal(a.Shape(), b.Shape()) {
		return -1
	}
	if a.elem != General && Wider(a.elem, b.elem) != General {
		return effort
	}
	for i := 0; i < a.count && effort > 0; i++ {
		effort = compareFills(a.At(i), b.At(i), effort-1)
	}
	return effort
}
