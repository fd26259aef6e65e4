## one of each kind
balance: [{name: west}]  #! unused-entity «west»
storage: [{name: battery}]  #! unused-entity «battery»
commodity: [{name: gas, commodity_type: fuel}]  #! unused-entity «gas»
unit: [{name: ocgt}]  #! unused-entity «ocgt»
group: [{name: grid, group_type: node}]  #! unused-entity «grid»
period: [{name: y2030}]  #! unused-entity «y2030»
constraint: [{name: cap}]  #! unused-entity «cap»
solve_pattern: [{name: invest}]  #! unused-entity «invest»
system: [{name: study}]
## each kind in use
balance: [{name: west}]
storage: [{name: battery}]
unit: [{name: ocgt}]
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west, constraint_flow_coefficient: {constraint: [cap], value: [1]}}
link: [{name: tie, node_A: west, node_B: battery}]
group: [{name: grid, group_type: node}]
group_entity: [{name: grid.west, group: grid, entity: west}]
period: [{name: y2030}]
constraint: [{name: cap}]
solve_pattern: [{name: year, contains_solve_pattern: day}, {name: day, periods_realise_operations: [y2030]}]
system: [{name: study, solve_order: [year]}]
## a namesake in use does not count
balance: [{name: west}, {name: wind}]  #! unused-entity «wind» balance
unit: [{name: "wind"}]
unit_to_node: [{name: wind.west, source: wind, sink: west}]
## a misspelt reference does not leave its entity unused
balance: [{name: west}, {name: island}]  #! unused-entity «island»
unit: [{name: ocgt}]
unit_to_node: [{name: ocgt.west, source: ocgt, sink: wset}]  #! unknown-reference «wset»
## nor does a misspelt key, a missing end or a wrong type
balance: [{name: west}, {name: east}, {name: north}]
unit: [{name: ocgt}]
unit_to_node:
  - {name: ocgt.west, source: ocgt, snik: west}  #! unknown-field «snik»
  - {name: ocgt.east, source: ocgt}  #! missing-field «ocgt.east»
  - {name: ocgt.north, source: ocgt, sink: [north]}  #! wrong-type «[north]»
## nor does a syntax error
balance: [{name: west}]
unit: [{name: ocgt}]
unit_to_node:
  - name: ocgt.west
    availability: [1, 2  #! yaml-syntax «[»
    source: ocgt
    sink: west
## a duplicate is not also unused
balance: [{name: west}, {name: east}, {name: "west"}]  #! duplicate-name «"west"»
link: [{name: tie, node_A: west, node_B: east}]
