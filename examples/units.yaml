# A week's unit schedule with start costs, head effects and a few hours of negative prices. All figures are made up.
format: 1
title: Fjellvik, a week in January
currency: EUR
time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 168}
include: [rivers/fjellvik.yaml]
market: {price: series/prices.csv}

reservoirs:
  - name: Storvatn
    start_volume: 17
    inflow: {2027-01-11T00:00: 22, 2027-01-14T12:00: 31}
    end_value: [[0, 36000], [10, 31500], [18, 26000]] # [from Mm3, money per Mm3]

plants:
  - name: Fjellvik
    units: [{name: G1, running: true}, {name: G2, running: false}, {name: G3, running: false}]

pipeline:
  - use: shop
