# island.cesm.yaml with eight typical mistakes. Find them with `cesm-lsp check`, or open this file in an editor.
id: 1
timeline: [
  "2030-04-15T00:00:00Z", "2030-04-15T01:00:00Z", "2030-04-15T02:00:00Z", "2030-04-15T03:00:00Z",
  "2030-04-15T04:00:00Z", "2030-04-15T05:00:00Z", "2030-04-15T06:00:00Z", "2030-04-15T07:00:00Z",
  "2030-04-15T08:00:00Z", "2030-04-15T09:00:00Z", "2030-04-15T10:00:00Z", "2030-04-15T11:00:00Z",
  "2030-04-15T12:00:00Z", "2030-04-15T13:00:00Z", "2030-04-15T14:00:00Z", "2030-04-15T15:00:00Z",
  "2030-04-15T16:00:00Z", "2030-04-15T17:00:00Z", "2030-04-15T18:00:00Z", "2030-04-15T19:00:00Z",
  "2030-04-15T20:00:00Z", "2030-04-15T21:00:00Z", "2030-04-15T22:00:00Z", "2030-04-15T23:00:00Z"]
currency: EUR
reference_year: "2025"

# Demand is negative, inflow positive.
balance:
  - name: town
    flow_scaling_method: scale_to_annual
    flow_annual: 140000
    flow_profile: [-62, -58, -56, -55, -56, -61, -74, -88, -93, -92, -90, -89,
                   -88, -86, -85, -87, -93, -100, -99, -95, -90, -83, -74, -67]
    penalty_upward: 8000
    latitude: 60.52
    longitude: -9.41
    description: Homes, shops and the hospital.
    alternative_names: [BUS-01]
  - name: harbour
    flow_scaling_method: use_profile_directly
    flow_profile: [-4.1, -4.0, -4.0, -4.2, -5.5, -7.8, -9.2, -9.6, -9.4, -9.1, -8.8, -8.2,
                   -8.5, -8.9, -8.4, -7.1, -6.0, -5.2, -4.9, -6.8, -6.7, -4.6, -4.3]
    penalty_upward: 5000
    latitude: 60.47
    longitude: -9.28
    description: The fish plant, and the ferry, which charges in the evening.
  - name: headland
    flow_scaling_method: use_profile_directly
    flow_profile: [-0.6, -0.6, -0.6, -0.6, -0.7, -0.9, -1.2, -1.3, -1.1, -1.0, -1.0, -1.0,
                   -1.0, -1.0, -1.0, -1.1, -1.3, -1.4, -1.3, -1.1, -1.0, -0.9, -0.7, -0.6]
    penalty_upward: 5000
    latitude: 60.66
    longitude: -9.55
    description: A few farms, and the best wind on the island.
  - name: town_heat
    flow_scaling_method: scale_to_annual
    flow_annual: 52000
    flow_profile: [-78, -79, -81, -83, -87, -95, -100, -98, -90, -81, -73, -67,
                   -63, -61, -61, -64, -70, -77, -82, -84, -83, -81, -79, -78]
    penalty_upward: 1500
    penalty_downward: 5
    latitude: 60.53
    longitude: -9.38

storage:
  - name: battery
    investment_method: no_limits
    storage_capacity: 10
    storages_existing: 1
    storage_loss_from_stored_energy: 0.01
    investment_cost:  # per kWh
      period: [y2030, y2040]
      value: [260]
    fixed_cost: 4
    discount_rate: 6
    payback_time: 15
    latitude: 60.51
    longitude: -9.43
  - name: mountain_lake
    investment_method: not_allowed
    flow_scaling_method: use_profile_directly
    storage_capacity: 2400
    storages_existing: 1
    flow_profile: [2.1, 2.1, 2.0, 2.0, 2.0, 2.0, 2.1, 2.2, 2.4, 2.7, 3.0, 3.3,
                   3.5, 3.6, 3.6, 3.5, 3.3, 3.0, 2.8, 2.6, 2.4, 2.3, 2.2, 2.1]
    penalty_downward: 0  # Spilling is free.
    latitude: 60.59
    longitude: -9.44

commodity:
  - name: diesel
    commodity_type: fuel
    price_per_unit:
      period: [y2030, y2040]
      value: [85, 110]
    latitude: 60.46
    longitude: -9.26
  - name: wood_pellets
    commodity_type: fuel
    price_per_unit: 48
    latitude: 60.48
    longitude: -9.25

# Percentages are written 38, not 0.38. Capacities and costs are on the ports, further down.
unit:
  - name: diesel_engine
    conversion_method: two_point_efficiency
    startup_method: integer
    investment_method: not_allowed
    conversion_rates:
      - operating_point: 100
        conversion_rate: 43
      - operating_point: 40
        conversion_rate: 37
    units_existing:  # Two of the four retire.
      period: [y2030, y2040]
      value: [4, 2]
    startup_cost: 180
    availability: 94
  - name: hydro_turbine
    conversion_method: constant_efficiency
    investment_method: not_allowed
    efficiency: 0.91
    units_existing: 2
  - name: wind_turbine
    conversion_method: constant_efficiency
    investment_method: no_limits
    efficiency: 100
    units_existing: 5
    discount_rate: 6
    payback_time: 25
    latitude: 60.68
    longitude: -9.58
  - name: solar_park
    conversion_method: constant_efficiency
    investment_method: no_limits
    efficiency: 100
    units_existing: 1
    discount_rate: 5
  - name: heat_pump
    conversion_method: constant_efficiency
    investment_method: no_limits
    efficiency: 310  # Seawater gives the rest.
    units_existing: 1
    discount_rate: 5
    payback_time: 20
  - name: pellet_boiler
    conversion_method: constant_efficiency
    investment_method: not_allowed
    efficiency: 88
    units_existing: 2

