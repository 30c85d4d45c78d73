package python

import (
	"reflect"
	"unsafe"

	"go.starlark.net/starlark"
)

// What values take on a 64-bit machine, in bytes.
const (
	slotSize   = 16 // in a list or a tuple
	intSize    = 40 // Starlark boxes every int when address space is short
	objectSize = 64
	methodSize = 256
	tableSize  = 512 // an empty dict or set, which has room for 8 entries
	entrySize  = 128
	codeSize   = 32 // for each byte of a compiled formula
)

const sharedInts = 1024

// smallInts never changes.
var smallInts = func() (all [sharedInts]value) {
	for n := range all {
		all[n] = starlark.MakeInt(n)
	}
	return all
}()

// shared gives the one copy of a small int, which is why those count for nothing.
func shared(v value) value {
	if whole, ok := v.(starlark.Int); ok {
		if n, fits := whole.Int64(); fits && n >= 0 && n < sharedInts {
			return smallInts[n]
		}
	}
	return v
}

// valueCount adds up values, each shared one once.
type valueCount struct {
	bytes, visits int
	seen          map[identity]struct{}
	unvisited     []value
}

// identity is where a value lies. A part of a text or tuple may start where the whole does.
// It is packed into one word, an address of 48 bits and the low bits of a length, to keep the walk small.
type identity uint64

// countValues walks all that the draw can still reach. It stops once over the bound.
func (e *Env) countValues() *valueCount {
	c := &valueCount{seen: map[identity]struct{}{}}
	for _, v := range e.names {
		c.add(v)
	}
	for _, file := range e.files {
		for _, v := range file.values {
			c.add(v)
		}
	}
	c.add(tuple{e.tested, e.compared, tuple(e.memory.kept), tuple(e.memory.pending)})
	for depth := range e.thread.CallStackDepth() {
		frame := e.thread.DebugFrame(depth)
		c.add(frame.Callable())
		c.add(frameValues(frame))
	}
	for len(c.unvisited) > 0 && c.bytes <= maxMemory {
		last := len(c.unvisited) - 1
		v := c.unvisited[last]
		c.unvisited = c.unvisited[:last]
		c.addParts(v)
	}
	return c
}

// frameValues returns a call's locals and its operand stack, where a comprehension builds its list.
// Starlark shows only the locals, but allocates the stack right after them. TestSlowMemoryBound fails
// if a new version stops doing so.
func frameValues(frame starlark.DebugFrame) tuple {
	fn, ok := frame.Callable().(*starlark.Function)
	if !ok {
		return nil
	}
	locals := reflect.ValueOf(frame).Elem().FieldByName("locals")
	if locals.IsNil() {
		return nil
	}
	stack := reflect.ValueOf(fn).Elem().FieldByName("funcode").Elem().FieldByName("MaxStack").Int()
	return unsafe.Slice((*value)(locals.UnsafePointer()), locals.Len()+int(stack)) //nolint:gosec // See above.
}

func (c *valueCount) isNew(address unsafe.Pointer, length int) bool {
	const lookupVisits = 4
	c.visits += lookupVisits
	before := len(c.seen)
	c.seen[identity(uintptr(address))^identity(length)<<48] = struct{}{}
	return len(c.seen) > before
}

// add counts a value itself, and leaves its parts for later, since values may nest without limit.
func (c *valueCount) add(v value) {
	switch v := v.(type) {
	case nil, starlark.Bool, starlark.NoneType:
	case starlark.Float:
		c.bytes += slotSize
	case starlark.Int:
		if n, fits := v.Int64(); !fits {
			size := objectSize + v.BigInt().BitLen()/8
			c.bytes += size
			c.visits += size / 6 // BigInt copies it
		} else if n < 0 || n >= sharedInts {
			c.bytes += intSize
		}
	case starlark.String:
		c.bytes += slotSize
		if len(v) < objectSize || c.isNew(unsafe.Pointer(unsafe.StringData(string(v))), len(v)) { //nolint:gosec // Only compared.
			c.bytes += len(v)
		}
	case *listLoop:
		c.add(v.list)
	case place:
		c.add(v.args)
	case loopItems:
		c.add(v.tuple)
	case tuple:
		if len(v) > 0 && c.isNew(reflect.ValueOf(&v[0]).UnsafePointer(), len(v)) {
			c.bytes += objectSize
			c.unvisited = append(c.unvisited, v)
		}
	default:
		if r := reflect.ValueOf(v); r.Kind() != reflect.Pointer {
			c.bytes += objectSize
		} else if c.isNew(r.UnsafePointer(), 0) {
			c.bytes += objectSize
			c.unvisited = append(c.unvisited, v)
		}
	}
}

func (c *valueCount) addParts(v value) {
	switch v := v.(type) {
	case tuple:
		c.addItems(len(v), v.Index)
	case *starlark.List:
		c.addItems(v.Len(), v.Index)
	case *starlark.Dict:
		c.addTable(v.Len())
		for key, item := range v.Entries() {
			c.add(key)
			c.add(item)
		}
	case *defaultDict:
		c.add(v.Dict)
		c.add(v.factory)
	case *starlark.Set:
		c.addTable(v.Len())
		for item := range v.Elements() {
			c.add(item)
		}
	case *starlark.Builtin:
		c.bytes += methodSize
		c.add(v.Receiver())
	case *starlark.Function:
		for i := range v.NumParams() {
			c.add(v.ParamDefault(i))
		}
		for i := range v.NumFreeVars() {
			_, free := v.FreeVar(i)
			c.add(free)
		}
		for _, global := range v.Globals() {
			c.add(global)
		}
	case *module:
		for _, member := range v.Members {
			c.add(member)
		}
	default:
		// A local that a lambda shares lies in a cell, whose one field Starlark does not export.
		if v.Type() == "cell" {
			c.add(*(*value)(reflect.ValueOf(v).UnsafePointer()))
		}
	}
}

func (c *valueCount) addTable(entries int) {
	c.bytes += tableSize + entries*entrySize
	c.visits += entries
}

// addItems counts a run of one int once, as in [0]*n.
func (c *valueCount) addItems(length int, item func(int) value) {
	c.bytes += length * slotSize
	c.visits += length
	previous, inRun := int64(0), false
	for i := 0; i < length && c.bytes <= maxMemory; i++ {
		v := item(i)
		n, small := int64(0), false
		if whole, ok := v.(starlark.Int); ok {
			n, small = whole.Int64()
		}
		if !small || !inRun || n != previous {
			c.add(v)
		}
		previous, inRun = n, small
	}
}
