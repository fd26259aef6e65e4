## ignore on the line and above it
unit:
  - name: a  # cesm: ignore[unused-entity]
    efficiency: 0.5  # meant # cesm: ignore[percent-as-fraction]
    availability: 0.5  #! percent-as-fraction «0.5»
  # cesm: ignore[unused-entity, percent-as-fraction]
  # A remark in between.
  - {name: b, efficiency: 0.5, payback_time: 0}  #! implausible-value «0»
  - name: c  #! unused-entity «c»
## ignore-file anywhere
unit: [{name: a, efficiency: 0.5}]  #! percent-as-fraction «0.5»
#cesm:ignore-file[ unused-entity ]
## a directive inside a long series
timeline: [2030-01-01T01:00, 2030-01-01T02:00, 2030-01-01T03:00, 2030-01-01T04:00, 2030-01-01T05:00,
  2030-01-01T06:00, 2030-01-01T07:00, 2030-01-01T08:00,
  # cesm: ignore[timeline-gap]
  2030-01-02T01:00, 2030-01-02T02:00,
  2030-01-03T01:00]  #! timeline-gap «2030-01-03T01:00»
## a partial file (bare)
# cesm: partial
unit:
  - {name: lonely, investment_method: no_limits, discount_rate: 5, payback_time: 20}
  - {name: ocgt, efficiency: 0.38}  #! percent-as-fraction «0.38»
commodity: [{name: gas}]  #! missing-field «gas»
unit_to_node:
  - {name: ocgt.west, source: ocgt, sink: west, profile_limit_upper: [1, 1]}
  - {name: other, source: ocgt, sink: east}  #! port-name «other»
solve_pattern:
  - name: invest
    periods_realise_investments: [y2030]
    start_time_durations: [{start_time: "2030-01-01T00:00Z", duration: PT1H}]
## mistakes in directives
# cesm: ignore-file[unused-entitty]  #! invalid-value «unused-entitty» Did you mean unused-entity?
# cesm: ignore[nonsense]  #! invalid-value «nonsense» explain
# cesm: partail  #! invalid-value «partail» partial
# cesm: ignore  #! invalid-value «# cesm: ignore»
# cesm: ignore_file[self-link]  #! invalid-value «ignore_file» ignore-file
balance: []
## remarks that look like directives
# cesm: part of the national study
# cesm: file for 2030
# cesm: version 0.1.0
# cesm: on
balance:
  - name: west  #! unused-entity «west»
    description: "# cesm: ignore-file[unused-entity]"
  - {name: east, description: 'x # cesm: ignore[unused-entity]'}  #! unused-entity «east»
  - name: north  #! unused-entity «north»
    description: |
      # cesm: partial
