#!/usr/bin/env python3
"""Times a class that hands in PDFs of ten pages or more, and the same work as LaTeX.

Run: python3 benches/pdf_class.py GRADER
It needs pdflatex with TikZ. Typesetting takes some minutes the first time, and is kept under target/bench.
"""

import json
import random
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import run
import typeset
from typeset import Automaton

STUDENTS = 200
PROBLEMS = 10
LONG_STUDENTS = 4
SHARE_WRONG = 0.3
AIM_IN_SECONDS = 10
WORK = run.WORK / "pdfs"
PROSE = (
    "Each state stands for what has been read so far. By induction on the length of $w$, the run on $w$ ends in an "
    "accepting state just if $w \\in L$, since no symbol of $\\Sigma = \\{a, b\\}$ leads anywhere else. "
)


def write_student(number: int, targets: list[Automaton], source: str) -> None:
    """Each problem starts a page, and has a drawing of its own and some 2,000 characters of prose."""
    pdf = WORK / source / f"s{number:03}.pdf"
    if pdf.exists():
        return
    chance = random.Random(number)
    pages = []
    for problem, target in enumerate(targets, 1):
        slipped = typeset.with_a_slip(target, chance) if chance.random() < SHARE_WRONG else None
        figure = typeset.tikz(slipped or target, chance)
        pages.append(f"\\section*{{Problem {problem}}}\n{PROSE * 6}\n\n{figure}\n\n{PROSE * 6}\n")
    typeset.pdflatex("\\newpage\n".join(pages), pdf)


def write_class(students: int, targets: list[Automaton], source: str) -> None:
    (WORK / source).mkdir(parents=True, exist_ok=True)
    (WORK / f"{source}.toml").write_text(typeset.assignment(targets), encoding="utf-8")
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda number: write_student(number, targets, source), range(students)))


def grading(students: int, suffix: str, source: str) -> run.Command:
    folder = WORK / f"{source}{students}{suffix.replace('.', '-')}"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for number in range(students):
        shutil.copy(WORK / source / f"s{number:03}{suffix}", folder)
    grader = Path(sys.argv[1]).resolve()
    return [grader, "grade", WORK / f"{source}.toml", folder, "--out", WORK / "reports", "--format", "json"]


def main() -> None:
    chance = random.Random(1)
    targets = [typeset.random_automaton(chance) for _ in range(PROBLEMS)]
    write_class(STUDENTS, targets, "typeset")
    write_class(LONG_STUDENTS, targets * 10, "long")

    for suffix in (".pdf", ".tex"):
        commands = [grading(students, suffix, "typeset") for students in (STUDENTS, STUDENTS // 10)]
        whole, tenth = run.measure(*commands, runs=5)
        students = json.loads(whole.output)["assignments"][0]["students"]
        statuses = Counter(answer["status"] for student in students for answer in student["answers"])
        figure = f"{whole.wall:.1f} s, {whole.megabytes:.0f} MB, {dict(statuses)}"
        run.report(f"{STUDENTS} {suffix} files", figure, f"{AIM_IN_SECONDS} s", whole.wall < AIM_IN_SECONDS)
        run.report("ten times the students", f"{whole.cpu / tenth.cpu:.1f} times the CPU", "12", whole.cpu <= 12 * tenth.cpu)
        long, short = run.measure(*(grading(LONG_STUDENTS, suffix, source) for source in ("long", "typeset")), runs=5)
        run.report("ten times the pages", f"{long.cpu / short.cpu:.1f} times the CPU", "12", long.cpu <= 12 * short.cpu)


if __name__ == "__main__":
    main()
