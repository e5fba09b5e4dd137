# What is known of the coming week. All figures are made up.
format: 1
market: {price: ../series/prices.csv}
reservoirs:
  - {name: Gjevilvatnet, start_volume: 185, inflow: 2.4}
