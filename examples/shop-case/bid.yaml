# Three price scenarios and a bid group for today.yaml. Run: headrace run model.yaml today.yaml bid.yaml --write shop-yaml
model:
  bid_group:
    All:
  market:
    Spot:
      bid_flag:
        2027-01-11 00:00:00: 1
        2027-01-11 12:00:00: 0
      sale_price:
        "      Scenario #": 1 2 3
        "2027-01-11 00:00:00": 20 25 60
        "2027-01-11 06:00:00": 40 80 110
        "2027-01-11 12:00:00": 55 55 55
connections:
  - {from: All, to: Tverrelva}
  - {from: All, to: Fossen}
