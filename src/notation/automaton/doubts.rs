//! Signs that a typed machine says more than was read. They are sought once its states are known.
//!
//! - *Telling remark.* A remark that was left out has a start or accepting keyword, and either
//!   names a state or is all that speaks of such states.
//! - *Remarks for arrows.* There are remarks and no arrows, so the remarks may describe them.
//!   With nothing but a start, "Start anywhere" may be all prose.
//! - *Unknown mark.* `+q` has arrows out, and `q` has none.
//! - *Word for a state.* `not`, `except` or `δ(q,0)` became a name.
//! - *Unknown command.* A name has one, which may be a mark or a space.
//! - *Ellipsis.* It stands for states, and is refused.
//!
//! With a telling remark or an unknown mark, a missing start is refused rather than an error.

use super::draft::Draft;
use super::sentence::names_in;
use crate::keywords::Keyword;
use crate::notation::{Parsed, Reader, Severity, unknown};
use crate::phrase::quoted;
use crate::theory::State;

pub fn check(reader: &Reader, draft: &Draft, has_arrows: bool) -> Parsed<()> {
    let mut may_give_start = None;
    for remark in reader.remarks() {
        let is_telling = is_telling(draft, remark);
        if is_telling {
            let message = "this remark may say which states start or accept, but was not read; \
                           write lines such as `start: p` and `accept: q, r`";
            reader.doubt(remark, message);
        } else if !has_arrows && reader.is_sentence(remark) {
            reader.doubt(remark, "no arrow was found, and this remark was not read");
        }
        if is_telling || (!has_arrows && reader.is_sentence(remark)) {
            may_give_start.get_or_insert(remark);
        }
    }
    let is_word = |&state: &State| reader.may_be_prose(&draft.names[state]);
    if !has_arrows && draft.accepting.is_empty() && draft.starts.iter().any(is_word) {
        reader.doubt(
            reader.text(),
            "this may be prose, but was read as a start state with no arrows",
        );
    }
    let is_misread = |name: &&String| {
        name.starts_with("δ(")
            || Keyword::Not.is(name) && name.len() > 2
            || Keyword::Change.is(name) && name.len() > 5
    };
    if let Some(name) = draft.names.iter().find(is_misread) {
        reader.doubt(
            reader.text(),
            format!("{} was read as a state's name", quoted(name)),
        );
    }
    if let Some(row) = check_names(reader, draft)? {
        may_give_start.get_or_insert(row);
    }
    match may_give_start {
        Some(part) if draft.starts.is_empty() => {
            let message = "the start state may be given in a way that is not known; add a line \
                           such as `start: q0`";
            Err(reader.unknown(part, message))
        }
        _ => Ok(()),
    }
}

fn is_telling(draft: &Draft, remark: &str) -> bool {
    let of_start = Keyword::Start.occurs_in(remark);
    let of_accepting = Keyword::Accepting.occurs_in(remark);
    let names_a_state = || names_in(remark).any(|name| draft.find(name).is_some());
    (of_start && draft.starts.is_empty())
        || (of_accepting && draft.accepting.is_empty())
        || ((of_start || of_accepting) && names_a_state())
}

/// Gives the text to blame if some name has an unknown mark.
fn check_names<'t>(reader: &Reader<'t>, draft: &Draft) -> Parsed<Option<&'t str>> {
    let is_plain = |name: &String| name.chars().all(char::is_alphanumeric);
    if draft.names.iter().all(is_plain) {
        return Ok(None);
    }
    let is_source = draft.sources();
    let mut culprit = None;
    for (state, name) in State::numbering(&draft.names) {
        if is_plain(name) {
            continue;
        }
        let doubt = |text: String| reader.report(draft.about(state, text).at(Severity::Doubt));
        if matches!(name.as_str(), "…" | "...") && draft.is_used(state) {
            let message = "only a person can tell which states these dots stand for";
            return Err(reader.unknown(reader.text(), message));
        }
        if unknown::unknown_command(reader, name).is_some() {
            doubt(format!(
                "{} has a command that is not known, and was read as a name",
                quoted(name)
            ));
            culprit = Some(reader.text());
        }
        // A set or a pair is not a marked form of its members.
        let mut inner = names_in(name).filter_map(|inner| draft.find(inner));
        if is_source[state]
            && !name.contains([',', '{', '['])
            && let Some(twin) = inner.find(|&twin| twin != state && !is_source[twin])
        {
            let twin = quoted(&draft.names[twin]);
            doubt(format!(
                "{} and {twin} were read as two states",
                quoted(name)
            ));
            culprit = Some(reader.text());
        }
    }
    Ok(culprit)
}
