package lower

import "github.com/bqnc/bqnc/codegen/internal/ir"

func helper(name string, result ir.Rep, effect ir.Effect, params ...ir.Mode) *ir.Op {
	return ir.Helper(ir.PkgFast, name, result, effect, params...)
}

func threaded(name string, effect ir.Effect, params ...ir.Mode) *ir.Op {
	return ir.Runtime(ir.PkgFast, name, effect, params...)
}

func giving(result ir.Rep, op *ir.Op) *ir.Op {
	op.Result = result
	return op
}

func matching(pattern ir.Pattern, op *ir.Op) *ir.Op {
	op.Pattern = pattern
	return op
}

func building(op *ir.Op) *ir.Op {
	op.Builds = true
	return op
}

func collecting(op *ir.Op) *ir.Op {
	op.Collects = true
	return op
}

// joinable gives a Collector's method the form that joins its results as they come.
func joinable(name string, effect ir.Effect, op *ir.Op) *ir.Op {
	joined := *op
	joined.Name, joined.Effect = name, effect
	op.Joined = &joined
	return op
}

// updating marks op as changing argument i in place.
func updating(i int, op *ir.Op) *ir.Op {
	op.InPlace = i + 1
	return op
}

func method(name string, effect ir.Effect, receiver ir.Rep, params ...ir.Mode) *ir.Op {
	return &ir.Op{Form: ir.OnFirst, Name: name, Thread: true, Effect: effect, Params: append([]ir.Mode{{Rep: receiver}}, params...)}
}

var (
	owned, borrowed       = ir.Owned, ir.Borrowed
	asFloat, asInt, asRaw = ir.AsFloat, ir.AsInt, ir.AsRaw
	asScript, asSelf      = ir.Mode{Rep: ir.Script}, ir.Mode{Rep: ir.Self}
)

// Values and calls.
var (
	opFail         = &ir.Op{Package: ir.PkgFast, Name: "Error", Params: []ir.Mode{asRaw}, Effect: ir.Fails, Raises: true}
	opDefined      = helper("Defined", ir.Value, ir.Fails, borrowed, asRaw)
	opIsNothing    = ir.Query("IsNothing", ir.Bool, borrowed)
	opIsArray      = ir.Query("IsArray", ir.Bool, borrowed)
	opIsOperation  = ir.Query("IsOperation", ir.Bool, borrowed)
	opString       = &ir.Op{Form: ir.OnThread, Name: "String", Params: []ir.Mode{asRaw}}
	opList         = building(&ir.Op{Form: ir.OnThread, Name: "List", Params: []ir.Mode{owned}})
	opEqual        = &ir.Op{Form: ir.OnThread, Name: "Equal", Params: []ir.Mode{borrowed}, Result: ir.Bool, Effect: ir.Fails}
	opDiscard      = &ir.Op{Form: ir.OnThread, Name: "Discard", Params: []ir.Mode{borrowed}, Effect: ir.Fails}
	opTwo          = building(threaded("Two", ir.Pure, owned))
	opNumberPair   = building(threaded("NumberPair", ir.Pure, asFloat))
	opConcatenate  = threaded("Concatenate", ir.Pure, owned)
	opUnpack       = threaded("Unpack", ir.Pure, asRaw, owned)
	opCall1        = ir.Runtime(ir.PkgValue, "Call1", ir.Calls, borrowed, owned)
	opCall2        = ir.Runtime(ir.PkgValue, "Call2", ir.Calls, borrowed, owned)
	opColdCall1    = threaded("Call1", ir.Calls, borrowed, owned)
	opColdCall2    = threaded("Call2", ir.Calls, borrowed, owned)
	opCall         = ir.Runtime(ir.PkgValue, "Call", ir.Calls, borrowed, owned)
	opModify1      = ir.Runtime(ir.PkgValue, "Modify1", ir.Calls, borrowed)
	opModify2      = ir.Runtime(ir.PkgValue, "Modify2", ir.Calls, borrowed)
	opDerive1      = building(ir.Runtime(ir.PkgValue, "Modify1", ir.Pure, borrowed))
	opDerive2      = building(ir.Runtime(ir.PkgValue, "Modify2", ir.Pure, borrowed))
	opAtop         = building(ir.Runtime(ir.PkgValue, "NewAtop", ir.Pure, borrowed))
	opFork         = building(ir.Runtime(ir.PkgValue, "NewFork", ir.Pure, borrowed))
	opField        = ir.Helper(ir.PkgValue, "Field", ir.Value, ir.Fails, borrowed, asRaw)
	opSureField    = ir.Helper(ir.PkgValue, "Field", ir.Value, ir.Pure, borrowed, asRaw)
	opTypeOf       = helper("TypeOf", ir.Int, ir.Pure, borrowed)
	opSelf         = ir.Query("Value", ir.Value, asSelf)
	opLeftOperand  = helper("LeftOperand", ir.Value, ir.Pure, asSelf)
	opModifier     = helper("Modifier", ir.Value, ir.Pure, asSelf)
	opRightOperand = helper("RightOperand", ir.Value, ir.Pure, asSelf)
	opImport       = method("Import", ir.Calls, ir.Script, asRaw, owned, asRaw)
	opProvide      = &ir.Op{Form: ir.OnFirst, Name: "Provide", Params: []ir.Mode{asScript, asRaw}, Effect: ir.Fails}
)

