//! The fastest peer found: the lazy DFA of regex-automata under a breadth-first product search, on one thread.
//! For each line of a .tsv it prints the id and `equal`, or `differ` and the length of the shortest witness.

use regex_automata::hybrid::{self, LazyStateID};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{BufWriter, Write};

fn anchored() -> start::Config {
    start::Config::new().anchored(Anchored::Yes)
}

struct Lazy(hybrid::dfa::DFA, hybrid::dfa::Cache);

impl Lazy {
    fn start(&mut self) -> LazyStateID {
        self.0.start_state(&mut self.1, &anchored()).unwrap()
    }
    fn step(&mut self, s: LazyStateID, letter: u8) -> LazyStateID {
        self.0.next_state(&mut self.1, s, letter).unwrap()
    }
    fn accepts(&mut self, s: LazyStateID) -> bool {
        self.0.next_eoi_state(&mut self.1, s).unwrap().is_match()
    }
}

fn shortest_witness(x: &mut Lazy, y: &mut Lazy) -> Option<usize> {
    let mut layer = vec![(x.start(), y.start())];
    let mut seen: FxHashSet<_> = layer.iter().copied().collect();
    let (mut next, mut depth) = (Vec::new(), 0);
    while !layer.is_empty() {
        for (p, q) in layer.drain(..) {
            if x.accepts(p) != y.accepts(q) {
                return Some(depth);
            }
            for letter in *b"ab" {
                let pair = (x.step(p, letter), y.step(q, letter));
                if seen.insert(pair) {
                    next.push(pair);
                }
            }
        }
        std::mem::swap(&mut layer, &mut next);
        depth += 1;
    }
    None
}

fn run(text: &str, compile: impl Fn(&str) -> Lazy) {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let mut lefts = FxHashMap::default();
    for line in text.lines() {
        let fields: Vec<_> = line.split('\t').collect();
        let [id, left, right] = fields[..] else {
            panic!("expected three fields")
        };
        let x = lefts.entry(left).or_insert_with(|| compile(left));
        match shortest_witness(x, &mut compile(right)) {
            None => writeln!(out, "{id}\tequal"),
            Some(n) => writeln!(out, "{id}\tdiffer\t{n}"),
        }
        .unwrap();
    }
    out.flush().unwrap();
}

fn main() {
    let Some(path) = std::env::args()
        .nth(1)
        .filter(|path| path.ends_with(".tsv"))
    else {
        return println!("This is a peer in the benchmark; run `python3 benches/run.py`.");
    };
    let text = std::fs::read_to_string(path).unwrap();
    let syntax = syntax::Config::new()
        .unicode(false)
        .utf8(false)
        .nest_limit(10_000);
    let nfa = thompson::Config::new()
        .utf8(false)
        .which_captures(WhichCaptures::None);
    // MatchKind::All gives language semantics; the default prunes later alternatives.
    // The BFS keeps state ids, so fail rather than ever clear the cache.
    let config = hybrid::dfa::Config::new()
        .match_kind(MatchKind::All)
        .cache_capacity(8 << 30)
        .minimum_cache_clear_count(Some(0));
    let mut builder = hybrid::dfa::Builder::new();
    builder.configure(config).syntax(syntax).thompson(nfa);
    run(&text, |r| {
        let dfa = builder.build(r).unwrap();
        let cache = dfa.create_cache();
        Lazy(dfa, cache)
    });
}
