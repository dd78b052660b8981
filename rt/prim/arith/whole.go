package arith

import "github.com/bqnc/bqnc/rt/value"

// Fold declines every argument for now.
func Fold(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	return value.Value{}, false
}

// Insert declines every argument for now.
func Insert(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	return value.Value{}, false
}

// Scan declines every argument for now.
func Scan(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	return value.Value{}, false
}

// Table declines every argument for now.
func Table(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	return value.Value{}, false
}

// FoldCells declines every argument for now.
func FoldCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	return value.Value{}, false
}

// ScanCells declines every argument for now.
func ScanCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	return value.Value{}, false
}

// AtRank declines every argument for now.
func AtRank(t *value.Thread, glyph rune, w, x value.Value, wRank, xRank int) (value.Value, bool) {
	return value.Value{}, false
}

// MatrixProduct declines every argument for now.
func MatrixProduct(t *value.Thread, w, x value.Value) (value.Value, bool) {
	return value.Value{}, false
}
