"""A benchmark's tables, layout and text, in Chromium and in Firefox."""

import csv
import re

import pytest

from tests.report import studies
from tests.report.browsers import PHONE, link
from tests.report.studies import MINE, SHOP, THEIRS

pytestmark = pytest.mark.xdist_group("browsers")
HYPERVOLUMES = ".table:has([data-name=hypervolume])"


def test_a_download_is_the_table_as_sorted_and_filtered_by_keyboard(browser, study):
    browser.open(study.page)
    browser.focus("details:has([data-name=hypervolume]) summary")
    browser.press("Enter", "Tab", *"ta01", *["Tab"] * 4, "Enter", "Enter")
    rows = browser.each(
        f"{HYPERVOLUMES} tr:not([hidden])", "[...each.cells].map(c => c.textContent)"
    )
    assert sorted(row[0] for row in rows[1:]) == [f"ta{number:03}" for number in range(10, 17)]
    assert [row[2] for row in rows[1:]] == sorted((row[2] for row in rows[1:]), reverse=True)
    saved = list(csv.reader(browser.download_text(f"{HYPERVOLUMES} [download$=csv]").splitlines()))
    assert saved[0] == ["Instance", f"'{MINE}", "memetic", THEIRS]
    assert saved[1:] == rows[1:]
    name, latex = browser.download(f"{HYPERVOLUMES} [download$=tex]")
    lines = latex.decode().splitlines()
    assert (name, lines[1], lines[-1]) == (
        "hypervolume.tex",
        r"\begin{tabular}{lrrr}",
        r"\end{tabular}",
    )
    assert [re.findall(r"ta\d+|\d\.\d+", line) for line in lines[5:-2]] == [
        [cell.removesuffix("°") for cell in row] for row in rows[1:]
    ]


def test_on_a_phone_nothing_sticks_out_and_names_and_the_menu_stay_in_view(browser, study):
    browser.open(study.page, link(SHOP, MINE, 1), PHONE)
    browser.unfold()
    assert browser.value("document.documentElement.scrollWidth") <= PHONE[0]
    assert browser.value("scrollY") > 1000
    assert browser.one("nav", "each.getBoundingClientRect().top") == 0
    assert max(browser.each(".scroll", "(each.scrollLeft = 9999, each.scrollLeft)")) > 100
    for left, right in browser.each(
        "tbody .name", "(({left, right}) => [left, right])(each.getBoundingClientRect())"
    ):
        assert 0 <= left < right < 0.65 * PHONE[0]


def test_a_number_is_bold_only_if_it_is_the_best(browser, tmp_path):
    datas = studies.taillard(1, 2)
    sets = studies.sampled(datas, {"a": (None, 2), "b": (None, 9)}, {})
    browser.open(studies.reported(tmp_path, datas, sets).page)
    assert set(browser.each(".table td", "getComputedStyle(each).fontWeight")) == {"400"}


def test_users_text_stays_text(browser, study):
    browser.open(study.page, link("tour", THEIRS, 1))
    assert browser.value("document.title") == browser.text("h1") == "My <b>study</b>"
    assert browser.each("main b, main i, img:not([src^='data:'])") == []
    assert browser.each("script", "each.type") == ["application/json", "module"]
    assert all(browser.each("img", "each.naturalWidth > 0 && each.alt !== ''"))