// Destructuring.
var (
	opIsListOf  = helper("IsListOf", ir.Bool, ir.Pure, borrowed, asInt)
	opHasFields = helper("HasFields", ir.Bool, ir.Pure, borrowed, asRaw)
	opHasCells  = helper("HasCells", ir.Bool, ir.Pure, borrowed, asInt)
	opMismatch  = &ir.Op{Package: ir.PkgFast, Name: "Mismatch", Params: []ir.Mode{borrowed, asRaw}, Effect: ir.Fails, Raises: true}
	opPart      = helper("Part", ir.Value, ir.Fails, borrowed, asInt, asRaw)
	opCell      = threaded("Cell", ir.Pure, borrowed, asInt)
	opIsNS      = ir.Query("IsNamespace", ir.Bool, borrowed)
)

// Single elements.
var (
	opAt         = ir.Indexing(helper("At", ir.Value, ir.Pure, borrowed, asInt))
	opLength     = helper("Length", ir.Int, ir.Pure, borrowed)
	opAxisLength = helper("AxisLength", ir.Int, ir.Pure, borrowed, asInt)
	opShape      = threaded("Shape", ir.Pure, borrowed)
	opRank       = ir.Query("Rank", ir.Int, borrowed)
	opPick       = threaded("Pick", ir.Fails, asFloat, borrowed)
	opPickIndex  = giving(ir.Int, threaded("PickIndex", ir.Fails, asFloat, asInt))
	opPick2      = threaded("Pick2", ir.Fails, asFloat, asFloat, borrowed)
	opPickAny    = threaded("PickAny", ir.Fails, borrowed)
	opPickPart   = threaded("PickPart", ir.Fails, borrowed)
	opBound      = threaded("Bound", ir.Fails, owned)
	opSet        = updating(2, threaded("Set", ir.Fails, asFloat, owned))
	opSet2       = updating(3, threaded("Set2", ir.Fails, asFloat, asFloat, owned))
	opSwap       = updating(2, threaded("Swap", ir.Fails, asFloat, asFloat, owned))
	opSetPath    = updating(1, threaded("SetPath", ir.Fails, owned, owned, borrowed))
	opJoinPath   = updating(1, threaded("JoinPath", ir.Fails, owned, owned, borrowed))
	opSetCells   = updating(2, ir.Runtime(ir.PkgPrim, "SetSelect", ir.Fails, owned))
	opFillCells  = updating(2, ir.Runtime(ir.PkgPrim, "FillSelect", ir.Fails, owned))
	opAppend     = updating(0, threaded("Append", ir.Fails, owned))
)

