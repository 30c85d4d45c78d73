# One load earns the most, and neither of the two obvious ways to pack finds it.
custom_operator:
  shuffled: "lambda items: random.sample(items, len(items))"
  total: "lambda amounts, pack: sum([amounts[i] for i in pack])"

variables:
  scene:
    formula: >-
      shuffled(["It is market day, and the donkey will not go near the forest.",
      "The cart has lost a wheel, and something has chewed the spare.",
      "The market shuts at moonrise, so there is time for only one trip.",
      "The bridge is down, and the way to market is over the stepping stones.",
      "Silver is dear this month, and every coin counts."])[0]
  seller:
    formula: shuffled(["Farmer Frank", "Gardener Grace", "Innkeeper Iris", "Miller Mary", "Potter Paul", "Baker Beth"])[0]
  goods:
    formula: >-
      sorted(shuffled(["Apples", "Butter", "Candles", "Eggs", "Flour", "Garlic", "Honey", "Leeks", "Nails",
      "Pears", "Rope", "Soap", "Turnips", "Wool"])[:6])
  weights:
    formula: shuffled(range(2, 10))[:6]
  prices:
    formula: "[2 * weight + randint(-1, 4) for weight in weights]"
  limit:
    type: int
    domain: "[13, 17]"
  packs:
    formula: >-
      [pack for pack in [[i for i in range(6) if bits // [1, 2, 4, 8, 16, 32][i] % 2 == 1] for bits in range(64)]
      if total(weights, pack) <= limit]
  # The two obvious ways: dearest first, and dearest by the pound first.
  rankings:
    formula: >-
      [sorted(range(6), key=lambda i: (-prices[i], weights[i])),
      sorted(range(6), key=lambda i: (-prices[i] * 2520 // weights[i], weights[i]))]
  greedy_packs:
    formula: "[max(packs, key=lambda pack: [1 if i in pack else 0 for i in ranking]) for ranking in rankings]"
  lines:
    formula: |-
      "\n".join(["• " + goods[i] + ": " + str(weights[i]) + " lb, " + str(prices[i]) + " coins" for i in range(6)])

symbols:
  packed:
    source: [goods]
    type: bool

conditions:
  light_enough:
    formula: Sum([If(packed[goods[i]], weights[i], 0) for i in range(6)]) <= limit

optimize:
  type: maximize
  formula: Sum([If(packed[goods[i]], prices[i], 0) for i in range(6)])

queries:
  question:
    desc: Which bundles should {seller.split(' ')[1]} take, to earn the most? Answer with their names, in any order.
    ans_formula: "[pack for pack in packs if total(prices, pack) == _value]"
    ans_text: "', '.join([goods[i] for i in _ans[0]])"
    ans_assertion: len(_ans) == 1 and len(_ans[0]) >= 3 and _ans[0] not in greedy_packs

desc: |-
  {scene}
  {seller} can carry at most {limit} lb, and has these six bundles to sell. None can be split.

  {lines}

  {question}
