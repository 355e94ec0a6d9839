"""Writes random graphs and colorings with the libraries that users have, under common options."""

import json
import pickle
import warnings
from functools import partial
from itertools import product

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

TREES = "ash box elm fir oak yew bay fig gum ivy lime palm pine teak cedar larch maple rowan"
WORDS = TREES.split()
NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "gaps": lambda v: 10 * v + 7,
    "words": WORDS.__getitem__,
    "letters": lambda v: chr(ord("A") + v),
    "spaces": lambda v: f"{WORDS[v].title()} {WORDS[-v].title()}wood",
    "tuples": lambda v: divmod(v, 3),
}


def random_graph(rng):
    """With an edge, and a third of them with up to four vertices."""
    n = rng.choice([2, 3, 3, 4, 4, 5, 6, 7, 8, 10, 12, 15, 18])
    graph = nx.gnp_random_graph(n, rng.choice([0.15, 0.3, 0.5, 0.8, 1]), rng.randrange(10**9))
    graph.add_edge(*sorted(rng.sample(range(n), 2)))
    weight = rng.choice(
        [None, None, lambda: rng.randint(1, 9), lambda: round(rng.uniform(0.1, 3), 2)]
    )
    for edge in graph.edges if weight else ():
        graph.edges[edge]["weight"] = weight()
    return nx.relabel_nodes(graph, NAMINGS[rng.choice(list(NAMINGS))])


def _as_igraph(graph):
    made = igraph.Graph(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
    made.vs["name"] = [str(v).replace(" ", "_") for v in graph]  # as some of its formats need
    if nx.is_weighted(graph):
        made.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
    return made


def _texts(graph):
    return nx.relabel_nodes(graph, str)


def _edges(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def _matrix(graph, form="whole", dtype=int):
    whole = nx.to_numpy_array(graph, weight="weight" if dtype is float else None).astype(dtype)
    return {"whole": whole, "upper": np.triu(whole), "lower": np.tril(whole)}[form]


def _frame(graph, dtype=int):
    return pd.DataFrame(_matrix(graph, dtype=dtype), *[[*map(str, graph)]] * 2)


def _printed(make):
    return lambda graph, path: path.write_text(make(graph))


def graph_writers():
    """For each name, which ends in the file's extension, a function of a graph and a path."""
    writers = {
        "nx.multiline.txt": nx.write_multiline_adjlist,
        "nx.gml": lambda g, p: nx.write_gml(_texts(g), p),
        "nx.graphml": lambda g, p: nx.write_graphml(_texts(g), p),
        "nx.gexf": lambda g, p: nx.write_gexf(_texts(g), p),
        "nx.net": lambda g, p: nx.write_pajek(_texts(g), p),
        "nx.dot": lambda g, p: nx.nx_pydot.write_dot(_texts(g), p),
        "nx.g6": lambda g, p: nx.write_graph6(g, p),
        "nx.s6": lambda g, p: nx.write_sparse6(g, p),
        "nx.lines.txt": _printed(lambda g: "".join(f"{x}\n" for x in nx.generate_adjlist(g))),
        "nx.links.json": _printed(lambda g: json.dumps(nx.node_link_data(g, edges="links"))),
        "nx.edges.json": _printed(lambda g: json.dumps(nx.node_link_data(g, edges="edges"))),
        "nx.adjacency.json": _printed(lambda g: json.dumps(nx.adjacency_data(g))),
        "nx.cytoscape.json": _printed(lambda g: json.dumps(nx.cytoscape_data(_texts(g)))),
        "nx.lists.json": _printed(lambda g: json.dumps(nx.to_dict_of_lists(_texts(g)))),
        "nx.dicts.json": _printed(lambda g: json.dumps(nx.to_dict_of_dicts(_texts(g)))),
        "nx.pairs.json": _printed(lambda g: json.dumps(list(g.edges))),
        "print.edges.txt": _printed(lambda g: f"{g.edges}\n"),
        "print.data.txt": _printed(lambda g: f"{g.edges(data=True)}\n"),
        "print.lists.txt": _printed(lambda g: f"{nx.to_dict_of_lists(g)}\n"),
        "print.each.txt": _printed(lambda g: "".join(f"{edge}\n" for edge in g.edges)),
        "print.colon.txt": _printed(lambda g: "".join(f"{v}: {list(g[v])}\n" for v in g)),
        "pandas.cell.csv": lambda g, p: pd.DataFrame(
            {"node": list(g), "neighbors": [list(g[v]) for v in g]}
        ).to_csv(p, index=False),
        "pandas.print.txt": _printed(lambda g: nx.to_pandas_edgelist(g).to_string() + "\n"),
        "pandas.matrix.xlsx": lambda g, p: _frame(g).to_excel(p),
        "pandas.edges.xlsx": lambda g, p: nx.to_pandas_edgelist(_texts(g)).to_excel(p),
        "pandas.edges.ods": lambda g, p: nx.to_pandas_edgelist(_texts(g)).to_excel(p, index=False),
        "pandas.matrix.json": lambda g, p: _frame(g).to_json(p),
        "numpy.edges.npy": lambda g, p: np.save(p, _edges(g)),
        "numpy.edges.npz": lambda g, p: np.savez_compressed(p, edges=_edges(g).astype(np.uint16)),
        "scipy.dense.mtx": lambda g, p: scipy.io.mmwrite(p, _matrix(g, dtype=float)),
        "scipy.sparse.mtx": lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g)),
        "scipy.mat": lambda g, p: scipy.io.savemat(p, {"A": _matrix(g)}),
        "pickle.pkl": lambda g, p: p.write_bytes(pickle.dumps(g)),
    }
    for kind in "edgelist", "ncol", "lgl", "adjacency", "gml", "graphml", "pajek", "dot", "leda":
        writers[f"igraph.{kind}.txt"] = partial(
            lambda k, g, p: _as_igraph(g).write(str(p), k), kind
        )
    for mark, data in product(" ,\t", (True, False, ["weight"])):
        writers[f"nx.{mark!r}.{data}.edges"] = partial(nx.write_edgelist, delimiter=mark, data=data)
    for mark, suffix in product(" ,\t", ("txt", "adjlist")):
        writers[f"nx.{mark!r}.lists.{suffix}"] = partial(nx.write_adjlist, delimiter=mark)
    frames = {
        "edges": nx.to_pandas_edgelist,
        "bare": lambda g: pd.DataFrame(list(g.edges)),
        "matrix": _frame,
        "floats": partial(_frame, dtype=float),
        "bools": partial(_frame, dtype=bool),
        "blanks": lambda g: _frame(g, float).replace(0, np.nan),
    }
    for (name, frame), sep, index, header in product(frames.items(), ",;\t", *[(True, False)] * 2):
        options = {"sep": sep, "index": index, "header": header}
        if name != "bare" or index or not header:  # a header `0,1` is an edge, byte for byte
            writers[f"pandas.{name}.{options}.csv"] = partial(
                lambda frame, options, g, p: frame(g).to_csv(p, **options), frame, options
            )
    for orient in "columns", "records", "split", "index", "values":
        writers[f"pandas.{orient}.json"] = partial(
            lambda orient, g, p: nx.to_pandas_edgelist(_texts(g)).to_json(p, orient=orient), orient
        )
    arrays = {"edges": _edges, "weights": partial(_matrix, dtype=float)}
    arrays |= {form: partial(_matrix, form=form) for form in ("whole", "upper", "lower")}
    for (name, array), fmt, mark in product(arrays.items(), ("%.18e", "%g"), " ,"):
        writers[f"numpy.{name}.{fmt}.{mark!r}.txt"] = partial(
            lambda array, fmt, mark, g, p: np.savetxt(p, array(g), fmt, mark), array, fmt, mark
        )
    for name, array in arrays.items():
        writers[f"numpy.{name}.npy"] = partial(lambda array, g, p: np.save(p, array(g)), array)
    for form in "csr", "csc", "coo":
        writers[f"scipy.{form}.npz"] = partial(
            lambda form, g, p: scipy.sparse.save_npz(p, nx.to_scipy_sparse_array(g, format=form)),
            form,
        )
    return writers


