# The single source of what cesm-lsp knows about the format. Run `make generate` after a change.
# Descriptions are hover text. docs/extending.md explains titles, ranks, units and annotations.
id: urn:cesm-lsp:cesm
name: cesm
title: Common Energy System Model datasets
description: The CESM v0.1.0 data format, as its Data Format page describes it and its official datasets use it.
license: MIT
version: 0.1.0
prefixes:
  cesm: "urn:cesm-lsp:cesm:"
  linkml: https://w3id.org/linkml/
  xsd: http://www.w3.org/2001/XMLSchema#
default_prefix: cesm
default_range: float
imports:
  - linkml:types

types:
  Duration:
    typeof: string
    uri: xsd:duration
    description: A length of time in ISO 8601 form, such as PT6H or P7D.
  Year:
    typeof: string
    uri: xsd:gYear
    description: A year of four digits, quoted or not.
  Currency:
    typeof: string
    uri: cesm:Currency
    description: A currency code of ISO 4217.

classes:
  Dataset:
    tree_root: true
    title: dataset
    description: >-
      One energy system: its time steps, its money, the entities that make it up and the way to solve it.
    annotations:
      misplaced.inflation_rate: Move inflation_rate into an entry of the system list.
      misplaced.solve_order: Move solve_order into an entry of the system list.
    attributes:
      id:
        identifier: true
        range: integer
        description: A whole number that tells this version of the dataset from others.
      timeline:
        required: true
        range: datetime
        multivalued: true
        description: >-
          The time steps, as ISO 8601 timestamps from earliest to latest. Every series in the dataset has exactly one
          value for each step.
      balance:
        range: Balance
        multivalued: true
        inlined_as_list: true
        description: The nodes where supply must meet demand at every step, such as buses, price zones and heat networks.
      storage:
        range: Storage
        multivalued: true
        inlined_as_list: true
        description: The nodes that carry energy from one step to the next, such as batteries and reservoirs.
      commodity:
        range: Commodity
        multivalued: true
        inlined_as_list: true
        description: The fuels and emissions that are traded at a given price.
      unit:
        range: Unit
        multivalued: true
        inlined_as_list: true
        description: >-
          The plants and devices that convert energy. Their capacities and costs go on their ports, under node_to_unit
          and unit_to_node.
      node_to_unit:
        range: Node_to_unit
        multivalued: true
        inlined_as_list: true
        description: The input ports. Each lets one unit draw from one node.
      unit_to_node:
        range: Unit_to_node
        multivalued: true
        inlined_as_list: true
        description: The output ports. Each lets one unit feed one node.
      link:
        range: Link
        multivalued: true
        inlined_as_list: true
        description: The lines, cables and pipes that move energy between two nodes.
      group:
        range: Group
        multivalued: true
        inlined_as_list: true
        description: The named sets of entities that share a limit or form a grid. Members are listed under group_entity.
      group_entity:
        range: Group_entity
        multivalued: true
        inlined_as_list: true
        description: The memberships of groups, one entry for each member of each group.
      period:
        range: Period
        multivalued: true
        inlined_as_list: true
        description: The investment periods that solves cover and that per-period values refer to.
      solve_pattern:
        range: Solve_pattern
        multivalued: true
        inlined_as_list: true
        description: The solves that can be run, each over some periods and some part of the timeline.
      system:
        range: System
        multivalued: true
        inlined_as_list: true
        description: "The settings of the model as a whole: which solves run in what order, and inflation."
      constraint:
        range: Constraint
        multivalued: true
        inlined_as_list: true
        description: Your own linear limits on the flows through ports, such as an emission cap.
    slots:
      - currency
      - reference_year
      - entity

  Entity:
    abstract: true
    title: entity
    description: Anything that has a name and stands in one of the dataset's collections.
    attributes:
      name:
        identifier: true
        range: string
        description: >-
          What other entities call this one. It must be unique in its collection, and upper and lower case differ.
      description:
        rank: 100
        range: string
        description: Notes for the reader, such as what this is and where its figures come from.
      alternative_names:
        rank: 101
        range: string
        multivalued: true
        description: What the same thing is called in other tools or sources. References must still use the name.
      semantic_id:
        rank: 102
        range: uriorcurie
        description: A URI, or a compact one written prefix:term, that ties this entity to an ontology or a registry.

  Node:
    is_a: Entity
    abstract: true
    title: node
    description: "A place where energy is balanced, stored or traded: a balance, a storage or a commodity."
    slots:
      - latitude
      - longitude
    attributes:
      node_type:
        rank: 103
        range: NodeType
        description: The kind of node. Its collection already says so; if given, the two must agree.

  Balance:
    is_a: Node
    mixins: [HasFlow, HasPenalty]
    title: balance
    description: >-
      A node where inflow must equal outflow at every step, such as a bus, a price zone or a heat network. It stores
      nothing.

  Storage:
    is_a: Node
    mixins: [HasInvestments, HasFlow, HasPenalty]
    title: storage
    description: >-
      A node that carries energy from one step to the next, such as a battery, a reservoir or a hot-water tank. Links
      or units charge and discharge it.
    annotations:
      misplaced.capacity: >-
        Write the energy that a storage holds as storage_capacity, in MWh. Put its power, in MW, on the link or port
        that charges it.
      misplaced.efficiency: Move efficiency to the link or unit that charges and discharges this storage.
    slots:
      - availability
    attributes:
      storage_capacity:
        unit: {symbol: MWh}
        annotations: {plausible_minimum: 0}
        description: The energy that one storage holds when full. The total is this times the number of storages.
      storages_existing:
        any_of: &number_or_per_period
          - range: float
          - range: PeriodFloat
        annotations: {plausible_minimum: 0}
        description: How many storages of this size stand before the model invests in any.
      storage_loss_from_stored_energy:
        unit: {symbol: "%/h"}
        annotations: {plausible_minimum: 0, plausible_maximum: 100}
        description: "Self-discharge: the part of the stored energy that is lost each hour. 0.1 means 0.1%."
      investment_cost:
        is_a: currency_per_kilowatt-hour
        annotations: {plausible_minimum: 0}
        description: The overnight cost of building one more kWh of storage. Note that it is per kWh, not per MWh.
      fixed_cost:
        is_a: currency_per_kilowatt-hour_per_year
        description: The yearly cost of keeping one kWh of storage in service, whether it is used or not.

  Commodity:
    is_a: Node
    title: commodity
    description: A node that trades a fuel or an emission with the outside world at a given price.
    attributes:
      commodity_type:
        required: true
        range: CommodityType
        description: Whether this is a fuel or an emission.
      price_per_unit:
        is_a: currency_per_megawatt-hour
        description: The price at which the commodity is bought or sold. It may be negative.

  Unit:
    is_a: Entity
    mixins: [HasInvestments]
    title: unit
    description: >-
      A plant or device that converts energy, such as a turbine, a wind farm or a heat pump. It touches nodes only
      through its ports, which also hold its capacity and costs.
    annotations:
      misplaced.capacity: Move capacity to one of this unit's ports, usually its output under unit_to_node.
      misplaced.investment_cost: Move investment_cost to one of this unit's ports, usually its output under unit_to_node.
      misplaced.fixed_cost: Move fixed_cost to one of this unit's ports, usually its output under unit_to_node.
      misplaced.other_operational_cost: >-
        Move other_operational_cost to one of this unit's ports, usually its output under unit_to_node.
      misplaced.operational_cost: >-
        Write it as other_operational_cost on one of this unit's ports, usually its output under unit_to_node.
      misplaced.profile_limit_upper: Move profile_limit_upper to the port whose flow it limits.
      misplaced.profile_limit_lower: Move profile_limit_lower to the port whose flow it limits.
      misplaced.constraint_flow_coefficient: Move constraint_flow_coefficient to the port whose flow it counts.
      misplaced.inertia_constant: Move inertia_constant to the port that joins this unit to the grid.
      misplaced.source: To give this unit an input, add a port under node_to_unit with the unit as its sink.
      misplaced.sink: To give this unit an output, add a port under unit_to_node with the unit as its source.
    slot_usage:
      conversion_rates:
        annotations: &unit_efficiency
          percentage: share
          plausible_above: 0
          plausible_maximum: 3000
          if_too_high: Is it a heat rate? Divide 341,214 by one in Btu/kWh, or 360,000 by one in kJ/kWh.
    slots:
      - conversion_rates
      - availability
      - latitude
      - longitude
    attributes:
      conversion_method:
        range: ConversionMethod
        description: Whether the unit's efficiency is the same at every load or varies with it.
      startup_method:
        range: StartupMethod
        description: How the model keeps track of starts and of how many units are online.
      efficiency:
        rank: 40
        unit: {symbol: "%"}
        annotations: *unit_efficiency
        description: >-
          Output as a percentage of input, the same at every load: write 38, not 0.38. A heat pump may exceed 100.
      units_existing:
        any_of: *number_or_per_period
        annotations: {plausible_minimum: 0}
        description: How many such units stand before the model invests in any. Each has the capacity given on its ports.
      startup_cost:
        unit: {symbol: ¤/start}
        description: The cost of starting one unit once.

  Port:
    is_a: Entity
    abstract: true
    mixins: [HasProfiles]
    title: port
    description: The one-way connection between a unit and a node. It holds the capacity and the costs of that flow.
    annotations:
      name_parts: source, sink
      misplaced.investment_method: Move investment_method to the unit; only investment_cost goes on the port.
      misplaced.discount_rate: Move discount_rate to the unit; only investment_cost goes on the port.
      misplaced.payback_time: Move payback_time to the unit; only investment_cost goes on the port.
      misplaced.efficiency: Move efficiency to the unit that this port belongs to.
      misplaced.conversion_rates: Move conversion_rates to the unit that this port belongs to.
      misplaced.conversion_method: Move conversion_method to the unit that this port belongs to.
      misplaced.startup_method: Move startup_method to the unit that this port belongs to.
      misplaced.startup_cost: Move startup_cost to the unit that this port belongs to.
      misplaced.units_existing: Move units_existing to the unit that this port belongs to.
    slots:
      - availability
    attributes:
      source:
        required: true
        range: Entity
        description: Where the flow comes from.
      sink:
        required: true
        range: Entity
        description: Where the flow goes.
      capacity:
        unit: {symbol: MW}
        annotations: {plausible_minimum: 0}
        description: The largest flow through this port for one unit. The total is this times the number of units.
      investment_cost:
        is_a: currency_per_kilowatt
        annotations: {plausible_minimum: 0}
        description: >-
          The overnight cost of building one more kW of this port's capacity. Note that it is per kW, while capacity is
          in MW.
      fixed_cost:
        is_a: currency_per_kilowatt_per_year
        description: The yearly cost of keeping one kW of this port's capacity in service, whether it is used or not.
      other_operational_cost:
        is_a: currency_per_megawatt-hour
        description: >-
          The cost of each MWh through this port, such as variable operation and maintenance. Fuel is priced on its
          commodity instead.
      constraint_flow_coefficient:
        rank: 70
        range: ConstraintFloat
        description: The constraints in which this port's flow counts, and the factor by which it is multiplied in each.
      inertia_constant:
        rank: 71
        unit: {symbol: MWs/MW}
        description: The rotational energy that the unit lends the grid through this port, for each MW of its capacity.

  Node_to_unit:
    is_a: Port
    title: input port
    description: A flow from a node into a unit, such as the fuel supply of a plant. It is named source.sink.
    slot_usage:
      source:
        range: Node
        description: The balance, storage or commodity that the unit draws from.
      sink:
        range: Unit
        description: The unit that takes this input.

  Unit_to_node:
    is_a: Port
    title: output port
    description: A flow from a unit into a node, such as the power that a plant feeds to a bus. It is named source.sink.
    slot_usage:
      source:
        range: Unit
        description: The unit that gives this output.
      sink:
        range: Node
        description: The balance, storage or commodity that the unit feeds.

  Link:
    is_a: Entity
    mixins: [HasInvestments]
    title: link
    description: >-
      A line, cable or pipe that moves energy either way between two nodes. Several links may join the same two.
    annotations:
      name_parts: node_A, node_B
      misplaced.source: A link runs both ways, so write its ends as node_A and node_B.
      misplaced.sink: A link runs both ways, so write its ends as node_A and node_B.
    slot_usage:
      conversion_rates:
        annotations:
          percentage: share
          plausible_minimum: 0
          plausible_maximum: 100
          if_too_high: &gaining More would arrive than is sent, so the model would make energy from nothing.
    slots:
      - conversion_rates
      - availability
    attributes:
      node_A:
        required: true
        range: Node
        description: The node at one end. Flow from here to node_B is the forward direction.
      node_B:
        required: true
        range: Node
        description: The node at the other end. Flow from here to node_A is the reverse direction.
      transfer_method:
        range: TransferMethod
        description: How the flow along the link and its losses are modelled.
      efficiency:
        rank: 40
        any_of:
          - range: float
          - range: float
            multivalued: true
          - range: DirectionalValue
        unit: {symbol: "%"}
        annotations: &link_efficiency
          {series: true, percentage: share, plausible_minimum: 0, plausible_maximum: 100, if_too_high: *gaining}
        description: >-
          The percentage of the energy sent that arrives: write 98, not 0.98. It may vary in time and differ between
          the two directions.
      capacity:
        unit: {symbol: MW}
        annotations: {plausible_minimum: 0}
        description: The largest flow along one link. The total is this times the number of links.
      links_existing:
        any_of: *number_or_per_period
        annotations: {plausible_minimum: 0}
        description: How many links of this capacity stand before the model invests in any.
      investment_cost:
        is_a: currency_per_kilowatt
        annotations: {plausible_minimum: 0}
        description: >-
          The overnight cost of building one more kW of transfer capacity. Note that it is per kW, while capacity is in
          MW.
      fixed_cost:
        is_a: currency_per_kilowatt_per_year
        description: The yearly cost of keeping one kW of transfer capacity in service, whether it is used or not.
      operational_cost:
        is_a: currency_per_megawatt-hour
        description: The cost of moving one MWh along the link, such as a wheeling charge.

  Group:
    is_a: Entity
    title: group
    description: A set of entities that share a limit or form one grid. Its members are listed under group_entity.
    attributes:
      group_type:
        required: true
        range: GroupType
        description: What the group gathers, and to what end.
      invest_max_total:
        unit: {symbol: MW}
        annotations: {plausible_minimum: 0}
        description: The most new capacity that the members may build between them, summed over all periods.

  Group_entity:
    is_a: Entity
    title: group member
    description: The membership of one entity in one group. It is usually named group.entity.
    annotations:
      name_parts: group, entity
    attributes:
      group:
        required: true
        range: Group
        description: The group that the entity joins.
      entity:
        required: true
        range: Entity
        description: The entity that joins the group, from any collection.

  Period:
    is_a: Entity
    title: period
    description: A stage of the planning horizon, such as the years around 2030, with its own investments and costs.
    attributes:
      years_represented:
        unit: {symbol: years}
        annotations: &years
          {plausible_above: 0, plausible_maximum: 200, if_too_high: "Is it a calendar year? Write a number of years."}
        description: >-
          How long this period lasts until the next one begins, which sets its weight in discounting. It is below 1
          where a year is split into several periods.

  Solve_pattern:
    is_a: Entity
    title: solve pattern
    description: >-
      One solve: the periods and the parts of the timeline that it covers, and which of its results are kept. It runs
      when solve_order lists it or another solve contains it.
    annotations:
      misplaced.start_time: Move start_time, together with its duration, into an entry of the list start_time_durations.
      misplaced.duration: Move duration, together with its start_time, into an entry of the list start_time_durations.
    attributes:
      solve_mode:
        range: SolveMode
        description: Whether the time windows are optimised at once or in a rolling sequence.
      start_time_durations:
        range: Timeset
        multivalued: true
        description: >-
          The windows of the timeline to solve, each a start time and a duration. Give several for representative days
          or weeks, or leave it out to solve the whole timeline.
      rolling_jump:
        range: Duration
        description: How far a rolling solve advances each time, such as PT24H. Only this part of each roll is kept.
      rolling_additional_horizon:
        range: Duration
        annotations: {zero_allowed: true}
        description: >-
          How far each roll looks ahead beyond its jump. That part is optimised and then discarded; PT0H means no
          look-ahead.
      time_resolution:
        range: Duration
        description: The step length at which to solve, such as PT3H. It must be a whole number of timeline steps.
      periods_realise_operations:
        range: Period
        multivalued: true
        description: The periods whose dispatch this solve reports and passes on.
      periods_realise_investments:
        range: Period
        multivalued: true
        description: The periods whose investments this solve reports and passes on to later solves.
      periods_additional_operations_horizon:
        range: Period
        multivalued: true
        description: Further periods whose dispatch is optimised for foresight but not reported.
      periods_additional_investments_horizon:
        range: Period
        multivalued: true
        description: >-
          Further periods whose investments are optimised for foresight but not reported. A later solve may decide them
          anew.
      periods_pass_storage_data:
        range: Period
        multivalued: true
        description: The periods whose storage levels are handed to the next solve, or to the one that this contains.
      contains_solve_pattern:
        range: Solve_pattern
        description: A solve to run inside this one, such as a detailed dispatch within a coarse plan for storage.

  System:
    is_a: Entity
    title: system
    description: The settings of the model as a whole.
    attributes:
      solve_order:
        range: Solve_pattern
        multivalued: true
        description: The solves to run, first to last.
      inflation_rate:
        any_of: *number_or_per_period
        unit: {symbol: "%"}
        annotations: &rate {percentage: rate, plausible_maximum: 100, if_too_high: "It is in percent: write 6 for 6%."}
        description: "The yearly inflation of the dataset's currency, as a percentage: write 2, not 0.02."

  Constraint:
    is_a: Entity
    title: constraint
    description: >-
      A linear limit of your own. Its left side is the weighted sum of the flows of the ports that name it in
      constraint_flow_coefficient, and its right side is the constant.
    attributes:
      sense:
        range: Equality
        description: How the weighted sum of flows must compare with the constant.
      constant:
        any_of: &number_or_series
          - range: float
          - range: float
            multivalued: true
        annotations: {series: true}
        description: The right side of the constraint, which the weighted sum of flows is compared with.

  HasFlow:
    mixin: true
    title: node with a flow
    description: A node that can have a demand or an inflow of its own.
    attributes:
      flow_scaling_method:
        range: FlowScalingMethod
        description: Whether flow_profile is in MW as it stands, or is a shape to be scaled to flow_annual.
      flow_annual:
        unit: {symbol: MWh}
        annotations: {plausible_minimum: 0}
        description: >-
          The yearly total to which flow_profile is scaled. Write it as a positive number even for demand: the profile
          gives the direction.
      flow_profile:
        multivalued: true
        annotations: {series: true}
        description: >-
          The node's own flow at each step: negative for demand, positive for inflow. It is in MW under
          use_profile_directly, and only a shape under scale_to_annual.

  HasPenalty:
    mixin: true
    title: node with penalties
    description: A node whose balance may be broken at a price.
    attributes:
      penalty_upward:
        is_a: currency_per_megawatt-hour
        rank: 60
        annotations: {plausible_minimum: 0}
        description: The cost of each MWh that the node lacks and the model must make up, such as the value of lost load.
      penalty_downward:
        is_a: currency_per_megawatt-hour
        rank: 61
        annotations: {plausible_minimum: 0}
        description: The cost of each MWh of surplus that the model must discard at the node.

  HasInvestments:
    mixin: true
    title: asset
    description: Something of which the model can build more.
    attributes:
      investment_method:
        range: InvestmentMethod
        description: Whether the model may build more of this.
      discount_rate:
        any_of: *number_or_per_period
        unit: {symbol: "%"}
        annotations: *rate
        description: "The cost of capital that turns the investment cost into yearly payments: write 6, not 0.06."
      payback_time:
        any_of: *number_or_per_period
        unit: {symbol: years}
        annotations: *years
        description: The number of years over which the investment cost is spread.

  HasProfiles:
    mixin: true
    title: port with profiles
    description: A flow whose limits can vary in time.
    attributes:
      profile_limit_upper:
        multivalued: true
        unit: {symbol: share of capacity}
        annotations: {series: true, plausible_minimum: 0, plausible_maximum: 1}
        description: >-
          The most that may flow at each step, from 0 to 1 of capacity. The capacity factors of wind and sun go here.
      profile_limit_lower:
        multivalued: true
        unit: {symbol: share of capacity}
        annotations: {series: true, plausible_minimum: 0, plausible_maximum: 1}
        description: The least that must flow at each step, from 0 to 1 of capacity, as for a must-run plant.

  PeriodFloat:
    title: per-period value
    description: A value that changes from period to period, written as two lists of equal length.
    annotations:
      parallel: period, value
    attributes:
      period:
        required: true
        range: Period
        multivalued: true
        description: The periods, in the same order as their values.
      value:
        required: true
        multivalued: true
        description: One number for each listed period, in the same order.

  ConstraintFloat:
    title: per-constraint value
    description: A coefficient for each of some constraints, written as two lists of equal length.
    annotations:
      parallel: constraint, value
    attributes:
      constraint:
        required: true
        range: Constraint
        multivalued: true
        description: The constraints, in the same order as their coefficients.
      value:
        required: true
        multivalued: true
        description: One coefficient for each listed constraint, in the same order.

  DirectionalValue:
    title: directional value
    description: A value that differs between the two directions of a link.
    attributes:
      forward:
        any_of: *number_or_series
        annotations: *link_efficiency
        description: The value for flow from node_A to node_B.
      reverse:
        any_of: *number_or_series
        annotations: *link_efficiency
        description: The value for flow from node_B to node_A.

  ConversionRatesFloatFloat:
    title: operating point
    description: "One point of an efficiency curve: a load, and the efficiency at that load."
    attributes:
      operating_point:
        required: true
        unit: {symbol: "%"}
        description: The load, as a percentage of capacity. The first point is 100, and each later one is lower.
      conversion_rate:
        required: true
        unit: {symbol: "%"}
        annotations: {percentage: share, plausible_minimum: 0}
        description: "Output as a percentage of input at this load: write 38, not 0.38."

  Timeset:
    title: time window
    description: A stretch of the timeline, given by its start and its length.
    attributes:
      start_time:
        required: true
        range: datetime
        description: The step of the timeline at which the window opens. With no zone, it is in the timeline's zone.
      duration:
        required: true
        range: Duration
        description: The length of the window, such as PT10H for ten hours or P7D for a week.

