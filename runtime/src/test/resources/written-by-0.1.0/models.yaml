# Release 0.1.0 ran this into the folder "models". The history is made up.
format: 1
time: {start: 2026-01-05T00:00Z, step: 1w, steps: 3}
reservoirs: [{name: Lake, max_volume: 9, start_volume: 5}]
pipeline:
  - {use: seasonal-ar, price: history.csv#price, inflow: {Lake: history.csv#inflow}, paths: 2}
  - {use: sarima, inflow: {Lake: history.csv#inflow}, order: [1, 0, 0], seasonal_order: [0, 0, 0], paths: 2}
  - {use: hydro-price, price: history.csv#price, inflow: {Lake: history.csv#inflow}, filling: history.csv#filling, paths: 2}
  - {use: rnn, inflow: {Lake: history.csv#inflow}, hidden: 2, iterations: 5, paths: 2}
