"""How little a replanned design changes, how far it drifts from a fresh one, and what a budget buys."""

import csv
import json
import random
import shutil
from pathlib import Path

from design import Rows, pruned, real_networks, search
from harness import Bench, Command, run, table

STRETCH = ["-t", "2"]
WEEKS = 12
DRIFT = 0.05
SITES_AWAY = 3

# What `build --prune` is asked for to make the links that stay, if any, and the options of the search.
BUDGETS = [
    ("-t 3", "--budget 5"),
    ("-t 2", "--budget 5"),
    ("-t 3", "--budget 3000 --cost price"),
    ("-t 3 -f 0", "--budget 5"),
    (None, "--budget 400"),
]


def replan(bench: Bench) -> None:
    """Single runs of `optimize --previous` and `optimize --budget` on WonderNetwork, where a country may fail."""
    cities = real_networks(bench)["WonderNetwork"]
    table(["Design", "Links", "Added", "Removed", "Seconds"], one_week_rows(bench, cities))
    table(
        ["Week", "Links", "Added", "Removed", "Over a fresh `optimize`", "Over a fresh `build --prune`"],
        drift_rows(bench, cities),
    )
    table(["Links that stay", "Options", "Spent", "Result", "Seconds"], budget_rows(bench, cities))


def one_week_rows(bench: Bench, cities: Command) -> Rows:
    edges, *reading = cities
    pruned(bench, [edges.with_name("cities-before.csv"), *reading, *STRETCH])
    previous = set_aside(bench)
    problem = [*cities, *STRETCH]
    yield ["A fresh `build --prune`", pruned(bench, problem), *difference(previous, bench.spanner), ""]
    summary, _ = search(bench, problem, [])
    yield ["A fresh `optimize`", summary["kept"], *difference(previous, bench.spanner), summary["seconds"]["optimize"]]
    summary = from_previous(bench, problem, previous)
    changes = [summary["added"], summary["removed"]]
    yield ["`optimize --previous`", summary["kept"], *changes, summary["seconds"]["optimize"]]


def drift_rows(bench: Bench, cities: Command) -> Rows:
    """Week 0 is a fresh `optimize`, and each later week replans from the one before."""
    edges, *reading = cities
    problem = [bench.folder / "week.csv", *reading, *STRETCH]
    draws = random.Random(1)
    write_week(edges, problem[0], draws)
    search(bench, problem, [])
    for week in range(1, WEEKS + 1):
        previous = set_aside(bench)
        write_week(edges, problem[0], draws)
        fresh = [search(bench, problem, [])[0]["kept"], pruned(bench, problem)]
        summary = from_previous(bench, problem, previous)
        over = [f"{summary['kept'] / links - 1:+.1%}" for links in fresh]
        yield [week, summary["kept"], summary["added"], summary["removed"], *over]


def budget_rows(bench: Bench, cities: Command) -> Rows:
    for built, options in BUDGETS:
        kept = f"{pruned(bench, [*cities, *built.split()])}, from `{built}`" if built else "None"
        keep = ["--keep", set_aside(bench)] if built else []
        command = [bench.parkway, "optimize", *cities, *keep, *options.split(), "-o", bench.spanner, "--json"]
        summary = json.loads(run(command).output)
        if summary["stretch"] is not None:
            bench.verify([*cities, "-t", str(summary["stretch"])])
        yield [kept, f"`{options}`", round(summary["spent"]), bought(summary), summary["seconds"]["optimize"]]


def bought(summary: dict) -> str:
    if summary["stretch"] is None:
        return f"{summary['cutOffCases']:,.0f} cases cut off"
    proved = "optimal" if summary["optimal"] else f"none below {int(1000 * summary['stretchBound']) / 1000}"
    return f"Stretch {summary['stretch']:.3f}, {proved}"


def from_previous(bench: Bench, problem: Command, previous: Path) -> dict:
    """Replans, and checks that the table of changes has a row for each."""
    changes = bench.folder / "changes.csv"
    summary, _ = search(bench, problem, ["--previous", previous, "--changes", changes])
    if len(read(changes)) != summary["added"] + summary["removed"]:
        raise SystemExit(f"{changes} does not list what the summary counts")
    return summary


def write_week(measured: Path, week: Path, draws: random.Random) -> None:
    """Moves every latency from the measured one, and leaves out a few sites, which come back the week after."""
    rows = read(measured)
    away = set(draws.sample(sorted({row["source"] for row in rows}), SITES_AWAY))
    with open(week, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        for row in rows:
            if not away & {row["source"], row["target"]}:
                latency = float(row["latency"]) * draws.uniform(1 - DRIFT, 1 + DRIFT)
                writer.writerow(row | {"latency": round(latency, 3)})


def set_aside(bench: Bench) -> Path:
    return shutil.copy(bench.spanner, bench.folder / "previous.csv")


def difference(before: Path, after: Path) -> list[int]:
    old, new = ({(row["source"], row["target"]) for row in read(path)} for path in (before, after))
    return [len(new - old), len(old - new)]


def read(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
