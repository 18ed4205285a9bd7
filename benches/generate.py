#!/usr/bin/env python3
"""Seeded workloads for regular-language equivalence. Standard library only.

Run: python3 generate.py [OUT_DIR] [SEED]
Writes class.tsv and hard.tsv (id<TAB>left<TAB>right) and, for each, NAME.expected
(id<TAB>equal | id<TAB>differ<TAB>shortest witness length) from the oracle below.
Syntax: a b | * ( ) and () for the empty word.
"""
import random
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

# A regex is a tuple: ("a",) ("b",) ("e",) ("*", r) (".", r, s, ...) ("|", r, s, ...)
Regex = tuple[Any, ...]
Dfa = tuple[list[list[int]], list[int]]
Change = Callable[[Regex, random.Random], Regex]
Row = tuple[str, str, str, int | None]
A, B, EPS = ("a",), ("b",), ("e",)


def flat(op: str, parts: Iterable[Regex]) -> list[Regex]:
    return [y for x in parts for y in (x[1:] if x[0] == op else (x,))]


def cat(*parts: Regex) -> Regex:
    xs = [x for x in flat(".", parts) if x != EPS]
    return EPS if not xs else xs[0] if len(xs) == 1 else (".", *xs)


def alt(*parts: Regex) -> Regex:
    xs = flat("|", parts)
    return xs[0] if len(xs) == 1 else ("|", *xs)


def star(r: Regex) -> Regex:
    return r if r[0] in "e*" else ("*", r)


def show(r: Regex, level: int = 0) -> str:
    op = r[0]
    if op in "ab":
        return op
    if op == "e":
        return "()"
    if op == "*":
        return show(r[1], 2) + "*"
    own = 0 if op == "|" else 1
    text = ("|" if op == "|" else "").join(show(x, own) for x in r[1:])
    return f"({text})" if level > own else text


def parse(text: str) -> Regex:
    stack = [[[]]]
    for c in text + ")":
        if c == "(":
            stack.append([[]])
        elif c == "|":
            stack[-1].append([])
        elif c == "*":
            stack[-1][-1][-1] = star(stack[-1][-1][-1])
        elif c == ")":
            r = alt(*(cat(*branch) for branch in stack.pop()))
            if not stack:
                return r
            stack[-1][-1].append(r)
        else:
            stack[-1][-1].append((c,))


