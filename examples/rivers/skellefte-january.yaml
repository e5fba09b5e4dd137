# Skellefteälven on a day in January. Inflows, volumes and end values are made up.
# Each end value is 52 per MWh that the water gives on its way to the sea.
include: [skellefte.yaml]

reservoirs:
  - {name: Rebnis, start_volume: 459, inflow: 6, end_value: 63261}
  - {name: Sadva, start_volume: 375, inflow: 5, end_value: 58037}
  - {name: Bergnäs, start_volume: 949, inflow: 14, end_value: 51559}
  - {name: Slagnäs, start_volume: 1.94, inflow: 1, end_value: 50828}
  - {name: Bastusel, start_volume: 20.7, inflow: 3, end_value: 50188}
  - {name: Grytfors, start_volume: 3.14, inflow: 1, end_value: 41584}
  - {name: Gallejaur, start_volume: 9.07, inflow: 2, end_value: 38835}
  - {name: Vargfors, start_volume: 10.1, inflow: 2, end_value: 28738}
  - {name: Rengård, start_volume: 3.53, inflow: 1, end_value: 22750}
  - {name: Båtfors, start_volume: 3.35, inflow: 1, end_value: 20356}
  - {name: Finnfors, start_volume: 0.756, inflow: 1, end_value: 18162}
  - {name: Granfors, start_volume: 0.706, inflow: 0.5, end_value: 15529}
  - {name: Krångfors, start_volume: 0.832, inflow: 1, end_value: 13091}
  - {name: Selsfors, start_volume: 1.26, inflow: 1, end_value: 9313}
  - {name: Kvistforsen, start_volume: 2.82, inflow: 2, end_value: 6338}

plants:
  - {name: Rebnis, past_flow: 30}
  - {name: Sadva, past_flow: 30}
  - {name: Bergnäs, past_flow: 100}
  - {name: Slagnäs, past_flow: 100}
  - {name: Bastusel, past_flow: 100}
  - {name: Grytfors, past_flow: 100}
  - {name: Gallejaur, past_flow: 100}
  - {name: Vargfors, past_flow: 100}
  - {name: Rengård, past_flow: 100}
  - {name: Båtfors, past_flow: 100}
  - {name: Finnfors, past_flow: 100}
  - {name: Granfors, past_flow: 100}
  - {name: Krångfors, past_flow: 100}
  - {name: Selsfors, past_flow: 100}
