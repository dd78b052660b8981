package ir

import (
	"fmt"
	"strings"
)

func (v *Var) String() string { return fmt.Sprintf("%s%%%d", v.Name, v.ID) }

func (a Arg) String() string {
	switch atom := a.Atom.(type) {
	case *Constant:
		return fmt.Sprint(atom.Op.Name, Args(atom.Args...))
	case FuncRef:
		return atom.Func.Name
	case PartOf:
		return atom.Func.Name
	}
	if a.Retain {
		return fmt.Sprint("retain ", a.Atom)
	}
	return fmt.Sprint(a.Atom)
}

func (fn *Func) String() string {
	var text strings.Builder
	fmt.Fprintln(&text, "func", fn.Name, fn.Params)
	printBlock(&text, fn.Body, "  ")
	return text.String()
}

func printBlock(text *strings.Builder, b *Block, indent string) {
	for _, s := range b.Stmts {
		text.WriteString(indent)
		switch s := s.(type) {
		case *Instr:
			SetVars(s, func(v *Var) { fmt.Fprintf(text, "%v:%v ", v, v.typ) })
			fmt.Fprintln(text, map[bool]string{false: "←", true: "↩"}[s.Assigns], s.Op.Name, s.Args)
		case *Block:
			fmt.Fprintf(text, "block %p\n", s)
		case *Branch:
			fmt.Fprintln(text, "branch", s.On)
		case *Loop:
			fmt.Fprintln(text, "loop", s.Count)
		case *Jump:
			fmt.Fprintf(text, "jump %p %p %v\n", s.Block, s.Loop, s.Results)
		}
		for i, child := range Children(s) {
			if i > 0 {
				fmt.Fprintln(text, indent+"or")
			}
			printBlock(text, child, indent+"  ")
		}
	}
}
