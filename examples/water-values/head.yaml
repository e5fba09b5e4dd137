# What the head is worth. Two made-up dams, whose heads halve as they empty, are run by cuts with and without it.
format: 1
title: Cuts with a varying head and with a fixed one
time: {start: 2027-01-04T00:00+01:00, step: 1w, steps: 52}

reservoirs:
  - {name: Upper, max_volume: 250, start_volume: 170, levels: [[0, 350], [100, 380], [250, 400]], spill_to: Lower, end_value: 17000, spill_only_when_full: false}
  - {name: Lower, max_volume: 120, start_volume: 80, levels: [[0, 240], [50, 264], [120, 280]], end_value: 7500}
plants:
  - name: Upper dam
    from: Upper
    to: Lower
    outlet_level: 300
    units: [{name: U1, start_cost: 200, turbine_efficiency: [{head: 80, points: [[10, 84], [22, 93], [30, 91]]}]}]
  - name: Lower dam
    from: Lower
    outlet_level: 200
    units: [{name: L1, start_cost: 200, turbine_efficiency: [{head: 65, points: [[14, 84], [32, 93], [42, 91]]}]}]

pipeline:
  - use: seasonal-ar
    price: ../scenarios/history.csv#price
    inflow: {Upper: ../scenarios/history.csv#Upper, Lower: ../scenarios/history.csv#Lower}
    paths: 500
  - {use: lattice, states: 3, inflow: independent, outcomes: 4}
  - {id: fixed, use: sddp, head: fixed, iterations: 60, samples: 20}
  - {id: varying, use: sddp, iterations: 60, samples: 20}
  - {use: simulate, from: [fixed, varying, seasonal-ar], samples: 100}
