//! Pushdown automata as text. A move reads, pops and pushes; the top of the stack is on the left.
//!
//! Moves: `p a, X -> q, YX`, `δ(p, a, X) = {(q, YX), (r, ε)}`, `p a, X / YX -> q`, `p -> q : a, X -> YX`.

use super::automaton::lines::{delta, drawn, facts};
use super::automaton::{Automaton, Draft, canonical, labels};
use super::reader::enclosed;
use super::{Diagnostic, Grammar, Parsed, Reader, Severity, Span};
use crate::code::Code;
use crate::phrase::quoted;
use crate::theory::cfg::pda::{Acceptance, Move};
use crate::theory::{Alphabet, Nfa, Pda, Regex, State};

const BOTTOM_NAMES: [&str; 6] = ["Z0", "Z", "$", "⊥", "#", "z"];
const MOST_STACK_SYMBOLS: usize = 1_000;

#[derive(Clone, Debug)]
pub struct Pushdown {
    pub pda: Pda,
    /// The states alone, with their names and places.
    pub states: Automaton,
    pub stack_names: Vec<String>,
    /// Where each move was written.
    pub spans: Vec<Option<Span>>,
}

impl Pushdown {
    pub fn of_grammar(grammar: &Grammar, alphabet: &Alphabet) -> Self {
        let pda = Pda::from_cfg(&grammar.cfg);
        let states = Automaton::numbered(Nfa {
            starts: vec![pda.start],
            accepting: pda.accepting.clone(),
            ..Nfa::new(pda.symbols)
        });
        let mut stack_names: Vec<String> = Vec::new();
        for (slot, name) in alphabet
            .names()
            .iter()
            .chain(&grammar.names)
            .chain([&"Z".to_owned()])
            .enumerate()
        {
            let is_plain = name.chars().all(char::is_alphanumeric)
                && !["e", "ε", "λ"].contains(&name.as_str())
                && !stack_names.contains(name);
            stack_names.push(if is_plain {
                name.clone()
            } else {
                format!("Y{slot}y")
            });
        }
        Self {
            pda,
            states,
            stack_names,
            spans: Vec::new(),
        }
    }
}

#[derive(Default)]
pub struct PushdownDraft {
    pub states: Draft,
    stack_names: Vec<String>,
    moves: Vec<Move>,
    spans: Vec<Option<Span>>,
}

