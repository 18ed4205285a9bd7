//! The ways to type a PDA's move. This only cuts a statement into its parts.
//!
//! The forms are tried in this order. Each example reads `a`, pops `X` and pushes `YX`.
//!
//! ```text
//! grouped   p (a, X -> YX, q) (b, X -> ε, r)
//! delta     δ(p, a, X) = {(q, YX), (r, ε)}      δ(p, a, X) = q, YX
//! paired    {((p, a, X), (q, YX)), …}
//! drawn     p --label--> q       p -> q : label
//! labelled  p label -> q
//! plain     p a, X -> q, YX      p a X -> (q, YX)
//!
//! label     a, X -> YX           a, X / YX          a, X ; YX          a, X | YX
//! ```
//!
//! The input is at least one character long, so a comma in its place is the symbol.

use crate::notation::Reader;
use crate::notation::automaton::arrow::{Delta, drawn, grouped};
use crate::notation::automaton::scan::{is_symbol_or_epsilon, without_final_punctuation};
use crate::notation::reader::enclosed;

pub struct WrittenMove<'t> {
    pub from: &'t str,
    pub read: &'t str,
    pub pop: &'t str,
    pub push: &'t str,
    pub to: &'t str,
    /// Whether it might be a finite automaton's arrow, as `p 0, 1 -> q, r` might.
    pub could_be_arrow: bool,
}

/// The moves of one statement, or `None` if it has none of the forms.
pub fn moves<'t>(reader: &Reader, statement: &'t str) -> Option<Vec<WrittenMove<'t>>> {
    let statement = without_full_stop(reader, statement.trim());
    if let Some((from, groups)) = grouped(reader, statement) {
        let moves = groups
            .into_iter()
            .map(|(left, right)| grouped_move(from, left, right));
        return moves.collect();
    }
    if let Some(delta) = Delta::read(reader, statement) {
        return delta_moves(reader, &delta);
    }
    if statement.starts_with(['(', '{']) && !statement.contains("->") {
        return paired_moves(reader, statement);
    }
    if let Some([from, label, to]) = drawn(statement)
        && let Some(written) = labelled(from, label, to)
    {
        return Some(vec![written]);
    }

    let (left, right) = statement.rsplit_once("->")?;
    // `(p,r) a,b -> (q,r)` leaves a state of a product, and `{p,q} a,b -> q` one of a subset DFA.
    if left.starts_with(['(', '{']) && !left.trim_end().ends_with([')', '}']) {
        return None;
    }
    let (from, middle) = left.trim().split_once([' ', '\t', ',', ':'])?;
    let middle = middle.trim();
    let right = right.trim();
    let is_one_target = !right.contains([' ', ',']);
    // `p: 0, 1 -> q; 2 -> r` lists the arrows of a finite automaton.
    let is_list_of_arrows = left.contains(':') || middle.matches("->").count() > 1;
    if is_one_target
        && !is_list_of_arrows
        && let Some(written) = labelled(from, middle, right)
    {
        return Some(vec![written]);
    }
    Some(vec![plain(reader, from, middle, right)?])
}

/// Punctuation that stands apart is a stack symbol.
fn without_full_stop<'t>(reader: &Reader, statement: &'t str) -> &'t str {
    let is_stop = |c: char| matches!(c, ',' | ';' | '.') && !reader.alphabet.uses(c);
    match statement.strip_suffix(is_stop) {
        Some(rest) if !rest.ends_with([' ', ',', '.']) => rest,
        _ => statement,
    }
}

/// The sides of Mentor's `(a, X -> YX, q)`.
fn grouped_move<'t>(from: &'t str, left: &'t str, right: &'t str) -> Option<WrittenMove<'t>> {
    let (read, pop) = left.rsplit_once(',')?;
    let (push, to) = right.rsplit_once(',')?;
    Some(WrittenMove {
        from,
        read: read.trim(),
        pop: pop.trim(),
        push: push.trim(),
        to: to.trim(),
        could_be_arrow: false,
    })
}

