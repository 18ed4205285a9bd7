#!/usr/bin/env python3
"""Runs grader beside its peers, checks every verdict, and prints the ratios.

Run: python3 benches/run.py [--quick]
--quick leaves out the slow peers' runs (automata-lib, and regex-automata on the hard pairs).
Needs Linux, GNU time and a network the first time, to fetch the peers. Works under target/bench.
"""

import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import generate

HERE = Path(__file__).resolve().parent
WORK = HERE.parent / "target" / "bench"
SEEDS = range(1, 6)
Command = list[str | Path]


@dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float
    output: str
    walls: tuple[float, ...] = ()


def once(command: Command) -> Cost:
    # A child of this process would inherit its peak memory, so GNU time stands between them.
    with (WORK / "output").open("w") as output:
        started = time.perf_counter()
        child = subprocess.Popen(["time", "-q", "-f", "%M", "-o", WORK / "peak", *command],
                                 stdout=output, stderr=subprocess.DEVNULL, cwd=WORK)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - started
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {command}")
    peak = int((WORK / "peak").read_text()) / 1024
    return Cost(wall, usage.ru_utime + usage.ru_stime, peak, (WORK / "output").read_text())


def measure(*commands: Command, runs: int = 21) -> list[Cost]:
    """The medians of runs taken in turns, so that a busy moment falls on all the commands alike."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [Cost(statistics.median(c.wall for c in costs), statistics.median(c.cpu for c in costs),
                 max(c.megabytes for c in costs), costs[0].output, tuple(c.wall for c in costs))
            for costs in zip(*rounds)]


def build(folder: Path) -> Path:
    command = ["cargo", "build", "--release", "--message-format=json"]
    lines = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    return Path(next(built["executable"] for built in map(json.loads, lines) if built.get("executable")))


def build_peer() -> Path:
    """As a crate of its own, so that it can have the compiler's best settings whatever grader's are."""
    dependency = next(line for line in (HERE.parent / "Cargo.toml").read_text().splitlines() if "regex-automata" in line)
    (WORK / "peer").mkdir(exist_ok=True)
    (WORK / "peer" / "Cargo.toml").write_text(
        f'[workspace]\n[package]\nname = "peer"\nedition = "2024"\n'
        f'[[bin]]\nname = "peer"\npath = "{HERE / "peer_regex_automata.rs"}"\n'
        f'[dependencies]\nrustc-hash = "2"\n{dependency}\n[profile.release]\nlto = true\ncodegen-units = 1\n')
    return build(WORK / "peer")


def verdict(name: str, *words: str | None) -> str:
    lengths = [len(word) for word in words if word is not None]
    return f"{name}\tdiffer\t{min(lengths)}" if lengths else f"{name}\tequal"


def check(what: str, found: list[str], expected: list[str]) -> None:
    if sorted(found) != sorted(expected):
        sys.exit(f"{what}: wrong verdicts, such as {sorted(set(found) ^ set(expected))[:3]}")


def check_batch(cost: Cost, expected: list[str]) -> None:
    rows = [json.loads(line) for line in cost.output.splitlines()]
    decided = [row for row in rows if row["relation"] in ("equal", "subset", "superset", "incomparable")]
    check("grader", [verdict(row["id"], row["only_left"], row["only_right"]) for row in decided], expected)


def check_class(results: str, expected: list[str]) -> None:
    students = json.loads(results)["assignments"][0]["students"]
    answers = [a for student in students for a in student["answers"] if a["status"] in ("correct", "incorrect")]
    found = [verdict(f"{index}", a["wrongly_accepted"], a["wrongly_rejected"]) for index, a in enumerate(answers)]
    check("grade", found, [f"{index}\t{line.split(chr(9), 1)[1]}" for index, line in enumerate(expected)])


def automaton_text(dfa: generate.Dfa, as_jflap: bool) -> str:
    rows, finals = dfa
    arrows = [(state, symbol, to) for state, row in enumerate(rows) for symbol, to in zip("ab", row)]
    if not as_jflap:
        accepting = ", ".join(f"s{state}" for state in finals) or "none"
        return f"start: s0\naccept: {accepting}\n" + "".join(f"s{p} {a} -> s{q}\n" for p, a, q in arrows)
    states = "".join(f'<state id="{s}" name="q{s}"><x>{90 * s}.0</x><y>{s % 2 * 90}.0</y>'
                     f'{"<initial/>" * (s == 0)}{"<final/>" * (s in finals)}</state>\n' for s in range(len(rows)))
    moves = "".join(f"<transition><from>{p}</from><to>{q}</to><read>{a}</read></transition>\n" for p, a, q in arrows)
    return f'<?xml version="1.0"?><structure><type>fa</type><automaton>\n{states}{moves}</automaton></structure>\n'


def write_class(name: str, answers: list[str], mixed: bool) -> None:
    """Ten answers a student. In a mixed class half are automata, renumbered so that few are alike."""
    shutil.rmtree(WORK / name, ignore_errors=True)
    rng = random.Random(1)
    for index, text in enumerate(answers):
        folder, problem = WORK / name / f"s{index // 10:05}", index % 10
        folder.mkdir(parents=True, exist_ok=True)
        suffix = "txt"
        if mixed and problem % 2:
            rows, finals = generate.split_state(generate.minimal_dfa(text), rng)
            order = [0, *rng.sample(range(1, len(rows)), len(rows) - 1)]
            dfa = [[order.index(to) for to in rows[old]] for old in order], [order.index(old) for old in finals]
            suffix = "jff" if index % 4 == 1 else "txt"
            text = automaton_text(dfa, suffix == "jff")
        (folder / f"q{problem + 1}.{suffix}").write_text(text)


def prepare() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    if (WORK / "grader.toml").exists():
        return
    subprocess.run([sys.executable, HERE / "generate.py", WORK, "1"], check=True)
    answers = [line.split("\t")[2] for line in (WORK / "class.tsv").read_text().splitlines()]
    write_class("regexes", answers, mixed=False)
    write_class("mixed", answers, mixed=True)
    write_class("tenth", answers[:1000], mixed=True)
    problems = (f'[[problem]]\nid = "q{n}"\ntarget.regex = "{r}"\n' for n, r in enumerate(generate.TARGETS.values(), 1))
    (WORK / "hw.toml").write_text('alphabet = "ab"\n' + "".join(problems))
    (WORK / "grader.toml").write_text("")


def report(what: str, figure: str, aim: str, met: bool) -> None:
    print(f"{'met   ' if met else 'MISSED'} {what}: {figure} (aim: {aim})", flush=True)


def report_threads(what: str, alone: Cost, own: Cost) -> None:
    """Each run is set against its neighbour in time, since a shared machine's speed drifts."""
    ratio = statistics.median(one / two for one, two in zip(alone.walls, own.walls))
    report(f"{what}, two threads", f"{ratio:.2f}x", "1.7x", ratio >= 1.7)


