#!/usr/bin/env python3
"""Typesets seeded random automata, right and with one slip, and has grader read them back.

Run: python3 benches/pdf_round_trip.py GRADER SCRATCH_FOLDER [SEED ...]
It needs pdflatex with TikZ, and dot. It fails if fewer than 95% are read exactly, if a slip is
credited, or if any answer is given a zero.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import typeset
from typeset import Automaton

AUTOMATA_FOR_EACH_SEED = 40
LEAST_SHARE_READ_EXACTLY = 0.95
PROGRAMS = ["TikZ", "dot", "dot in LaTeX"]


def write_work(program: str, automata: list[Automaton], chance: random.Random, folder: Path) -> Path:
    """The file or folder that is handed in."""
    folder.mkdir(parents=True, exist_ok=True)
    sections = []
    for number, automaton in enumerate(automata, 1):
        if program == "TikZ":
            figure = typeset.tikz(automaton, chance)
        else:
            typeset.dot(automaton, chance, folder / f"q{number}.pdf")
            figure = rf"\includegraphics[scale={chance.choice([0.5, 0.7])}]{{q{number}}}"
        sections.append(f"\\section*{{Problem {number}}}\nThe automaton is drawn below.\n\n{figure}\n")
    if program == "dot":
        return folder
    typeset.pdflatex("\n".join(sections), folder / "work.pdf")
    return folder / "work.pdf"


def readings(grader: Path, assignment: Path, work: Path) -> list[tuple[str, set[str]]]:
    """Each problem's status, and the facts of the automaton that the feedback quotes."""
    command: list[str | Path] = [grader, "check", assignment, work, "--feedback", "counterexample"]
    feedback = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    answers = re.findall(r"^q\d+: (\w+).*\n((?:  .*\n)*)", feedback, re.MULTILINE)
    return [(status, facts(re.findall(r"^    \| (.*)", said, re.MULTILINE))) for status, said in answers]


def facts(lines: list[str]) -> set[str]:
    found = set()
    for line in lines:
        if arrow := re.fullmatch(r"(\S+) (\S+) -> (.*)", line):
            source, symbols, targets = arrow.groups()
            found |= {f"{source} {symbol} {to}" for symbol in symbols.split(",") for to in targets.split(", ")}
        else:
            key, _, states = line.partition(": ")
            found |= {f"{key} {state}" for state in states.split(", ")}
    return found


def pairs_of(chance: random.Random) -> list[tuple[Automaton, Automaton]]:
    pairs: list[tuple[Automaton, Automaton]] = []
    while len(pairs) < AUTOMATA_FOR_EACH_SEED:
        right = typeset.random_automaton(chance)
        if wrong := typeset.with_a_slip(right, chance):
            pairs.append((right, wrong))
    return pairs


def measure(grader: Path, folder: Path, seed: int, tallies: dict[str, Counter[str]]) -> None:
    chance = random.Random(seed)
    pairs = pairs_of(chance)
    right, wrong = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "work.toml").write_text(typeset.assignment(right), encoding="utf-8")
    for program in PROGRAMS:
        for sort, automata in (("right", right), ("wrong", wrong)):
            work = write_work(program, automata, chance, folder / f"{program} {sort}")
            found = readings(grader, folder / "work.toml", work)
            for number, (automaton, (status, read)) in enumerate(zip(automata, found, strict=True), 1):
                is_exact = read == facts(automaton.text().splitlines()) and (sort == "wrong" or status == "correct")
                is_unfair = status not in ("correct", "undecided") or (sort == "wrong" and status == "correct")
                tallies[program].update(total=1, exact=is_exact, unfair=is_unfair)
                if is_unfair or not is_exact:
                    print(f"{work}, q{number}: {status}, {'read exactly' if is_exact else 'not read exactly'}")


def main() -> None:
    tallies: dict[str, Counter[str]] = {program: Counter() for program in PROGRAMS}
    for seed in sys.argv[3:] or ["1"]:
        measure(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve() / seed, int(seed), tallies)
    for program, tally in tallies.items():
        print(f"{program}: {tally['exact']} of {tally['total']} read exactly, {tally['unfair']} marked unfairly")
    for tally in tallies.values():
        if tally["unfair"] or tally["exact"] < LEAST_SHARE_READ_EXACTLY * tally["total"]:
            sys.exit(1)


if __name__ == "__main__":
    main()
