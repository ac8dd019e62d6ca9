"""Times commands side by side, and stops on a wrong verdict."""

import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TENET = ROOT / "target/release/tenet"
CHECKER = ROOT / "target/release/tenet-check"
TIME_OUT = 30.0


@dataclass
class Job:
    command: list[str | Path]
    status: int = 0


@dataclass
class Timing:
    seconds: float
    search: float
    megabytes: float
    timed_out: bool


def run_once(job: Job) -> Timing:
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        started = time.perf_counter()
        # A child of Python itself would inherit Python's peak memory.
        command = ["time", "--quiet", "--format", "memory: %M kB", *job.command]
        child = subprocess.Popen(command, stdout=log, stderr=log, start_new_session=True)
        alarm = threading.Timer(TIME_OUT, os.killpg, [child.pid, signal.SIGKILL])
        alarm.start()
        child.wait()
        seconds = time.perf_counter() - started
        alarm.cancel()
        log.seek(0)
        output = log.read()
    timed_out = seconds >= TIME_OUT
    if not timed_out and (child.returncode != job.status or "Traceback" in output):
        sys.exit(f"status {child.returncode}, not {job.status}: {job.command}\n{output}")
    own = dict(re.findall(r"^(whole|search|memory): ([\d.]+) (?:s|kB)$", output, re.MULTILINE))
    whole, search = (float(own.get(key, seconds)) for key in ("whole", "search"))
    return Timing(whole, search, float(own.get("memory", 0)) / 1024, timed_out)


def side_by_side(jobs: list[Job], runs: int) -> list[Timing]:
    """Medians. The jobs take turns, so a slow spell of the machine falls on all."""
    timings: list[list[Timing]] = [[] for _ in jobs]
    for _ in range(runs):
        for job, seen in zip(jobs, timings, strict=True):
            if not any(timing.timed_out for timing in seen):
                seen.append(run_once(job))
    return [
        Timing(
            statistics.median(timing.seconds for timing in seen),
            statistics.median(timing.search for timing in seen),
            max(timing.megabytes for timing in seen),
            any(timing.timed_out for timing in seen),
        )
        for seen in timings
    ]


def table(title: str, header: list[str]) -> None:
    print(f"\n## {title}\n")
    row(*header)
    row(*["---"] * len(header))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def shown(timing: Timing) -> str:
    return f"> {timing.seconds:.0f} s" if timing.timed_out else f"{timing.seconds:.3f} s"
