# Tomorrow's orders, against the cuts of a stochastic week. The price history is made up.
format: 1
title: Day-ahead orders on Skellefteälven
currency: EUR
time: {start: 2027-01-11T00:00, zone: Europe/Stockholm, step: 1h, steps: 24}
include: [../rivers/skellefte-january.yaml]
market: {}

pipeline:
  - id: week
    use: rnn
    time: &week {start: 2027-01-12T00:00, zone: Europe/Stockholm, step: 3h, steps: 56}
    price: hourly-prices.csv
    yearly: false
    paths: 50
  - {use: week-ahead, time: *week, at: 0h}

  - {id: day, use: rnn, price: hourly-prices.csv, yearly: false}
  - use: bid
    blocks: [[1, 6], [7, 12], [9, 20], [13, 18], [19, 24]]
    imbalance_penalty: {2027-01-11T00:00: 0.1, 2027-01-11T08:00: 0.15, 2027-01-11T20:00: 0.1}
    price_tick: 0.01
    volume_tick: 0.1
    compare: true
    saa: true