def bits(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


class Positions:
    """Position automaton; a state set is an int, the start set is 1."""

    def __init__(self, r: Regex) -> None:
        self.follow, self.letter = [0], {"a": 0, "b": 0}
        nullable, self.follow[0], last = self.walk(r)
        self.final = last | nullable

    def walk(self, r: Regex) -> tuple[bool, int, int]:
        op = r[0]
        if op == "e":
            return True, 0, 0
        if op in "ab":
            bit = 1 << len(self.follow)
            self.follow.append(0)
            self.letter[op] |= bit
            return False, bit, bit
        n, f, l = self.walk(r[1])
        if op == "*":
            for p in bits(l):
                self.follow[p] |= f
            return True, f, l
        for x in r[2:]:
            n2, f2, l2 = self.walk(x)
            if op == "|":
                n, f, l = n or n2, f | f2, l | l2
            else:
                for p in bits(l):
                    self.follow[p] |= f2
                n, f, l = n and n2, f | f2 if n else f, l | l2 if n2 else l2
        return n, f, l

    def step(self, states: int) -> tuple[int, int]:
        out = 0
        for p in bits(states):
            out |= self.follow[p]
        return out & self.letter["a"], out & self.letter["b"]


def oracle(left: str, right: str) -> int | None:
    """Length of the shortest word in exactly one language, or None."""
    x, y = Positions(parse(left)), Positions(parse(right))
    seen, layer, depth = {(1, 1)}, {(1, 1)}, 0
    while layer:
        if any(bool(p & x.final) != bool(q & y.final) for p, q in layer):
            return depth
        layer = {n for p, q in layer for n in zip(x.step(p), y.step(q))} - seen
        seen |= layer
        depth += 1
    return None


def minimal_dfa(text: str) -> Dfa:
    """(rows, finals) with start state 0, by subsets and Moore's refinement."""
    x = Positions(parse(text))
    order, index, rows = [1], {1: 0}, []
    for s in order:
        for t in x.step(s):
            if t not in index:
                index[t] = len(order)
                order.append(t)
        rows.append([index[t] for t in x.step(s)])
    block = [bool(s & x.final) for s in order]
    while True:
        names = {}
        new = [names.setdefault((block[i], block[p], block[q]), len(names))
               for i, (p, q) in enumerate(rows)]
        if len(names) == len(set(block)):
            break
        block = new
    return ([[new[t] for t in rows[new.index(k)]] for k in range(len(names))],
            sorted({new[i] for i, s in enumerate(order) if s & x.final}))


def split_state(dfa: Dfa, rng: random.Random) -> Dfa:
    """Same language with one redundant state, as in a non-minimal student DFA."""
    rows = [list(r) for r in dfa[0]]
    source, c = rng.randrange(len(rows)), rng.randrange(2)
    target = rows[source][c]
    rows.append(list(rows[target]))
    rows[source][c] = len(rows) - 1
    return rows, dfa[1] + [len(rows) - 1] * (target in dfa[1])


def eliminate(dfa: Dfa, rng: random.Random) -> Regex:
    """State elimination in random order."""
    rows, finals = dfa
    edge = {("start", 0): EPS, **{(f, "end"): EPS for f in finals}}

    def add(key: tuple[int | str, int | str], r: Regex) -> None:
        edge[key] = alt(edge[key], r) if key in edge else r

    for s, row in enumerate(rows):
        add((s, row[0]), A)
        add((s, row[1]), B)
    for k in rng.sample(range(len(rows)), len(rows)):
        loop = star(edge.pop((k, k), EPS))
        ins = [(p, edge.pop((p, q))) for p, q in list(edge) if q == k]
        outs = [(q, edge.pop((p, q))) for p, q in list(edge) if p == k]
        for p, r in ins:
            for q, s in outs:
                add((p, q), cat(r, loop, s))
    return edge["start", "end"]


def paths(r: Regex, here: tuple[int, ...] = ()) -> Iterator[tuple[int, ...]]:
    yield here
    for i in range(1, len(r)):
        yield from paths(r[i], here + (i,))


def edit(r: Regex, path: tuple[int, ...], change: Change, rng: random.Random) -> Regex:
    if not path:
        return change(r, rng)
    kids = list(r[1:])
    kids[path[0] - 1] = edit(r[path[0]], path[1:], change, rng)
    return {"*": star, ".": cat, "|": alt}[r[0]](*kids)


def edit_somewhere(r: Regex, change: Change, rng: random.Random) -> Regex:
    places = list(paths(r))
    while (new := edit(r, rng.choice(places), change, rng)) == r:
        pass
    return new


def rewrite(r: Regex, rng: random.Random) -> Regex:
    """One language-preserving law at the root of r."""
    op, kids, options = r[0], list(r[1:]), [r]
    if op == "|":
        options = [alt(*rng.sample(kids, len(kids)))] * 3 + [alt(r, rng.choice(kids))]
    elif op == "*":
        x = kids[0]
        options = [alt(EPS, cat(x, r)), alt(cat(r, x), EPS), cat(r, r),
                   star(alt(x, EPS)), cat(star(cat(x, x)), alt(EPS, x))]
        if x[0] == "|":
            p, q = x[1], alt(*x[2:])
            options += [star(cat(star(p), star(q))), star(alt(star(p), q)),
                        cat(star(p), star(cat(q, star(p)))),
                        cat(star(cat(star(p), q)), star(p))]
    elif op == ".":
        for i, x in enumerate(kids[:-1]):
            before, y, after = kids[:i], kids[i + 1], kids[i + 2:]
            if x[0] == "|":
                options.append(cat(*before, alt(*(cat(z, y) for z in x[1:])), *after))
            if y[0] == "|":
                options.append(cat(*before, alt(*(cat(x, z) for z in y[1:])), *after))
            if x == star(y) or y == star(x):
                options.append(cat(*before, y, x, *after))
    return rng.choice(options)


def mutate(r: Regex, rng: random.Random) -> Regex:
    """One small slip at the root of r; now and then it keeps the language."""
    op, kids = r[0], list(r[1:])
    if op in "ab":
        return rng.choice([B if op == "a" else A] * 2 + [star(r), cat(r, r), alt(r, EPS)])
    if op == "e":
        return rng.choice([A, B])
    if op == "*":
        return rng.choice([kids[0], cat(kids[0], r)])
    del kids[rng.randrange(len(kids))]
    return (cat if op == "." else alt)(*kids)


TARGETS = {  # in the binary ones a = 0, b = 1 and the empty word counts as zero
    "has_aba": "(a|b)*aba(a|b)*",
    "even_a": "b*(ab*ab*)*",
    "no_bb": "(a|ba)*(b|())",
    "third_last_a": "(a|b)*a(a|b)(a|b)",
    "div3": "(a|b(ab*a)*b)*",
    "div5": "(a|b(ba)*(a|bb)(ab*ab|ab*aa(ba)*(a|bb))*b)*",
    "even_even": "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
    "same_ends": "a|b|a(a|b)*a|b(a|b)*b",
    "no_aba": "b*(a|bbb*)*b*",
    "two_a_one_b": "(a|b)*(ab*a(a|b)*b|ab(a|b)*a|b(a|b)*ab*a)(a|b)*",
}
MAX_ANSWER = 400  # bytes; longer is not student-like


def class_rows(rng: random.Random, count: int = 10_000) -> Iterator[Row]:
    names = list(TARGETS)
    dfas = {n: minimal_dfa(t) for n, t in TARGETS.items()}
    assert [len(dfas[n][0]) for n in names] == [4, 2, 3, 8, 3, 5, 4, 5, 4, 6]
    seen = set(TARGETS.values())
    for i in range(count):
        name, slip = names[i % len(names)], rng.random() < 0.5
        left, by_elimination = TARGETS[name], rng.random() < 0.4
        while True:
            if by_elimination:
                dfa = dfas[name]
                for _ in range(rng.randrange(3)):
                    dfa = split_state(dfa, rng)
                r, steps = eliminate(dfa, rng), rng.randrange(2)
            else:
                r, steps = parse(left), rng.randint(1, 4)
            for _ in range(steps):
                r = edit_somewhere(r, rewrite, rng)
            right = show(edit_somewhere(r, mutate, rng) if slip else r)
            if len(right) <= MAX_ANSWER and right not in seen:
                break
        seen.add(right)
        answer = oracle(left, right)
        assert slip or answer is None, (left, right)
        yield f"{name}-{i:05}", left, right, answer


def hard_rows(rng: random.Random) -> Iterator[Row]:
    """Answers of the nth and primes cases hold by construction (checked when small)."""
    def nth(n: int) -> str:
        return "(a|b)*a" + "(a|b)" * (n - 1)

    def nth_other(n: int) -> str:
        return "b*a(a|bb*a)*" + "(aa|ab|ba|bb)" * ((n - 1) // 2) + "(b|a)" * ((n - 1) % 2)

    def nth_cases(n: int) -> dict[str, tuple[str, int | None]]:
        return {"eq": (nth_other(n), None), "short": (nth_other(n) + "|bb", 2),
                "long": (nth_other(n) + "|" + "b" * (2 * n), 2 * n)}

    def primes(top: int) -> tuple[str, str]:
        words = ["a" * p for p in (2, 3, 5, 7, 11, 13, 17) if p <= top]
        return ("|".join(f"({w})*" for w in words),
                "()|" + "|".join(f"{w}({w})*" for w in reversed(words)))

    assert all(oracle(nth(10), r) == k for r, k in nth_cases(10).values())
    assert oracle(*primes(7)) is None
    for kind, sizes in ("eq", (10, 14, 18, 20)), ("short", (14, 20)), ("long", (14, 20)):
        for n in sizes:
            yield f"nth{n}_{kind}", nth(n), *nth_cases(n)[kind]
    for top in 13, 17:
        yield f"primes{top}_eq", *primes(top), None
    dfa = minimal_dfa(nth(4))
    while not 30_000 <= len(show(big := eliminate(dfa, rng))) <= 50_000:
        pass
    assert oracle(nth(4), show(big)) is None
    yield "big_eq", nth(4), show(big), None
    while (answer := oracle(nth(4), text := show(edit_somewhere(big, mutate, rng)))) is None:
        pass
    yield "big_diff", nth(4), text, answer


def main() -> None:
    out = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
    seed = int(sys.argv[2]) if len(sys.argv) > 2 else 1
    for name, make in ("class", class_rows), ("hard", hard_rows):
        rows = list(make(random.Random(seed)))
        (out / f"{name}.tsv").write_text("".join(f"{i}\t{l}\t{r}\n" for i, l, r, _ in rows))
        (out / f"{name}.expected").write_text("".join(
            f"{i}\tequal\n" if k is None else f"{i}\tdiffer\t{k}\n" for i, _, _, k in rows))


if __name__ == "__main__":
    main()
