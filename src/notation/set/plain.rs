//! A set with its LaTeX, superscripts and other signs written in one plain way.

use unicode_normalization::UnicodeNormalization;

use super::error;
use crate::notation::{Parsed, latex};

/// Before those that [`latex::sign`] knows.
const COMMANDS: &[(&str, &str)] = &[
    ("land wedge", " and "),
    ("lor vee", " or "),
    ("neg lnot", " not "),
    ("mod bmod", " mod "),
    ("equiv", "≡"),
    ("notin", "∉"),
    ("cdot times", "*"),
    ("geqslant", ">="),
    ("leqslant", "<="),
    ("N", "ℕ"),
    ("left right big Big bigl bigr", ""),
    ("exists", " some "),
];
/// These only set their argument in another way.
const WRAPPERS: &str = "text textrm textit texttt mathrm mathit mathtt mathsf mathcal mathbb mathbf mbox operatorname pmod";
const SIGNS: [(char, &str); 12] = [
    ('≥', ">="),
    ('⩾', ">="),
    ('≤', "<="),
    ('⩽', "<="),
    ('≠', "!="),
    ('∧', " and "),
    ('∨', " or "),
    ('¬', " not "),
    ('∣', "|"),
    ('−', "-"),
    ('ϵ', "ε"),
    ('∃', " some "),
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿᵖʳᴿˢᵗ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐ";

pub fn text(written: &str) -> Parsed<String> {
    let written = written.trim();
    let mut rest = written
        .strip_prefix('$')
        .map_or(written, |inside| inside.trim_matches('$'));
    let mut text = String::new();
    while let Some(first) = rest.chars().next() {
        let run = |members: &str| {
            rest.find(|sign| !members.contains(sign))
                .unwrap_or(rest.len())
        };
        let length = if first == '\\' {
            command(rest, &mut text)?
        } else if let Some((opening, members)) = [("^{", RAISED), ("_{", LOWERED)]
            .into_iter()
            .find(|(_, members)| members.contains(first))
        {
            let flat = String::from_iter(rest[..run(members)].nfkc());
            text += &format!("{opening}{}}}", flat.replace('−', "-"));
            run(members)
        } else {
            match SIGNS.iter().find(|(sign, _)| *sign == first) {
                Some((_, meaning)) => text += meaning,
                None => text.push(first),
            }
            first.len_utf8()
        };
        rest = &rest[length..];
    }
    Ok(text)
}

/// Writes out the command that `rest` opens with, and gives its length.
fn command(rest: &str, text: &mut String) -> Parsed<usize> {
    let after = rest[1..].trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let name = &rest[1..rest.len() - after.len()];
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    if name.is_empty() {
        let sign = after.chars().next().unwrap_or(' ');
        text.push(if ",;:! ".contains(sign) { ' ' } else { sign });
        return Ok(rest.ceil_char_boundary(2));
    }
    if is_among(WRAPPERS)
        && let Some((argument, later)) = after
            .strip_prefix('{')
            .and_then(|inside| inside.split_once('}'))
    {
        let argument = self::text(argument)?;
        *text += &if name == "pmod" {
            format!("(mod {argument})")
        } else {
            argument
        };
        return Ok(rest.len() - later.len());
    }
    let own = COMMANDS.iter().find(|(names, _)| is_among(names));
    let meaning = own
        .map(|&(_, meaning)| meaning)
        .or_else(|| latex::sign(name));
    *text +=
        meaning.ok_or_else(|| error(format!("the command `\\{name}` is not known in a set")))?;
    Ok(1 + name.len())
}
