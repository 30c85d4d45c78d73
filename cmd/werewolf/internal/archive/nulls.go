package archive

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// checkNulls refuses a null, which decoding would read as zero without a word.
func checkNulls(line []byte) error {
	if bytes.Contains(line, []byte("null")) {
		if field, found := findNull(line, "record"); found {
			return fmt.Errorf("the %.40s is null, and needs a value", field)
		}
	}
	return nil
}

// checkMinute refuses a schedule without its minute, which would be read as midnight.
func checkMinute(line []byte, e entry) error {
	if e.Community == nil || e.Community.Schedule.Zone == "" || e.Community.Schedule.Minute != 0 {
		return nil
	}
	var given struct {
		Community struct{ Schedule struct{ Minute *int } }
	}
	if json.Unmarshal(line, &given) != nil || given.Community.Schedule.Minute == nil {
		return errors.New("the community needs its minute, such as 540 for 09:00")
	}
	return nil
}

// findNull returns the name of a null in a value that has decoded as a record. A puzzle's body is
// its kind's to judge.
func findNull(value json.RawMessage, name string) (field string, found bool) {
	var list []json.RawMessage
	var object map[string]json.RawMessage
	switch {
	case strings.EqualFold(name, "body"):
	case string(value) == "null":
		return name, true
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			if field, found := findNull(item, "item of "+name); found {
				return field, true
			}
		}
	case json.Unmarshal(value, &object) == nil:
		for _, name := range slices.Sorted(maps.Keys(object)) {
			if field, found := findNull(object[name], name); found {
				return field, true
			}
		}
	}
	return "", false
}
