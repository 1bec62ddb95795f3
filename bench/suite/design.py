"""How cheap the optimizer's designs are, and how much of that it proves."""

import json
import resource
import sys
from collections.abc import Iterator

from harness import SHARED, Bench, Command, Missing, Process, megabytes, run, table

Rows = Iterator[list[object]]

# A network, the options that every command shares, and a cap on the links at each node.
JOBS = [
    ("Multicloud", "-t 2 --cost price", None),
    ("Multicloud", "-t 1.5", None),
    ("Multicloud", "-t 3", None),
    ("Multicloud", "-t 3 --cost weight", None),
    ("Multicloud", "-t 3", 4),
    ("WonderNetwork", "-t 2 --cost price", None),
    ("WonderNetwork", "-t 1.5", None),
    ("WonderNetwork", "-t 3", None),
    ("WonderNetwork", "-t 3 --cost weight", None),
    ("WonderNetwork", "-t 3", 5),
    ("WonderNetwork", "-t 3", 4),
    ("WonderNetwork", "-t 3 -f 2", None),
    ("PlanetLab", "-t 3", None),
    ("OpenFlights", "-t 3", None),
]
SECONDS = {"Multicloud": 30, "WonderNetwork": 30, "PlanetLab": 60, "OpenFlights": 60}


def optimize(bench: Bench) -> None:
    """Single runs of `optimize`, beside `build --prune`. A result is its cost, the proved gap, and the seconds."""
    table(
        ["Input", "`build --prune`", "`optimize`", "Seconds over `build`'s", "Peak MB", "Over `build`'s"],
        (large_row(bench, spec) for spec in ["random 3000", "euclid 3000", "unit 1000"]),
    )
    networks = real_networks(bench)
    table(
        ["Network", "Options", "`build --prune`", "Default", "With a time limit", "Bound", "Cores busy"],
        real_rows(bench, networks),
    )
    table(["Network", "Options", "With `--exact --time-limit 120`", "Bound"], exact_rows(bench, networks))


def real_networks(bench: Bench) -> dict[str, Command]:
    script = SHARED / "tools" / "make_planning.py"
    if not script.exists():
        raise Missing("needs ../shared")
    folder = bench.folder / "planning"
    run([sys.executable, script, folder])

    def priced(name: str) -> Command:
        nodes = folder / f"{name}-nodes.csv"
        return [folder / f"{name}.csv", "--weight", "latency", "--nodes", nodes, "--node-color", "risk"]

    return {
        "Multicloud": priced("clouds"),
        "WonderNetwork": priced("cities"),
        "PlanetLab": [SHARED / "data" / "planetlab" / "PlanetLabData_1", "--fail", "nodes"],
        "OpenFlights": [SHARED / "data" / "openflights" / "flights.csv", "--edge-color", "airline"],
    }


def large_row(bench: Bench, spec: str) -> list[object]:
    problem = [bench.generated(spec)]
    built = run([bench.parkway, "build", *problem, "-o", bench.spanner])
    summary, done = search(bench, problem, [])
    memory = [megabytes(done.peak_bytes), done.peak_bytes / built.peak_bytes]
    return [f"`{spec}`", pruned(bench, problem), result(summary), done.seconds / built.seconds, *memory]


def real_rows(bench: Bench, networks: dict[str, Command]) -> Rows:
    for name, options, cap in JOBS:
        problem = [*networks[name], *options.split()]
        limits = ["--max-degree", str(cap)] if cap else []
        usual, _ = search(bench, problem, limits)
        before = processor_seconds()
        timed, done = search(bench, problem, [*limits, "--time-limit", str(SECONDS[name])], verify=False)
        busy = (processor_seconds() - before) / done.seconds
        bench.verify(problem)
        shown = f"`{' '.join([options, *limits])}`"
        baseline = "" if cap else pruned(bench, problem)
        yield [name, shown, baseline, result(usual), result(timed), int(timed["lowerBound"]), f"{busy:.1f}"]


def exact_rows(bench: Bench, networks: dict[str, Command]) -> Rows:
    for name, options, cap in JOBS:
        if not cap and (name == "Multicloud" or "price" in options):
            summary, _ = search(bench, [*networks[name], *options.split()], ["--exact", "--time-limit", "120"])
            yield [name, f"`{options}`", result(summary), int(summary["lowerBound"])]


def search(bench: Bench, problem: Command, options: Command, verify: bool = True) -> tuple[dict, Process]:
    done = run([bench.parkway, "optimize", *problem, *options, "-o", bench.spanner, "--json"])
    if verify:
        bench.verify(problem)
    return json.loads(done.output), done


def pruned(bench: Bench, problem: Command) -> int:
    summary = json.loads(run([bench.parkway, "build", *problem, "--prune", "-o", bench.spanner, "--json"]).output)
    return round(summary.get("cost", summary["kept"]))


def result(summary: dict) -> str:
    gap = "optimal" if summary["optimal"] else "<0.1%" if summary["gap"] < 0.0005 else f"{summary['gap']:.1%}"
    return f"{summary['cost']:,.0f}, {gap}, {summary['seconds']['optimize']:.1f} s"


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
