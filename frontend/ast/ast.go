// Package ast is a resolved BQN program: the syntax tree with every name bound to
// its variable and every literal import to its file. The compiler and the evaluator
// share it. It serves bqnc only, and may change in any release.
package ast

// Source is a BQN text, as UTF-8 with LF line ends.
type Source struct {
	Path string // as shown in messages
	Text string
}

// Span is a range of bytes in a Source.
type Span struct{ Start, End int32 }

// Pos is the place of a node. For a call or a modifier application it is the
// function or modifier alone, which is where an error points.
func (s Span) Pos() Span { return s }

// Program is a file and all that it imports by literal paths.
type Program struct {
	Files []*File // the main file first, then in order of first mention
	// Unloaded is the paths of the imports that were missing or broken. The program
	// depends on them too.
	Unloaded []string
}

// File is one source file.
type File struct {
	Source *Source
	// RelPath locates the file from the main file's folder, with forward slashes.
	// A file imported by an absolute path keeps that path.
	RelPath string
	Body    *Body
}

// Body is a scope: a file, or one case of a block.
type Body struct {
	Span
	Block  *Block // nil for a file
	Parent *Body  // the enclosing scope, nil for a file
	Header *Header
	Stmts  []Stmt
	Vars   []*Var // all defined here, the special names that are used included
	// Special holds the variable of each special name that the statements use.
	Special   [SpecialCount]*Var
	Namespace bool // the result is the namespace of the exported variables

	// Monadic and Dyadic say which calls may enter this case, by its header or by its
	// place among two general cases. Both are set where there are no arguments.
	Monadic, Dyadic bool
	Inverse         Inverse
	// NeedsW is a use of 𝕎, or of 𝕨 where Nothing is not allowed: entering the
	// case with one argument is an error, ahead of matching the header.
	NeedsW *Span
}

// Inverse is the kind of call that a header answers.
type Inverse uint8

// The plain call, 𝕊⁼ and 𝕊˜⁼.
const (
	Forward Inverse = iota
	Undo
	UndoSwap
)

// Header holds what a case's inputs must match and are bound to. A part that is
// absent, or is just its special name, is nil.
type Header struct {
	Self       *Var // the label: bound like 𝕤 in a function, and like 𝕣 in a modifier
	F, G, W, X Pattern
}

// Stmt is a statement or a predicate. Export statements are not kept.
type Stmt struct {
	Span
	Expr      Expr
	Predicate bool
}

// Special is a special name.
type Special uint8

// The special names 𝕤 𝕩 𝕨 𝕣 𝕗 𝕘, after the mark of an ordinary variable.
const (
	Ordinary Special = iota
	SpecialSelf
	SpecialX
	SpecialW
	SpecialR
	SpecialF
	SpecialG
	SpecialCount
)

// Var is a variable.
type Var struct {
	Span            // of its definition
	Name     string // as spelled at its definition
	Key      string // folded: lower case, without underscores
	Body     *Body
	Index    int // in Body.Vars
	Special  Special
	Exported bool
	Captured bool  // used from a scope inside Body
	Changed  *Span // the first ↩ that targets it, or nil
}
