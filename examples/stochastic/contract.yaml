# Analui and Kovacevic's chain on made-up data: SARIMA inflows, a tree, a year's plan for six reservoirs with pumps that
# weighs the worst tenth of outcomes, and the price at which a flat delivery is worth signing.
format: 1
title: A year's risk, and the price of a contract
time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 52, discount: 0.9994}
market: {price: 45, buy_spread: 3}

reservoirs:
  - {name: Glacier, max_volume: 90, start_volume: 55, min_end_volume: 50, spill_to: Middle}
  - {name: Tarn, max_volume: 45, start_volume: 25, min_end_volume: 22, spill_to: Middle}
  - {name: Middle, max_volume: 35, start_volume: 18, min_end_volume: 15, spill_to: Basin}
  - {name: Basin, max_volume: 12, start_volume: 6, min_end_volume: 5, spill_to: Forebay}
  - {name: Forebay, max_volume: 5, start_volume: 3, min_end_volume: 2, spill_to: Valley}
  - {name: Valley, max_volume: 20, start_volume: 10, min_end_volume: 8}
plants:
  - {name: Glacier, from: Glacier, to: Middle, curve: [[0, 0], [16, 62]]}
  - {name: Tarn, from: Tarn, to: Middle, curve: [[0, 0], [9, 27]]}
  - {name: Middle, from: Middle, to: Basin, curve: [[0, 0], [28, 64]]}
  - {name: Basin, from: Basin, to: Forebay, curve: [[0, 0], [32, 41]]}
  - {name: Forebay, from: Forebay, to: Valley, curve: [[0, 0], [36, 25]]}
  - {name: Valley, from: Valley, curve: [[0, 0], [48, 17]]}
pumps:
  - {name: Glacier pump, from: Middle, to: Glacier, max_flow: 6, max_power: 30}
  - {name: Middle pump, from: Basin, to: Middle, max_flow: 8, max_power: 24}

pipeline:
  - use: sarima
    price: ../scenarios/history.csv#price
    inflow:
      Glacier: {file: ../scenarios/history.csv, column: Upper, scale: 0.4}
      Tarn: {file: ../scenarios/history.csv, column: Upper, scale: 0.2}
      Valley: ../scenarios/history.csv#Lower
    peak_prices: {peak: 1.12, off_peak: 0.8}
    paths: 300
  - {use: forward-construction, branch_at: [2, 9, 18, 27, 40], nodes: [1, 3, 6, 12, 24, 36]}
  - {use: sharm, decide: before, risk: &risk {weight: 0.5, alpha: 0.1}, compare: true}
  - {use: risk-frontier, decide: before, alpha: 0.1}
  - {use: contract-price, decide: before, risk: *risk, power: [20, 40, 60, 80, 100, 120]}
