# cesm: ignore-file[unused-entity]
timeline: [2030-01-01T00:00:00Z, 2030-01-01T01:00:00Z, 2030-01-01T02:00:00Z, 2030-01-01T03:00:00Z,
  2030-01-01T04:00:00Z, 2030-01-01T05:00:00Z, 2030-01-01T06:00:00Z, 2030-01-01T07:00:00Z,
  2030-01-01T08:00:00Z, 2030-01-01T09:00:00Z, 2030-01-01T10:00:00Z, 2030-01-01T11:00:00Z]
## lengths
balance:
  - name: right
    flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9,  # a comment, with 2, commas
      10, 11, 12,]
  - name: long
    flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]  #! series-length «flow_profile» 13 values, the timeline 12 steps: 1 too many
  - name: short
    flow_profile: [1]  #! series-length «flow_profile» 11 too few
  - name: empty
    flow_profile: []  #! series-length «flow_profile»
link:
  - name: tie
    node_A: long
    node_B: short
    efficiency: {forward: 98, reverse: [98, 97]}  #! series-length «reverse»
    availability: [90, 90]  #! series-length «availability»
constraint: [{name: cap, constant: [1, 2]}]  #! series-length «constant»
## decimal commas
storage:
  - name: battery
    availability: [0,5, 0,08, 1,0, 0,5, 0,5, 0,5, 0,5, 0,5, 0,5, 0,500, 0,5, 1]  #! series-length «availability» decimal commas
## one decimal comma among points
balance:
  - name: west
    flow_profile: [1.5, 2,5, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]  #! series-length «flow_profile» decimal commas
## tight commas are not decimal ones
storage:
  - name: battery
    availability: [100,100,100,100,100,100,100,100,100,
      100,120,100]  #! implausible-value «120»
## an aliased series of the wrong length is one mistake
balance:
  - {name: a, flow_profile: &demand [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}  #! series-length «flow_profile»
  - {name: b, flow_profile: *demand}
## bad elements
balance:
  - name: a
    flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9, .nan, 11, 12]  #! series-value «.nan» 2030-01-01T09:00:00Z
  - name: b
    flow_profile: [null, 2, 3, 4, 5, 6, 7, 8, 9, 10, n/a, -.inf]  #! series-value «null»  #! series-value «n/a»  #! series-value «-.inf»
  - name: c
    flow_profile: [true, [2], 3, 4, 5, 6, 7, 8, 9, 10, 11, 1.0e+999]  #! series-value «true»  #! series-value «[2]»  #! series-value «1.0e+999»
  - name: d
    flow_profile:
      - 1
      - 2
      - 3
      - 4
      - 5
      - 6
      - 7
      - 8
      - 9
      - 0,5  #! series-value «0,5» 0.5
      -  #! series-value «» 2030-01-01T10:00:00Z
      - 12
## many bad elements
balance:
  - name: a
    flow_profile: [a, b, c, d, e, f, g, h, i, j, k, l]  #! series-value «a»  #! series-value «b»  #! series-value «c» 9 more
  - name: b
    flow_profile: [1e1, 1e2, 1e3, 1e4, 1e5, 6, 7, 8, 9, 10, 11, 12]  #! ambiguous-number «1e1» 4 more
## a bad element and a wrong length are two mistakes
balance:
  - name: a
    flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9, x]  #! series-length «flow_profile»  #! series-value «x»
## a missing comma is one mistake
balance:
  - name: a
    flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9, -10 -11, 12]  #! series-value «-10 -11» commas
## doubtful numbers in long series
balance: [{name: a}, {name: b}]
unit:
  - name: u
    availability: [1, 1, 1, 1, 0.5, 0, 1, 1, 1, 1, 1, 1]  #! percent-as-fraction «availability»
  - name: v
    availability: [1, 1, 1, 1, 0.5, 0, 1, 1, 1, 1, 1, 100]
  - name: w
    availability: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
unit_to_node:
  - name: u.a
    source: u
    sink: a
    profile_limit_upper: [1, 1, 1, 1, 40, 50, 1, 1, 1, 1, 1, 1]  #! implausible-value «40» 1 more
  - name: u.b
    source: u
    sink: b
    profile_limit_upper: [1, 1, 1, 1, 0.4, 0, 1, 1, 1, 1, 1, 1]
    profile_limit_lower: [0, 0, 0, 1, 0.5, 0, 0, 0, 0, 0, 0, 0]  #! implausible-value «0.5» 2030-01-01T04:00:00Z
## parallel lists
period: [{name: y2030}, {name: y2040}]
constraint: [{name: cap}]
unit: [{name: u}]
balance:
  - name: a
    penalty_upward: {period: [y2030, y2040], value: [1]}  #! parallel-length «[1]» 2 periods but 1 value
    penalty_downward: {period: [y2030, y2040], value: [0,5, 0,6]}  #! parallel-length «[0,5, 0,6]» decimal comma
unit_to_node:
  - name: u.a
    source: u
    sink: a
    constraint_flow_coefficient: {constraint: [cap], value: [1, 2]}  #! parallel-length «[1, 2]»
## periods that a solve uses
period: [{name: y2030}, {name: y2040}, {name: y2050}]
solve_pattern:
  - {name: invest, periods_realise_investments: [y2030], periods_additional_investments_horizon: [y2040]}
balance:
  - name: a
    penalty_upward: {period: [y2030], value: [1]}  #! missing-period «[y2030]» "y2040"
    penalty_downward: {period: [y2040, y2030], value: [1, 2]}
  - name: b
    penalty_upward: {period: [y2030, y204], value: [1, 2]}  #! unknown-reference «y204»
    penalty_downward: {period: [y2030], value: [1, 2]}  #! parallel-length «[1, 2]»
## a missing comma between names is one mistake
period: [{name: y2030}, {name: y2040}]
balance:
  - name: a
    penalty_upward: {period: [y2030 y2040], value: [1, 2]}  #! unknown-reference «y2030 y2040» comma
## a column heading
balance:
  - name: west
    flow_profile: [demand,1,2,3,4,5,6,7,8,9,10,11,12]  #! series-value «demand» column heading