slots:
  currency:
    required: true
    range: Currency
    description: The ISO 4217 code of the money in which every cost and price is given, such as EUR or USD.
  reference_year:
    required: true
    range: Year
    description: The year in whose real prices every cost and price is given, such as 2025.
  entity:
    rank: 100
    range: Entity
    multivalued: true
    inlined: false
    annotations: {suggested: false}
    description: A list of the names of entities in this dataset. It is never needed, as the collections define them.
  conversion_rates:
    rank: 41
    any_of:
      - range: float
      - range: ConversionRatesFloatFloat
        multivalued: true
    unit: {symbol: "%"}
    annotations: {percentage: share}
    description: >-
      Output as a percentage of input: one number for every load, or a list of operating points that falls from 100.
      Give either this or efficiency. The CESM v0.1.0 importer reads only efficiency.
  availability:
    any_of: *number_or_series
    unit: {symbol: "%"}
    annotations: {series: true, percentage: share, plausible_minimum: 0, plausible_maximum: 100}
    description: "The percentage of capacity that outages leave in service: write 95, not 0.95."
  latitude:
    rank: 90
    minimum_value: -90
    maximum_value: 90
    unit: {symbol: degrees}
    description: The position north of the equator in decimal degrees (WGS 84). South is negative.
  longitude:
    rank: 91
    minimum_value: -180
    maximum_value: 180
    unit: {symbol: degrees}
    description: The position east of Greenwich in decimal degrees (WGS 84). West is negative.

  # Kinds of money, named as in the CESM project's schema so that extensions of that one can use them with `is_a`.
  currency_per_kilowatt:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/kW}
  currency_per_kilowatt_per_year:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/kW/year}
  currency_per_kilowatt-hour:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/kWh}
  currency_per_kilowatt-hour_per_year:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/kWh/year}
  currency_per_megawatt:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/MW}
  currency_per_megawatt-hour:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤/MWh}
  currency_per_unit:
    abstract: true
    any_of: *number_or_per_period
    unit: {symbol: ¤}