def spread(values: list[float], digits: int) -> str:
    return f"{statistics.median(values):.{digits}f} ({min(values):.{digits}f} to {max(values):.{digits}f})"


def pairs(grader: Path, peer: Path) -> None:
    """The peer's time varies threefold with the seed, so no one seed speaks for it."""
    costs = []
    for seed in SEEDS:
        folder = WORK / f"seed{seed}"
        if not (folder / "hard.expected").exists():
            folder.mkdir(exist_ok=True)
            subprocess.run([sys.executable, HERE / "generate.py", folder, str(seed)], check=True)
        expected = (folder / "class.expected").read_text().splitlines()
        own, other = measure([grader, "compare", "--batch", folder / "class.tsv", "-j", "2"], [peer, folder / "class.tsv"], runs=7)
        check_batch(own, expected)
        check("regex-automata", other.output.splitlines(), expected)
        print(f"         seed {seed}: CPU {own.cpu:.3f} s against {other.cpu:.3f} s; wall {own.wall:.3f} s")
        costs.append((own, other))
    ratios = [own.cpu / other.cpu for own, other in costs]
    seconds = f"{spread([own.cpu for own, _ in costs], 3)} s against {spread([other.cpu for _, other in costs], 2)} s"
    report("class.tsv, CPU", f"{seconds}, ratio {spread(ratios, 3)}", "0.2", statistics.median(ratios) <= 0.2)
    print(f"         wall, on two threads: {spread([own.wall for own, _ in costs], 3)} s")


