# A made-up plant with three Francis units. Two share a penstock, and all share the tunnel.
reservoirs:
  - name: Storvatn
    max_volume: 22
    min_volume: 2
    levels: [[0, 612], [6, 621], [14, 629], [22, 634]] # [Mm3, m]
    spill_cost: 1000

plants:
  - name: Fjellvik
    from: Storvatn
    outlet_level: 395
    main_loss: 0.0007
    penstocks: {North: 0.0016, South: 0.005}
    units:
      - name: G1
        penstock: North
        min_power: 28
        max_power: 68
        start_cost: 450
        turbine_efficiency: &large
          - {head: 200, points: [[14, 86.0], [20, 91.2], [26, 93.3], [30, 93.1], [34, 91.6]]} # [m3/s, %]
          - {head: 240, points: [[14, 87.1], [20, 92.0], [26, 94.2], [30, 94.1], [34, 92.8]]}
        generator_efficiency: [[25, 97.2], [70, 98.4]] # [MW, %]
      - name: G2
        penstock: North
        min_power: 28
        max_power: 68
        start_cost: 450
        turbine_efficiency: *large
        generator_efficiency: [[25, 97.0], [70, 98.1]]
      - name: G3
        penstock: South
        min_power: 12
        max_power: 34
        start_cost: 250
        turbine_efficiency:
          - {head: 200, points: [[6, 84.5], [10, 90.8], [13, 92.4], [17, 90.9]]}
          - {head: 240, points: [[6, 85.4], [10, 91.5], [13, 93.2], [17, 92.0]]}

gates:
  - {name: Fish ladder, from: Storvatn, min_flow: 0.8, max_flow: 2}
