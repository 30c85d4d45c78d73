# Five villagers speak. The thief and the lookout lie, and the rest tell the truth.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"
  is_true: >-
    lambda form, a, b: {"thief": plot[0] in [a, b], "lookout": plot[1] in [a, b],
    "one": (a in plot) != (b in plot), "lying": a in plot}[form]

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
  # Roles and forms are drawn apart, so that no form marks its speaker. Whom each one names is then chosen to fit.
  plot:
    formula: shuffled(names)[:2]
  forms:
    formula: shuffled(["thief", "lookout"] + shuffled(["thief", "lookout", "one", "lying"])[:3])
  named:
    formula: >-
      [shuffled([(a, b) for a in names for b in names
      if len(set([name, a, b])) == 3 and is_true(form, a, b) != (name in plot)])[0] for name, form in zip(names, forms)]
  words:
    formula: >-
      [{"thief": "The thief is " + " or ".join(sorted([a, b])),
      "lookout": "The lookout was " + " or ".join(sorted([a, b])),
      "one": "Exactly one of " + " and ".join(sorted([a, b])) + " is lying",
      "lying": a + " is lying"}[form] for form, (a, b) in zip(forms, named)]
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
      "one": Xor(Or(thief[a], lookout[a]), Or(thief[b], lookout[b])),
      "lying": Or(thief[a], lookout[a])}[form]) for name, form, (a, b) in zip(names, forms, named)])

queries:
  question:
    desc: "Who did it? Answer with two first names: the thief, then the lookout."
    ans_formula: "[name for role in [thief, lookout] for name in names if get_value(_solutions[0], role[name])]"
    ans_text: "' > '.join(_ans)"
    # To be named by everyone, or by nobody, would be a hint.
    ans_assertion: >-
      len(_solutions) == 1 and len(set(words)) == 5
      and all([' '.join(words).count(name) in [1, 2, 3] for name in names])

desc: |-
  {scene}
  One of these five is the thief, and another was the lookout. Those two lie. The other three tell the truth.

  {testimony}

  {question}
