# A fictional village with a gas engine, two wind turbines and a battery, over one winter morning.
# It uses only what today's CESM importer takes: cesm-lsp check --strict --target importer village.cesm.yaml
id: 1
timeline: [
  "2030-01-14T06:00:00Z", "2030-01-14T07:00:00Z", "2030-01-14T08:00:00Z", "2030-01-14T09:00:00Z",
  "2030-01-14T10:00:00Z", "2030-01-14T11:00:00Z"]
currency: EUR
reference_year: "2025"

# Demand is negative, in MW.
balance:
  - name: village
    flow_scaling_method: use_profile_directly
    flow_profile: [-4.2, -5.6, -6.4, -6.1, -5.7, -5.5]
    penalty_upward: 5000

storage:
  - name: battery
    storage_capacity: 8
    storages_existing: 1

commodity:
  - name: gas
    commodity_type: fuel
    price_per_unit: 35

# Percentages are written 42, not 0.42. Capacities are on the ports, for one unit each.
unit:
  - name: gas_engine
    conversion_method: constant_efficiency
    efficiency: 42
    units_existing: 2
  - name: wind_turbine
    conversion_method: constant_efficiency
    efficiency: 100
    units_existing: 2

# Ports are named source.sink.
node_to_unit:
  - name: gas.gas_engine
    source: gas
    sink: gas_engine

unit_to_node:
  - name: gas_engine.village
    source: gas_engine
    sink: village
    capacity: 3.5
    other_operational_cost: 6
  - name: wind_turbine.village
    source: wind_turbine
    sink: village
    capacity: 3
    profile_limit_upper: [0.82, 0.74, 0.51, 0.33, 0.28, 0.4]

link:
  - name: inverter
    node_A: village
    node_B: battery
    transfer_method: regular_linear
    efficiency: 95
    capacity: 2
    links_existing: 1

period:
  - name: y2030
    years_represented: 1

solve_pattern:
  - name: dispatch
    solve_mode: single_solve
    start_time_durations:
      - start_time: "2030-01-14T06:00:00Z"
        duration: PT6H
    periods_realise_operations: [y2030]

system:
  - name: winter_morning
    solve_order: [dispatch]
