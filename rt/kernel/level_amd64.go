//go:build !purego

package kernel

import "os"

// level is the best instruction set that may be used. Only tests change it.
var level = min(detectLevel(), allowedLevel(os.Getenv("BQNC_CPU")))

// fastDeposit is whether kernels may use PDEP and PEXT. Only tests change it.
var fastDeposit = level >= levelAVX2 && !emulatesDeposit()

// emulatesDeposit reports whether the processor is an AMD before Zen 3, or Hygon's copy of
// one. Those take several cycles for each bit of the mask.
func emulatesDeposit() bool {
	const amd, hygon, zen3 = 0x68747541, 0x6F677948, 0x19 // "Auth", "Hygo" and a family
	_, vendor, _ := cpuid(0)
	version, _, _ := cpuid(1)
	return (vendor == amd || vendor == hygon) && version>>8&0xF+version>>20&0xFF < zen3
}

func allowedLevel(name string) int {
	switch name {
	case "go":
		return levelGo
	case "avx2":
		return levelAVX2
	}
	return levelAVX512
}

func detectLevel() int {
	const (
		pclmul, fma, popcnt, osxsave, avx = 1 << 1, 1 << 12, 1 << 23, 1 << 27, 1 << 28 // leaf 1, ECX
		bmi1, avx2, bmi2                  = 1 << 3, 1 << 5, 1 << 8                     // leaf 7, EBX
		f, dq, cd, bw, vl                 = 1 << 16, 1 << 17, 1 << 28, 1 << 30, 1 << 31
		vbmi, vbmi2, gfni, bitalg, vpop   = 1 << 1, 1 << 6, 1 << 8, 1 << 12, 1 << 14 // leaf 7, ECX
		ymmState, zmmState                = 0x06, 0xE0
	)
	has := func(flags, wanted uint32) bool { return flags&wanted == wanted }
	leaves, _, _ := cpuid(0)
	_, _, basic := cpuid(1)
	if leaves < 7 || !has(basic, pclmul|fma|popcnt|osxsave|avx) {
		return levelGo
	}
	_, extended, newest := cpuid(7)
	switch saved := savedRegisters(); {
	case !has(saved, ymmState) || !has(extended, bmi1|avx2|bmi2):
		return levelGo
	case !has(saved, zmmState) || !has(extended, f|dq|cd|bw|vl) || !has(newest, vbmi|vbmi2|gfni|bitalg|vpop):
		return levelAVX2
	}
	return levelAVX512
}
