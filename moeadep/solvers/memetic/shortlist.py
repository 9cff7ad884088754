"""The heap with which the beam searches choose the best few of very many children."""

from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Flags, Integers, Reals, unsigned
from moeadep.jit.compiling import inline

MAX_BEAM_CELLS = 4_000_000  # width × jobs of a beam, which bounds its memory


class Shortlist(NamedTuple):
    """A heap of children, with the worst guide on top."""

    guides: Reals
    children: Integers  # node × the number of jobs + job


def new_shortlist(width: int, left: Flags) -> Shortlist:
    size = min(width, left.size)
    return Shortlist(np.full(size, np.inf), np.full(size, -1))


def chosen(shortlist: Shortlist, left: Flags) -> tuple[Integers, Integers]:
    """The parent and the job of each child on the list."""
    children = np.sort(shortlist.children[shortlist.children >= 0])
    return np.divmod(children, left.shape[1])


@inline
def consider(shortlist: Shortlist, guides: np.ndarray, left: Flags, node: int) -> None:
    """Offer a node's children, one for each job that it has `left`."""
    for job in range(len(guides)):
        if (guides[job] < shortlist.guides[0]) & left[node, job]:
            replace_worst(shortlist, guides[job], node * len(guides) + job)


@inline
def replace_worst(shortlist: Shortlist, guide: float, child: int) -> None:
    guides, children = shortlist.guides, shortlist.children
    hole, below = 0, 1
    while below < len(guides):
        below += guides[unsigned(min(below + 1, len(guides) - 1))] > guides[unsigned(below)]
        if guides[below] <= guide:
            break
        guides[hole], children[hole] = guides[below], children[below]
        hole, below = below, 2 * below + 1
    guides[hole], children[hole] = guide, child


def narrowed(
    jobs: Integers, columns: np.ndarray, left: Flags, parents: Integers, placed: Integers
) -> tuple[Integers, np.ndarray, Flags]:
    """The jobs, columns and mask of the next level. A job that all children have placed goes."""
    left = left[parents]
    left[np.arange(len(left)), placed] = False
    wanted = left.any(axis=0)
    if wanted.sum() > 0.9 * len(jobs):  # too few to be worth the copying
        return jobs, columns, left
    return jobs[wanted], columns.compress(wanted, -1), left.compress(wanted, 1)
