//go:build !linux && !darwin && !freebsd

package bolt

// freeSpace is not known here, so a full disk shows only once a write has failed.
func freeSpace(string) (free int64, known bool) { return 0, false }
