# G1 is out from 16:00 until the evening.
plants:
  - name: Tverrelva
    units: [{name: G1, outage: {2027-01-11T00:00: 0, 2027-01-11T16:00: 1, 2027-01-11T21:00: 0}}]
