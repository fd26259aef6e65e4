# cesm: ignore-file[unused-entity, importer-refusal, importer-misread]
## every way to write a timestamp
timeline:
  - 2030-01-01T00:00:00Z
  - "2030-01-01T01:00Z"
  - 2030-01-01 02:00:00+00:00
  - '2030-01-01T05:00:00.000+02:00'
solve_pattern:
  - name: a
    start_time_durations:
      - {start_time: "2030-01-01T00:00", duration: PT4H}
      - {start_time: "2030-01-01T04:00:00+01:00", duration: PT60M}
## a start without a zone is in the timeline's
timeline: ["2030-01-01T00:00+02:00", "2030-01-01T01:00+02:00"]
solve_pattern:
  - name: a
    start_time_durations:
      - {start_time: "2030-01-01T01:00", duration: PT1H}
      - {start_time: "2030-01-01T01:00Z", duration: PT1H}  #! start-time «"2030-01-01T01:00Z"»
## steps that are no timestamps do not fail anything else
timeline:
  - 2030-02-28T00:00:00Z
  - 2030-02-29T00:00:00Z  #! invalid-value «2030-02-29T00:00:00Z» no such date
  - 02/03/2030 00:00  #! invalid-value «02/03/2030 00:00»
  - 2030-03-03T00:00:00Z
balance: [{name: a, flow_profile: [1, 2, 3, 4]}]
solve_pattern:
  - {name: a, start_time_durations: [{start_time: "2030-03-01T00:00:00Z", duration: P1D}]}
## a bad step in a long timeline
timeline: [2030-01-01T17:00, 2030-01-01T18:00, 2030-01-01T19:00, 2030-01-01T20:00, 2030-01-01T21:00,
  2030-01-01T22:00, 2030-01-01T23:00, 2030-01-01T24:00, 2030-01-02T01:00, 2030-01-02T02:00]  #! invalid-value «2030-01-01T24:00»
## a header row in the timeline is one mistake
timeline: [time, 2030-01-01T00:00Z, 2030-01-01T01:00Z]  #! invalid-value «time»
balance: [{name: a, flow_profile: [1, 2]}]
## a missing comma in the timeline is one mistake
timeline: [2030-01-01T00:00Z 2030-01-01T01:00Z, 2030-01-01T02:00Z, 2030-01-01T03:00Z]  #! invalid-value «2030…» comma
balance: [{name: a, flow_profile: [1, 2, 3, 4]}]
## a repeated hour
timeline:
  - 2030-10-27T01:00
  - 2030-10-27T02:00
  - "2030-10-27T02:00"  #! timeline-order «"2030-10-27T02:00"» clocks
  - 2030-10-27T03:00
balance: [{name: a, flow_profile: [1, 2, 3]}, {name: b, flow_profile: [1, 2, 3]}]
## the clock change with offsets
timeline: [2030-10-27T01:00+02:00, 2030-10-27T02:00+02:00, 2030-10-27T02:00+01:00, 2030-10-27T03:00+01:00]
## two steps swapped
timeline: [2030-01-01T00:00, 2030-01-01T02:00, 2030-01-01T01:00, 2030-01-01T03:00, 2030-01-01T04:00]  #! timeline-order «2030-01-01T01:00»
solve_pattern: [{name: a, time_resolution: PT1H}]
## a fault in the timeline does not hide other mistakes
timeline:
  - 2030-01-01T00:00Z
  - 2030-01-01T01:00Z
  - 2030-01-01T01:00Z  #! timeline-order «2030-01-01T01:00Z»
  - 2030-01-01T03:00Z
  - 2030-01-01T04:00  #! timeline-zone «2030-01-01T04:00»
  - 2030-01-01T05:00Z
  - 2030-01-01T06:00Z
  - 2030-01-01T09:00Z  #! timeline-gap «2030-01-01T09:00Z»
balance: [{name: a, flow_profile: [1, 2]}]  #! series-length «flow_profile»
solve_pattern:
  - name: a
    time_resolution: PT90M  #! time-resolution «PT90M»
    start_time_durations:
      - {start_time: "2030-01-01T02:00Z", duration: PT1H}
      - {start_time: "2031-01-01T00:00Z", duration: PT1H}  #! start-time «"2031-01-01T00:00Z"»
## one step with a zone
timeline: [2030-01-01T00:00, 2030-01-01T01:00Z, 2030-01-01T02:00]  #! timeline-zone «2030-01-01T01:00Z»
## a gap
timeline: [2030-01-01T00:00, 2030-01-01T01:00, 2030-01-01T03:00, 2030-01-01T04:00]  #! timeline-gap «2030-01-01T03:00» 2 hours
## months are regular
timeline: [2030-01-01T00:00, 2030-02-01T00:00, 2030-03-01T00:00, 2030-04-01T00:00]
solve_pattern:
  - {name: a, rolling_jump: P2M, start_time_durations: [{start_time: 2030-01-01T00:00, duration: P4M}]}
  - {name: b, time_resolution: PT1H}  #! time-resolution «PT1H»
## the ends of months are regular
timeline: [2030-01-31T00:00, 2030-02-28T00:00, 2030-03-31T00:00, 2030-04-30T00:00, 2030-05-31T00:00]
## one step
timeline: [2030-01-01T00:00]
balance: [{name: a, flow_profile: [1]}]
solve_pattern: [{name: a, start_time_durations: [{start_time: 2030-01-01T00:00, duration: PT1H}]}]
## a timeline that all series disagree with
timeline: [2030-01-01T00:00, 2030-01-01T01:00]  #! series-length «timeline» all 3 series
balance:
  - {name: a, flow_profile: [1, 2, 3]}
  - {name: b, flow_profile: [1, 2, 3]}
  - {name: c, flow_profile: [1, 2, 3]}
## windows
solve_pattern:
  - name: a
    start_time_durations:
      - {start_time: "2030-01-01T00:00:00Z", duration: PT3H}
      - {start_time: "2030-01-01T02:00:00Z", duration: PT1H}
      - {start_time: "2030-01-01T01:00:00Z", duration: PT3H}  #! window-overrun «PT3H» PT2H
      - {start_time: "2030-01-01T00:20:00Z", duration: PT1H}  #! start-time «"2030…» nearest: 2030-01-01T00:00:00Z
      - {start_time: "2031-01-01T00:00:00Z", duration: PT1H}  #! start-time «"2031…»
      - {start_time: "2030-01-32T00:00:00Z", duration: PT1H}  #! invalid-value «"2030…»
      - {start_time: "2030-01-01T00:00:00Z", duration: PT90M}  #! duration-step «PT90M»
      - {start_time: "2030-01-01T00:00:00Z", duration: P1M}  #! duration-step «P1M» one minute
## durations and steps
solve_pattern:
  - {name: a, time_resolution: PT2H, rolling_jump: PT120M, rolling_additional_horizon: P1D}
  - {name: b, time_resolution: PT30M}  #! time-resolution «PT30M»
  - {name: c, rolling_jump: PT90M}  #! duration-step «PT90M»
  - {name: d, rolling_additional_horizon: P1Y}  #! duration-step «P1Y»
