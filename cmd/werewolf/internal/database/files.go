package database

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// resolve returns an absolute path, without links if the file exists.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	// A link still says where a deleted file was.
	if target, err := os.Readlink(path); err == nil {
		if filepath.IsAbs(target) {
			return target
		}
		return filepath.Join(filepath.Dir(path), target)
	}
	return path
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return resolve(a) == resolve(b) || errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// withoutPath drops the operation and the path, which may be that of a temporary file.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// inheritAccess gives a new file the owner and mode of the one that it will replace.
func inheritAccess(path, replaced string) error {
	old, err := os.Stat(replaced)
	if err != nil {
		giveToFolderOwner(path)
		return nil //nolint:nilerr // There is nothing to replace.
	}
	if err := errors.Join(os.Chmod(path, old.Mode().Perm()), copyOwner(path, old)); err != nil {
		return fmt.Errorf("cannot keep the owner and mode of %s (%w): run this as the user who runs werewolf", replaced, withoutPath(err))
	}
	return nil
}

// giveToFolderOwner keeps a database that root has made from locking the bot's own user out.
func giveToFolderOwner(path string) {
	if folder, err := os.Stat(filepath.Dir(path)); err == nil && os.Geteuid() == 0 {
		_ = copyOwner(path, folder)
	}
}

// writeAtomically gives path all that fill writes, with mode 0600, or leaves it as it was.
func writeAtomically(path string, fill func(temp *os.File) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is a folder or a device: name a file", path)
	}
	target := resolve(path)
	temp, err := os.CreateTemp(filepath.Dir(target), ".werewolf-draft-")
	if err != nil {
		return fmt.Errorf("cannot write %s (%w): name a file in a folder that this user can write", path, withoutPath(err))
	}
	defer os.Remove(temp.Name())
	if err = fill(temp); err == nil {
		err = temp.Sync()
	}
	if err := errors.Join(err, temp.Close()); err != nil {
		return err
	}
	if err := os.Rename(temp.Name(), target); err != nil {
		return err
	}
	// Syncing the folder makes the new name outlast a power cut, on the systems that can do it.
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}
