# cesm: ignore-file[unused-entity]
## numbers as people write them
balance:
  - name: west
    flow_annual: 1,000,000  #! wrong-type «1,000,000» 1000000
    penalty_upward: lots  #! wrong-type «lots» a number or
    penalty_downward: true  #! wrong-type «true»
    latitude: −5  #! wrong-type «−5» -5
  - name: east
    flow_annual: 2 TWh  #! wrong-type «2 TWh» 2000000
    penalty_upward: 3000 EUR/MWh  #! wrong-type «3000 EUR/MWh» 3000
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    efficiency: 38%  #! wrong-type «38%» Write 38
  - name: ccgt
    efficiency: 0,38  #! wrong-type «0,38» 0.38
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: west
    capacity: 500 MW  #! wrong-type «500 MW» Write 500
    investment_cost: 500 EUR/MW  #! wrong-type «500 EUR/MW» in EUR/kW
## a unit is only dropped where it is the right one
storage:
  - name: battery
    investment_cost: 300 €/kWh  #! wrong-type «300 €/kWh» Write 300
    storage_capacity: 50 €  #! wrong-type «50 €» alone, in MWh
    payback_time: 1 year  #! wrong-type «1 year» Write 1
## a series without its brackets, or with too many
balance:
  - name: west
    flow_profile: -80, -95, -90  #! wrong-type «-80, -95, -90» square brackets
  - name: east
    flow_profile: [[-80], [-95], [-90]]  #! wrong-type «[[-80…» list of lists
## a decimal comma in braces
unit:
  - {name: ocgt, efficiency: 38,5, payback_time: 0,5}  #! wrong-type «38,5» 38.5  #! wrong-type «0,5»
## one value for a list
period: [{name: y2030}, {name: y2040}]
balance:
  - name: west
    flow_scaling_method: use_profile_directly
    flow_profile: -80  #! wrong-type «-80» series
    alternative_names: W  #! wrong-type «W» square brackets
    penalty_upward:
      period: y2030  #! wrong-type «y2030»
      value: [5]
solve_pattern:
  - name: invest
    periods_realise_investments: y2030, y2040  #! wrong-type «y2030, y2040»
    start_time_durations:
      start_time: "2030-01-01T00:00:00Z"  #! wrong-type «start_time…»
      duration: PT2H
## a list for one value
balance:
  - name: [west]  #! wrong-type «[west]»
    flow_annual: [5]  #! wrong-type «[5]»
  - name: east
    description: {a: b}  #! wrong-type «{a: b}»
    penalty_upward: [1, 2, 3]  #! wrong-type «[1, 2, 3]»
link:
  - name: tie
    node_A: west
    node_B: [nowhere, else]  #! wrong-type «[nowhere, else]»
## rows for a per-period value
period: [{name: y2030}, {name: y2040}]
balance:
  - name: west
    penalty_upward:
      - period: y2030  # soon  #! wrong-type «- period…» two lists
        value: 5
      - period: y2040
        value: 6
  - name: east
    penalty_upward: [{period: y2030, value: 5}]  #! wrong-type «[{period…» two lists
  - name: north
    penalty_upward: {y2030: 5, y2040: 6}  #! wrong-type «{y2030…»
## a dash before a per-period value
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward:
      - period: [y2030]  #! wrong-type «- period…» no dash
        value: [5]
## a per-period value that is no number
period: [{name: y2030}, {name: y2040}]
balance:
  - name: west
    penalty_upward: {period: [y2030, y2040], value: [5, high]}  #! wrong-type «high»
## every shape of efficiency and its kin
period: [{name: y2030}]
balance: [{name: a}, {name: b}]
storage:
  - name: battery
    investment_cost: {period: [y2030], value: [5]}
    fixed_cost: 5
    availability: [90, 90, 90]
