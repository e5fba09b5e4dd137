# Series in the layouts of Nord Pool and NVE, over the night on which the clocks go back. The values are made up.
# Try: ./headrace inspect examples/downloads/inflow.csv
format: 1
title: A weekend from downloaded files
time: {start: 2027-10-30T00:00, zone: Europe/Oslo, step: 1h, steps: 49}
market: {price: prices.csv#Tromsø}
reservoirs:
  - name: Lake
    max_volume: 40
    start_volume: 25
    inflow: {file: inflow.csv, fill: linear, max_gap: 6h}
    end_value: 21000
plants:
  - {name: Station, from: Lake, curve: [[0, 0], [40, 72], [50, 87]]}
pipeline:
  - use: shop
