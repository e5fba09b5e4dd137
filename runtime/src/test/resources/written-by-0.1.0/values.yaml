# Release 0.1.0 ran this into the folder "values".
format: 1
include: [river.yaml]
pipeline:
  - {use: ensemble, price: [[10, 50, 20, 40], [20, 100, 40, 80]]}
  - {use: week-ahead, at: [0h, 1h], trials: 12}
  - {use: markov, stages: [{}, {}, {}, {states: [{price: 30}, {price: 50}], transition: [[0.5, 0.5]]}]}
  - {use: sdp, levels: 9}
  - {use: sddp, iterations: 10, samples: 2}
