"""The memetic solver's entry in the registry."""

from moeadep.solvers.solver import Algorithm

MEMETIC = Algorithm(
    label="Memetic (ours)",
    module="moeadep.solvers.memetic.search",
    solver="Memetic",
    version=1,
    cost=lambda jobs, machines, setting: machines * 1e-5,
    has_population=False,
)
