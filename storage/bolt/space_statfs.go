//go:build linux || darwin || freebsd

package bolt

import (
	"os"
	"syscall"
)

// freeSpace returns the bytes that this user can still write on a path's file system.
func freeSpace(path string) (free int64, known bool) {
	var disk syscall.Statfs_t
	if syscall.Statfs(path, &disk) != nil || disk.Blocks == 0 {
		return 0, false
	}
	blocks := int64(disk.Bavail)
	if os.Geteuid() == 0 {
		blocks = int64(disk.Bfree)
	}
	return blocks * int64(disk.Bsize), true //nolint:unconvert // The type differs between systems.
}
