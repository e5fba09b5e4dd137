# From forty years of history to tomorrow's plan. With one reservoir, `sdp` can stand in place of `sddp`.
format: 1
title: From a year's strategy to tomorrow's plan
currency: EUR
time: {start: 2027-01-04T00:00+01:00, step: 1w, steps: 52}
include: [../water-values/driva.yaml]
reservoirs:
  - {name: Gjevilvatnet, start_volume: 195, end_value: [[0, 60000], [150, 52000], [230, 45000]]}

pipeline:
  - use: seasonal-ar
    price: ../water-values/driva-history.csv#price
    inflow: {Gjevilvatnet: ../water-values/driva-history.csv#inflow}
    paths: 1000
  - {use: lattice, states: 4, inflow: independent, outcomes: 6}
  - {id: strategy, use: sddp}

  - use: ensemble
    time: &week {start: 2027-01-11T00:00+01:00, step: 1h, steps: 162}
    price: ../series/price-members.csv
  - {use: fast-forward, time: *week, keep: 10}
  - {use: sharm, time: *week, include: ../water-values/week.yaml, common_steps: 24}
