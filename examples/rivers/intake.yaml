# After Støa's test system 2: a store feeds a small intake through a gate, and five equal units make 315 MW. The two
# volumes and the capacity are his; the other figures are made up.
reservoirs:
  - {name: Store, max_volume: 256, start_volume: 150, end_value: 62000}
  - name: Intake
    max_volume: 4
    start_volume: 2.4
    inflow: 23
    levels: [[0, 480], [1, 488], [2.5, 495], [4, 500]]
    spill_cost: 500000
    end_value: 62500 # a little more than in the store, for the head that it gives

gates:
  - {name: Transfer, from: Store, to: Intake, max_flow: 70}

plants:
  - name: Plant
    from: Intake
    outlet_level: 50
    main_loss: 0.0008
    penstocks: {P1: 0.008, P2: 0.008, P3: 0.008, P4: 0.008, P5: 0.008}
    units:
      - name: G1
        penstock: P1
        min_power: 25
        max_power: 63
        start_cost: 300
        running: false
        turbine_efficiency: &unit
          - {head: 410, points: [[6, 86.5], [10, 91.0], [13.5, 92.4], [17, 91.3]]}
          - {head: 450, points: [[6, 87.0], [10, 91.5], [13.5, 92.9], [17, 92.0]]}
      - {name: G2, penstock: P2, min_power: 25, max_power: 63, start_cost: 300, running: false, turbine_efficiency: *unit}
      - {name: G3, penstock: P3, min_power: 25, max_power: 63, start_cost: 300, running: false, turbine_efficiency: *unit}
      - {name: G4, penstock: P4, min_power: 25, max_power: 63, start_cost: 300, running: false, turbine_efficiency: *unit}
      - {name: G5, penstock: P5, min_power: 25, max_power: 63, start_cost: 300, running: false, turbine_efficiency: *unit}
