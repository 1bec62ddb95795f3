"""One function for each claim of the paper's theorem. Its docstring is the method, as printed above the table."""

import itertools
import json
import math
import statistics
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from harness import Bench, Command, run
from paper_figures import Figure, Series, Table

SMALL = "parks-paper --constants small"


@dataclass(frozen=True)
class Coloring:
    """Where the colors are, and the runs that follow from that."""

    bench: Bench
    on_vertices: bool

    def generate(self, spec: str) -> Command:
        """The input options for a graph of `parkway generate`."""
        edges = self.bench.folder / "-".join(["paper", *spec.split(), "vertex" if self.on_vertices else "edge"]) / "edges.csv"
        nodes: list[Path] = [edges.with_name("nodes.csv")] if self.on_vertices else []
        if not edges.exists():
            edges.parent.mkdir(exist_ok=True)
            run([self.bench.parkway, "generate", *spec.split(), "-o", edges, *(["--node-table", *nodes] if nodes else [])])
        return [edges, *(["--nodes", *nodes] if nodes else [])]

    def summary(self, command: str, spec: str, algorithm: str, options: str = "") -> dict:
        arguments = [*self.generate(spec), "-a", *algorithm.split(), *options.split()]
        return json.loads(run([self.bench.parkway, command, *arguments, "-o", self.bench.spanner, "--json"]).output)

    def kept(self, spec: str, algorithm: str, faults: int) -> int:
        """The size of a spanner of stretch 3. Beyond one fault, verifying it would take most of the run."""
        kept = self.summary("build", spec, algorithm, f"-f {faults}")["kept"]
        if faults == 1:
            self.bench.verify(self.generate(spec))
        return kept

    def rounds(self, spec: str, algorithm: str, options: str) -> int:
        """The rounds of a simulation. One that ends before its last level would flatter the theorem."""
        summary = self.summary("simulate", spec, algorithm, options)
        if "levels" in summary and not any(summary["levels"][-1].values()):
            sys.exit(f"No edge of '{spec}' reached the last level of {algorithm} {options}.")
        return summary["rounds"]

    def plane(self, order: int, faults: int) -> tuple[int, int]:
        """The nodes and the kept edges of a hard input."""
        summary = self.summary("build", f"projective-plane --order {order} -f {faults}", "greedy", f"-f {faults}")
        return summary["nodes"], summary["kept"]

    def optimum(self, n: int, f: int) -> int:
        """The theorem's s at k = 2, with a factor of 1."""
        return round((math.sqrt(f) if self.on_vertices else f) * n**1.5)

    @property
    def optimum_name(self) -> str:
        return "s = f^0.5 n^1.5" if self.on_vertices else "s = f n^1.5"

    @property
    def algorithms(self) -> list[str]:
        return [SMALL, "parks"] if self.on_vertices else [SMALL, "parks", "warm-up"]


def panels(bench: Bench, series: Callable[[Coloring], list[Series]]) -> dict[str, list[Series]]:
    return {"Edge colors": series(Coloring(bench, False)), "Vertex colors": series(Coloring(bench, True))}


def over(xs: Iterable[int], name: str, y: Callable[[int], float], bound: bool = False) -> Series:
    return Series(name, {x: y(x) for x in xs}, bound)


def through(series: Series, name: str, power: int) -> Series:
    """A power law through the first point of a measured series."""
    x, y = min(series.points.items())
    return over(series.points, name, lambda at: y * (at / x) ** power, bound=True)


