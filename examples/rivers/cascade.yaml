# After Støa's test system 1: a large reservoir above three equal units, and a small one above six of two sizes. The
# volumes and the plants' capacities are his; the other figures are made up.
reservoirs:
  - {name: R1, max_volume: 2363, start_volume: 900, inflow: 30, levels: [[0, 700], [1000, 722], [2363, 740]], spill_to: R2, end_value: 67000}
  - {name: R2, max_volume: 24, start_volume: 16, inflow: 23, levels: [[0, 470], [10, 476], [24, 481]], spill_cost: 50000, end_value: 35000}

plants:
  - name: P1
    from: R1
    to: R2
    outlet_level: 475
    main_loss: 0.0007
    penstocks: {A: 0.003, B: 0.003, C: 0.003}
    units:
      - name: A1
        penstock: A
        min_power: 20
        max_power: 53
        start_cost: 300
        running: false
        turbine_efficiency: &upper
          - {head: 220, points: [[9, 86.0], [15, 91.3], [21, 93.2], [26, 91.8]]}
          - {head: 260, points: [[9, 86.8], [15, 92.0], [21, 93.8], [26, 92.7]]}
      - {name: A2, penstock: B, min_power: 20, max_power: 53, start_cost: 300, running: false, turbine_efficiency: *upper}
      - {name: A3, penstock: C, min_power: 20, max_power: 53, start_cost: 300, running: false, turbine_efficiency: *upper}
  - name: P2
    from: R2
    outlet_level: 210
    main_loss: 0.0003
    penstocks: {East: 0.0006, West: 0.0016}
    units:
      - name: B1
        penstock: East
        min_power: 16
        max_power: 40
        start_cost: 250
        running: false
        turbine_efficiency: &small
          - {head: 240, points: [[7, 85.5], [11, 90.6], [15, 92.3], [18.5, 91.0]]}
          - {head: 280, points: [[7, 86.2], [11, 91.2], [15, 92.9], [18.5, 91.8]]}
      - {name: B2, penstock: East, min_power: 16, max_power: 40, start_cost: 250, running: false, turbine_efficiency: *small}
      - {name: B3, penstock: East, min_power: 16, max_power: 40, start_cost: 250, running: false, turbine_efficiency: *small}
      - {name: B4, penstock: East, min_power: 16, max_power: 40, start_cost: 250, running: false, turbine_efficiency: *small}
      - name: B5
        penstock: West
        min_power: 20
        max_power: 49.5
        start_cost: 300
        running: false
        turbine_efficiency: &large
          - {head: 240, points: [[8, 86.0], [13, 91.2], [18, 93.1], [23, 91.7]]}
          - {head: 280, points: [[8, 86.7], [13, 91.8], [18, 93.7], [23, 92.5]]}
      - {name: B6, penstock: West, min_power: 20, max_power: 49.5, start_cost: 300, running: false, turbine_efficiency: *large}
