"""A schedule as a Gantt chart."""

from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.timetable import Timetable
from moeadep.io.clock import Clock
from moeadep.io.values import SECONDS
from moeadep.jit.arrays import Integers, Reals
from moeadep.plots.fonts import text_width
from moeadep.plots.style import legend, styled

# Paul Tol's light colours: black text is legible on each. Greys are left to setups and blocking.
_COLOURS = ("#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF", "#44BB99", "#BBCC33", "#AAAA00")
_LATE = "#CC3311"
_SETUP: dict[str, Any] = {"facecolor": "#555555", "linewidth": 0}
_BLOCKED: dict[str, Any] = {
    "facecolor": "#F2F2F2",
    "edgecolor": "#888888",
    "hatch": "/////",
    "linewidth": 0,
}
_WIDTH, _MOST_NAMES, _MOST_LABELS = 9.0, 40, 50
_NO_CLOCK = Clock()


@styled
def gantt(shop: FlowShop, order: Integers, title: str = "", clock: Clock = _NO_CLOCK) -> Figure:
    """A row for each machine. With due dates, a second panel has a row for each job."""
    times, (n, m) = shop.timetable(order), shop.times.shape
    heights = [min(12, max(0.2 * m, min(2.4, 0.45 * m)))]
    if shop.due_dates is not None:
        heights.append(max(0.8, 0.16 * n) if n <= _MOST_NAMES else 3.5)
    figure = Figure(figsize=(_WIDTH, 1.3 + sum(heights)), layout="constrained")
    panels = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    span, colours = max(times.ends.max(), 1e-9), np.resize(_COLOURS, n)
    panels[0].set_title(title)
    panels[0].set_xlim(0, span)
    key = _draw_machines(panels[0], shop, times, colours)
    names = [shop.job_names[job] for job in times.order]
    has_long_names = n <= _MOST_NAMES and max(map(text_width, names)) > 3
    # Among names that are numbers, a job's place would look like another job.
    is_keyed = has_long_names and not any(name.isdigit() for name in names)
    _label_bars(panels[0], times, names, is_keyed)
    if shop.due_dates is not None:
        key |= _draw_jobs(panels[1], shop, times, colours, is_keyed)
    elif has_long_names:
        for place, name in enumerate(names):
            label = f"{place + 1}. {name[:30]}" if is_keyed else name[:30]
            key[label] = Patch(facecolor=colours[place])
    _time_axis(panels[-1], clock, span)
    if key:
        legend(figure, key)
    return figure


def _bars(axes: Axes, lefts: Reals, rights: Reals, half: float, **look: Any) -> None:
    """`lefts` and `rights` have a column for each row of the chart."""
    rows = np.broadcast_to(np.arange(lefts.shape[1]), lefts.shape)
    outline = ((lefts, -half), (rights, -half), (rights, half), (lefts, half))
    corners = np.stack([np.stack([x, rows + y], axis=-1) for x, y in outline], axis=2)
    if "facecolors" not in look:  # where each bar has its colour, the empty ones keep their place
        corners = corners[rights > lefts]
    axes.add_collection(PolyCollection(list(corners.reshape(-1, 4, 2)), **look), autolim=False)


