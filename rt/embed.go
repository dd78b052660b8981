package rt

import "embed"

// SourceFiles is this folder, for bqnc to write out. It is not part of the stable API:
// the copy that programs link against leaves this file out.
//
//go:embed *
var SourceFiles embed.FS
