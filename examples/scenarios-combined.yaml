# Past years' prices, with an off-peak price for the pump, against SARIMA inflows; then a tree within a tolerance.
format: 1
include: [scenarios/valley.yaml]
pipeline:
  - id: prices
    use: historical
    price: scenarios/history.csv#price
    half_life: 6w
    peak_prices: {peak: 1.1, off_peak: 0.85}
  - id: inflows
    use: sarima
    inflow: {Upper: scenarios/history.csv#Upper, Lower: scenarios/history.csv#Lower}
    paths: 20
  - {use: combine, from: [prices, inflows], combine: all}
  - {use: backward-construction, tolerance: 0.6}
