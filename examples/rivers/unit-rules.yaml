# The real river with a licence's band, a contract, a forbidden range, a gate and reserves by unit. All figures are made up.
format: 1
title: Tverrelva, with more of its rules
include: [../real-river.yaml]

totals: # the river may run ahead of 16 m3/s, or behind it, by a quarter of a Mm3
  - {name: Licence, flow: Lower reach, baseline: 16, min: -0.25, max: 0.25}
contracts:
  - {name: Smelter, sell: [{power: 20, price: 60}, {power: 15, price: 45}], buy: [{power: 10, price: 70}]}
plants:
  - name: Tverrelva
    units:
      - {name: G1, zones: [{name: Low, max_power: 33}, {name: High, min_power: 41}]} # it shakes in between
tunnels:
  - {name: Side tunnel, gate: {}}
reserves:
  - {name: FRR, per_unit: {G1: {cost: 1}}}
  - {name: mFRR down, kind: rr, direction: down, units: [G1, G2, Pump], price: 2, max_sale: 50}
