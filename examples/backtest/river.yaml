# A made-up cascade that stores about nine days of inflow, so that a week's prices decide how it is run.
reservoirs:
  - name: Heivatn
    max_volume: 16
    start_volume: 8
    inflow: 20
    spill_to: Kvern
    spill_cost: 5000
    end_value: [[0, 42000], [4, 33000], [8, 25000], [12, 15000]] # [from Mm3, money per Mm3]
  - {name: Kvern, max_volume: 1, start_volume: 0.5, inflow: 3, spill_cost: 5000, end_value: 9000}
plants:
  - {name: Hei, from: Heivatn, to: Kvern, delay: 2h, past_flow: 20, curve: [[0, 0], [30, 54], [38, 66.5], [45, 76]]}
  - {name: Kvernfoss, from: Kvern, curve: [[0, 0], [34, 34], [50, 47.5]]}
