"""Tenet's long jobs: threads, the cost of checking, and growth."""

import gzip
import subprocess
import sys
from pathlib import Path

from inputs import divisors, guesses
from measure import CHECKER, ROOT, TENET, Job, row, shown, side_by_side, table

Arguments = list[str | Path]


def palindromes(base: int) -> Arguments:
    claim = f"--base {base} --summands palindrome --min-length 7 --case 0,2,3 --case 1,2,3"
    return ["prove", *claim.split()]


def theorem_1(folder: Path, corpus: Path | None) -> Arguments:
    """The authors' script if the corpus has it, and otherwise our construction of it."""
    script = folder / "theorem1.ats"
    packed = corpus / "ats/papers/Theorem1.ats.gz" if corpus else None
    if packed and packed.exists():
        script.write_bytes(gzip.decompress(packed.read_bytes()))
    else:
        claim = ROOT / "certificates/lengths-binary-palindromes.toml"
        subprocess.run([TENET, "construct", claim, "-o", script], check=True, capture_output=True)
    return ["run", script]


def long_jobs(folder: Path, corpus: Path | None, runs: int) -> None:
    jobs: dict[str, Arguments] = {
        "Theorem 1 as a script": theorem_1(folder, corpus),
        "Base 10, two cases": palindromes(10),
        "Base 10, no hints": ["prove", ROOT / "certificates/base10-palindromes.toml"],
        "Three antipalindromes": ["prove", ROOT / "certificates/antipalindromes-3.toml"],
    }
    header = ["Job", "Whole", "MB", "Without the check", "Unshrunk, one thread", "Check"]
    table("Long jobs", [*header, "Certificate"])
    proof = folder / "proof.json"
    for name, job in jobs.items():
        bare = ["--timings"] if job[0] == "run" else ["--no-shrink"]
        commands: list[Arguments] = [
            [TENET, *job, "-o", proof],
            [TENET, *job, "--no-check"],
            [TENET, *job, "--no-check", "--threads", "1", *bare],
            [CHECKER, proof],
        ]
        whole, unchecked, search, check = side_by_side([Job(c) for c in commands], runs)
        cells = [shown(whole), f"{whole.megabytes:.0f}", shown(unchecked)]
        cells += [f"{search.search:.3f} s", f"{check.seconds / search.search:.1f} times that"]
        row(name, *cells, f"{proof.stat().st_size / 1e6:.2f} MB")
    [check] = side_by_side([Job([CHECKER, ROOT / "certificates"])], runs)
    print(f"\nChecking certificates/: {shown(check)}")


def threads(folder: Path, runs: int) -> None:
    jobs: dict[str, Arguments] = {
        "Base 10, two cases": palindromes(10),
        "Base 14, two cases, unshrunk": [*palindromes(14), "--no-shrink"],
        "Base 12, no hints": ["prove", "--base", "12", "--summands", "palindrome"],
    }
    table("Threads", ["Job", "One thread", "Speed on two threads"])
    for name, job in jobs.items():
        proofs = {count: folder / f"threads{count}.json" for count in ("1", "2")}
        command: Arguments = [TENET, *job, "--no-check", "--threads"]
        ways = [Job([*command, count, "-o", proof]) for count, proof in proofs.items()]
        one, two = side_by_side(ways, runs)
        if len({proof.read_bytes() for proof in proofs.values()}) != 1:
            sys.exit(f"the certificates differ: {name}")
        row(name, shown(one), f"{one.seconds / two.seconds:.2f}")


def growth(folder: Path, runs: int) -> None:
    table("Ten times the transitions, whole job", ["Family", "Small", "Time", "Memory"])
    for family, size in ((divisors, 10001), (guesses, 25000)):
        pairs = [family(folder, size), family(folder, 10 * size + 1)]
        proof = folder / "proof.json"
        jobs = [Job([TENET, "include", pair.left, pair.right, "-o", proof]) for pair in pairs]
        small, large = side_by_side(jobs, runs)
        ratios = (large.seconds / small.seconds, large.megabytes / small.megabytes)
        row(pairs[0].group, shown(small), *(f"{ratio:.1f}" for ratio in ratios))