def hard_pairs(grader: Path, peer: Path | None) -> None:
    totals, slower, peak = [0.0, 0.0], [], 0.0
    for line, expected in zip(*((WORK / name).read_text().splitlines() for name in ("hard.tsv", "hard.expected"))):
        (WORK / "one.tsv").write_text(line + "\n")
        (own,) = measure([grader, "compare", "--batch", "one.tsv"], runs=5)
        check_batch(own, [expected])
        other = measure([peer, "one.tsv"], runs=1)[0].cpu if peer else float("nan")
        print(f"         {line.split()[0]:12} {own.cpu:.3f} s against {other:.3f} s")
        totals, peak = [totals[0] + own.cpu, totals[1] + other], max(peak, own.megabytes)
        slower += [line.split()[0]] * (own.cpu > other + 0.005)
    if peer:
        report("hard.tsv, CPU", f"{totals[0]:.3f} s against {totals[1]:.1f} s, {totals[0] / totals[1]:.3f}", "0.1", totals[0] <= totals[1] / 10)
        report("hard.tsv, slower by more than 5 ms", ", ".join(slower) or "none", "none", not slower)
    report("hard.tsv, memory", f"{peak:.0f} MB", "500 MB", peak < 500)


def folders(grader: Path, expected: list[str]) -> None:
    def grade(folder: str, jobs: str) -> Command:
        return [grader, "grade", "hw.toml", folder, "--feedback", "counterexample", "--no-reports", "-j", jobs]

    check_class(once([*grade("mixed", "2"), "--format", "json"]).output, expected)
    read: Command = ["grep", "-rlF", "no such text", "mixed"]  # the quickest standard way to walk and read
    own, alone, tenth, reading = measure(grade("mixed", "2"), grade("mixed", "1"), grade("tenth", "2"), read)
    report("1,000 students, against reading", f"{own.wall:.3f} s against {reading.wall:.3f} s, {own.wall / reading.wall:.1f}x", "3x", own.wall <= 3 * reading.wall)
    report_threads("1,000 students", alone, own)
    report("ten times the students", f"{own.wall / tenth.wall:.1f}x the time, {tenth.megabytes:.0f} to {own.megabytes:.0f} MB", "12x", own.wall <= 12 * tenth.wall)


def first_grading(grader: Path) -> Cost:
    shutil.rmtree(WORK / "reports", ignore_errors=True)
    # The peer reads one file. Without this, only grader might have to wait for the disk.
    once(["grep", "-rlF", "no such text", "regexes"])
    return once([grader, "grade", "hw.toml", "regexes", "-j", "2"])


def against_automata_lib(grader: Path, expected: list[str]) -> None:
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--target", WORK / "python", "automata-lib==9.2.0"],
                   check=True, stderr=subprocess.DEVNULL)
    peer: Command = ["env", "PYTHONPATH=python", sys.executable, HERE / "peer_automata_lib.py", "class.tsv"]
    rounds = [(first_grading(grader), once(peer)) for _ in range(3)]
    check("automata-lib", rounds[0][1].output.splitlines(), expected)
    own_seconds = f"{spread([own.wall for own, _ in rounds], 1)} s, {spread([own.cpu for own, _ in rounds], 1)} s of CPU"
    ratios = [own.wall / other.wall for own, other in rounds]
    figure = f"{own_seconds}, against {spread([other.wall for _, other in rounds], 1)} s, ratio {spread(ratios, 3)}"
    report("all reports, against automata-lib", figure, "0.1", statistics.median(ratios) <= 0.1)


def full_reports(grader: Path, expected: list[str]) -> None:
    first_grading(grader)
    own, alone = measure(*([grader, "grade", "hw.toml", "regexes", "-j", n] for n in "21"), runs=5)
    results = (WORK / "reports" / "hw" / "results.json").read_text()
    check_class(results, expected)
    wrong = [a for s in json.loads(results)["assignments"][0]["students"] for a in s["answers"] if a["status"] == "incorrect"]
    print(f"         {sum('repair' in a for a in wrong)} of {len(wrong)} wrong answers repaired; a regrade takes {own.wall:.1f} s")
    report_threads("regrade with all reports", alone, own)
    report("all reports, memory", f"{own.megabytes:.0f} MB", "300 MB", own.megabytes < 300)


def main() -> None:
    slow_peers = "--quick" not in sys.argv
    prepare()
    grader, peer = build(HERE.parent), build_peer()
    expected = (WORK / "class.expected").read_text().splitlines()
    pairs(grader, peer)
    hard_pairs(grader, peer if slow_peers else None)
    folders(grader, expected)
    full_reports(grader, expected)
    if slow_peers:
        against_automata_lib(grader, expected)


if __name__ == "__main__":
    main()
