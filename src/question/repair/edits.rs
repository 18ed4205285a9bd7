//! What the search needs of an automaton, a grammar or a PDA, and the edits of lists that they
//! share.

use super::examples::{Example, Failure};
use crate::code::Code;
use crate::notation::{Model, Span};
use crate::question::Message;
use crate::question::form::Form;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Language, Limited, Symbol};

/// With what it points to, and the set or list that it is gathered in.
pub const BYTES_AN_EDIT: usize = 200;

/// A machine or grammar without its names, which is cheap to copy and edit.
pub trait Editable: Sized {
    type Edit;
    /// The same with the student's names and spans.
    type Written;

    /// The longest repair that is looked for. It is lower where a candidate costs more to test.
    const MOST_EDITS: usize;

    /// What handling one candidate costs, in proportion to its size.
    fn weight(&self) -> Cost;

    fn language(&self, budget: &mut Budget) -> Limited<Language>;

    /// The edits that could mend the failure, in the order in which to try them.
    fn edits(
        &self,
        failure: &Failure,
        form: &Form,
        budget: &mut Budget,
    ) -> Limited<Vec<Self::Edit>>;

    fn with(&self, edit: &Self::Edit) -> Self;

    /// With the names of the student's own answer.
    fn dressed(&self, original: &Self::Written) -> Model;

    /// Whether the result can be shown in the student's own terms.
    fn can_be_written(&self, _edit: &Self::Edit, _original: &Self::Written) -> bool {
        true
    }

    /// The hint that points to where an edit of the student's own answer is made, to mend `failure`.
    fn place(
        &self,
        edit: &Self::Edit,
        failure: &Failure,
        original: &Self::Written,
        alphabet: &Alphabet,
    ) -> Message;

    /// The index of the first example that this gets wrong.
    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let language = self.language(budget)?;
        first_misjudged_by(examples, |word| language.accepts(word, budget))
    }
}

pub fn first_misjudged_by(
    examples: &[Example],
    mut accepts: impl FnMut(&[Symbol]) -> Limited<bool>,
) -> Limited<Option<usize>> {
    for (index, example) in examples.iter().enumerate() {
        if accepts(&example.word)? != example.inside {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

pub fn look_again_at(what: &str) -> Message {
    Message::hint(Code::Place, format!("look again at {what}"))
}

/// Where an arrow, rule or move was written, if that is known.
pub fn span_of(spans: &[Option<Span>], index: usize) -> Option<Span> {
    spans.get(index)?.clone()
}

/// An edit of a list of arrows, rules or moves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change<T> {
    Add(T),
    /// With nothing, if `new` is `None`.
    Replace {
        index: usize,
        new: Option<T>,
    },
}

impl<T: Clone> Change<T> {
    pub fn remove(index: usize) -> Self {
        Self::Replace { index, new: None }
    }

    pub fn replace(index: usize, new: T) -> Self {
        let new = Some(new);
        Self::Replace { index, new }
    }

    pub fn apply(&self, items: &mut Vec<T>) {
        match self {
            Self::Add(new) => items.push(new.clone()),
            Self::Replace { index, new } => match new {
                Some(new) => items[*index] = new.clone(),
                None => drop(items.remove(*index)),
            },
        }
    }
}

/// The lists with one of `items` added, or one item dropped, changed or swapped with the next.
pub fn near<T: Copy + PartialEq>(list: &[T], items: &[T]) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for place in 0..=list.len() {
        let (before, after) = list.split_at(place);
        for &item in items {
            lists.push([before, &[item], after].concat());
        }
        if let [old, rest @ ..] = after {
            lists.push([before, rest].concat());
            for &item in items.iter().filter(|&item| item != old) {
                lists.push([before, &[item], rest].concat());
            }
        }
        if let [first, second, rest @ ..] = after {
            lists.push([before, &[*second, *first], rest].concat());
        }
    }
    lists
}
