# 10 states in each of 365 stages, from 10,000 paths of price and inflow, by each method.
format: 1
include: [../scenarios/valley.yaml]
time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 365}
pipeline:
  - use: seasonal-ar
    price: ../scenarios/history.csv#price
    inflow: {Upper: ../scenarios/history.csv#Upper}
    paths: 10000
  - {id: k-means, use: lattice, states: 10}
  - {id: approximation, use: lattice, states: 10, method: stochastic-approximation}
