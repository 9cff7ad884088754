"""A benchmark's explorer and figures in Chromium and in Firefox, as a reader uses it."""

import io
from urllib.parse import parse_qs
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread

from moeadep import FlowShop
from moeadep.report.explorer import shop_data
from tests.conftest import ROOT
from tests.flowshop.shops import KINDS, random_shop
from tests.report import studies
from tests.report.browsers import PHONE, link
from tests.report.studies import MINE, SHOP, THEIRS

pytestmark = pytest.mark.xdist_group("browsers")


def shown_order(browser):
    return [int(job) - 1 for job in browser.text("#point-order").split()]


def values(browser, kind):
    return list(map(float, browser.each(f"#point-values .{kind}")))


def wait_for_point(browser, front, number):
    browser.until(lambda: browser.text("#point-title") == f"Point {number} of {len(front.points)}")
    browser.until(lambda: values(browser, "stored") == front.points[number - 1])


def fronts_in_plot(browser):
    return set(browser.each("#explorer-plot [data-front]", "each.dataset.front"))


def drawn(browser):
    return browser.one("#explorer-plot", "each.innerHTML")


def next_zoom(browser, last=()):
    """The box in the address, once it is another than the last."""

    def zoom():
        text = parse_qs(browser.value("location.hash")).get("zoom", [""])[0]
        return [float(edge) for edge in text.split("_") if edge]

    browser.until(lambda: zoom() not in ([], list(last)))
    return np.array(zoom())


def test_an_instances_name_opens_it_on_a_point_whose_order_gives_its_values(browser, study):
    browser.open(study.page, "#ta052")
    order, shop = shown_order(browser), study.instances["ta052"].problem
    assert order in study.front("ta052", MINE).orders
    assert (
        values(browser, "recomputed") == values(browser, "stored") == shop.evaluate(order).tolist()
    )
    assert "the values agree" in browser.text("#point-check")
    assert browser.one("#point-order", "each.getBoundingClientRect().top") < 720
    assert "".join(browser.each("#point-gantt .bars", "each.getAttribute('d')")).count("M") == 1000


def test_a_link_opens_its_point_in_a_shop_of_three_objectives_and_awkward_names(browser, study):
    front = study.front(SHOP, MINE)
    browser.open(study.page, link(SHOP, MINE, 2) + "&axes=2_1")
    assert shown_order(browser) == front.orders[1]
    assert values(browser, "recomputed") == front.points[1]
    assert browser.text("#point-names").count("<i>") == 9
    assert "setups" in browser.text("#point-gantt figcaption")
    titles = browser.each("#explorer-plot > text")[-2:]
    assert titles == ["tardy-jobs", "weighted-tardiness"]
    browser.focus("#explorer-across")
    browser.press("ArrowUp", "ArrowUp")
    browser.wait("location.hash.includes('axes=0_1')")


def test_the_page_schedules_every_kind_of_shop_as_the_package_does(browser, study):
    shops = [
        FlowShop(**random_shop(seed, 7, 1 + seed % 4, 30, kind))
        for seed, kind in enumerate(KINDS * 2)
    ]
    for shop in shops[: len(KINDS)]:  # and again in decimals
        numbers = shop.arguments().items()
        scaled = {
            name: np.array(own) / 8
            for name, own in numbers
            if name.endswith(("times", "dates", "weights"))
        }
        shops.append(FlowShop(**shop.arguments() | scaled))
    orders = [np.random.default_rng(seed).permutation(7).tolist() for seed in range(len(shops))]
    source = (ROOT / "reports" / "templates" / "js" / "schedule.js").read_text(encoding="utf-8")
    browser.open(study.page)
    found = browser.run(
        source.replace("export ", "")
        + """return given.map(([shop, order]) =>
            [timetable(shop, order), objectiveValues(shop, timetable(shop, order))])""",
        [[shop_data(shop, [order]), order] for shop, order in zip(shops, orders, strict=True)],
    )
    for shop, order, (rows, objectives) in zip(shops, orders, found, strict=True):
        assert objectives == shop.evaluate(order).tolist()
        for field in ("starts", "ends", "departures", "setup_starts", "setup_ends"):
            key = field.replace("_s", "S").replace("_e", "E")
            times = np.array([row[key] for row in rows]) / shop.in_ticks.time_scale
            assert np.array_equal(times, getattr(shop.timetable(order), field))


