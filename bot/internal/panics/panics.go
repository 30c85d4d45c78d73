// Package panics keeps one bad request or puzzle from ending the process.
package panics

import (
	"fmt"
	"runtime/debug"
)

// Catch calls do, and turns a panic into an error that holds the stack.
func Catch(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return do()
}
