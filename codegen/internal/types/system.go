package types

// System is the result of calling a system function, by its folded name.
func System(key string, w, x *Type) *Type {
	text, monadic := ListOf(Char), w.Kinds == Absent
	switch key {
	case "parsefloat", "unixtime", "monotime":
		return Number
	case "type", "cmp":
		return Integer
	case "repr", "fmt":
		return text
	case "hashmap", "makerand":
		return Namespace
	case "rand.deal", "rand.subset":
		return ListOf(Integer)
	case "rand.range":
		if monadic {
			return Number
		}
		return ArrayOf(UnknownRank, Number)
	case "flines", "file.lines":
		if monadic {
			return ListOf(text)
		}
	case "fchars", "fbytes", "file.chars", "file.bytes":
		if monadic {
			return text
		}
	case "show":
		return x.Whole()
	}
	return Any
}
