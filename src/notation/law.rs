//! Identities between regexes with variables, such as `(R+S)* = (R*S*)*`.
//!
//! Each variable is read as a fresh symbol. The identity holds for all languages exactly if it holds for those
//! (Gischer's test), which is true of union, concatenation and star only.

use super::{Parsed, Reader, Settings, Syntax, read_with, regex};
use crate::code::Code;
use crate::theory::{Alphabet, Language};

#[derive(Clone, Debug)]
pub struct Law {
    /// Its symbols are the variables.
    pub settings: Settings,
    pub sides: [Language; 2],
}

pub fn read(text: &str, syntax: Syntax) -> Parsed<Law> {
    let open = Settings {
        inferred: true,
        ..Settings::new(Alphabet::new([""]), syntax)
    };
    let halves = read_with(text, &open, |reader| {
        sides(reader).map(|sides| sides.map(str::to_owned))
    })
    .into_result()?;
    let settings = open.inferring(&halves.each_ref().map(String::as_str));
    let parse = |reader: &Reader| {
        let [left, right] = sides(reader)?.map(|side| regex::parse(reader, side, syntax));
        Ok([left?, right?])
    };
    let sides = read_with(text, &settings, parse).into_result()?;
    Ok(Law {
        sides: sides.map(|side| Language::from_regex(side.regex, settings.alphabet.len())),
        settings,
    })
}

fn sides<'t>(reader: &Reader<'t>) -> Parsed<[&'t str; 2]> {
    let text = reader.text();
    let operator = [
        "∩", "&", "¬", "~", "!", "-", "∖", "\\", "'", "^c", "^C", "ᶜ", "\u{305}", "Σ",
    ]
    .into_iter()
    .find_map(|sign| text.matches(sign).next());
    if let Some(sign) = operator {
        let reason = "a law is tested by putting a fresh symbol for each variable, which is sound only for union, \
            concatenation and star; with intersection or complement it would pass false laws such as R ∩ S = ∅";
        return Err(reader.error(Code::UnsoundLaw, sign, reason));
    }
    match text
        .split(['=', '≡'])
        .filter(|side| !side.is_empty())
        .collect::<Vec<_>>()[..]
    {
        [left, right] => Ok([left.trim(), right.trim()]),
        _ => Err(reader.error(
            Code::Syntax,
            text,
            "a law has two sides and one `=`, as in `(R+S)* = (R*S*)*`",
        )),
    }
}
