"""Saves a sample in the common ways of pandas, NumPy, NetworkX and igraph."""

import csv
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator

import igraph  # type: ignore[import]
import networkx  # type: ignore[import]
import numpy
import pandas  # type: ignore[import]

from samples import Sample


@dataclass
class Way:
    file: str
    write: Callable[[str], Any]
    # Set if the file numbers the vertices, and drops their names.
    first_number: int | None = None
    options: tuple[str, ...] = ()


def frames(sample: Sample) -> dict[str, Any]:
    rows = range(len(sample.arcs))
    plain = pandas.DataFrame(sample.pairs, columns=["source", "target"])
    other = plain.set_axis(["payer", "payee"], axis=1)
    notes = ["", "one\ntwo", 'said "hi", left', "# 5", None]
    frames = {
        "named": plain,
        "other": other,
        "unnamed": pandas.DataFrame(sample.pairs),
        "weighted": other.assign(amount=sample.weights),
        "counted": other.assign(times=sample.counts),
        "gaps": other.assign(
            amount=[w if w > 4 else None for w in sample.weights]
        ),
        "noted": plain.assign(note=[notes[row % 5] for row in rows])[
            ["source", "note", "target"]
        ],
        "related": other.assign(
            how=[["pays", "owes"][c % 2] for c in sample.counts]
        )[["payer", "how", "payee"]],
        "dated": pandas.concat(
            [
                pandas.DataFrame(
                    {
                        "start": [1990 + c for c in sample.counts],
                        "end": [1995 + c for c in sample.counts],
                    }
                ),
                plain,
            ],
            axis=1,
        ),
        "stamped": other.assign(
            at=pandas.date_range("2020-01-01", periods=len(rows), freq="7H")
        )[["at", "payer", "payee"]],
        "turned": plain[["target", "source"]],
        "shuffled": other.sample(frac=1, random_state=1),
        "filtered": other.set_axis([3 * row + row % 2 for row in rows]),
        "reset": other.reset_index(),
        "id": other.rename_axis("id"),
    }
    if isinstance(sample.names[0], int):
        frames["float"] = plain.astype({"target": float})
    return frames


def pandas_ways(sample: Sample) -> Iterator[Way]:
    options: dict[str, dict[str, Any]] = {
        ".csv": {},
        ".tsv": {"sep": "\t"},
        "-noindex.csv": {"index": False},
        "-noindex.txt": {"index": False, "sep": " "},
        "-excel.csv": {
            "sep": ";",
            "decimal": ",",
            "encoding": "utf-8-sig",
            "lineterminator": "\r\n",
        },
        "-quoted.csv.gz": {"quoting": csv.QUOTE_ALL},
    }
    for name, frame in frames(sample).items():
        for ending, chosen in options.items():
            if (name, ending, sample.naming) == (
                "unnamed",
                "-noindex.txt",
                "from0",
            ):
                continue  # Its header, "0 1", is an arc as igraph writes it.
            yield Way(
                f"pandas-{name}{ending}", partial(frame.to_csv, **chosen)
            )
        if name not in (
            "turned",
            "dated",
        ):  # Only their headers say what they mean.
            yield Way(
                f"pandas-{name}-bare.csv",
                partial(frame.to_csv, header=False, index=False),
            )
        if name in ("named", "weighted", "counted", "shuffled"):
            yield Way(
                f"pandas-{name}-nohead.csv",
                partial(frame.to_csv, header=False),
            )
    square = pandas.DataFrame(
        matrix(sample), index=sample.names, columns=sample.names
    )
    ends = pandas.DataFrame(sample.pairs, columns=["source", "target"])
    yield Way("pandas-matrix.csv", square.to_csv)
    yield Way("pandas-matrix-noindex.csv", partial(square.to_csv, index=False))
    yield Way(
        "pandas-matrix-bool.tsv", partial(square.astype(bool).to_csv, sep="\t")
    )
    yield Way(
        "pandas-crosstab.csv", pandas.crosstab(ends.source, ends.target).to_csv
    )
    yield Way(
        "pandas-pivot.csv",
        ends.assign(w=sample.weights)
        .pivot(index="source", columns="target", values="w")
        .to_csv,
    )


