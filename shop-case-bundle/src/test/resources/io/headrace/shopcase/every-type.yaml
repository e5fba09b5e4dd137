# An object of every type that is read, each named after its type. There are two steps of two hours.
time: {starttime: 2027-01-11, endtime: "2027-01-11 04:00:00", timeunit: hour, timeresolution: {2027-01-11: 2}}
model:
  reservoir:
    reservoir: {max_vol: 10, lrl: 100, hrl: 110, start_head: 105, flow_descr: {x: [110, 111], y: [0, 50]}, energy_value_input: 30}
    side: {max_vol: 10, lrl: 100, hrl: 110, start_vol: 5, water_value_input: [{x: [0], y: [9000]}]}
    lower: {max_vol: 10, lrl: 0, hrl: 10, start_vol: 5, water_value_input: [{x: [2], y: [700]}]}
    pond: {max_vol: 10, lrl: 0, hrl: 10, start_vol: 5, water_value_input: [{x: [0], y: [0]}]}
  creek_intake: {creek_intake: {}}
  junction: {junction: {}}
  junction_gate: {junction_gate: {}}
  plant: {plant: {penstock_loss: [0.001, 0.002]}, other: {}}
  generator:
    generator: {p_min: 4, p_max: 10, p_nom: 12, turb_eff_curves: [{ref: 100, x: [4, 10], y: [90, 90]}]}
    pelton: {p_max: 10}
  needle_combination: {needle_combination: {turb_eff_curves: [{ref: 100, x: [4, 10], y: [90, 90]}]}}
  pump: {pump: {p_min: 4, p_max: 10, p_nom: 12, turb_eff_curves: [{ref: 100, x: [4, 10], y: [90, 90]}]}}
  gen_reserve_capability: {gen_reserve_capability: {reserve_type_name: FRR_UP}}
  pump_reserve_capability: {pump_reserve_capability: {reserve_type_name: FRR_UP}}
  gate: {gate: {}, bypass: {}, spillway: {}}
  river: {river: {}, brook: {}}
  tunnel: {tunnel: {loss_factor: 0.01}}
  market: {market: {sale_price: 50, buy_price: 51}}
  network: {1: {}}
  contract: {contract: {trade_curve: {x: [-5], y: [40]}}}
  cut_group: {cut_group: {rhs: [{x: [0], y: [1000]}]}}
  inflow_series: {inflow_series: {cut_coeffs: [{x: [0], y: [0]}]}}
  reserve_group: {reserve_group: {}}
  production_group: {production_group: {}}
  discharge_group: {discharge_group: {}}
  volume_constraint: {volume_constraint: {}}
  commit_group: {commit_group: {}, 2: {}}
  multi_object_data: {multi_object_data: {keyword: sum_production_time_step, sense: L, data_value: 99}}
connections:
  - {from: reservoir, to: junction}
  - {from: creek_intake, to: junction}
  - {from: junction, to: plant}
  - {from: plant, to: lower}
  - {from: reservoir, to: junction_gate}
  - {from: side, to: junction_gate}
  - {from: junction_gate, to: other}
  - {from: reservoir, to: gate}
  - {from: reservoir, to: bypass, connection_type: connection_bypass}
  - {from: reservoir, to: spillway, connection_type: connection_spill}
  - {from: spillway, to: lower}
  - {from: side, to: brook}
  - {from: side, to: river}
  - {from: side, to: tunnel}
  - {from: tunnel, to: pond}
  - {from: generator, to: plant}
  - {from: pump, to: plant}
  - {from: pelton, to: other}
  - {from: needle_combination, to: pelton}
  - {from: gen_reserve_capability, to: generator}
  - {from: pump_reserve_capability, to: pump}
  - {from: cut_group, to: lower}
  - {from: cut_group, to: inflow_series}
  - {from: inflow_series, to: lower}
  - {from: reserve_group, to: generator}
  - {from: reserve_group, to: pump}
  - {from: production_group, to: plant}
  - {from: discharge_group, to: plant}
  - {from: discharge_group, to: river}
  - {from: volume_constraint, to: reservoir}
  - {from: volume_constraint, to: side}
  - {from: commit_group, to: generator}
  - {from: 2, to: pelton}
  - {from: multi_object_data, to: plant}
