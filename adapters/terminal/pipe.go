package terminal

import (
	"bufio"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxLine = 4096

var errLineTooLong = errors.New("line too long")

// pipe reads lines of UTF-8, or of UTF-16 after a byte-order mark, as PowerShell writes them.
type pipe struct {
	reader  *bufio.Reader
	started bool
}

func newPipe(source io.Reader) *pipe {
	return &pipe{reader: bufio.NewReaderSize(source, maxLine)}
}

// readLine skips an overlong line whole, without holding it, and returns errLineTooLong.
func (p *pipe) readLine() (string, error) {
	if !p.started {
		p.started = true
		first, err := p.reader.Peek(1)
		if err != nil {
			return "", err
		}
		// The decoder waits for three bytes, so it is used only where a mark may follow.
		if first[0] >= 0xEF {
			p.reader = bufio.NewReaderSize(transform.NewReader(p.reader, unicode.BOMOverride(transform.Nop)), maxLine)
		}
	}

	line, more, err := p.reader.ReadLine()
	if !more {
		return string(line), err
	}
	for more {
		if _, more, err = p.reader.ReadLine(); err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
	}
	return "", errLineTooLong
}
