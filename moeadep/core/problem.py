"""What the engine asks of a problem."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from moeadep.jit.arrays import Integers


class Evaluator(NamedTuple):
    """`function(data, orders, rows, values)` fills `values[rows]` for `orders[rows]`."""

    function: Callable[..., None]
    data: Any
    explain: Callable[[], object] = lambda: None  # may raise a clearer error after a failure


class PermutationProblem(Protocol):
    @property
    def size(self) -> int: ...

    @property
    def objectives(self) -> tuple[str, ...]: ...

    def evaluator(self) -> Evaluator:
        """An evaluator with working memory of its own, so that runs can be concurrent."""

    def seed_orders(self) -> list[Integers]:
        """Orders from a heuristic for the first population, if there is one."""
