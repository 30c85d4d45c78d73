package postgres

import (
	_ "embed"
	"fmt"
	"slices"

	"werewolf/storage"
)

const (
	format       = 3
	formatTable  = "werewolf_format"
	selectFormat = `SELECT coalesce(max(version), 0) FROM werewolf_format`
)

var (
	//go:embed format-1.sql
	format1 string
	//go:embed format-2.sql
	format2 string
	//go:embed format-3.sql
	format3 string
)

// migration makes a format from the one before it. The first starts from an empty schema.
type migration struct {
	sql       string
	newTables []string
}

func migrations() [format]migration {
	return [...]migration{
		{format1, []string{"communities", "counters", "channels", "puzzles", "players", "plays", "posts", "scores"}},
		{format2, []string{"subscriptions"}},
		{format3, nil},
	}
}

// tableNames lists the tables that hold the game in a format.
func tableNames(version int) (names []string) {
	steps := migrations()
	for _, step := range steps[:version] {
		names = append(names, step.newTables...)
	}
	return names
}

// prepareSchema creates or migrates the tables in one transaction, one replica at a time.
func prepareSchema(t *tx) error {
	version, readOnly, err := findSchema(t)
	if err != nil || version == format || readOnly && version > 0 {
		return err
	}
	return migrate(t, version)
}

// findSchema begins a transaction, and returns the tables' format, or 0 if there are none.
func findSchema(t *tx) (version int, readOnly bool, err error) {
	var hasSchema bool
	var tables []string
	t.begin()
	t.lock(exclusive, "schema")
	t.scan(`SELECT current_schema() IS NOT NULL, current_setting('transaction_read_only')::boolean,
		ARRAY(SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() AND tablename = ANY($1))`,
		append(tableNames(format), formatTable)).into(&hasSchema, &readOnly, &tables)
	switch err := t.send(); {
	case err != nil:
		return 0, false, err
	case !hasSchema:
		return 0, false, errNoSchema
	case len(tables) == 0:
		return 0, readOnly, nil
	}
	version, err = checkTables(t, tables)
	return version, readOnly, err
}

func checkTables(t *tx, tables []string) (version int, err error) {
	if !slices.Contains(tables, formatTable) {
		return 0, fmt.Errorf("%w: its schema holds other tables with the same names; use an empty database, or name an empty schema with search_path in the URL", storage.ErrDamaged)
	}
	t.scan(selectFormat).into(&version)
	isMissing := func(name string) bool { return !slices.Contains(tables, name) }
	switch err := t.send(); {
	case err != nil:
		return 0, err
	case version > format:
		return 0, newerFormat(version)
	case version < 1 || slices.ContainsFunc(tableNames(version), isMissing):
		return 0, fmt.Errorf("%w: a table or its format number is missing; restore a backup into an empty database", storage.ErrDamaged)
	}
	return version, nil
}

func migrate(t *tx, from int) error {
	// Writes under way end first, or they could deadlock with the locks on the tables.
	t.lock(exclusive, "store")
	if err := t.send(); err != nil {
		return err
	}
	steps := migrations()
	for _, step := range steps[from:] {
		if _, err := t.conn.Exec(t.ctx, step.sql); err != nil {
			return err
		}
	}
	if from == 1 {
		if err := indexSubscriptions(t); err != nil {
			return err
		}
	}
	if from == 0 {
		t.queue(`INSERT INTO werewolf_format VALUES ($1)`, format)
	} else {
		t.queue(`UPDATE werewolf_format SET version = $1`, format)
	}
	return t.commit()
}

func newerFormat(version int) error {
	return fmt.Errorf("%w (format %d, and this one reads %d): upgrade werewolf", storage.ErrNewer, version, format)
}
