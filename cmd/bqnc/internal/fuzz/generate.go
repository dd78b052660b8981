package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// element is what an array holds.
type element uint8

const (
	number element = iota
	character
	pair // a list of two numbers
)

// sort is the type of a value. Shapes are exact, which keeps arguments in agreement,
// indices in range and the work of a program bounded.
type sort struct {
	element          element
	rank, rows, cols int
}

var (
	aNumber    = sort{}
	aCharacter = sort{element: character}
	aPair      = listOf(number, 2)
	absent     = sort{rank: -1} // of a left argument
	// growing is a list of numbers of any length. No loop runs over one.
	growing = sort{rank: 1, rows: -1}
)

func listOf(e element, n int) sort { return sort{element: e, rank: 1, rows: n} }

func (s sort) holding(e element) sort {
	s.element = e
	return s
}

func (s sort) count() int { return [...]int{1, s.rows, s.rows * s.cols}[s.rank] }

// item is the sort of an element of s.
func (s sort) item() sort {
	if s.element == pair {
		return aPair
	}
	return sort{element: s.element}
}

// asElement is the inverse of item.
func (s sort) asElement() (element, bool) {
	if s == aPair {
		return pair, true
	}
	return s.element, s.rank == 0
}

type signature struct{ w, x, result sort }

type variable struct {
	name     string
	sort     sort
	special  bool // 𝕨 or 𝕩, which inner blocks do not see
	readOnly bool
}

type function struct {
	name string
	signature
	cost  int
	field bool
}

// scope is what the code being generated can name.
type scope struct {
	variables []variable
	functions []function
	modifiers []string // each takes a function whose result has the sort of its 𝕩, and calls it at most three times
	loops     []string // home-made forms of •_while_
}

// maxCost bounds how many times any one piece of a program runs.
const maxCost = 1500

// maxElements bounds the size of a matrix.
const maxElements = 300_000

type generator struct {
	*rand.Rand
	scope
	// portable keeps clear of what CBQN does differently: NaN, the sign of zero,
	// missing fills, and variables whose update failed.
	portable  bool
	catching  bool // the code being generated may run under Catch
	opaque    bool // may use Catch, •BQN and computed imports
	slips     int  // the percentage of values that have another sort than was asked for
	lengths   []int
	width     int // of a matrix with many rows
	arrayBias int // multiplies the weight of arithmetic and array primitives
	fuel      int // nodes to make before only leaves are
	depth     int
	cost      int // how many times the code being generated may run
	peak      int // the highest cost since the current function began
	names     int
}

// program is one line of BQN.
type program struct {
	seed     uint64
	tree     *node
	portable bool
}

// generate makes the same program from the same seed and size.
func generate(seed uint64, size int) program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), cost: 1}
	g.portable, g.fuel = g.chance(60), 1+g.IntN(2*max(size, 1))
	// One Catch or •BQN can hold back the optimisation of a whole batch, so some runs of seeds have none.
	g.opaque = seed/1500%2 == 0
	if !g.portable {
		g.slips = oneOf(g, 1, 8, 20)
	}
	g.lengths = []int{2, oneOf(g, 1, 3, 3, 4, 5), oneOf(g, 0, 2, 3, 3, 7, 9, 17, 33, 64, 70, 520)}
	g.width, g.arrayBias = oneOf(g, 1, 3, 5, 7, 8, 9, 13, 31, 33, 63, 65), oneOf(g, 1, 1, 1, 4)
	if g.chance(12) {
		// Long enough to be fused in blocks, and to be shared among cores.
		g.lengths[2], g.arrayBias = oneOf(g, 4100, 4100, 17000, 17000, 33000, 70001, 140000), 6
		g.lengths = append(g.lengths, g.lengths[2], g.lengths[2])
	}
	var statements []*node
	for range 1 + g.IntN(2+size/10) {
		statements = append(statements, g.definition(g.literal))
	}
	for range 1 + g.IntN(1+size/5) {
		g.fuel = max(g.fuel, 2)
		statements = append(statements, g.statement())
	}
	g.fuel = max(g.fuel, 1+size/4)
	results := []*node{g.value(g.anySort())}
	for _, v := range g.variables {
		if g.chance(70) { // the others die early
			results = append(results, val(v.name))
		}
	}
	body := sequence(partRole, "$", " ⋄ ", append(statements, sequence(valueRole, "⟨$⟩", ",", results)))
	// A compiler treats code that runs once differently from functions and loops.
	frame := oneOf(g, "$", "{𝕊: $}@", "{𝕊: $}¨↕2", "P←{𝕊: $} ⋄ ⟨P@,P@⟩")
	return program{seed, build(partRole, frame, body), g.portable}
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func oneOf[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) glyph(glyphs string) string { return string(oneOf(g, []rune(glyphs)...)) }

