package value

// Prototype is a value from which a's fill follows by turning numbers into 0 and
// characters into spaces, or Nothing if a has no fill. Keeping the prototype puts
// that work off until a fill is needed.
func (a *Array) Prototype() Value {
	switch {
	case a.elem.IsNumeric():
		return Value{}
	case a.elem != General || a.fill == &characterTag:
		return Char(' ')
	}
	return Value{ptr: a.fill}
}

// SetPrototype sets the fill of a new General array from a borrowed value.
func (a *Array) SetPrototype(prototype Value) {
	if a.elem != General {
		return
	}
	if prototype.Kind() > KindCharacter {
		prototype = Nothing()
	}
	a.fill = prototype.Retain().ptr
}

// FillLike gives a new General array the fill of model.
func (a *Array) FillLike(model *Array) {
	if a.elem == General {
		a.fill = model.Prototype().Retain().ptr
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
