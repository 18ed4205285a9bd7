//! The grammar that a problem gives, and its sentential forms as a student writes them.

use crate::error::Result;
use crate::notation::subscript::subscripted;
use crate::notation::{Grammar, Parsed, Reader, Settings, write};
use crate::phrase::quoted;
use crate::question::Setup;
use crate::question::reading::{read_word, with_names};
use crate::theory::{Alphabet, Budget, Cfg, Item, Limited, Symbol};

pub type Form = Vec<Item>;

pub struct Given {
    pub grammar: Grammar,
    pub alphabet: Alphabet,
    /// In these, each spelling of a variable is a symbol.
    pub settings: Settings,
    /// What each of their symbols stands for.
    items: Vec<Item>,
}

impl Given {
    pub fn load(setup: &Setup) -> Result<Self> {
        let (grammar, _) = setup.grammar("given")?;
        let alphabet = setup.options.settings.alphabet.clone();
        let mut items = Vec::from_iter(alphabet.symbols().map(Item::Terminal));
        let mut names = Vec::new();
        let as_written = grammar.names.iter().cloned().enumerate();
        let others = as_written.clone().flat_map(|(variable, name)| {
            spellings(&name)
                .into_iter()
                .map(move |other| (variable, other))
        });
        for (variable, name) in as_written.chain(others) {
            if !name.is_empty() && alphabet.find(&name).is_none() && !names.contains(&name) {
                items.push(Item::Variable(variable));
                names.push(name);
            }
        }
        let settings = with_names(&setup.options.settings, names);
        Ok(Self {
            grammar,
            alphabet,
            settings,
            items,
        })
    }

    pub fn cfg(&self) -> &Cfg {
        &self.grammar.cfg
    }

    pub fn item(&self, symbol: Symbol) -> Item {
        self.items[symbol.index()]
    }

    /// `reader` has this grammar's settings.
    pub fn read_form(&self, reader: &Reader, text: &str) -> Parsed<Form> {
        let mut form = Form::new();
        // Terminals may stand in quotes.
        for piece in text.split(|sign| sign == '"' && !reader.alphabet.uses('"')) {
            form.extend(
                read_word(reader, piece.trim())?
                    .into_iter()
                    .map(|symbol| self.item(symbol)),
            );
        }
        Ok(form)
    }

    pub fn text(&self, form: &[Item]) -> String {
        write::form(form, &self.grammar, &self.alphabet)
    }

    pub fn quoted(&self, form: &[Item]) -> String {
        quoted(&self.text(form))
    }

    pub fn chain(&self, forms: &[Form]) -> String {
        Vec::from_iter(forms.iter().map(|form| self.text(form))).join(" => ") + "\n"
    }

    /// An instruction, followed by the rules.
    pub fn about(&self, instruction: &str) -> String {
        format!(
            "{instruction}\n\n{}",
            write::grammar(&self.grammar, &self.alphabet)
        )
    }

    /// The steps of some derivation of the word from the form, if there is one.
    pub fn distance(
        &self,
        form: &[Item],
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Limited<Option<usize>> {
        let mut from_form = Cfg::new(self.cfg().symbols);
        let offset = from_form.embed(self.cfg());
        let shifted = form.iter().map(|&item| {
            item.variable()
                .map_or(item, |variable| Item::Variable(variable + offset))
        });
        from_form.add_rule(Cfg::START, Vec::from_iter(shifted));
        let derivations = from_form.derivations(word, budget)?;
        Ok(derivations.iter().map(|rules| rules.len() - 1).min())
    }
}

/// `S1` is `S_1` too, and `<expr>` is `expr`.
fn spellings(name: &str) -> Vec<String> {
    let plain = name.replace(['_', '{', '}', '<', '>'], "");
    subscripted(&plain).into_iter().chain([plain]).collect()
}
