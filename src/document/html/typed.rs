//! Platforms keep what was typed without escaping it, so `<S> -> a<S>b` and `n<m` are text.
//!
//! A `<` before a letter opens a tag if that has a quoted attribute, is closed somewhere, or is an
//! element that is known by more than one letter.

use rustc_hash::FxHashSet;

use super::tags::Tag;

/// The page with each `<` that was typed written as an entity. Its lines stay as they are.
pub fn escaped(html: &str) -> String {
    let stretches = || html.split('<').skip(1);
    let names = Names {
        closed: html.split("</").skip(1).map(leading_name).collect(),
        heads: stretches().filter_map(head_of_rule).collect(),
    };
    let mut text = String::from(html.split('<').next().unwrap_or_default());
    for stretch in stretches() {
        text += if is_typed(stretch, &names) {
            "&lt;"
        } else {
            "<"
        };
        text += stretch;
    }
    text
}

/// As they are spelled, since `<B>` may be a variable where `<b>` is bold.
struct Names<'h> {
    closed: FxHashSet<&'h str>,
    heads: FxHashSet<&'h str>,
}

/// The name in `<name> ::=` or `<N> ->`. After other tags an arrow may mark a start state.
fn head_of_rule(stretch: &str) -> Option<&str> {
    let name = leading_name(stretch);
    let after = stretch[name.len()..]
        .strip_prefix('>')?
        .trim_start_matches(' ');
    let arrows = ["->", "-&gt;", "→", "&rarr;"];
    let has_arrow = arrows.iter().any(|arrow| after.starts_with(arrow));
    (after.starts_with("::=") || has_arrow && matches!(name, "s" | "S" | "P")).then_some(name)
}

fn leading_name(text: &str) -> &str {
    let is_in_name = |sign: char| sign.is_ascii_alphanumeric() || matches!(sign, ':' | '-' | '_');
    &text[..text.find(|sign| !is_in_name(sign)).unwrap_or(text.len())]
}

/// `stretch` runs from after a `<` to the next.
fn is_typed(stretch: &str, names: &Names) -> bool {
    if !stretch.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return false;
    }
    let name = leading_name(stretch);
    let rest = &stretch[name.len()..];
    if !rest.starts_with(|next: char| next.is_ascii_whitespace() || next == '/' || next == '>') {
        return true;
    }
    let inside = rest.split('>').next().unwrap_or_default();
    if inside.contains("=\"") || inside.contains("='") {
        return false;
    }
    if inside.len() == rest.len() {
        return true;
    }
    let is_closed = names.closed.contains(name) || inside.ends_with('/');
    if names.heads.contains(name) {
        // An editor closes `<s>` by itself, which would strike the whole grammar.
        return !is_closed || matches!(name, "s" | "S");
    }
    let is_known = Tag::named(&name.to_ascii_lowercase()) != Tag::Unknown;
    let needs_no_end = is_known && (name.len() > 1 || matches!(name, "p" | "P"));
    !is_closed && !needs_no_end
}
