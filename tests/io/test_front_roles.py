"""Which columns of a front are its objectives, and which files of a folder are runs."""

import pytest

import moeadep
from moeadep import InputError, InputWarning
from moeadep.io.folders import find_files, read_runs
from moeadep.io.fronts import read_front
from moeadep.study.config import FolderKeys

POINTS = [[10, 95], [12, 80], [15, 71], [17, 60]]


def table(header, row):
    """`row` has {a} and {b} for the objectives, {i} for a counter and {x} for other numbers."""
    rows = [row.format(a=a, b=b, i=i, x=(7 * i + 3) % 5 + 0.5) for i, (a, b) in enumerate(POINTS)]
    return "\n".join([header, *rows, ""])


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Makespan,Energy,Kept,Run time", "{a},{b},yes,{x}"),
        ("gen,cost,delay,cpu_s,rank,crowding_distance", "{i},{a},{b},{x},1,inf"),
        ("cost,runtime", "{a},{b}"),
        ("number,values_0,values_1,duration,params_x,state", "{i},{a},{b},0 days,{x},COMPLETE"),
        ("number,values_cost,values_risk,params_a,params_b", "{i},{a},{b},{x},{x}"),
        ("x1,x2,x3,f1,f2,CV", "{x},{x},{x},{a},{b},0"),
        ("speed,feed,obj_cost,obj_time", "{x},{x},{a},{b}"),
        ("objective_1,objective_2,clashes,penalties", "{a},{b},{x},0"),
        ("x_0,x_1,cost,weight", "{x},{x},{a},{b}"),
        ("Solution,Cost,Risk,Evaluations", "{i},{a},{b},500"),
        ("# f1 f2 x1", "{a} {b} {x}"),
        ("#\tmakespan\tflowtime", "{a}\t{b}"),
        ("# \tseed : 12\n# run 0, 4 points", "{a}\t{b}"),
        ("% from MATLAB, 2026", "{a} {b}"),
        ("", "{a} {b} 3 1 4 2"),
        ("obj 1,obj 2,obj 1 scaled,obj 2 scaled", "{a},{b},{x},{x}"),
        ("# cost risk runtime", "{a} {b} {x}"),
    ],
)
def test_only_the_objectives_are_taken(save, header, row):
    assert read_front(save(table(header, row))).points.tolist() == POINTS


@pytest.mark.parametrize(
    ("header", "row", "objectives"),
    [
        ("cost,time,risk", "{a},{x},{b}", "cost,risk"),
        ("k1,k2,k3,cost,risk", "{x},{x},{x},{a},{b}", ["cost", "risk"]),
        ("Lösung,cost,risk", "{i},{a},{b}", [2, 3]),
        ("", "{i} {a} {b}", "2,3"),
        ("cost,risk,pop_size", "{a},{b},{x}", "cost,risk"),
        ("# 2 objectives and more", "{a} {b} {x}", "1,2"),
        ("", "mine,{a},{b}", "2,3"),
        ("x1,x2,x3", "{x},{b},{a}", "x3,x2"),
        ("# Variables = 1\n# Objectives = 2", "{x} {a} {b}", "2,3"),
        ("makespan,flowtime,energy", "{a},{b},{x}", "Cmax,flowtime"),
        ("solution,cv,cost", "{i},{a},{b}", "cv,cost"),
        ("cost,risk,took", "{a},{b},0:00:0{i}", "cost,risk"),
        ("cost 1,cost 2,cost 3", "{a},{b},{x}", "1,2"),
        ("ms,tft", "{a},{b}", "ms,tft"),
        *(("a,b,c", "{a},{b}," + cell, "a,b") for cell in ("5%", "$5", "np.float64(0.5)", "∞", "")),
    ],
)
def test_doubtful_columns_are_asked_about(save, header, row, objectives):
    path = save(table(header, row))
    with pytest.raises(InputError, match="--objectives"):
        read_front(path)
    assert read_front(path, objectives=objectives).points.tolist() == POINTS


def test_ignore_leaves_a_column_out_by_name_or_number(save):
    path = save(table("cost,delay,lot,runtime", "{a},{b},{x},{x}"))
    for ignore in ("lot", 3, ["LOT", "runtime"]):
        assert read_front(path, ignore=ignore).points.tolist() == POINTS
    assert read_front(path, objectives="runtime,cost").names == ("runtime", "cost")
    with pytest.raises(InputError, match="no column 'size' for --ignore"):
        read_front(path, objectives="1,2", ignore="size")


@pytest.mark.parametrize("maximise", ["Coverage", 3, ["coverage"]])
def test_maximise_negates_a_column(save, maximise):
    path = save(table("gen,Cost,Coverage (%)", "{i},{a},{b}"))
    assert read_front(path, maximise=maximise).points.tolist() == [[a, -b] for a, b in POINTS]
    with pytest.raises(InputError, match="no objective '1' for --maximise"):
        read_front(path, maximise=1)


def test_a_front_may_start_at_zero_and_one(save):
    assert len(read_front(save("0 1\n0.25 0.5\n1 0\n")).points) == 3


