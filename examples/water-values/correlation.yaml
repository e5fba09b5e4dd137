# Boger (2015): policies made with and without the link from inflow to price, both run on paths that have it.
# The plant is that of the paper's 5.1. boger-history.csv is made up: ten years of days, with the paper's mean inflow
# and autoregressive coefficients (table 5.1) around smooth seasonal curves.
format: 1
title: The worth of knowing that wet years are cheap
time: {start: 2027-01-01T00:00+01:00, step: 1d, steps: 365}
reservoirs:
  - {name: Lake, max_volume: 179.3, start_volume: 120}
plants:
  - {name: Plant, from: Lake, curve: [[0, 0], [28.709, 128]]}

pipeline:
  - id: correlated
    use: hydro-price
    eta: -0.1
    <<: &history
      price: boger-history.csv#price
      inflow: {Lake: boger-history.csv#inflow}
      filling: boger-history.csv#filling
      from_latest: false
      paths: 1000
  # At the paper's eta, a filling 10 % below normal raises the price by 1 %. This link is twenty times as strong.
  - {id: strong, use: hydro-price, eta: -2, <<: *history}
  # The baselines get the same prices with these inflows, so the link is all that they lack.
  - {id: other-years, use: seasonal-ar, inflow: {Lake: boger-history.csv#inflow}, from_latest: false, paths: 1000, seed: 2}

  - {id: independent, use: combine, from: [correlated, other-years]}
  - {id: independent-lattice, use: lattice, states: 10}
  - {id: without, use: sdp, release: on-off, cyclic: true}
  - {id: correlated-lattice, use: lattice, from: correlated, states: 10}
  - {id: with, use: sdp, release: on-off, cyclic: true}
  - {use: simulate, from: [without, with, correlated], samples: 1000, end_value_from: with}

  - {id: independent-strong, use: combine, from: [strong, other-years]}
  - {id: independent-strong-lattice, use: lattice, states: 10}
  - {id: without-strong, use: sdp, release: on-off, cyclic: true}
  - {id: strong-lattice, use: lattice, from: strong, states: 10}
  - {id: with-strong, use: sdp, release: on-off, cyclic: true}
  - {id: simulate-strong, use: simulate, from: [without-strong, with-strong, strong], samples: 1000, end_value_from: with-strong}
