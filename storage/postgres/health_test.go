package postgres

import (
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"werewolf/storage"
)

func TestReadingChangesNothingWithAFailoverURL(t *testing.T) {
	failover := func(address string) string { return withOption(t, address, "target_session_attrs", "read-write") }
	empty := failover(newSchema(t))
	check(t, CheckWritable(t.Context(), empty))
	if _, err := OpenReadOnly(t.Context(), empty); !errors.Is(err, storage.ErrNotFound) {
		t.Errorf("an empty schema gave %v", err)
	}
	old := failover(newFormat1(t))
	check(t, CheckWritable(t.Context(), old))
	store, err := OpenReadOnly(t.Context(), old)
	check(t, err)
	defer store.Close()
	equal(t, len(export(t, store)), 2*len(sample(plainText)))
	equal(t, count(t, store, selectFormat), 1)
	wantCure(t, store.Ping(t.Context()), "read-only")
}

func TestADatabaseThatCannotBeWrittenIsNamed(t *testing.T) {
	address := newSchema(t)
	readOnly := withOption(t, address, "default_transaction_read_only", "on")
	wantCure(t, CheckWritable(t.Context(), readOnly), "standby")
	wantCure(t, CheckWritable(t.Context(), withOption(t, readOnly, "target_session_attrs", "read-write")), "accepts writes")
	store := mustOpen(t, address)
	for _, table := range []string{"plays", formatTable} {
		execute(t, address, `REVOKE INSERT, UPDATE, DELETE ON `+table+` FROM CURRENT_USER`)
		wantCure(t, store.Ping(t.Context()), table)
		wantCure(t, CheckWritable(t.Context(), address), table)
		execute(t, address, `GRANT ALL ON `+table+` TO CURRENT_USER`)
		check(t, store.Ping(t.Context()))
		check(t, CheckWritable(t.Context(), address))
	}
}

func TestPingRepeatsAFullDiskForAWhile(t *testing.T) {
	store := mustOpen(t, newSchema(t))
	wantCure(t, store.read(t.Context(), func(t *tx) { t.queue(`DO $$ BEGIN RAISE disk_full; END $$`) }), "free some space")
	wantCure(t, store.Ping(t.Context()), "free some space")
	store.diskFull.Load().at = time.Now().Add(-fullDiskMemory)
	check(t, store.Ping(t.Context()))
}

func TestEveryQueryModeWorks(t *testing.T) {
	for _, mode := range []string{"exec", "simple_protocol"} {
		store, want := mustOpen(t, withOption(t, newSchema(t), "default_query_exec_mode", mode)), sample(plainText)
		check(t, load(t, store, want))
		_, err := store.TakeTurn(t.Context(), want[5].Play.PlayKey, func(*storage.Turn) error { return nil })
		check(t, err)
	}
}

// throughPgBouncer starts a pooler on loopback in front of a schema, and returns its URL.
func throughPgBouncer(t *testing.T, address, mode string) string {
	config, err := parseURL(address)
	check(t, err)
	server := config.ConnConfig
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	check(t, listener.Close())
	file := filepath.Join(t.TempDir(), "pgbouncer.ini")
	check(t, os.WriteFile(file, fmt.Appendf(nil, `[databases]
game = host=%s port=%d dbname=%s user=%s password=%s connect_query='SET search_path = %s'
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = %d
unix_socket_dir =
auth_type = any
pool_mode = %s
server_reset_query = DEALLOCATE ALL
server_round_robin = 1
default_pool_size = 40
`, server.Host, server.Port, server.Database, server.User, server.Password,
		server.RuntimeParams["search_path"], listener.Addr().(*net.TCPAddr).Port, mode), 0o600))
	pooler := exec.Command("pgbouncer", file)
	if os.Geteuid() == 0 {
		pooler = exec.Command("pgbouncer", "--user", "nobody", file)
	}
	check(t, pooler.Start())
	t.Cleanup(func() {
		_ = pooler.Process.Kill()
		_ = pooler.Wait()
	})
	pooled := (&url.URL{
		Scheme: "postgres", User: url.User(server.User), Host: listener.Addr().String(), Path: "game", RawQuery: "sslmode=disable",
	}).String()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(10 * time.Millisecond) {
		err := CheckWritable(t.Context(), pooled)
		if err == nil || time.Now().After(deadline) {
			check(t, err)
			return pooled
		}
	}
}

func needPgBouncer(t *testing.T) {
	serverURL(t)
	if _, err := exec.LookPath("pgbouncer"); err != nil {
		t.Skip("pgbouncer is not installed")
	}
}

func TestTransferThroughPgBouncer(t *testing.T) {
	needPgBouncer(t)
	for _, mode := range []string{"session", "transaction"} {
		address, want := throughPgBouncer(t, newSchema(t), mode), sample(plainText)
		check(t, load(t, mustOpen(t, address), want))
		check(t, CheckWritable(t.Context(), address))
		reader, err := OpenReadOnly(t.Context(), address)
		check(t, err)
		equal(t, export(t, reader), want)
		check(t, reader.Close())
	}
}
