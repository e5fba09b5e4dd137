# From history to next week's plan: a year of weeks gives the water values, and a week of hours ends on them.
format: 1
title: Driva, from history to a week's plan
currency: EUR
time: {start: 2027-01-01T00:00+01:00, step: 1w, steps: 52}
include: [water-values/driva.yaml]

pipeline:
  - use: seasonal-ar
    price: water-values/driva-history.csv#price
    inflow: {Gjevilvatnet: water-values/driva-history.csv#inflow}
    from_latest: false
    paths: 1000
  - {use: lattice, states: 5, inflow: independent, outcomes: 8}
  - use: sdp
    cyclic: true
    segments: [{share: 60, price: 1.2}, {share: 108}] # peak and off-peak hours

  - use: historical
    price: water-values/driva-history.csv#price
    inflow: {Gjevilvatnet: water-values/driva-history.csv#inflow}
  - {use: simulate, mode: series}

  - use: shop
    time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: 168}
    include: water-values/week.yaml
