// Package search has the primitives that compare whole cells: Match, the searches,
// the sorting functions and •HashMap. It serves generated code and the rest of the
// runtime only, and may change in any release.
//
// Nearly everything works on keys: an int32 or int64 for each cell, which is equal,
// or ordered, as the cells are. A few loops over keys then serve every storage type
// and rank. A cell too large for its key gets a hash, and each match is confirmed.
//
// NaN matches nothing, itself included, so no search finds it. In the array ordering
// it follows ∞ and ties with itself. Negative zero is zero.
package search