enums:
  ConversionMethod:
    description: How a unit's output depends on its input.
    permissible_values:
      constant_efficiency:
        description: The ratio of output to input is the same at every load.
        annotations:
          needs: efficiency | conversion_rates as number
      two_point_efficiency:
        description: The ratio of output to input varies linearly with load, between the operating points given.
        annotations:
          needs: conversion_rates as list

  FlowScalingMethod:
    description: How a node's flow profile becomes a flow in MW.
    permissible_values:
      use_profile_directly:
        description: The values of the profile are the flow in MW.
        annotations:
          needs: flow_profile
      scale_to_annual:
        description: The profile gives only the shape, and is scaled so that a year of it adds up to the annual flow.
        annotations:
          needs: flow_profile, flow_annual

  StartupMethod:
    description: How the number of units online is modelled.
    permissible_values:
      linear:
        description: A fraction of a unit can be online. The problem stays linear (LP) and is quicker to solve.
        annotations:
          needs: startup_cost
      integer:
        description: Each unit is either on or off. The problem becomes mixed-integer (MIP) and is slower to solve.
        annotations:
          needs: startup_cost

  TransferMethod:
    description: How energy moves along a link.
    permissible_values:
      regular_linear:
        description: Energy flows either way up to the capacity, and a fixed share of it is lost.
        annotations:
          needs: capacity, efficiency | conversion_rates

  InvestmentMethod:
    description: Whether the model may add capacity.
    permissible_values:
      not_allowed:
        description: Nothing is built. The model has only what already exists.
      no_limits:
        description: The model builds any amount that pays for itself.
        annotations:
          needs: discount_rate, payback_time, investment_cost on ports

  SolveMode:
    description: How a solve works through its time windows.
    permissible_values:
      single_solve:
        description: The whole window is one optimisation, with perfect foresight.
      rolling_solve:
        description: >-
          The window is solved piece by piece. Each roll optimises the jump and the additional horizon, keeps only the
          jump, and moves on by that much.
        annotations:
          needs: rolling_jump, rolling_additional_horizon

  NodeType:
    description: The kinds of node.
    permissible_values:
      Balance:
        description: A node of the balance collection, where inflow equals outflow at every step.
      Storage:
        description: A node of the storage collection, which carries energy between steps.
      Commodity:
        description: A node of the commodity collection, which trades at a given price.

  CommodityType:
    description: The kinds of commodity.
    permissible_values:
      fuel:
        description: Something that units consume, such as gas, coal or biomass.
      emission:
        description: Something that units give off, such as carbon dioxide.

  GroupType:
    description: The kinds of group.
    permissible_values:
      node:
        description: Nodes that share constraints.
      power_grid:
        description: Balance nodes that form one synchronous area. They can share constraints too.
      link:
        description: Links that share constraints.

  Equality:
    description: How the two sides of a constraint compare.
    permissible_values:
      equal:
        description: The weighted sum of flows must equal the constant.
      greater_than:
        description: The constant is a floor for the weighted sum of flows.
      less_than:
        description: The constant is a ceiling for the weighted sum of flows.
