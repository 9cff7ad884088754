# Seven algorithms at equal time, on the first instance of each of Taillard's 11 sizes.
study: benchmark
name: example
instances: [ta001, ta011, ta021, ta031, ta041, ta051, ta061, ta071, ta081, ta091, ta101]
runs: 10
seconds: {per_operation: 0.002}
algorithms: [memetic, nsga2, ripg, tp-pls, medadmk, moeadep, moead]
