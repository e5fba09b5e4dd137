# A new runner in G1, which is a point and a half better.
plants:
  - name: Tverrelva
    units:
      - {name: G1, turbine_efficiency: [{head: 315, points: [[7, 86.5], [12, 92.5], [17, 95], [22, 93.5]]}]}
