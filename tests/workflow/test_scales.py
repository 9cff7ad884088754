"""A study on its own earlier scales, through the real workflow."""

import pytest

STUDY = {
    "study": "benchmark",
    "name": "mine",
    "instances": ["ta001"],
    "runs": 1,
    "budget": 0.001,
    "figures": 0,
    "algorithms": ["moeadep"],
}


@pytest.mark.slow
def test_a_study_keeps_the_scales_that_it_is_measured_on(project):
    project.run(STUDY)
    before, stamps = project.table("runs.csv", "mine"), project.stamps("results/mine/scales.csv")
    fixed = STUDY | {"scales": "results/mine/scales.csv", "algorithms": ["moeadep", "moead"]}
    refused = project.run(fixed | {"instances": ["ta001", "ta002"]}, check=False)
    assert "has no scale for ta002" in refused.said
    assert not refused.searches
    project.run(fixed)
    assert project.table("runs.csv", "mine")[:1] == before
    assert project.stamps("results/mine/scales.csv") == stamps
    first = project.table("scales.csv", "mine")[0]
    project.edit("results/mine/scales.csv", first["checksum"], "")
    project.edit("results/mine/scales.csv", f"makespan,{first['low']},", "makespan,1000,")
    assert project.run(fixed).rules == {"indicators", "figures", "report"}
    assert project.table("runs.csv", "mine")[0]["hypervolume"] != before[0]["hypervolume"]
