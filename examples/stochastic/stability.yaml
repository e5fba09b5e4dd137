# How few of 50 paths give as good a plan for the next 42 hours as all of them?
format: 1
title: How small a tree is safe
time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 3h, steps: 54}
market: {price: ../series/prices.csv}
reservoirs:
  - {name: Lake, max_volume: 3, start_volume: 2.8, spill_cost: 50000, end_value: 17000}
plants:
  - {name: Plant, from: Lake, curve: [[0, 0], [18, 18], [22, 21.4], [25, 23.6]]}

pipeline:
  - {use: ensemble, price: ../series/price-members.csv, inflow: {Lake: ../series/inflow-members.csv}}
  - {use: stability, reducer: fast-forward, keep: [1, 2, 3, 5, 10, 20, 35], common_steps: 14, acceptable_loss: 0.0005}
  - {use: fast-forward, keep: 10}
  - {use: sharm, common_steps: 14, compare: true}
