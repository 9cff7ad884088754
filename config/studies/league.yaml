# Seven algorithms at equal time on Taillard's first 110 instances: 1.4 core-hours. It is a
# benchmark, and no audit. docs/league.md sets your own algorithm beside it.
instances: [ta001-ta110]
runs: 3
seconds: {per_operation: 0.002}
algorithms: [memetic, nsga2, ripg, tp-pls, medadmk, moeadep, moead]
figures: 11 # the first instance of each size
