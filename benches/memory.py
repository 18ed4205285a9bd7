#!/usr/bin/env python3
"""Grades the most costly answers that the default limits allow, and prints the peak memory of each.

Run: python3 benches/memory.py GRADER [NAME ...]
Each answer is graded alone. Then the costliest are graded eight at a time, with reports, in 2 GiB
of address space. Names choose answers by a part of theirs. Needs Linux and GNU time.
"""

import io
import json
import resource
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

ASSIGNMENTS = Path(__file__).resolve().parent.parent / "assignments"
FILE_SIZE = (2 << 20) - 200
ADDRESS_SPACE = 2 << 30
JOBS = 8
COSTLIEST = 5
TARGETS = """alphabet = "ab"
credit = "partial"
[[problem]]
id = "q1"
target.regex = "(a+b)*abb"
[[problem]]
id = "q2"
target.grammar = "S -> aSbS | bSaS | ε"
[[problem]]
id = "q3"
target.regex = "(a+b)*"
[[problem]]
id = "q4"
require = ["unambiguous"]
target.grammar = "S -> aSbS | ε"
[[problem]]
id = "q5"
answer = "dfa"
require = ["minimal", "complete"]
target.regex = "(a+b)*abb"
[[problem]]
id = "q6"
answer = "tm"
require = ["halts"]
target.set = "{ a^n b^n | n >= 0 }"
"""


@dataclass
class Answer:
    name: str
    file: str
    content: str | bytes
    assignment: str = "targets"


@dataclass
class Outcome:
    megabytes: int
    seconds: float
    statuses: str
    finished: bool


def lines(line: Callable[[int], str], most: int = FILE_SIZE, end: str = "\n") -> str:
    """As many numbered pieces as fit in a file, with room for a few lines around them."""
    pieces: list[str] = []
    room = FILE_SIZE - 400
    for number in count():
        piece = line(number) + end
        room -= len(piece.encode())
        if room < 0 or number == most:
            break
        pieces.append(piece)
    return "".join(pieces)


def ring(size: int) -> str:
    return lines(lambda n: f"s{n} {'ab'[n % 2]}, ε -> s{(n + 1) % size}, {'X' if n % 2 else 'ε'}", size)


