runs: 3
seconds: {per_operation: 0.002}
study: league
store: results/store
seed: 1
instances: [ta001-ta110]
objectives: [makespan, flowtime]
variant: standard
exceptions: []
algorithms: [memetic, nsga2, ripg, tp-pls, medadmk, moeadep, moead]
fronts: []
calibration:
  instances: []
  exceptions: []
reference_point: 1.01
figures: 11
