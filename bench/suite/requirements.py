"""What slack, chosen pairs, relays and direction cost in links and in time."""

import csv
import random
from pathlib import Path

from design import Rows, pruned, real_networks, result, search
from harness import Bench, Command, middle, table

SLACK = [
    ("Multicloud", "-t 1 --slack 10"),
    ("WonderNetwork", "-t 1 --slack 10"),
    ("WonderNetwork", "-t 1.1 --slack 10"),
]

# How many random pairs of WonderNetwork's sites are required, and the other options.
PAIRS = [(30, "-t 1.5 --cost price"), (300, "-t 3 --cost price"), (1000, "-t 1.2 --cost price")]
SECONDS = 30
NODES = 1000


def requirements(bench: Bench) -> None:
    """Slack and chosen pairs on real networks, as single runs of `optimize`; and medians for `build` and `verify`."""
    networks = real_networks(bench)
    table(
        ["Network", "Options", "`build --prune`", "Default", f"In {SECONDS} s", "Bound"],
        search_rows(bench, networks),
    )
    table(["Input", "Options", "Kept", "`build`, s", "`verify`, s"], slack_rows(bench, networks["WonderNetwork"]))
    table(["Input", "Kept", "Seconds", "Kept with `--directed`", "Seconds", "Ratio"], directed_rows(bench))


def search_rows(bench: Bench, networks: dict[str, Command]) -> Rows:
    for name, options in SLACK:
        yield [name, f"`{options}`", *searches(bench, [*networks[name], *options.split()])]
    cities = networks["WonderNetwork"]
    for count, options in PAIRS:
        problem = [*cities, "--pairs", random_pairs(bench, cities[0], count), *options.split()]
        yield ["WonderNetwork", f"{count:,} random pairs, `{options}`", *searches(bench, problem)]


def searches(bench: Bench, problem: Command) -> list[object]:
    usual, _ = search(bench, problem, [])
    timed, _ = search(bench, problem, ["--time-limit", str(SECONDS)])
    return [pruned(bench, problem), result(usual), result(timed), int(timed["lowerBound"])]


def random_pairs(bench: Bench, edges: Path, count: int) -> Path:
    with open(edges, encoding="utf-8", newline="") as file:
        pairs = [row[:2] for row in csv.reader(file)]
    path = bench.folder / "pairs.csv"
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([pairs[0], *random.Random(1).sample(pairs[1:], count)])
    return path


def slack_rows(bench: Bench, cities: Command) -> Rows:
    jobs = [("WonderNetwork", cities, f"-t 1 --slack 10 -f {faults}") for faults in (1, 2)]
    jobs.append((f"`random {NODES}`", [bench.generated(f"random {NODES}")], "-t 3 --slack 0.01"))
    for name, network, options in jobs:
        problem = [*network, *options.split()]
        built = middle(bench.build(problem) for _ in range(bench.repeats))
        yield [name, f"`{options}`", built.kept, built.seconds, bench.median(lambda: bench.verify(problem))]


def directed_rows(bench: Bench) -> Rows:
    for kind in ["random", "euclid", "unit"]:
        edges = bench.generated(f"{kind} {NODES}")
        row: list[object] = [f"`{kind} {NODES}`"]
        for problem in [edges], [both_ways(bench, kind, edges), "--directed"]:
            built = middle(bench.build(problem) for _ in range(bench.repeats))
            bench.verify(problem)
            row += [built.kept, built.seconds]
        yield [*row, row[4] / row[2]]


def both_ways(bench: Bench, kind: str, edges: Path) -> Path:
    """The complete digraph whose arcs back have the weights and colors of another seed, or of the same distance."""
    other = edges if kind == "euclid" else bench.generated(f"{kind} {NODES} --seed 2")
    path = bench.folder / "arcs.csv"
    with open(other, encoding="utf-8", newline="") as back, open(path, "w", encoding="utf-8", newline="") as file:
        file.write(edges.read_text(encoding="utf-8"))
        rows = list(csv.reader(back))[1:]
        csv.writer(file, lineterminator="\n").writerows([target, source, *rest] for source, target, *rest in rows)
    return path
