# cesm: ignore-file[unused-entity]
## misspelt keys are not also missing
balance:
  - nmae: west  #! unknown-field «nmae» Did you mean name?
  - name: east
commodity:
  - name: gas
    comodity_type: fuel  #! unknown-field «comodity_type» commodity_type
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    efficency: 38  #! unknown-field «efficency» efficiency
link:
  - name: tie
    node_a: west  #! unknown-field «node_a» node_A
    node_B: east
## a misspelt top-level field (bare)
id: 1
timelin: ["2030-01-01T00:00:00Z"]  #! unknown-field «timelin» timeline
Currency: EUR  #! unknown-field «Currency» currency
reference year: 2025  #! unknown-field «reference year» reference_year
## a misspelt section still defines its names
balances:  #! unknown-field «balances» balance
  - name: west
generators:  #! unknown-field «generators»
  - name: ocgt
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west}
## fields that belong elsewhere
balance: [{name: west}]
unit:
  - name: ocgt
    capacity: 50  #! unknown-field «capacity» port
    investment_method: no_limits
    payback_time: 20
    investment_cost: 500  #! unknown-field «investment_cost» port
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: west
    discount_rate: 5  #! unknown-field «discount_rate» unit
    investment_method: no_limits  #! unknown-field «investment_method» unit
    payback_time: 20  #! unknown-field «payback_time» unit
solve_pattern:
  - name: dispatch
    start_time: "2030-01-01T00:00:00Z"  #! unknown-field «start_time» start_time_durations
    duration: PT2H  #! unknown-field «duration» start_time_durations
## a field of another kind of entity is no misspelling
storage:
  - name: battery
    efficiency: 90  #! unknown-field «efficiency» link or unit
    operational_cost: 5  #! unknown-field «operational_cost»
balance:
  - name: west
    price_per_unit: 5  #! unknown-field «price_per_unit» commodity
## an unknown field does not hide another mistake
commodity:
  - name: gas  #! missing-field «gas» commodity_type
    colour: blue  #! unknown-field «colour»
    price_per_unit:  #! empty-value «price_per_unit»
balance:
  - name: west
    flow_scaling_method: scale_to_annual  #! missing-parameter «scale_to_annual» flow_annual
    flow_profile: [1, 2, 3]
    size: 5  #! unknown-field «size»
## a longer key does not hide a missing one (bare)
timeline: ["2030-01-01T00:00:00Z"]  #! missing-field «timeline…» id
currency: EUR
reference_year: 2025
balance:
  - name: west  #! unused-entity «west»
    note: see the id in the register  #! unknown-field «note»
## a misspelt key in a nested value
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward:
      periods: [y2030]  #! unknown-field «periods» period
      value: [5]
  - name: east
    penalty_upward: {period: [y2030], values: [5]}  #! unknown-field «values» value
## a nested value that is not indented
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward:
    period: [y2030]  #! unknown-field «period» under penalty_upward
    value: [5]
## a nested value that is only partly indented
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward:
      period: [y2030]
    value: [5]  #! unknown-field «value» under penalty_upward
## the words of other formats
balance:
  - id: west  #! unknown-field «id» name
  - name: east
    id: 7  #! unknown-field «id»
unit: [{name: ocgt}]
link:
  - {name: a, from: west, to: east}  #! unknown-field «from» node_A  #! unknown-field «to» node_B
  - {name: b, source: west, node_B: east}  #! unknown-field «source» node_A
unit_to_node:
  - {name: ocgt.west, unit: ocgt, sink: west}  #! unknown-field «unit» source
## a name written as a key
balance:
  - west:  #! unknown-field «west» - name: west
      latitude: 5
  - east:  #! unknown-field «east»
    latitude: 5
link: [{name: tie, node_A: west, node_B: east}]
## the top-level entity list
balance: [{name: west}]
entity: [west]
## the dataset's own fields (bare)
# A study.  #! missing-field «# A study.» id  #! missing-field «# A study.» timeline
currency: EUR
reference_year: 2025
## an empty file (bare)
  #! missing-field «» empty, so the dataset has no id  #! missing-field «» timeline  #! missing-field «» currency  #! missing-field «» reference_year
## an empty timeline does not fail the series (bare)
id: 1  #! missing-field «id: 1» timeline
timeline: []
currency: EUR
reference_year: 2025
balance:
  - name: west  #! unused-entity «west»
    flow_profile: [1, 2]
## required fields that are absent, blank, null or empty
balance:
  - name: west
  - penalty_upward: 5  #! missing-field «penalty_upward» name
  - name:  #! missing-field «name» name
  - name: ""  #! missing-field «name» name
commodity:
  - name: gas  #! missing-field «gas» commodity_type
  - name: coal  #! missing-field «coal» commodity_type
    commodity_type:
  - name: oil  #! missing-field «oil» commodity_type
    commodity_type: null
unit: [{name: ocgt}]
unit_to_node:
  - name: ocgt.west  #! missing-field «ocgt.west» sink
    source: ocgt
group:
  - name: grid  #! missing-field «grid» group_type
## required fields of nested values
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward:
      period: [y2030]  #! missing-field «period» value
solve_pattern:
  - name: dispatch
    start_time_durations:
      - start_time: "2030-01-01T00:00:00Z"  #! missing-field «start_time» duration
## blank and null
storage:
commodity: []
unit: null
balance:
  - name: west
    penalty_upward:  #! empty-value «penalty_upward»
    penalty_downward: null
    flow_annual: ~
    description: ""
    alternative_names: []
    latitude:  # to look up  #! empty-value «latitude»
  - description:  #! empty-value «description»
    name: east
  - {name: north, latitude: }  #! empty-value «latitude»
## a blank that a method needs is one mistake
unit:
  - name: ocgt
    conversion_method: constant_efficiency  #! missing-parameter «constant_efficiency»
    efficiency:
  - name: ccgt
    conversion_method: constant_efficiency  #! missing-parameter «constant_efficiency»
    efficiency: null
## a first entity without its dash stays in its section
balance:
  - name: west
storage:
    name: battery  #! yaml-syntax «name: battery» "- "
    storage_capacity: 5
  - name: lake
    storage_capacity: 5
## a first entity out of line, with a list inside it
unit:
   - name: ocgt  #! yaml-syntax «- name: ocgt»
    conversion_rates:
      - operating_point: 100
        conversion_rate: 38
  - name: ccgt
## a section level with the dashes above it
balance:
  - name: west
  storage:  #! yaml-syntax «storage:»
  - name: battery
    storage_capacity: 5
## a blank with an anchor
commodity:
  - name: gas  #! missing-field «gas» commodity_type
    commodity_type: &kind
## half-typed entities
balance:
  - name: west
  -  #! wrong-type «»
  - east  #! wrong-type «east» name
  - name: north
    pen  #! yaml-syntax «pen»
link:
  - {name: tie, node_A: north, node_B: east}
