# From a history, a forward curve and a snow forecast to a budget, a hedge, the price of a licence and an outage's week.
format: 1
title: Tverrelva, the year ahead
currency: EUR
include: [river.yaml]

pipeline:
  - id: years
    use: seasonal-ar
    price: ../scenarios/history.csv#price
    inflow:
      Langvatn: {file: ../scenarios/history.csv, column: Upper, scale: 0.5}
      Svartjern: {file: ../scenarios/history.csv, column: Upper, scale: 0.25}
      Dammen: {file: ../scenarios/history.csv, column: Lower, scale: 0.3}
    paths: 128
    forward: forward.csv
    volatility: 0.3
    inflow_volume: # more snow than usual, and surer than the history's 132 ± 26 Mm3
      Langvatn: {until: 2027-08-01T00:00, mean: 150, spread: 15}
      Svartjern: {until: 2027-08-01T00:00, mean: 75, spread: 7.5}
  - {use: lattice, states: 2, inflow: independent, outcomes: 3}
  - &values {use: sddp, stall: {iterations: 10, tolerance: 0.001}, samples: 10}
  - {id: budget, use: simulate, from: [sddp, years], periods: month}
  - use: hedge
    forward: forward.csv
    risk: {weight: 0.5, alpha: 0.1}
    fee: 0.3
    contracts: [{start: 2027-02-01T00:00, end: 2027-04-01T00:00, power: 5, price: 68}]

  - use: variants
    pipeline: &trial [*values, {use: simulate, from: [sddp, years], samples: 24}]
    variants:
      today: {}
      licence: {include: licence.yaml}
      runner: {include: runner.yaml}
  - {use: outage-cost, of: G1, duration: 3w, earliest: 2027-04-05T00:00, latest: 2027-08-31T00:00, every: 4, pipeline: *trial}
