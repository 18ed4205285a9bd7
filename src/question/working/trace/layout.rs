//! Reading where a finite automaton is after each part of a word.
//!
//! ```text
//! arrows           {p} -a-> {p,q} -b-> {p}        p -> q -> p
//! calls            δ̂(p, ab) = δ({p,q}, b) = {p}
//! configurations   (p, ab) ⊢ (q, b) ⊢ (p, ε)
//! rows             after ab: {p}
//! list             p, q, p
//! ```
//!
//! Several may be mixed, a line each. A call or a row names a prefix of the word, or else what is
//! read next.

use std::collections::BTreeMap;

use crate::keywords::Keyword;
use crate::notation::reader::enclosed;
use crate::notation::{Automaton, Parsed, Reader};
use crate::question::reading::{
    Placed, after_last_equals, read_states, skip_remark, without_label,
};
use crate::theory::{State, Symbol, Word};

pub struct Trace {
    /// By the number of symbols read.
    pub sets: BTreeMap<usize, Placed<Vec<State>>>,
    /// Whether the last set is stated as δ̂ of the whole word.
    pub has_a_whole_call: bool,
    /// An arrow whose label is not the word's next symbol.
    pub stray: Option<Placed<()>>,
}

struct Parser<'a> {
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    word: &'a [Symbol],
    starts: &'a [State],
    trace: Trace,
}

pub fn read<'a>(
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    starts: &'a [State],
    word: &'a [Symbol],
) -> Parsed<Trace> {
    let trace = Trace {
        sets: BTreeMap::new(),
        has_a_whole_call: false,
        stray: None,
    };
    let mut parser = Parser {
        reader,
        given,
        word,
        starts,
        trace,
    };
    let lines = reader.lines();
    for line in &lines {
        for piece in reader.split(line, |sign| sign == ';') {
            parser.line(piece, lines.len() == 1)?;
        }
    }
    if parser.trace.sets.is_empty() {
        return Err(reader.unknown(
            reader.text().trim(),
            "write the trace as `{p} -a-> {p,q} -b-> {p}`",
        ));
    }
    Ok(parser.trace)
}

