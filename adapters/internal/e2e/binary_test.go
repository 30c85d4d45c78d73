package e2e

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"werewolf/adapters/internal/testlog"
)

const (
	moduleRoot     = "../../.."
	binaryVariable = "E2E_BINARY"
	anyPort        = "WEREWOLF_HTTP_LISTEN=127.0.0.1:0"
	awaitTimeout   = 90 * time.Second
)

// buildBinary builds once, and only if a test needs the binary.
var buildBinary = sync.OnceValue(func() error {
	info, _ := debug.ReadBuildInfo()
	race := info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	return build(os.Getenv(binaryVariable), race)
})

func build(path string, race bool) error {
	command := exec.Command("go", "build", "-buildvcs=false", fmt.Sprint("-race=", race), "-o", path, "werewolf/cmd/werewolf")
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return nil
}

// werewolf prepares a run in an empty folder. It inherits no variable, so no real token can reach it.
func werewolf(t *testing.T, environ []string, args ...string) *exec.Cmd {
	t.Helper()
	must(t, buildBinary())
	// "go test" reuses a result unless a file that the test looked at has changed.
	err := filepath.WalkDir(moduleRoot, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if err == nil && filepath.Ext(path) == ".go" {
			_, err = os.Stat(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(os.Getenv(binaryVariable), args...)
	command.Dir = t.TempDir()
	command.Env = append([]string{"GORACE=atexit_sleep_ms=0"}, environ...)
	return command
}

// process is a running "werewolf serve".
type process struct {
	t       *testing.T
	command *exec.Cmd
	log     testlog.Buffer
	exited  chan struct{}
}

// serve starts the bot on a database, and returns once every platform can reach it.
func serve(t *testing.T, database string, platforms ...remote) *process {
	t.Helper()
	environ := []string{"WEREWOLF_STORAGE_PATH=" + database, anyPort}
	for _, platform := range platforms {
		platform.detach()
		environ = append(environ, platform.settings()...)
	}
	p := launch(t, werewolf(t, environ, "serve"))
	for _, platform := range platforms {
		platform.attach(p.url)
	}
	return p
}

// launch starts a prepared "werewolf serve", which ends with the test at the latest.
func launch(t *testing.T, command *exec.Cmd) *process {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	p := &process{t: t, command: command, exited: make(chan struct{})}
	p.command.Stderr = &p.log
	if err := p.command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.command.Wait() // stop reads the outcome from ProcessState
		close(p.exited)
	}()
	t.Cleanup(func() {
		p.kill()
		if log := p.log.String(); t.Failed() && strings.Count(log, "level=INFO") < strings.Count(log, "\n") {
			t.Log(log)
		}
	})
	p.awaitLog("msg=serving")
	return p
}

// awaitLog returns the pattern's first match and its groups.
func (p *process) awaitLog(pattern string) []string {
	p.t.Helper()
	wanted := regexp.MustCompile(pattern)
	for deadline := time.Now().Add(awaitTimeout); time.Now().Before(deadline); {
		if match := wanted.FindStringSubmatch(p.log.String()); match != nil {
			return match
		}
		select {
		case <-p.exited:
			p.t.Fatalf("serve ended before it logged %q", pattern)
		case <-time.After(10 * time.Millisecond):
		}
	}
	p.t.Fatalf("serve never logged %q", pattern)
	return nil
}

func (p *process) url() string {
	return "http://" + p.awaitLog(`msg=listening address=(\S+)\n`)[1]
}

// stop sends SIGTERM, and checks for a clean exit and a log without errors.
func (p *process) stop() {
	p.t.Helper()
	p.terminate()
	for line := range strings.Lines(p.log.String()) {
		if strings.Contains(line, "level=ERROR") {
			p.t.Fatalf("serve logged an error: %s", line)
		}
	}
}

// terminate is stop for a process that has had reason to log errors.
func (p *process) terminate() {
	p.t.Helper()
	if err := p.command.Process.Signal(syscall.SIGTERM); err != nil {
		p.t.Fatal(err)
	}
	select {
	case <-p.exited:
	case <-time.After(awaitTimeout):
		p.t.Fatal("serve ignored SIGTERM")
	}
	if state := p.command.ProcessState; !state.Success() {
		p.t.Fatalf("serve did not stop cleanly: %v", state)
	}
}

// kill ends the process without warning, if it is still there.
func (p *process) kill() {
	_ = p.command.Process.Kill()
	<-p.exited
}
