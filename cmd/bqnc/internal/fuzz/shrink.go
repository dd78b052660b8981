package main

import (
	"cmp"
	"slices"
)

// candidatesPerRound is how many smaller programs go into one build.
const candidatesPerRound = 60

// shrink finds a small program that still fails. firstFailing gives the index of the
// first of several programs that does, or -1.
func shrink(tree *node, firstFailing func([]string) (int, error)) (*node, error) {
	tried := map[string]bool{}
	for {
		var trees []*node
		var texts []string
		for _, c := range candidates(tree) {
			if !tried[c.text] && len(texts) < candidatesPerRound {
				if tried[c.text] = true; wellFormed(c.text) == nil {
					trees, texts = append(trees, c.tree), append(texts, c.text)
				}
			}
		}
		if texts == nil {
			return tree, nil
		}
		i, err := firstFailing(texts)
		if err != nil {
			return tree, err
		}
		if i >= 0 {
			tree = trees[i]
		}
	}
}

type candidate struct {
	tree *node
	text string
}

// candidates lists the shorter programs that are one change away, shortest first.
func candidates(tree *node) []candidate {
	var all []candidate
	size := len(tree.String())
	for _, variant := range append(variants(tree), parts(tree, func(*node) bool { return true })...) {
		if text := variant.String(); len(text) < size {
			all = append(all, candidate{variant, text})
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(len(a.text), len(b.text)) })
	return all
}

// parts lists the nodes under n that fit.
func parts(n *node, fits func(*node) bool) (found []*node) {
	for _, child := range n.children {
		if fits(child) {
			found = append(found, child)
		}
		found = append(found, parts(child, fits)...)
	}
	return found
}

func variants(n *node) (found []*node) {
	if n.simplest != "" {
		found = append(found, val(n.simplest))
	}
	switch n.role {
	case valueRole, statementRole:
		found = append(found, parts(n, func(part *node) bool { return part.role == n.role })...)
	case functionRole:
		found = append(parts(n, func(part *node) bool { return part.role == n.role }), fun("⊢"), fun("+"))
	}
	if n.role == statementRole || n.role == valueRole {
		found = append(found, val("0"))
	}
	with := func(children []*node) {
		changed := *n
		changed.children = children
		found = append(found, &changed)
	}
	for i, child := range n.children {
		if n.separator != "" {
			with(slices.Delete(slices.Clone(n.children), i, i+1))
		}
		for _, variant := range variants(child) {
			with(slices.Replace(slices.Clone(n.children), i, i+1, variant))
		}
	}
	return found
}
