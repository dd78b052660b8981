package value

import "sync"

// workers is the Threads that the goroutines of Parallel borrow.
type workers struct {
	mutex sync.Mutex
	idle  []*Thread
	// serving is set in a worker, whose own loops stay on its goroutine.
	serving bool
}

// IsWorker reports whether t is running part of another Thread's loop.
func (t *Thread) IsWorker() bool { return t.workers.serving }

// WithWorker runs body on a Thread of its own. Unlike t's other methods, it may be called
// from a body of Parallel. Nothing counted may pass between the two Threads.
func (t *Thread) WithWorker(body func(worker *Thread)) {
	w := &t.workers
	w.mutex.Lock()
	var worker *Thread
	if n := len(w.idle); n > 0 {
		worker, w.idle = w.idle[n-1], w.idle[:n-1]
	} else {
		worker = NewThread(nil)
		worker.workers.serving = true
	}
	w.mutex.Unlock()
	body(worker)
	w.mutex.Lock()
	w.idle = append(w.idle, worker)
	w.mutex.Unlock()
}
