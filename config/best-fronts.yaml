# Further runs for the best known fronts, where the gaps are. `make best-fronts` makes them, and
# `make record` merges them in. reports/published/best/searches.csv lists those of all rounds.
study: benchmark
name: best-fronts
seed: 301
runs: 1
instances: [ta051-ta060, ta071-ta090, ta101-ta110]
algorithms:
  - {name: continued, algorithm: memetic, initial: reports/published/best, budget: 2}
  # The ends gain most from searches of their own.
  - name: makespan_walks
    python: moeadep.audit.best_ends:makespan_walks
    instances: [ta051-ta060]
    seconds: 30
  - name: makespan_beams
    python: moeadep.audit.best_ends:makespan_beams
    instances: [ta081-ta090, ta101-ta110]
    seconds: 30
  - {name: flowtime_beams, python: moeadep.audit.best_ends:flowtime_beams, seconds: 30}
