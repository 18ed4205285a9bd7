#!/usr/bin/env python3
"""Grades real students' wrong answers, and counts repairs, credit and hints.

Run: python3 benches/wrong_answers.py GRADER CLONE FOLDER

CLONE is a clone of github.com/AutomataTutor/automatatutor-data, whose data may not be passed on.
The first half of three of its files becomes a course in FOLDER, where the feedback can be read.
"""

import csv
import io
import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

FILES = {"regex": "regular-expression/regular-expression.csv", "dfa": "dfa/dfa22.csv", "nfa": "nfa/nfa11.csv"}


@dataclass(frozen=True)
class Problem:
    kind: str
    prompt: str
    alphabet: str
    target: str


def first_half(clone: Path, file: str) -> list[list[str]]:
    shown = subprocess.run(["git", "-C", str(clone), "show", f"HEAD:{file}"], capture_output=True, check=True)
    rows = csv.reader(io.StringIO(shown.stdout.decode(errors="replace")))
    whole = [row for row in rows if len(row) == 3 and row[0] != "shortdescription"]
    return whole[: len(whole) // 2]


def automaton(xml: str) -> tuple[str, str]:
    """The alphabet, and the automaton as lines of text."""
    root = ElementTree.fromstring(xml)

    def states(path: str) -> str:
        return ", ".join(f"q{state.get('sid')}" for state in root.findall(path))

    lines = [f"start: {states('initState/state')}", f"accept: {states('acceptingSet/state')}"]
    for arrow in root.findall("transitionSet/transition"):
        label = (arrow.findtext("read") or "").strip() or "ε"
        lines.append(f"q{arrow.findtext('from')} {label} -> q{arrow.findtext('to')}")
    symbols = ((symbol.text or "").strip() for symbol in root.findall("alphabet/symbol"))
    return "".join(symbol for symbol in symbols if symbol != "ε"), "\n".join(lines) + "\n"


def attempts(clone: Path, kind: str) -> dict[Problem, list[str]]:
    """Each problem's distinct answers."""
    found: dict[Problem, list[str]] = {}
    for prompt, target, answer in first_half(clone, FILES[kind]):
        if kind == "regex":
            alphabet = "".join(sorted(set(filter(str.isalnum, target))))
        else:
            try:
                (alphabet, target), (_, answer) = automaton(target), automaton(answer)
            except ElementTree.ParseError:
                continue
        answers = found.setdefault(Problem(kind, prompt, alphabet, target), [])
        if answer not in answers:
            answers.append(answer)
    return found


def write(folder: Path, name: str, problem: Problem, answers: list[str]) -> None:
    settings = {
        "id": "q1",
        "prompt": problem.prompt,
        "alphabet": problem.alphabet,
        "answer": problem.kind,
        "syntax": "posix",
        "credit": "partial",
        "feedback": "solution",
        "target.regex" if problem.kind == "regex" else "target.automaton": problem.target,
    }
    lines = [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in settings.items()]
    files = {f"assignments/{name}.toml": "\n".join(["[[problem]]", *lines])}
    files |= {f"submissions/{name}/s{number:04}/q1.txt": text for number, text in enumerate(answers)}
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")


def tally(grader: Path, folder: Path, name: str) -> Counter[str]:
    command = [str(grader), "grade", name, "--no-reports", "--format", "json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        return Counter(["problems refused"])
    (folder / f"{name}.json").write_text(done.stdout, encoding="utf-8")
    counts: Counter[str] = Counter()
    for student in json.loads(done.stdout)["assignments"][0]["students"]:
        answer = student["answers"][0]
        status = answer["status"]
        counts[status] += 1
        counts[f"{status} and repaired"] += "repair" in answer
        if status == "incorrect":
            counts["incorrect and credited"] += answer["score"] > 0
    return +counts


def main() -> None:
    grader, clone, folder = (Path(argument).resolve() for argument in sys.argv[1:4])
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "grader.toml").write_text("")
    for kind in FILES:
        counts: Counter[str] = Counter()
        for number, (problem, answers) in enumerate(attempts(clone, kind).items()):
            name = f"{kind}{number:03}"
            write(folder, name, problem, answers)
            counts += tally(grader, folder, name)
        print(f"{kind}: " + ", ".join(f"{count} {what}" for what, count in sorted(counts.items())))


if __name__ == "__main__":
    main()