def matrix(sample: Sample, values: list[float] | None = None) -> Any:
    entries = numpy.zeros(
        (len(sample.names),) * 2, dtype=float if values else int
    )
    entries[tuple(zip(*sample.arcs))] = values or 1
    return entries


def numpy_ways(sample: Sample) -> Iterator[Way]:
    def way(
        file: str, array: Any, first: int | None = None, **options: Any
    ) -> Way:
        return Way(
            "numpy-" + file,
            lambda path: numpy.savetxt(path, array, **options),
            first,
        )

    yield way("matrix.txt", matrix(sample), 1)
    yield way("matrix-int.txt", matrix(sample), 1, fmt="%d")
    yield way("matrix.csv", matrix(sample), 1, fmt="%d", delimiter=",")
    yield way(
        "matrix-weighted.csv",
        matrix(sample, sample.weights),
        1,
        fmt="%g",
        delimiter=",",
    )
    if isinstance(sample.names[0], int):
        yield way("arcs.txt", sample.pairs)
        yield way("arcs-int.txt", sample.pairs, fmt="%d")
        yield way(
            "arcs.csv",
            sample.pairs,
            fmt="%d",
            delimiter=",",
            header="source,target",
        )
        yield way(
            "turned.csv",
            numpy.fliplr(sample.pairs),
            fmt="%d",
            delimiter=",",
            header="target,source",
        )
        yield way(
            "weighted.txt", numpy.column_stack([sample.pairs, sample.weights])
        )


def networkx_ways(sample: Sample) -> Iterator[Way]:
    graph = networkx.DiGraph()
    graph.add_nodes_from(sample.names)
    graph.add_weighted_edges_from(
        (u, v, w) for (u, v), w in zip(sample.pairs, sample.weights)
    )

    def way(file: str, write: Any, **options: Any) -> Way:
        return Way("networkx" + file, partial(write, graph, **options))

    yield way(".graphml", networkx.write_graphml)
    yield way(".gml", networkx.write_gml, stringizer=str)
    yield way(".tsv", networkx.write_edgelist, delimiter="\t", data=False)
    if sample.naming not in ("awkward", "tags"):
        yield way("-multiline.adjlist", networkx.write_multiline_adjlist)
    if sample.naming != "awkward":  # NetworkX quotes nothing in these.
        yield way(".net", networkx.write_pajek)
        yield way(".edgelist", networkx.write_edgelist)
        yield way(".csv", networkx.write_edgelist, delimiter=",")
        yield way("-bare.edgelist.bz2", networkx.write_edgelist, data=False)
        yield way("-weighted.edgelist", networkx.write_weighted_edgelist)
        yield way(".adjlist", networkx.write_adjlist)
        yield way("-adjlist.csv", networkx.write_adjlist, delimiter=",")
        yield Way(
            "networkx-generated.adjlist",
            lambda path: Path(path).write_text(
                "\n".join(networkx.generate_adjlist(graph)), encoding="utf-8"
            ),
        )


def igraph_ways(sample: Sample) -> Iterator[Way]:
    graph = igraph.Graph(
        len(sample.names),
        sample.arcs,
        directed=True,
        vertex_attrs={"name": [str(name) for name in sample.names]},
        edge_attrs={"weight": sample.weights},
    )
    for kind in ("graphml", "graphmlz", "gml", "dot"):
        yield Way(
            "igraph." + kind, graph.write, options=("--name-attribute", "name")
        )
    yield Way("igraph.edges", graph.write_edgelist, 0)
    yield Way("igraph.net", graph.write_pajek, 1)
    yield Way("igraph.adj", graph.write_adjacency, 1)
    if sample.naming not in (
        "awkward",
        "tags",
    ):  # igraph allows these in neither format.
        yield Way("igraph.ncol", graph.write_ncol)
        yield Way("igraph.lgl", graph.write_lgl)
        yield Way("igraph-bare.lgl", partial(graph.write_lgl, weights=None))


def python_ways(sample: Sample) -> Iterator[Way]:
    for ways in (pandas_ways, numpy_ways, networkx_ways, igraph_ways):
        yield from ways(sample)
