# From twenty years of history to the next two days' plan, on one description of a river with tunnels, weirs and units.
format: 1
title: Tverrelva, from its history to tomorrow's plan
include: [../real-river.yaml]
market: # the forecast by its times, since the steps below have two grids
  price:
    2027-01-11T00:00: 19
    2027-01-11T06:00: 62
    2027-01-11T08:00: 88
    2027-01-11T10:00: 58
    2027-01-11T16:00: 96
    2027-01-11T19:00: 55
    2027-01-11T22:00: 24
    2027-01-12T06:00: 74
    2027-01-12T21:00: 36

pipeline:
  - use: seasonal-ar
    time: &year {start: 2027-01-11T00:00, step: 1w, steps: 52}
    price: ../scenarios/history.csv#price
    inflow:
      Langvatn: {file: ../scenarios/history.csv, column: Upper, scale: 0.5}
      Svartjern: {file: ../scenarios/history.csv, column: Upper, scale: 0.25}
      Dammen: {file: ../scenarios/history.csv, column: Lower, scale: 0.3}
    paths: 300
  - {use: lattice, time: *year, states: 2, inflow: independent, outcomes: 3}
  - use: sddp
    time: *year
    segments: [{share: 60, price: 1.4}, {share: 108}] # peak and off-peak hours
    stall: {iterations: 10, tolerance: 0.001}
    samples: 20
  - {use: simulate, time: *year, from: [sddp, seasonal-ar], samples: 10}
  - {use: shop}
