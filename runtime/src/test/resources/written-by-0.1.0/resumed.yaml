# Release 0.1.0 left "training.checkpoint" when a step after these failed.
format: 1
include: [river.yaml]
pipeline:
  - {use: markov, stages: [{}, {}, {}, {states: [{price: 30}, {price: 50}], transition: [[0.5, 0.5]]}]}
  - {use: sddp, iterations: 10, samples: 2, checkpoint: 0.001s}
