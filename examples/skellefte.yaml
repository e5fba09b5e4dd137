# A winter week on Skellefteälven. The river is real; prices, inflows, volumes and end values are made up.
format: 1
title: Skellefteälven, a week in January
currency: EUR
time: {start: 2027-01-11T00:00, zone: Europe/Stockholm, step: 1h, steps: 168}
include: [rivers/skellefte-january.yaml]
market: {price: series/prices.csv}

pipeline:
  - use: shop
