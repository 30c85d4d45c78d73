package bolt

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

func wantFault(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestWhatIsDoneToTheOpenFileIsNoticed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows protects an open file")
	}
	ctx, path := t.Context(), filepath.Join(t.TempDir(), "werewolf.db")
	store := mustOpen(t, path)
	defer store.Close()
	check(t, os.Rename(path, path+".moved"))
	wantFault(t, store.Ping(ctx), errDeleted)
	_, err := store.ChangeCommunity(ctx, "chat:1", func(*storage.Change) error { return nil })
	wantFault(t, err, errDeleted)
	check(t, os.WriteFile(path, nil, 0o600))
	wantFault(t, store.Ping(ctx), errReplaced)
	check(t, os.Rename(path+".moved", path))
	check(t, store.Ping(ctx))

	check(t, os.Truncate(path, 0))
	wantFault(t, store.Ping(ctx), errEmptied)
	check(t, os.Truncate(path, 1<<26))
	_, err = store.Community(ctx, "chat:1")
	wantFault(t, err, errEmptied)
}

func TestAFailedCommitFailsPingUntilThereIsRoom(t *testing.T) {
	store := mustOpen(t, filepath.Join(t.TempDir(), "werewolf.db"))
	defer store.Close()
	store.db.MaxSize = 1
	fill := func(tx *bbolt.Tx) error {
		bucket := tx.Bucket([]byte(metaBucket))
		n, _ := bucket.NextSequence()
		return bucket.Put(key("fill").number(int(n)), make([]byte, probeSize))
	}
	if store.write(t.Context(), fill) == nil {
		t.Fatal("the file grew")
	}
	for range 2 {
		if store.Ping(t.Context()) == nil {
			t.Fatal("Ping hides the failure")
		}
	}
	store.db.MaxSize = 0
	check(t, store.Ping(t.Context()))
}

func TestAFullDiskShowsBeforeAnyWriteFails(t *testing.T) {
	disk := t.TempDir()
	if output, err := exec.Command("mount", "-t", "tmpfs", "-o", "size=600k", "tmpfs", disk).CombinedOutput(); err != nil {
		t.Skipf("cannot mount a small file system (%v): %s", err, output)
	}
	defer func() { check(t, exec.Command("umount", disk).Run()) }()
	store := mustOpen(t, filepath.Join(disk, "werewolf.db"))
	defer store.Close()
	check(t, store.Ping(t.Context()))
	filler := filepath.Join(disk, "filler")
	if os.WriteFile(filler, make([]byte, 1<<20), 0o600) == nil {
		t.Fatal("the disk is not full")
	}
	wantFault(t, store.Ping(t.Context()), errDiskFull)
	wantFault(t, store.write(t.Context(), func(tx *bbolt.Tx) error {
		return tx.Bucket([]byte(metaBucket)).Put([]byte("fill"), make([]byte, probeSize))
	}), errDiskFull)
	check(t, os.Remove(filler))
	check(t, store.Ping(t.Context()))
}
