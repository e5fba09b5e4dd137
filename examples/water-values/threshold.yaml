# Børresen (2022) on made-up data: water values in four forms of Driva's summer rule, each run on the exact rule.
format: 1
title: Driva, four forms of the summer rule
time: {start: 2027-01-01T00:00+01:00, step: 1w, steps: 52}
include: [driva.yaml]

pipeline:
  - use: seasonal-ar
    price: driva-history.csv#price
    inflow: {Gjevilvatnet: driva-history.csv#inflow}
    from_latest: false
    paths: 1000
  - {use: lattice, states: 5, inflow: independent, outcomes: 5}

  - {id: ignore, use: sdp, levels: 57, cyclic: true, threshold: ignore}
  - {id: relaxed, use: sdp, levels: 57, cyclic: true, threshold: relaxed}
  - {id: tight, use: sdp, levels: 57, cyclic: true, threshold: tight}
  - {id: exact, use: sdp, levels: 57, cyclic: true, threshold: exact}

  - {use: simulate, from: [ignore, relaxed, tight, exact, seasonal-ar], samples: 4000, end_value_from: exact}