constraint: [{name: one, constant: 5}, {name: many, constant: [1, 2, 3]}]
link:
  - {name: l1, node_A: a, node_B: b, efficiency: 98, operational_cost: {period: [y2030], value: [5]}}
  - {name: l2, node_A: a, node_B: b, efficiency: [98, 97, 96], availability: 90}
  - {name: l3, node_A: a, node_B: b, efficiency: {forward: 98, reverse: [98, 97, 96]}}
  - {name: l4, node_A: a, node_B: b, conversion_rates: 98}
  - {name: l5, node_A: a, node_B: b, conversion_rates: [{operating_point: 100, conversion_rate: 98}]}
unit:
  - {name: u1, efficiency: [38, 38, 38]}  #! wrong-type «[38, 38, 38]»
  - {name: u2, efficiency: {forward: 38, reverse: 38}}  #! wrong-type «{forward…»
  - {name: u3, conversion_rates: [38, 40]}  #! wrong-type «[38, 40]»
## a section that is no list still defines its names
balance:
  name: west  #! wrong-type «name» list
storage:
  battery: {storage_capacity: 5}  #! wrong-type «battery»
unit: 5  #! wrong-type «5»
link: [{name: tie, node_A: west, node_B: battery}]
## an id that is no whole number
id: 1.5  #! wrong-type «1.5» whole number
## a timeline that is no list does not fail the series
timeline: hourly  #! wrong-type «hourly»
balance: [{name: west, flow_profile: [1, 2]}]
## a file that is no dataset (bare)
- a list  #! wrong-type «-»
## enums
balance:
  - {name: west, node_type: Balance}
  - {name: east, node_type: Storage}  #! invalid-value «Storage» Write Balance
  - {name: north, node_type: balance}  #! invalid-value «balance» Balance
commodity:
  - {name: gas, commodity_type: feul}  #! invalid-value «feul» Did you mean fuel?
unit:
  - {name: ocgt, conversion_method: Constant_Efficiency}  #! invalid-value «Constant_Efficiency»
  - {name: ccgt, startup_method: yes}  #! invalid-value «yes» linear or integer
constraint:
  - {name: cap, sense: "<="}  #! invalid-value «"<="» less_than
## ranges
balance:
  - {name: west, latitude: 90, longitude: -180}
  - {name: east, latitude: 90.5, longitude: -181}  #! invalid-value «90.5»  #! invalid-value «-181»
  - {name: north, penalty_upward: .nan}  #! invalid-value «.nan» finite
## a currency in lower case
currency: eur  #! invalid-value «eur» EUR
## a currency that does not exist
currency: EUX  #! invalid-value «EUX»
## a withdrawn currency
currency: FIM
## a short year
reference_year: 25  #! invalid-value «25» four digits
## identifiers
balance:
  - {name: west, semantic_id: "https://example.org/west"}
  - {name: east, semantic_id: "oeo:OEO_1"}
  - {name: north, semantic_id: not a uri}  #! invalid-value «not a uri»
## durations
solve_pattern:
  - {name: a, rolling_jump: 2h}  #! invalid-value «2h» PT2H
  - {name: b, rolling_jump: P}  #! invalid-value «P»
  - {name: c, rolling_jump: PT}  #! invalid-value «PT»
  - {name: d, rolling_jump: PT0H}  #! invalid-value «PT0H» longer than zero
  - {name: e, rolling_jump: -PT2H}  #! invalid-value «-PT2H»
  - {name: f, rolling_jump: P1W}  #! invalid-value «P1W» P7D
  - {name: g, rolling_jump: P2H}  #! invalid-value «P2H» PT2H
  - {name: h, time_resolution: PT1.5H}  #! invalid-value «PT1.5H»
  - {name: i, rolling_additional_horizon: -PT1H}  #! invalid-value «-PT1H» negative
  - {name: j, rolling_jump: P1DT2H, rolling_additional_horizon: PT0H, time_resolution: PT3600S}
## money in another currency
storage:
  - name: battery
    investment_cost: $500  #! wrong-type «$500» the number alone, in EUR/kWh
