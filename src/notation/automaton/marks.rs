//! The signs beside a state's name that make it a start or an accepting state.
//!
//! ```text
//! marked = { sign } name { sign }          as in `->*p` or `q (accept)`
//! ```

use super::draft::Draft;
use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::theory::State;

#[derive(Clone, Copy)]
enum Mark {
    Start,
    Accepting,
    Both,
}

/// These are tried in order, so a sign comes before those that are part of it.
const SIGNS: [(&str, Mark); 9] = [
    ("<->", Mark::Both),
    ("->", Mark::Start),
    (">", Mark::Start),
    ("{}^*", Mark::Accepting),
    ("^{*}", Mark::Accepting),
    ("^*", Mark::Accepting),
    ("\\*", Mark::Accepting),
    ("*", Mark::Accepting),
    ("<-", Mark::Accepting),
];
const LONGEST_WORDED_SIGN: usize = 48;

pub struct Marked<'t> {
    /// Empty if the text is nothing but signs.
    pub name: &'t str,
    is_start: bool,
    is_accepting: bool,
}

impl<'t> Marked<'t> {
    pub fn read(text: &'t str) -> Self {
        let mut marked = Self {
            name: text.trim(),
            is_start: false,
            is_accepting: false,
        };
        while let Some((mark, rest)) = strip_sign(marked.name) {
            // In a table the signs may have a cell of their own, so delimiters go too.
            marked.name = rest.trim_matches(|c: char| c.is_whitespace() || ",;|\"".contains(c));
            marked.is_start |= matches!(mark, Mark::Start | Mark::Both);
            marked.is_accepting |= matches!(mark, Mark::Accepting | Mark::Both);
        }
        marked
    }

    pub fn has_marks(&self) -> bool {
        self.is_start || self.is_accepting
    }

    /// Finds or adds the state, and records its marks.
    pub fn add_to(&self, reader: &Reader, draft: &mut Draft) -> State {
        let state = draft.state(reader, self.name);
        if self.is_start {
            draft.starts.push(state);
        }
        if self.is_accepting {
            draft.accepting.push(state);
        }
        state
    }
}

/// Takes one sign off either end of the text.
fn strip_sign(text: &str) -> Option<(Mark, &str)> {
    for (sign, mark) in SIGNS {
        if let Some(rest) = text.strip_prefix(sign) {
            return Some((mark, rest));
        }
        // A final `>` closes a name such as `<p>`.
        if let Some(rest) = text.strip_suffix(sign)
            && sign != ">"
        {
            return Some((mark, rest));
        }
    }
    strip_words(text)
}

/// Takes `(start)` or `(initial, final)` off either end of the text.
fn strip_words(text: &str) -> Option<(Mark, &str)> {
    if let Some(inside) = text.strip_prefix('(')
        && let Some(end) = inside
            .bytes()
            .take(LONGEST_WORDED_SIGN)
            .position(|byte| byte == b')')
        && let Some(mark) = mark_named(&inside[..end])
    {
        return Some((mark, &inside[end + 1..]));
    }
    let (rest, words) = text.strip_suffix(')')?.rsplit_once('(')?;
    Some((mark_named(words)?, rest))
}

fn mark_named(words: &str) -> Option<Mark> {
    if words.len() > LONGEST_WORDED_SIGN {
        return None;
    }
    let (mut is_start, mut is_accepting) = (false, false);
    for word in words.split([' ', ',', '/', '&', '+']) {
        let is_and = word.len() > 1 && Keyword::And.is(word);
        if Keyword::Start.is(word) {
            is_start = true;
        } else if Keyword::Accepting.is(word) {
            is_accepting = true;
        } else if !(word.is_empty() || is_and || Keyword::State.is(word)) {
            return None;
        }
    }
    match (is_start, is_accepting) {
        (true, true) => Some(Mark::Both),
        (true, false) => Some(Mark::Start),
        (false, true) => Some(Mark::Accepting),
        (false, false) => None,
    }
}