def test_a_stored_value_that_its_order_does_not_give_is_exposed(browser, tmp_path):
    datas = studies.taillard(1)
    (found,) = studies.sampled(datas, {MINE: ("program", 5)}, {"seconds": 1})
    found.points[0][1] -= 1
    browser.open(studies.reported(tmp_path, datas, [found]).page, link("ta001", MINE, 1))
    assert "DIFFER" in browser.text("#point-check")
    assert values(browser, "recomputed")[1] == values(browser, "stored")[1] + 1


@pytest.mark.parametrize(
    ("address", "has_order", "said"),
    [
        (link("tour", MINE, 1), True, "is no flow shop"),
        (link("ta002", THEIRS, 1), False, "without job orders"),
    ],
    ids=["problem", "outside"],
)
def test_the_page_says_why_a_point_has_no_schedule(browser, study, address, has_order, said):
    browser.open(study.page, address)
    assert said in browser.text("#point-check")
    assert bool(shown_order(browser)) == has_order
    assert browser.each("#point-gantt svg") == []


@pytest.mark.parametrize(
    ("address", "said"),
    [("#ta999%", "no instance “ta999%”"), ("#ta001?point=999&zoom=1_1_x&axes=7_8", "not hold")],
    ids=["instance", "point"],
)
def test_a_wrong_address_is_named_and_the_explorer_still_works(browser, study, address, said):
    browser.open(study.page, address)
    assert said in browser.text("#explorer-message")
    assert shown_order(browser) in study.front("ta001", MINE).orders


def test_pointing_choosing_and_back(browser, study):
    front = study.front("ta003", MINE)
    browser.open(study.page, link("ta003", MINE, 2))
    first = "#explorer-plot [data-front^='=Mine'] .marker"
    browser.point_at(browser.middle(first))
    told = "makespan {:.0f}, flowtime {:.0f}".format(*front.points[0])
    browser.until(lambda: told in browser.text("#explorer-tooltip"))
    browser.click(first)
    wait_for_point(browser, front, 1)
    browser.wait("location.hash.endsWith('point=1')")
    browser.click("nav a[href='#terms']")
    browser.wait("location.hash === '#terms'")
    browser.run("history.go(-2)")
    wait_for_point(browser, front, 2)
    browser.run("history.forward()")
    wait_for_point(browser, front, 1)


def test_back_to_the_menus_link_restores_the_view_of_that_time(browser, study):
    browser.open(study.page, "#explorer")
    before = shown_order(browser)
    browser.focus("#explorer-instance")
    browser.press("ArrowDown")
    browser.wait("location.hash.startsWith('#ta002')")
    assert shown_order(browser) != before
    browser.run("history.back()")
    browser.until(lambda: shown_order(browser) == before)


def test_a_zoomed_view_with_a_hidden_front_opens_again_from_its_address(browser, study):
    browser.open(study.page, "#ta003")
    marks = len(browser.each("#explorer-plot .marker"))
    x, y = browser.middle("#explorer-plot")
    browser.drag((x - 300, y - 150), (x, y + 150))
    browser.until(lambda: len(browser.each("#explorer-plot .marker")) < marks)
    browser.click("#explorer-legend [value=memetic]")
    browser.wait("location.hash.includes('hide=memetic') && location.hash.includes('zoom=')")
    before = browser.each("#explorer-plot > text"), len(browser.each("#explorer-plot .marker"))
    browser.open(study.page, browser.value("location.hash"))
    assert fronts_in_plot(browser) == {MINE, THEIRS}
    assert before == (
        browser.each("#explorer-plot > text"),
        len(browser.each("#explorer-plot .marker")),
    )


