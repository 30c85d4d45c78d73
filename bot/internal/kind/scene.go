package kind

import (
	"hash/fnv"
	"math/rand/v2"
	"strings"
)

// Scene is where a puzzle takes place. It is stored, so that a post keeps its words.
type Scene struct {
	Village string `json:"village"`
	Opening string `json:"opening"`
}

// Seed varies a scene's picture. The puzzle's own seed would give its answer away.
func (s Scene) Seed() uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(s.Opening))
	return hash.Sum64()
}

// NewScene picks a village where werewolves are about.
func NewScene(seed uint64) Scene {
	return pickScene(seed, []string{
		"A howl woke {village} at midnight. By dawn, everybody had a story.",
		"Paw prints circle the well in {village}, and they end in boot prints.",
		"Three sheep are missing from {village}, and somebody skipped breakfast.",
		"The moon was full over {village} last night. Not everyone slept.",
		"Something tore down the mill door in {village}, from the inside.",
		"The bell of {village} rang thirteen times. The village gathers in the square.",
		"Grey fur was found on a coat hook at the inn of {village}.",
		"Fog has closed the road out of {village}. Whatever howled is still here.",
		"The dogs of {village} refuse to go near the council table.",
		"Every silver spoon in {village} has been buried overnight.",
		"The gates of {village} were locked all night, and the howling came from within.",
		"The butcher of {village} has sold out again, and nobody asked for anything cooked.",
		"Claw marks run down the notice board of {village}, through the word “curfew”.",
		"At choir practice in {village}, somebody held the last note far too long.",
		"Snow fell on {village}. The tracks lead out of the forest, and none lead back.",
		"The night watch of {village} saw yellow eyes under a familiar hat.",
		"The tailor of {village} has mended the same shirt after every full moon.",
		"The lanterns of {village} went out one by one. Then came the scratching.",
		"A stick was thrown on the green of {village}, and too many heads turned.",
		"The henhouse of {village} stands open. The latch was lifted, not broken.",
	})
}

// NewGateScene picks a village whose charms have come off its gate.
func NewGateScene(seed uint64) Scene {
	return pickScene(seed, []string{
		"A gale blew the charms off the gate of {village}, and the moon is rising.",
		"Magpies have had the charms of {village}. They are back, but in a heap.",
		"The charms of {village} were taken down for polishing, and nobody noted the order.",
		"Something shook the gate of {village} all night. Its charms lie in the mud.",
		"The gate of {village} has been freshly painted. Now, which charm went where?",
		"The gatekeeper of {village} left only these notes, and a basket of charms.",
	})
}

func pickScene(seed uint64, openings []string) Scene {
	random := rand.New(rand.NewPCG(seed, 0))
	starts := []string{
		"Thorn", "Ash", "Raven", "Mist", "Briar", "Elder", "Fern", "Hollow", "Bracken", "Owl", "Yew", "Cinder", "Rook", "Willow",
		"Hazel", "Frost",
	}
	ends := []string{"wick", "mere", "combe", "ford", "dale", "bury", "moor", "stead", "brook", "gate"}
	village := starts[random.IntN(len(starts))] + ends[random.IntN(len(ends))]
	return Scene{Village: village, Opening: strings.ReplaceAll(openings[random.IntN(len(openings))], "{village}", village)}
}

// Aside is a line of story for a villager who has no testimony. It suits either role, and no two
// of twelve villagers share one.
func (s Scene) Aside(villager int) string {
	asides := []string{
		"A long silence, and a cough from the gallery.",
		"The clerk dips a pen, waits, and puts it down.",
		"Only a shrug, and a glance at the door.",
		"Somewhere outside, a gate creaks.",
		"The candle on the bench burns a little lower.",
		"Rain begins to tap on the shutters.",
		"A crow lands on the sill, and looks in.",
		"The floorboards groan as the witness steps down.",
		"A murmur runs along the back row.",
		"The clock in the square strikes the hour.",
		"Somebody puts another log on the fire.",
		"The inn's cat strolls across the evidence.",
	}
	count := uint64(len(asides))
	return asides[(s.Seed()%count+uint64(villager))%count]
}
