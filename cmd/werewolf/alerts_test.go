package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const alertsFile = "../../docs/deploy/alerts.yml"

func TestAlertRules(t *testing.T) {
	h := newHost(t, "")
	rules, err := os.ReadFile(alertsFile)
	h.check(err)
	log, _ := h.serve()
	_, page := h.get(log, "metrics", "/metrics")
	selectors := regexp.MustCompile(`(werewolf_\w+)(?:\{(.*?)\})?`).FindAllStringSubmatch(string(rules), -1)
	if len(selectors) == 0 {
		t.Fatal("the rules name no metric")
	}
	for _, selector := range selectors {
		series := strings.Join(regexp.MustCompile(`(?m)^`+selector[1]+`[{ ].*`).FindAllString(page, -1), "\n")
		if series == "" {
			t.Errorf("there is no metric %s", selector[1])
		}
		for _, label := range regexp.MustCompile(`(\w+)=~?"(.*?)"`).FindAllStringSubmatch(selector[2], -1) {
			for value := range strings.SplitSeq(label[2], "|") {
				if !strings.Contains(series, label[1]+`="`+value+`"`) {
					t.Errorf("%s has no series with %s=%q", selector[1], label[1], value)
				}
			}
		}
	}
}

// TestEachAlertFires has promtool run the rules over 27 hours of a healthy bot, and of one with each fault.
func TestEachAlertFires(t *testing.T) {
	if _, err := exec.LookPath("promtool"); err != nil {
		t.Skip("promtool is not installed")
	}
	type series struct{ name, values string }
	posts := func(action, outcome string) string {
		return fmt.Sprintf(`werewolf_posts_total{platform="p",action=%q,outcome=%q}`, action, outcome)
	}
	const steady, rising, lately = "0x1620", "0+1x1620", "0x1500 1+1x119"
	healthy := []series{
		{`up{job="werewolf"}`, "1x1620"},
		{`werewolf_ready{part="store"}`, "1x1620"},
		{`werewolf_commands_total{platform="p",outcome="failed"}`, steady},
		{`werewolf_schedule_lag_seconds{platform="p"}`, steady},
		{`werewolf_daily_overdue_seconds{platform="p"}`, steady},
		{`werewolf_replies_total{platform="p",outcome="lost"}`, "0x1610 1x9"},
		{`werewolf_replies_total{platform="p",outcome="fallback"}`, "0x1610 3x9"},
		{posts("send", "ok"), rising},
		{posts("send", "busy"), "0x1610 1x9"},
		{posts("send", "gone"), steady},
		{posts("direct", "ok"), rising},
		{posts("direct", "blocked"), "0x1610 20x9"},
	}
	faults := map[string]series{
		"":                        {},
		"WerewolfDown":            {healthy[0].name, "1x1600 0x19"},
		"WerewolfNotReady":        {healthy[1].name, "1x1600 0x19"},
		"WerewolfCommandsFail":    {healthy[2].name, "_x1615 1x5"},
		"WerewolfSchedulerLate":   {healthy[3].name, "0x1600 400x19"},
		"WerewolfDailyOverdue":    {healthy[4].name, "0x1600 700x19"},
		"WerewolfRepliesLost":     {healthy[5].name, lately},
		"WerewolfRepliesFallBack": {healthy[6].name, lately},
		"WerewolfNothingPosted":   {healthy[7].name, steady},
		"WerewolfPostsFail":       {healthy[8].name, lately},
		"WerewolfChannelStopped":  {healthy[9].name, "0x1610 1x9"},
		"WerewolfRemindersFail":   {healthy[10].name, steady},
	}
	rules, err := os.ReadFile(alertsFile)
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range regexp.MustCompile(`- alert: (\w+)`).FindAllStringSubmatch(string(rules), -1) {
		if _, tested := faults[rule[1]]; !tested {
			t.Errorf("nothing fires %s", rule[1])
		}
	}
	plan := "rule_files: [alerts.yml]\nevaluation_interval: 5m\ntests:\n"
	for alert, fault := range faults {
		plan += "- input_series:\n"
		for _, s := range healthy {
			if s.name == fault.name {
				s = fault
			}
			plan += fmt.Sprintf("  - {series: '%s', values: '%s'}\n", s.name, s.values)
		}
		firing := ""
		if alert != "" {
			firing = fmt.Sprintf(`{labels: '{alertname=%q}', value: 1}`, alert)
		}
		const query = `count by (alertname) (ALERTS{alertstate="firing"})`
		plan += fmt.Sprintf("  interval: 1m\n  promql_expr_test: [{expr: '%s', eval_time: 27h, exp_samples: [%s]}]\n", query, firing)
	}
	promtool := exec.Command("promtool", "test", "rules", "plan.yml")
	promtool.Dir = t.TempDir()
	err = errors.Join(os.WriteFile(filepath.Join(promtool.Dir, "alerts.yml"), rules, 0o600),
		os.WriteFile(filepath.Join(promtool.Dir, "plan.yml"), []byte(plan), 0o600))
	if output, runErr := promtool.CombinedOutput(); err != nil || runErr != nil {
		t.Errorf("%v: %s", errors.Join(err, runErr), output)
	}
}
