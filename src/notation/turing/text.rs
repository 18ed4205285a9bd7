//! A typed Turing machine, with a move on each line, or as a `table`.
//!
//! ```text
//! s a -> go, X, R        δ(s, a) = (go, X, R)        δ(s, a) = {(go, X, R), (s, a, R)}
//! s -> go : a/X,R        s --a/X,R--> go
//! s a X R go             (s, a, go, X, R)
//! ```

use rustc_hash::FxHashSet;

use super::actions::{self, tokens};
use super::step::{Step, add, results};
use super::{Turing, TuringDraft, facts, table};
use crate::keywords::Keyword;
use crate::notation::automaton::keys::Key;
use crate::notation::reader::keyed;
use crate::notation::{Format, Parsed, Reader};

/// An NFA's `p a -> q, r, S` and a row of five states look like moves. So a machine must state its
/// blank, or have a move whose mark and direction are no states.
pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    if table::find(reader, lines).is_some() {
        return true;
    }
    let (mut steps, mut others) = (Vec::new(), Vec::new());
    for &line in lines {
        match steps_in(line) {
            Some(found) => steps.extend(found.into_iter().map(|step| (line, step))),
            None => others.push(line),
        }
    }
    let has_an_arrow = |line: &str| line.contains("->") || line.contains("δ(");
    let other_arrows = others.iter().filter(|line| has_an_arrow(line)).count();
    if reader.settings.expected == Some(Format::Tm) && steps.len() > other_arrows
        || others
            .iter()
            .any(|line| keyed(line).is_some_and(|(key, _)| Keyword::Blank.is(&key)))
    {
        return steps.len() > other_arrows || other_arrows == 0;
    }
    // The header of an automaton's table is symbols alone.
    let is_a_header = |line: &&str| {
        tokens(line)
            .iter()
            .filter(|token| reader.alphabet.find(token).is_some())
            .count()
            > 1
            && !line.contains([':', '=', '>'])
            && !reader.is_sentence(line)
    };
    if steps.len() <= other_arrows || others.iter().any(is_a_header) {
        return false;
    }
    let mut states = FxHashSet::from_iter(steps.iter().flat_map(|(_, step)| [step.from, step.to]));
    for line in &others {
        match keyed(line) {
            Some((key, names))
                if Key::named(&key)
                    .is_some_and(|key| matches!(key, Key::Start | Key::Accepting)) =>
            {
                states.extend(tokens(names))
            }
            Some(_) => {}
            None => states.extend(tokens(line).first()),
        }
    }
    steps.iter().any(|(line, step)| {
        let is_no_state =
            |mark: &str| !states.contains(mark) || reader.alphabet.find(mark).is_some();
        let writes = step.moves[0][0].write.as_deref().is_some_and(is_no_state);
        let mut pieces = line
            .split(|sign: char| sign.is_whitespace() || ",;/()[]".contains(sign))
            .map(|piece| piece.trim_end_matches("-->"));
        // `S`, `E` or `D` may be pushed by a PDA, but not in every move.
        let is_a_direction = |piece: &str| {
            !states.contains(piece)
                && (matches!(piece, "L" | "R")
                    || other_arrows == 0 && piece != "->" && actions::shift(piece).is_some())
        };
        writes && (pieces.any(is_a_direction) || line.trim_end_matches(')').ends_with("->"))
    })
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Turing> {
    let mut draft = TuringDraft::default();
    let table = table::find(reader, lines);
    let mut sentences = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if table
            .as_ref()
            .is_some_and(|table| table.lines.contains(&index))
        {
            continue;
        }
        if let Some(steps) = steps_in(line) {
            reader.count_line_read();
            steps
                .into_iter()
                .for_each(|step| add(reader, step, line, &mut draft));
        } else if facts::read(reader, line, &mut draft) {
            continue;
        } else if reader.is_prose(line) && !line.contains("->") {
            sentences.push(*line);
        } else {
            let advice = "this is not a move of a Turing machine, such as `s a -> go, X, R`";
            reader.report_unread(reader.unknown(line, advice));
        }
    }
    if let Some(table) = table {
        table.fill(reader, &mut draft)?;
    }
    for sentence in sentences {
        if !facts::read_sentence(sentence, &mut draft) {
            reader.skip_prose(sentence);
        }
    }
    draft.find_wildcards(reader);
    facts::complete(reader, &mut draft);
    draft.finish(reader, "add a line such as `start: q0`")
}

fn steps_in(line: &str) -> Option<Vec<Step<'_>>> {
    // Most lines of other notations end here.
    let line = line.trim_end_matches([';', '.', ',']).trim();
    if !line.contains([',', ' ']) {
        return None;
    }
    as_function(line).or_else(|| Some(vec![as_arrow(line).or_else(|| as_quintuple(line))?]))
}

fn as_function(line: &str) -> Option<Vec<Step<'_>>> {
    let (left, right) = match line.split_once('(') {
        Some(("δ" | "d" | "delta" | "Δ", rest)) => {
            let (left, right) = rest.split_once('=').or_else(|| rest.split_once("->"))?;
            (left.trim_end().strip_suffix(')')?, right)
        }
        _ => line.split_once("->").or_else(|| line.split_once('='))?,
    };
    let left = tokens(left);
    let (from, reads) = left.split_first()?;
    results(from, reads, right)
}

fn as_arrow(line: &str) -> Option<Step<'_>> {
    let (from, label, to) = match line.rsplit_once("-->") {
        Some((rest, to)) if rest.contains("--") => {
            let (from, label) = rest.split_once("--")?;
            (from, label, to)
        }
        _ => {
            let (from, rest) = line.split_once("->")?;
            let (to, label) = rest.split_once(':')?;
            (from, label, to)
        }
    };
    let (from, to) = (from.trim(), to.trim());
    let moves = actions::of_label(label.trim())?;
    (!from.contains(' ') && !to.contains(' ')).then_some(Step { from, to, moves })
}

fn as_quintuple(line: &str) -> Option<Step<'_>> {
    let [from, read, third, fourth, fifth] = tokens(line)[..] else {
        return None;
    };
    let step = |to, write, direction| {
        Some(Step {
            from,
            to,
            moves: actions::of_tokens(&[read], &[write, direction])?,
        })
    };
    if line.contains(['=', ':', '{']) || line.contains("->") || from == "*" {
        return None;
    }
    step(fifth, third, fourth).or_else(|| step(third, fourth, fifth))
}
