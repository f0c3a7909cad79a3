"""round_trip.py PROGRAM [SAMPLES [FIRST_SEED]]

Has other tools save random graphs, and PROGRAM read them. A file passes if it
gives the same arcs, or else a message. If the message names options, one of
them must give the same arcs.
"""

import csv
import json
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

from samples import Sample, sample
from writers import Way, python_ways

Arcs = set[tuple[str, str]]
OPTION = re.compile(r"(--format|--columns) (\d+,\d+|[a-z][a-z0-9-]+)")
PASSING = (
    "same",
    "same, with a warning",
    "refused",
    "another graph, with a warning that mends it",
)


def by_value(name: str) -> str:
    """100000 may be written as 1e+05 or 100000,0, and R calls column 1 V1."""
    name = re.sub(r"^V(?=\d)|,0$", "", name)
    return (
        f"{float(name):.0f}"
        if re.fullmatch(r"\d[\d.]*(e\+\d+)?", name)
        else name
    )


def read(
    program: str, file: Path, options: tuple[str, ...]
) -> tuple[Arcs | None, str]:
    """The arcs, unless the file is refused, and the messages."""
    names_file = file.parent / "names.out"
    done = subprocess.run(
        [
            program,
            "convert",
            file.name,
            "-",
            "--to",
            "pace",
            "--names",
            names_file,
            *options,
        ],
        cwd=file.parent,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    said = "".join(
        line for line in done.stderr.splitlines(True) if file.name in line
    )
    if done.returncode == 2 and said:
        return None, said
    done.check_returncode()
    names = [
        by_value(json.loads(line) if line.startswith('"') else line)
        for line in names_file.read_text(encoding="utf-8").splitlines()
    ]
    lists = zip(names, done.stdout.splitlines()[1:])
    return {
        (tail, names[int(head) - 1])
        for tail, heads in lists
        for head in heads.split()
    }, said


def judge(
    program: str, file: Path, way: Way, graph: Sample
) -> tuple[str, str]:
    first = way.first_number
    pairs = (
        graph.pairs
        if first is None
        else [(u + first, v + first) for u, v in graph.arcs]
    )
    meant = {(str(tail), str(head)) for tail, head in pairs}
    arcs, said = read(program, file, way.options)
    if arcs == meant:
        return PASSING[1 if said else 0], said
    if not said:
        return "SILENTLY MISREAD", said
    offered = sorted(set(OPTION.findall(said)))
    if any(
        read(program, file, way.options + option)[0] == meant
        for option in offered
    ):
        return PASSING[2 if arcs is None else 3], said
    return (
        "refused" if arcs is None and not offered else "NO NAMED OPTION WORKS",
        said,
    )


def r_ways(graph: Sample, folder: Path) -> list[Way]:
    with open(folder / "names", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [["name"], *([name] for name in graph.names)]
        )
    with open(folder / "arcs", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [
                ["tail", "head", "weight", "count"],
                *(
                    [u + 1, v + 1, w, c]
                    for (u, v), w, c in zip(
                        graph.arcs, graph.weights, graph.counts
                    )
                ),
            ]
        )
    subprocess.run(
        [
            "Rscript",
            "--default-packages=utils,stats",
            Path(__file__).with_name("writers.R"),
            folder,
        ],
        check=True,
    )
    return [
        Way(
            file.name,
            lambda path: None,
            1 if "numbered" in file.name else None,
        )
        for file in sorted(folder.glob("r-*"))
    ]


def main(program: str, samples: str = "21", first_seed: str = "0") -> int:
    warnings.simplefilter(
        "ignore"
    )  # The writers say which attributes they drop.
    root = Path(tempfile.mkdtemp(prefix="fvslab-round-trip-"))
    outcomes: Counter[str] = Counter()
    for seed in range(int(first_seed), int(first_seed) + int(samples)):
        graph = sample(seed)
        folder = root / graph.title
        folder.mkdir()
        for way in [*python_ways(graph), *r_ways(graph, folder)]:
            way.write(str(folder / way.file))
            outcome, said = judge(
                str(Path(program).resolve()), folder / way.file, way, graph
            )
            outcomes[outcome] += 1
            if outcome not in PASSING:
                print(f"{outcome}: {folder / way.file}\n{said}", end="")
    for outcome, count in outcomes.most_common():
        print(f"{count:6} {outcome}")
    if not set(outcomes) <= set(PASSING):
        return 1
    shutil.rmtree(root)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