impl PushdownDraft {
    pub fn declare_stack<'t>(&mut self, names: impl IntoIterator<Item = &'t str>) {
        names
            .into_iter()
            .filter(|name| !name.is_empty())
            .for_each(|name| _ = self.stack_symbol(&canonical(name)));
    }

    fn stack_symbol(&mut self, name: &str) -> usize {
        self.stack_names
            .iter()
            .position(|known| known == name)
            .unwrap_or_else(|| {
                self.stack_names.extend(
                    (self.stack_names.len() <= MOST_STACK_SYMBOLS).then(|| name.to_owned()),
                );
                self.stack_names.len() - 1
            })
    }

    /// Each character is a symbol, apart from those declared and, in `typed` text, `Z0`.
    pub fn stack_word(&mut self, text: &str, typed: bool) -> Vec<usize> {
        let mut word = Vec::new();
        for piece in text.split_whitespace().map(|piece| {
            if typed {
                piece.replace('_', "")
            } else {
                piece.to_owned()
            }
        }) {
            let mut rest = &piece[..];
            while !rest.is_empty() && self.stack_names.len() <= MOST_STACK_SYMBOLS {
                let known = self
                    .stack_names
                    .iter()
                    .map(String::as_str)
                    .chain(typed.then_some("Z0"))
                    .chain(typed.then_some("z0"));
                let length = known
                    .filter(|name| rest.starts_with(name))
                    .map(str::len)
                    .max()
                    .unwrap_or(0)
                    .max(rest.ceil_char_boundary(1));
                word.push(self.stack_symbol(&rest[..length]));
                rest = &rest[length..];
            }
        }
        word
    }

    pub fn add(
        &mut self,
        reader: &Reader,
        (from, to): (State, State),
        labels: &[Regex],
        [pop, push]: [Vec<usize>; 2],
        written: &str,
    ) -> Parsed<()> {
        for label in labels {
            let word = label.leaves();
            if Regex::word(&word) != *label {
                return Err(reader.error(
                    Code::Syntax,
                    written,
                    "a move of a PDA reads a symbol, a word or ε, not a regex",
                ));
            } else if self.moves.len() + word.len() > reader.settings.limits.states {
                return Err(Diagnostic::limit(
                    "moves",
                    reader.settings.limits.states,
                    reader.span(written),
                ));
            }
            let mut here = from;
            for at in 0..word.len().max(1) {
                let next = if at + 1 >= word.len() {
                    to
                } else {
                    self.states
                        .distinct_state(&format!("via{}", self.moves.len()))
                };
                let [pop, push] = if at == 0 {
                    [pop.clone(), push.clone()]
                } else {
                    Default::default()
                };
                self.moves.push(Move {
                    from: std::mem::replace(&mut here, next),
                    read: word.get(at).copied(),
                    pop,
                    push,
                    to: next,
                });
                self.spans.push(reader.span(written));
            }
        }
        Ok(())
    }

    /// A marker that is popped but never put on the stack must have been there from the start.
    fn implied_bottom(&self) -> Option<&'static str> {
        BOTTOM_NAMES.into_iter().find(|name| {
            let Some(symbol) = self.stack_names.iter().position(|known| known == name) else {
                return false;
            };
            !self
                .moves
                .iter()
                .any(|step| step.push.contains(&symbol) && !step.pop.contains(&symbol))
        })
    }

    pub fn finish(
        mut self,
        reader: &Reader,
        bottom: Option<&str>,
        advice: &str,
    ) -> Parsed<Pushdown> {
        let bottom = bottom.map(|name| self.stack_symbol(&canonical(name)));
        let states = self.states.finish(reader, advice)?;
        let acceptance = reader.settings.acceptance;
        if states.nfa.starts.len() > 1 {
            return Err(Diagnostic::error(
                Code::Syntax,
                "a PDA has exactly one start state",
                None,
            ));
        } else if self.stack_names.len() > MOST_STACK_SYMBOLS {
            return Err(Diagnostic::limit("stack symbols", MOST_STACK_SYMBOLS, None));
        } else if acceptance == Acceptance::FinalState && states.nfa.finals().next().is_none() {
            let text =
                "no state is accepting, and here a PDA accepts by final state, not by empty stack";
            reader.report(Diagnostic::error(Code::NoAcceptingState, text, None).at(Severity::Note));
        }
        let (start, accepting) = (
            states.nfa.starts.first().copied().unwrap_or(State::FIRST),
            states.nfa.accepting.clone(),
        );
        let pda = Pda {
            symbols: reader.alphabet.len(),
            stack_symbols: self.stack_names.len(),
            start,
            accepting,
            bottom,
            acceptance,
            moves: self.moves,
        };
        Ok(Pushdown {
            pda,
            states,
            stack_names: self.stack_names,
            spans: self.spans,
        })
    }
}

/// One move as written.
struct Written<'t> {
    from: &'t str,
    read: &'t str,
    pop: &'t str,
    push: &'t str,
    to: &'t str,
    /// Whether the line could not be an arrow of a finite automaton.
    certain: bool,
}

/// The parts of `a, X -> Y`, `a, X / Y` or `a, X ; Y`.
fn label(text: &str) -> Option<[&str; 3]> {
    let comma = text.char_indices().skip(1).find(|(_, c)| *c == ',')?.0;
    let (pop, push) = ["->", "/", ";", "|"]
        .into_iter()
        .find_map(|sign| text[comma + 1..].split_once(sign))?;
    Some([&text[..comma], pop, push].map(str::trim)).filter(|[_, pop, _]| !pop.contains(','))
}

