package jsondocs

import (
	"fmt"
	"io"
	"iter"
)

// Read yields what read makes of each object of r. It goes on after an error
// from read, and ends after one from Split.
func Read[T any](r io.Reader, read func(Doc) (T, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for doc, err := range Split(r) {
			var item T
			if err == nil {
				item, err = read(doc)
			}
			if !yield(item, err) {
				return
			}
		}
	}
}

// Unmarshal is the body of an UnmarshalJSON method. It leaves target as it was
// if data is null or read fails.
func Unmarshal[T any](data []byte, target *T, read func(Value) (T, error)) error {
	root := Doc{Line: 1, JSON: data}.Root()
	if root.IsNull() {
		return nil
	}
	item, err := read(root)
	if err == nil {
		*target = item
	}
	return err
}

// LineError is an error in a well-formed object, and the line where it stands.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// WithLine returns err as a LineError on the line where v starts.
func (v Value) WithLine(err error) error { return &LineError{v.Line(), err} }
