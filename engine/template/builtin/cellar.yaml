# The solver fills four casks to fit two clues. Two more clues are then read off the casks that it filled.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"

variables:
  scene:
    formula: >-
      shuffled(["Something has clawed the labels off the casks under the inn.",
      "The village has barred itself in the cellar until dawn, and is taking stock.",
      "The cellar book has been eaten. Only four chalk notes are left on the wall.",
      "The harvest supper is tonight, and the cellar candle has just blown out.",
      "The tax collector is at the door of the inn, and would like exact figures."])[0]
  drinks:
    formula: shuffled(["ale", "cider", "mead", "milk", "vinegar", "wine"])[:4]
  listed:
    formula: sorted(drinks)
  times:
    type: int
    domain: "[2, 3]"
  total:
    type: int
    domain: "[24, 40]"
  # The pairs that the last two clues measure. Each choice fixes all four casks, and no clue can be spared.
  plan:
    formula: >-
      shuffled([[(0, 2), (1, 2)], [(0, 2), (0, 3)], [(1, 2), (1, 3)], [(0, 2), (2, 3)], [(1, 2), (2, 3)]])[0]
  measured:
    formula: "[sorted([drinks[i], drinks[j]]) for i, j in plan]"
  compared:
    formula: plan[1] == (2, 3)

symbols:
  gallons:
    source: [drinks]
    type: int

conditions:
  sizes:
    formula: And([And(gallons[drink] >= 2, gallons[drink] <= 15) for drink in drinks])
  all_differ:
    formula: Distinct([gallons[drink] for drink in drinks])
  altogether:
    formula: Sum([gallons[drink] for drink in drinks]) == total
    desc: The four casks hold {total} gallons in all.
  ratio:
    formula: gallons[drinks[0]] == times * gallons[drinks[1]]
    desc: There is {'twice' if times == 2 else 'three times'} as much {drinks[0]} as {drinks[1]}.

post_generation:
  post_gen_vars:
    held: "{drink: get_value(_sol, gallons[drink]) for drink in drinks}"
    sums: "[held[a] + held[b] for a, b in measured]"
    fuller: "max(measured[1], key=lambda drink: held[drink])"
    emptier: "min(measured[1], key=lambda drink: held[drink])"
    extra: held[fuller] - held[emptier]
    last_clue: >-
      "There " + ("is 1 gallon" if extra == 1 else "are " + str(extra) + " gallons") + " more " + fuller + " than " + emptier + "."
      if compared else "The " + " and the ".join(measured[1]) + " come to " + str(sums[1]) + " gallons."
  post_gen_conditions:
    first_measure:
      formula: gallons[measured[0][0]] + gallons[measured[0][1]] == sums[0]
      desc: The {measured[0][0]} and the {measured[0][1]} come to {sums[0]} gallons.
    second_measure:
      formula: >-
        gallons[fuller] - gallons[emptier] == extra if compared else gallons[fuller] + gallons[emptier] == sums[1]
      desc: "{last_clue}"

queries:
  question:
    desc: How many gallons of {drinks[3]} are there? Answer with a number.
    ans_formula: get_value(_solutions[0], gallons[drinks[3]])
    ans_text: str(_ans)

desc: |-
  {scene}
  There is one cask each of {', '.join(listed[:3])} and {listed[3]}.

  • {altogether}
  • {ratio}
  • {first_measure}
  • {second_measure}

  {question}
