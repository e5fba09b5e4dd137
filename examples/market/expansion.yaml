# Where to add capacity, over a year of days. The cost is that of M. Biel (2021); the history is made up.
format: 1
title: Capacity expansion on Skellefteälven
time: {start: 2027-01-11T00:00+01:00, step: 1d, steps: 365}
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
    paths: 500
  - {use: expansion, cost_per_mw: 790000, lifetime_years: 40, interest: 0.05, max_total_mw: 1000, gap: 0.0001}
