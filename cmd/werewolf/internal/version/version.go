// Package version names the running build.
package version

import "runtime/debug"

// release is set by the linker in a release build, and never changes at run time.
var release string

// Name returns the release, or else the version that Go took from the repository.
func Name() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "unreleased"
}
