package postgres

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"werewolf/storage"
)

// The SQLSTATE codes that more than the advice depends on.
const (
	readOnlyTransaction = "25006"
	noPrivilege         = "42501"
	diskFull            = "53100"
)

var (
	errReadOnly = refusal(readOnlyTransaction, "the server is a standby, or read-only")
	errBadURL   = errors.New("the PostgreSQL URL cannot be used: write it as postgres://user:password@host:5432/database, " +
		"percent-encode any @ / ? # % or space in the password, and check its options and the files they name")
	errNoSchema = errors.New("the schema in search_path does not exist, or is closed to this user: run CREATE SCHEMA name AUTHORIZATION user")
)

// callerError carries an error from a caller's own function back to it unchanged.
type callerError struct{ error }

// serverError is an error of the server or the network, on one line and with advice.
type serverError struct {
	cause  error
	advice string
}

func (f serverError) Error() string {
	return "PostgreSQL: " + strings.Join(strings.Fields(f.cause.Error()), " ") + "; " + f.advice
}

func (f serverError) Unwrap() error { return f.cause }

// Summary names the fault in words that anyone may be shown: no host, user or record.
func (f serverError) Summary() string {
	switch code := sqlState(f.cause); code {
	case readOnlyTransaction:
		return "PostgreSQL is a standby, or read-only"
	case noPrivilege:
		return "the PostgreSQL user may not write"
	case diskFull:
		return "PostgreSQL's disk is full"
	case "":
		return "no PostgreSQL server that takes writes can be reached"
	default:
		return "PostgreSQL refuses with SQLSTATE " + code
	}
}

func sqlState(err error) string {
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok {
		return pgErr.Code
	}
	return ""
}

// refusal is the error that the server would give to a write that was not tried.
func refusal(code, message string) error {
	return &pgconn.PgError{Severity: "ERROR", Code: code, Message: message}
}

func notPermitted(action string) error { return refusal(noPrivilege, "this user may not "+action) }

func withAdvice(err error) error {
	if own, ok := errors.AsType[callerError](err); ok {
		return own.error
	}
	known := []error{nil, context.Canceled, errNoSchema, storage.ErrNotFound, storage.ErrNotEmpty, storage.ErrNewer, storage.ErrDamaged}
	for _, plain := range known {
		if errors.Is(err, plain) {
			return err
		}
	}
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok {
		return serverError{pgErr, adviceFor(pgErr.Code)}
	}
	if errors.Is(err, pgconn.ErrReadOnlyConnection) || errors.Is(err, pgconn.ErrStandbyConnection) {
		return serverError{err, adviceFor(readOnlyTransaction)}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return serverError{err, "check that the server is reachable and not overloaded"}
	}
	return serverError{err, "check that the server is running, and the host, port and sslmode in the URL"}
}

func adviceFor(code string) string {
	switch code {
	case "08P01":
		return "if this is a pooler, use session or transaction mode, check its log, and move options such as search_path from the URL to ALTER ROLE user SET"
	case "28000", "28P01":
		return "check the user and password in the URL, and the server's pg_hba.conf"
	case "3D000":
		return "correct the name in the URL, or run CREATE DATABASE name OWNER user"
	case noPrivilege:
		return "make the URL's user the owner of the database, its schema and its tables"
	case readOnlyTransaction:
		return "point the URL at a primary that accepts writes"
	case diskFull:
		return "free some space on the server's disk"
	case "53300":
		return "lower pool_max_conns in the URL, or raise the server's max_connections"
	case "57P01", "57P02", "57P03":
		return "try again once the server has restarted"
	case "42P01", "42703":
		return "the tables have been altered: restore a backup"
	case "42704":
		return "check the options in the URL"
	case "23505":
		return "if this is an import, remove the record that it holds twice"
	case "54000":
		return "keep ids under 500 bytes"
	}
	return "see the server's log"
}
