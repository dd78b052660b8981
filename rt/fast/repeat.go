package fast

import "github.com/bqnc/bqnc/rt/value"

// mapCounts replaces each atom in the counts of Repeat.
func mapCounts(t *thread, counts value.Value, replace func(value.Value) value.Value) value.Value {
	if !counts.IsArray() {
		return replace(counts)
	}
	t.Enter(value.WalkFrame)
	results := NewCollector(Count(counts))
	for i := range Count(counts) {
		results.Add(t, mapCounts(t, counts.Array().At(i), replace))
	}
	t.Leave(value.WalkFrame)
	return results.AsPairs(t, counts, counts)
}

func eachCount(t *thread, counts value.Value, visit func(n int)) {
	t.Release(mapCounts(t, counts, func(count value.Value) value.Value {
		n, whole := count.AsInt()
		if !whole {
			value.Fail("𝔽⍟𝔾: a repetition count must be an integer, but is %s", value.Describe(count))
		}
		visit(n)
		return value.Value{}
	}))
}

// IsForwards reports whether Repeat's count is a natural number, or a flat array of them.
func IsForwards(_ *thread, count value.Value) bool {
	if !count.IsArray() {
		return count.IsNumber() && IsNatural(count.Float())
	}
	for i := range Count(count) {
		if n := count.Array().At(i); !n.IsNumber() || !IsNatural(n.Float()) {
			return false
		}
	}
	return true
}

// Times is how often Repeat applies a function that has no inverse: the largest count.
func Times(t *thread, counts value.Value) int {
	if counts.IsNumber() && IsNatural(counts.Float()) {
		return int(counts.Float())
	}
	return largestCount(t, counts)
}

func largestCount(t *thread, counts value.Value) (largest int) {
	eachCount(t, counts, func(n int) {
		// With several counts, the repetitions forwards come first.
		if !counts.IsArray() {
			requireForwards(n)
		}
		largest = max(largest, n)
	})
	return largest
}

func requireForwards(n int) {
	if n < 0 {
		value.Fail("𝔽⍟𝔾: a count is %d, but 𝔽 has no inverse", n)
	}
}

// History holds the results that an array of counts asks Repeat for. The last is Nothing.
type History map[int]value.Value

// NewHistory is a History for counts, or nil if there is just one.
func NewHistory(t *thread, counts value.Value) *History {
	if !counts.IsArray() {
		return nil
	}
	return newHistory(t, counts)
}

func newHistory(t *thread, counts value.Value) *History {
	const entryBytes = 64
	history := History{}
	eachCount(t, counts, func(n int) {
		t.Reserve(entryBytes)
		history[n] = value.Nothing()
	})
	return &history
}

// Remember keeps x, the result of n repetitions, if it is asked for.
func Remember(_ *thread, history *History, n int, x value.Value) {
	if _, wanted := (*history)[n]; wanted {
		(*history)[n] = x.Retain()
	}
}

// Recall consumes the last result, and is the result of Repeat.
func Recall(t *thread, history *History, counts, last value.Value) value.Value {
	result := mapCounts(t, counts, func(count value.Value) value.Value {
		requireForwards(int(count.Float()))
		if kept := (*history)[int(count.Float())]; !kept.IsNothing() {
			return kept.Retain()
		}
		return last.Retain()
	})
	for _, kept := range *history {
		t.Release(kept)
	}
	t.Release(last)
	return result
}
