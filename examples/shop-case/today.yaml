# One day's data for model.yaml. Run both: headrace run model.yaml today.yaml
time:
  starttime: 2027-01-11 00:00:00
  endtime: 2027-01-12 00:00:00
  timeunit: minute
  timeresolution:
    2027-01-11 00:00:00: 60
    2027-01-11 12:00:00: 180
model:
  reservoir:
    Langvatn:
      start_head: 626
      energy_value_input: 50
      inflow:
        2027-01-11 00:00:00: 6
    Dammen:
      start_vol: 1.2
      energy_value_input: 48
      min_head_constr:
        2027-01-11 00:00:00: 298
  creek_intake:
    Bekken:
      inflow:
        2027-01-11 00:00:00: 2
        2027-01-11 15:00:00: 5
  gate:
    b_Langvatn:
      min_flow:
        2027-01-11 00:00:00: 0.5
  plant:
    Tverrelva:
      power_ramping_up:
        2027-01-11 00:00:00: 30
  market:
    Spot:
      sale_price:
        2027-01-11 00:00:00: 25
        2027-01-11 06:00:00: 80
        2027-01-11 10:00:00: 45
        2027-01-11 15:00:00: 90
        2027-01-11 21:00:00: 30
commands:
  - set time_delay_unit HOUR
  - start sim 3
  - set code /incremental
  - start sim 3
