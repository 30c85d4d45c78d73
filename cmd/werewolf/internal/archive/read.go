package archive

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"
	"unicode/utf8"

	"werewolf/cmd/werewolf/internal/savedtext"
	"werewolf/storage"
)

// maxLine is far above any real record, and stops a wrong file from filling memory.
const maxLine = 16 << 20

const exportAgain = "export the game again"

// LineError is a mistake in an export.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Read yields an export's records, and then a *LineError unless all of it is valid.
func Read(r io.Reader) iter.Seq2[storage.Record, error] {
	return func(yield func(storage.Record, error) bool) {
		in := &lines{scanner: bufio.NewScanner(savedtext.NewReader(r))}
		in.scanner.Buffer(nil, maxLine)
		in.scanner.Split(in.split)
		bodies := startBodyChecker()
		defer bodies.wait()
		err := readAll(in, bodies, yield)
		if err == nil {
			return
		}
		if _, named := errors.AsType[*LineError](err); !named {
			err = &LineError{Line: max(in.number, 1), Err: err}
		}
		bodies.wait()
		yield(storage.Record{}, cmp.Or(bodies.fault(), err))
	}
}

func readAll(in *lines, bodies *bodyChecker, yield func(storage.Record, error) bool) error {
	if err := readHeader(in); err != nil {
		return err
	}
	checker := newChecker()
	for count := 0; ; count++ {
		line, err := in.next()
		if errors.Is(err, io.EOF) {
			return errors.New("the file is cut short, since its closing count is missing: copy it again, or " + exportAgain)
		} else if err != nil {
			return err
		}
		e, err := decode(line)
		if err != nil {
			return err
		}
		if e.End != nil && e.Record == (storage.Record{}) {
			bodies.wait()
			return cmp.Or(readEnd(in, e.End.Records, count), bodies.fault(), checker.checkReferences())
		}
		if err := cmp.Or(checkNulls(line), checker.check(e, in.number), checkMinute(line, e)); err != nil {
			return withCure(err)
		}
		if e.Puzzle != nil {
			bodies.queue <- puzzleLine{*e.Puzzle, in.number}
		}
		if err := bodies.fault(); err != nil {
			return err
		}
		if !yield(e.Record, nil) {
			return nil
		}
	}
}

func withCure(err error) error { return fmt.Errorf("%w: correct the line, or %s", err, exportAgain) }

func readHeader(in *lines) error {
	line, err := in.next()
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty: " + exportAgain)
	}
	if err != nil && !errors.Is(err, errEncoding) {
		return err
	}
	var h header
	err = json.Unmarshal(line, &h)
	if h.Format != formatName {
		return errors.New(`this is not a werewolf export: name a file that "werewolf export" wrote, or give a backup to "werewolf restore"`)
	}
	if err != nil || h.Version < 1 {
		return errors.New("the version must be a whole number, such as 1: correct the line, or " + exportAgain)
	}
	if h.Version > version {
		return fmt.Errorf("the export has format %d, and this release reads up to %d: upgrade werewolf", h.Version, version)
	}
	return nil
}

func readEnd(in *lines, stated, counted int) error {
	if stated != counted {
		return fmt.Errorf("the closing count is %d, but the file holds %d records: %s, or correct the count if you edited it", stated, counted, exportAgain)
	}
	if _, err := in.next(); !errors.Is(err, io.EOF) {
		return errors.New("there is more after the closing count: keep one export in a file")
	}
	return nil
}

// decode refuses an unknown field, which would otherwise be lost without a word.
func decode(line []byte) (e entry, err error) {
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&e)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := strings.NewReplacer("Record.", "", "PlayKey.", "", "PostKey.", "").Replace(mismatch.Field)
		return e, fmt.Errorf("%s cannot be a JSON %.40s: correct the line, or %s", strings.TrimSpace("the record "+field), mismatch.Value, exportAgain)
	}
	if badTime, ok := errors.AsType[*time.ParseError](err); ok {
		return e, fmt.Errorf("%.50q is not a time: write it like 2026-01-31T09:00:00Z", badTime.Value)
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return e, errors.New("the record is cut short: copy the file again, or " + exportAgain)
	case err != nil:
		return e, fmt.Errorf("not a record (%.120s): correct the line, or %s", strings.TrimPrefix(err.Error(), "json: "), exportAgain)
	case decoder.InputOffset() < int64(len(line)):
		return e, errors.New("there is more after the record: give each record a line of its own")
	}
	return e, nil
}

var errEncoding = errors.New("unknown encoding: save the file as UTF-8")

// lines yields the lines that are not blank.
type lines struct {
	scanner *bufio.Scanner
	number  int
	// searched is how much of an unfinished line holds no line end, so that a long one is read once.
	searched int
}

func (l *lines) next() ([]byte, error) {
	for l.scanner.Scan() {
		l.number++
		line := bytes.TrimSpace(l.scanner.Bytes())
		if !utf8.Valid(line) {
			return nil, errEncoding
		}
		if len(line) > 0 {
			return line, nil
		}
	}
	err := l.scanner.Err()
	if err == nil {
		return nil, io.EOF
	}
	l.number++
	if errors.Is(err, bufio.ErrTooLong) {
		return nil, errors.New(`the line is longer than 16 MiB: name a file that "werewolf export" wrote`)
	}
	return nil, err
}

// split ends a line at LF, CRLF or CR.
func (l *lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := len(data)
	if i := bytes.IndexAny(data[l.searched:], "\r\n"); i >= 0 {
		end = l.searched + i
	}
	rest := data[end:]
	if len(data) == 0 || !atEOF && (len(rest) == 0 || string(rest) == "\r") {
		l.searched = end
		return 0, nil, nil
	}
	l.searched = 0
	if bytes.HasPrefix(rest, []byte("\r\n")) {
		return end + 2, data[:end], nil
	}
	return min(end+1, len(data)), data[:end], nil
}
