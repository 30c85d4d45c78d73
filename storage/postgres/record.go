package postgres

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
)

// gobMark begins a record that holds invalid UTF-8, which JSON cannot carry. Every other is JSON.
const gobMark = "gob:"

type stored interface {
	storage.Community | storage.Puzzle | storage.Player | storage.Play | storage.Post
}

// record is the value of a record column.
type record[T stored] struct{ value T }

// BytesValue implements pgtype.BytesValuer.
func (r record[T]) BytesValue() ([]byte, error) {
	data, err := json.Marshal(r.value)
	if err != nil || !bytes.Contains(data, []byte(`\ufffd`)) {
		return data, err
	}
	buffer := bytes.NewBufferString(gobMark)
	err = gob.NewEncoder(buffer).Encode(r.value)
	return buffer.Bytes(), err
}

func decode[T stored](data []byte) (value T, err error) {
	if rest, isGob := bytes.CutPrefix(data, []byte(gobMark)); isGob {
		err = gob.NewDecoder(bytes.NewReader(rest)).Decode(&value)
	} else {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		return value, fmt.Errorf("%w: a %T cannot be read (%w); restore a backup", storage.ErrDamaged, value, err)
	}
	return value, nil
}

func readRecord[T stored](row pgx.CollectableRow) (value T, err error) {
	var data []byte
	if err := row.Scan(&data); err != nil {
		return value, err
	}
	return decode[T](data)
}

const puzzleColumns = `record, body, solvers, first_solver`

func readPuzzle(row pgx.CollectableRow) (storage.Puzzle, error) {
	var data, body, first []byte
	var solvers int
	if err := row.Scan(&data, &body, &solvers, &first); err != nil {
		return storage.Puzzle{}, err
	}
	puzzle, err := decode[storage.Puzzle](data)
	puzzle.Body, puzzle.Solvers, puzzle.FirstSolver = body, solvers, string(first)
	return puzzle, err
}

const channelColumns = `community, channel, series, number`

func readChannel(row pgx.CollectableRow) (channel storage.Channel, err error) {
	var community, id []byte
	err = row.Scan(&community, &id, &channel.Newest.Series, &channel.Newest.Number)
	channel.Community, channel.ID = storage.CommunityID(community), string(id)
	return channel, err
}

func readCounter(row pgx.CollectableRow) (counter storage.Counter, err error) {
	var community []byte
	err = row.Scan(&community, &counter.Practice)
	counter.Community = storage.CommunityID(community)
	return counter, err
}
