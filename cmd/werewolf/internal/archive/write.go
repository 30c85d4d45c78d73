// Package archive is the export format: JSON Lines with a header, one record a line, and a closing count.
package archive

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"

	"werewolf/storage"
)

const (
	formatName = "werewolf-export"
	version    = 3
)

// header holds no date, so that the same game always gives the same bytes.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// entry is any line after the header.
type entry struct {
	storage.Record
	End *end `json:"end,omitempty"`
}

type end struct {
	Records int `json:"records"`
}

// Write writes an export and counts its records. After an error it lacks its closing line.
func Write(w io.Writer, records iter.Seq2[storage.Record, error]) (count int, err error) {
	buffered := bufio.NewWriter(w)
	lines := json.NewEncoder(buffered)
	if err := lines.Encode(header{Format: formatName, Version: version}); err != nil {
		return 0, err
	}
	for record, err := range records {
		if err != nil {
			return count, err
		}
		if err := lines.Encode(record); err != nil {
			return count, err
		}
		count++
	}
	if err := lines.Encode(entry{End: &end{Records: count}}); err != nil {
		return count, err
	}
	return count, buffered.Flush()
}
