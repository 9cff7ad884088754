"""A schedule as a Gantt chart."""

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers
from moeadep.plots.style import legend, panel, styled

# Paul Tol's light colours: black text is legible on each.
_COLOURS = (
    "#77AADD",
    "#EE8866",
    "#EEDD88",
    "#FFAABB",
    "#99DDFF",
    "#44BB99",
    "#BBCC33",
    "#AAAA00",
    "#DDDDDD",
)
_WIDTH = 9.0


@styled
def gantt(shop: FlowShop, order: Integers, title: str) -> Figure:
    """A row for each machine. A bar carries its job's name if that fits, or else its place."""
    (starts, ends), (n, m) = shop.schedule(order), shop.times.shape
    figure, axes = panel(
        title, "time", "machine", (_WIDTH, 1.3 + min(12, max(0.2 * m, min(2.4, 0.45 * m))))
    )
    rows = np.broadcast_to(np.arange(m), (n, m))
    corners = np.stack(
        [
            np.stack([x, rows + y], axis=-1)
            for x, y in ((starts, -0.4), (ends, -0.4), (ends, 0.4), (starts, 0.4))
        ],
        axis=2,
    )
    colours = np.repeat(np.resize(_COLOURS, n), m)
    axes.add_collection(
        PolyCollection(
            list(corners.reshape(-1, 4, 2)),
            facecolors=colours,
            edgecolors="white",
            linewidths=0.4 * (n <= 50),
            antialiased=n <= 50,
        )
    )
    span, ticks = max(ends.max(), 1e-9), range(0, m, -(-m // 60))
    axes.set(xlim=(0, span), ylim=(m - 0.5, -0.5))
    axes.set_yticks(ticks, [shop.machine_names[i][:30] for i in ticks])
    names = [shop.job_names[job] for job in order]
    keyed = n <= 40 and max(map(len, names)) > 3
    letters = (ends - starts) / span * _WIDTH * 13  # how many fit into each bar
    for place, i in np.argwhere(letters >= 1) if n <= 50 else ():
        for label in (names[place], f"{place + 1}.")[: 1 + keyed]:
            if len(label) <= letters[place, i]:
                middle = (starts[place, i] + ends[place, i]) / 2
                axes.text(middle, i, label, ha="center", va="center", fontsize=7, in_layout=False)
                break
    if keyed:
        patches = [PolyCollection([], facecolors=colour) for colour in colours[::m]]
        legend(
            figure,
            {f"{place + 1}. {name[:30]}": patches[place] for place, name in enumerate(names)},
        )
    return figure
