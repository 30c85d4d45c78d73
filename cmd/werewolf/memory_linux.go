package main

import (
	"math"
	"runtime/debug"
	"syscall"
)

// fitAddressSpace has garbage collected before "ulimit -v" is reached, which Go does not see by itself.
func fitAddressSpace() {
	const reservedByGo, leastHeap = 832 << 20, 80 << 20
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil || limit.Cur > math.MaxInt64 {
		return
	}
	// Half of any room beyond that is left for threads and for gaps in the heap.
	heap := leastHeap + max(int64(limit.Cur)-reservedByGo, 0)/2
	debug.SetMemoryLimit(min(heap, debug.SetMemoryLimit(-1)))
}
