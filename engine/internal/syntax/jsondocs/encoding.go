package jsondocs

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode returns r as UTF-8.
func Decode(r io.Reader) *bufio.Reader {
	in := bufio.NewReader(r)
	head, err := in.Peek(4)
	if err != nil {
		// Peek has used the error up, so it is replayed after the bytes.
		in = bufio.NewReader(io.MultiReader(bytes.NewReader(head), errorReader{err}))
	}
	if wide := wideEncoding(head); wide != nil {
		return bufio.NewReader(transform.NewReader(in, wide.NewDecoder()))
	}
	return in
}

// wideEncoding returns nil for UTF-8. JSON starts with an ASCII character, so
// zero bytes identify a wide encoding even without a byte-order mark.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 2:
		return nil
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasSuffix(head[2:], []byte{0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[0] == 0, head[0] == 0xFE && head[1] == 0xFF:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case head[1] == 0, head[0] == 0xFF && head[1] == 0xFE:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

type errorReader struct{ err error }

func (f errorReader) Read([]byte) (int, error) { return 0, f.err }
