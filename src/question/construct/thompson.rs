//! `ask = "thompson"`: give an ε-NFA for a regex, as Thompson's construction would.
//!
//! Textbooks differ in the details. So any NFA is right that has the regex's language and either
//! Thompson's shape (one start that no arrow enters, and one end that no arrow leaves) or that of
//! Sipser and Linz (an arrow of its own for each symbol, joined by ε-moves).

use super::{Construct, models};
use crate::error::Result;
use crate::notation::{Automaton, Format, Kind, Model, write};
use crate::question::form::Form;
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::working::thompson;
use crate::theory::{Effort, Limited};

pub const THOMPSON: Ask = Ask {
    name: "thompson",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

struct Thompson {
    /// The regex.
    given: Model,
    construct: Construct,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, language) = setup.written("given", "a regex", |model| {
        (model.format() == Format::Regex).then_some(model)
    })?;
    let form = Form {
        allowances: setup.options.allowances.clone(),
        thompson: true,
        ..Form::of(Kind::Nfa)
    };
    let construct = Construct::new(language.into(), form);
    Ok(Box::new(Thompson { given, construct }))
}

impl Question for Thompson {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        self.construct.mark(answer, options, effort)
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let Construct { form, target, .. } = &self.construct;
        let alphabet = &options.settings.alphabet;
        let by_the_book = self.by_the_book(alphabet.len()).into_iter();
        let others = models::candidates(form, &target.language, &options.settings);
        self.construct
            .first_faultless(by_the_book.chain(others), options)
    }

    fn statement(&self, options: &Options) -> String {
        let regex = write::model(&self.given, &options.settings);
        format!("Give an ε-NFA as Thompson's construction would, for:\n\n{regex}")
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }
}

impl Thompson {
    fn by_the_book(&self, symbols: usize) -> Option<Model> {
        let regex = self.construct.target.language.as_regular()?.regex()?;
        let (nfa, _) = thompson::construct(regex, symbols);
        Some(Model::Automaton(Automaton::numbered(nfa)))
    }
}
