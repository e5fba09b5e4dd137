# Five units under a small intake, on a fan of 50 paths with one plan for the first 42 hours.
format: 1
time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 162}
include: [../rivers/intake.yaml]
market: {price: ../series/prices.csv}

pipeline:
  - {use: ensemble, price: ../series/price-members.csv, inflow: {Intake: ../series/inflow-members.csv}}
  - {use: sharm, common_steps: 42}
