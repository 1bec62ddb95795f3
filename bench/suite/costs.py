"""What a run costs around its algorithm, and how that grows."""

import json

from harness import ROOT, Bench, megabytes, middle, run, table


def overhead(bench: Bench) -> None:
    """Starting and reading, each beside the least that .NET can do."""
    empty = bench.publish(ROOT / "bench" / "Empty", "Empty")
    small = bench.generated("random 30 --edges 100")
    start = bench.median(lambda: run([empty]).seconds, times=7)
    job = bench.median(lambda: run([bench.parkway, "build", small, "-o", bench.spanner]).seconds, times=7)

    sep = bench.publish(ROOT / "bench" / "Parkway.Benchmarks", "Parkway.Benchmarks")
    large = bench.workload("random 3000")
    split = bench.median(lambda: float(run([sep, "sep", large]).output.split()[1]), times=3)
    read = bench.median(lambda: json.loads(run([bench.parkway, "info", large, "--json"]).output)["seconds"]["read"], times=3)
    table(
        ["Job", "Milliseconds", "Beside", "Milliseconds", "Ratio", "Target"],
        [
            ["A whole `build` of 100 edges", round(1000 * job), "An empty .NET program", round(1000 * start), job / start, 3],
            ["Reading `random 3000`", round(1000 * read), "A bare Sep pass", round(1000 * split), read / split, 2],
        ],
    )


def scale(bench: Bench) -> None:
    """Complete graphs of 5 and 50 million edges, at f = 1. The larger file takes 1.3 GB."""

    def rows():
        for kind, algorithm in [("random", "greedy"), ("euclid", "greedy"), ("random", "parks")]:
            smaller = None
            for nodes in [3163, 10001]:
                problem = [bench.generated(f"{kind} {nodes}")]
                ours = middle(bench.build(problem, algorithm) for _ in range(bench.repeats))
                bench.verify(problem)
                edges = ours.summary["edges"]
                growth = ours.seconds / smaller if smaller else ""
                yield [f"`{kind}`, {algorithm}", edges, ours.kept, ours.summary["seconds"]["read"], ours.seconds, growth, megabytes(ours.peak_bytes), ours.peak_bytes / edges]
                smaller = ours.seconds

    table(["Run", "Edges", "Kept", "Read seconds", "Build seconds", "Growth", "Peak MB", "Bytes per edge"], rows())
