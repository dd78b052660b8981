package sys

import (
	"strings"

	"github.com/bqnc/bqnc/rt/value"
)

// allKeys are the folded names of the system values, those of rt/eval included.
const allKeys = "args bit bqn cmp currenterror decompose delay exit fbytes fchars ffi file flines fmt fromutf8 getline " +
	"glyph hash hashmap import internal listsys makerand math maxtime monotime name ns out parsefloat path " +
	"platform primitives rand rebqn repr sh show source state term timed toutf8 type unixtime wdpath while"

// ListSys is •listSys.
func ListSys(t *value.Thread, _ *Script) value.Value { return stringList(t, strings.Fields(allKeys)) }

// Provider is the function behind a system value.
type Provider func(*value.Thread, *Script) value.Value

// Lookup is the system value with a folded name, if this package provides it.
// Using it links them all.
func Lookup(t *value.Thread, s *Script, key string) (value.Value, bool) {
	if provide := ProviderOf(key); provide != nil {
		return provide(t, s), true
	}
	return value.Value{}, false
}

// ProviderOf is the function that Lookup calls for a key, or nil.
func ProviderOf(key string) Provider {
	switch key {
	case "args":
		return Args
	case "bit":
		return Bit
	case "cmp":
		return Cmp
	case "currenterror":
		return CurrentError
	case "decompose":
		return Decompose
	case "delay":
		return Delay
	case "exit":
		return Exit
	case "fbytes":
		return FBytes
	case "fchars":
		return FChars
	case "ffi":
		return FFI
	case "file":
		return File
	case "flines":
		return FLines
	case "fmt":
		return Fmt
	case "fromutf8":
		return FromUTF8
	case "getline":
		return GetLine
	case "glyph":
		return Glyph
	case "hash":
		return Hash
	case "hashmap":
		return HashMap
	case "internal":
		return Internal
	case "listsys":
		return ListSys
	case "makerand":
		return MakeRand
	case "math":
		return Math
	case "maxtime":
		return MaxTime
	case "monotime":
		return MonoTime
	case "name":
		return Name
	case "ns":
		return NS
	case "out":
		return Out
	case "parsefloat":
		return ParseFloat
	case "path":
		return Path
	case "platform":
		return Platform
	case "rand":
		return Rand
	case "repr":
		return Repr
	case "sh":
		return SH
	case "show":
		return Show
	case "source":
		return Source
	case "state":
		return State
	case "term":
		return Term
	case "timed":
		return Timed
	case "toutf8":
		return ToUTF8
	case "type":
		return Type
	case "unixtime":
		return UnixTime
	case "wdpath":
		return WDPath
	case "while":
		return While
	}
	return nil
}
