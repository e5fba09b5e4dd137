# A revised licence: more water in the gorge in summer, though never more than comes in above it.
rivers:
  - {name: Gorge, min_flow: {yearly: {'05-15': 3, '09-15': 0.5}}, min_flow_or_inflow: true}
