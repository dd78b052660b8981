package ir

import (
	"fmt"
	"slices"
)

// Check reports the first broken invariant: a variable used where Go would not see it,
// a second store to one that is set once, or a jump with nowhere to go. Before the capture
// pass has run, a variable of another function is taken on trust.
func Check(p *Program, captured bool) error {
	for _, fn := range p.Funcs {
		c := &checker{captured: captured, visible: map[*Var]bool{}, own: map[*Var]bool{}, declared: map[*Var]bool{}}
		Walk(fn.Body, func(s Stmt) {
			if instr, ok := s.(*Instr); !ok || !instr.Assigns {
				SetVars(s, func(v *Var) { c.own[v] = true })
			}
		})
		for _, param := range fn.Params {
			c.visible[param] = true
		}
		c.block(fn.Body)
		if len(fn.Results) > 0 && !fn.Body.Ends() {
			c.report("control reaches the end without a result")
		}
		if c.problem != "" {
			return fmt.Errorf("%s in\n%v", c.problem, fn)
		}
	}
	return nil
}

type checker struct {
	captured               bool
	visible, own, declared map[*Var]bool
	around                 []Stmt
	problem                string
}

func (c *checker) report(format string, args ...any) {
	if c.problem == "" {
		c.problem = fmt.Sprintf(format, args...)
	}
}

func (c *checker) use(v *Var) {
	if !c.visible[v] && !v.Captured && (c.captured || c.own[v]) {
		c.report("%v is not in scope", v)
	}
}

func (c *checker) block(b *Block) {
	var introduced []*Var
	for _, s := range b.Stmts {
		UsedVars(s, c.use)
		instr, _ := s.(*Instr)
		SetVars(s, func(v *Var) {
			if instr == nil || !instr.Assigns {
				c.visible[v], c.declared[v], introduced = true, instr != nil && instr.Op == Declare, append(introduced, v)
				return
			}
			if c.use(v); c.own[v] && !v.Mutable && !c.declared[v] {
				c.report("%v is set twice", v)
			}
		})
		if jump, ok := s.(*Jump); ok && !jump.Returns() &&
			!slices.Contains(c.around, Stmt(jump.Block)) && !slices.Contains(c.around, Stmt(jump.Loop)) {
			c.report("a jump leaves a statement that it is not in")
		}
		c.around = append(c.around, s)
		for _, child := range Children(s) {
			c.block(child)
		}
		c.around = c.around[:len(c.around)-1]
	}
	for _, v := range introduced {
		delete(c.visible, v)
	}
}
