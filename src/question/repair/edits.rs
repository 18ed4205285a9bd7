//! What the search needs of an automaton, a grammar or a PDA.

use super::Example;
use crate::code::Code;
use crate::notation::{Model, Span};
use crate::question::Message;
use crate::question::construct::form::Form;
use crate::theory::{Alphabet, Budget, Language, Limited, Symbol, Word};

pub enum Failure {
    Accepts(Word),
    Rejects(Word),
    /// The language is right, but a requirement is broken.
    Form,
    Unproved,
}

pub trait Editable: Sized {
    type Edit;

    fn size(&self) -> usize;
    fn language(&self, budget: &mut Budget) -> Limited<Language>;
    /// Every repair includes at least one of these.
    fn edits(
        &self,
        failure: &Failure,
        form: &Form,
        budget: &mut Budget,
    ) -> Limited<Vec<Self::Edit>>;
    fn with(&self, edit: &Self::Edit) -> Self;
    /// With the names of the student's own answer.
    fn dressed(&self, original: &Model) -> Model;
    fn place(&self, edit: &Self::Edit, original: &Model, alphabet: &Alphabet) -> Option<Message>;

    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let language = self.language(budget)?;
        first_wrong(examples, |word| language.accepts(word, budget))
    }
}

pub fn first_wrong(
    examples: &[Example],
    mut accepts: impl FnMut(&[Symbol]) -> Limited<bool>,
) -> Limited<Option<usize>> {
    for (at, (word, inside)) in examples.iter().enumerate() {
        if accepts(word)? != *inside {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

pub fn look(text: String, span: Option<&Option<Span>>) -> Option<Message> {
    Some(Message::hint(Code::Place, format!("look again at {text}")).at(span.cloned().flatten()))
}

/// Replaces the item at an index, removes it, or adds one where there is no index.
pub fn splice<T: Clone>(items: &mut Vec<T>, at: Option<usize>, new: Option<&T>) {
    items.splice(
        at.map_or(items.len()..items.len(), |at| at..at + 1),
        new.cloned(),
    );
}

/// The lists with one item dropped, added, changed, or swapped with its neighbour.
pub fn near<T: Copy + PartialEq>(list: &[T], items: &[T]) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for at in 0..=list.len() {
        let (before, after) = list.split_at(at);
        lists.extend(items.iter().map(|&item| [before, &[item], after].concat()));
        if let [old, rest @ ..] = after {
            lists.push([before, rest].concat());
            lists.extend(
                items
                    .iter()
                    .filter(|item| *item != old)
                    .map(|&item| [before, &[item], rest].concat()),
            );
        }
        if let [first, second, rest @ ..] = after {
            lists.push([before, &[*second, *first], rest].concat());
        }
    }
    lists
}
