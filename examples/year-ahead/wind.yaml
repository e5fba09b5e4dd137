# A wind farm behind the plants' transformer.
renewables:
  - {name: Ridge, available: {yearly: {'04-01': 9, '10-01': 16}}}
limits:
  - {name: Transformer, power: [Tverrelva, Fossen, Ridge]}
