import pytest

from moeadep import InputError
from moeadep.io.fronts import read_front
from moeadep.io.writing import csv_text
from tests.io.test_instances import SAVINGS

POINTS = [[10, 95], [12, 80], [15, 71]]
LAYOUTS = {
    "ours": "makespan,flowtime,order\n10,95,1 2 3\n12,80,2 1 3\n15,71,3 2 1\n",
    "bare": "10.000000 95.000000 \n12 80 \n15 71 \n",
    "tabs": "10\t95\n12\t80\n15\t71\n",
    "savetxt": "# flowtime makespan\n9.5e+01 1.0e+01\n8.0e+01 1.2e+01\n7.1e+01 1.5e+01\n",
    "data frame": ",algorithm,Total flow time,Cmax,run\n0,x,95,10,1\n1,x,80,12,1\n2,x,71,15,2\n",
    "R": '"" "makespan" "flowtime"\n"1" 10 95\n"2" 12 80\n"3" 15 71\n',
    "German": "Makespan;Flowtime\n10,0;95,0\n12,0;80,0\n15,0;71,0\n",
    "spaces and orders": "makespan flowtime order\n10 95 1 2 3\n12 80 2 1 3\n15 71 3 2 1\n",
}


@pytest.fixture
def read(tmp_path):
    def read_content(content):
        (tmp_path / "front.txt").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return read_front(tmp_path / "front.txt")

    return read_content


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_reads_the_same_however_it_is_saved(read, layout, saving):
    front = read(SAVINGS[saving](LAYOUTS[layout]))
    assert front.columns(("makespan", "flowtime")).tolist() == POINTS
    if "order" in LAYOUTS[layout]:
        assert front.orders.tolist() == [[0, 1, 2], [1, 0, 2], [2, 1, 0]]
    else:
        assert front.orders is None
    if saving == "blank lines" and layout in ("bare", "tabs"):  # as moocore reads them
        assert front.runs.tolist() == [0, 1, 2]
    else:
        assert front.runs.tolist() == [0, 0, layout == "data frame"]


def test_blank_and_comment_lines_part_the_runs(read):
    assert read("# seeds 1 2 3\n1 9\n2 8\n\n\n3 7\n# next\n4 6\n5 5\n").runs.tolist() == [
        0,
        0,
        1,
        2,
        2,
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n3 nan\n", "line 2.*NaN"),
        ("nan nan\n1 2\n", "line 1.*NaN"),
        ("1 inf\n1 2\n", "line 1.*non-numeric"),
        ("1 2\n3\n4 5\n", "line 2.*ragged"),
        ("1\n2\n", "two or more columns"),
        ("makespan,flowtime\n", "no points"),
        ("makespan,flowtime\n1,\n", "line 2.*empty"),
        ("makespan,cmax,flowtime\n1,2,3\n", "two columns for makespan"),
        ("algorithm,makespan,flowtime\na,1,2\nb,2,1\n", "several values"),
    ],
)
def test_a_refusal_names_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"front.txt.*{message}"):
        read(text)


def test_other_objectives_are_never_taken_for_the_wanted_ones(read):
    with pytest.raises(
        InputError, match="has makespan, tardiness, but makespan, flowtime are needed"
    ):
        read("makespan,tardiness\n1,2\n").columns(("makespan", "flowtime"))


def test_names_stay_text_in_a_spreadsheet():
    written = csv_text(["=a", "b"], [["+1", -2.5], ["@x", 3.0], ['say "hi", ok', "-"]])
    assert written == '\'=a,b\n\'+1,-2.5\n\'@x,3\n"say ""hi"", ok",\'-\n'
