//! The usual shapes of a word with powers, among which a model answer is sought.

use crate::theory::Alphabet;

/// Only so many symbols take the places of the letters.
const MOST_SYMBOLS: usize = 4;

/// The shape with different symbols for its letters `X`, `Y` and `Z`, in every way.
pub fn instances(shape: &str, alphabet: &Alphabet) -> Vec<String> {
    let names = &alphabet.names()[..alphabet.len().min(MOST_SYMBOLS)];
    let letters = Vec::from_iter("XYZ".chars().filter(|&letter| shape.contains(letter)));
    let mut choices: Vec<Vec<&str>> = vec![Vec::new()];
    for _ in &letters {
        let mut longer = Vec::new();
        for choice in &choices {
            let unused = names.iter().filter(|name| !choice.contains(&name.as_str()));
            longer.extend(unused.map(|name| [&choice[..], &[name]].concat()));
        }
        choices = longer;
    }
    let fill = |choice: &Vec<&str>| {
        let piece = |sign: char| match letters.iter().position(|&letter| letter == sign) {
            Some(index) => choice[index].to_owned(),
            None => sign.to_string(),
        };
        shape.chars().map(piece).collect()
    };
    choices.iter().map(fill).collect()
}
