# cesm: ignore-file[unused-entity]
## text that YAML reads as something else still counts as the name
balance:
  - name: NO  #! retyped-scalar «NO» "NO"
  - name: 101_1  #! retyped-scalar «101_1» number
  - name: on  #! retyped-scalar «on»
  - name: 2030-01-01  #! retyped-scalar «2030-01-01» date
    description: 1.5  #! retyped-scalar «1.5»
    alternative_names: [north, 101]  #! retyped-scalar «101»
link:
  - name: tie
    node_A: "NO"
    node_B: 101_1  #! retyped-scalar «101_1»
period:
  - name: 2030  #! retyped-scalar «2030»
solve_pattern:
  - name: invest
    periods_realise_investments: [2030]  #! retyped-scalar «2030»
## text that stays text
reference_year: 2025
balance:
  - name: "NO"
  - name: '2030'
  - name: NO1
  - name: N
  - name: 101_CT_1
  - name: 1e3
  - name: nO
## numbers that readers disagree on
balance:
  - name: west
    penalty_upward: 1e3  #! ambiguous-number «1e3» 1.0e+3
    penalty_downward: 010  #! ambiguous-number «010» 10 or 8
    flow_annual: 1_000  #! ambiguous-number «1_000» 1000
    latitude: 60:30  #! ambiguous-number «60:30»
    longitude: "24.9"  #! ambiguous-number «"24.9"» quotes
  - name: east
    penalty_upward: 1.5e3  #! ambiguous-number «1.5e3»
    penalty_downward: 1:30  #! ambiguous-number «1:30» 90
    flow_annual: 08  #! ambiguous-number «08»
    latitude: -.5  #! ambiguous-number «-.5» -0.5
    flow_profile: [1e-05, 2, '3']  #! ambiguous-number «1e-05»  #! ambiguous-number «'3'»
## numbers that readers agree on
balance:
  - name: west
    penalty_upward: 1.0e+3
    penalty_downward: +5
    flow_annual: 007
    latitude: .5
    longitude: 5.
    flow_profile: [0, -0.0, 1.5E-7]
## a quoted id
id: "1"  #! ambiguous-number «"1"»
## a quoted number is still held to its bounds
unit:
  - name: ocgt
    efficiency: "0.38"  #! ambiguous-number «"0.38"»  #! percent-as-fraction «"0.38"»
## an aliased mistake is one mistake
balance:
  - {name: west, penalty_upward: &penalty 1e3}  #! ambiguous-number «1e3»
  - {name: east, penalty_upward: *penalty}
## text that is cut at a hash
balance:
  - name: west
    description: Feeder #4 and the old town  #! cut-text «Feeder #4 and the old town» as "Feeder"
