package kernel

// The instruction sets that kernels are written for. Each includes those before it.
const (
	levelGo     = iota
	levelAVX2   // with BMI1, BMI2, FMA, PCLMULQDQ and POPCNT
	levelAVX512 // F, BW, CD, DQ, VL, VBMI, VBMI2, VPOPCNTDQ, BITALG and GFNI: Ice Lake, Zen 4
)

// HasVectors reports whether kernels run as assembly, for callers that would do better without them otherwise.
func HasVectors() bool { return level >= levelAVX2 }
