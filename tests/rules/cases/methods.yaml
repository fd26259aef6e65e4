# cesm: ignore-file[unused-entity]
balance: [{name: west}, {name: east}]
## conversion
unit:
  - {name: a, conversion_method: constant_efficiency, efficiency: 38}
  - {name: b, conversion_method: constant_efficiency, conversion_rates: 38}
  - {name: c, conversion_method: constant_efficiency}  #! missing-parameter «constant_efficiency» efficiency
  - name: d
    conversion_method: constant_efficiency  #! missing-parameter «constant_efficiency» one number
    conversion_rates: &points [{operating_point: 100, conversion_rate: 38}, {operating_point: 50, conversion_rate: 35}]
  - {name: e, conversion_method: two_point_efficiency, conversion_rates: *points}
  - {name: f, conversion_method: two_point_efficiency, conversion_rates: 38}  #! missing-parameter «two_point_efficiency» list
  - {name: g, conversion_method: two_point_efficiency, efficiency: 38}  #! missing-parameter «two_point_efficiency»
  - {name: h, conversion_method: two_point_efficiency, conversion_rates: []}  #! missing-parameter «two_point_efficiency»
  - {name: i}
## flows
storage:
  - {name: a, flow_scaling_method: use_profile_directly}  #! missing-parameter «use_profile_directly» flow_profile
  - {name: b, flow_scaling_method: scale_to_annual, flow_profile: [1, 2, 3]}  #! missing-parameter «scale_to_annual» flow_annual
  - {name: c, flow_scaling_method: scale_to_annual, flow_annual: 0}  #! missing-parameter «scale_to_annual» flow_profile
  - {name: d, flow_scaling_method: use_profile_directly, flow_profile: [1, 2, 3], flow_annual: 5}  #! unused-parameter «flow_annual»
  - {name: e, flow_annual: 5}
## start-ups, transfers and solves
unit:
  - {name: a, startup_method: linear}  #! missing-parameter «linear» startup_cost
  - {name: b, startup_method: integer}  #! missing-parameter «integer» startup_cost
  - {name: c, startup_method: integer, startup_cost: 0}
link:
  - {name: a, node_A: west, node_B: east, transfer_method: regular_linear, capacity: 5}  #! missing-parameter «regular_linear» efficiency
  - {name: b, node_A: west, node_B: east, transfer_method: regular_linear, efficiency: 98}  #! missing-parameter «regular_linear» capacity
  - {name: c, node_A: west, node_B: east, transfer_method: regular_linear, capacity: 5, conversion_rates: 98}
solve_pattern:
  - {name: a, solve_mode: rolling_solve, rolling_jump: PT1H}  #! missing-parameter «rolling_solve» rolling_additional_horizon
  - {name: b, solve_mode: rolling_solve, rolling_additional_horizon: PT0H}  #! missing-parameter «rolling_solve» rolling_jump
  - {name: c, solve_mode: single_solve, rolling_jump: PT1H}  #! unused-parameter «rolling_jump»
  - {name: d, solve_mode: single_solve}
## investment
storage:
  - {name: s, investment_method: no_limits, discount_rate: 5, payback_time: 20}  #! missing-parameter «no_limits» investment_cost
  - {name: t, investment_method: no_limits, investment_cost: 5, payback_time: 20}  #! missing-parameter «no_limits» discount_rate
  - {name: u, investment_method: not_allowed, fixed_cost: 5, investment_cost: 5}  #! unused-parameter «investment_cost»
unit:
  - {name: a, investment_method: no_limits, discount_rate: 5, payback_time: 20}
  - {name: b, investment_method: no_limits, discount_rate: 5, payback_time: 20}  #! missing-parameter «no_limits» ports
  - {name: c, investment_method: not_allowed, payback_time: 20}  #! unused-parameter «payback_time»
node_to_unit:
  - {name: east.a, source: east, sink: a, investment_cost: 5}
unit_to_node:
  - {name: a.west, source: a, sink: west}
  - {name: b.west, source: b, sink: west}
  - {name: c.west, source: c, sink: west, investment_cost: 5}  #! unused-parameter «investment_cost» its unit's
## a port that cannot be found may hold the cost
unit:
  - {name: wind, investment_method: no_limits, discount_rate: 5, payback_time: 20}
  - {name: solar, investment_method: no_limits, discount_rate: 5, payback_time: 20}  #! missing-parameter «no_limits»
unit_to_node:
  - {name: wind.west, source: wnid, sink: west, investment_cost: 5}  #! unknown-reference «wnid»
  - {name: solar.west, source: solar, sink: wset}  #! unknown-reference «wset»
## a port that cannot be found, and has no cost either
unit:
  - {name: wind, investment_method: no_limits, discount_rate: 5, payback_time: 20}  #! missing-parameter «no_limits»
unit_to_node:
  - {name: wind.west, source: wnid, sink: west}  #! unknown-reference «wnid»
## a blank cost on a port is one mistake
unit:
  - {name: wind, investment_method: no_limits, discount_rate: 5, payback_time: 20}  #! missing-parameter «no_limits»
unit_to_node:
  - name: wind.west
    source: wind
    sink: west
    investment_cost:
## operating points
unit:
  - name: a
    conversion_rates:
      - {operating_point: 50, conversion_rate: 35}  #! operating-points «50» 100
      - {operating_point: 100, conversion_rate: 38}
  - name: b
    conversion_rates:
      - {operating_point: 100.0, conversion_rate: 38}
      - {operating_point: 50, conversion_rate: 35}
      - {operating_point: 50, conversion_rate: 30}  #! operating-points «50»
  - name: c
    conversion_rates:
      - {operating_point: 1, conversion_rate: 38}  #! operating-points «1»
      - {operating_point: 0.5, conversion_rate: 35}
  - name: d
    conversion_rates:
      - {operating_point: 100%, conversion_rate: 38}  #! wrong-type «100%»
      - {operating_point: 0, conversion_rate: 45}
## both ways to give an efficiency
unit:
  - name: a
    conversion_method: two_point_efficiency
    efficiency: 38
    conversion_rates: [{operating_point: 100, conversion_rate: 38}]  #! conflicting-fields «conversion_rates»
  - {name: b, efficiency: null, conversion_rates: 38}
link:
  - {name: a, node_A: west, node_B: east, conversion_rates: 98, efficiency: 98}  #! conflicting-fields «efficiency»
## a directional value with neither direction
link:
  - name: tie
    node_A: west
    node_B: east
    capacity: 1
    transfer_method: regular_linear  #! missing-parameter «regular_linear»
    efficiency: {forward: null, reverse: null}
