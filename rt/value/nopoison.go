//go:build !poison

package value

// Poisoned is set by the build tag "poison".
const Poisoned = false

func poison(*Array)          {}
func checkLive(*object)      {}
func checkIndex(*Array, int) {}
