// Package system is the catalogue of system values: how each is written, and which
// function of the runtime provides it. It serves bqnc only, and may change in any release.
package system

// Info describes a system value.
type Info struct {
	Display string // as it is usually written: "•_while_"
	Package string // the path under rt/ of the package that provides it
	Func    string // a func(*value.Thread, *sys.Script) value.Value in that package
	Warning string // what a program that names it is told, if anything
}

type entry struct{ key, display, pkg, function string }

var catalogue = [...]entry{
	{"args", "•args", "sys", "Args"},
	{"bit", "•bit", "sys", "Bit"},
	{"bqn", "•BQN", "eval", "BQN"},
	{"cmp", "•Cmp", "sys", "Cmp"},
	{"currenterror", "•CurrentError", "sys", "CurrentError"},
	{"decompose", "•Decompose", "sys", "Decompose"},
	{"delay", "•Delay", "sys", "Delay"},
	{"exit", "•Exit", "sys", "Exit"},
	{"fbytes", "•FBytes", "sys", "FBytes"},
	{"fchars", "•FChars", "sys", "FChars"},
	{"ffi", "•FFI", "sys", "FFI"},
	{"file", "•file", "sys", "File"},
	{"flines", "•FLines", "sys", "FLines"},
	{"fmt", "•Fmt", "sys", "Fmt"},
	{"fromutf8", "•FromUTF8", "sys", "FromUTF8"},
	{"getline", "•GetLine", "sys", "GetLine"},
	{"glyph", "•Glyph", "sys", "Glyph"},
	{"hash", "•Hash", "sys", "Hash"},
	{"hashmap", "•HashMap", "sys", "HashMap"},
	{"import", "•Import", "eval", "Import"},
	{"internal", "•internal", "sys", "Internal"},
	{"listsys", "•listSys", "sys", "ListSys"},
	{"makerand", "•MakeRand", "sys", "MakeRand"},
	{"math", "•math", "sys", "Math"},
	{"maxtime", "•_maxTime_", "sys", "MaxTime"},
	{"monotime", "•MonoTime", "sys", "MonoTime"},
	{"name", "•name", "sys", "Name"},
	{"ns", "•ns", "sys", "NS"},
	{"out", "•Out", "sys", "Out"},
	{"parsefloat", "•ParseFloat", "sys", "ParseFloat"},
	{"path", "•path", "sys", "Path"},
	{"platform", "•platform", "sys", "Platform"},
	{"primitives", "•primitives", "eval", "Primitives"},
	{"rand", "•rand", "sys", "Rand"},
	{"rebqn", "•ReBQN", "eval", "ReBQN"},
	{"repr", "•Repr", "sys", "Repr"},
	{"sh", "•SH", "sys", "SH"},
	{"show", "•Show", "sys", "Show"},
	{"source", "•Source", "sys", "Source"},
	{"state", "•state", "sys", "State"},
	{"term", "•term", "sys", "Term"},
	{"timed", "•_timed", "sys", "Timed"},
	{"toutf8", "•ToUTF8", "sys", "ToUTF8"},
	{"type", "•Type", "sys", "Type"},
	{"unixtime", "•UnixTime", "sys", "UnixTime"},
	{"wdpath", "•wdpath", "sys", "WDPath"},
	{"while", "•_while_", "sys", "While"},
}

// Lookup finds a system value by its folded name: lower case, without underscores or the •.
func Lookup(key string) (Info, bool) {
	for i := range catalogue {
		if e := &catalogue[i]; e.key == key {
			info := Info{Display: e.display, Package: e.pkg, Func: e.function}
			if key == "ffi" {
				info.Warning = "•FFI is not supported: calling it raises an error"
			}
			return info, true
		}
	}
	return Info{}, false
}

// Names lists every system value as it is displayed, with its •.
func Names() []string {
	names := make([]string, len(catalogue))
	for i := range catalogue {
		names[i] = catalogue[i].display
	}
	return names
}