def test_back_undoes_a_zoom_and_then_a_hidden_front(browser, study):
    browser.open(study.page, "#ta052")
    views = [drawn(browser)]
    for selector in ("#explorer-legend [value=memetic]", "#explorer-in", "#explorer-in"):
        browser.click(selector)
        browser.until(lambda: drawn(browser) != views[-1])
        views.append(drawn(browser))
    for view in reversed(views[:-1]):
        browser.run("history.back()")
        browser.until(lambda view=view: drawn(browser) == view)


def test_the_view_has_a_link_after_a_click_in_the_menu(browser, study):
    browser.open(study.page, link("ta003", MINE, 2) + "&hide=memetic")
    view = drawn(browser)
    browser.click("nav a[href='#terms']")
    browser.wait("location.hash === '#terms'")
    browser.click("#explorer-link")
    browser.until(lambda: browser.text("#explorer-copied"))
    page, _, copied = browser.value("getSelection().toString()").partition("#")
    browser.click("nav a[href='#explorer']")
    browser.until(lambda: browser.value("location.hash") == f"#{copied}")
    assert page == study.page.as_uri()
    browser.open(study.page, f"#{copied}")
    assert drawn(browser) == view
    assert browser.value("document.activeElement.id") == "explorer-plot"


def test_zooming_in_stays_inside_a_dragged_box_that_lacks_the_chosen_point(browser, study):
    browser.open(study.page, link("ta003", MINE, 1))
    x, y = browser.middle("#explorer-plot")
    browser.drag((x + 100, y - 100), (x + 300, y + 100))
    dragged = next_zoom(browser)
    assert not dragged[0] < study.front("ta003", MINE).points[0][0] < dragged[1]
    browser.click("#explorer-in")
    quarters = np.diff(dragged)[[0, 0, 2, 2]] / 4
    assert next_zoom(browser, dragged) == pytest.approx(dragged + quarters * [1, -1, 1, -1])


def test_with_all_fronts_hidden_a_tick_brings_back_just_one(browser, study):
    browser.open(study.page, "#ta003")
    for place, left in ((1, 2), (2, 1), (3, 0), (2, 1)):
        browser.click(f"#explorer-legend label:nth-child({place}) input")
        browser.until(lambda left=left: len(fronts_in_plot(browser)) == left)
        assert browser.one("#explorer-chosen", "each.hidden") == (left == 0)
    assert fronts_in_plot(browser) == {"memetic"}
    assert shown_order(browser) in study.front("ta003", "memetic").orders


def test_a_point_that_is_hidden_or_out_of_view_leaves_the_page(browser, study):
    def shown():
        parts = "#point-values, #point-order, #point-gantt"
        return browser.each(parts, "each.checkVisibility()")

    browser.open(study.page, "#ta052")
    assert shown() == [True] * 3
    for number in range(3):
        browser.click(f"#explorer-legend label:nth-child({number + 1}) input")
        browser.until(lambda number=number: len(fronts_in_plot(browser)) == 2 - number)
    assert shown() == [False] * 3
    browser.open(study.page, "#ta052?zoom=1_2_1_2")
    assert shown() == [False] * 3
    browser.click("#explorer-all")
    browser.until(lambda: shown() == [True] * 3)