# Ports are named source.sink.
node_to_unit:
  - name: diesel.diesel_engine
    source: diesel
    sink: diesel_engine
    constraint_flow_coefficient:  # tonnes of CO2 for each MWh of fuel
      constraint: [co2_cap]
      value: [0.267]
  - name: mountain_lake.hydro_turbine
    source: mountain_lake
    sink: hydro_turbine
  - name: town.heat_pump
    source: town
    sink: heat_pump
  - name: wood_pellets.pellet_boiler
    source: wood_pellets
    sink: pellet_boiler

unit_to_node:
  - name: diesel_engine.harbour
    source: diesel_engine
    sink: harbour
    capacity: 6
    fixed_cost: 22
    other_operational_cost: 9
    constraint_flow_coefficient:
      constraint: [synchronous_minimum]
      value: [1]
    inertia_constant: 1.5
  - name: hydro_turbine.town
    source: hydro_turbine
    sink: town
    capacity: 4
    constraint_flow_coefficient:
      constraint: [synchronous_minimum]
      value: [1]
    inertia_constant: 3
  - name: wind_turbine.headland
    source: wind_turbine
    sink: haedland
    capacity: 3
    investment_cost:  # per kW
      period: [y2030, y2040]
      value: [1650, 1450]
    fixed_cost: 42
    profile_limit_upper: [0.71, 0.74, 0.78, 0.8, 0.77, 0.7, 0.62, 0.55, 0.47, 0.4, 0.34, 0.3,
                          0.27, 0.26, 0.29, 0.33, 0.38, 0.44, 0.52, 0.6, 0.66, 0.7, 0.73, 0.75]
  - name: solar_park.town
    source: solar_park
    sink: town
    capacity: 2
    investment_cost: 780
    profile_limit_upper: [0, 0, 0, 0, 0, 0, 0.03, 0.11, 0.23, 0.36, 0.47, 0.54,
                          0.57, 0.55, 0.49, 0.39, 0.27, 0.15, 0.06, 0.01, 0, 0, 0, 0]
  - name: heat_pump.town_heat
    source: heat_pump
    sink: town_heat
    capacity: 3
    investment_cost: 950
  - name: pellet_boiler.town_heat
    source: pellet_boiler
    sink: town_heat
    capacity: 4
    other_operational_costs: 3

link:
  - name: town.harbour
    node_A: town
    node_B: harbour
    transfer_method: regular_linear
    investment_method: not_allowed
    efficiency: 98.5
    capacity: 12 MW
    links_existing: 2
  - name: headland.town
    node_A: headland
    node_B: town
    transfer_method: regular_linear
    investment_method: no_limits
    efficiency: 97
    capacity: 15
    links_existing: 1
    investment_cost: 310
    # Derated for an inspection in the late morning.
    availability: [100, 100, 100, 100, 100, 100, 100, 100, 100, 50, 50, 50,
                   100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100]
    discount_rate: 4
    payback_time: 40
  - name: battery_inverter
    node_A: town
    node_B: battery
    transfer_method: regular_linear
    investment_method: no_limits
    efficiency:
      forward: 96  # charging
      reverse: 94  # discharging
    capacity: 5
    links_existing: 1
    investment_cost: 140
    discount_rate: 6
    payback_time: 15

group:
  - name: island_grid
    group_type: power_grid
  - name: moor_corridor
    group_type: link
    invest_max_total: 30
    description: The planning permit allows two more circuits across the moor.

group_entity:
  - name: island_grid.town
    group: island_grid
    entity: town
  - name: island_grid.harbour
    group: island_grid
    entity: harbour
  - name: island_grid.headland
    group: island_grid
    entity: headland
  - name: moor_corridor.headland.town
    group: moor_corridor
    entity: headland.town

period:
  - name: y2030
    years_represented: 10
  - name: y2040
    years_represented: 10

# First decide what to build, in coarse steps; then run it hour by hour with limited foresight.
solve_pattern:
  - name: invest
    solve_mode: single_solve
    start_time_durations:
      - start_time: "2030-04-15T00:00:00Z"
        duration: PT24H
    time_resolution: PT3H
    periods_realise_investments: [y2030, y2040]
  - name: dispatch
    solve_mode: rolling_solve
    rolling_jump: 6h
    rolling_additional_horizon: PT6H
    periods_realise_operations: [y2030, y2040]

system:
  - name: skarvoy
    solve_order: [invest, dispatch]
    inflation_rate: 2

constraint:
  - name: co2_cap
    sense: less_than
    constant: 12
    description: Tonnes of CO2 an hour.
  - name: synchronous_minimum
    sense: greater_than
    constant: [3, 3, 3, 3, 3, 3, 4, 5, 5, 5, 5, 5,
               5, 5, 5, 5, 5, 5, 5, 5, 4, 4, 3, 3]
    description: The output of spinning machines, in MW, that keeps the frequency steady.
