package jsondocs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
)

// Value is a part of a Doc. It remembers its place, so that an error about it
// can name the line even in a pretty-printed file.
type Value struct {
	JSON   []byte
	doc    Doc
	offset int
}

// Root returns the whole object.
func (d Doc) Root() Value { return Value{JSON: d.JSON, doc: d} }

// Line returns the line of the file on which v starts.
func (v Value) Line() int { return v.doc.LineAt(v.offset) }

// IsNull reports whether v is null or absent.
func (v Value) IsNull() bool { return len(v.JSON) == 0 || v.JSON[0] == 'n' }

// Text returns v if it is a string.
func (v Value) Text() (text string, ok bool) {
	if !bytes.HasPrefix(v.JSON, []byte{'"'}) {
		return "", false
	}
	err := json.Unmarshal(v.JSON, &text)
	return text, err == nil
}

// Items returns the elements of v if it is an array.
func (v Value) Items() (items []Value, ok bool) {
	for _, item := range v.children('[') {
		items = append(items, item)
	}
	return items, bytes.HasPrefix(v.JSON, []byte{'['})
}

// Fields yields the keys and values of v, in order, if it is an object.
func (v Value) Fields() iter.Seq2[string, Value] { return v.children('{') }

func (v Value) children(open json.Delim) iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		dec := json.NewDecoder(bytes.NewReader(v.JSON))
		if first, _ := dec.Token(); first != open {
			return
		}
		for dec.More() {
			var key string
			if open == '{' {
				token, _ := dec.Token() // a Doc is well-formed
				key, _ = token.(string)
			}
			var raw json.RawMessage
			if dec.Decode(&raw) != nil {
				return
			}
			if !yield(key, Value{JSON: raw, doc: v.doc, offset: v.offset + int(dec.InputOffset()) - len(raw)}) {
				return
			}
		}
	}
}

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
