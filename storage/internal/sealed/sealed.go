// Package sealed keeps the Store interface to the stores of this module, so that it can gain
// methods without breaking anybody's program.
package sealed

// Interface can be met only by embedding Seal, or a store.
type Interface interface{ sealed() }

// Seal is embedded by each store.
type Seal struct{}

func (Seal) sealed() {}