/// Members of the transition relation. The set may open or close on another line.
fn paired_moves<'t>(reader: &Reader, statement: &'t str) -> Option<Vec<WrittenMove<'t>>> {
    let parts = |text: &'t str| Some(reader.split(enclosed(text, '(', ')')?, |c| c == ','));
    let mut moves = Vec::new();
    for member in reader.fields(statement.trim_start_matches('{').trim_end_matches('}')) {
        let [before, after] = parts(member)?[..] else {
            return None;
        };
        let ([from, read, pop], [to, push]) = (
            parts(before)?.try_into().ok()?,
            parts(after)?.try_into().ok()?,
        );
        moves.push(WrittenMove {
            from,
            read,
            pop,
            push,
            to,
            could_be_arrow: false,
        });
    }
    Some(moves)
}

fn delta_moves<'t>(reader: &Reader, delta: &Delta<'t>) -> Option<Vec<WrittenMove<'t>>> {
    let [read, pop] = delta.inputs[..] else {
        return None;
    };
    let value = without_final_punctuation(delta.value);
    if !value.starts_with(['{', '(']) {
        let (to, push) = value.split_once(',')?;
        return Some(vec![WrittenMove {
            from: delta.from,
            read,
            pop,
            push: push.trim(),
            to: to.trim(),
            could_be_arrow: could_be_input(reader, pop),
        }]);
    }
    let pairs = enclosed(value, '{', '}').unwrap_or(value);
    let mut moves = Vec::new();
    for pair in reader.split(pairs, |c| c == ',') {
        let (to, push) = enclosed(pair, '(', ')')?.split_once(',')?;
        moves.push(WrittenMove {
            from: delta.from,
            read,
            pop,
            push: push.trim(),
            to: to.trim(),
            could_be_arrow: false,
        });
    }
    Some(moves)
}

fn labelled<'t>(from: &'t str, label: &'t str, to: &'t str) -> Option<WrittenMove<'t>> {
    let (read, rest) = split_after_first(label, |c| c == ',')?;
    let stack_change = rest.strip_prefix(',')?;
    let (pop, push) = ["->", "/", ";", "|"]
        .into_iter()
        .find_map(|sign| stack_change.split_once(sign))?;
    if pop.contains(',') {
        return None;
    }
    Some(WrittenMove {
        from,
        read: read.trim(),
        pop: pop.trim(),
        push: push.trim(),
        to,
        could_be_arrow: false,
    })
}

/// `from middle -> right`, where the middle is `a, X` and the right is `q, YX`.
fn plain<'t>(
    reader: &Reader,
    from: &'t str,
    middle: &'t str,
    right: &'t str,
) -> Option<WrittenMove<'t>> {
    let (read, pop) = two_fields(middle)?;
    let (to, push) = two_fields(enclosed(right, '(', ')').unwrap_or(right))?;
    // A set of targets, or a second arrow, belongs to a finite automaton.
    if right.starts_with('{') || middle.contains("->") {
        return None;
    }
    Some(WrittenMove {
        from,
        read,
        pop,
        push,
        to,
        could_be_arrow: could_be_input(reader, pop),
    })
}

/// Whether what stands in the place of the pop may be more of a list of input symbols.
fn could_be_input(reader: &Reader, pop: &str) -> bool {
    // With no alphabet to go by, the custom is that stack symbols are capitals or markers.
    if reader.settings.inferred {
        return !pop.starts_with(|c: char| c.is_uppercase() || "$#⊥".contains(c));
    }
    pop.split(',')
        .all(|part| is_symbol_or_epsilon(reader, part.trim()))
}

/// The first field and the rest, parted by a comma, by spaces or by both.
fn two_fields(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = split_after_first(text, |c| c == ',' || c.is_whitespace())?;
    Some((first, rest.trim_start().trim_start_matches(',').trim()))
}

/// Splits just before the first separator that is not the text's first character.
fn split_after_first(text: &str, is_separator: impl Fn(char) -> bool) -> Option<(&str, &str)> {
    let (offset, _) = text
        .char_indices()
        .skip(1)
        .find(|&(_, c)| is_separator(c))?;
    Some(text.split_at(offset))
}
