"""A small graph in its colors."""

from pathlib import Path

import networkx as nx
import numpy as np
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray

from gcbench.analysis.figures.style import COLORS, house_style
from gcbench.base.wording import counted, printable
from gcbench.files.instances import Instance

MAX_LABELLED = 120


def draw(instance: Instance, coloring: NDArray[np.int32], path: Path) -> None:
    """Each vertex also bears its color's number, for when the hues are too many to tell apart."""
    graph, k = instance.graph, int(coloring.max()) + 1
    drawn = nx.empty_graph(graph.n)
    drawn.add_edges_from(graph.edges.tolist())
    layout = (
        nx.kamada_kawai_layout(drawn)
        if graph.n <= 200 and nx.is_connected(drawn)
        else nx.spring_layout(drawn, seed=0)
    )
    points = np.array([layout[v] for v in range(graph.n)])
    hues = COLORS if k <= len(COLORS) else colormaps["turbo"](np.linspace(0.05, 0.95, k))
    with house_style():
        figure = Figure((9, 9), layout="constrained")
        panel = figure.subplots()
        for edges, color, width in (
            (graph.edges, "#cccccc", 0.6),
            (graph.conflicts(coloring), "red", 2),
        ):
            panel.add_collection(
                LineCollection(list(points[edges]), colors=color, linewidths=width, zorder=1)
            )
        size = 220 if graph.n <= MAX_LABELLED else 40
        panel.scatter(
            points[:, 0],
            points[:, 1],
            s=size,
            c=[hues[color] for color in coloring],
            edgecolors="white",
        )
        for name, color, point in zip(instance.names, coloring, points, strict=True):
            if graph.n <= MAX_LABELLED:
                panel.annotate(
                    str(color),
                    point,
                    ha="center",
                    va="center",
                    size=7,
                    color="white",
                    weight="bold",
                )
                panel.annotate(
                    printable(str(name)),
                    point,
                    (0, 8),
                    textcoords="offset points",
                    ha="center",
                    size=7,
                )
        panel.set_title(f"{printable(instance.name)}: {counted(len(set(coloring)), 'color')}")
        panel.set_axis_off()
        figure.savefig(path)
