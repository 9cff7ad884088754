# The results in reports/published/, checked and analysed again with no search.
# With replay=false, the same runs are made afresh.
replay: true
stand_in: false
instances: [ta001-ta110]
algorithms:
  # As in the study `best`.
  - algorithm: memetic
    runs: 1
    exceptions:
      - {instances: [ta001-ta020], runs: 6}
      - {instances: [ta021-ta030], runs: 12}
      - {instances: [ta031-ta060], runs: 3}
      - {instances: [ta061-ta090], runs: 2}
  # The paper's budget for each run, and fewer runs where they are long.
  - &equal
    name: control
    instances: &first_of_each_size
      [ta001, ta011, ta021, ta031, ta041, ta051, ta061, ta071, ta081, ta091, ta101]
    exceptions:
      - {instances: [ta031-ta060], runs: 10}
      - {instances: [ta061-ta090], runs: 5}
      - {instances: [ta091-ta110], runs: 3}
  - {<<: *equal, name: medadmk, algorithm: medadmk}
  - {<<: *equal, name: moead, algorithm: moead}
  - {<<: *equal, name: adaptive, algorithm: adaptive}
  - {<<: *equal, name: tpii-mutant, algorithm: tpii-mutant}
  - {<<: *equal, name: tpii-two, algorithm: tpii-two}
  - {<<: *equal, name: lr-integer, algorithm: lr-integer}
  - {<<: *equal, name: no-difference, algorithm: no-difference}
calibration:
  instances: *first_of_each_size
  exceptions:
    - {instances: [ta061-ta090], runs: 5}
    - {instances: [ta091-ta110], runs: 1}
exact:
  pointwise:
    - {instances: [ta011-ta020], nodes: 3e9}
    - {instances: [ta016], nodes: 1e10}
    - {instances: [ta021-ta030], nodes: 1e8}
