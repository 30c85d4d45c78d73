package jsondocs

import "fmt"

// Fault is an error in a well-formed object, and the line where it stands.
type Fault struct {
	Line int
	Err  error
}

func (f *Fault) Error() string { return fmt.Sprintf("line %d: %v", f.Line, f.Err) }
func (f *Fault) Unwrap() error { return f.Err }

// Blame returns err as a Fault on the line where v starts.
func (v Value) Blame(err error) error { return &Fault{v.Line(), err} }
