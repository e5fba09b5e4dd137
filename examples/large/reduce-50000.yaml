# 50,000 price paths of 162 steps, reduced to 200. It takes minutes, and fits HEADRACE_JAVA_OPTIONS=-Xmx2g.
format: 1
include: [../scenarios/valley.yaml]
time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 162}
pipeline:
  - {use: seasonal-ar, price: ../scenarios/history.csv#price, paths: 50000}
  - {use: fast-forward, keep: 200}
