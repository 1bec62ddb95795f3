"""Worker processes on this machine, beside one process."""

import filecmp
import json
import sys

from harness import Bench, megabytes, run, table

INPUT = "random 8001"
HEAP_LIMIT = 800_000_000


def cluster(bench: Bench) -> None:
    """A complete graph of 32 million edges at f = 1. Times are of the whole command, and every output must equal one process's."""
    edges = bench.generated(INPUT)
    limited = {"DOTNET_GCHeapHardLimit": f"{HEAP_LIMIT:x}"}

    def build(algorithm: str, workers: int, env: dict[str, str] | None = None):
        output = bench.folder / f"{algorithm}-{workers}.csv"
        where = ["--cluster", f"local:{workers}"] if workers else []
        done = run([bench.parkway, "build", edges, "-a", algorithm, *where, "-o", output, "--json"], env=env, check=env is None)
        if done.code == 0 and not filecmp.cmp(output, bench.folder / f"{algorithm}-0.csv", shallow=False):
            sys.exit(f"{output} differs from the result of one process")
        return done

    def rows():
        for algorithm in ["greedy", "parks"]:
            alone = build(algorithm, 0)
            run([bench.parkway, "verify", edges, bench.folder / f"{algorithm}-0.csv"])
            yield [algorithm, "none", alone.seconds, 1.0, "", "", megabytes(alone.peak_bytes), "", ""]
            first = None
            for workers in [1, 2, 4]:
                done = build(algorithm, workers)
                summary = json.loads(done.output)
                costs = summary["cluster"]
                peak = max(part["peakBytes"] for part in costs["partitions"])
                first = first or peak
                stages = f"{costs['startSeconds']:.1f} / {summary['seconds']['read']:.1f} / {summary['seconds']['build']:.1f}"
                yield [
                    algorithm, workers, done.seconds, done.seconds / alone.seconds, stages, megabytes(costs["bytesSent"]),
                    megabytes(costs["coordinatorPeakBytes"]), megabytes(peak), f"{peak / first:.0%}",
                ]

    table(["Algorithm", "Workers", "Seconds", "Over one process", "Start / deal / build", "MB sent", "Build's peak MB", "Worker's peak MB", "Of one worker's"], rows())
    table(
        [f"With each heap limited to {megabytes(HEAP_LIMIT)} MB", "One process", "4 workers"],
        ([algorithm, *(f"exit {build(algorithm, workers, limited).code}" for workers in [0, 4])] for algorithm in ["greedy", "parks"]),
    )
