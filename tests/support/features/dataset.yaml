id: 1
timeline: ["2030-01-01T00:00:00Z", "2030-01-01T12:00:00Z", "2030-01-02T00:00:00Z", "2030-01-02T12:00:00Z"]
currency: EUR
reference_year: "2025"
balance:
  - name: west
    flow_scaling_method: use_profile_directly
    flow_profile: [-30, -45, -40, -35]
    penalty_upward: 1000
commodity:
  - name: gas
    commodity_type: fuel
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    efficiency: 38
    units_existing: 1
    availability: 97
node_to_unit:
  - name: gas.ocgt
    source: gas
    sink: ocgt
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: west
    capacity: 50
    investment_cost: 500
period:
  - name: y2030
  - name: y2040
solve_pattern:
  - name: invest
    periods_realise_investments: [y2030, y2040]
    start_time_durations:
      - start_time: "2030-01-01T00:00:00Z"
        duration: PT24H
system:
  - name: study
    solve_order: [invest]
# cesm: ignore-file[incomplete-entity]
