//! What one move reads, writes and shifts, on each tape.
//!
//! ```text
//! label    a -> X, R      a/X,R      a;X,R      a,X,R      0/X→      a,b -> R
//! tapes    a,_ -> X,Y,R,L            a,_ -> X,R,Y,L        a;X,R | _;Y,L
//! ```
//!
//! Several symbols before one direction are a choice. A move that names nothing to write leaves the
//! cell as it is.

use crate::notation::reader::enclosed;
use crate::theory::turing::Shift;

/// Between what is read and the rest, the likeliest first.
const SEPARATORS: [&str; 5] = ["->", "/", ";", ":", "|"];

#[derive(Clone, Debug, PartialEq)]
pub enum Read {
    Is(String),
    IsNot(String),
    Any,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub read: Read,
    /// `None` keeps what was read.
    pub write: Option<String>,
    pub shift: Shift,
}

/// With the initials of the Romance languages.
pub fn shift(text: &str) -> Option<Shift> {
    match text {
        "L" | "l" | "E" | "I" | "G" | "<" | "<-" | "←" | "left" | "Left" | "-1" => {
            Some(Shift::Left)
        }
        "R" | "r" | "D" | ">" | "->" | "→" | "right" | "Right" | "+1" => Some(Shift::Right),
        "S" | "N" | "P" | "-" | "*" | "↓" | "stay" | "Stay" => Some(Shift::Stay),
        _ => None,
    }
}

/// The pieces between commas and spaces, without the brackets round them all.
pub fn tokens(text: &str) -> Vec<&str> {
    let text = text.trim();
    let is_wrapped =
        |open, close| text.starts_with(open) && text.ends_with(close) && text.contains(',');
    let inside = if is_wrapped('(', ')') || is_wrapped('{', '}') || is_wrapped('[', ']') {
        &text[1..text.len() - 1]
    } else {
        text
    };
    let pieces = inside.split(|sign: char| sign == ',' || sign.is_whitespace());
    pieces
        .filter(|piece| !piece.is_empty())
        .map(ungrouped)
        .collect()
}

/// Without the brackets that group the tapes, as in `(a,b),(R,L)`. A bracket alone is a mark.
fn ungrouped(token: &str) -> &str {
    match token.trim_start_matches('(').trim_end_matches(')') {
        "" => token,
        inside => inside,
    }
}

/// The moves that these stand for, each with an action for each tape.
pub fn of_tokens(reads: &[&str], rest: &[&str]) -> Option<Vec<Vec<Action>>> {
    let action = |read: &str, write: Option<&str>, direction: &str| {
        Some(Action {
            read: Read::Is(read.to_owned()),
            write: write.map(str::to_owned),
            shift: shift(direction)?,
        })
    };
    let choice = |write, direction| {
        reads
            .iter()
            .map(|read| Some(vec![action(read, write, direction)?]))
            .collect()
    };
    let tapes = reads.len();
    match rest {
        _ if tapes == 0 => None,
        [direction] => choice(None, direction),
        [write, direction] => choice(Some(write), direction),
        _ if rest.len() != 2 * tapes => None,
        _ => {
            let with = |places: &dyn Fn(usize) -> (usize, usize)| {
                let actions = (0..tapes).map(|tape| {
                    action(
                        reads[tape],
                        Some(rest[places(tape).0]),
                        rest[places(tape).1],
                    )
                });
                actions.collect::<Option<Vec<_>>>()
            };
            let actions = with(&|tape| (tape, tapes + tape))
                .or_else(|| with(&|tape| (2 * tape, 2 * tape + 1)))?;
            Some(vec![actions])
        }
    }
}

pub fn of_label(label: &str) -> Option<Vec<Vec<Action>>> {
    let label = enclosed(label, '(', ')').unwrap_or(label).trim();
    let for_each_tape = label
        .split('|')
        .map(|part| match &of_one_part(part.trim())?[..] {
            [only] if only.len() == 1 => Some(only[0].clone()),
            _ => None,
        });
    match for_each_tape.collect::<Option<Vec<_>>>() {
        Some(actions) => Some(vec![actions]),
        None => of_one_part(label),
    }
}

fn of_one_part(label: &str) -> Option<Vec<Vec<Action>>> {
    // An arrow at the end is the direction, and need not stand apart.
    let arrow = ["->", "<-"]
        .into_iter()
        .find(|arrow| label.ends_with(arrow));
    let label = arrow.map_or(label, |arrow| &label[..label.len() - arrow.len()]);
    // The first sign may be the one that is read.
    let first = label.chars().next()?.len_utf8();
    let split = SEPARATORS.into_iter().find_map(|separator| {
        let place = first + label[first..].find(separator)?;
        Some((
            tokens(&label[..place]),
            tokens(&label[place + separator.len()..]),
        ))
    });
    let (reads, mut rest) = split.unwrap_or_else(|| {
        let mut all = tokens(label);
        let rest = all.split_off(all.len().min(1));
        (all, rest)
    });
    rest.retain(|token| *token != "/" && *token != ";");
    rest.extend(arrow);
    of_tokens(&reads, &rest)
}
