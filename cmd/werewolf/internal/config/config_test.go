package config

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
)

const secret = "s3cret-4f9a0c1d2e"

func load(t *testing.T, text string, environ ...string) (Config, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile(DefaultFile, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load("", environ)
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const plain = "# Café\n[discord]\ntoken = \"abc\"\napplication_id = 18446744073709551615\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(plain, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	want := defaults()
	want.Discord = Discord{Token: "abc", ApplicationID: "18446744073709551615"}
	for name, text := range map[string]string{
		"plain":              plain,
		"byte-order mark":    "\ufeff" + plain,
		"CRLF":               strings.ReplaceAll(plain, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16LE":           utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":           utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE unmarked":  utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE unmarked":  utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"dotted and padded":  "discord.token = ' abc '\ndiscord.application_id = '18446744073709551615'",
		"as an inline table": "discord = {token = 'abc', application_id = 18446744073709551615}",
	} {
		if got, err := load(t, text); err != nil || got != want {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestErrorsNameTheCureAndNoSecret(t *testing.T) {
	for _, test := range []struct{ text, variable, want string }{
		{text: "[discord]\n\ntokn = '%'", want: `config.toml, line 3: unknown key "discord.tokn": did you mean token under [discord]?`},
		{text: "[discord]\nbot_token = '%'", want: "did you mean token under [discord]?"},
		{text: "[discord]\nsigning_secret = '%'", want: "did you mean signing_secret under [slack]?"},
		{text: "token = '%'", want: "did you mean token under [discord]?"},
		{text: "[Discrod]", want: `line 1: unknown section "Discrod": did you mean [discord]?`},
		{text: "[[slack]]", want: "single brackets"},
		{text: "[discord]\n% = ''", want: "line 2: unknown key: did you mean"},
		{text: "[discord]\ntoken = %\n\n", want: "line 2: expected"},
		{text: "[discord]\ntoken = \"%\n\n", want: "line 2: expected"},
		{text: "[discord]\ntoken = “%”\n", want: "line 2: curly quotes"},
		{text: "[discord]\ntoken = ['%']", want: "must be text in quotes"},
		{text: "[discord]\ntoken = '%'\ntoken = '%'", want: "line 3: discord.token is already set on line 2"},
		{text: "[discord]\ntoken = '% %'", want: "copy it again"},
		{text: "[discord]\napplication_id = '%'", want: "must be a number"},
		{text: "[discord]\npublic_key = '%'", want: "64 hexadecimal digits"},
		{text: "[slack]\napi_url = '%'", want: "http://"},
		{text: "[http]\nlisten = 8080", want: "127.0.0.1:8080"},
		{text: "[storage]\npath = \"C:\\Users\\me.db\"\n", want: "line 2: a backslash"},
		{text: "[storage]\npath = \"C:\\temp\\new.db\"\n", want: "line 2: a backslash"},
		{text: "[storage]\npath = 'caf\xe9.db'\n", want: "line 2: unknown encoding"},
		{text: strings.Repeat("#", maxFileSize+1), want: "larger than 1 MiB"},
		{variable: "WEREWOLF_DISCORD_TOKN=%", want: "did you mean WEREWOLF_DISCORD_TOKEN?"},
		{variable: "WEREWOLF_LOG_LEVEL=%", want: "WEREWOLF_LOG_LEVEL must be one of"},
	} {
		_, err := load(t, strings.ReplaceAll(test.text, "%", secret), strings.ReplaceAll(test.variable, "%", secret))
		if err == nil || !strings.Contains(err.Error(), test.want) || strings.Contains(err.Error(), secret) {
			t.Errorf("%.50q %s: got %v, want %q", test.text, test.variable, err, test.want)
		}
	}
}

func TestEnvironmentWinsUnlessEmpty(t *testing.T) {
	got, err := load(t, "[slack]\nbot_token = 'file'\napp_token = 'file'",
		"WEREWOLF_SLACK_BOT_TOKEN=variable\r", "WEREWOLF_SLACK_APP_TOKEN=", "WEREWOLF_SERVICE_PORT=80")
	if want := (Slack{BotToken: "variable", AppToken: "file"}); err != nil || got.Slack != want {
		t.Errorf("got %+v, %v", got.Slack, err)
	}
}

func TestEachDayOfTheWeekKeepsItsPlace(t *testing.T) {
	for day := range time.Weekday(7) {
		var want [7]string
		want[day] = "hard 7"
		got, err := load(t, "[week]\n"+strings.ToLower(day.String())+" = 'hard 7'")
		if err != nil || got.Week.ByWeekday() != want {
			t.Errorf("%s: got %q, %v", day, got.Week.ByWeekday(), err)
		}
	}
}

func TestOnlyTheDefaultFileMayBeMissing(t *testing.T) {
	t.Chdir(t.TempDir())
	if got, err := Load("", nil); err != nil || got != defaults() {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := Load("other.toml", nil); err == nil {
		t.Error("a missing file was passed over")
	}
}

func TestExampleAndManualCoverEveryField(t *testing.T) {
	const root = "../../../.."
	example, err := os.ReadFile(filepath.Join(root, "config.example.toml"))
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile(filepath.Join(root, "docs", "configuration.md"))
	if err != nil {
		t.Fatal(err)
	}

	var config Config
	listed := map[*string]bool{}
	for _, setting := range config.settings() {
		listed[setting.field] = true
		variable := variableFor(setting.key)
		_, name, _ := strings.Cut(setting.key, ".")
		if !strings.Contains(string(example), variable+"\n"+name+" = ") {
			t.Errorf("the example lacks %s under a comment that ends in %s", setting.key, variable)
		}
		sharesMondaysRow := strings.HasPrefix(setting.key, "week.") && name != "monday"
		if !sharesMondaysRow && !strings.Contains(string(manual), "| `"+setting.key+"` | `"+variable+"` |") {
			t.Errorf("the manual lacks %s", setting.key)
		}
	}
	for _, section := range reflect.ValueOf(&config).Elem().Fields() {
		for field, value := range section.Fields() {
			if !listed[value.Addr().Interface().(*string)] {
				t.Errorf("%s.%s has no key", section.Type(), field.Name)
			}
		}
	}

	want := defaults()
	want.Storage.Path = filepath.Join(root, want.Storage.Path)
	if got, err := Load(filepath.Join(root, "config.example.toml"), nil); err != nil || got != want {
		t.Errorf("the example gives %+v, %v; want the defaults, with the database beside it", got, err)
	}
}

func FuzzFile(f *testing.F) {
	for _, seed := range []string{
		"[discord]\ntoken = 'a'\napplication_id = 1", "slack = {app_token = \"\\t\"}", "\xff\xfe[\x00", "[[a.b]]", "a = [", "'' = 1",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		config := defaults()
		if err := config.applyFile(data); err != nil {
			if !strings.HasPrefix(err.Error(), "line ") || strings.ContainsAny(err.Error(), "\n\x1b") {
				t.Fatalf("not one plain line with a line number: %q", err)
			}
			return
		}
		for _, setting := range config.settings() {
			if *setting.field != "" && setting.check(*setting.field) != nil {
				t.Fatalf("%s took the bad value %q", setting.key, *setting.field)
			}
		}
	})
}

func TestCaseIsIgnoredWhereItHasNoMeaning(t *testing.T) {
	got := defaults()
	if err := got.applyFile([]byte("[log]\nlevel = 'WARN'\n[storage]\npath = 'Game.db'")); err != nil {
		t.Fatal(err)
	}
	err := got.applyEnvironment([]string{"WEREWOLF_LOG_FORMAT=Json", "WEREWOLF_STORAGE_URL=Postgres://Ann:Pw@db/Game", "WEREWOLF_DISCORD_TOKEN=BOT aB"})
	wantStorage := Storage{"Game.db", "postgres://Ann:Pw@db/Game"}
	if err != nil || got.Log != (Log{"warn", "json"}) || got.Storage != wantStorage || got.Discord.Token != "Bot aB" {
		t.Errorf("got %+v, %v", got, err)
	}
}