func (g *generator) word(words string) string { return oneOf(g, strings.Fields(words)...) }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

// option is a way to make a node. It may give nil, if it does not apply after all.
type option struct {
	weight int
	make   func() *node
}

func when(condition bool, weight int) int {
	if condition {
		return weight
	}
	return 0
}

func favoured(factor int, options []option) []option {
	for i := range options {
		options[i].weight *= factor
	}
	return options
}

// choose needs an option that cannot give nil.
func (g *generator) choose(options ...option) *node {
	total := 0
	for _, o := range options {
		total += o.weight
	}
	for {
		ticket := g.IntN(total)
		for _, o := range options {
			if ticket -= o.weight; ticket < 0 {
				if n := o.make(); n != nil {
					return n
				}
				break
			}
		}
	}
}

// descend reports whether there is room for a node with children; then call ascend after it.
func (g *generator) descend() bool {
	if g.fuel <= 0 || g.IntN(8) < g.depth-1 {
		return false
	}
	g.fuel, g.depth = g.fuel-1, g.depth+1
	return true
}

func (g *generator) ascend() { g.depth-- }

// repeated makes code that runs up to n times, or nil if that is too much work.
func (g *generator) repeated(n int, make func() *node) *node {
	outer := g.cost
	if outer*n > maxCost {
		return nil
	}
	g.cost = outer * max(n, 1)
	g.peak = max(g.peak, g.cost)
	defer func() { g.cost = outer }()
	return make()
}

// elementwise is withOperand for a function of elements. It takes a long array too, and
// then keeps the function to short values.
func (g *generator) elementwise(n int, sig signature, use func(*node) *node) *node {
	if n <= maxCost || g.cost > 1 {
		return g.withOperand(n, sig, use)
	}
	outer, lengths := g.scope, g.lengths
	g.functions, g.lengths = nil, []int{2, 2, 2}
	g.variables = slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return v.sort.rank > 0 })
	f := g.repeated(maxCost, func() *node { return g.function(sig) })
	g.scope, g.lengths = outer, lengths
	return use(f)
}

// inBlock makes code in a new scope that starts with the given variables.
func (g *generator) inBlock(make func() *node, variables ...variable) *node {
	outer := g.scope
	g.variables = append(slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return v.special }), variables...)
	g.functions, g.modifiers, g.loops = slices.Clip(g.functions), slices.Clip(g.modifiers), slices.Clip(g.loops)
	defer func() { g.scope = outer }()
	return make()
}

// find picks among the variables that fit, and favours the latest.
func (g *generator) find(fits func(variable) bool) (found variable, ok bool) {
	for _, v := range g.variables {
		if fits(v) && (!ok || g.chance(55)) {
			found, ok = v, true
		}
	}
	return found, ok
}

// length is short in code that runs often.
func (g *generator) length() int {
	if n := oneOf(g, g.lengths...); n*g.cost <= 10*maxElements {
		return n
	}
	return g.lengths[1]
}

func (g *generator) anyElement() element {
	if g.IntN(g.arrayBias) > 0 {
		return number
	}
	return oneOf(g, number, number, number, number, number, character, pair)
}

func (g *generator) anyMatrix(e element) sort {
	s := sort{element: e, rank: 2, rows: g.lengths[g.IntN(2)], cols: g.length()}
	if g.chance(35) {
		s.rows, s.cols = s.cols, g.width
	}
	if s.count() > maxElements {
		s.rows, s.cols = max(s.rows, s.cols), 2
	}
	return s
}

// anySort favours the sorts that variables have, so that they get used.
func (g *generator) anySort() sort {
	if v, ok := g.find(func(v variable) bool { return v.sort != growing }); ok && g.chance(40) {
		return v.sort
	}
	list := listOf(g.anyElement(), g.length())
	if g.IntN(g.arrayBias) > 1 {
		return oneOf(g, list, list, g.anyMatrix(number))
	}
	return oneOf(g, aNumber, aNumber, aNumber, aNumber, aPair, list, list, list, list, oneOf(g, aCharacter, g.anyMatrix(number)), g.anyMatrix(g.anyElement()))
}
