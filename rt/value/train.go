package value

// NewAtop makes the train (g h) from borrowed parts.
func NewAtop(t *Thread, g, h Value) Value {
	code := &anyTrainCode
	if g.IsFunction() && h.IsFunction() {
		code = &atopCode
	}
	return newCompound(t, Atop, code, Nothing(), g, h).Value()
}

// NewFork makes the train (f g h) from borrowed parts, or (g h) if f is Nothing.
func NewFork(t *Thread, f, g, h Value) Value {
	if f.IsNothing() {
		return NewAtop(t, g, h)
	}
	code := &anyTrainCode
	switch {
	case !g.IsFunction() || !h.IsFunction():
	case f.IsFunction():
		code = &forkCode
	case !f.IsOperation():
		code = &boundForkCode
	}
	return newCompound(t, Fork, code, f, g, h).Value()
}

const trainFrame = 192

// Trains of functions call their parts directly.
var (
	atopCode = Code{
		Monad: func(t *Thread, self *Operation, x Value) Value {
			t.Enter(trainFrame)
			result := self.G.monad(t, self.H.monad(t, x))
			t.Leave(trainFrame)
			return result
		},
		Dyad: func(t *Thread, self *Operation, w, x Value) Value {
			t.Enter(trainFrame)
			result := self.G.monad(t, self.H.dyad(t, w, x))
			t.Leave(trainFrame)
			return result
		},
	}
	forkCode = Code{
		Monad: func(t *Thread, self *Operation, x Value) Value {
			t.Enter(trainFrame)
			right := self.H.monad(t, x.Retain())
			result := self.G.dyad(t, self.F.monad(t, x), right)
			t.Leave(trainFrame)
			return result
		},
		Dyad: func(t *Thread, self *Operation, w, x Value) Value {
			t.Enter(trainFrame)
			right := self.H.dyad(t, w.Retain(), x.Retain())
			result := self.G.dyad(t, self.F.dyad(t, w, x), right)
			t.Leave(trainFrame)
			return result
		},
	}
	// With data on the left, the right part is the only user of the arguments, and may write to them.
	boundForkCode = Code{
		Monad: func(t *Thread, self *Operation, x Value) Value {
			t.Enter(trainFrame)
			right := self.H.monad(t, x)
			result := self.G.dyad(t, self.F.Retain(), right)
			t.Leave(trainFrame)
			return result
		},
		Dyad: func(t *Thread, self *Operation, w, x Value) Value {
			t.Enter(trainFrame)
			right := self.H.dyad(t, w, x)
			result := self.G.dyad(t, self.F.Retain(), right)
			t.Leave(trainFrame)
			return result
		},
	}
)

// anyTrainCode is for a train with parts of any kind.
var anyTrainCode = Code{
	Monad: func(t *Thread, self *Operation, x Value) Value { return callTrain(t, self, Nothing(), x) },
	Dyad:  callTrain,
}

func callTrain(t *Thread, self *Operation, w, x Value) Value {
	t.Enter(2 * trainFrame)
	var right Value
	left := Nothing()
	if self.Form == Atop {
		right = Call(t, self.H, w, x)
	} else {
		right = Call(t, self.H, w.Retain(), x.Retain())
		left = Call(t, self.F, w, x)
	}
	result := Call(t, self.G, left, right)
	t.Leave(2 * trainFrame)
	return result
}
