//! The names of states. Two names stand for one state exactly when [`canonical`] makes them equal.

use crate::notation::reader::enclosed;

const EMPTY_SET: &str = "∅";

/// One spelling for each name: `q_1` is `q1`, and `{q, p}` is `{p,q}`.
pub fn canonical(name: &str) -> String {
    if is_simple(name) {
        return name.to_owned();
    }
    let plain = without_decoration(name);
    if plain == "φ" || plain == "Φ" {
        return EMPTY_SET.to_owned();
    }
    // A set of sets or of pairs has commas inside its members, so it is left in its order.
    if let Some(members) = enclosed(&plain, '{', '}')
        && !members.contains(['{', '(', '['])
    {
        let members = members.split(',').filter(|member| !member.is_empty());
        return set_name(members.collect());
    }
    plain
}

/// Like `q0`, as nearly every name is. Such a name is canonical and typable as it stands.
pub fn is_simple(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Drops spaces, double quotes, and the `_` between a letter and its subscript.
fn without_decoration(name: &str) -> String {
    let mut plain = String::new();
    for (offset, character) in name.char_indices() {
        let starts_subscript = character == '_'
            && plain.ends_with(char::is_alphabetic)
            && name[offset + 1..].starts_with(|next: char| next.is_ascii_digit());
        if !starts_subscript && !character.is_whitespace() && character != '"' {
            plain.push(character);
        }
    }
    plain
}

pub fn set_name(mut members: Vec<&str>) -> String {
    if members.is_empty() {
        return EMPTY_SET.to_owned();
    }
    members.sort_by_key(|&member| sort_key(member));
    format!("{{{}}}", members.join(","))
}

/// Shorter names come first, which puts `q2` before `q10`.
pub fn sort_key(name: &str) -> (usize, &str) {
    (name.len(), name)
}

/// A name from a drawing tool, which allows any text, as one that can be typed in a line of arrows.
pub fn typable(name: &str) -> String {
    const MOST_CHARACTERS: usize = 200;
    if is_simple(name) && name.len() <= MOST_CHARACTERS {
        return name.to_owned();
    }
    let name = canonical(name);
    let is_kept_whole = name == EMPTY_SET || is_plain_list(&name);
    let replaced = |character| {
        if is_kept_whole || is_name_character(character) {
            character
        } else {
            '_'
        }
    };
    name.chars().map(replaced).take(MOST_CHARACTERS).collect()
}

/// A set or a tuple of simple names, such as `{p,q}` or `(p,q)`.
fn is_plain_list(name: &str) -> bool {
    let members = enclosed(name, '{', '}').or_else(|| enclosed(name, '(', ')'));
    members.is_some_and(|members| members.chars().all(|c| is_name_character(c) || c == ','))
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '\''
}
