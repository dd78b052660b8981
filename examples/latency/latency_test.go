package latency

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path"
	"slices"
	"testing"

	"github.com/bqnc/bqnc/rt"
)

// The same jobs in plain Go.

func goQuantiles(qs, times []float64) []float64 {
	sorted := slices.Clone(times)
	slices.Sort(sorted)
	result := make([]float64, len(qs))
	for i, q := range qs {
		result[i] = sorted[max(0, int(math.Ceil(q*float64(len(times))))-1)]
	}
	return result
}

func goSatisfaction(target, time float64) float64 {
	switch {
	case time <= target:
		return 1
	case time <= 4*target:
		return 0.5
	}
	return 0
}

func goApdex(target float64, times []float64) float64 {
	sum := 0.0
	for _, time := range times {
		sum += goSatisfaction(target, time)
	}
	return sum / float64(len(times))
}

func goIncidents(limit float64, length int, times []float64) []Incident {
	var incidents []Incident
	for start := 0; start < len(times); start++ {
		end := start
		for end < len(times) && times[end] > limit {
			end++
		}
		if end-start >= length {
			incidents = append(incidents, Incident{start, end - start, slices.Max(times[start:end])})
		}
		start = end
	}
	return incidents
}

var percentiles = []float64{0, 0.5, 0.9, 0.99, 1}

func logOf(n int) []float64 {
	random, times := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for i := range times {
		times[i] = 40 * math.Exp(random.NormFloat64())
	}
	return times
}

func TestAgreesWithGo(t *testing.T) {
	for _, n := range []int{1, 7, 5000} {
		times := logOf(n)
		if got, err := Quantiles(percentiles, times); err != nil || !slices.Equal(got, goQuantiles(percentiles, times)) {
			t.Errorf("Quantiles of %d: %v, %v", n, got, err)
		}
		if got, err := Apdex(50, times); err != nil || got != goApdex(50, times) {
			t.Errorf("Apdex of %d: %v, %v", n, got, err)
		}
		if got, err := Incidents(60, 3, times); err != nil || !slices.Equal(got, goIncidents(60, 3, times)) {
			t.Errorf("Incidents of %d: %v, %v", n, got, err)
		}
		if !slices.Equal(times, logOf(n)) {
			t.Errorf("the %d times were changed", n)
		}
	}
}

func ExampleSummarise() {
	summaries, err := Summarise(path.Dir, []Request{{"/img/a", 4}, {"/api/find", 90}, {"/img/b", 6}, {"/api/get", 20}})
	fmt.Println(summaries, err)
	// Output: [{/api 2 20 90} {/img 2 4 6}] <nil>
}

func ExampleQuantiles_error() {
	_, err := Quantiles([]float64{99}, []float64{1, 2})
	if failure, ok := errors.AsType[*rt.Error](err); ok {
		fmt.Println(failure.File, failure.Line, failure.Message)
	}
	// Output: latency.bqn 7 A quantile is between 0 and 1
}

func BenchmarkLatency(b *testing.B) {
	times := logOf(100_000)
	for _, job := range []struct {
		name      string
		bqn, inGo func()
	}{
		{"Quantiles", func() { _, _ = Quantiles(percentiles, times) }, func() { goQuantiles(percentiles, times) }},
		{"Apdex", func() { sink, _ = Apdex(50, times) }, func() { sink = goApdex(50, times) }},
		{"Incidents", func() { _, _ = Incidents(60, 6, times) }, func() { goIncidents(60, 6, times) }},
		{"Satisfaction", func() { sink, _ = Satisfaction(50, times[0]) }, func() { sink = goSatisfaction(50, times[0]) }},
	} {
		b.Run(job.name+"/BQN", repeat(job.bqn))
		b.Run(job.name+"/Go", repeat(job.inGo))
	}
}

var sink float64

func repeat(job func()) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			job()
		}
	}
}
