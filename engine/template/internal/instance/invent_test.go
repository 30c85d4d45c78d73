package instance

import (
	"math/rand/v2"
	"strings"
	"testing"

	"werewolf/engine/template/internal/python"
)

func eval(t *testing.T, seed uint64, source string) string {
	env := python.New(t.Context(), rand.New(rand.NewPCG(seed, 0)), 200_000)
	installInventor(env)
	v, err := env.Eval(source)
	if err != nil {
		return err.Error()
	}
	return python.Str(v)
}

func TestInventedNamesAndNumbers(t *testing.T) {
	for source, want := range map[string]string{
		`generate_letters(2) + generate_letters(1) + ` +
			`generate_letters(2, 'cn') + generate_var_names(1)`: "['A1', 'A2', 'B1', 'A', 'B', 'x']",
		`len(set(get_faker(84, 'name')))`:                                                                "84",
		`sorted(generate_random_list(3, 'int', [1, 3], ['lambda l: len(set(l)) == 3']))`:                 "[1, 2, 3]",
		`generate_random_list(2, 'enum', ['a'], per_ele_domain=[None, ['b']])`:                           "['a', 'b']",
		`all(6 <= x <= 8 for x in generate_random_list(9, 'float', [6, 8]))`:                             "True",
		`[(sum(l), min(l) >= 1, max(l) <= 4) for l in [generate_random_list_with_total(5, [1, 4], 13)]]`: "(13, True, True)",
		`generate_random_list(2, 'int', [0, 1], ['lambda l: False'])`:                                    "limit exceeded",
		`generate_random_list(2, 'int', [3, 1])`:                                                         "[least, most]",
		`generate_random_list_with_total(2, [0, 1], 3)`:                                                  "allow 0 to 2",
		`generate_letters(10**9)`:                                                                        "0 to 10000",
		`get_faker(2, 'dragon')`:                                                                         `no category "dragon"`,
		`get_faker(99, 'city')`:                                                                          "0 to 30",
	} {
		for seed := range uint64(10) {
			if got := eval(t, seed, source); !strings.Contains(got, want) {
				t.Errorf("%s = %s, want %s", source, got, want)
			}
		}
	}
}

func TestTheSeedDecides(t *testing.T) {
	const source = `get_faker(5, 'name'), generate_random_list(5, 'int', [0, 99]), randint(0, 99), sample(range(9), 3)`
	if first := eval(t, 1, source); first != eval(t, 1, source) || first == eval(t, 2, source) {
		t.Errorf("%s does not follow from the seed alone", first)
	}
}
