# Two days on a river with tunnels, a creek intake, a pump unit and the rules of a licence. All figures are made up.
format: 1
title: Tverrelva, two days in January
currency: EUR
time:
  start: 2027-01-11T00:00
  zone: Europe/Oslo
  resolution: [{step: 1h, steps: 24}, {step: 3h, steps: 8}]
market:
  price: [21, 18, 15, 14, 16, 27, 48, 76, 92, 84, 66, 58, 55, 54, 59, 71, 95, 104, 88, 69, 52, 43, 35, 27,
          17, 22, 81, 68, 57, 90, 73, 36]
  buy_spread: 1

reservoirs:
  - name: Langvatn
    max_volume: 30
    start_volume: 19
    inflow: 6
    levels: [[0, 610], [12, 622], [30, 632]]
    overflow: [[632, 0], [632.5, 25], [633, 80]] # [m, m3/s]: nothing spills below 632 m
    spill_to: Gorge
  - name: Svartjern
    max_volume: 4
    start_volume: 3.1
    inflow: 3
    levels: [[0, 615], [4, 630]]
    overflow: [[630, 0], [630.5, 15], [631, 45]]
    spill_to: Gorge
  - name: Dammen
    max_volume: 2.5
    start_volume: 1.2
    inflow: 2
    levels: [[0, 296], [2.5, 304]]
    overflow: [[304, 0], [304.5, 40], [305, 120]]
    spill_to: Lower reach
    end_energy_value: 52 # per MWh that Fossen makes of it

junctions:
  - {name: Bekken, inflow: {2027-01-11T00:00: 2, 2027-01-12T06:00: 5}, max_inflow: 4, crest: 636, spill_to: Gorge}
  - {name: Surge shaft, min_pressure: 618}
tunnels:
  - {name: Headrace, from: Langvatn, to: Bekken, loss: 0.004}
  - {name: Headrace 2, from: Bekken, to: Surge shaft, loss: 0.002}
  - {name: Side tunnel, from: Svartjern, to: Surge shaft, loss: 0.02}
rivers:
  - {name: Gorge, from: Langvatn, to: Dammen, min_flow: 0.5, delays: [[1, 0.3], [2, 0.5], [3, 0.2]], past_flow: 0.5}
  - {name: Lower reach, min_flow: 5}
gates:
  - {name: Bypass, from: Dammen, to: Lower reach, max_flow: 20, flow_cost: 0.5}

plants:
  - name: Tverrelva
    from: Surge shaft
    to: Dammen
    outlet_level: 297
    main_loss: 0.001
    tailrace_loss: [[0, 0], [20, 0.2], [44, 0.9]]
    units:
      - &turbine
        name: G1
        min_power: 22
        max_power: 60
        start_cost: 250
        stop_cost: 80
        min_up_time: 3h
        running: false
        turbine_efficiency: [{head: 315, points: [[7, 85], [12, 91], [17, 93.5], [22, 92]]}]
        generator_efficiency: [[20, 97.5], [60, 98.5]]
      - {<<: *turbine, name: G2, outage: {2027-01-11T00:00: 0, 2027-01-12T06:00: 1, 2027-01-12T15:00: 0}}
      - name: Pump
        pump: true
        start_cost: 300
        running: false
        turbine_efficiency: [{head: 310, points: [[13, 89]]}, {head: 340, points: [[11, 90]]}] # fixed speed
  - {name: Fossen, from: Dammen, to: Lower reach, curve: [[0, 0], [22, 19], [32, 26]]}

limits:
  - {name: Transformer, power: [Tverrelva, Fossen], max: 125}
  - {name: Fish, flow: Lower reach, ramp_down: 8, before: 10}
  - {name: Shore ice, level: Dammen, ramp_up: 0.25, ramp_down: 0.25, penalty: 20000}
  - {name: Boat ramp, level: Svartjern, min: 625.5, penalty: 150}
reserves:
  - name: FRR
    kind: frr
    direction: up
    units: [G1, G2]
    obligation: {2027-01-11T00:00: 0, 2027-01-11T07:00: 15, 2027-01-11T20:00: 0}
    penalty: 500

cut_sets:
  - name: Upper lakes
    reservoirs: [Langvatn, Svartjern]
    cuts:
      - {value: 1300000, at: [19, 3], slopes: [54000, 53000]}
      - {value: 1240000, at: [18, 3], slopes: [62000, 61000]}

pipeline:
  - use: shop
