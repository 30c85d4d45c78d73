//go:build unix

package database

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives path the owner of another file, and its group where this user may.
func copyOwner(path string, from fs.FileInfo) error {
	owner, ok := from.Sys().(*syscall.Stat_t)
	if !ok {
		return nil
	}
	if err := os.Lchown(path, int(owner.Uid), int(owner.Gid)); err != nil && int(owner.Uid) != os.Geteuid() {
		return err
	}
	return nil
}
