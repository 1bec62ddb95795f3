"""Parkway beside other libraries, at stretch 3 unless a row says otherwise."""

from collections.abc import Iterator, Sequence

from harness import SHARED, Bench, Missing, megabytes, middle, table

SPARSE = "random 20000 --edges 1000000"
PEER_SECONDS = 100

TARGETS = [
    ("random 3000", "greedy", 1, 1),
    ("euclid 3000", "greedy", 1, 1),
    ("random 3000", "greedy", 2, 2),
    ("euclid 3000", "greedy", 2, 4),
    ("unit 3000", "greedy", 1, 5),
    (SPARSE, "greedy", 1, 4),
    ("random 3000", "parks", 1, 1.5),
]

Rows = Iterator[Sequence[object]]


def targets(bench: Bench) -> None:
    """Each build alternates with an igraph run on the same file."""

    def rows() -> Rows:
        for spec, algorithm, faults, target in TARGETS:
            problem = [bench.workload(spec), "-f", str(faults)]
            pairs = [(bench.peer(bench.igraph, bench.workload(spec)), bench.build(problem, algorithm)) for _ in range(bench.repeats)]
            theirs, ours = map(middle, zip(*pairs))
            yield [
                f"`{spec}`", f"{algorithm}, f = {faults}", ours.kept, ours.seconds, megabytes(ours.peak_bytes),
                f"{theirs.kept:,} / {theirs.seconds:.2f} / {megabytes(theirs.peak_bytes)}",
                ours.seconds / theirs.seconds, f"{target:g}", bench.verify(problem) / ours.seconds,
            ]

    table(["Input", "Run", "Kept", "Seconds", "Peak MB", "igraph kept / s / MB", "Time over igraph's", "Target", "Verify over build"], rows())


def peers(bench: Bench) -> None:
    """Inputs small enough for every library. Only Parkway tolerates a fault."""

    def rows() -> Rows:
        for spec in ["random 1000", "euclid 1000", "unit 1000"]:
            edges = bench.workload(spec)
            baseline = None
            for algorithm, faults in [("greedy", 0), ("greedy", 1), ("parks", 0), ("parks", 1)]:
                ours = middle(bench.build([edges, "-f", str(faults)], algorithm) for _ in range(bench.repeats))
                bench.verify([edges, "-f", str(faults)])
                baseline = baseline or ours.seconds
                yield [f"`{spec}`", f"Parkway {algorithm}, f = {faults}", ours.kept, ours.seconds, ours.seconds / baseline, megabytes(ours.peak_bytes)]
            for name in ["igraph", "NetworkX", "JGraphT"]:
                try:
                    theirs = bench.peer(getattr(bench, name.lower()), edges, PEER_SECONDS)
                    yield [f"`{spec}`", name, theirs.kept, theirs.seconds, theirs.seconds / baseline, megabytes(theirs.peak_bytes)]
                except (Missing, TimeoutError) as reason:
                    yield [f"`{spec}`", name, "", str(reason) or f"over {PEER_SECONDS}", "", ""]

    table(["Input", "Library", "Kept", "Seconds", "Over greedy, f = 0", "Peak MB"], rows())


def shapes(bench: Bench) -> None:
    """Other fault models and stretches, with greedy at f = 1. A cell is build seconds / verify seconds."""

    def row(variant: str) -> Sequence[object]:
        cells = [variant if "colors" in variant else f"`{variant}`"]
        for spec in ["random 3000", "euclid 3000", "unit 3000"]:
            edges = bench.workload(f"{spec} --colors 1000" if variant == "1,000 edge colors" else spec)
            nodes = ["--nodes", edges.with_name("nodes.csv"), "--node-color", "2"]
            problem = [edges, *(nodes if "node colors" in variant else [] if "colors" in variant else variant.split())]
            cells.append(f"{bench.build(problem).seconds:.2f} / {bench.verify(problem):.2f}")
        return cells

    variants = ["32 edge colors", "32 node colors", "1,000 edge colors", "--fail edges", "--fail nodes", "-t 1.2", "-t 5", "-t inf"]
    table(["Variant", "`random 3000`", "`euclid 3000`", "`unit 3000`"], map(row, variants))


def real(bench: Bench) -> None:
    """Public networks, with greedy."""
    data = SHARED / "data"
    if not data.exists():
        raise Missing("needs ../shared/data")
    wonder = data / "wondernetwork"
    networks = {
        "WonderNetwork, countries": [wonder / "ping_grouped.csv", "--weight", "avg", "--nodes", wonder / "servers-2020-07-19.csv", "--node-color", "country"],
        "OpenFlights, airlines": [data / "openflights" / "flights.csv", "--edge-color", "airline"],
    }

    def rows() -> Rows:
        for name, network in networks.items():
            for faults in [1, 2, 3, 5, 10]:
                problem = [*network, "-f", str(faults)]
                ours = bench.build(problem)
                yield [name, ours.summary["edges"], faults, ours.kept, ours.summary["keptAtWorkLimit"], ours.seconds, bench.verify(problem)]

    table(["Network", "Edges", "f", "Kept", "At the work limit", "Build seconds", "Verify seconds"], rows())