def size_n(bench: Bench) -> Figure:
    """Complete graphs with unit weights and 32 colors, at stretch 3 and f = 1. Every result is verified.
    The hard inputs are projective planes of orders 11 to 31, where greedy keeps every edge."""
    ns = [250, 500, 1000, 2000]

    def series(colors: Coloring) -> list[Series]:
        return [
            *(over(ns, name, lambda n: colors.kept(f"unit -n {n}", name, 1)) for name in colors.algorithms),
            Series("hard inputs", dict(colors.plane(order, 1) for order in [11, 17, 23, 31])),
            over(ns, colors.optimum_name, lambda n: colors.optimum(n, 1), bound=True),
            over(ns, "s log2 n", lambda n: round(colors.optimum(n, 1) * math.log2(n)), bound=True),
            over(ns, "all edges", lambda n: n * (n - 1) // 2, bound=True),
        ]

    return Figure("Size against n", "nodes, n", "edges kept", panels(bench, series))


def size_f(bench: Bench) -> Figure:
    """A complete graph of 1,500 nodes with unit weights and 32 colors, at stretch 3."""
    n, fs = 1500, [1, 2, 3, 4]

    def series(colors: Coloring) -> list[Series]:
        return [
            *(over(fs, name, lambda f: colors.kept(f"unit -n {n}", name, f)) for name in colors.algorithms),
            over(fs, colors.optimum_name, lambda f: colors.optimum(n, f), bound=True),
            over(fs, "s log2 n", lambda f: round(colors.optimum(n, f) * math.log2(n)), bound=True),
            over(fs, "all edges", lambda _: n * (n - 1) // 2, bound=True),
        ]

    return Figure("Size against f", "faults, f", "edges kept", panels(bench, series))


def local_k(bench: Bench) -> Figure:
    """Rounds counted by `simulate --model local` on a complete graph of 400 nodes with unit weights and 32 colors, at f = 1."""
    ks = [1, 2, 3, 4]

    def series(colors: Coloring) -> list[Series]:
        measured = [over(ks, name, lambda k: colors.rounds("unit -n 400", name, f"-t {2 * k - 1}")) for name in [SMALL, "parks"]]
        return [*measured, over(ks, "O(k), drawn as 2k", lambda k: 2 * k, bound=True)]

    return Figure("LOCAL rounds against k", "k, for stretch 2k - 1", "rounds", panels(bench, series), logarithmic=False)


def local_n(bench: Bench) -> Figure:
    """Rounds counted by `simulate --model local` on complete graphs with unit weights and 32 colors, at k = 3 and f = 1."""
    ns = [200, 400, 600, 800]

    def series(colors: Coloring) -> list[Series]:
        measured = [over(ns, name, lambda n: colors.rounds(f"unit -n {n}", name, "-t 5")) for name in [SMALL, "parks"]]
        return [*measured, over(ns, "O(k), drawn as 2k", lambda _: 6, bound=True)]

    return Figure("LOCAL rounds against n", "nodes, n", "rounds", panels(bench, series), logarithmic=False)


def congest_f(bench: Bench) -> Figure:
    """Rounds counted by `simulate --model congest` on a complete graph of 400 nodes with unit weights and 100 colors,
    at 36 bits a message. parks-paper has the small constants with `--p 0.5`, so that edges reach the last level at every f.
    Each bound is drawn through the first point of its k."""
    fs = [1, 2, 3, 4]

    def series(colors: Coloring) -> list[Series]:
        def rounds(name: str, algorithm: str, k: int) -> Series:
            options = f"--model congest -t {2 * k - 1}"
            return over(fs, f"{name}, k = {k}", lambda f: colors.rounds("unit -n 400 --colors 100", algorithm, f"{options} -f {f}"))

        two, three = (rounds("parks-paper", f"{SMALL} --p 0.5", k) for k in [2, 3])
        return [two, three, rounds("parks", "parks", 2), through(two, "f^(k-1), k = 2", 1), through(three, "f^(k-1), k = 3", 2)]

    return Figure("CONGEST rounds against f", "faults, f", "rounds", panels(bench, series))


def time_m(bench: Bench) -> Figure:
    """Seconds in the algorithm on one thread, each the median of fresh processes. The graphs have 1,500 nodes,
    random edges and weights and 32 colors, at stretch 3 and f = 1. The bound is drawn through the first point of parks-paper."""
    ms = [125_000, 250_000, 500_000, 1_000_000]

    def series(colors: Coloring) -> list[Series]:
        def seconds(name: str, m: int) -> float:
            return statistics.median(colors.summary("build", f"gnm -n 1500 -m {m}", name, "--threads 1")["seconds"]["build"] for _ in range(bench.repeats))

        measured = [over(ms, name, lambda m: seconds(name, m)) for name in [SMALL, "parks", f"{SMALL} --voting sampled"]]
        return [*measured, through(measured[0], "linear in m", 1)]

    return Figure("Time against m", "edges, m", "seconds", panels(bench, series))


def constants(bench: Bench) -> Table:
    """parks-paper on a complete graph of 1,000 nodes and 499,500 edges with unit weights and 32 colors, at stretch 3 and f = 1.
    The small constants are alpha = 2, beta = 1, p = 0.063 and rho = 0.016 there. Each further row changes one of them."""
    changes = ["--alpha 1.5", "--alpha 3", "--alpha 9", "--beta 0.5", "--rho 0.008", "--rho 0.032", "--rho 0.063", "--p 0.032 --rho 0.016", "--p 0.126 --rho 0.016"]

    def row(name: str, algorithm: str) -> list[object]:
        runs = [Coloring(bench, on_vertices).summary("build", "unit -n 1000", algorithm) for on_vertices in [False, True]]
        return [name, *(summary[key] for summary in runs for key in ["kept", "misses"])]

    rows = [row("published", "parks-paper"), row("small", SMALL), *(row(f"`{change}`", f"{SMALL} {change}") for change in changes)]
    return Table("Constants", ["constants", "edge colors: kept", "misses", "vertex colors: kept", "misses"], rows)


def thresholds(_: Bench) -> Table:
    """Computed, not measured: the least power of two n at which the published constants allow each step, for edge colors and f = 1,
    with D = 16, p = n^(-1/k) and rho = p / (k (log2 n + k^2)). A vertex of a complete graph postpones past D^5 / (2 rho) edges of
    one color, or past that times its alpha at level 0 if all colors differ. The No Overshooting Lemma needs 4 rho D^(10k^2 - 5) <= 1."""

    def row(k: int) -> list[object]:
        def least(holds: Callable[[int, float], bool]) -> str:
            return f"2^{next(bits for bits in itertools.count(1) if holds(bits, bits / k + math.log2(k * (bits + k * k))))}"

        return [
            k,
            least(lambda n, inverse_rho: n > 19 + inverse_rho),
            least(lambda n, inverse_rho: n > 19 + inverse_rho + 40 * k * (4 * k - 1)),
            least(lambda _, inverse_rho: inverse_rho >= 2 + 4 * (10 * k * k - 5)),
        ]

    return Table("Where the published constants begin to matter", ["k", "postponing, one color", "postponing, all colors different", "no overshooting"], [row(k) for k in [2, 3, 4]])
