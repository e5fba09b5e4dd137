# From history to a small tree: fit a model, draw a fan, bundle it, and keep the paths that matter most.
format: 1
include: [scenarios/valley.yaml]
pipeline:
  - use: seasonal-ar
    price: scenarios/history.csv#price
    inflow: {Upper: scenarios/history.csv#Upper, Lower: scenarios/history.csv#Lower}
    log_price: true
    paths: 500
  - {use: forward-construction, branch_at: [5, 14, 27], nodes: [1, 4, 16, 48]}
  - {use: fast-forward, keep: 20}
