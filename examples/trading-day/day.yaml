# One trading day on the real river, from the reserve markets to the regulation bids. All figures and codes are made up.
format: 1
title: Tverrelva, a trading day
include: [../real-river.yaml]
time: # quarters for the delivery day, and a coarser day after it
  start: 2027-01-11T00:00
  zone: Europe/Oslo
  resolution: [{step: 15min, steps: 96}, {step: 3h, steps: 8}]
market: {price: prices.csv#forecast, imbalance_penalty: 0.25}

plants:
  - name: Tverrelva
    units:
      - {name: G1, droop: {min: 2}}
      - {name: G2, droop: {min: 2}}
reserves:
  - {name: FCR-N, kind: fcr_n, direction: both, units: [G1, G2], price: prices.csv#fcr_n, max_sale: 8, penalty: 1000}
  - {name: FRR, price: prices.csv#afrr_up, max_sale: 10, min_sale: 1} # beyond the river's own obligation
  - {name: mFRR, kind: rr, direction: up, units: [G1, G2], price: prices.csv#mfrr_up, max_sale: 20, min_sale: 1, penalty: 1000}

pipeline:
  # The morning before: reserves, and then the day-ahead orders.
  - {id: reserves, use: shop}
  - {use: sell-reserves, steps: [1, 96]}
  - {use: shifted, shifts: [-25, -8, 8, 25], scale: {2027-01-11T00:00: 1, 2027-01-12T00:00: 0}}
  - {use: bid, exchange: nordpool, auction: auction.json}
  # After the auction: the position, and a plan that delivers it.
  - {use: clear, include: cleared.yaml}
  - {id: plan, use: shop, include: cleared.yaml}
  # On the day, G1 fails at 16:00.
  - {use: carry-over}
  - id: re-plan
    use: shop
    include: [cleared.yaml, failure.yaml]
    time: {start: 2027-01-11T16:00, resolution: [{step: 15min, steps: 32}, {step: 3h, steps: 8}]}
  - use: regulation
    now: 2027-01-11T16:05
    sender: 50XEXAMPLE-BSP-1
    receiver: 50XEXAMPLE-TSO-1
    control_area: 10YNO-0--------C
    zone: 10YNO-2--------T
    resources: {Tverrelva: NOKG00001, Fossen: NOKG00002}
    resource_coding: NNO
