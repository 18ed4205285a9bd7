//! Reading equations and the steps that solve them.
//!
//! ```text
//! line = [[remark ":"] variable] "=" regex { "=" regex }        by Arden: S = a*bA = a*bb*
//! ```
//!
//! A line that starts with `=` goes on from the line before. Prose without an `=` is passed over.

use crate::code::Code;
use crate::notation::automaton::canonical;
use crate::notation::{Parsed, Reader};
use crate::question::reading::{Placed, read_placed_regex};
use crate::theory::{Alphabet, Regex};

/// All the right sides that were written for one variable, in order.
pub type Chain = Vec<Placed<Regex>>;

/// A chain for each of the variables, which are also symbols of the reader's alphabet.
pub fn read(reader: &Reader, variables: &[String]) -> Parsed<Vec<Chain>> {
    let mut chains = vec![Chain::new(); variables.len()];
    let mut current = None;
    for line in reader.lines() {
        let Some((left, right_sides)) = line.split_once('=') else {
            if reader.is_sentence(line) {
                continue;
            }
            return Err(reader.error(Code::Syntax, line, "write each line as `S = …`"));
        };
        if !left.trim().is_empty() {
            current = variable_named(left, variables);
        }
        let Some(variable) = current else {
            let text = "this line does not start with a variable of the given grammar";
            return Err(reader.error(Code::Syntax, line, text));
        };
        for text in right_sides.split('=').map(str::trim) {
            if !text.is_empty() {
                let mut side = read_placed_regex(reader, text)?;
                side.value = without_subscripts(&side.value, reader.alphabet);
                chains[variable].push(side);
            }
        }
    }
    Ok(chains)
}

fn variable_named(left: &str, variables: &[String]) -> Option<usize> {
    let name = canonical(left.rsplit(':').next().unwrap_or(left));
    variables.iter().position(|known| canonical(known) == name)
}

/// `S_1` and `S1` are two symbols to the regex parser, but one variable.
fn without_subscripts(regex: &Regex, alphabet: &Alphabet) -> Regex {
    regex.substitute(&|symbol| {
        let plain = alphabet.find(&canonical(alphabet.name(symbol)));
        Regex::Symbol(plain.unwrap_or(symbol))
    })
}
