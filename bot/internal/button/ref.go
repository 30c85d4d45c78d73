package button

import (
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"strings"

	"werewolf/storage"
)

// Ref is how a button names its puzzle, as in "d12-3fa9c01b7e". The number alone is not enough:
// after a restore, it is given to another puzzle.
type Ref struct {
	ID storage.PuzzleID
	// Fingerprint is empty in the buttons of the first release.
	Fingerprint string
}

// RefOf names a stored puzzle, in the same way in every release, by the moment at which it was made.
// The body is left out, so that nobody can test an answer against the fingerprint.
func RefOf(p storage.Puzzle) Ref {
	sum := sha256.Sum256(strconv.AppendInt(nil, p.Created.UnixNano(), 10))
	return Ref{p.ID, hex.EncodeToString(sum[:5])}
}

// Names reports whether the button was made for this puzzle. One without a fingerprint goes by the number.
func (r Ref) Names(p storage.Puzzle) bool {
	return r == Ref{ID: p.ID} || r == RefOf(p)
}

func (r Ref) text() string {
	if r.ID.Series == "" {
		return ""
	}
	number := string(r.ID.Series[:1]) + strconv.Itoa(r.ID.Number)
	if r.Fingerprint == "" {
		return number
	}
	return number + "-" + r.Fingerprint
}

func parseRef(text string) Ref {
	text, fingerprint, _ := strings.Cut(text, "-")
	if strings.Trim(fingerprint, "0123456789abcdef") != "" || len(fingerprint) > 16 {
		return Ref{}
	}
	for _, series := range []storage.Series{storage.Daily, storage.Practice} {
		if digits, ok := strings.CutPrefix(text, string(series[:1])); ok {
			if number, err := strconv.ParseUint(digits, 10, 31); err == nil {
				return Ref{storage.PuzzleID{Series: series, Number: int(number)}, fingerprint}
			}
		}
	}
	return Ref{}
}
