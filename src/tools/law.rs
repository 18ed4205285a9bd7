//! Testing an identity of regexes with variables, such as `(R+S)* = (R*S*)*`.
//!
//! The sides are compared with each variable taken as a symbol; [`law`] says why that is enough.

use serde_json::{Value, json};

use super::compare::{Outcome, Side, Verdict};
use super::source::TYPED;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::{Syntax, law};
use crate::question::message::shown;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::{Alphabet, Chore, Comparison, Gap, Word, compare};

pub struct Tested {
    variables: Alphabet,
    comparison: Comparison,
    /// `None` if the law holds.
    counterexample: Option<Counterexample>,
}

struct Counterexample {
    /// A letter to put for each variable, in the variables' order.
    letters: Alphabet,
    /// Can be spelled in letters or in variables, since they are numbered alike.
    word: Word,
    /// The only side that has the word.
    side: Side,
}

pub fn test(identity: &str, syntax: Syntax) -> Result<Tested> {
    let law = law::read(identity, syntax).map_err(|fault| Error::of(&fault, TYPED, identity))?;
    let [left, right] = &law.sides;
    let comparison = compare(left, right, &mut Chore::Question(DEFAULT_STEPS).budget());
    let variables = law.settings.alphabet;
    let counterexample = Gap::first_of(&comparison.gaps)?.map(|(word, on_left)| Counterexample {
        letters: letters(variables.len()),
        word,
        side: if on_left { Side::Left } else { Side::Right },
    });
    Ok(Tested {
        variables,
        comparison,
        counterexample,
    })
}

impl Tested {
    pub fn verdict(&self) -> Verdict {
        Verdict::of_equality(self.comparison.relation())
    }

    pub fn text(&self) -> String {
        let Some(found) = &self.counterexample else {
            return "holds: the two sides are equal for all languages\n".to_owned();
        };
        let mut text = "fails: ".to_owned();
        if self.variables.len() > 0 {
            text += "with ";
        }
        for (variable, letter) in self.variables.names().iter().zip(found.letters.names()) {
            text += &format!("{variable} = {letter}, ");
        }
        let side = found.side.name();
        let in_letters = shown(&found.word, &found.letters);
        let in_variables = self.variables.show(&found.word);
        format!("{text}only the {side} side has {in_letters} ({in_variables})\n")
    }

    pub fn json(&self) -> Value {
        let mut value = json!(Outcome::new(None, &self.comparison, &self.variables));
        value["holds"] = self.counterexample.is_none().into();
        if let Some(found) = &self.counterexample {
            let mut substitution = json!({});
            for (variable, letter) in self.variables.names().iter().zip(found.letters.names()) {
                substitution[variable] = json!(letter);
            }
            value["substitution"] = substitution;
            value["word"] = found.letters.spell(&found.word).into();
        }
        value
    }
}

/// `a` to `z`, and then `x1`, `x2` and so on.
fn letters(count: usize) -> Alphabet {
    let single = ('a'..='z').map(String::from);
    let numbered = (1..).map(|number| format!("x{number}"));
    Alphabet::new(single.chain(numbered).take(count))
}
