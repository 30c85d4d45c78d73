package e2e

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
)

const messageShapes = 11

// doctor prepares "werewolf doctor --channel" for a room. finish checks what it left behind, and returns its report.
func doctor(t *testing.T, r room) (command *exec.Cmd, finish func(succeeds bool) string) {
	scratch := t.TempDir()
	command = werewolf(t, append(r.remote().settings(), "TMPDIR="+scratch), "doctor", "--channel", r.place().Channel)
	var output strings.Builder
	command.Stdout, command.Stderr = &output, &output
	must(t, command.Start())
	return command, func(succeeds bool) string {
		t.Helper()
		err := command.Wait()
		t.Log(output.String())
		expect(t, "success", err == nil, succeeds)
		expect(t, "messages left", len(r.messages(r)), 0)
		for _, folder := range []string{scratch, command.Dir} {
			left, _ := filepath.Glob(filepath.Join(folder, "*"))
			expect(t, "files left", len(left), 0)
		}
		r.remote().wantNoSecret(output.String())
		return output.String()
	}
}

func overBoth(t *testing.T, test func(*testing.T, room)) {
	over(t, []transport{discordGateway, slackSocket}, test)
}

func wantLine(t *testing.T, report, pattern string) {
	t.Helper()
	if !regexp.MustCompile("(?m)^" + pattern).MatchString(report) {
		t.Errorf("no line matches %q", pattern)
	}
}

func TestDoctorTriesEveryShape(t *testing.T) {
	overBoth(t, func(t *testing.T, r room) {
		_, finish := doctor(t, r)
		report := finish(true)
		expect(t, "shapes that worked", strings.Count(report, "posted, edited, found"), messageShapes)
		wantLine(t, report, "ok +daily +posted, edited, found, picture accepted, deleted$")
	})
}

func TestDoctorNamesEachFailureAndCleansUp(t *testing.T) {
	overBoth(t, func(t *testing.T, r room) {
		var pictureError, editError string
		switch driver := r.remote().(type) {
		case *discordDriver:
			pictureError, editError = "40005", "50005"
			tooLarge := fakediscord.Fault{Route: fakediscord.Post, Uploads: true, Status: http.StatusRequestEntityTooLarge, Code: 40005}
			driver.server.Inject(tooLarge)
			driver.server.Inject(fakediscord.Fault{Route: fakediscord.Edit, Times: -1, Status: http.StatusForbidden, Code: 50005})
		case *slackDriver:
			pictureError, editError = "file_uploads_disabled", "cant_update_message"
			driver.server.Inject("files.getUploadURLExternal", fakeslack.Fault{Code: pictureError})
			// A refused edit is tried once more without its picture.
			driver.server.Inject("chat.update", fakeslack.Fault{Code: editError}, fakeslack.Fault{Code: editError})
		}
		_, finish := doctor(t, r)
		report := finish(false)
		wantLine(t, report, "FIX +daily +could not show its picture: .*"+pictureError)
		wantLine(t, report, "FIX +daily +could not edit it: .*"+editError)
	})
}

func TestDoctorCleansUpAPostInDoubtAfterAnInterrupt(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt")
	}
	overBoth(t, func(t *testing.T, r room) {
		r.inject(r, fault{landed: true, delay: time.Second, status: http.StatusInternalServerError})
		command, finish := doctor(t, r)
		await(t, "the first post", func() bool { return r.sends() > 0 })
		must(t, command.Process.Signal(os.Interrupt))
		report := finish(false)
		if _, isDiscord := r.remote().(*discordDriver); isDiscord { // on Slack the first post tries a thread
			wantLine(t, report, "ok +daily +deleted$")
		}
		wantLine(t, report, "FIX +channel +the test was interrupted")
		expect(t, "posts", r.sends(), 1)
	})
}

func TestReadinessAndDoctorNameARefusedRegistration(t *testing.T) {
	t.Parallel()
	driver := newDiscord(t, true, serverOptions{})
	driver.server.Inject(fakediscord.Fault{Route: fakediscord.Register, Times: -1, Status: http.StatusBadRequest, Code: 50035})
	bot := launch(t, werewolf(t, append(driver.settings(), anyPort), "serve"))
	var body []byte
	await(t, "/readyz to name the refusal", func() bool {
		response, err := http.Get(bot.url() + "/readyz")
		must(t, err)
		defer response.Body.Close()
		body, err = io.ReadAll(response.Body)
		must(t, err)
		return response.StatusCode == http.StatusServiceUnavailable && strings.Contains(string(body), "50035")
	})
	report, _ := werewolf(t, driver.settings(), "doctor").Output()
	wantLine(t, string(report), "FIX +discord .*50035")
	driver.wantNoSecret(string(body) + string(report))
	t.Log(string(body), string(report))
}
