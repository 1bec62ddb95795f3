"""Builds the programs and inputs of the benchmarks, and times fresh processes."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
PEERS = ROOT / "bench" / "peers"
JARS = [Path("/usr/share/java/jgrapht-core.jar"), Path("/usr/share/java/jheaps.jar")]

Command = Sequence[str | Path]


class Missing(Exception):
    """A program or file that one measurement needs is not here."""


@dataclass(frozen=True)
class Process:
    code: int
    output: str
    error: str
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Result:
    """One spanner, with the seconds in the algorithm alone."""

    kept: int
    seconds: float
    peak_bytes: int
    summary: dict | None = None


def run(command: Command, limit: float = 3600, env: dict[str, str] | None = None, check: bool = True) -> Process:
    """Runs a fresh process. Raises TimeoutError after `limit` seconds."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as error:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=error, env=os.environ | (env or {}))
        timer = threading.Timer(limit, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        error.seek(0)
        done = Process(child.returncode, output.read(), error.read(), seconds, 1024 * usage.ru_maxrss)
    if seconds >= limit:
        raise TimeoutError
    if check and done.code != 0:
        sys.exit(f"{' '.join(map(str, command))} exited with {done.code}:\n{done.output}{done.error}")
    return done


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, a row as soon as it is measured."""
    print("| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    for row in rows:
        print("| " + " | ".join(map(cell, row)) + " |", flush=True)
    print()


def cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def megabytes(size: int) -> int:
    return round(size / 1e6)


def middle(results: Iterable[Result]) -> Result:
    ordered = sorted(results, key=lambda result: result.seconds)
    return ordered[len(ordered) // 2]


class Bench:
    """One run's programs and inputs. Inputs stay in `folder` for the next run."""

    def __init__(self, folder: Path, repeats: int) -> None:
        self.folder = folder
        self.repeats = repeats
        self.spanner = folder / "spanner.csv"
        folder.mkdir(parents=True, exist_ok=True)

    @cached_property
    def parkway(self) -> Path:
        return self.publish(ROOT / "src" / "Parkway.Cli", "parkway")

    @cached_property
    def igraph(self) -> Command:
        flags = run(["sh", "-c", "pkg-config --cflags --libs igraph"], check=False)
        if flags.code != 0 or not shutil.which("gcc"):
            raise Missing("needs gcc, pkg-config and libigraph-dev")
        run(["gcc", "-O2", PEERS / "igraph_spanner.c", "-o", self.folder / "igraph", *flags.output.split()])
        return [self.folder / "igraph"]

    @cached_property
    def networkx(self) -> Command:
        if run([sys.executable, "-c", "import networkx"], check=False).code != 0:
            raise Missing("needs python3-networkx")
        return [sys.executable, PEERS / "networkx_spanner.py"]

    @cached_property
    def jgrapht(self) -> Command:
        if not (shutil.which("java") and all(jar.exists() for jar in JARS)):
            raise Missing("needs default-jdk and libjgrapht-java")
        return ["java", "-cp", ":".join(map(str, JARS)), PEERS / "JGraphTSpanner.java"]

    def publish(self, project: Path, program: str) -> Path:
        run(["dotnet", "publish", project, "-c", "Release", "-o", self.folder / "bin" / program])
        return self.folder / "bin" / program / program

    def workload(self, spec: str) -> Path:
        """The edge table for "KIND NODES [OPTIONS]", with nodes.csv beside it. The shared script makes it if it is there."""
        script = SHARED / "tools" / "make_workload.py"
        if not script.exists():
            return self.generated(spec)
        kind, nodes, *options = spec.split()
        folder = self.folder / "-".join(["workload", *spec.split()])
        if not folder.exists():
            run([sys.executable, script, kind, nodes, f"{folder}.part", *options])
            os.rename(f"{folder}.part", folder)
        return folder / "edges.csv"

    def generated(self, spec: str) -> Path:
        """The same, from `parkway generate`."""
        kind, nodes, *options = spec.split()
        edges = self.folder / "-".join(spec.split()) / "edges.csv"
        if not edges.exists():
            edges.parent.mkdir(exist_ok=True)
            run([self.parkway, "generate", kind, "-n", nodes, "-m", "0", "--node-table", edges.with_name("nodes.csv")])
            run([self.parkway, "generate", kind, "-n", nodes, *options, "-o", edges])
        return edges

    def peer(self, program: Command, edges: Path, limit: float = 3600) -> Result:
        done = run([*program, edges, "3"], limit)
        kept, seconds = done.output.split()
        return Result(int(kept), float(seconds), done.peak_bytes)

    def build(self, problem: Command, algorithm: str = "greedy") -> Result:
        """Builds a spanner of `problem`: an input, and the options that build and verify share."""
        done = run([self.parkway, "build", *problem, "-a", algorithm, "-o", self.spanner, "--json"])
        summary = json.loads(done.output)
        return Result(summary["kept"], summary["seconds"]["build"], done.peak_bytes, summary)

    def verify(self, problem: Command) -> float:
        """Proves the last spanner built, and returns the seconds. Any other verdict ends the benchmark."""
        return json.loads(run([self.parkway, "verify", *problem, self.spanner, "--json"]).output)["seconds"]["verify"]

    def median(self, measure: Callable[[], float], times: int = 1) -> float:
        return statistics.median(measure() for _ in range(times * self.repeats))
