package ast

// Expr is an expression of any role. Parentheses are not kept.
type Expr interface {
	Pos() Span
	expr()
}

type (
	// Number is a numeric literal.
	Number struct {
		Span
		Value float64
	}
	// Char is a character literal.
	Char struct {
		Span
		Value rune
	}
	// String is a string literal.
	String struct {
		Span
		Value string
	}
	// Primitive is a primitive function or modifier.
	Primitive struct {
		Span
		Glyph rune
	}
	// System is a system value that exists; Key is folded and has no dot.
	System struct {
		Span
		Key string
	}
	// Name reads a variable. 𝕨 gives Nothing in a call with one argument.
	Name struct {
		Span
		Var *Var
	}
	// Nothing is ·.
	Nothing struct{ Span }
	// Field is Namespace.Key, with Key folded.
	Field struct {
		Span
		Namespace Expr
		Key       string
	}
	// List is ⟨…⟩, a strand, or with Merge set […].
	List struct {
		Span
		Elements []Expr
		Merge    bool
	}
	// Call is W F X; W is nil if absent. If X gives Nothing, so does the call.
	Call struct {
		Span
		W, F, X Expr
	}
	// Modify is F Modifier G; G is nil for a 1-modifier.
	Modify struct {
		Span
		F, Modifier, G Expr
	}
	// Train is F G H; F is nil if absent, and may give Nothing.
	Train struct {
		Span
		F, G, H Expr
	}
	// Assign is Target ← Value or ⇐, or with Change set ↩.
	Assign struct {
		Span
		Target Pattern
		Value  Expr
		Change bool
	}
	// Update is Target F↩ X; X is nil if absent. Current is Target as an expression.
	Update struct {
		Span
		Target        Pattern
		Current, F, X Expr
	}
	// Import is W •Import "Path", for a literal path; W is nil if absent.
	Import struct {
		Span
		W       Expr
		Path    string
		File    *File  // nil if it could not be loaded
		Failure string // then, the error to raise when this runs
	}
	// Block is {…}.
	Block struct {
		Span
		Operands  int  // 0, or 1 or 2 for a modifier
		Arguments bool // false for an immediate block or modifier
		Bodies    []*Body
	}
)

func (*Number) expr()    {}
func (*Char) expr()      {}
func (*String) expr()    {}
func (*Primitive) expr() {}
func (*System) expr()    {}
func (*Name) expr()      {}
func (*Nothing) expr()   {}
func (*Field) expr()     {}
func (*List) expr()      {}
func (*Call) expr()      {}
func (*Modify) expr()    {}
func (*Train) expr()     {}
func (*Assign) expr()    {}
func (*Update) expr()    {}
func (*Import) expr()    {}
func (*Block) expr()     {}

// Pattern is an assignment target or a part of a header: a *Name, a *Nothing, a
// *Destructure, or in a header a *Number, *Char or *String.
type Pattern interface {
	Pos() Span
	pattern()
}

// Destructure is a list pattern, or with Cells set […].
type Destructure struct {
	Span
	Entries []Entry
	Cells   bool
}

// Entry is a part of a Destructure. A namespace matches only if every entry has a
// Key, and a list only if none is Aliased.
type Entry struct {
	Target  Pattern
	Key     string // the folded field name, for a bare name or Target⇐name
	Aliased bool
}

func (*Name) pattern()        {}
func (*Nothing) pattern()     {}
func (*Destructure) pattern() {}
func (*Number) pattern()      {}
func (*Char) pattern()        {}
func (*String) pattern()      {}
