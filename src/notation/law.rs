//! Identities between regexes with variables, such as `(R+S)* = (R*S*)*`.
//!
//! ```text
//! law = regex ("=" | "==" | "≡") regex
//! ```
//!
//! Each variable is read as a fresh symbol. The identity holds for all languages exactly if it
//! holds for those (Gischer's test), which is true of union, concatenation and star only.

use super::{Parsed, Reader, Settings, Syntax, read_with, regex};
use crate::code::Code;
use crate::theory::{Alphabet, Language};

/// Signs of intersection, difference and complement, and Σ, which depends on the alphabet.
const UNSOUND_SIGNS: [&str; 14] = [
    "∩", "&", "¬", "~", "!", "-", "∖", "\\", "'", "^c", "^C", "ᶜ", "\u{305}", "Σ",
];
const WHY_UNSOUND: &str = "a law is tested by putting a fresh symbol for each variable, which is \
                           sound only for union, concatenation and star; with intersection or \
                           complement it would pass false laws such as R ∩ S = ∅";

#[derive(Clone, Debug)]
pub struct Law {
    /// Its symbols are the variables.
    pub settings: Settings,
    /// The left, then the right.
    pub sides: [Language; 2],
}

pub fn read(text: &str, syntax: Syntax) -> Parsed<Law> {
    let settings = with_variables_of(text, syntax)?;
    let reading = read_with(text, &settings, |reader| {
        let [left, right] = sides(reader)?.map(|side| regex::parse(reader, side, syntax));
        Ok([left?, right?])
    });
    let variables = settings.alphabet.len();
    let expressions = reading.into_result()?;
    let sides = expressions.map(|side| Language::from_regex(side.regex, variables));
    Ok(Law { settings, sides })
}

/// Settings whose alphabet is the law's variables.
fn with_variables_of(text: &str, syntax: Syntax) -> Parsed<Settings> {
    let no_symbols = Settings {
        inferred: true,
        ..Settings::new(Alphabet::new([""]), syntax)
    };
    // The sides are taken one by one, since `R = S` as a whole is a regex with a name.
    let reading = read_with(text, &no_symbols, |reader| {
        Ok(sides(reader)?.map(str::to_owned))
    });
    let [left, right] = reading.into_result()?;
    Ok(no_symbols.inferring(&[&left, &right]))
}

fn sides<'t>(reader: &Reader<'t>) -> Parsed<[&'t str; 2]> {
    let text = reader.text();
    for sign in UNSOUND_SIGNS {
        if let Some(written) = text.matches(sign).next() {
            return Err(reader.error(Code::UnsoundLaw, written, WHY_UNSOUND));
        }
    }
    let pieces = text.split(['=', '≡']);
    let sides: Vec<_> = pieces.filter(|side| !side.is_empty()).collect();
    let [left, right] = sides[..] else {
        let message = "a law has two sides and one `=`, as in `(R+S)* = (R*S*)*`";
        return Err(reader.error(Code::Syntax, text, message));
    };
    Ok([left.trim(), right.trim()])
}
