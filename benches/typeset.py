"""Seeded random automata, typeset with real pdflatex and dot."""

import math
import random
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

SYMBOLS = "ab"
EPSILON = "ε"
Move = tuple[int, str, int]

PREAMBLE = r"""\documentclass{article}
\usepackage{graphicx, tikz}
\usetikzlibrary{automata}
\pagestyle{headings}
\begin{document}
"""


@dataclass(frozen=True)
class Automaton:
    """Its states count from 0, which is the start."""

    size: int
    accepting: frozenset[int]
    moves: frozenset[Move]

    def closure(self, states: frozenset[int]) -> frozenset[int]:
        more = states | {to for source, symbol, to in self.moves if source in states and symbol == EPSILON}
        return states if more == states else self.closure(more)

    def step(self, states: frozenset[int], read: str) -> frozenset[int]:
        return self.closure(frozenset(to for source, symbol, to in self.moves if source in states and symbol == read))

    def labels(self) -> dict[tuple[int, int], list[str]]:
        labels: dict[tuple[int, int], list[str]] = {}
        for source, symbol, to in sorted(self.moves):
            labels.setdefault((source, to), []).append(symbol)
        return labels

    def text(self) -> str:
        lines = ["start: q0", "accept: " + ", ".join(f"q{state}" for state in sorted(self.accepting))]
        return "\n".join(lines + [f"q{source} {symbol} -> q{to}" for source, symbol, to in sorted(self.moves)])


def have_one_language(left: Automaton, right: Automaton) -> bool:
    waiting = [(left.closure(frozenset([0])), right.closure(frozenset([0])))]
    seen = set(waiting)
    while waiting:
        first, second = waiting.pop()
        if bool(first & left.accepting) != bool(second & right.accepting):
            return False
        following = {(left.step(first, symbol), right.step(second, symbol)) for symbol in SYMBOLS}
        waiting.extend(following - seen)
        seen |= following
    return True


def random_automaton(chance: random.Random) -> Automaton:
    """A DFA of two to six states, all of them reachable. Every second one gets further moves."""
    size = chance.randint(2, 6)
    targets = {(state, symbol): chance.randrange(size) for state in range(size) for symbol in SYMBOLS}
    for state in range(1, size):
        targets[state - 1, chance.choice(SYMBOLS)] = state
    moves = {(source, symbol, to) for (source, symbol), to in targets.items()}
    for _ in range(chance.choice([0, 0, 1, 2])):
        source, to = chance.sample(range(size), 2)
        moves.add((source, chance.choice(SYMBOLS + EPSILON), to))
    return Automaton(size, frozenset(chance.sample(range(size), chance.randint(1, size - 1))), frozenset(moves))


def with_a_slip(right: Automaton, chance: random.Random) -> Automaton | None:
    """One ring or one move is added, lost or changed, so that the language differs."""
    for _ in range(100):
        source, symbol, to = old = chance.choice(sorted(right.moves))
        other_state, other_symbol = chance.randrange(right.size), chance.choice(SYMBOLS)
        wrong = chance.choice([
            replace(right, accepting=right.accepting ^ {other_state}),
            replace(right, moves=right.moves - {old}),
            replace(right, moves=right.moves | {(source, other_symbol, other_state)}),
            replace(right, moves=right.moves - {old} | {(source, symbol, other_state)}),
            replace(right, moves=right.moves - {old} | {(source, other_symbol, to)}),
            replace(right, moves=right.moves - {old} | {(to, symbol, source)}),
        ])
        if wrong.accepting and not have_one_language(right, wrong):
            return wrong
    return None


def tikz(automaton: Automaton, chance: random.Random) -> str:
    """The states stand in a ring or in a row, in one of several styles."""
    tips = chance.choice(["", ">=stealth", ">=latex", ">=stealth, shorten >=1pt, thick"])
    place = chance.choice(["auto", "auto", "sloped, above", "fill=white, inner sep=1pt"])
    between = chance.choice([",", ", ", r"$\\$"])
    start = chance.choice(["initial", "initial, initial text="])
    in_a_row = automaton.size <= 4 and chance.random() < 0.5
    angles = [180 - 360 * state / automaton.size for state in range(automaton.size)]
    lines = [rf"\begin{{tikzpicture}}[->, {tips}]"]
    for state, angle in enumerate(angles):
        x, y = (2.6 * state, 0.0) if in_a_row else (3 * math.cos(math.radians(angle)), 3 * math.sin(math.radians(angle)))
        options = ["state"] + [start] * (state == 0) + ["accepting"] * (state in automaton.accepting)
        lines.append(rf"\node[{', '.join(options)}] (s{state}) at ({x:.2f}, {y:.2f}) {{$q_{state}$}};")
    labels = automaton.labels()
    for (source, to), symbols in labels.items():
        if source == to:
            outwards = 90 if in_a_row or source == 0 else angles[source]
            shape = f"loop, out={outwards + 15:.0f}, in={outwards - 15:.0f}, looseness=8"
        elif in_a_row and abs(source - to) > 1:
            shape = "bend left=55"
        else:
            shape = "bend left=15" if (to, source) in labels else ""
        label = between.join(symbols).replace(EPSILON, r"\varepsilon ")
        node = f"node[{'auto' if source == to else place}, align=center] {{${label}$}}"
        lines.append(rf"\path (s{source}) edge[{shape}] {node} (s{to});")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def dot(automaton: Automaton, chance: random.Random, pdf: Path) -> None:
    shape = chance.choice(["circle", "circle", "ellipse"])
    start = chance.choice(["shape=point", 'shape=none, label=""', "shape=plaintext"])
    between = chance.choice([",", ", ", r"\n"])
    lines = [f"rankdir={chance.choice(['LR', 'LR', 'TB'])}; start [{start}]; node [shape={shape}]; start -> q0;"]
    lines += [f"q{state} [peripheries=2];" for state in sorted(automaton.accepting)]
    for (source, to), symbols in automaton.labels().items():
        lines.append(f'q{source} -> q{to} [label="{between.join(symbols)}"];')
    subprocess.run(["dot", "-Tpdf", "-o", pdf], input=("digraph {" + "\n".join(lines) + "}").encode(), check=True)


def pdflatex(body: str, pdf: Path) -> None:
    source = pdf.with_suffix(".tex")
    source.write_text(PREAMBLE + body + "\n\\end{document}\n", encoding="utf-8")
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", source.name]
    subprocess.run(command, cwd=source.parent, stdout=subprocess.DEVNULL, check=True)


def assignment(targets: list[Automaton]) -> str:
    problems = [
        f'[[problem]]\nid = "q{number}"\nanswer = "nfa"\nalphabet = "{SYMBOLS}"\n'
        f'target = {{ automaton = """\n{target.text()}\n""" }}\n'
        for number, target in enumerate(targets, 1)
    ]
    return "\n".join(problems)
