# An hour and a half of water at 100 MW, sold at 50 and then at 40, earns 7,000.
format: 1
time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
market: {price: [10, 50, 20, 40]}
reservoirs: [{name: Lake, max_volume: 1.44, start_volume: 0.54}]
plants: [{name: Station, from: Lake, curve: [[0, 0], [100, 100]]}]
