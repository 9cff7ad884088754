"""The shifts towards the paper's table, and the outside check of the normalisation."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from moeadep import metrics
from moeadep.audit import rival
from moeadep.audit.checks import closest_shifts, common_shift, normalisation_table
from moeadep.audit.published import Published
from tests.conftest import data_file


def random_pairs(seed):
    rng = np.random.default_rng(seed)

    def front():
        count = rng.integers(2, 9)
        rising, falling = np.sort(rng.uniform(1000, 1050, (2, count)))
        return np.column_stack([rising, 10 * falling[::-1]])

    return [(front(), front()) for _ in range(3)]


@given(st.integers(0, 999), st.floats(0.01, 0.999))
def test_the_common_shift_is_the_least_that_reaches_the_share(seed, share):
    pairs = random_pairs(seed)

    def c_ab(percent):
        return np.mean([metrics.c_metric(a * (1 - percent / 100), b) for a, b in pairs])

    shift = common_shift(pairs, share)
    assert c_ab(shift - 1e-7) - 1e-12 < share <= c_ab(shift + 1e-7) + 1e-12


def test_separate_shifts_find_those_that_made_the_row():
    pairs, rows = random_pairs(1), []
    for a, b in pairs:
        moved = a * [0.9925, 0.98]
        volumes = map(metrics.hypervolume, metrics.normalise(moved, b))
        rows.append([*volumes, metrics.c_metric(moved, b), metrics.c_metric(b, moved)])
    found = closest_shifts(pairs, tuple(np.mean(rows, axis=0)))
    assert (found["makespan_shift"], found["flowtime_shift"]) == (0.75, 2)
    assert found["distance"] == pytest.approx(0, abs=1e-9)


def test_our_scale_gives_the_printed_hypervolumes_on_the_known_instances():
    fronts = rival.read_archive(data_file(rival.FILE).read_bytes())
    table = normalisation_table(rival.Rival(fronts), Published(), pd.DataFrame())
    agreeing = table["instance"][table["hv_b"].round(3) == table["printed"]]
    assert len(table) == 30
    assert [int(name[2:]) for name in agreeing] == [5, 6, 12, 14, 17, 18, 21, 22, 27, 29, 30]
