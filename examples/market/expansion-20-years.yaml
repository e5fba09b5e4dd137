# The expansion over twenty years in five-day steps, with prices that grow by 0 to 4 % a year.
format: 1
title: Twenty years of expansion on Skellefteälven
time: {start: 2027-01-11T00:00+01:00, step: 5d, steps: 1461}
include: [../rivers/skellefte-january.yaml]
market: {}

pipeline:
  - use: seasonal-ar
    price: daily-history.csv#price
    log_price: true
    inflow:
      Rebnis: daily-history.csv#Rebnis
      Sadva: daily-history.csv#Sadva
      Bergnäs: daily-history.csv#Bergnäs
      Rengård: daily-history.csv#Rengård
    price_growth: [0, 0.04]
    paths: 100
  - {use: expansion, cost_per_mw: 790000, lifetime_years: 40, interest: 0.05, max_total_mw: 1000, gap: 0.0001}
