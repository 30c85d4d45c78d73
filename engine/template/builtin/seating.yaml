# An order is drawn first, and every clue is true of it. The clues must allow no other, and all be needed.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"
  kept: >-
    lambda row: [abs(row.index(a) - row.index(b)) == gap for a, b, gap in gaps]
    + [row.index(a) < row.index(b) for a, b, gap in leads] + [(loner in [row[0], row[4]]) == at_end]
  only_broken: "lambda marks: marks.index(False) if marks.count(False) == 1 else None"

variables:
  scene:
    formula: >-
      shuffled(["Something is howling on the bank, and the last ferry is leaving.",
      "Snow has closed the road, and there is only one sledge.",
      "The hay cart sets off for the fair. Nobody wants a wolf breathing down their neck.",
      "Fog lies on the lake, and the rowing boat pushes off all the same.",
      "The night coach is narrow, and one of its passengers keeps scratching."])[0]
  villagers:
    formula: >-
      sorted(shuffled(["Alchemist Alice", "Barber Bob", "Captain Charles", "Doctor Dorothy", "Elder Edith",
      "Farmer Frank", "Gardener Grace", "Hunter Henry", "Innkeeper Iris", "Judge Jack", "Knight Kate",
      "Librarian Leo", "Miller Mary", "Nurse Ned", "Oracle Olive", "Potter Paul"])[:5])
  names:
    formula: "[villager.split(' ')[1] for villager in villagers]"
  order:
    formula: shuffled(names)
  # No two clues are about the same pair, and none gives away both ends.
  pairs:
    formula: shuffled([(order[i], order[j], j - i) for j in range(5) for i in range(j) if j - i < 4])
  gap_count:
    type: int
    domain: "[2, 3]"
  gaps:
    formula: pairs[:gap_count]
  leads:
    formula: pairs[gap_count:4]
  loner:
    formula: shuffled(names)[0]
  at_end:
    formula: loner in [order[0], order[4]]
  # Two names stand in alphabetical order wherever their order could be a hint.
  clues:
    formula: >-
      shuffled([["Nobody sits", "Exactly one villager sits", "Exactly two villagers sit"][gap - 1]
      + " between " + " and ".join(sorted([a, b])) + "." for a, b, gap in gaps]
      + [a + " sits somewhere ahead of " + b + "." if a < b else b + " sits somewhere behind " + a + "." for a, b, gap in leads]
      + [loner + (" sits either first or last." if at_end else " sits neither first nor last.")])
  lines:
    formula: |-
      "\n".join(["• " + clue for clue in clues])

symbols:
  seat:
    source: [names]
    type: int

conditions:
  five_seats:
    formula: And([And(seat[name] >= 1, seat[name] <= 5) for name in names])
  one_each:
    formula: Distinct([seat[name] for name in names])
  gaps_hold:
    formula: And([Or(seat[a] + gap == seat[b], seat[b] + gap == seat[a]) for a, b, gap in gaps])
  leads_hold:
    formula: And([seat[a] < seat[b] for a, b, gap in leads])
  loner_holds:
    formula: Or(seat[loner] == 1, seat[loner] == 5) == at_end

queries:
  question:
    desc: In what order do they sit? Answer with all five first names, from front to back.
    ans_formula: "sorted(names, key=lambda name: get_value(_solutions[0], seat[name]))"
    ans_text: "' > '.join(_ans)"
    # A clue is needed if some order breaks it and no other.
    ans_assertion: >-
      len(_solutions) == 1 and order != names
      and len(set([only_broken(kept(list(row))) for row in itertools.permutations(names)])) == len(clues) + 1

desc: |-
  {scene}
  Five villagers sit in single file: {', '.join(villagers[:4])} and {villagers[4]}.

  {lines}

  {question}
