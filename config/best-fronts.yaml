# Further runs for the best known fronts. They continue from those fronts, where the gaps are.
# `make best-fronts` makes them, and `make publish` merges them in. Each round starts from the last.
study: benchmark
name: best-fronts
seed: 101
runs: 1
instances: [ta036, ta043, ta047, ta049, ta054, ta056-ta058, ta060, ta081, ta084-ta090, ta102]
algorithms:
  - {name: continued, algorithm: memetic, initial: reports/published/best}
exceptions:
  - {instances: [ta036], runs: 4, budget: 3}
  - {instances: [ta043-ta049], runs: 2, budget: 4}
  - {instances: [ta051-ta060], budget: 10.5}
  - {instances: [ta081-ta090], budget: 4.3}
  - {instances: [ta102], budget: 7.3}
