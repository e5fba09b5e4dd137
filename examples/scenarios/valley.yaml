# Two reservoirs with a pump between them, for the scenario examples. history.csv beside it is made-up data: twenty
# years of weekly prices, inflows and national filling, drawn from a model like that of hydro-price with eta = -1.2.
format: 1
time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 52}
market: {price: 45}
reservoirs:
  - {name: Upper, max_volume: 300, start_volume: 180, spill_to: Lower, end_value: 40000}
  - {name: Lower, max_volume: 40, start_volume: 20, end_value: 12000}
plants:
  - {name: Upper, from: Upper, to: Lower, curve: [[0, 0], [20, 48], [30, 68]]}
  - {name: Lower, from: Lower, curve: [[0, 0], [30, 30], [45, 42]]}
pumps:
  - {name: Lift, from: Lower, to: Upper, max_flow: 10, max_power: 30}
