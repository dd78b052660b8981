package emit

import (
	"go/token"
	"go/types"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/system"
)

// reserved is the names that generated code uses without declaring them for BQN.
var reserved = strings.Fields(`t g env up main init program literals unsafe math value fast prim arith structure
	selection search rt`)

// packageNames keeps package-level names apart from each other and from all local ones.
type packageNames struct {
	prefix          string
	globals, locals map[string]bool
	next            map[string]int
}

func newPackageNames(prefix string) *packageNames {
	n := &packageNames{prefix: prefix, globals: map[string]bool{}, locals: map[string]bool{}, next: map[string]int{}}
	for _, name := range reserved {
		n.globals[name] = true
	}
	for _, name := range system.Names() {
		info, _ := system.Lookup(frontend.Fold(strings.TrimPrefix(name, "•")))
		n.globals[path.Base(info.Package)] = true
	}
	n.globals[prefix+"Program"] = true
	return n
}

func (n *packageNames) global(hint string) string {
	name := identifier(hint)
	if n.prefix != "" {
		name = n.prefix + strings.ToUpper(name[:1]) + name[1:]
	}
	name = numbered(name, n.next, func(name string) bool { return n.globals[name] || n.locals[name] })
	n.globals[name] = true
	return name
}

// localNames is the names in one function or struct.
type localNames struct {
	*packageNames
	own      map[string]bool
	ownCount map[string]int
}

func (n *packageNames) newLocals() *localNames {
	return &localNames{n, map[string]bool{}, map[string]int{}}
}

func (n *localNames) local(hint string) string {
	name := numbered(identifier(hint), n.ownCount, func(name string) bool { return n.globals[name] || n.own[name] })
	n.own[name], n.locals[name] = true, true
	return name
}

// numbered is base, or base with the next number, whichever is free.
func numbered(base string, next map[string]int, taken func(string) bool) string {
	for {
		next[base]++
		name := base
		if next[base] > 1 || base == temporary {
			name += strconv.Itoa(next[base])
		}
		if !taken(name) && !token.IsKeyword(name) && types.Universe.Lookup(name) == nil {
			return name
		}
	}
}

const temporary = "v"

var spelledOut = strings.NewReplacer(
	"𝕩", "x", "𝕏", "x", "𝕨", "w", "𝕎", "w", "𝕗", "f", "𝔽", "f", "𝕘", "g", "𝔾", "g", "𝕤", "self", "𝕊", "self", "𝕣", "r",
	"π", "Pi", "∞", "Infinity", "¯", "Minus")

// identifier makes a lower-camel-case ASCII name from any text.
func identifier(hint string) string {
	var name []rune
	startsWord := false
	for _, c := range spelledOut.Replace(hint) {
		switch {
		case c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c):
			startsWord = true
			continue
		case len(name) == 0 && unicode.IsDigit(c):
			name = append(name, 'n')
		case len(name) == 0:
			c = unicode.ToLower(c)
		case startsWord:
			c = unicode.ToUpper(c)
		}
		name, startsWord = append(name, c), false
	}
	if len(name) == 0 {
		return temporary
	}
	return string(name)
}
