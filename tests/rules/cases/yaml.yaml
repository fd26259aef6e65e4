# cesm: ignore-file[unused-entity]
## a tab
balance:
  - name: west
	penalty_upward: 5  #! yaml-syntax «	» tab
## uneven indentation
balance:
  - name: west
    latitude: 5
   penalty_upward: 5  #! yaml-syntax «penalty_upward…» ndent
## a bracket left open, and a mistake next door
balance:
  - name: west
    flow_profile: [1, 2, 3  #! yaml-syntax «[»
    penalty_upward: 5
  - name: east
    latitude: 95  #! invalid-value «95»
link:
  - {name: tie, node_A: west, node_B: east}
## a quote left open still defines the name
balance:
  - name: "west  #! yaml-syntax «"»
  - name: east
link:
  - {name: tie, node_A: west, node_B: east}
  - {name: other, node_A: west, node_B: nowhere}  #! unknown-reference «nowhere»
## no space after a colon
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    efficiency:38  #! yaml-syntax «efficiency:…» space
## no space after the colon of a lone name
balance:
  - name:west  #! yaml-syntax «name:…» space
  - name: east
link:
  - {name: tie, node_A: west, node_B: east}
## no space after a colon, in braces
balance:
  - {name: west}
  - {name: east}
link:
  - {name: tie, node_A:west, node_B: east}  #! yaml-syntax «node_A:…» space
## an alias without its anchor
balance:
  - name: west
    flow_scaling_method: use_profile_directly
    flow_profile: *demand  #! yaml-syntax «*demand»
## a merge conflict
balance:
  - name: west
<<<<<<< HEAD  #! yaml-syntax «<<<<<<<…» conflict
    penalty_upward: 5
=======
    penalty_upward: 6
>>>>>>> theirs
  - name: east
## a Markdown fence (bare)
```yaml  #! yaml-syntax «```yaml» Markdown
# cesm: partial
balance:
  - name: west
```  #! yaml-syntax «```» Markdown
## look-alikes of syntax errors
balance:
  - name: west
    description: "a [ bracket, key:value, *star, <<<<<<< and a \t tab"
    semantic_id: oeo:OEO_00000001
  - name: east
    description: |
      ---
      !include <<: *nothing
## a key twice
balance:
  - name: west
    penalty_upward: 5
    "penalty_upward": 6  #! duplicate-key «"penalty_upward"» twice
  - name: east
    penalty_upward: 5
## a key twice in a nested value
period: [{name: y2030}]
balance:
  - name: west
    penalty_upward: {period: [y2030], value: [1], value: [2]}  #! duplicate-key «value»
## a top-level value twice
currency: EUR
currency: USD  #! duplicate-key «currency»
## a repeated section is read as joined
balance:
  - name: west
link:
  - {name: tie, node_A: west, node_B: east}
balance:  # the rest  #! duplicate-key «balance» Move its entries
  # about east
  - name: east
    latitude: 91  #! invalid-value «91»
## a name repeated across a repeated section
balance: [{name: west}]
balance: [{name: west}]  #! duplicate-key «balance»  #! duplicate-name «west»
## a repeated section that is empty
balance:
  - name: west
balance: []  #! duplicate-key «balance»
## a forgotten dash
balance: [{name: west}]
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    investment_method: not_allowed
    efficiency: 38
    name: ccgt  #! duplicate-key «name» "- "
    conversion_method: two_point_efficiency
    investment_method: no_limits
    conversion_rates: [{operating_point: 100, conversion_rate: 50}, {operating_point: 50, conversion_rate: 45}]
    discount_rate: 5
    payback_time: 20
unit_to_node:
  - {name: ccgt.west, source: ccgt, sink: west, investment_cost: 5}
## a second document
balance: [{name: west}]
---  #! multiple-documents «---»
balance: [{nmae: west}]
## an empty second document
balance: [{name: west}]
---  #! importer-refusal «---»
# nothing here
## tags
balance:
  - name: west
    flow_scaling_method: use_profile_directly
    flow_profile: !include demand.csv  #! unsupported-tag «!include»
  - name: east
    flow_profile: !!python/object/apply:numpy.core.multiarray._reconstruct  #! unsupported-tag «!!python…» .tolist()
      args: [!!python/name:numpy.ndarray '', !!python/tuple [0]]
  - name: north
    flow_profile: [1, !!python/object/apply:numpy.float64 [2], 3]  #! unsupported-tag «!!python…»
## a tagged name or entity still defines the name
balance:
  - name: !ref west  #! unsupported-tag «!ref»
  - !!python/object:model.Node  #! unsupported-tag «!!python…»
    name: east
link: [{name: tie, node_A: west, node_B: east}]
## standard tags
balance:
  - name: !!str 2030
    penalty_upward: !!float 5
    flow_profile: !!seq [1, 2, 3]
## an alias inside itself
balance:
  - name: west
    alternative_names: &names [W, *names]  #! limit-exceeded «*names»
## nesting without end
balance:
  - name: west
    description: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]  #! limit-exceeded «[…»
## a merge key is understood
unit:
  - &thermal
    name: ocgt
    conversion_method: constant_efficiency
    efficiency: 38  # net
  - <<: *thermal  #! merge-key «<<»
    name: ccgt
  - name: chp
    <<: [*thermal]  #! merge-key «<<»
    efficiency: 45
  - {name: coal, <<: *thermal}  #! merge-key «<<»
## a mistake that is merged is one mistake
unit:
  - &thermal
    name: ocgt
    efficiency: 0.38  #! percent-as-fraction «0.38»
    colour: red  #! unknown-field «colour»
  - name: ccgt
    <<: *thermal  #! merge-key «<<»
## plain aliases
period: [{name: &first y2030}]
balance:
  - name: west
    flow_profile: &demand [1, 2, 3]
    penalty_upward: &penalty {period: [*first], value: [5]}
  - name: east
    flow_profile: *demand
    penalty_upward: *penalty
## no space after the colon of a nested field that has a comment
storage:
  - name: battery
    fixed_cost:
      value:[1]  # a remark  #! yaml-syntax «value:» Put a space after the colon
      period: [y2030]
period: [{name: y2030}]