def coloring_writers():
    """For each name, a function of a dict of colors in the vertices' order, and a path."""

    def classes(colors):
        return [[v for v in colors if colors[v] == c] for c in sorted({*colors.values()})]

    def frame(colors, names=("vertex", "color")):
        return pd.DataFrame(list(colors.items()), columns=names)

    def lines(rows, mark=" "):
        return "".join(mark.join(map(str, row)) + "\n" for row in rows)

    writers = {
        "dict.json": _printed(lambda c: json.dumps({str(v): x for v, x in c.items()})),
        "list.json": _printed(lambda c: json.dumps(list(c.values()))),
        "pairs.json": _printed(lambda c: json.dumps(list(c.items()))),
        "keyed.json": _printed(lambda c: json.dumps({"k": 3, "colors": list(c.values())})),
        "classes.json": _printed(lambda c: json.dumps(classes(c))),
        "by color.json": _printed(lambda c: json.dumps(dict(enumerate(classes(c))))),
        "dict.txt": _printed(str),
        "array.txt": _printed(lambda c: str(np.array(list(c.values())))),
        "minizinc.txt": _printed(lambda c: f"color = {list(c.values())};\n----------\n"),
        "line.txt": _printed(lambda c: lines([c.values()])),
        "n first.txt": _printed(lambda c: lines([[len(c)], *zip(c.values())])),
        "k first.txt": _printed(lambda c: lines([[len({*c.values()})], *c.items()])),
        "coursera.txt": _printed(lambda c: lines([[len({*c.values()}), 0], c.values()])),
        "pairs.txt": _printed(lambda c: lines(c.items())),
        "colon.txt": _printed(lambda c: lines(c.items(), ": ")),
        "classes.txt": _printed(lambda c: lines(classes(c))),
        "named classes.txt": _printed(
            lambda c: lines([f"{i}:", *x] for i, x in enumerate(classes(c)))
        ),
        "floats.txt": lambda c, p: np.savetxt(p, list(c.values())),
        "series.json": lambda c, p: pd.Series({str(v): x for v, x in c.items()}).to_json(p),
        "series.csv": lambda c, p: pd.Series({str(v): x for v, x in c.items()}).to_csv(p),
    }
    frames = {
        "named": frame,
        "exams": partial(frame, names=("paper", "when")),
        "bare": partial(frame, names=None),
        "swapped": lambda c: frame(c)[["color", "vertex"]],
        "extra": lambda c: frame(c).assign(degree=[i % 3 for i in range(len(c))]),
        "floats": lambda c: frame(c).astype({"color": float}),
    }
    for (name, make), sep, index, header in product(frames.items(), ",\t", *[(True, False)] * 2):
        options = {"sep": sep, "index": index, "header": header}
        if name == "extra" and not (index or header):  # as `index,vertex,color`, byte for byte
            continue
        writers[f"{name}.{options}.csv"] = partial(
            lambda make, options, c, p: make(c).to_csv(p, **options), make, options
        )
    for orient in "columns", "records", "split", "index":
        writers[f"{orient}.json"] = partial(
            lambda orient, c, p: frame(c).to_json(p, orient=orient), orient
        )
    return writers


def written(writers, name, thing, folder):
    path = folder / f"file.{name.rpartition('.')[2]}"
    with warnings.catch_warnings(action="ignore"):
        writers[name](thing, path)
    return path
