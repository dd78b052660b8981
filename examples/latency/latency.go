// Package latency analyses request logs. Its functions are written in BQN, in
// latency.bqn, and bqnc gen turns them into latency_bqn.go.
package latency

// In a module of your own, the line is just "//go:generate bqnc gen latency.bqn".
// This one is in bqnc's module, and uses the runtime that is there.
//go:generate go run ../../cmd/bqnc gen --runtime-import github.com/bqnc/bqnc/rt latency.bqn

// Request is one line of a log. Times are in milliseconds.
type Request struct {
	Path string
	Time float64
}

// Summary describes a group of requests.
type Summary struct {
	Key         string
	Count       int
	Median, P99 float64
}

// Incident is a run of slow requests.
type Incident struct {
	Start, Length int
	Worst         float64
}
