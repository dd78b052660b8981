package ir

// Mode is how an argument is passed.
type Mode struct {
	Rep      Rep
	Consumed bool
}

// The modes.
var (
	Owned    = Mode{Rep: Value, Consumed: true}
	Borrowed = Mode{Rep: Value}
	AsFloat  = Mode{Rep: Float}
	AsBool   = Mode{Rep: Bool}
	AsRune   = Mode{Rep: Rune}
	AsInt    = Mode{Rep: Int}
	AsRaw    = Mode{Rep: Raw}
)

// Effect bounds what an Op does besides giving its result.
type Effect uint8

// The effects, each including those before it.
const (
	Pure  Effect = iota // can be dropped, or moved anywhere that its arguments allow
	Fails               // may raise an error
	Calls               // may run any function value, or act on the world
)

// Form is how an Op is written in Go.
type Form uint8

// The forms.
const (
	Function Form = iota // Package.Name(args)
	OnThread             // t.Name(args)
	OnFirst              // first.Name(rest)
	Infix                // first Name second
	Prefix               // Name first
	Special              // known to the emitter by identity, or by the field that is set
)

// Op describes an operation of the runtime or of Go. Ops are immutable.
type Op struct {
	Form    Form
	Package string // under rt/, or "math"
	Name    string
	Thread  bool   // the Thread goes before the arguments
	Params  []Mode // the last repeats
	Result  Rep
	Effect  Effect
	Raises  bool // never returns
	Builds  bool // a closure, a list or a tacit function, and does nothing else
	// Collects is set if it is one round's use of a Collector or a CellLoop, and Indexes if it
	// gives the element of an array at an index that is in range.
	Collects, Indexes bool
	// Stateless is set if it gives a system value that has no effects.
	Stateless bool
	// InPlace is 1 more than the index of the argument that it updates in place if it
	// can, and leaves intact if it fails; or 0.
	InPlace int

	// Primitive is the function or modifier that it applies, if it is that primitive's general form.
	Primitive rune
	// Glyph is the primitive that a pervasive function or a Pattern is made of.
	Glyph   rune
	Pattern Pattern

	// Joined is its form for when the results that a Collector gathers are only joined.
	Joined *Op

	Func   *Func   // to call directly
	Code   *Code   // to make a closure of
	Layout *Layout // to make a namespace of
	Region *Region // to open, or with Name "close" to close
	Frame  *Region // to move to the heap, or with Name "unmoved" to ask about
}

// Pattern is the shape of an array operation, where fusion can use it.
type Pattern uint8

// The patterns.
const (
	Opaque    Pattern = iota
	Pervasive         // F x, w F x
	Folding           // F´x
	Inserting         // F˝x
	Scanning          // F`x
	Shifting          // »x, w«x and so on
	Counting          // ↕n, for a number
	Ravel             // ⥊x
	RowFold           // F´˘x, F˝˘x
	RowMap            // F˘x, where F keeps the shape
	Outer             // w F⌜ x
	Mapping           // F¨x or w F¨x, by a Kernel
)

// The operations that the passes treat specially.
var (
	// Copy sets a variable, converting between representations.
	Copy = &Op{Form: Special, Name: "copy"}
	// Declare introduces variables that later instructions assign.
	Declare = &Op{Form: Special, Name: "declare"}
	// Unreachable follows an operation that cannot return.
	Unreachable = &Op{Form: Special, Name: "unreachable", Effect: Fails, Raises: true}
	// Release gives up a reference.
	Release = &Op{Form: OnThread, Name: "Release", Params: []Mode{Borrowed}, Effect: Fails}
)

// Indexing marks op as giving an element of its first argument, at the index that comes second.
func Indexing(op *Op) *Op {
	op.Indexes = true
	return op
}

// Open starts a run of a region.
func Open(r *Region) *Op { return &Op{Form: Special, Name: "open", Region: r} }

// Close ends a run of a region.
func Close(r *Region) *Op { return &Op{Form: Special, Name: "close", Region: r} }

// Keep moves a region's frame to the heap, unless it is there already.
func Keep(r *Region) *Op { return &Op{Form: Special, Name: "keep", Frame: r, Effect: Fails} }

// Unmoved tells whether a region's frame is still on the stack.
func Unmoved(r *Region) *Op {
	return &Op{Form: Special, Name: "unmoved", Frame: r, Result: Bool, Effect: Fails}
}

// IsClose reports whether op ends a region.
func (op *Op) IsClose() bool { return op.Region != nil && op.Name == "close" }

// CallOf calls fn directly.
func CallOf(fn *Func) *Op {
	op := &Op{Form: Special, Name: "call", Func: fn, Effect: Fails}
	for _, param := range fn.Params {
		op.Params = append(op.Params, Mode{Rep: param.rep, Consumed: param.Counted() && !param.Borrowed})
	}
	return op
}

// Referenced visits the functions that instr can call or hand out.
func (instr *Instr) Referenced(visit func(*Func)) {
	if instr.Op.Func != nil {
		visit(instr.Op.Func)
	}
	if instr.Op.Code != nil {
		for _, entry := range instr.Op.Code.Entries {
			visit(entry.Func)
		}
	}
	for _, arg := range instr.Args {
		if ref, ok := arg.Atom.(FuncRef); ok {
			visit(ref.Func)
		}
	}
}
