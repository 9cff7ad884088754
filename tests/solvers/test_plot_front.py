import pytest

from moeadep import FlowShop, InputError, plot_front, read_front, solve


def drawn(axes):
    return sorted(line.get_xydata().tolist() for line in axes.lines)


def test_several_fronts_of_any_kind_are_drawn_each_in_its_own_look(tmp_path):
    (tmp_path / "f.csv").write_text("makespan,flowtime\n16,33\n15,36\n")
    fronts = {
        "Solved": solve(FlowShop([[1, 9], [5, 1], [2, 3]]), generations=10),
        "_file": read_front(tmp_path / "f.csv"),
        3: [[19, 31], [18, 32], [20, 40]],
    }
    figure = plot_front(fronts)
    (axes,) = figure.axes
    assert drawn(axes) == [
        [[14, 35], [15, 34], [17, 30]],
        [[15, 36], [16, 33]],
        [[18, 32], [19, 31]],
    ]
    assert [text.get_text() for text in figure.legends[0].texts] == ["Solved", "_file", "3"]
    assert len({(line.get_color(), line.get_marker()) for line in axes.lines}) == 3
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("makespan", "flowtime")


def test_three_objectives_get_a_panel_for_each_pair():
    figure = plot_front({"a": [[1, 2, 3]], "b": [[4, 5, 6]]}, ["x", "y", "z"])
    assert [drawn(axes) for axes in figure.axes] == [
        [[[1, 2]], [[4, 5]]],
        [[[1, 3]], [[4, 6]]],
        [[[2, 3]], [[5, 6]]],
    ]


def test_fronts_that_do_not_belong_together_are_refused(tmp_path):
    (tmp_path / "a.csv").write_text("cost,risk\n1,2\n2,1\n")
    (tmp_path / "b.csv").write_text("risk,cost\n1,2\n2,1\n")
    for fronts, options, message in [
        ({}, {}, "one or more fronts"),
        ({"a": [[1, 2]], "b": [[1, 2, 3]]}, {}, "equally many objectives"),
        ({"a": [[1, 2]]}, {"chosen": 0}, "single front"),
        ({name: read_front(tmp_path / f"{name}.csv") for name in "ab"}, {}, r"\(risk, cost\)"),
    ]:
        with pytest.raises(InputError, match=message):
            plot_front(fronts, **options)