def popping_ring(size: int) -> str:
    return lines(lambda n: f"s{n} a, ε -> s{(n + 1) % size}, X\ns{n} b, X -> s{(n + 1) % size}, ε", size // 2)


def pushdown_automata() -> Iterator[tuple[str, str]]:
    head = "start: s0\naccept: s0\nbottom: Z\n"
    for size in (300, 1_000, 2_000, 19_000):
        yield f"pda-ring-{size}", head + ring(size)
        yield f"pda-popping-ring-{size}", head + popping_ring(size)
    yield "pda-stack-symbols", head + lines(
        lambda n: f"s{n} a, ε -> s{n + 1}, {chr(0x4E00 + n % 900)}", 19_000)
    yield "pda-long-pushes", head + lines(lambda n: f"s0 a, Z -> s0, {'XZ' * 200}{'X' * n}", 400)
    yield "pda-dense", head + lines(
        lambda n: f"s{n % 30} a, X -> s{n // 30}, XX\ns{n % 30} b, X -> s{n // 30}, ε", 900
    ) + "s0 ε, Z -> s0, XZ\n"


def turing_machines() -> Iterator[tuple[str, str]]:
    head = "start: s0\naccept: yes\nblank: _\n"
    yield "tm-writing-for-ever", head + "".join(f"s0 {symbol} -> s0, X, R\n" for symbol in "ab_")
    yield "tm-widening", head + "".join(f"s0 {symbol} -> s1, X, L\ns1 {symbol} -> s0, X, R\n" for symbol in "ab_") + (
        "s0 X -> s0, X, R\ns1 X -> s1, X, L\n")
    yield "tm-forking", head + "".join(f"s0 {read} -> s0, {written}, R\n" for read in "ab_" for written in "XY")
    yield "tm-large", head + lines(lambda n: "\n".join(f"s{n} {symbol} -> s{(n + 1) % 19_000}, X, R" for symbol in "ab_"), 19_000)
    yield "tm-tapes", head + "".join(f"s0 {symbol}, _, _, _ -> s0, X, X, X, X, R, L, R, L\n" for symbol in "ab_")


def grammars() -> Iterator[tuple[str, str]]:
    yield "grammar-nullable", "S -> " + "A" * 400_000 + "\nA -> a | b | ε"
    yield "grammar-nullable-short", "S -> " + "A" * 3_000 + "\nA -> aSb | bSa | ε"
    yield "grammar-units", lines(lambda n: f"<v{n}> -> <v{(n + 1) % 19_000}> | a<v{n}>b<v{n}> | ε", 19_000)
    yield "grammar-unit-chain", lines(lambda n: f"<v{n}> -> <v{n + 1}> | a<v{n}>b<v0> | b<v0>a<v{n}>", 2_000) + "<v2000> -> ε"
    yield "grammar-doubling", lines(lambda n: f"<v{n}> -> <v{n + 1}><v{n + 1}>", 19_000) + "<v19000> -> a | b | ε"
    yield "grammar-words", "S -> SS | ε | " + lines(lambda n: word(n, 16), 28_000, " | ") + "a"
    yield "grammar-long-word", "S -> aSbS | bSaS | ε | " + "a" * 490_000
    yield "grammar-late-slip", "S -> aSbS | bSaS | ε | " + "a" * 150
    yield "grammar-alternatives", "S -> " + "a|" * 240_000 + "b"
    yield "grammar-linear", "S -> aS | bS | a<v0>\n" + lines(lambda n: f"<v{n}> -> a<v{n + 1}> | b<v{n + 1}>", 40) + "<v40> -> ε"


def word(number: int, length: int) -> str:
    return f"{number:0{length}b}".replace("0", "a").replace("1", "b")


def regexes() -> Iterator[tuple[str, str]]:
    for size in (22, 200, 9_000):
        tail = f"(a+b)^{{{size}}}"
        yield f"regex-exponential-{size}", f"(a+b)*a{tail}+(a+b)*b{tail}+(a+b+ε)^{{{size}}}"
        yield f"regex-hidden-{size}", f"(a+b)*abb+(a+b)*a{tail}abb"
    yield "regex-stars", "a*b*" * 120_000
    yield "regex-powers", "((a*b*)^{9000})^{10}"
    yield "regex-words", lines(lambda n: word(n, 16), 28_000, "+") + "a"
    yield "regex-primes", "+".join(f"((a+b)^{{{p}}})*" for p in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)) + "+(a+b)*a+(a+b)*b"
    yield "regex-deep", "(a+" * 990 + "b" + ")*" * 990
    yield "regex-past-size", "a" * FILE_SIZE
    yield "regex-lines", "a\n" * (FILE_SIZE // 2)


def automata() -> Iterator[tuple[str, str]]:
    head = "start: s0\naccept: s1\n"
    size = 19_000
    yield "dfa-large", head + lines(lambda n: f"s{n} a -> s{(n + 1) % size}\ns{n} b -> s{n * 7 % size}", size)
    yield "nfa-ring", "start: s0\naccept: s0\n" + ring(2_000)
    yield "nfa-exponential", "start: s0\naccept: s60\ns0 a,b -> s0\ns0 a -> s1\n" + lines(
        lambda n: f"s{n + 1} a,b -> s{n + 2}", 59)
    yield "nfa-epsilon-chain", head + lines(lambda n: f"s{n} ε -> s{n + 1}\ns{n} a -> s{n}\ns{n} b -> s{n // 2}", size)
    everywhere = " ".join(f"s{n}" for n in range(490))
    yield "nfa-dense", head + lines(lambda n: f"s{n} a,b -> {everywhere}", 490)
    yield "table-large", "a b\n-> * " + lines(lambda n: f"s{n} s{(n + 1) % size} s{n * 7 % size}", size)
    yield "table-wide", "a b " * 100_000 + "\n-> s" + " s" * 200_000 + "\n" + "t\n" * 500_000
    yield "table-bars", "| | a | b |\n|-|-|-|\n" + "|" * (FILE_SIZE - 100)
    yield "graphviz", "digraph { start -> s0; s1 [shape=doublecircle];\n" + lines(
        lambda n: f's{n % size}->s{n * 7 % 18_997}[label="a"];') + "}"
    yield "tikz", "\\begin{tikzpicture}\\node[state,initial,accepting] (s) {s};\n\\path " + lines(
        lambda n: "(s) edge node {a} (s)") + ";\\end{tikzpicture}"
    data = '{"input_symbols": ["a", "b"], "initial_state": "s", "final_states": [], '
    yield "json-lists", data + '"transitions": {}, "states": [' + "[]," * 690_000 + "[]]}"
    yield "json-numbers", data + '"states": ["s"], "transitions": [' + "0," * 1_040_000 + "0]}"
    yield "json-tables", data + '"states": ["s"], "transitions": [' + '{"a":{}},' * 230_000 + "0]}"
    jflap = '<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>{}</automaton></structure>'
    yield "jflap-elements", jflap.format("<a/>b" * 410_000)
    yield "jflap-long-label", jflap.format(f"<transition><from>0</from><to>0</to><read>{'ab' * 240_000}</read></transition>")
    yield "jflap-arrows", jflap.format(lines(lambda n: f"<transition><from>0</from><to>0</to><read>{word(n, 4)}</read></transition>"))


def working() -> Iterator[Answer]:
    """Answers to assignments/hw3.toml, which has every kind of question."""
    hard = "(a+b)*a(a+b)^{30}"
    large = "((a*b*)^{9000})^{10}"
    texts = {
        "words": ("q1", "in: " + "a," * 1_000_000),
        "words-powers": ("q1", "in: " + "a^{9999}," * 200_000),
        "decide": ("q2", "no: " + "ab" * 1_000_000),
        "law": ("q3", "no: R = " + "a," * 500_000 + " S = b, " + "ab" * 200_000),
        "law-large": ("q3", f"no: R = {large}, S = {large}, ab"),
        "simplify-large": ("q4", lines(lambda n: f"= {large}", 300)),
        "simplify-hard": ("q4", f"= {hard}\n= {hard}+{hard}a"),
        "simplify-lines": ("q4", lines(lambda n: "=a")),
        "closure": ("q5", lines(lambda n: "E(p)={p}")),
        "remove-epsilon": ("q6", "a b\n-> * " + lines(lambda n: f"s{n} s{n // 2} s{n // 3}", 19_000)),
        "subsets": ("q7", "a b\n-> * " + lines(lambda n: f"{{p,{n}}} {{p,{n // 2}}} {{q}}", 19_000)),
        "product": ("q8", "a b\n-> * " + lines(lambda n: f"(1,{n}) (1,{n // 2}) (1,0)", 19_000)),
        "minimize-classes": ("q9", "{" + "A,B," * 500_000 + "C}"),
        "minimize-table": ("q9", "A B C\n" + lines(lambda n: "B X X X")),
        "thompson": ("q10", "start: s0\naccept: s19000\n" + lines(lambda n: f"s{n} ε -> s{n + 1}", 19_000)),
        "kleene-large": ("q11", lines(lambda n: f"R({n % 2 + 1},{n // 2 % 2 + 1},{n // 4 % 2}) = {large}", 300)),
        "eliminate-large": ("q12", "remove 1\n" + lines(lambda n: f"s -> 2 : {large}", 300)),
        "eliminate-lines": ("q12", "remove 1\n" + lines(lambda n: f"s{n} -> 2 : a")),
        "equations-large": ("q13", lines(lambda n: f"S = {large}", 300)),
        "equations-lines": ("q13", "S" + lines(lambda n: "=aS", end="")),
        "distinguish": ("q14", "suffix: " + "ab" * 1_000_000),
        "pump-large": ("q15", "word: a^(N^6) b^(N^6)\npump: N^N"),
        "pump-long": ("q15", "word: " + "a^N b^N " * 250_000 + "\npump: 2"),
    }
    for name, (problem, text) in texts.items():
        yield Answer(name, f"{problem}.txt", text, "hw3")


def zipped(entries: dict[str, str]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def documents() -> Iterator[Answer]:
    unknown = lines(lambda n: f"## q{n + 10}\na", 150_000)
    yield Answer("sheet-unknown-headings", "answers.md", "## q1\na\n" + unknown)
    yield Answer("sheet-known-headings", "answers.md", lines(lambda n: f"## q1\n{n}", 150_000))
    yield Answer("sheet-html", "answers.html", "<html><body><h2>q1</h2>" + "<p>a" * 500_000)
    yield Answer("sheet-toml", "answers.toml", 'q1 = "a"\nx = [' + "[]," * 690_000 + "]")
    body = '<w:document xmlns:w="w"><w:body>{}</w:body></w:document>'
    for name, paragraphs in (("docx-full", 340_000), ("docx-large", 2_700_000), ("docx-bomb", 30_000_000)):
        yield Answer(name, "q1.docx", zipped({"word/document.xml": body.format("<w:p/>" * paragraphs)}))
    yield Answer("zip-bomb", "work.zip", zipped({"q1.txt": "a" * (200 << 20)}))
    yield Answer("zip-of-sheets", "work.zip", zipped({f"part{chr(97 + n)}.md": f"## q1\n{n}\n{unknown}" for n in range(24)}))


def answers() -> Iterator[Answer]:
    families = ((pushdown_automata, "12"), (grammars, "24"), (regexes, "13"), (automata, "25"), (turing_machines, "6"))
    for family, problems in families:
        for name, text in family():
            for problem in problems:
                yield Answer(f"{name}/q{problem}", f"q{problem}.txt", text)
    yield from working()
    yield from documents()


def cap_address_space() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


def grade(grader: Path, answer: Answer, students: int) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "targets.toml").write_text(TARGETS)
        for student in range(students):
            folder = work / "class" / f"student{student}"
            folder.mkdir(parents=True)
            content = answer.content
            # Equal texts would be marked only once.
            if isinstance(content, str):
                content = (content + (f"\n<!-- {student} -->\n" if student else "")).encode()
            (folder / answer.file).write_bytes(content)
        home = work if answer.assignment == "targets" else ASSIGNMENTS
        command: list[str | Path] = [
            "time", "-q", "-f", "%M %U", "-o", "cost", grader, "grade", home / f"{answer.assignment}.toml",
            "class", "--out", "reports", "--jobs", str(students), "--format", "json"]
        run = subprocess.run(command, cwd=work, capture_output=True, check=False, preexec_fn=cap_address_space)
        kilobytes, seconds = (work / "cost").read_text().split()
    finished = run.returncode == 0
    return Outcome(int(kilobytes) >> 10, float(seconds), statuses(run.stdout) if finished else "FAILED", finished)


def statuses(output: bytes) -> str:
    """Each status that was given, with the code of its first message."""
    found = set()
    for student in json.loads(output)["assignments"][0]["students"]:
        for answer in student["answers"]:
            if answer["status"] != "missing":
                found.add(" ".join([answer["status"], *(message["code"] for message in answer["messages"][:1])]))
    return ", ".join(sorted(found))


def measure(grader: Path, answer: Answer, students: int) -> Outcome:
    outcome = grade(grader, answer, students)
    print(f"{students} x {answer.name:32} {outcome.megabytes:5} MB {outcome.seconds:6.1f} s  {outcome.statuses}", flush=True)
    return outcome


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    grader, names = Path(sys.argv[1]).resolve(), sys.argv[2:]
    chosen = [answer for answer in answers() if not names or any(name in answer.name for name in names)]
    alone = [(measure(grader, answer, 1), answer) for answer in chosen]
    alone.sort(key=lambda pair: -pair[0].megabytes)
    together = [measure(grader, answer, JOBS) for _, answer in alone[:COSTLIEST]]
    if not all(outcome.finished for outcome in together + [outcome for outcome, _ in alone]):
        sys.exit("some class was not graded")


if __name__ == "__main__":
    main()
