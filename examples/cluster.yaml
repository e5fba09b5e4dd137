# A cluster on this machine alone. docs/cluster.md says how to add others.
#
#   headrace worker --cluster examples/cluster.yaml --threads 1     (in two terminals)
#   headrace run examples/market/orders.yaml --cluster examples/cluster.yaml
format: 1
machines: [127.0.0.1]
port: 8480
workers_per_machine: 4
wait: 60s
lost_after: 10s
