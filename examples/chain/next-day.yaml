# A day later, on the cuts that `./headrace run examples/chain/year.yaml --out out` saved. Nothing is trained.
format: 1
title: The next day's plan, on saved cuts
currency: EUR
time: {start: 2027-01-12T00:00+01:00, step: 1h, steps: 138}
include: [../water-values/driva.yaml, ../water-values/week.yaml]

pipeline:
  - {use: sddp, file: ../../out/strategy/cuts.json}
  - {use: ensemble, price: ../series/price-members.csv}
  - {use: fast-forward, keep: 10}
  - {use: sharm, common_steps: 24}
