//! Languages as assignments state them: a table with one of the language keys.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

use super::resolver::is_toml;
use super::{Resolver, SourceFile, Value, options};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::diagnostic::Label;
use crate::notation::{self, Diagnostic, Format, Model, Reading, Settings, Severity, description};
use crate::phrase::{quoted, suggestion};
use crate::theory::description::Condition;
use crate::theory::{Alphabet, Budget, Language, Limited, Word};

/// Keys that say how the language's own text is read.
const READING_KEYS: &[&str] = &["alphabet", "syntax", "accept_by", "tape"];
const DEEPEST: usize = 64;
const MOST_OPERANDS: usize = 1_000;
/// Charged for each table, so that names which use each other twice over cannot go on for ever.
const STEPS_A_TABLE: usize = 2_000;

/// The key that says what a language is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    /// `regex`, `automaton` and the like: a text, as a student would write it.
    Written(Format),
    Built(Recipe),
}

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Recipe {
    File,
    Words,
    Where,
    Set,
    Use,
    Union,
    Intersection,
    Concat,
    Difference,
    Complement,
    Reverse,
    Star,
    Image,
    Preimage,
    Prefixes,
    Suffixes,
    Factors,
    Half,
    Shuffle,
    LeftQuotient,
    RightQuotient,
}

impl Key {
    pub fn from_name(name: &str) -> Option<Self> {
        let written = Format::from_name(name).map(Self::Written);
        written.or_else(|| Recipe::from_name(name).map(Self::Built))
    }

    fn names() -> Vec<&'static str> {
        let written = Format::ALL.iter().map(|format| format.name());
        written
            .chain(Recipe::ALL.iter().map(|recipe| recipe.name()))
            .collect()
    }
}

/// A language that staff stated.
#[derive(Clone)]
pub struct Target {
    pub language: Language,
    /// What was written, where the language is one regex, automaton or grammar.
    pub model: Option<Model>,
    pub description: Option<Condition>,
}

impl Target {
    pub fn of_model(model: Model, settings: &Settings, budget: &mut Budget) -> Limited<Self> {
        let language = model.language(settings.alphabet.len(), budget)?;
        Ok(Self {
            language,
            model: Some(model),
            description: None,
        })
    }
}

impl From<Language> for Target {
    fn from(language: Language) -> Self {
        Self {
            language,
            model: None,
            description: None,
        }
    }
}

/// What loading the languages of one file shares.
pub struct Loader<'a> {
    pub(super) resolver: &'a dyn Resolver,
    /// The file's `[languages]`.
    pub(super) named: Option<Value<'a>>,
    depth: Cell<usize>,
    files: RefCell<Vec<PathBuf>>,
    warnings: RefCell<Vec<String>>,
}

type Combine = fn(&Language, &Language, &mut Budget) -> Limited<Language>;
type Cut = fn(&Language, &mut Budget) -> Limited<Option<Language>>;
type Weave = fn(&Language, &Language, &mut Budget) -> Limited<Option<Language>>;

impl<'a> Loader<'a> {
    pub fn new(resolver: &'a dyn Resolver, named: Option<Value<'a>>) -> Self {
        Self {
            resolver,
            named,
            depth: Cell::new(0),
            files: RefCell::default(),
            warnings: RefCell::default(),
        }
    }

