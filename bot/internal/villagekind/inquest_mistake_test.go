package villagekind

import "testing"

func TestAStoredMistakeIsExplainedAsOfItsMoment(t *testing.T) {
	// Alice is human. Bob and Charles are werewolves, and Dorothy is human.
	p, err := Inquest().Load(t.Context(), []byte(`{"puzzle":{"kind":"inquest","facts":["HUMAN(0)"],
		"statements":[["WOLF(1)","XOR(2,3)"],["HUMAN(2)"],[],[]]}}`))
	if err != nil {
		t.Fatal(err)
	}
	for record, want := range map[string]string{
		"wc@1": "You accused Charles after hearing Alice. But Charles could have been human.\n" +
			"All you had heard would fit if Bob and Dorothy were the only werewolves.\n" +
			"That differs from the truth only for Charles and Dorothy. You were right, but too soon.",
		"hc@2": "You cleared Charles after hearing Alice and Bob. But Charles could have been a werewolf.\n" +
			"All you had heard would fit if Bob and Charles were the only werewolves.\nThose were the true roles.",
		"b?cd": "", "wc": "", "wc@2": "", "wc@0": "", "wc@9": "", "wz@1": "", "@1": "", "": "",
	} {
		if got := p.(*inquest).Mistake("b?c.d", record).String(); got != want {
			t.Errorf("%q gives %q, want %q", record, got, want)
		}
	}
}
