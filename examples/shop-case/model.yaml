# A river in SHOP's YAML, with the old style of topology. All figures are made up.
model:
  reservoir:
    Langvatn:
      max_vol: 30
      lrl: 610
      hrl: 632
      vol_head: {ref: 0, x: [0, 12, 30, 32], y: [610, 622, 632, 633]}
      flow_descr: {ref: 0, x: [632, 633], y: [0, 80]}
    Dammen:
      max_vol: 2.5
      lrl: 296
      hrl: 304
      vol_head: {ref: 0, x: [0, 2.5], y: [296, 304]}
      flow_descr: {ref: 0, x: [304, 305], y: [0, 120]}
  creek_intake:
    Bekken: {net_head: 636, max_inflow: 4}
  junction:
    Shaft: {loss_factor_1: 0.004, loss_factor_2: 0.01}
  gate:
    f_Langvatn:
    b_Langvatn: {max_discharge: 10, time_delay: 2}
  plant:
    Tverrelva: {outlet_line: 297, main_loss: [0.001], penstock_loss: [0.002]}
    Fossen: {outlet_line: 200, main_loss: [0.001], penstock_loss: [0]}
  generator:
    Tverrelva_G1:
      penstock: 1
      p_min: 22
      p_max: 60
      p_nom: 60
      startcost_const: 250
      turb_eff_curves: [{ref: 315, x: [7, 12, 17, 22], y: [85, 91, 93.5, 92]}]
      gen_eff_curve: {ref: 0, x: [20, 60], y: [97.5, 98.5]}
    Fossen_G1:
      penstock: 1
      p_min: 6
      p_max: 26
      turb_eff_curves: [{ref: 100, x: [8, 22, 30], y: [84, 92, 90]}]
connections:
  - {from: Langvatn, to: Shaft, order: 0}
  - {from: Bekken, to: Shaft, order: 1}
  - {from: Shaft, to: Tverrelva}
  - {from: Tverrelva, to: Dammen}
  - {from: Dammen, to: Fossen}
  - {from: Langvatn, to: f_Langvatn, connection_type: connection_spill}
  - {from: Langvatn, to: b_Langvatn, connection_type: connection_bypass}
  - {from: f_Langvatn, to: Dammen}
  - {from: b_Langvatn, to: Dammen}
  - {from: Tverrelva_G1, to: Tverrelva}
  - {from: Fossen, to: Fossen_G1}