    pub fn warn(&self, warning: String) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        self.warnings.borrow().clone()
    }

    /// The files that the languages have named.
    pub fn files(&self) -> Vec<PathBuf> {
        self.files.borrow().clone()
    }

    /// The language that a table states, over the alphabet of the settings around it.
    pub fn load(&self, table: &Value, outer: &Settings, budget: &mut Budget) -> Result<Target> {
        if !table.is_table() {
            return Err(table.error(format!(
                "a language is a table with one key, such as `{}.regex = \"…\"` or \
                 `{{ regex = \"…\" }}`",
                table.key
            )));
        }
        if self.depth.get() >= DEEPEST {
            return Err(table.error(format!(
                "languages are nested more than {DEEPEST} deep here; does one refer to itself?"
            )));
        }
        table.allow(&[&Key::names(), READING_KEYS, &["format"]])?;
        let settings = inner_settings(table, outer)?;
        let (key, value) = only_key(table)?;

        self.depth.set(self.depth.get() + 1);
        let target = self.keyed(key, &value, &settings, budget);
        self.depth.set(self.depth.get() - 1);
        let target = target?;
        if settings.alphabet == outer.alphabet {
            return Ok(target);
        }

        // Symbols are numbered by their alphabet, so each is mapped to its namesake outside.
        let mut images = Vec::new();
        for name in settings.alphabet.names() {
            let Some(symbol) = outer.alphabet.find(name) else {
                return Err(table.error(
                    "this language's alphabet has symbols that the alphabet around it lacks",
                ));
            };
            images.push(vec![symbol]);
        }
        image(&value, &target.language, &images, &outer.alphabet, budget)
    }

    fn keyed(
        &self,
        key: Key,
        value: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        within(value, budget.spend(STEPS_A_TABLE))?;
        let recipe = match key {
            Key::Written(format) => return self.written(format, value, settings, budget),
            Key::Built(recipe) => recipe,
        };
        match recipe {
            Recipe::File => self.file(value, settings, budget),
            Recipe::Words => finite(value, settings),
            Recipe::Where => self.described(value, settings, budget),
            Recipe::Set => listed(value, settings, budget),
            Recipe::Prefixes => self.cut(Language::prefixes, value, settings, budget),
            Recipe::Suffixes => self.cut(Language::suffixes, value, settings, budget),
            Recipe::Factors => self.cut(Language::factors, value, settings, budget),
            Recipe::Half => self.cut(Language::half, value, settings, budget),
            Recipe::Shuffle => self.woven(Language::shuffle, value, settings, budget),
            Recipe::LeftQuotient => self.woven(Language::left_quotient, value, settings, budget),
            Recipe::RightQuotient => self.woven(Language::right_quotient, value, settings, budget),
            Recipe::Use => self.load(&self.find_named(value)?, settings, budget),
            Recipe::Union => self.folded(Language::union, value, settings, budget),
            Recipe::Intersection => self.folded(Language::intersection, value, settings, budget),
            Recipe::Concat => self.folded(Language::concat, value, settings, budget),
            Recipe::Difference => self.of_two(Language::difference, value, settings, budget),
            Recipe::Complement => {
                let operand = self.load(value, settings, budget)?.language;
                Ok(within(value, operand.complement(budget))?.into())
            }
            Recipe::Reverse => Ok(self
                .load(value, settings, budget)?
                .language
                .reverse()
                .into()),
            Recipe::Star => {
                let operand = self.load(value, settings, budget)?.language;
                Ok(within(value, operand.star(budget))?.into())
            }
            Recipe::Image => self.image(value, settings, budget),
            Recipe::Preimage => self.preimage(value, settings, budget),
        }
    }

    fn written(
        &self,
        format: Format,
        value: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let expecting = Settings {
            expected: Some(format),
            ..settings.for_staff()
        };
        let reading = notation::read(value.text()?, &expecting);
        let model = self.accept(reading, |label, diagnostic| {
            value.explain(label, diagnostic)
        })?;
        if model.format() != format {
            let found = model.format().name();
            return Err(value.error(format!(
                "this text belongs under the key `{found}`, not `{}`",
                value.key
            )));
        }
        within(value, Target::of_model(model, settings, budget))
    }

    fn described(&self, value: &Value, settings: &Settings, budget: &mut Budget) -> Result<Target> {
        let reading = description::read(value.text()?, &settings.for_staff());
        self.warn_of(&reading.diagnostics, |label, note| {
            value.explain(label, note)
        });
        let condition = reading.into_result().map_err(|error| value.fault(error))?;
        let language = Language::described(condition.clone(), settings.alphabet.len(), budget);
        Ok(Target {
            language,
            model: None,
            description: Some(condition),
        })
    }

    fn warn_of(&self, diagnostics: &[Diagnostic], render: impl Fn(Label, &Diagnostic) -> String) {
        for diagnostic in diagnostics {
            if diagnostic.severity < Severity::Refusal {
                self.warn(render(Label::Warning, diagnostic));
            }
        }
    }

    fn file(&self, value: &Value, settings: &Settings, budget: &mut Budget) -> Result<Target> {
        let path = value.file.beside(value.text()?);
        let Some(file) = self.resolver.read(&path)? else {
            return Err(value.error(format!(
                "there is no file {}; the path is relative to the file that names it",
                path.display()
            )));
        };
        self.files.borrow_mut().push(path);
        if is_toml(&file.path) {
            return self.load(&file.root(&file.parse()?)?, settings, budget);
        }
        let model = self.model_in(&file, settings)?;
        within(value, Target::of_model(model, settings, budget))
    }

    /// The regex, automaton or grammar that a whole file holds.
    pub fn model_in(&self, file: &SourceFile, settings: &Settings) -> Result<Model> {
        let reading = notation::read(&file.text, &settings.for_staff());
        self.accept(reading, |label, diagnostic| {
            file.render(label, &diagnostic.text, diagnostic.span.clone())
        })
    }

    /// The model; whatever was assumed in reading it becomes a warning.
    pub fn accept(
        &self,
        reading: Reading<Model>,
        render: impl Fn(Label, &Diagnostic) -> String,
    ) -> Result<Model> {
        self.warn_of(&reading.diagnostics, &render);
        reading.into_result().map_err(|diagnostic| {
            let error = Error::rendered(render(Label::Error, &diagnostic));
            // Inside a table, a text that is too large is a fault of the file that holds it.
            let stands_alone = self.depth.get() == 0;
            if diagnostic.code == Code::Limit && stands_alone {
                error.past_limit()
            } else {
                error
            }
        })
    }

    fn find_named(&self, value: &Value) -> Result<Value<'a>> {
        let name = value.text()?;
        let known = match self.named {
            Some(named) => named.entries()?,
            None => Vec::new(),
        };
        if let Some(language) = known.iter().find(|language| language.key == name) {
            return Ok(*language);
        }
        let help = suggestion(name, known.iter().map(|language| language.key));
        Err(value.error(format!("no language is called {}; {help}", quoted(name))))
    }

    fn operands(
        &self,
        list: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Vec<Language>> {
        let mut operands = Vec::new();
        for item in list.items() {
            operands.push(self.load(&item, settings, budget)?.language);
        }
        Ok(operands)
    }

    fn folded(
        &self,
        combine: Combine,
        list: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let mut operands = self.operands(list, settings, budget)?;
        if !list.is_list() || !(1..=MOST_OPERANDS).contains(&operands.len()) {
            return Err(list.error(format!("`{}` takes a list of languages", list.key)));
        }
        let mut language = operands.remove(0);
        for operand in &operands {
            language = within(list, combine(&language, operand, budget))?;
        }
        Ok(language.into())
    }

    fn cut(
        &self,
        cut: Cut,
        value: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let operand = self.load(value, settings, budget)?.language;
        worked_out(value, cut(&operand, budget))
    }

    fn woven(
        &self,
        weave: Weave,
        list: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let [first, second] = self.two_operands(list, settings, budget)?;
        worked_out(list, weave(&first, &second, budget))
    }

    fn two_operands(
        &self,
        list: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<[Language; 2]> {
        let operands = self.operands(list, settings, budget)?.try_into();
        operands.map_err(|_| list.error(format!("`{}` takes a list of two languages", list.key)))
    }

    fn of_two(
        &self,
        combine: Combine,
        list: &Value,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let [first, second] = self.two_operands(list, settings, budget)?;
        Ok(within(list, combine(&first, &second, budget))?.into())
    }
}

fn worked_out(value: &Value, result: Limited<Option<Language>>) -> Result<Target> {
    within(value, result)?.map(Target::from).ok_or_else(|| {
        value.error(format!(
            "`{}` cannot be worked out here: `half` and `shuffle` take regular languages, and the \
             others also one that has a grammar",
            value.key
        ))
    })
}

fn listed(value: &Value, settings: &Settings, budget: &mut Budget) -> Result<Target> {
    let (set, numbers) = notation::set::read(value.text()?, &settings.for_staff())
        .map_err(|error| value.fault(error))?;
    if set.has_a_loose_claim() {
        return Err(value
            .error("a condition of this set says nothing about its words; is a letter mistyped?"));
    }
    let unbounded = set.unbounded_number().map(|number| numbers[number].clone());
    let Some(language) = within(value, set.language(settings.alphabet.len(), budget))? else {
        return Err(value.error(format!(
            "nothing keeps {} below the length of a word, so this set cannot be tested",
            quoted(&unbounded.unwrap_or_default())
        )));
    };
    Ok(language.into())
}

/// The settings that a language's table asks for.
fn inner_settings(table: &Value, outer: &Settings) -> Result<Settings> {
    let mut settings = outer.clone();
    if let Some(value) = table.get("alphabet") {
        settings.alphabet = options::alphabet(&value)?;
        settings.inferred = false;
    }
    if let Some(value) = table.get("syntax") {
        settings.syntax = value.named()?;
    }
    if let Some(value) = table.get("accept_by") {
        settings.acceptance = value.named()?;
    }
    if let Some(value) = table.get("tape") {
        settings.extent = value.named()?;
    }
    Ok(settings)
}

fn only_key<'a>(table: &Value<'a>) -> Result<(Key, Value<'a>)> {
    const RULE: &str = "a language has exactly one key, such as `regex`, `where` or `union`";
    let entries = table.entries()?.into_iter();
    let mut keyed = entries.filter_map(|value| Some((Key::from_name(value.key)?, value)));
    match (keyed.next(), keyed.next()) {
        (Some(only), None) => Ok(only),
        (_, Some((_, second))) => Err(second.error(RULE)),
        (None, None) => Err(table.error(RULE)),
    }
}

