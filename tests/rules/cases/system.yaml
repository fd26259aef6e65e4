## a town with no cable
balance:
  - {name: coast, flow_profile: [-5, -5, -5]}
  - {name: town, flow_profile: [-8, -9, -7]}  #! no-supply «town» needs 9 MW at 2030-01-01T01:00:00Z
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast}]
## an island of several towns is one mistake, and so is what hangs on it
balance:
  - {name: coast, flow_profile: [-5, -5, -5]}
  - {name: hamlet, flow_profile: [-1, -1, -1]}
  - {name: town, flow_profile: [-8, -9, -7], penalty_upward: 3000}  #! no-supply «town» or "hamlet" beside it
  - {name: heat, flow_profile: [-2, -2, -2]}
unit: [{name: wind, units_existing: 1}, {name: pump, efficiency: 300, units_existing: 1}]
node_to_unit: [{name: town.pump, source: town, sink: pump}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast}, {name: pump.heat, source: pump, sink: heat}]
link: [{name: line, node_A: town, node_B: hamlet, links_existing: 1}]
## a fuel that is a balance
balance:
  - {name: town, flow_profile: [-8, -9, -7]}
  - {name: gas}  #! no-supply «gas» make it a commodity
unit: [{name: ocgt, efficiency: 38, units_existing: 1}]
node_to_unit: [{name: gas.ocgt, source: gas, sink: ocgt}]
unit_to_node: [{name: ocgt.town, source: ocgt, sink: town, capacity: 50}]
## a reservoir without a river
balance: [{name: town, flow_profile: [-8, -9, -7]}]
storage: [{name: lake, storage_capacity: 900, storages_existing: 1}]  #! no-supply «lake» inflow
unit: [{name: turbine, efficiency: 90, units_existing: 1}]
node_to_unit: [{name: lake.turbine, source: lake, sink: turbine}]
unit_to_node: [{name: turbine.town, source: turbine, sink: town, capacity: 50}]
## a river, a market and a pipeline are sources
balance:
  - {name: town, flow_profile: [-8, -9, -7]}
  - {name: border, flow_profile: [-8, -9, -7], penalty_upward: 3000}
  - {name: abroad, penalty_upward: 70}
  - {name: works, flow_profile: [-8, -9, -7]}
storage: [{name: lake, storage_capacity: 900, storages_existing: 1, flow_profile: [1, 2, 1]}]
commodity: [{name: gas, commodity_type: fuel}]
unit: [{name: turbine, efficiency: 90, units_existing: 1}]
node_to_unit: [{name: lake.turbine, source: lake, sink: turbine}]
unit_to_node: [{name: turbine.town, source: turbine, sink: town, capacity: 50}]
link:
  - {name: tie, node_A: abroad, node_B: border, capacity: 10, links_existing: 1}
  - {name: pipe, node_A: gas, node_B: works, capacity: 10, links_existing: 1}
## nodes alone are not yet a system
balance: [{name: town, flow_profile: [-8, -9, -7]}]  #! unused-entity «town»
## a partial file may have its supply and its outlets elsewhere
# cesm: partial
balance:
  - {name: town, flow_profile: [-80, -90, -70]}
  - {name: hamlet, flow_profile: [-8, -9, -7]}
  - {name: river, flow_profile: [8, 9, 7]}
  - {name: heat}
unit: [{name: chp, efficiency: 80, units_existing: 1}]
unit_to_node:
  - {name: chp.town, source: chp, sink: town, capacity: 5}
  - {name: chp.heat, source: chp, sink: heat}
