# An outage for each of the 15 plants, with the hours of table 2 in M. Biel (2021). The price history is made up.
format: 1
title: Maintenance on Skellefteälven
time: {start: 2027-01-11T00:00, zone: Europe/Stockholm, step: 1h, steps: 24}
include: [../rivers/skellefte-january.yaml]
market: {}

pipeline:
  - {use: seasonal-ar, price: hourly-prices.csv, yearly: false, paths: 1000}
  - use: maintenance
    durations:
      {Rebnis: 8, Sadva: 6, Bergnäs: 8, Slagnäs: 8, Bastusel: 4, Grytfors: 4, Gallejaur: 3, Vargfors: 3,
       Rengård: 2, Båtfors: 2, Finnfors: 2, Granfors: 2, Krångfors: 2, Selsfors: 1, Kvistforsen: 1}
    imbalance_penalty: {2027-01-11T00:00: 0.1, 2027-01-11T08:00: 0.15, 2027-01-11T20:00: 0.1}
    gap: 0.002
