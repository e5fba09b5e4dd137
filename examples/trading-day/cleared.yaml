# The auction's prices for the delivery day, and the forecast after it.
market: {price: prices.csv#cleared}
