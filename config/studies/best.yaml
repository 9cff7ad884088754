# Our memetic solver on all 110 instances. MOEA/DEP and `adaptive` come along on a small budget.
runs: 1
budget: 0.02
stand_in: false
algorithms:
  - adaptive
  - algorithm: memetic
    budget: 1
    # The published fronts of small instances are nearly optimal, and restarts find the last points.
    exceptions:
      - {instances: [ta001-ta020], runs: 6}
      - {instances: [ta021-ta030], runs: 12}
      - {instances: [ta031-ta060], runs: 3}
      - {instances: [ta061-ta090], runs: 2}
