# Water values for two reservoirs and a pump. Price follows a lattice, and each inflow a fitted autoregression.
format: 1
title: Cuts for a cascade
currency: EUR
include: [scenarios/valley.yaml]

pipeline:
  - use: seasonal-ar
    price: scenarios/history.csv#price
    inflow: {Upper: scenarios/history.csv#Upper, Lower: scenarios/history.csv#Lower}
    paths: 500
  - {use: lattice, states: 3, inflow: omit}
  - use: sddp
    outcomes: 6
    segments: [{share: 60, price: 1.25}, {share: 108}] # peak and off-peak hours
    stall: {iterations: 10, tolerance: 0.001}
  - {use: simulate, from: [sddp, seasonal-ar], samples: 100}