// Loops.
var (
	opNatural       = helper("RangeCount", ir.Int, ir.Fails, asFloat)
	opRange         = matching(ir.Counting, ir.PrimitiveOp('↕', false))
	opAreNumbers    = helper("AreNumbers", ir.Bool, ir.Pure, borrowed)
	opAgree         = helper("Agree", ir.Int, ir.Fails, borrowed)
	opSpread        = helper("Spread", ir.Int, ir.Pure, asInt)
	opTableCount    = helper("TableCount", ir.Int, ir.Fails, asInt)
	opFoldLength    = helper("FoldLength", ir.Int, ir.Fails, borrowed)
	opIdentity      = ir.Runtime(ir.PkgPrim, "FoldIdentity", ir.Fails, borrowed)
	opChoice        = helper("Choice", ir.Int, ir.Fails, asFloat, asInt)
	opChoiceOf      = giving(ir.Int, threaded("ChoiceOf", ir.Fails, borrowed, asInt))
	opIsCount       = giving(ir.Bool, threaded("IsForwards", ir.Pure, borrowed))
	opTimes         = giving(ir.Int, threaded("Times", ir.Fails, borrowed))
	opHistory       = giving(ir.History, ir.Runtime(ir.PkgPrim, "NewHistory", ir.Fails, borrowed))
	opRemember      = method("Remember", ir.Fails, ir.History, asInt, borrowed)
	opRecall        = method("Recall", ir.Fails, ir.History, borrowed, asInt, owned)
	opStartsTree    = helper("StartsTree", ir.Bool, ir.Pure, asInt)
	opAfterSubtree  = helper("AfterSubtree", ir.Int, ir.Pure, asInt)
	opRepeatSubtree = threaded("RepeatSubtree", ir.Calls, borrowed, borrowed, borrowed, asInt, borrowed, owned)
	opCollector     = helper("NewCollector", ir.Collector, ir.Pure, asInt)
	opCollect       = joinable("AddPiece", ir.Pure, collecting(method("Add", ir.Pure, ir.Collector, owned)))
	opCollectNum    = collecting(method("AddNumber", ir.Pure, ir.Collector, asFloat))
	opAsRange       = joinable("JoinRange", ir.Fails, method("AsRange", ir.Pure, ir.Collector))
	opAsEach        = joinable("JoinEach", ir.Fails, method("AsEach", ir.Pure, ir.Collector, borrowed))
	opAsPairs       = joinable("JoinPairs", ir.Fails, method("AsPairs", ir.Pure, ir.Collector, borrowed))
	opAsTable       = method("AsTable", ir.Pure, ir.Collector, borrowed)
	opMapNumbers    = mapping("MapNumbers", ir.Mapping, owned)
	opMapPairs      = mapping("MapPairs", ir.Mapping, owned, owned)
	opMapTable      = mapping("MapTable", ir.Outer, owned, owned)
	opAddInt        = ir.Operator("+", asInt, ir.Int)
	opSubtractInt   = ir.Operator("-", asInt, ir.Int)
)

// Loops over cells, and scans.
var (
	opCellCalls    = ir.Query("Calls", ir.Int, ir.Mode{Rep: ir.CellLoop})
	opLeftCell     = collecting(method("Left", ir.Pure, ir.CellLoop, asInt))
	opRightCell    = collecting(method("Right", ir.Pure, ir.CellLoop, asInt))
	opAddCell      = collecting(method("Add", ir.Fails, ir.CellLoop, owned))
	opFinishCells  = method("Finish", ir.Fails, ir.CellLoop)
	opInsertLength = ir.Helper(ir.PkgPrim, "InsertLength", ir.Int, ir.Fails, borrowed)
	opScanCount    = ir.Helper(ir.PkgPrim, "ScanCount", ir.Int, ir.Fails, borrowed)
	opCellSize     = helper("CellSize", ir.Int, ir.Pure, borrowed)
	opCollectFirst = method("AddFirst", ir.Pure, ir.Collector, borrowed, asInt)
	opAbove        = method("Above", ir.Pure, ir.Collector, borrowed, asInt)
	opAsScan       = method("AsScan", ir.Pure, ir.Collector, borrowed)
)

// mapping runs a kernel, which is passed first, over arrays; its scalars come last.
func mapping(name string, pattern ir.Pattern, arrays ...ir.Mode) *ir.Op {
	return matching(pattern, threaded(name, ir.Fails, append(append([]ir.Mode{asRaw}, arrays...), asFloat)...))
}
