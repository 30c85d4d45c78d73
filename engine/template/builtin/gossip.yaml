# Five rumours link five villagers in a ring. Everyone is named twice, and the answer takes all five rumours.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"

variables:
  scene:
    formula: >-
      shuffled(["The moon was full last night, and the talk at the well is all of who went out.",
      "A howl woke the village at midnight. By dawn, everybody had heard something.",
      "There are boot prints in the snow, and the inn has been busy with them since breakfast.",
      "The curfew bell rang at nine. The curtains twitched until morning.",
      "The dogs barked all night, and the queue at the bakery knows why."])[0]
  villagers:
    formula: >-
      sorted(shuffled(["Alchemist Alice", "Barber Bob", "Captain Charles", "Doctor Dorothy", "Elder Edith",
      "Farmer Frank", "Gardener Grace", "Hunter Henry", "Innkeeper Iris", "Judge Jack", "Knight Kate",
      "Librarian Leo", "Miller Mary", "Nurse Ned", "Oracle Olive", "Potter Paul"])[:5])
  names:
    formula: "[villager.split(' ')[1] for villager in villagers]"
  ring:
    formula: shuffled(names)
  links:
    formula: shuffled([(ring[i - 1], ring[i]) for i in range(5)])
  forms:
    formula: shuffled(["if", "if"] + shuffled(["if", "either", "one", "same"])[:3])
  # Each rumour is a form, two names, and whether it speaks of each as out.
  rumours:
    formula: "[(form, a, b, randint(0, 1) == 1, randint(0, 1) == 1) for form, (a, b) in zip(forms, links)]"
  place:
    formula: "{True: 'out', False: 'at home'}"
  lines:
    formula: >-
      "\n".join(["• " + {"if": "If " + a + " was " + place[x] + ", then " + b + " was " + place[y] + ".",
      "either": "At least one of " + a + " and " + b + " was " + place[x] + ".",
      "one": "Exactly one of " + a + " and " + b + " was out.",
      "same": a + " and " + b + " were both out or both at home."}[form] for form, a, b, x, y in rumours])
  # Each villager has one claim. The right one tends to echo a rumour, so the wrong ones do too.
  echoes:
    formula: >-
      [(b, y) for form, a, b, x, y in rumours if form == "if"]
      + shuffled([(a, not x) for form, a, b, x, y in rumours if form == "if"]
      + [(name, x) for form, a, b, x, y in rumours if form == "either" for name in [a, b]])
  claim:
    formula: "{name: ([x for who, x in echoes if who == name] + [randint(0, 1) == 1])[0] for name in names}"

symbols:
  out:
    source: [names]
    type: bool

conditions:
  rumours_hold:
    formula: >-
      And([{"if": Implies(out[a] == x, out[b] == y),
      "either": Or(out[a] == x, out[b] == x),
      "one": Xor(out[a], out[b]),
      "same": out[a] == out[b]}[form] for form, a, b, x, y in rumours])

queries:
  question:
    desc: Which of these must be true? Choose one.
    source: [names]
    amount: ["1"]
    opt_num: 4
    cond: all
    opt_formula: get_value(_model, out[_opt[0][0]]) == claim[_opt[0][0]]
    opt_text: "{_opt[0][0]} was {place[claim[_opt[0][0]]]}."

desc: |-
  {scene}
  {', '.join(villagers[:4])} and {villagers[4]} were each either out or at home. For once, all the gossip is true. An “if” tells you nothing when its first half is false.

  {lines}

  {question}
