# The real river as it stands on 11 January, for a year of weeks. All figures are made up.
include: [../real-river.yaml]
time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1w, steps: 52}
market: {price: 55} # the paths replace it
plants:
  - name: Tverrelva
    marginal_loss: {yearly: {'05-01': 0.04, '10-01': 0.01}} # the grid is fuller in summer
    units: [{name: G2, outage: 0}]
limits:
  - {name: Boat ramp, active: 0}
reserves:
  - {name: FRR, obligation: 0}