fn finite(list: &Value, settings: &Settings) -> Result<Target> {
    if !list.is_list() {
        return Err(list.error("`words` must be a list, such as [\"\", \"01\"]"));
    }
    let mut words = Vec::new();
    for item in list.items() {
        words.push(word(&item, settings)?);
    }
    Ok(Language::finite(&words, settings.alphabet.len()).into())
}

/// The language with each symbol replaced by its word over `alphabet`. Errors blame `value`.
pub(super) fn image(
    value: &Value,
    language: &Language,
    images: &[Word],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Target> {
    match within(value, language.image(images, alphabet.len(), budget))? {
        Some(image) => Ok(image.into()),
        None => Err(value.error(
            "this language is known only by a test of membership, so it cannot be mapped to other \
             symbols",
        )),
    }
}

pub fn word(value: &Value, settings: &Settings) -> Result<Word> {
    notation::read_word(value.text()?, settings).map_err(|error| value.fault(error))
}

/// Blames the value if the budget ran out.
pub fn within<T>(value: &Value, result: Limited<T>) -> Result<T> {
    result.map_err(|_| {
        value.error(
            "this is too large to work out within the budget; the setting `budget` raises it",
        )
    })
}

/// Whether a TOML text holds one language rather than an assignment.
pub fn is_one_language(text: &str) -> bool {
    let Ok(table) = text.parse::<toml::Table>() else {
        return false;
    };
    !table.contains_key("problem") && table.keys().any(|key| Key::from_name(key).is_some())
}
