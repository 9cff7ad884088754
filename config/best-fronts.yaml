# Further runs for the best known fronts, where the gaps are. `make best-fronts` makes them, and
# `make publish` merges them in. reports/published/best/searches.csv lists those of all rounds.
study: benchmark
name: best-fronts
seed: 201
runs: 1
instances: [ta025, ta047, ta054, ta097, ta098, ta101, ta104-ta109]
algorithms:
  - name: continued
    algorithm: memetic
    initial: reports/published/best
    instances: [ta097, ta098, ta101, ta104-ta109]
    budget: 1.5
  # A small instance gains more from new starts.
  - name: restarted
    algorithm: memetic
    instances: [ta025, ta047, ta054]
    runs: 8
    exceptions:
      - {instances: [ta025], runs: 40}
