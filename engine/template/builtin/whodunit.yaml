# Five villagers speak. The thief and the lookout lie, and the rest tell the truth.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"

variables:
  scene:
    formula: >-
      shuffled(["The silver bell is gone from the chapel, two nights before the full moon.",
      "The prize pie has left the windowsill of the inn, and it did not walk.",
      "Somebody has made off with the only key to the village gate.",
      "The wolfsbane was dug up overnight. Whoever did it wore gloves.",
      "The almanac has been stolen, and now nobody knows when the moon is full.",
      "The fattest goose in the village is missing. The latch was lifted, not broken."])[0]
  villagers:
    formula: >-
      sorted(shuffled(["Alchemist Alice", "Barber Bob", "Captain Charles", "Doctor Dorothy", "Elder Edith",
      "Farmer Frank", "Gardener Grace", "Hunter Henry", "Innkeeper Iris", "Judge Jack", "Knight Kate",
      "Librarian Leo", "Miller Mary", "Nurse Ned", "Oracle Olive", "Potter Paul"])[:5])
  names:
    formula: "[villager.split(' ')[1] for villager in villagers]"
  # Each form is true about half the time, so none marks its speaker as a liar.
  forms:
    formula: shuffled(["thief", "lookout"] + shuffled(["thief", "lookout", "not thief", "not lookout", "innocent", "lying"])[:3])
  named:
    formula: "[shuffled([other for other in names if other != name])[:2] for name in names]"
  pairs:
    formula: "[sorted(two) for two in named]"
  words:
    formula: >-
      [{"thief": "The thief is " + " or ".join(pairs[i]),
      "lookout": "The lookout was " + " or ".join(pairs[i]),
      "not thief": "Neither " + " nor ".join(pairs[i]) + " is the thief",
      "not lookout": "Neither " + " nor ".join(pairs[i]) + " was the lookout",
      "innocent": named[i][0] + " had no part in it",
      "lying": named[i][0] + " is lying"}[forms[i]] for i in range(5)]
  testimony:
    formula: |-
      "\n".join([villagers[i] + ": “" + words[i] + ".”" for i in range(5)])

symbols:
  thief:
    source: [names]
    type: bool
  lookout:
    source: [names]
    type: bool

conditions:
  one_thief:
    formula: Sum([If(thief[name], 1, 0) for name in names]) == 1
  one_lookout:
    formula: Sum([If(lookout[name], 1, 0) for name in names]) == 1
  two_culprits:
    formula: And([Not(And(thief[name], lookout[name])) for name in names])
  culprits_lie:
    formula: >-
      And([Xor(Or(thief[name], lookout[name]),
      {"thief": Or(thief[a], thief[b]),
      "lookout": Or(lookout[a], lookout[b]),
      "not thief": Not(Or(thief[a], thief[b])),
      "not lookout": Not(Or(lookout[a], lookout[b])),
      "innocent": Not(Or(thief[a], lookout[a])),
      "lying": Or(thief[a], lookout[a])}[form]) for name, form, (a, b) in zip(names, forms, named)])

queries:
  question:
    desc: "Who did it? Answer with two first names: the thief, then the lookout."
    ans_formula: "[name for role in [thief, lookout] for name in names if get_value(_solutions[0], role[name])]"
    ans_text: "' > '.join(_ans)"
    ans_assertion: len(_solutions) == 1 and len(set(words)) == 5

desc: |-
  {scene}
  One of these five is the thief, and another was the lookout. Those two lie. The other three tell the truth.

  {testimony}

  {question}
