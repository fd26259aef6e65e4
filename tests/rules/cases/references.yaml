# cesm: ignore-file[unused-entity]
balance:
  - name: west
    alternative_names: [BUS-1]
  - name: east
unit:
  - name: ocgt
## names are case-sensitive and unique within a collection
storage:
  - name: battery
  - name: Battery
  - name: "battery"  #! duplicate-name «"battery"»
  - name: battery  #! duplicate-name «battery»
  - name: ocgt
unit_to_node: [{name: ocgt.ocgt, source: ocgt, sink: ocgt}]
## an entity repeated by an alias
storage:
  - &battery {name: battery}
  - *battery  #! duplicate-name «*battery»
## a copied port is one mistake
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west}
  - {name: ocgt.west, source: ocgt, sink: west}  #! duplicate-name «ocgt.west»
## names that nothing has
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: wset  #! unknown-reference «wset» No node is named "wset". Did you mean the balance "west"?
link:
  - {name: a, node_A: West, node_B: east}  #! unknown-reference «West» "west"
  - {name: b, node_A: 'BUS-1', node_B: east}  #! unknown-reference «'BUS-1'» alternative name of the balance "west"
  - {name: c, node_A: ocgx, node_B: east}  #! unknown-reference «ocgx» Correct the name
## every field that refers
storage:
  - name: battery
    fixed_cost: {period: [y2030], value: [1]}  #! unknown-reference «y2030» period
node_to_unit:
  - name: west.ccgt
    source: west
    sink: ccgt  #! unknown-reference «ccgt» unit
    constraint_flow_coefficient: {constraint: [cap], value: [1]}  #! unknown-reference «cap» constraint
group_entity:
  - {name: m, group: grid, entity: nothing}  #! unknown-reference «grid»  #! unknown-reference «nothing»
solve_pattern:
  - name: year
    contains_solve_pattern: day  #! unknown-reference «day»
    periods_realise_operations: [p1]  #! unknown-reference «p1»
    periods_realise_investments: [p2]  #! unknown-reference «p2»
    periods_pass_storage_data: [p3]  #! unknown-reference «p3»
    periods_additional_operations_horizon: [p4]  #! unknown-reference «p4»
    periods_additional_investments_horizon: [p5]  #! unknown-reference «p5»
system: [{name: study, solve_order: [year, week]}]  #! unknown-reference «week»
## an unknown field does not define names
link:
  - name: tie
    node_A: west
    node_B: north  #! unknown-reference «north»
    note: the name north is from the map  #! unknown-field «note»
## the wrong kind
period: []
link:
  - {name: tie, node_A: west, node_B: ocgt}  #! wrong-reference-kind «ocgt» must name a node
unit_to_node:
  - {name: east.west, source: east, sink: west}  #! wrong-reference-kind «east» link
system: [{name: study, solve_order: [west]}]  #! wrong-reference-kind «west»
## reversed ends are one mistake
unit_to_node:
  - name: west.ocgt
    source: west  #! wrong-reference-kind «west» reversed
    sink: ocgt
node_to_unit:
  - {name: east.ocgt, source: ocgt, sink: east}  #! wrong-reference-kind «ocgt» reversed
## a name that fits twice
storage: [{name: west}, {name: ocgt}]
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west}  #! ambiguous-reference «west» a balance and a storage
node_to_unit:
  - {name: feed, source: west, sink: ocgt}  #! ambiguous-reference «west»  #! port-name «feed»
group: [{name: all, group_type: node}, {name: lines, group_type: link}]
group_entity:
  - {name: all.west, group: all, entity: west}  #! ambiguous-reference «west» a balance and a storage,
  - {name: lines.ocgt, group: lines, entity: ocgt}  #! ambiguous-reference «ocgt» a storage and a unit
## a group's type settles which namesake is its member, and what may be suggested
link:
  - {name: west, node_A: west, node_B: east}
  - {name: eastern, node_A: west, node_B: east}
group: [{name: grid, group_type: power_grid}, {name: lines, group_type: link}]
unit_to_node: [{name: ocgt.west, source: ocgt, sink: west}]
group_entity:
  - {name: grid.west, group: grid, entity: west}
  - {name: lines.west, group: lines, entity: west}
  - {name: grid.eastrn, group: grid, entity: eastrn}  #! unknown-reference «eastrn» No balance is named "eastrn". Did you mean the balance "east"?
  - {name: lines.eats, group: lines, entity: eats}  #! unknown-reference «eats» Correct the name, or define it under link.
