# cesm: ignore-file[unused-entity]
balance: [{name: west}, {name: east}]
period: [{name: y2030}, {name: y2040}]
## fractions
unit:
  - {name: a, efficiency: 0.38, availability: 1}  #! percent-as-fraction «0.38» write 38  #! percent-as-fraction «1»
  - {name: b, conversion_rates: 0.38, discount_rate: 0.07}  #! percent-as-fraction «0.38»  #! percent-as-fraction «0.07» write 7
  - {name: c, discount_rate: {period: [y2030, y2040], value: [0.05, 0.06]}}  #! percent-as-fraction «0.05»
  - name: d
    conversion_rates:
      - {operating_point: 100, conversion_rate: 0.38}  #! percent-as-fraction «0.38»
      - {operating_point: 50, conversion_rate: 0.35}
link:
  - {name: a, node_A: west, node_B: east, efficiency: {forward: 0.98, reverse: 0.97}}  #! percent-as-fraction «0.98»
  - {name: b, node_A: west, node_B: east, efficiency: [0.98, 1, 0.9]}  #! percent-as-fraction «efficiency»
system: [{name: study, inflation_rate: 0.199}]  #! percent-as-fraction «0.199»
## small percentages that are meant
unit:
  - {name: a, efficiency: 1.01, availability: 0, discount_rate: 0}
  - {name: b, availability: [0.5, 1, 100], discount_rate: 0.2}
  - name: c
    conversion_rates:
      - {operating_point: 100, conversion_rate: 38}
      - {operating_point: 1, conversion_rate: 5}
storage: [{name: s, storage_loss_from_stored_energy: 0.01}]
system: [{name: study, inflation_rate: -0.1}]
## signs and bounds
storage:
  - {name: s, storage_capacity: -1, storages_existing: -2, flow_annual: -3}  #! implausible-value «-1»  #! implausible-value «-2»  #! implausible-value «-3»
unit:
  - {name: a, efficiency: -38, availability: 101, payback_time: 0}  #! implausible-value «-38»  #! implausible-value «101»  #! implausible-value «0»
  - {name: b, units_existing: {period: [y2030, y2040], value: [1, -1]}}  #! implausible-value «-1»
  - {name: c, conversion_rates: [{operating_point: 100, conversion_rate: -5}]}  #! implausible-value «-5»
unit_to_node:
  - {name: a.west, source: a, sink: west, capacity: -5, profile_limit_lower: [0, -0.1, 0]}  #! implausible-value «-5»  #! implausible-value «-0.1»
link:
  - {name: l, node_A: west, node_B: east, links_existing: -1, efficiency: {forward: -9, reverse: 9}}  #! implausible-value «-1»  #! implausible-value «-9»
## years
storage: [{name: s, payback_time: 0.5}]
period:  #! duplicate-key «period»
  - {name: none, years_represented: 0}  #! implausible-value «0»
  - {name: half, years_represented: 0.5}
## unusual but real
commodity: [{name: waste, commodity_type: fuel, price_per_unit: -20}]
unit: [{name: heat_pump, efficiency: 350, availability: 100, units_existing: 0.5}]
unit_to_node:
  - name: heat_pump.west
    source: heat_pump
    sink: west
    capacity: 0
    investment_cost: 100000
    other_operational_cost: -5
    profile_limit_lower: [0, 0.5, 1]
    profile_limit_upper: [0, 0.5, 1]
storage: [{name: s, penalty_upward: 1000000}]
## costs per MW
storage:
  - {name: s, investment_cost: 300000}  #! implausible-value «300000» EUR/MWh
  - {name: t, fixed_cost: {period: [y2030, y2040], value: [5, 100001]}}  #! implausible-value «100001»
## costs in a currency of small units
currency: JPY
storage: [{name: s, investment_cost: 300000}]
## the noise of arithmetic, and negative limits
storage:
  - name: battery
    availability: 100.00000000000001
  - name: lake
    availability: -5  #! implausible-value «-5»
group:
  - name: corridor
    group_type: link
    invest_max_total: -5  #! implausible-value «-5»
## efficiencies that no plant or line has
unit:
  - {name: a, efficiency: 0}  #! implausible-value «0»
  - {name: b, efficiency: 7500}  #! implausible-value «7500» heat rate
  - {name: c, conversion_rates: [{operating_point: 100, conversion_rate: 7500}, {operating_point: 0, conversion_rate: 0}]}  #! implausible-value «7500»
  - {name: chiller, efficiency: 3000}
link:
  - {name: a, node_A: west, node_B: east, efficiency: 970}  #! implausible-value «970» More would arrive
  - {name: b, node_A: west, node_B: east, efficiency: {forward: [99, 101, 99], reverse: 0}}  #! implausible-value «101»
  - {name: c, node_A: west, node_B: east, conversion_rates: 102}  #! implausible-value «102»
## losses, rates, years and money
storage:
  - {name: a, storage_loss_from_stored_energy: 120, discount_rate: 700}  #! implausible-value «120»  #! implausible-value «700»
  - {name: b, payback_time: 2050, investment_cost: -300}  #! implausible-value «2050» calendar year  #! implausible-value «-300»
  - {name: c, penalty_upward: -3000, penalty_downward: -5}  #! implausible-value «-3000»  #! implausible-value «-5»
  - {name: d, flow_scaling_method: scale_to_annual, flow_annual: 5, flow_profile: [0, 0, 0]}  #! implausible-value «flow_profile» all zeros
system: [{name: study, inflation_rate: 102}]  #! implausible-value «102»
## a plant that must give more than is available
unit: [{name: a, availability: [100, 50, 100]}, {name: b}]
unit_to_node:
  - {name: a.west, source: a, sink: west, capacity: 5, profile_limit_lower: [0.8, 0.6, 0.8]}  #! implausible-value «0.6» 60% where availability is 50%
  - {name: b.west, source: b, sink: west, capacity: 5, availability: 80, profile_limit_lower: [0.8, 0.6, 0.8]}