fn moves<'t>(reader: &Reader, line: &'t str) -> Option<Vec<Written<'t>>> {
    let line = line.trim();
    let labelled = |from, text, to| {
        label(text).map(|[read, pop, push]| {
            vec![Written {
                from,
                read,
                pop,
                push,
                to,
                certain: true,
            }]
        })
    };
    if let Some((arguments, value)) = delta(reader, line) {
        let [from, read, pop] = arguments[..] else {
            return None;
        };
        let value = value.trim_end_matches([',', ';', '.']);
        let results = reader
            .split(enclosed(value, '{', '}').unwrap_or(value), |c| c == ',')
            .into_iter()
            .map(|pair| {
                let (to, push) = enclosed(pair, '(', ')')?.split_once(',')?;
                Some(Written {
                    from,
                    read,
                    pop,
                    push: push.trim(),
                    to: to.trim(),
                    certain: true,
                })
            });
        return results.collect();
    } else if let Some(found) = drawn(line).and_then(|[from, text, to]| labelled(from, text, to)) {
        return Some(found);
    }
    let (left, right) = line.rsplit_once("->")?;
    let (from, rest) = left.trim().split_once([' ', '\t', ',', ':'])?;
    let (rest, right) = (rest.trim(), right.trim());
    if let Some(found) = labelled(from, rest, right).filter(|_| {
        !right.contains([' ', ',']) && rest.matches("->").count() <= 1 && !left.contains(':')
    }) {
        return Some(found);
    }
    let two = |text: &'t str| {
        text.char_indices()
            .skip(1)
            .find(|(_, c)| *c == ',' || c.is_whitespace())
            .map(|(at, _)| {
                (
                    &text[..at],
                    text[at..].trim_start().trim_start_matches(',').trim(),
                )
            })
    };
    let ((read, pop), (to, push)) = (two(rest)?, two(enclosed(right, '(', ')').unwrap_or(right))?);
    let is_input = |text: &str| {
        text.split(',').all(|part| {
            reader.is_epsilon(part.trim()) || reader.alphabet.find(part.trim()).is_some()
        })
    };
    let certain = if reader.settings.inferred {
        pop.starts_with(|c: char| c.is_uppercase() || "$#⊥".contains(c))
    } else {
        !is_input(pop)
    };
    (!right.starts_with('{') && !pop.contains("->")).then(|| {
        vec![Written {
            from,
            read,
            pop,
            push,
            to,
            certain,
        }]
    })
}

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    let is_plain_arrow = |line: &&str| {
        !line.contains([',', '/'])
            && line.split(' ').nth(2) == Some("->")
            && line.split(' ').count() == 4
    };
    if lines.last().is_some_and(is_plain_arrow) {
        return false;
    }
    let (facts, rest) = facts(reader, lines);
    let is_machine = !facts.starts.is_empty() || !super::grammar::recognises(lines);
    is_machine
        && (facts.stack.is_some()
            || rest
                .iter()
                .filter_map(|line| moves(reader, line))
                .flatten()
                .any(|written| written.certain))
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Pushdown> {
    let (facts, rest) = facts(reader, lines);
    let mut draft = PushdownDraft::default();
    let is_nothing = |text: &str| reader.is_epsilon(text) && text != "E" || text == "-";
    let bottom = facts
        .bottom
        .filter(|name| !is_nothing(name) && *name != "none");
    draft.declare_stack(
        facts
            .stack
            .map(|names| reader.members(names))
            .unwrap_or_default()
            .into_iter()
            .chain(bottom),
    );
    draft.declare_stack(
        reader
            .alphabet
            .names()
            .iter()
            .map(String::as_str)
            .filter(|name| name.chars().count() > 1),
    );
    facts.apply(reader, &mut draft.states);
    let mut found = Vec::new();
    for line in rest {
        match moves(reader, line) {
            Some(moves) => found.extend(
                moves
                    .into_iter()
                    .map(|written| (draft.states.state(reader, written.from), written, line)),
            ),
            None if reader.is_prose(line) => reader.skip_prose(line),
            None => reader.report(reader.error(
                Code::Syntax,
                line,
                "this line could not be read; write a move as `p a, X -> q, YX`: state, \
                input, pop, then state and push",
            )),
        }
    }
    for (
        from,
        Written {
            read,
            pop,
            mut push,
            mut to,
            ..
        },
        line,
    ) in found
    {
        if draft.states.find(to).is_none() && draft.states.find(push).is_some() {
            std::mem::swap(&mut to, &mut push);
        }
        let stack = [pop, push].map(|text| {
            if is_nothing(text) && !draft.stack_names.iter().any(|name| name == text) {
                Vec::new()
            } else {
                draft.stack_word(text, true)
            }
        });
        let ends = (from, draft.states.state(reader, to));
        reader.recover(
            labels(reader, read)
                .and_then(|labels| draft.add(reader, ends, &labels, stack, line.trim())),
        );
    }
    let implied = draft.implied_bottom().filter(|_| facts.bottom.is_none());
    if let Some(name) = implied {
        let text = format!(
            "the stack was taken to start with {}; a line `bottom: {name}` says so",
            quoted(name)
        );
        reader.report(Diagnostic::error(Code::StackBottom, text, None).at(Severity::Note));
    } else if facts.bottom.is_none()
        && !draft.moves.is_empty()
        && draft.moves.iter().all(|step| !step.pop.is_empty())
    {
        return Err(Diagnostic::error(
            Code::Syntax,
            "every move pops, but the stack starts empty; name its first symbol in a line such as `bottom: Z`",
            None,
        ));
    }
    draft.finish(reader, bottom.or(implied), "add a line such as `start: q0`")
}
