#!/usr/bin/env python3
"""Times a seeded class of 200 distinct grammars, and counts its proofs and repairs.

Run: python3 benches/grammars.py GRADER [EARLIER_GRADER]
Each grammar is a model-written right answer, perhaps unrolled, and about half have a slip or two.
"""

import json
import random
import shutil
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

WORK = Path(__file__).resolve().parent.parent / "target" / "bench" / "grammars"
STUDENTS = 200
RUNS = 3
# The target of each problem comes first. An empty body is ε.
PROBLEMS = {
    "equal": [
        "S:aSbS|bSaS|",
        "S:SS|aSb|bSa|",
        "S:aB|bA| A:aS|bAA B:bS|aBB",
        "S:aAbS|bBaS| A:aAbA| B:bBaB|",
        "S:SaSb|SbSa|",
    ],
    "brackets": ["S:aSbS|", "S:SS|aSb|", "S:TS| T:aSb", "S:aB| B:bS|aBB"],
    "palindromes": ["S:aSa|bSb|a|b|", "S:E|O E:aEa|bEb| O:aOa|bOb|a|b", "S:aA|bB| A:Sa| B:Sb|"],
    "powers": ["S:aSb|A|B A:aA|a B:Bb|b", "S:AE|EB E:aEb| A:aA|a B:bB|b", "S:aA|Bb A:aA|aAb| B:Bb|aBb|"],
}
Rules = list[tuple[str, str]]


def parsed(text: str) -> Rules:
    return [(line[0], body) for line in text.split() for body in line[2:].split("|")]


def written(rules: Rules) -> str:
    bodies: dict[str, list[str]] = {"S": []}
    for head, body in dict.fromkeys(rules):
        bodies.setdefault(head, []).append(body or "ε")
    return "".join(f"{head} -> {' | '.join(alternatives)}\n" for head, alternatives in bodies.items())


def unrolled(rules: Rules, dice: random.Random) -> Rules:
    """With one use of a variable replaced by each of its bodies, which keeps the language."""
    uses = [(rule, place) for rule in rules for place, sign in enumerate(rule[1]) if sign.isupper()]
    if not uses:
        return rules
    (head, body), place = dice.choice(uses)
    longer = [(head, body[:place] + inner + body[place + 1 :]) for name, inner in rules if name == body[place]]
    return [rule for rule in rules if rule != (head, body)] + longer


def slipped(rules: Rules, dice: random.Random) -> Rules:
    index = dice.randrange(len(rules))
    head, body = rules[index]
    if dice.random() < 0.25 and sum(name == head for name, _ in rules) > 1:
        return rules[:index] + rules[index + 1 :]
    place = dice.randrange(len(body) + 1)
    changed = body[:place] + dice.choice(["a", "b", head, ""]) + body[place + dice.randrange(2) :]
    return [*rules[:index], (head, changed), *rules[index + 1 :]]


def write_class() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    dice = random.Random(1)
    seen: set[str] = set()
    while len(seen) < STUDENTS:
        name = list(PROBLEMS)[len(seen) % len(PROBLEMS)]
        rules = parsed(dice.choice(PROBLEMS[name]))
        for _ in range(dice.choice([0, 1, 1, 2])):
            rules = unrolled(rules, dice)
        for _ in range(dice.choice([0, 0, 0, 1, 1, 2])):
            rules = slipped(rules, dice)
        if written(rules) not in seen:
            folder = WORK / "class" / f"s{len(seen):03}"
            folder.mkdir(parents=True)
            (folder / f"{name}.txt").write_text(written(rules))
            seen.add(written(rules))
    problems = (
        f'[[problem]]\nid = "{name}"\ntarget.grammar = """\n{written(parsed(answers[0]))}"""\n'
        for name, answers in PROBLEMS.items()
    )
    (WORK / "hw.toml").write_text('alphabet = "ab"\ncredit = "partial"\n' + "".join(problems))
    (WORK / "grader.toml").write_text("")


def graded(grader: Path) -> tuple[float, Counter[str]]:
    shutil.rmtree(WORK / "reports", ignore_errors=True)
    started = time.perf_counter()
    subprocess.run([grader, "grade", "hw.toml", "class"], cwd=WORK, check=True, capture_output=True)
    seconds = time.perf_counter() - started
    results = json.loads((WORK / "reports" / "hw" / "results.json").read_text())
    answers = [answer for student in results["assignments"][0]["students"] for answer in student["answers"]]
    counts = Counter(answer["status"] for answer in answers if answer["status"] != "missing")
    counts["repaired"] = sum("repair" in answer for answer in answers)
    return seconds, counts


def main() -> None:
    write_class()
    graders = [Path(argument).resolve() for argument in sys.argv[1:]]
    rounds = [[graded(grader) for grader in graders] for _ in range(RUNS)]
    for grader, runs in zip(graders, zip(*rounds, strict=True), strict=True):
        seconds = statistics.median(seconds for seconds, _ in runs)
        print(f"{grader}: {seconds:.2f} s, {dict(sorted(runs[0][1].items()))}")


if __name__ == "__main__":
    main()
