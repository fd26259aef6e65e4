# cesm: ignore-file[unused-entity]
## durations with three digits
solve_pattern:
  - name: dispatch
    solve_mode: rolling_solve
    start_time_durations:
      - start_time: "2030-01-01T00:00:00Z"
        duration: PT120M  #! importer-refusal «PT120M» Write PT2H
    rolling_jump: PT7200S
    rolling_additional_horizon: PT168H  #! importer-misread «PT168H» Write P7D

## a start without the timeline's offset
timeline: ["2030-01-01T00:00:00+02:00", "2030-01-01T01:00:00+02:00"]
solve_pattern:
  - name: dispatch
    start_time_durations:
      - start_time: "2030-01-01T00:00:00"  #! importer-misread «"2030-01-01T00:00:00"» 2 hours off
        duration: PT2H