## a misspelt end is one mistake
balance: [{name: coast}, {name: town, flow_profile: [-8, -9, -7]}]
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast}]
link: [{name: cable, node_A: coast, node_B: twon, links_existing: 1}]  #! unknown-reference «twon»
## a thin cable
balance:
  - {name: coast}
  - {name: town, flow_profile: [-8, -19, -17]}  #! supply-shortfall «town» At 2030-01-01T01:00:00Z town needs 19 MW, and at most 12 MW can reach it. It is short in 2 of 3 steps. The limit is the link "cable" (12 MW).
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast, capacity: 50}]
link: [{name: cable, node_A: coast, node_B: town, capacity: 6, links_existing: 2}]
## a pocket behind weak lines, which neither one node nor the whole grid shows
balance:
  - {name: coast}
  - {name: a, flow_profile: [-10, -12, -10]}  #! supply-shortfall «a» a and b need 22 MW, and at most 20 MW can reach them
  - {name: b, flow_profile: [-10, -10, -10]}
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast, capacity: 500}]
link:
  - {name: one, node_A: coast, node_B: a, capacity: 10, links_existing: 1}
  - {name: two, node_A: coast, node_B: b, capacity: 10, links_existing: 1}
  - {name: ring, node_A: a, node_B: b, capacity: 100, links_existing: 1}
## demand in kW
balance:
  - name: town  #! supply-shortfall «town» Is the demand in kW?
    flow_profile: [-8000, -9500.5, -7000]
  - name: city  #! supply-shortfall «city» flow_annual in MWh
    flow_scaling_method: scale_to_annual
    flow_annual: 70000000
    flow_profile: [-1, -1.2, -0.8]
unit: [{name: wind, units_existing: 1}, {name: sun, units_existing: 1}]
unit_to_node:
  - {name: wind.town, source: wind, sink: town, capacity: 12}
  - {name: sun.city, source: sun, sink: city, capacity: 12}
## a few short hours that are priced
balance:
  - {name: town, flow_profile: [-100, -110, -100], penalty_upward: 3000}
  - {name: city, flow_profile: [-100, -120, -100], penalty_upward: 3000}  #! supply-shortfall «city» 1 of 3 steps
unit: [{name: wind, units_existing: 1}, {name: sun, units_existing: 1}]
unit_to_node:
  - {name: wind.town, source: wind, sink: town, capacity: 100}
  - {name: sun.city, source: sun, sink: city, capacity: 100}
## profiles, availability and the count of each period
balance: [{name: town, flow_profile: [-10, -10, -10]}]  #! supply-shortfall «town» 02:00:00Z in y2040, town needs 10 MW, and at most 8 MW
unit: [{name: wind, availability: 80, units_existing: {period: [y2030, y2040], value: [2, 1]}}]
unit_to_node: [{name: wind.town, source: wind, sink: town, capacity: 20, profile_limit_upper: [1, 0.9, 0.5]}]
period: [{name: y2030, years_represented: 10}, {name: y2040, years_represented: 10}]
## a step and a period that are not solved
balance: [{name: town, flow_profile: [-10, -10, -90]}]
unit: [{name: wind, units_existing: {period: [y2030, y2040], value: [1, 0]}}]
unit_to_node: [{name: wind.town, source: wind, sink: town, capacity: 20}]
period: [{name: y2030, years_represented: 10}, {name: y2040, years_represented: 10}]
solve_pattern:
  - name: run
    periods_realise_operations: [y2030]
    start_time_durations: [{start_time: "2030-01-01T00:00:00Z", duration: PT2H}]
system: [{name: study, solve_order: [run]}]
## a coarse solve averages a peak away
balance: [{name: town, flow_profile: [-10, -25, -10]}]
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.town, source: wind, sink: town, capacity: 20}]
solve_pattern: [{name: run, time_resolution: PT3H}]
system: [{name: study, solve_order: [run]}]
## what can be built is unlimited, and a storage gives what its link carries
balance:
  - {name: town, flow_profile: [-10, -90, -10]}
  - {name: city, flow_profile: [-10, -30, -10]}
storage: [{name: battery, storage_capacity: 1, storages_existing: 1}]
unit:
  - {name: wind, units_existing: 1, investment_method: no_limits, discount_rate: 5, payback_time: 20}
  - {name: sun, units_existing: 1}
unit_to_node:
  - {name: wind.town, source: wind, sink: town, capacity: 20, investment_cost: 900}
  - {name: sun.city, source: sun, sink: city, capacity: 20}
