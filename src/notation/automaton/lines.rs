//! Automata written an arrow a line, in δ notation, or as a five-tuple.
//!
//! Arrows: `p 0,1 -> q`, `p --0--> q`, `p -> q : 0`, `p: 0 -> q, 1 -> r`, `δ(p, 0) = q`, `(p, 0, q)`, `p 0 q`.

use super::{Draft, labels};
use crate::code::Code;
use crate::notation::reader::enclosed;
use crate::notation::{Parsed, Reader};
use crate::theory::State;

/// What is said about the machine as a whole.
#[derive(Default)]
pub struct Facts<'t> {
    pub states: Option<&'t str>,
    pub starts: Vec<&'t str>,
    pub accepting: Vec<&'t str>,
    pub stack: Option<&'t str>,
    pub bottom: Option<&'t str>,
}

#[derive(Clone, Copy)]
enum Key {
    States,
    Start,
    Accepting,
    Stack,
    Bottom,
    Alphabet,
    Arrows,
    Title,
}

const KEYS: [(&str, Key); 8] = [
    ("states,q,k", Key::States),
    ("start,initial,init,begin,starting,q0,q_0,s,i", Key::Start),
    (
        "accept,accepting,accepts,accepted,final,finals,end,f",
        Key::Accepting,
    ),
    ("stack,stack alphabet,stack symbols,γ,gamma", Key::Stack),
    (
        "bottom,stack start,start stack,initial stack,initial stack symbol,start symbol,z,z0,z_0",
        Key::Bottom,
    ),
    ("σ,sigma,alphabet", Key::Alphabet),
    (
        "δ,delta,transitions,transition,transition function,transition table,table,arrows,moves",
        Key::Arrows,
    ),
    (
        "dfa,nfa,pda,ε-nfa,type,name,automaton,answer,where",
        Key::Title,
    ),
];

fn key(line: &str) -> Option<(Key, &str)> {
    let find = |name: &str| {
        let name = name.trim().trim_matches('*').to_lowercase();
        let name = ["state(s)", "states", "state"]
            .iter()
            .find_map(|noun| name.strip_suffix(noun)?.strip_suffix([' ', '_', '-']))
            .unwrap_or(&name);
        KEYS.iter()
            .find(|(names, _)| names.split(',').any(|known| known == name))
            .map(|(_, key)| (*key, name.len()))
    };
    if let Some((name, value)) = line
        .split_once([':', '='])
        .filter(|(name, _)| name.len() < 30)
        && let Some((key, length)) = find(name)
    {
        // A short key is also a likely state's name, as in `q0: 0 -> q1`.
        let is_fact = matches!(key, Key::Arrows)
            || !value.contains("->")
                && (length > 3 || line[name.len()..].starts_with('=') || name.trim() == "F");
        return is_fact.then(|| (key, value.strip_prefix("** ").unwrap_or(value).trim()));
    }
    let (name, value) = line.split_once(' ').unwrap_or((line, ""));
    let value = ["states ", "state "]
        .iter()
        .find_map(|noun| value.strip_prefix(noun))
        .unwrap_or(value);
    let (key, length) = find(name).filter(|_| name.len() < 12 && !value.contains("->"))?;
    let is_fact = match key {
        Key::Start | Key::Accepting | Key::States => length > 3 && !value.is_empty(),
        _ => value.is_empty() && length > 2,
    };
    is_fact.then(|| {
        (
            key,
            value
                .trim()
                .trim_start_matches("is ")
                .trim_start_matches("are "),
        )
    })
}

/// `start 0 q` is an arrow out of a state called `start`.
fn is_triple(reader: &Reader, line: &str) -> bool {
    let fields: Vec<_> = line.split_whitespace().take(4).collect();
    let is_symbol = |field: &str| reader.alphabet.find(field).is_some() || reader.is_epsilon(field);
    !line.contains([':', '='])
        && matches!(fields[..], [_, label, to] if is_symbol(label) && !is_symbol(to) && to.parse::<u32>().is_err())
}

