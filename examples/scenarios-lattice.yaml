# Price and inflow that move together, as a lattice for water values. The paths start as in any year, so that the
# lattice can be used in a cycle.
format: 1
include: [scenarios/valley.yaml]
pipeline:
  - use: hydro-price
    price: scenarios/history.csv#price
    inflow: {Upper: scenarios/history.csv#Upper}
    filling: scenarios/history.csv#filling
    from_latest: false
    paths: 2000
  - {id: joint, use: lattice, states: 12}
  - {id: price-states, use: lattice, states: 5, inflow: independent, outcomes: 8}