link: [{name: inverter, node_A: city, node_B: battery, capacity: 10, links_existing: 1}]
## another warning explains the shortfall
balance:
  - {name: a, flow_profile: [-10, -10, -10]}
  - {name: b, flow_profile: [-10, -999999, -11]}  #! series-outlier «-999999» at 2030-01-01T01:00:00Z
  - {name: c, flow_profile: [-10, -10, -10]}
unit:
  - {name: u, units_existing: 1, availability: 0.95}  #! percent-as-fraction «0.95»
  - {name: v, units_existing: 1}
  - {name: w}  #! idle-asset «w» without its 20 MW
unit_to_node:
  - {name: u.a, source: u, sink: a, capacity: 20}
  - {name: v.b, source: v, sink: b, capacity: 20}
  - {name: w.c, source: w, sink: c, capacity: 20}
## a spike among zeros is no outlier
balance: [{name: a, flow_profile: [0, -900, 0]}]
unit: [{name: u, units_existing: 1}]
unit_to_node: [{name: u.a, source: u, sink: a}]
## demand written positive
balance:
  - {name: town, flow_profile: [8, 0, 7.5], penalty_upward: 3000}  #! demand-sign «flow_profile» gives up to 8 MW
  - {name: city, flow_profile: [-80, -90, -70]}
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.town, source: wind, sink: town}]
link: [{name: line, node_A: town, node_B: city, links_existing: 1}]
## an inflow that has a consumer
balance:
  - {name: farm, flow_profile: [8, 9, 7]}
  - {name: city, flow_profile: [-8, -9, -7]}
link: [{name: line, node_A: farm, node_B: city, links_existing: 1}]
## heat that goes nowhere, and heat that may be discarded
balance:
  - {name: town, flow_profile: [-8, -9, -7]}
  - {name: heat}  #! dead-end «heat» up to 30 MW
  - {name: sea, penalty_downward: 0}
commodity: [{name: gas, commodity_type: fuel}, {name: co2, commodity_type: emission}]
unit: [{name: chp, efficiency: 85, units_existing: 2}]
node_to_unit: [{name: gas.chp, source: gas, sink: chp}]
unit_to_node:
  - {name: chp.town, source: chp, sink: town, capacity: 10}
  - {name: chp.heat, source: chp, sink: heat, capacity: 15}
  - {name: chp.sea, source: chp, sink: sea}
  - {name: chp.co2, source: chp, sink: co2}
## a gas plant with no gas
balance: [{name: town, flow_profile: [-8, -9, -7]}]
commodity: [{name: gas, commodity_type: fuel}]
unit:
  - {name: ocgt, efficiency: 38, units_existing: 1}  #! free-energy «ocgt» up to 50 MW for nothing
  - {name: nuclear, efficiency: 33, units_existing: 1}
  - {name: wind, efficiency: 95, units_existing: 1}
unit_to_node:
  - {name: ocgt.town, source: ocgt, sink: town, capacity: 50}
  - {name: nuclear.town, source: nuclear, sink: town, capacity: 50, other_operational_cost: 9}
  - {name: wind.town, source: wind, sink: town, capacity: 50, profile_limit_upper: [1, 0.5, 1]}
## a loop that gains, and one that does not
balance:
  - {name: power, flow_profile: [-8, -9, -7]}
  - {name: heat, flow_profile: [-8, -9, -7]}
  - {name: steam, flow_profile: [-8, -9, -7]}
unit:
  - {name: wind, units_existing: 1}
  - {name: pump, efficiency: 300, units_existing: 1}  #! free-energy «pump» comes back as 1.2 MWh
  - {name: engine, efficiency: 40, units_existing: 1}
  - {name: hot_pump, efficiency: 200, units_existing: 1}
  - {name: turbine, efficiency: 30, units_existing: 1}
node_to_unit:
  - {name: power.pump, source: power, sink: pump}
  - {name: heat.engine, source: heat, sink: engine}
  - {name: power.hot_pump, source: power, sink: hot_pump}
  - {name: steam.turbine, source: steam, sink: turbine}
