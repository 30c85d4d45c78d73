package postgres

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// settings make the server free the locks of a replica that hangs or is cut off, and keep commits
// durable where its default is not to. The tables refuse writes that do not name their format.
// If local, they last for one transaction.
func settings(local bool) string {
	return fmt.Sprintf(`SELECT set_config('idle_in_transaction_session_timeout', '15s', %[1]t), set_config('lock_timeout', '15s', %[1]t),
		set_config('jit', 'off', %[1]t), set_config('werewolf.format', '%[2]d', %[1]t),
		CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'on', %[1]t) END`, local, format)
}

// behindPooler tells a pooler by the process id that it makes up for each client.
func behindPooler(ctx context.Context, config *pgx.ConnConfig) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return false, err
	}
	defer conn.Close(ctx)
	var pid int64
	err = conn.QueryRow(ctx, `SELECT pg_backend_pid()`, pgx.QueryExecModeSimpleProtocol).Scan(&pid)
	return pid != int64(conn.PgConn().PID()), err
}

// configureSessions keeps no setting or prepared statement in a pooler's session, since each
// transaction may get another one.
func configureSessions(config *pgxpool.Config, pooled bool) {
	// The modes that do not ask for the parameters' types cannot encode our records.
	if pooled || config.ConnConfig.DefaultQueryExecMode != pgx.QueryExecModeCacheStatement {
		config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	}
	if pooled {
		return
	}
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		ctx, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		_, err := conn.Exec(ctx, settings(false))
		return err
	}
}
