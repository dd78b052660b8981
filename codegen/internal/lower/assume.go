package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

const (
	// After patientRounds, a type that still grows jumps most of the way up.
	patientRounds = 12
	// After maxRounds, nothing is assumed, which always holds.
	maxRounds = 40
)

// context names a piece of generated code in a way that lasts from round to round,
// and holds the type assumed for it. Two pieces may share one, at a loss of precision.
type context struct {
	assumed *types.Type
	readIn  int // the last round that relied on assumed
}

type contextKey struct {
	parent  *context
	file    *ast.File
	span    ast.Span
	variant string
}

type assumptions struct {
	contexts map[contextKey]*context
	round    int
	held     bool // nothing relied on in this round has been widened since
}

func newAssumptions(optimise bool) *assumptions {
	a := &assumptions{contexts: map[contextKey]*context{}}
	if !optimise {
		a.round = maxRounds
	}
	return a
}

func (a *assumptions) startRound() {
	a.round++
	a.held = true
}

func (a *assumptions) find(key contextKey) *context {
	c := a.contexts[key]
	if c == nil {
		c = &context{assumed: types.Never}
		a.contexts[key] = c
	}
	return c
}

// variant is a context under parent.
func (a *assumptions) variant(parent *context, name string) *context {
	return a.find(contextKey{parent: parent, variant: name})
}

// read is the type assumed for c. When nothing is assumed it is Any, or Optional if
// the value may be absent.
func (a *assumptions) read(c *context) *types.Type {
	c.readIn = a.round
	if a.round > maxRounds {
		return types.Join(types.Any, c.assumed.Only(types.Absent))
	}
	return c.assumed
}

// widen records that c takes a value of type t.
func (a *assumptions) widen(c *context, t *types.Type) {
	if t.Within(c.assumed) {
		return
	}
	relied, wasAbsent := c.readIn == a.round, c.assumed.May(types.Absent)
	c.assumed = types.Join(c.assumed, t)
	switch {
	case !relied:
	case a.round > maxRounds:
		a.held = a.held && wasAbsent == c.assumed.May(types.Absent)
	default:
		a.held = false
		if a.round > patientRounds {
			c.assumed = types.Join(c.assumed, coarse(c.assumed))
		}
	}
}

func coarse(t *types.Type) *types.Type {
	if t.Is(types.Numbers) {
		return types.Number
	}
	return types.Any
}

// here is a context for the construct being lowered.
func (l *lowerer) here(variant string) *context {
	if l.site == nil {
		return l.assumed.variant(l.context, variant)
	}
	return l.assumed.find(contextKey{l.context, l.site.File, l.site.Span, variant})
}