unit_to_node:
  - {name: wind.power, source: wind, sink: power}
  - {name: pump.heat, source: pump, sink: heat}
  - {name: engine.power, source: engine, sink: power}
  - {name: hot_pump.steam, source: hot_pump, sink: steam}
  - {name: turbine.power, source: turbine, sink: power}
## assets without a count
balance: [{name: town, flow_profile: [-8, -9, -7]}]
storage: [{name: battery, storage_capacity: 4}]  #! idle-asset «battery» storages_existing
unit: [{name: wind, units_existing: 1}, {name: retired, units_existing: 0}, {name: spare}]  #! unused-entity «spare»
unit_to_node: [{name: wind.town, source: wind, sink: town}, {name: retired.town, source: retired, sink: town}]
link: [{name: inverter, node_A: town, node_B: battery, capacity: 2}]  #! idle-asset «inverter» without its 2 MW
## fields that need another
balance: [{name: town, flow_profile: [-8, -9, -7], latitude: 60}]  #! incomplete-entity «latitude» no longitude
storage: [{name: battery, storages_existing: 1}]  #! incomplete-entity «battery» storage_capacity
unit: [{name: wind, units_existing: 1}]
unit_to_node:
  - name: wind.town
    source: wind
    sink: town
    profile_limit_upper: [1, 0.5, 1]  #! incomplete-entity «profile_limit_upper» has a capacity
    constraint_flow_coefficient: {constraint: [cap], value: [1]}
link: [{name: inverter, node_A: town, node_B: battery, links_existing: 1}]
constraint: [{name: cap, constant: 5}]  #! incomplete-entity «cap» no sense
period:
  - {name: y2030, years_represented: 10}
  - {name: y2040}  #! incomplete-entity «y2040» years_represented
solve_pattern: [{name: run, periods_realise_operations: [y2030, y2040]}]
system: [{name: study, solve_order: [run]}]
## a limit on investment where nothing can be built
balance: [{name: town, flow_profile: [-8, -9, -7]}]
unit:
  - {name: wind, units_existing: 1}
  - {name: sun, investment_method: no_limits, discount_rate: 5, payback_time: 20}
unit_to_node: [{name: wind.town, source: wind, sink: town}, {name: sun.town, source: sun, sink: town, investment_cost: 500}]
group:
  - {name: old, group_type: node, invest_max_total: 50}  #! unused-parameter «invest_max_total» nothing in the group
  - {name: new, group_type: node, invest_max_total: 50}
  - {name: region, group_type: node, invest_max_total: 50}
group_entity:
  - {name: old.wind, group: old, entity: wind}
  - {name: new.sun, group: new, entity: sun}
  - {name: region.town, group: region, entity: town}
## a solve without a period
period: [{name: y2030}]
solve_pattern:
  - {name: invest, periods_realise_investments: [y2030]}
  - {name: dispatch}  #! solve-periods «dispatch» names no period
system: [{name: study, solve_order: [invest, dispatch]}]
## investments realised twice
period: [{name: y2030}]
solve_pattern:
  - {name: first, periods_realise_investments: [y2030]}
  - {name: second, periods_realise_investments: [y2030]}  #! solve-periods «y2030» "first" and "second"
system: [{name: study, solve_order: [first, second]}]
## investments out of order
period: [{name: y2040, years_represented: 10}, {name: y2030, years_represented: 10}]
solve_pattern:
  - {name: early, periods_realise_investments: [y2030]}  #! solve-periods «y2030» "y2040" before
  - {name: late, periods_realise_investments: [y2040]}
system: [{name: study, solve_order: [late, early]}]
## windows that overlap, and windows that touch
solve_pattern:
  - name: overlapping
    start_time_durations:
      - {start_time: "2030-01-01T01:00:00Z", duration: PT2H}  #! window-overlap «"2030-01-01T01:00:00Z"» 1 hour from
      - {start_time: "2030-01-01T00:00:00Z", duration: PT2H}
  - name: touching
    start_time_durations:
      - {start_time: "2030-01-01T00:00:00Z", duration: PT1H}
      - {start_time: "2030-01-01T01:00:00Z", duration: PT2H}
system: [{name: study, solve_order: [overlapping, touching]}]
