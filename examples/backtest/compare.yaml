# Five weeks of daily plans, each a week ahead. The prices are made up.
format: 1
title: A plain forecast, a stochastic plan and orders
currency: EUR
include: [river.yaml]
time: {start: 2026-12-07T00:00+01:00, step: 1h, steps: 840}
market: {price: &prices ../market/hourly-prices.csv, imbalance_penalty: 0.15}

pipeline:
  - use: backtest
    every: 24h
    horizon: 1w
    strategies:
      plain:
        forecast: {repeat: 1w}
        pipeline: [{use: shop}]
      sharm:
        forecast: {repeat: 1w}
        pipeline:
          - &paths {use: seasonal-ar, price: *prices, yearly: false, paths: 200}
          - &few {use: fast-forward, keep: 20}
          - {use: sharm, common_steps: 24, gap: 0.0001} # negative prices make it a mixed-integer program
      bid:
        forecast: {repeat: 1w}
        pipeline: [*paths, *few, {use: bid, delivery: [1, 24]}]