## port names
unit_to_node:
  - {name: old.west, source: ocgt, sink: west}  #! port-name «old.west» "ocgt.west"
  - {name: ocgt.east, source: ocgt, sink: east}
node_to_unit:
  - {name: ocgt.west, source: west, sink: ocgt}  #! port-name «ocgt.west»
link: [{name: any name, node_A: west, node_B: east}]
## a dot inside an end matters only with a series
storage: [{name: st.1}, {name: st.2}]
unit_to_node:
  - {name: ocgt.st.1, source: ocgt, sink: st.1, availability: 90}
  - {name: ocgt.st.2, source: ocgt, sink: st.2, availability: [90, 90, 90]}  #! port-name «ocgt.st.2» dot
## two ports with the same ends
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west}
  - {name: ocgt.west2, source: ocgt, sink: west}  #! duplicate-entry «ocgt.west2»
node_to_unit:
  - {name: west.ocgt, source: west, sink: ocgt}
link:
  - {name: one, node_A: west, node_B: east}
  - {name: two, node_A: west, node_B: east}
## a port whose end was not edited after copying is one mistake
unit_to_node:
  - {name: ocgt.east, source: ocgt, sink: west}  #! port-name «ocgt.east»
  - {name: ocgt.west, source: ocgt, sink: west}  #! duplicate-entry «ocgt.west»
## a member twice
group: [{name: grid, group_type: power_grid}, {name: other, group_type: node}]
group_entity:
  - {name: a, group: grid, entity: west}
  - {name: b, group: other, entity: west}
  - {name: c, group: grid, entity: west}  #! duplicate-entry «c»
## a name twice in a list
period: [{name: y2030}]
constraint: [{name: cap}]
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: west
    fixed_cost: {period: [y2030, "y2030"], value: [1, 2]}  #! duplicate-entry «"y2030"»
    constraint_flow_coefficient: {constraint: [cap, 'cap'], value: [1, 1]}  #! duplicate-entry «'cap'»
solve_pattern:
  - name: invest
    periods_realise_operations: [y2030]
    periods_realise_investments: [y2030, "y2030"]  #! duplicate-entry «"y2030"»
system: [{name: study, solve_order: [invest, invest]}]
## a link to itself
link:
  - {name: loop, node_A: west, node_B: "west"}  #! self-link «"west"»
  - {name: loop, node_A: east, node_B: "east"}  #! duplicate-name «loop»  #! self-link «"east"»
## members of the wrong kind
storage: [{name: battery}]
link: [{name: tie, node_A: west, node_B: east}]
group:
  - {name: grid, group_type: power_grid, invest_max_total: 5}  #! unused-parameter «invest_max_total»
  - {name: nodes, group_type: node}
  - {name: links, group_type: link}
  - {name: capped, group_type: node, invest_max_total: 0}  #! unused-parameter «invest_max_total»
group_entity:
  - {name: a, group: grid, entity: west}
  - {name: b, group: grid, entity: battery}  #! group-member-kind «battery»
  - {name: c, group: nodes, entity: battery}
  - {name: d, group: nodes, entity: ocgt}  #! group-member-kind «ocgt»
  - {name: e, group: links, entity: tie}
  - {name: f, group: links, entity: west}  #! group-member-kind «west»
  - {name: g, group: capped, entity: ocgt}
## solves that contain themselves
solve_pattern:
  - {name: self, contains_solve_pattern: "self"}  #! solve-cycle «"self"»
  - {name: outer, contains_solve_pattern: a}
  - {name: a, contains_solve_pattern: b}
  - {name: b, contains_solve_pattern: a}  #! solve-cycle «a» a > b > a
  - {name: year, contains_solve_pattern: day}
  - {name: week, contains_solve_pattern: day}
  - {name: day}
## names that differ invisibly
commodity: [{name: "Malm\u00f6", commodity_type: fuel}, {name: coal, commodity_type: fuel}]
link:
  - name: twins
    node_A: Malmö  #! unknown-reference «Malmö» an accent as a character of its own
    node_B: cоal  #! unknown-reference «cоal» a Cyrillic letter
