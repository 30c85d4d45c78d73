package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"werewolf/storage/bolt"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"werewolf": main})
}

func TestScripts(t *testing.T) {
	refuser := httptest.NewServer(http.HandlerFunc(refuseToken))
	t.Cleanup(refuser.Close)
	fixture, err := filepath.Abs(exportFixture)
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(fixture)
	if err != nil {
		t.Fatal(err)
	}
	upgraded := filepath.Join(t.TempDir(), "upgraded.jsonl")
	if err := os.WriteFile(upgraded, []byte(strings.Replace(string(data), `"version":1`, `"version":3`, 1)), 0o600); err != nil {
		t.Fatal(err)
	}

	scripts, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(scripts) == 0 {
		t.Fatalf("found no scripts (%v)", err)
	}
	testscript.Run(t, testscript.Params{
		Files:               scripts,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
				env.Setenv(variable, filepath.Join(env.WorkDir, "home"))
			}
			env.Setenv("WEREWOLF_DISCORD_API_URL", refuser.URL)
			env.Setenv("WEREWOLF_SLACK_API_URL", refuser.URL+"/slack/")
			env.Setenv("WEREWOLF_HTTP_LISTEN", "127.0.0.1:0")
			env.Setenv("FIXTURE", fixture)
			env.Setenv("UPGRADED", upgraded)
			env.Setenv("TAKEN_ADDRESS", refuser.Listener.Addr().String())
			// The race detector otherwise sleeps for a second at every exit.
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"refuses": refuses, "lock": lock, "capture": capture, "others": others, "typed": typed,
		},
	})
}

// refuseToken answers as each platform does to a token that it does not know.
func refuseToken(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	if r.URL.Path == "/slack/auth.test" {
		_, _ = w.Write([]byte(`{"ok":false,"error":"invalid_auth"}`))
		return
	}
	w.WriteHeader(http.StatusUnauthorized)
	_, _ = w.Write([]byte(`{"code":0,"message":"401: Unauthorized"}`))
}

// refuses PATTERN ARGS... checks that werewolf fails with one matching line on standard error, and no output.
func refuses(script *testscript.TestScript, _ bool, args []string) {
	if script.Exec("werewolf", args[1:]...) == nil {
		script.Fatalf("werewolf succeeded")
	}
	stderr := script.ReadFile("stderr")
	if !regexp.MustCompile(`\Awerewolf: .*(?:`+args[0]+`).*\n\z`).MatchString(stderr) || script.ReadFile("stdout") != "" {
		script.Fatalf("want only one line that matches %q", args[0])
	}
}

// lock FILE holds a database open until the script ends.
func lock(script *testscript.TestScript, _ bool, args []string) {
	store, err := bolt.Open(script.MkAbs(args[0]))
	script.Check(err)
	script.Defer(func() { script.Check(store.Close()) })
}

// capture VARIABLE PATTERN sets a variable to the pattern's first group in the last output.
func capture(script *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile(args[1]).FindStringSubmatch(script.ReadFile("stdout"))
	if match == nil {
		script.Fatalf("no match for %q", args[1])
	}
	script.Setenv(args[0], match[1])
}

// others WORD WORDS... sets OTHER1, OTHER2 and so on to the words that differ from the first.
func others(script *testscript.TestScript, _ bool, args []string) {
	count := 0
	for _, word := range args {
		if word != args[0] {
			count++
			script.Setenv("OTHER"+strconv.Itoa(count), word)
		}
	}
}

// typed LINES... writes the file "typed", with variables filled in.
func typed(script *testscript.TestScript, _ bool, args []string) {
	script.Check(os.WriteFile(script.MkAbs("typed"), []byte(strings.Join(args, "\n")), 0o600))
}
