# Driva with Gjevilvatnet, and its summer rule, from the figures in Børresen (2022), 5.1.1.
# driva-history.csv is made up: 40 years of weeks, each series a seasonal curve times log-normal autoregressive noise.
format: 1
reservoirs:
  - name: Gjevilvatnet
    max_volume: 280
    start_volume: 200
    levels: [[0, 645.8], [11.2, 646.5], [19.4, 647], [44.9, 648.5], [53.6, 649], [116.6, 652.5], [125.8, 653],
             [192.3, 656.5], [202, 657], [232, 658.5], [242.2, 659], [280, 660.8]]
plants:
  - name: Driva
    from: Gjevilvatnet
    curve: [[0, 0], [29.762, 150]] # 1.4 kWh/m3
    release_periods:
      - {from: 06-01, to: 06-14, level: 656.8}
      - {from: 06-15, to: 06-30, level: 657.8}
      - {from: 07-01, to: 07-14, level: 658.8}
      - {from: 07-15, to: 10-15, level: 659.8}
