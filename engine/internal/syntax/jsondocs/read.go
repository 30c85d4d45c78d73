package jsondocs

import (
	"fmt"
	"iter"
)

// Read yields what read makes of each of the docs, and passes their errors on.
func Read[T any](docs iter.Seq2[Doc, error], read func(Doc) (T, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for doc, err := range docs {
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
