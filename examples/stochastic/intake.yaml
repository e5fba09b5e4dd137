# Støa's section 5.5. A fuller intake gives more head, so the plan for one forecast keeps it at the brim, and spills
# when the inflow is higher. One plan for all paths keeps it lower, and lower still as the paths spread.
format: 1
title: A small intake under uncertain inflow
time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 6h, steps: 16}
include: [../rivers/intake.yaml]
market: {price: ../series/prices.csv}

pipeline:
  - {id: mean, use: ensemble, inflow: {Intake: ../series/inflow-members.csv}, amplitude: 0}
  - {id: deterministic, use: sharm}

  - {id: inflow-1, use: ensemble, inflow: {Intake: ../series/inflow-members.csv}}
  - {id: tree-1, use: fast-forward, keep: 8}
  - {id: amplitude-1, use: sharm, common_steps: 16, compare: true}

  - {id: inflow-2, use: ensemble, inflow: {Intake: ../series/inflow-members.csv}, amplitude: 2}
  - {id: tree-2, use: fast-forward, keep: 8}
  - {id: amplitude-2, use: sharm, common_steps: 16}

  - {id: inflow-5, use: ensemble, inflow: {Intake: ../series/inflow-members.csv}, amplitude: 5}
  - {id: tree-5, use: fast-forward, keep: 8}
  - {id: amplitude-5, use: sharm, common_steps: 16}
