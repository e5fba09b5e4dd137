# Five variants of the real river on 128 years each, and 40 starts of an outage on 24 years each.
format: 1
title: Tverrelva, five variants and 40 outages
include: [../year-ahead/river.yaml]

pipeline:
  - id: years
    use: seasonal-ar
    price: ../scenarios/history.csv#price
    inflow:
      Langvatn: {file: ../scenarios/history.csv, column: Upper, scale: 0.5}
      Svartjern: {file: ../scenarios/history.csv, column: Upper, scale: 0.25}
      Dammen: {file: ../scenarios/history.csv, column: Lower, scale: 0.3}
    paths: 128
    forward: ../year-ahead/forward.csv
    volatility: 0.3
    inflow_volume: # more snow than usual, and surer than the history's 132 ± 26 Mm3
      Langvatn: {until: 2027-08-01T00:00, mean: 150, spread: 15}
      Svartjern: {until: 2027-08-01T00:00, mean: 75, spread: 7.5}
  - {use: lattice, states: 2, inflow: independent, outcomes: 3}
  - use: variants
    pipeline: [&values {use: sddp, stall: {iterations: 10, tolerance: 0.001}, samples: 2}, {use: simulate, from: [sddp, years]}]
    variants:
      today: {}
      licence: {include: ../year-ahead/licence.yaml}
      runner: {include: ../year-ahead/runner.yaml}
      both: {include: [../year-ahead/licence.yaml, ../year-ahead/runner.yaml]}
      wind: {include: ../year-ahead/wind.yaml}
  - use: outage-cost
    of: G1
    duration: 3w
    latest: 2027-10-12T00:00
    pipeline: [*values, {use: simulate, from: [sddp, years], samples: 24}]