def test_a_finger_chooses_pinches_and_pans(browser, study):
    if not hasattr(browser, "touch"):
        pytest.skip("only Chromium's driver has fingers")
    browser.open(study.page, link("ta003", MINE, 2), PHONE)
    x, y = browser.middle("#explorer-plot [data-front^='=Mine'] .marker")
    browser.run("scrollBy(0, given)", y - PHONE[1] + 30)
    browser.touch([(x, PHONE[1] - 30)])
    wait_for_point(browser, study.front("ta003", MINE), 1)
    browser.wait("document.querySelector('#point-values').getBoundingClientRect().bottom < 701")
    x, y = browser.middle("#explorer-plot")
    zooms = [()]
    for _ in range(2):
        browser.touch(*([(x - reach, y), (x + reach, y)] for reach in (30, 45, 60)))
        browser.run("return new Promise((done) => setTimeout(done, 200))")
        zooms.append(next_zoom(browser, zooms[-1]))
    assert np.diff(zooms[2])[::2] == pytest.approx(np.diff(zooms[1])[::2] / 2)
    browser.touch([(x, y)], [(x - 40, y - 40)])
    panned = next_zoom(browser, zooms[2])
    assert np.diff(panned)[::2] == pytest.approx(np.diff(zooms[2])[::2])
    assert panned[0] > zooms[2][0]
    assert panned[2] < zooms[2][2]
    browser.run("history.go(-2)")  # a gesture is one step
    assert next_zoom(browser, panned) == pytest.approx(zooms[1])


def test_a_gantt_bar_has_its_jobs_name_or_nothing_and_the_chart_can_be_enlarged(browser, study):
    browser.open(study.page, link(SHOP, MINE, 1), PHONE)
    narrow = browser.each("#point-gantt .job")
    for _ in range(3):
        browser.click("#gantt-larger")
    wide = browser.each("#point-gantt .job")
    assert len(narrow) < len(wide)
    assert {*narrow, *wide} <= set(study.instances[SHOP].problem.job_names)
    assert (
        browser.one("#point-gantt .scroll", "Math.round(each.scrollWidth / each.clientWidth)") == 8
    )
    assert browser.value("document.documentElement.scrollWidth") <= PHONE[0]


@pytest.mark.parametrize(
    ("figure", "file", "text"),
    [
        ("#finding figure", "ranks-hypervolume", "Mean rank"),
        (".legend", "ta003-fronts", THEIRS),
        ("#point-gantt", "ta003-memetic-1", "machine"),
    ],
    ids=["figure", "fronts", "gantt"],
)
def test_each_kind_of_figure_downloads_as_svg_and_png(browser, study, figure, file, text):
    browser.open(study.page, link("ta003", "memetic", 1))
    assert all(browser.each("figure", "each.querySelectorAll('[data-format]').length === 2"))
    name, content = browser.download(f"{figure} [data-format=svg]")
    assert name == f"{file}.svg"
    assert text in "".join(ElementTree.fromstring(content).itertext())
    name, content = browser.download(f"{figure} [data-format=png]")
    pixels = imread(io.BytesIO(content))[..., :3]
    assert name == f"{file}.png"
    assert pixels.shape[1] > 1200
    assert 0.002 < (pixels.min(axis=2) < 0.9).mean() < 0.7  # neither blank nor filled


def test_the_keyboard_reaches_everything_in_the_explorer(browser, study):
    browser.open(study.page, link("ta002", MINE, 1))
    browser.focus("#explorer-instance")
    browser.press("ArrowDown")
    browser.wait("location.hash.startsWith('#ta003')")
    browser.press(*["Tab"] * 4)
    assert browser.value("document.activeElement.id") == "explorer-plot"
    front = study.front("ta003", MINE)
    browser.press(*["ArrowLeft"] * len(front.points), "ArrowRight")
    wait_for_point(browser, front, 2)
    browser.press("ArrowDown", "+")
    browser.wait("location.hash.includes('front=memetic') && location.hash.includes('zoom')")
    assert shown_order(browser) in study.front("ta003", "memetic").orders
    browser.press("0", "Tab", " ")
    browser.wait("!location.hash.includes('zoom') && location.hash.includes('hide')")
    assert fronts_in_plot(browser) == {"memetic", THEIRS}
    browser.focus("#explorer-copy")
    browser.press("Enter")
    browser.until(lambda: browser.text("#point-copied"))
    assert browser.value("getSelection().toString()") == browser.text("#point-order")