/// A line's statements: split at semicolons, and at commas that come before `key =` or `δ(`.
fn statements<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    if !line.bytes().any(|byte| matches!(byte, b',' | b';'))
        || !line.contains(['=', ':']) && (!line.contains(';') || line.matches("->").count() <= 1)
    {
        return vec![line];
    }
    let offset = |piece: &str| piece.as_ptr() as usize - line.as_ptr() as usize;
    let is_arrow = |text: &str| {
        text.split_once("->")
            .is_some_and(|(left, _)| left.trim().contains(' '))
    };
    let mut statements: Vec<&str> = Vec::new();
    for piece in reader
        .split(line, |c| c == ',' || c == ';')
        .into_iter()
        .filter(|piece| !piece.is_empty())
    {
        let after_semicolon = line[..offset(piece)].trim_end().ends_with(';');
        let is_new = piece.contains(['=', ':']) && (key(piece).is_some() || piece.contains('('))
            || after_semicolon
                && is_arrow(line[offset(piece)..].split(';').next().unwrap_or_default());
        match statements.last_mut() {
            Some(last) if !is_new => *last = &line[offset(last)..offset(piece) + piece.len()],
            _ => statements.push(piece),
        }
    }
    if statements.len() == 1 {
        vec![line]
    } else {
        statements
    }
}

/// The facts, and the statements that are left.
pub fn facts<'t>(reader: &Reader, lines: &[&'t str]) -> (Facts<'t>, Vec<&'t str>) {
    let (mut facts, mut rest, mut tuple_start) = (Facts::default(), Vec::new(), None);
    for statement in lines.iter().flat_map(|line| statements(reader, line)) {
        if statement.contains('>')
            && !statement
                .bytes()
                .any(|byte| matches!(byte, b':' | b'=' | b'('))
        {
            rest.push(statement);
            continue;
        }
        let trimmed = statement.trim().trim_end_matches([',', ';', '.']);
        let tuple = trimmed
            .split_once('=')
            .map_or(trimmed, |(_, value)| value)
            .trim_end_matches("where")
            .trim_end_matches([' ', ',']);
        let parts = enclosed(tuple, '(', ')')
            .map(|inner| reader.split(inner, |c| c == ','))
            .unwrap_or_default();
        if (5..=7).contains(&parts.len())
            && parts[0].starts_with(['{', 'Q', 'K', 'S'])
            && parts[1].starts_with(['{', 'Σ', 'S', 'A'])
        {
            tuple_start = Some(parts[if parts.len() == 5 { 3 } else { 4 }]);
            facts.bottom = facts.bottom.or((parts.len() == 7).then(|| parts[5]));
            facts
                .accepting
                .extend(parts.last().filter(|set| set.starts_with(['{', '∅'])));
            reader.declare(
                enclosed(parts[1], '{', '}')
                    .map(|inner| reader.members(inner))
                    .unwrap_or_default(),
            );
            rest.extend(
                parts
                    .get(2)
                    .filter(|arrows| parts.len() == 5 && arrows.starts_with('{')),
            );
            continue;
        }
        match key(trimmed.trim_start_matches("where ")).filter(|_| !is_triple(reader, trimmed)) {
            Some((Key::States, value)) => facts.states = Some(value),
            Some((Key::Start, value)) => facts.starts.push(value),
            Some((Key::Accepting, value)) => facts.accepting.push(value),
            Some((Key::Stack, value)) => facts.stack = Some(value),
            Some((Key::Bottom, value)) => facts.bottom = Some(value),
            Some((Key::Alphabet, value)) => reader.declare(reader.members(value)),
            Some((Key::Arrows, value)) => {
                rest.extend(Some(value).filter(|value| value.len() > 1 && !value.contains('×')))
            }
            Some((Key::Title, _)) => {}
            None => rest.extend((trimmed != "}").then_some(statement)),
        }
    }
    if facts.starts.is_empty() {
        facts.starts.extend(tuple_start);
    }
    (facts, rest)
}

impl Facts<'_> {
    pub fn apply(&self, reader: &Reader, draft: &mut Draft) {
        for text in &self.starts {
            let states = states(reader, text, draft);
            draft.starts.extend(states);
        }
        for text in &self.accepting {
            let states = states(reader, text, draft);
            draft.accepting.extend(states);
        }
        self.states
            .into_iter()
            .for_each(|text| drop(states(reader, text, draft)));
    }
}

/// The states that a cell or a list names. `{p,q}` is one state if there is a state of that name.
pub fn states(reader: &Reader, text: &str, draft: &mut Draft) -> Vec<State> {
    match draft.find(reader.unquoted(text)) {
        Some(state) => vec![state],
        None => reader
            .members(text)
            .into_iter()
            .map(|name| draft.state(reader, name))
            .collect(),
    }
}

pub fn names_accepting_states(reader: &Reader, lines: &[&str]) -> bool {
    !facts(reader, lines).0.accepting.is_empty()
}

pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    let spelled_out = |line: &&str| {
        line.len() > 5
            && line.is_char_boundary(4)
            && line[..4].chars().all(char::is_alphabetic)
            && key(line).is_some_and(|(key, _)| matches!(key, Key::Start | Key::Accepting))
    };
    lines.iter().any(spelled_out) || {
        let (facts, rest) = facts(reader, lines);
        !facts.starts.is_empty() && !facts.accepting.is_empty()
            || rest
                .iter()
                .any(|line| line.contains("->") || delta(reader, line).is_some())
    }
}

/// The arguments and the value of `δ(p, 0) = q` or `(p, 0) -> q`.
pub fn delta<'t>(reader: &Reader, line: &'t str) -> Option<(Vec<&'t str>, &'t str)> {
    let (left, value) = line.split_once('=').or_else(|| line.split_once("->"))?;
    let name = left.split('(').next()?;
    let inner = left[name.len()..]
        .trim()
        .strip_prefix('(')?
        .strip_suffix(')')?;
    let arguments = reader.split(inner, |c| c == ',');
    (name.trim().len() <= 7 && !name.trim().contains(' ') && arguments.len() >= 2)
        .then(|| (arguments, value.trim_start_matches('>').trim()))
}

/// The source, the label and the targets of `p --0--> q`, `p -> q : 0` or `p -> q on 0`.
pub fn drawn(line: &str) -> Option<[&str; 3]> {
    let (left, right) = line.split_once("->")?;
    if let Some((from, label)) = left
        .split_once(" -")
        .or_else(|| left.split_once("--"))
        .or_else(|| left.split_once('-').filter(|_| !left.contains(' ')))
        && label.contains(|c| c != '-' && c != ' ')
        && !from.trim().contains(' ')
    {
        let (label, to) = line[line.len() - right.len() - 2 - label.len()..].rsplit_once("->")?;
        let label = label.trim_matches(['-', ' ']);
        return Some([
            from.trim(),
            enclosed(label, '(', ')')
                .or_else(|| enclosed(label, '[', ']'))
                .unwrap_or(label),
            to.trim(),
        ]);
    }
    let (to, label) = [":", " on ", " with ", " via "]
        .into_iter()
        .find_map(|sign| right.split_once(sign))
        .or_else(|| {
            let (to, label) = right.trim().split_once(' ')?;
            Some((
                to,
                enclosed(label, '[', ']').or_else(|| enclosed(label, '(', ')'))?,
            ))
        })?;
    (!left.trim().contains(' ') && !left.contains(':'))
        .then(|| [left.trim_matches([' ', '-']), label.trim(), to.trim()])
}

fn arrows<'t>(reader: &Reader, line: &'t str) -> Option<Vec<[&'t str; 3]>> {
    let line = line.trim().trim_end_matches([',', ';', '.']);
    let offset = |piece: &str| piece.as_ptr() as usize - line.as_ptr() as usize;
    if let Some((arguments, to)) = delta(reader, line) {
        let last = arguments[arguments.len() - 1];
        return Some(vec![[
            arguments[0],
            &line[offset(arguments[1])..offset(last) + last.len()],
            to,
        ]]);
    } else if let Some(arrow) = drawn(line) {
        return Some(vec![arrow]);
    } else if let Some((left, right)) = line.split_once("->") {
        let from = *reader
            .split(left, |c| c.is_whitespace() || c == ',' || c == ':')
            .first()?;
        let after = left[from.len()..].trim();
        let label = after
            .strip_prefix([',', ':'])
            .filter(|label| !label.trim().is_empty())
            .unwrap_or(after)
            .trim()
            .trim_start_matches("on ");
        let mut arrows = vec![[from, label, right.trim()]];
        while let [_, _, targets] = arrows[arrows.len() - 1]
            && let Some((before, rest)) = targets.split_once("->")
        {
            let (to, label) = before
                .trim()
                .split_once([',', ';'])
                .or_else(|| before.trim().split_once(' '))?;
            arrows.last_mut()?[2] = to.trim();
            arrows.push([from, label.trim(), rest.trim()]);
        }
        return (!from.is_empty() && !label.is_empty()).then_some(arrows);
    }
    let triple = |text: &'t str| match (
        &reader.split(text, |c| c == ',')[..],
        &reader.cells(text, None)[..],
    ) {
        (_, &[from, label, to]) if !from.ends_with(',') => Some([from, label, to]),
        (&[from, label, to], _) => Some([from, label, to]),
        (&[pair, to], _) => match reader.split(enclosed(pair, '(', ')')?, |c| c == ',')[..] {
            [from, label] => Some([from, label, to]),
            _ => None,
        },
        _ => None,
    };
    let tuples = reader.fields(line.trim_start_matches('{').trim_end_matches('}'));
    let listed: Option<Vec<_>> = tuples
        .into_iter()
        .map(|tuple| triple(enclosed(tuple, '(', ')')?))
        .collect();
    listed.or_else(|| triple(line).map(|arrow| vec![arrow]))
}

