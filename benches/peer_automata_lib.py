"""Peer: automata-lib (pip install automata-lib==9.2.0).

Run: python3 peer_automata_lib.py FILE.tsv
Prints id<TAB>equal or id<TAB>differ<TAB>length of the shortest witness.
Uses the library's two speed switches and skips minimisation, which == does not need.
"""
import functools
import sys

import automata.base.config as config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

config.should_validate_automata = False
config.allow_mutable_automata = True


def compile_regex(regex: str) -> DFA:
    return DFA.from_nfa(NFA.from_regex(regex, input_symbols={"a", "b"}), minify=False)


compile_left = functools.cache(compile_regex)
for line in open(sys.argv[1]):
    name, left, right = line.rstrip("\n").split("\t")
    x, y = compile_left(left), compile_regex(right)
    if x == y:
        print(f"{name}\tequal")
    else:
        # Needs a name: on a temporary, the cached method raises "garbage collected".
        difference = x.symmetric_difference(y, minify=False)
        print(f"{name}\tdiffer\t{difference.minimum_word_length()}")
