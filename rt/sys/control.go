package sys

import (
	"math"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

const modifierFrame = 320

// While is •_while_.
func While(*value.Thread, *Script) value.Value { return whileOp.Value() }

var whileOp = modifier(value.KindModifier2, "•_while_", whileMonad, whileDyad)

func whileMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	t.Enter(modifierFrame)
	for Continues(value.Call1(t, self.H, x.Retain())) {
		t.CheckInterrupt()
		x = value.Call1(t, self.F, x)
	}
	t.Leave(modifierFrame)
	return x
}

func whileDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	t.Enter(modifierFrame)
	for Continues(value.Call2(t, self.H, w.Retain(), x.Retain())) {
		t.CheckInterrupt()
		x = value.Call2(t, self.F, w.Retain(), x)
	}
	t.Leave(modifierFrame)
	t.Release(w)
	return x
}

// Continues checks the result of •_while_'s condition, and reports whether it is 1.
func Continues(condition value.Value) bool {
	if condition.Same(value.Number(1)) {
		return true
	}
	needZero(condition)
	return false
}

func needZero(condition value.Value) {
	if !condition.Same(value.Number(0)) {
		value.Fail("A condition must be 0 or 1, not %s", value.Describe(condition))
	}
}

// CurrentError is •CurrentError.
func CurrentError(*value.Thread, *Script) value.Value { return currentErrorOp.Value() }

var currentErrorOp = monadic("•CurrentError", currentErrorMonad)

func currentErrorMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	switch {
	case x.IsNamespace():
		value.Fail("•CurrentError 𝕩: a namespace is reserved as the argument")
	case t.Caught == nil:
		value.Fail("•CurrentError 𝕩: no error is being handled by ⎊")
	}
	t.Release(x)
	if t.Caught.Message.IsNothing() {
		return t.String(t.Caught.Text)
	}
	return t.Caught.Message.Retain()
}

// Timed is •_timed.
func Timed(*value.Thread, *Script) value.Value { return timedOp.Value() }

var timedOp = modifier(value.KindModifier1, "•_timed", timedMonad, timedDyad)

func timedMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return timedDyad(t, self, value.Number(1), x)
}

func timedDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	repeats, ok := w.AsInt()
	if !ok || repeats < 1 {
		value.Fail("𝕨 𝔽•_timed 𝕩: 𝕨 must be a positive integer, found %s", value.Describe(w))
	}
	t.Enter(modifierFrame)
	start := time.Now()
	for range repeats - 1 {
		t.Release(value.Call1(t, self.F, x.Retain()))
	}
	t.Release(value.Call1(t, self.F, x))
	elapsed := time.Since(start)
	t.Leave(modifierFrame)
	return value.Number(elapsed.Seconds() / float64(repeats))
}

// MaxTime is •_maxTime_. It does not interrupt 𝔽, and fails when 𝔽 returns too late.
func MaxTime(*value.Thread, *Script) value.Value { return maxTimeOp.Value() }

var maxTimeOp = modifier(value.KindModifier2, "•_maxTime_", maxTimeMonad, maxTimeDyad)

func maxTimeMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return maxTimeDyad(t, self, value.Nothing(), x)
}

func maxTimeDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	t.Enter(modifierFrame)
	limit := value.Call(t, self.H, w.Retain(), x.Retain())
	if !limit.IsNumber() {
		value.Fail("𝔽•_maxTime_𝔾: 𝔾 must return a number, not %s", value.Describe(limit))
	}
	start := time.Now()
	result := value.Call(t, self.F, w, x)
	if time.Since(start).Seconds() > limit.Float() {
		value.Fail("𝔽•_maxTime_𝔾: 𝔽 took more than %s seconds", value.Describe(limit))
	}
	t.Leave(modifierFrame)
	return result
}

// UnixTime is •UnixTime.
func UnixTime(*value.Thread, *Script) value.Value { return unixTimeOp.Value() }

var unixTimeOp = monadic("•UnixTime", unixTimeMonad)

func unixTimeMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	t.Release(x)
	return value.Number(float64(time.Now().Unix()))
}

// MonoTime is •MonoTime.
func MonoTime(_ *value.Thread, s *Script) value.Value {
	return s.world.monoTime.get(func() value.Value { return bind(monoTimeOp, &s.world.start) })
}

var monoTimeOp = monadic("•MonoTime", monoTimeMonad)

func monoTimeMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	t.Release(x)
	return value.Number(time.Since(*(*time.Time)(self.Env)).Seconds())
}

// Delay is •Delay.
func Delay(*value.Thread, *Script) value.Value { return delayOp.Value() }

var delayOp = monadic("•Delay", delayMonad)

func delayMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if !x.IsNumber() || !(x.Float() >= 0 && x.Float() <= 1<<63) {
		value.Fail("•Delay 𝕩: 𝕩 must be a number of seconds, found %s", value.Describe(x))
	}
	flush(t)
	start := time.Now()
	const betweenChecks = 100 * time.Millisecond
	for delay := time.Duration(min(math.Ceil(x.Float()*1e9), 1<<62)); time.Since(start) < delay; t.CheckInterrupt() {
		time.Sleep(min(delay-time.Since(start), betweenChecks))
	}
	return value.Number(time.Since(start).Seconds())
}
