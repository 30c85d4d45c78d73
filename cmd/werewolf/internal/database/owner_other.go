//go:build !unix

package database

import "io/fs"

// copyOwner has nothing to do where a new file takes its permissions from its folder.
func copyOwner(string, fs.FileInfo) error { return nil }