def _draw_machines(
    axes: Axes, shop: FlowShop, times: Timetable, colours: np.ndarray
) -> dict[str, Any]:
    (n, m), key = times.starts.shape, {}
    is_small = n <= _MOST_LABELS
    _bars(
        axes,
        times.starts,
        times.ends,
        0.4,
        facecolors=np.repeat(colours, m),
        edgecolors="white",
        linewidths=0.4 if is_small else 0,
        antialiased=is_small,
    )
    for label, lefts, rights, half, look in (
        ("setup", times.setup_starts, times.setup_ends, 0.25, _SETUP),
        ("blocked", times.ends, times.departures, 0.4, _BLOCKED),
    ):
        if (rights > lefts).any():
            _bars(axes, lefts, rights, half, **look)
            key[label] = Patch(**look)
    ticks = range(0, m, -(-m // 60))
    axes.set(ylim=(m - 0.5, -0.5), ylabel="machine")
    axes.set_yticks(ticks, [shop.machine_names[i][:30] for i in ticks])
    return key


def _label_bars(axes: Axes, times: Timetable, names: list[str], is_keyed: bool) -> None:
    """A bar carries its job's name if that fits. If not, a keyed chart gives its place."""
    if len(names) > _MOST_LABELS:
        return
    letters = (times.ends - times.starts) / axes.get_xlim()[1] * _WIDTH * 13  # that fit into a bar
    for place, i in np.argwhere(letters >= 1):
        labels = [names[place], f"{place + 1}."] if is_keyed else [names[place]]
        fitting = [label for label in labels if text_width(label) <= letters[place, i]]
        if fitting:
            middle = (times.starts[place, i] + times.ends[place, i]) / 2
            axes.text(middle, i, fitting[0], ha="center", va="center", fontsize=7, in_layout=False)


def _draw_jobs(
    axes: Axes, shop: FlowShop, times: Timetable, colours: np.ndarray, is_keyed: bool
) -> dict[str, Any]:
    """Each job from its start to its finish, with its due date and the time by which it is late."""
    assert shop.due_dates is not None and times.lateness is not None
    n, (_, span) = shop.size, axes.get_xlim()
    due, finish, late = shop.due_dates[times.order], times.ends[:, -1], times.lateness > 0
    rows, size = np.arange(n), 5 if n <= _MOST_NAMES else 2.5
    _bars(axes, times.starts[np.newaxis, :, 0], finish[np.newaxis], 0.35, facecolors=colours)
    key: dict[str, Any] = {}
    for label, marker, chosen in (
        ("due date", "d", (due >= 0) & (due <= span)),
        ("due before the start", "<", due < 0),
        ("due after the end", ">", due > span),
    ):
        if chosen.any():
            x = due[chosen].clip(0, span)
            (key[label],) = axes.plot(
                x, rows[chosen], marker, color="black", markersize=size, clip_on=False, zorder=4
            )
    if late.any():
        key[f"late: {late.sum()} of {n} jobs"] = axes.hlines(
            rows[late], due[late].clip(0), finish[late], color=_LATE, linewidth=size / 2.5
        )
    axes.set_ylim(n - 0.4, -0.6)
    if n > _MOST_NAMES:
        places = np.unique(np.linspace(0, n - 1, 6).round().astype(int))
        axes.set_yticks(places, [str(place + 1) for place in places])
        axes.set_ylabel("place in the order")
        return key
    names = [shop.job_names[job][:30] for job in times.order]
    axes.set_yticks(
        rows, [f"{at}. {name}" if is_keyed else name for at, name in enumerate(names, 1)]
    )
    axes.set_ylabel("job")
    for text, is_late in zip(axes.get_yticklabels(), late, strict=True):
        text.set(fontsize=8, color=_LATE if is_late else "black")
    return key


def _time_axis(axes: Axes, clock: Clock, span: float) -> None:
    if not clock.start or not clock.unit:
        axes.set_xlabel(f"time ({clock.unit})" if clock.unit else "time")
        return
    ticks = dates.AutoDateLocator(minticks=4, maxticks=10).tick_values(
        clock.start, clock.moment(max(span, 10 / SECONDS[clock.unit]))
    )
    places, labels, day = [], [], None
    for tick in ticks:
        moment = dates.num2date(tick).replace(tzinfo=None)
        place = (moment - clock.start).total_seconds() / SECONDS[clock.unit]
        if -1e-6 <= place <= span:
            time = f"{moment:%H:%M:%S}".removesuffix(":00")
            labels.append(time if moment.date() == day else f"{time}\n{moment:%a %d %b}")
            places.append(max(place, 0))
            day = moment.date()
    axes.set_xticks(places, labels)
    axes.set_xlabel(f"from {clock.start:%Y-%m-%d %H:%M}")
