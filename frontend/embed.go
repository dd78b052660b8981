package frontend

import "embed"

// SourceFiles is this folder, for bqnc to write out. The copy that programs link
// against leaves this file out.
//
//go:embed *
var SourceFiles embed.FS
