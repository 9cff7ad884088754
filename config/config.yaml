# The defaults of every key: the paper's Table 1. A study in studies/ changes some of them,
# and your own --configfile or --config changes those again. README.md here explains each.
study: quick
name: null
store: results/store
replay: false
seed: 1

instances: [ta001-ta110]
runs: 20
budget: 1
exceptions: []
algorithms: []
fronts: []
stand_in: true

calibration:
  instances: []
  runs: 10
  budget: 1
  run_winner: false
  aggregation: [ws, tc]
  q: [0.25, 0.5, 0.75]
  pm: [0.7, 0.85, 1]
  generators: [asw, exc, ins]
  crossover: [tpii, obx, tpii-cr, obx-cr]

exact:
  instances: [ta001-ta010]
  memory: 2

reference_point: 1.01

sources:
  instances: https://raw.githubusercontent.com/chneau/go-taillard/b1458b2b832f5dacee854659c8c603a3aec956a5/pfsp/instances
  published: https://raw.githubusercontent.com/MuriloZangari/supplementary_results_mopfsp/dda96830e7143d34c9f6a5f81fee36701701bad7/best-known-medadmk-cmax-tft.tar.gz
  seconds: 10