@pytest.mark.parametrize("objectives", [None, "values_0,values_1"])
def test_unfinished_trials_are_asked_about(save, objectives):
    path = save("number,values_0,values_1,state\n0,1,2,COMPLETE\n1,0,0,PRUNED\n")
    with pytest.raises(InputError, match=r"'state' has several values.*--ignore state"):
        read_front(path, objectives=objectives)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,c\n1,2,inf\n2,1,inf\n", "line 2"),
        ("a,b\n1,2\n#DIV/0!,3\n", "line 3.*error value"),
        ("1 2\n#N/A 3\n", "line 2.*error value"),
        ("0,1\n4,5\n3,6\n", "line 1 would beat every point"),
        ("a,b\n1,5,2\n3,5,1\n", "line 1.*decimal commas"),
        ('"a" "b"\n"1" 10 95\n"2" 12 80\n', "line 1.*the row names too"),
        ('a,b,solution\n5,6,"3 1 2"\n', "job orders.*heading order.*--ignore solution"),
        ("0.5 " * 21, "21 columns.*limit is 20"),
    ],
)
def test_what_is_no_front_is_refused(save, text, message):
    with pytest.raises(InputError, match=message):
        read_front(save(text))


@pytest.mark.parametrize("order", ["3 1 2", "[2, 0, 1]"])
def test_orders_come_numbered_from_zero(save, order):
    assert read_front(save(f'a,b,order\n5,6,"{order}"\n')).orders.tolist() == [[2, 0, 1]]


SHOP = moeadep.FlowShop([[3, 2], [1, 4]])


@pytest.mark.parametrize("gap", ["\n\n", "\n# next\n"])
def test_runs_may_have_one_point_each(save, gap):
    runs = read_runs(save(gap.join(["7 12", "9 14", "7 12"])), SHOP)
    assert [points.tolist() for points, _ in runs] == [[[7, 12]], [[9, 14]], [[7, 12]]]


def test_a_front_that_beats_a_proven_bound_is_an_error(save):
    with pytest.raises(InputError, match="makespan 6 beats the proven bound 7"):
        read_runs(save("6 12\n"), SHOP)
    released = moeadep.FlowShop([[3, 2], [1, 4]], release_dates=[100, 100])
    assert read_runs(save("107 12\n"), released)[0][0].tolist() == [[107, 12]]


def test_the_users_columns_reach_a_study(save):
    path = save("time,b,a,order\n0.5,12,7,2 1\n")
    ((points, orders),) = read_runs(path, SHOP, objectives=[3, 2])
    assert (points.tolist(), orders.tolist()) == ([[7, 12]], [[1, 0]])


def found(tmp_path, save, names, instances, pattern=None):
    for name in names:
        save("1 2\n", name)
    files = find_files(tmp_path, instances, pattern)
    return {key: [str(path.relative_to(tmp_path)) for path in files[key]] for key in files}


def test_only_jmetals_fronts_are_runs(tmp_path, save):
    others = "VAR0.csv VAR.1.tsv TIME.0 BEST_HV_FUN.csv MEDIAN_EP_VAR.csv HV IGD+ log.txt plot.png"
    names = [f"NSGAII/ta001/{name}" for name in ("FUN0.csv", "FUN.1.tsv", *others.split())]
    with pytest.warns(InputWarning, match=r"left out.*log\.txt.*plot\.png"):
        files = found(tmp_path, save, names, ["ta001", "ta002"])
    assert files == {"ta001": ["NSGAII/ta001/FUN.1.tsv", "NSGAII/ta001/FUN0.csv"]}


def test_a_file_goes_to_the_one_instance_that_it_names(tmp_path, save):
    names = ["2/FUN.csv", "FUN.1.1", "line-2.csv", "line.csv"]
    assert found(tmp_path, save, names, ["1", "2", "line", "line-2"], "**/*") == {
        "2": ["2/FUN.csv"],
        "1": ["FUN.1.1"],
        "line-2": ["line-2.csv"],
        "line": ["line.csv"],
    }
    with pytest.raises(InputError, match=r"FUN\.2\.1 fits two instances, '2' and '1'"):
        found(tmp_path, save, ["FUN.2.1"], ["1", "2"])


def test_files_at_different_depths_need_a_pattern(tmp_path, save):
    names = ["ta001/FUN.csv", "ta001/fronts/FUN.0", "ta001/fronts/FUN.1"]
    with pytest.raises(InputError, match=r'ta001/fronts/FUN.0.*files: "\*/\*"'):
        found(tmp_path, save, names, ["ta001"])
    assert found(tmp_path, save, names, ["ta001"], "*/*") == {"ta001": names[:1]}
    assert found(tmp_path, save, names, ["ta001"], "*/fronts/FUN.*") == {"ta001": names[1:]}


def test_an_entry_of_fronts_takes_files_and_maximise(tmp_path, save):
    save("makespan,flowtime\n1300,-15000\n1400,-14500\n", "ta001/FUN.csv")
    save("makespan,flowtime\n1500,-17000\n", "ta001/fronts/FUN.0")
    keys = FolderKeys(name="Theirs", folder=str(tmp_path), files="*/FUN.csv", maximise="flowtime")
    (path,) = find_files(tmp_path, ["ta001"], keys.files)["ta001"]
    ((points, _),) = read_runs(path, moeadep.read_instance("ta001"), **keys.options)
    assert points.tolist() == [[1300, 15000], [1400, 14500]]


@pytest.mark.parametrize(
    "text", ["7 14\n\n8 13\n\n9 12\n", "makespan,flowtime\n7,14\n8,13\n\n9,12\n"]
)
def test_blank_lines_that_may_be_slips_are_asked_about_in_a_study(save, text):
    with pytest.raises(InputError, match=r"may be one run.*objectives: \[1, 2\]"):
        read_runs(save(text), SHOP)
    assert len(read_runs(save(text), SHOP, objectives=[1, 2])) == text.count("\n\n") + 1
