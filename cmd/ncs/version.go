package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"example.org/ncs/solver/scenario"
)

// version describes a build. Go records the checkout's tag, or else its commit's date and hash, as the module's version.
func version(info *debug.BuildInfo) string {
	release := "(no commit recorded)"
	if info != nil && info.Main.Version != "" && info.Main.Version != "(devel)" {
		release = info.Main.Version
	}
	return fmt.Sprintf("ncs %s, scenario format %d, %s %s/%s", release, scenario.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
