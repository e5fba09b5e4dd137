# The 15 stations of Skellefteälven: capacities, volumes and travel times from table 1 of M. Biel (2021).
# Each curve bends at 75 % of the largest discharge, above which the water gives 5 % less power.
# The dams have gates, so they can spill at any level.
reservoirs:
  - {name: Rebnis, max_volume: 740.016, spill_to: Bergnäs, spill_delay: 48h, spill_only_when_full: false}
  - {name: Sadva, max_volume: 604.8, spill_to: Bergnäs, spill_delay: 48h, spill_only_when_full: false}
  - {name: Bergnäs, max_volume: 1531.01, spill_to: Slagnäs, spill_delay: 1h, spill_only_when_full: false}
  - {name: Slagnäs, max_volume: 2.7648, spill_to: Bastusel, spill_delay: 4h, spill_only_when_full: false}
  - {name: Bastusel, max_volume: 29.5488, spill_to: Grytfors, spill_delay: 150min, spill_only_when_full: false}
  - {name: Grytfors, max_volume: 4.4928, spill_to: Gallejaur, spill_delay: 15min, spill_only_when_full: false}
  - {name: Gallejaur, max_volume: 12.96, spill_to: Vargfors, spill_delay: 150min, spill_only_when_full: false}
  - {name: Vargfors, max_volume: 14.4288, spill_to: Rengård, spill_delay: 3h, spill_only_when_full: false}
  - {name: Rengård, max_volume: 5.04, spill_to: Båtfors, spill_delay: 3h, spill_only_when_full: false}
  - {name: Båtfors, max_volume: 4.788, spill_to: Finnfors, spill_delay: 3h, spill_only_when_full: false}
  - {name: Finnfors, max_volume: 1.08, spill_to: Granfors, spill_delay: 3h, spill_only_when_full: false}
  - {name: Granfors, max_volume: 1.008, spill_to: Krångfors, spill_delay: 3h, spill_only_when_full: false}
  - {name: Krångfors, max_volume: 1.188, spill_to: Selsfors, spill_delay: 3h, spill_only_when_full: false}
  - {name: Selsfors, max_volume: 1.8, spill_to: Kvistforsen, spill_delay: 3h, spill_only_when_full: false}
  - {name: Kvistforsen, max_volume: 4.032, spill_only_when_full: false}

plants:
  - {name: Rebnis, from: Rebnis, to: Bergnäs, delay: 48h, curve: [[0, 0], [60, 48.608], [80, 64]]}
  - {name: Sadva, from: Sadva, to: Bergnäs, delay: 48h, curve: [[0, 0], [52.5, 23.544], [70, 31]]}
  - {name: Bergnäs, from: Bergnäs, to: Slagnäs, delay: 1h, curve: [[0, 0], [120, 6.076], [160, 8]]}
  - {name: Slagnäs, from: Slagnäs, to: Bastusel, delay: 4h, curve: [[0, 0], [120, 5.316], [160, 7]]}
  - {name: Bastusel, from: Bastusel, to: Grytfors, delay: 1h, curve: [[0, 0], [127.5, 75.949], [170, 100]]}
  - {name: Grytfors, from: Grytfors, to: Gallejaur, delay: 15min, curve: [[0, 0], [123.75, 23.544], [165, 31]]}
  - {name: Gallejaur, from: Gallejaur, to: Vargfors, delay: 30min, curve: [[0, 0], [232.5, 162.532], [310, 214]]}
  - {name: Vargfors, from: Vargfors, to: Rengård, delay: 3h, curve: [[0, 0], [240, 99.494], [320, 131]]}
  - {name: Rengård, from: Rengård, to: Båtfors, delay: 3h, curve: [[0, 0], [165, 27.342], [220, 36]]}
  - {name: Båtfors, from: Båtfors, to: Finnfors, delay: 3h, curve: [[0, 0], [210, 31.899], [280, 42]]}
  - {name: Finnfors, from: Finnfors, to: Granfors, delay: 3h, curve: [[0, 0], [225, 41.013], [300, 54]]}
  - {name: Granfors, from: Granfors, to: Krångfors, delay: 3h, curve: [[0, 0], [180, 30.380], [240, 40]]}
  - {name: Krångfors, from: Krångfors, to: Selsfors, delay: 3h, curve: [[0, 0], [180, 47.089], [240, 62]]}
  - {name: Selsfors, from: Selsfors, to: Kvistforsen, delay: 3h, curve: [[0, 0], [225, 46.329], [300, 61]]}
  - {name: Kvistforsen, from: Kvistforsen, curve: [[0, 0], [225, 98.734], [300, 130]]}
