# Units: Mm3, m3/s, MW, metres above sea level, money per MWh, money per Mm3.
# 'headrace validate' checks this file, and docs/study-format.md lists every key.
format: 1
title: My first study
currency: EUR

time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 24}

market:
  # A value per step. A column of a file is written as prices.csv#NO2.
  price: [38, 36, 35, 34, 36, 42, 58, 81, 92, 78, 66, 60, 57, 55, 56, 62, 74, 96, 88, 70, 58, 50, 44, 40]

reservoirs:
  - name: Lake
    max_volume: 40
    start_volume: 25
    inflow: 12
    # It has a crest, and no gates through which it could spill at a lower level.
    spill_only_when_full: true
    # What a Mm3 left at the end is worth. The plant makes 500 MWh of it, so this is 56 per MWh.
    end_value: 28000

plants:
  - name: Station
    from: Lake
    curve: [[0, 0], [40, 72], [50, 87]] # [m3/s, MW]

pipeline:
  - use: shop
