package ir

// Stmt is an *Instr, *Block, *Branch, *Loop or *Jump.
type Stmt interface{ stmt() }

// Instr applies an Op.
type Instr struct {
	Op   *Op
	Dst  []*Var // a nil entry discards that result
	Args []Arg
	Site *Site
	// Assigns is set if Dst already exists; otherwise the instruction declares it.
	Assigns bool
	// Vacant is set on a store to a captured variable whose reference has been moved out.
	Vacant bool
	// Hot is set in code that may run many times.
	Hot bool
}

// Arg is an argument of an instruction.
type Arg struct {
	Atom
	Retain bool // add a reference before passing it
	Move   bool // pass a captured variable's own reference
}

// Block is a sequence of statements, which a Jump can leave.
type Block struct {
	Stmts []Stmt
	// Numbers are variables that hold numbers or characters throughout, and need no release here.
	Numbers []*Var
}

// Branch runs one arm: Arms[0] if On is true and Arms[1] if not, or for a Switch, Arms[On].
type Branch struct {
	On     Atom
	Arms   []*Block
	Switch bool
	Site   *Site
}

// Loop runs Body for each Index under Count, or if Count is nil until a Jump leaves it.
// Index starts at From, if that is set.
type Loop struct {
	Index *Var
	From  Atom
	Count Atom
	Down  bool
	Body  *Block
	Site  *Site
}

// Jump leaves Block, or starts the next round of Loop, or with neither returns Results.
type Jump struct {
	Block   *Block
	Loop    *Loop
	Results []Arg
}

func (*Instr) stmt()  {}
func (*Block) stmt()  {}
func (*Branch) stmt() {}
func (*Loop) stmt()   {}
func (*Jump) stmt()   {}

// Returns reports whether j leaves the function.
func (j *Jump) Returns() bool { return j.Block == nil && j.Loop == nil }

// Var is the variable that a reads, or nil.
func (a Arg) Var() *Var {
	v, _ := a.Atom.(*Var)
	return v
}

// Args wraps atoms.
func Args(atoms ...Atom) []Arg {
	args := make([]Arg, len(atoms))
	for i, atom := range atoms {
		args[i].Atom = atom
	}
	return args
}

// NewInstr makes an instruction that declares dst, which may be nil.
func NewInstr(dst *Var, op *Op, args ...Atom) *Instr {
	instr := &Instr{Op: op, Args: Args(args...)}
	if dst != nil {
		instr.Dst = []*Var{dst}
	}
	return instr
}

// NewStore makes an instruction that sets an existing variable.
func NewStore(dst *Var, from Atom) *Instr {
	instr := NewInstr(dst, Copy, from)
	instr.Assigns = true
	return instr
}

// If makes a two-way Branch.
func If(condition Atom, then, otherwise []Stmt) *Branch {
	return &Branch{On: condition, Arms: []*Block{{Stmts: then}, {Stmts: otherwise}}}
}

// Add appends statements.
func (b *Block) Add(stmts ...Stmt) { b.Stmts = append(b.Stmts, stmts...) }

// Result is the one variable that instr sets, or nil.
func (instr *Instr) Result() *Var {
	if len(instr.Dst) != 1 {
		return nil
	}
	return instr.Dst[0]
}

// Applies reports whether instr is the general form of a primitive, on that many arguments and operands.
func (instr *Instr) Applies(primitive rune, args int) bool {
	return instr.Op.Primitive == primitive && len(instr.Args) == args
}

// Mode is how argument i is passed.
func (instr *Instr) Mode(i int) Mode {
	if instr.Op != Copy {
		return instr.Op.Params[min(i, len(instr.Op.Params)-1)]
	}
	if dst := instr.Dst[0]; !dst.Counted() || dst.Borrowed {
		return Mode{Rep: dst.rep}
	}
	return Owned
}

// Children is the blocks directly inside s.
func Children(s Stmt) []*Block {
	switch s := s.(type) {
	case *Block:
		return []*Block{s}
	case *Branch:
		return s.Arms
	case *Loop:
		return []*Block{s.Body}
	}
	return nil
}

// Walk visits s and then every statement inside it, in order.
func Walk(s Stmt, visit func(Stmt)) {
	visit(s)
	for _, block := range Children(s) {
		for _, inner := range block.Stmts {
			Walk(inner, visit)
		}
	}
}

// WalkInstrs visits every instruction in s, in order.
func WalkInstrs(s Stmt, visit func(*Instr)) {
	Walk(s, func(s Stmt) {
		if instr, ok := s.(*Instr); ok {
			visit(instr)
		}
	})
}

// WalkBlocks visits every block in b, innermost first and b last.
func WalkBlocks(b *Block, visit func(*Block)) {
	for _, s := range b.Stmts {
		for _, child := range Children(s) {
			WalkBlocks(child, visit)
		}
	}
	visit(b)
}

// Uses visits the atoms that s itself reads, so that they can be replaced.
func Uses(s Stmt, visit func(*Atom)) {
	switch s := s.(type) {
	case *Instr:
		for i := range s.Args {
			visit(&s.Args[i].Atom)
		}
	case *Branch:
		visit(&s.On)
	case *Loop:
		if s.Count != nil {
			visit(&s.Count)
		}
		if s.From != nil {
			visit(&s.From)
		}
	case *Jump:
		for i := range s.Results {
			visit(&s.Results[i].Atom)
		}
	}
}

// UsedVars visits the variables that s itself reads.
func UsedVars(s Stmt, visit func(*Var)) {
	Uses(s, func(atom *Atom) {
		if v, ok := (*atom).(*Var); ok {
			visit(v)
		}
	})
}

// SetVars visits the variables that s itself sets or declares.
func SetVars(s Stmt, visit func(*Var)) {
	switch s := s.(type) {
	case *Instr:
		for _, v := range s.Dst {
			if v != nil {
				visit(v)
			}
		}
	case *Loop:
		if s.Index != nil {
			visit(s.Index)
		}
	}
}

// Ends reports whether control never runs off the end of b.
func (b *Block) Ends() bool { return len(b.Stmts) > 0 && Ends(b.Stmts[len(b.Stmts)-1]) }

// Ends reports whether control never reaches the statement after s.
func Ends(s Stmt) bool {
	switch s := s.(type) {
	case *Instr:
		return s.Op.Raises
	case *Block:
		return s.Ends() && !IsLeft(s)
	case *Branch:
		for _, arm := range s.Arms {
			if !arm.Ends() {
				return false
			}
		}
	case *Loop:
		return s.Count == nil
	}
	return true
}

// IsLeft reports whether a Jump targets b.
func IsLeft(b *Block) bool {
	left := false
	Walk(b, func(s Stmt) {
		if jump, ok := s.(*Jump); ok && jump.Block == b {
			left = true
		}
	})
	return left
}