pub fn fill(reader: &Reader, lines: &[&str], draft: &mut Draft) {
    let is_word = |word: &str| {
        word.len() > 1
            && word.chars().all(char::is_alphabetic)
            && reader.alphabet.find(word).is_none()
    };
    let is_title = |line: &str| line.split_whitespace().all(is_word);
    let mut found = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        // `-> p` or `* q` on a line of its own marks a state.
        if let (name, true, _) | (name, _, true) = marks(line)
            && !name.is_empty()
            && !name.contains([' ', '>', ','])
        {
            marked_state(reader, line, draft);
            continue;
        }
        let readable = |arrows: &Vec<[&str; 3]>| {
            !reader.is_prose(line)
                || arrows
                    .iter()
                    .all(|arrow| reader.alphabet.split(arrow[1]).is_some())
        };
        match arrows(reader, line).filter(readable) {
            Some(arrows) => found.extend(arrows.into_iter().map(|arrow| (arrow, line))),
            None if reader.is_prose(line) || index == 0 && is_title(line) => {
                reader.skip_prose(line)
            }
            None => reader.report(reader.error(
                Code::Syntax,
                line,
                "this line could not be read; write an arrow as `p 0 -> q`, and states as \
                `start: p` and `accept: q, r`",
            )),
        }
    }
    // Sources come first, so that a target such as `{p,q}` is known to be one state's name.
    let sources: Vec<_> = found
        .iter()
        .map(|([from, ..], _)| marked_state(reader, from, draft))
        .collect();
    for (([_, label, to], line), from) in found.into_iter().zip(sources) {
        reader.recover(add(reader, draft, from, [label, to], line));
    }
}

fn add(
    reader: &Reader,
    draft: &mut Draft,
    from: State,
    [label, to]: [&str; 2],
    line: &str,
) -> Parsed<()> {
    if to.is_empty() {
        return Err(reader.error(
            Code::Syntax,
            line,
            "this arrow leads nowhere; name the state it goes to",
        ));
    }
    let labels = labels(reader, label)?;
    let has_unknown_word = || {
        reader
            .members(to)
            .iter()
            .skip(1)
            .any(|name| draft.find(name).is_none())
    };
    if to.contains(' ') && !to.contains([',', '{']) && has_unknown_word() {
        reader.doubt(to, "each word here was read as a state; put commas between states, and `#` before a remark");
    }
    for to in states(reader, to.trim_matches('*'), draft) {
        draft.arrows(reader, from, &labels, to, line.trim());
        draft
            .accepting
            .extend(line.trim_end().ends_with('*').then_some(to));
    }
    Ok(())
}

/// The name in `-> p`, `*q` or `p (start)`, whether it is marked as a start, and whether as accepting.
pub fn marks(text: &str) -> (&str, bool, bool) {
    const BOTH: &[&str] = &["<->"];
    const START: &[&str] = &["->", ">", "(start)", "(initial)"];
    const ACCEPTING: &[&str] = &["*", "<-", "(accept)", "(accepting)", "(final)"];
    let (mut name, mut start, mut accepting) = (text.trim(), false, false);
    loop {
        let strip = |signs: &[&str]| {
            signs.iter().find_map(|sign| {
                name.strip_prefix(sign)
                    .or_else(|| name.strip_suffix(sign).filter(|_| *sign != ">"))
            })
        };
        let Some((rest, marks)) = [
            (BOTH, (true, true)),
            (START, (true, false)),
            (ACCEPTING, (false, true)),
        ]
        .into_iter()
        .find_map(|(signs, marks)| Some((strip(signs)?, marks))) else {
            return (name, start, accepting);
        };
        (name, start, accepting) = (
            rest.trim_matches(|c: char| c.is_whitespace() || ",;|\"".contains(c)),
            start || marks.0,
            accepting || marks.1,
        );
    }
}

pub fn marked_state(reader: &Reader, text: &str, draft: &mut Draft) -> State {
    let (name, start, accepting) = marks(text);
    let state = draft.state(reader, name);
    draft.starts.extend(start.then_some(state));
    draft.accepting.extend(accepting.then_some(state));
    state
}
