package jsondocs

import (
	"bytes"
	"encoding/json"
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