impl Parser<'_> {
    fn line(&mut self, whole: &str, is_alone: bool) -> Parsed<()> {
        let reader = self.reader;
        let line = without_label(reader, whole);
        if line.is_empty() || self.row(whole)? {
            Ok(())
        } else if line.contains('⊢')
            || line.contains("|-")
            || self.pair(line.split("->").next().unwrap_or(line)).is_some() && !line.contains('=')
        {
            let pieces = line
                .split('⊢')
                .flat_map(|piece| piece.split("|-"))
                .flat_map(|piece| piece.split("->"));
            pieces
                .filter(|piece| !piece.trim().is_empty())
                .try_for_each(|piece| self.configuration(piece))
        } else if line.contains("->") {
            self.arrows(line)
        } else if let Some((left, right)) = line.split_once('=')
            && let Some((states, word)) = self.call(left)
        {
            self.calls(line, (states, word), right)
        } else if read_states(reader, line, self.given).is_err() && !line.starts_with('{') {
            skip_remark(reader, line);
            Ok(())
        } else {
            let items = reader.fields(line.trim_end_matches('.'));
            if is_alone && items.len() == 1 {
                return self.put(self.word.len(), line);
            }
            // The start may be left out.
            let is_a_start =
                |states: Vec<State>| states.iter().any(|state| self.starts.contains(state));
            if is_alone
                && items.len() == self.word.len()
                && !read_states(reader, items[0], self.given).is_ok_and(is_a_start)
            {
                self.trace
                    .sets
                    .insert(0, Placed::new(self.starts.to_vec(), reader, line));
            }
            items
                .into_iter()
                .try_for_each(|item| self.put(self.last().map_or(0, |last| last + 1), item))
        }
    }

    fn last(&self) -> Option<usize> {
        self.trace.sets.keys().next_back().copied()
    }

    /// A later set replaces an earlier one, as its ε-closure does.
    fn put(&mut self, position: usize, text: &str) -> Parsed<()> {
        let reader = self.reader;
        let text = text.trim();
        let set = self.without_conclusion(text);
        let states = read_states(reader, set, self.given)?;
        self.trace
            .sets
            .insert(position, Placed::new(states, reader, set));
        Ok(())
    }

    fn without_conclusion<'t>(&self, text: &'t str) -> &'t str {
        if let Some(end) = text.find('}').filter(|_| self.given.find(text).is_none()) {
            return &text[..=end];
        }
        let (first, rest) = text.split_once([' ', ',']).unwrap_or((text, ""));
        let rest = rest.trim_matches([',', '.', ' ']);
        let is_a_verdict = Keyword::Accepted.is(rest)
            || Keyword::Rejecting.is_stem_of(rest) && self.given.find(rest).is_none();
        if is_a_verdict || rest.starts_with('(') || self.reader.is_sentence(rest) {
            first
        } else {
            text
        }
    }

    fn arrows(&mut self, line: &str) -> Parsed<()> {
        let reader = self.reader;
        let pieces = Vec::from_iter(line.split("->"));
        let mut position = self.last().unwrap_or(0);
        for (index, piece) in pieces.iter().enumerate() {
            let piece = piece.trim().trim_end_matches('-');
            let labelled = piece
                .rsplit_once('-')
                .filter(|_| index + 1 < pieces.len())
                .and_then(|(states, label)| Some((states, label, self.word_of(label)?)));
            if index > 0
                && piece.split_once(' ').is_some_and(|(label, _)| {
                    self.word_of(label).is_some() && self.given.find(label).is_none()
                })
            {
                return Err(
                    reader.unknown(piece, "write the symbol inside its arrow, as in `p -a-> q`")
                );
            }
            let states = labelled
                .as_ref()
                .map_or(piece, |(states, ..)| states)
                .trim_end_matches(['-', ' ']);
            if !states.is_empty() {
                let before = self.trace.sets.get(&position).map(|set| set.value.clone());
                self.put(position, states)?;
                if index == 0
                    && before.is_some_and(|before| before != self.trace.sets[&position].value)
                {
                    return Err(reader.unknown(
                        line,
                        "this line does not go on from where the last one ended",
                    ));
                }
            }
            match labelled {
                Some((_, label, read)) => {
                    if !self
                        .word
                        .get(position..)
                        .is_some_and(|rest| rest.starts_with(&read))
                    {
                        self.trace
                            .stray
                            .get_or_insert(Placed::new((), reader, label));
                    }
                    position += read.len();
                }
                None => position += 1,
            }
        }
        Ok(())
    }

    fn configuration(&mut self, text: &str) -> Parsed<()> {
        let closed = text.trim().split_inclusive(')').next().unwrap_or(text);
        match self.pair(closed).or_else(|| self.pair(text)) {
            Some((states, rest)) if self.word.ends_with(&rest) => {
                self.put(self.word.len() - rest.len(), states)
            }
            _ => Err(self.reader.unknown(
                text.trim(),
                "this is not a state with the rest of the word, as in `(p, ab)`",
            )),
        }
    }

    fn calls(&mut self, line: &str, (states, read): (&str, Word), right: &str) -> Parsed<()> {
        let from = read_states(self.reader, states, self.given)?;
        let so_far = self.last().unwrap_or(0);
        let closure = |states: &[State]| self.given.nfa.simulator().closure(states);
        let is_a_prefix = closure(&from) == closure(self.starts) && self.word.starts_with(&read);
        let is_next = self
            .word
            .get(so_far..)
            .is_some_and(|rest| rest.starts_with(&read))
            && self
                .trace
                .sets
                .get(&so_far)
                .is_some_and(|set| set.value == from);
        let position = match (is_a_prefix, is_next) {
            (true, true) if read.len() <= so_far && !read.is_empty() => so_far + read.len(),
            (true, _) => read.len(),
            (false, true) => so_far + read.len(),
            (false, false) => {
                return Err(self
                    .reader
                    .unknown(line, "it is not clear which part of the word this is about"));
            }
        };
        if is_a_prefix && read == self.word {
            self.trace.has_a_whole_call = true;
            for (states, rest) in Vec::from_iter(
                right
                    .split('=')
                    .filter(|link| link.matches(',').count() == 1)
                    .filter_map(|link| self.call(link)),
            ) {
                if self.word.ends_with(&rest)
                    && read_states(self.reader, states, self.given).is_ok()
                {
                    self.put(self.word.len() - rest.len(), states)?;
                }
            }
        }
        self.put(position, after_last_equals(right))
    }

    /// Whether the line is `ab: {p}`, or such a row of a table.
    fn row(&mut self, line: &str) -> Parsed<bool> {
        let Some((label, states)) = line.trim_matches(['|', ' ']).split_once([':', '|', '\t'])
        else {
            return Ok(false);
        };
        let read = self.word_of(label.trim().rsplit(' ').next().unwrap_or(label));
        let Some(read) = read.filter(|_| !states.starts_with('-') && !states.contains("->")) else {
            return Ok(false);
        };
        let so_far = self.last().unwrap_or(0);
        if self.word.starts_with(&read) && (read.len() > so_far || read.is_empty()) {
            self.put(read.len(), states)?;
        } else if self
            .word
            .get(so_far..)
            .is_some_and(|rest| rest.starts_with(&read))
        {
            self.put(so_far + read.len(), states)?;
        } else {
            return Err(self
                .reader
                .unknown(line, "it is not clear which part of the word this is about"));
        }
        Ok(true)
    }

    /// The two arguments of `δ̂(p, ab)`.
    fn call<'t>(&self, text: &'t str) -> Option<(&'t str, Word)> {
        // A hat may have brackets of its own, so the last pair is tried too.
        [text.find('('), text.rfind('(')]
            .into_iter()
            .find_map(|start| self.pair(&text[start?..]))
    }

    fn pair<'t>(&self, text: &'t str) -> Option<(&'t str, Word)> {
        let inner = enclosed(text, '(', ')').or_else(|| enclosed(text, '[', ']'))?;
        let (states, word) = inner.rsplit_once(',')?;
        Some((states.trim(), self.word_of(word)?))
    }

    fn word_of(&self, text: &str) -> Option<Word> {
        let text = self.reader.unquoted(text);
        if self.reader.is_epsilon(text) {
            return Some(Word::new());
        }
        self.reader
            .alphabet
            .split(text)
            .filter(|word| !word.is_empty())
    }
}
