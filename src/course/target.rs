//! Languages as assignments state them: a table with one of the language keys.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};

use super::document::{Document, Value};
use super::options;
use crate::error::{Error, Result};
use crate::notation::diagnostic::{quoted, suggestion};
use crate::notation::{self, Format, Model, Reading, Settings, Severity, Syntax, description};
use crate::theory::description::Condition;
use crate::theory::{Alphabet, Budget, Language, Limited, Word};

pub const KEYS: &[&str] = &[
    "regex",
    "automaton",
    "grammar",
    "pda",
    "file",
    "words",
    "where",
    "use",
    "union",
    "intersection",
    "concat",
    "difference",
    "complement",
    "reverse",
    "star",
    "image",
    "preimage",
];
/// Keys that say how the language's own text is read.
const READING_KEYS: &[&str] = &["alphabet", "syntax", "accept_by"];
const DEEPEST: usize = 64;

#[derive(Clone)]
pub struct Target {
    pub language: Language,
    /// What was written, where the language is one regex, automaton or grammar.
    pub model: Option<Model>,
    pub description: Option<(String, Condition)>,
}

impl From<Language> for Target {
    fn from(language: Language) -> Self {
        Self { language, model: None, description: None }
    }
}

/// What loading the languages of one file shares.
pub struct Loader<'a> {
    named: Option<Value<'a>>,
    depth: Cell<usize>,
    pub files: RefCell<Vec<PathBuf>>,
    pub warnings: RefCell<Vec<String>>,
}

/// Whether a TOML file holds one language rather than an assignment.
pub fn is_language_file(path: &Path) -> bool {
    let table = super::text::read(path).ok().and_then(|text| text.parse::<toml::Table>().ok());
    table.is_some_and(|table| !table.contains_key("problem") && KEYS.iter().any(|key| table.contains_key(*key)))
}

pub fn word(value: &Value, settings: &Settings) -> Result<Word> {
    notation::read_word(value.text()?, settings).map_err(|error| value.fault(error))
}

/// The settings that a language's table asks for.
fn own_settings(table: &Value, outer: &Settings) -> Result<Settings> {
    let alphabet = table.optional("alphabet", options::alphabet)?;
    Ok(Settings {
        inferred: outer.inferred && alphabet.is_none(),
        alphabet: alphabet.unwrap_or_else(|| outer.alphabet.clone()),
        syntax: table.optional("syntax", |value| value.choice(&Syntax::NAMES))?.unwrap_or(outer.syntax),
        acceptance: table
            .optional("accept_by", |value| value.choice(&options::ACCEPTANCES))?
            .unwrap_or(outer.acceptance),
        ..outer.clone()
    })
}

/// Texts whose symbols make up the alphabet of a language that is given none.
pub fn symbol_sources(table: &Value, depth: usize) -> Vec<String> {
    if let Ok(Some(alphabet)) = table.optional("alphabet", options::alphabet) {
        return vec![format!("alphabet: {}\nε", alphabet.names().join(" "))];
    }
    let texts =
        |values: Vec<Value>| Vec::from_iter(values.iter().filter_map(|value| value.text().ok().map(str::to_owned)));
    let sources =
        table.entries().unwrap_or_default().into_iter().filter(|_| depth < 8).flat_map(|value| match value.key {
            "regex" | "automaton" | "grammar" | "pda" | "words" => texts(value.items()),
            "where" => description::patterns(value.text().unwrap_or_default()).map(str::to_owned).collect(),
            "file" => match Document::read(&beside(&value, value.text().unwrap_or_default())) {
                Ok(document) if is_toml(&document.path) => document
                    .parse()
                    .and_then(|parsed| Ok(symbol_sources(&document.root(&parsed)?, depth + 1)))
                    .unwrap_or_default(),
                other => other.map(|document| document.text).into_iter().collect(),
            },
            "image" => texts(value.get("map").and_then(|map| map.entries().ok()).unwrap_or_default()),
            "preimage" => vec![format!(
                "alphabet: {}\nε",
                Vec::from_iter(
                    value
                        .get("map")
                        .and_then(|map| map.entries().ok())
                        .unwrap_or_default()
                        .iter()
                        .map(|entry| entry.key)
                )
                .join(" ")
            )],
            _ => value.items().iter().flat_map(|inner| symbol_sources(inner, depth)).collect(),
        });
    sources.collect()
}

pub fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

fn beside(value: &Value, name: &str) -> PathBuf {
    value.document.path.parent().unwrap_or(Path::new("")).join(name)
}

impl<'a> Loader<'a> {
    pub fn new(named: Option<Value<'a>>) -> Self {
        Self { named, depth: Cell::new(0), files: RefCell::default(), warnings: RefCell::default() }
    }

    pub fn warn(&self, warning: String) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub fn load(&self, table: &Value, outer: &Settings, budget: &mut Budget) -> Result<Target> {
        if !table.is_table() {
            return Err(table.error(format!(
                "a language is a table with one key, such as `{}.regex = \"…\"` or `{{ regex = \"…\" }}`",
                table.key
            )));
        } else if self.depth.get() >= DEEPEST {
            return Err(
                table.error(format!("languages are nested more than {DEEPEST} deep here; does one refer to itself?"))
            );
        }
        table.allow(&[KEYS, READING_KEYS, &["format"]])?;
        let settings = own_settings(table, outer)?;
        let values: Vec<_> = table.entries()?.into_iter().filter(|value| KEYS.contains(&value.key)).collect();
        let [value] = values[..] else {
            return Err(values
                .get(1)
                .unwrap_or(table)
                .error("a language has exactly one key, such as `regex`, `where` or `union`"));
        };
        self.depth.set(self.depth.get() + 1);
        let target = self.keyed(&value, &settings, budget);
        self.depth.set(self.depth.get() - 1);
        let target = target?;
        if settings.alphabet == outer.alphabet {
            return Ok(target);
        }
        let images = settings.alphabet.names().iter().map(|name| outer.alphabet.find(name).map(|symbol| vec![symbol]));
        let images = images
            .collect::<Option<Vec<_>>>()
            .ok_or_else(|| table.error("this language's alphabet has symbols that the alphabet around it lacks"))?;
        image(&value, &target.language, &images, &outer.alphabet, budget)
    }

    fn keyed(&self, value: &Value, settings: &Settings, budget: &mut Budget) -> Result<Target> {
        let symbols = settings.alphabet.len();
        within(value, budget.spend(2_000))?;
        let mut operand = |value: &Value| self.load(value, settings, budget).map(|target| target.language);
        Ok(match value.key {
            "regex" | "automaton" | "grammar" | "pda" => {
                let expected = [Format::Regex, Format::Automaton, Format::Grammar, Format::Pda]
                    .into_iter()
                    .find(|format| format.name() == value.key);
                let reading = notation::read(value.text()?, &Settings { expected, ..settings.clone() });
                let model = self.accept(reading, |level, diagnostic| value.explain(level, diagnostic))?;
                if Some(model.format()) != expected {
                    return Err(value.error(format!(
                        "this text belongs under the key `{}`, not `{}`",
                        model.format().name(),
                        value.key
                    )));
                }
                Target {
                    language: within(value, model.language(symbols, budget))?,
                    model: Some(model),
                    description: None,
                }
            }
            "file" => self.file(value, settings, budget)?,
            "words" if !value.is_list() => return Err(value.error("`words` must be a list, such as [\"\", \"01\"]")),
            "words" => Language::finite(
                &value.items().iter().map(|item| word(item, settings)).collect::<Result<Vec<_>>>()?,
                symbols,
            )
            .into(),
            "where" => {
                let condition = description::read(value.text()?, settings).map_err(|error| value.fault(error))?;
                let description = Some((value.text()?.to_owned(), condition.clone()));
                Target { language: Language::described(condition, symbols, budget), model: None, description }
            }
            "use" => {
                let (name, known) =
                    (value.text()?, self.named.map(|named| named.entries()).transpose()?.unwrap_or_default());
                let unknown = || {
                    value.error(format!(
                        "no language is called {}; {}",
                        quoted(name),
                        suggestion(name, known.iter().map(|entry| entry.key))
                    ))
                };
                self.load(known.iter().find(|entry| entry.key == name).ok_or_else(unknown)?, settings, budget)?
            }
            "reverse" => operand(value)?.reverse().into(),
            "complement" => within(value, operand(value)?.complement(budget))?.into(),
            "star" => within(value, operand(value)?.star(budget))?.into(),
            "image" | "preimage" => self.mapped(value, settings, budget)?,
            _ => {
                let operands = value.items().iter().map(operand).collect::<Result<Vec<_>>>()?;
                let (combine, most): (fn(&Language, &Language, &mut Budget) -> _, _) = match value.key {
                    "union" => (Language::union, 1_000),
                    "intersection" => (Language::intersection, 1_000),
                    "concat" => (Language::concat, 1_000),
                    _ => (Language::difference, 2),
                };
                let least = if most == 2 { 2 } else { 1 };
                let Some((first, rest)) =
                    operands.split_first().filter(|_| value.is_list() && (least..=most).contains(&operands.len()))
                else {
                    return Err(value.error(format!(
                        "`{}` takes a list of {}languages",
                        value.key,
                        if most == 2 { "two " } else { "" }
                    )));
                };
                within(value, rest.iter().try_fold(first.clone(), |sum, next| combine(&sum, next, budget)))?.into()
            }
        })
    }

    /// The model; whatever was assumed in reading it becomes a warning.
    pub fn accept(
        &self,
        reading: Reading<Model>,
        render: impl Fn(&str, &notation::Diagnostic) -> String,
    ) -> Result<Model> {
        let remarks = reading.diagnostics.iter().filter(|diagnostic| diagnostic.severity < Severity::Refusal);
        remarks.for_each(|diagnostic| self.warn(render("warning", diagnostic)));
        reading.into_result().map_err(|diagnostic| {
            let error = Error::rendered(render("error", &diagnostic));
            if diagnostic.code == "limit" && self.depth.get() == 0 { error.past_limit() } else { error }
        })
    }

    fn file(&self, value: &Value, settings: &Settings, budget: &mut Budget) -> Result<Target> {
        let path = beside(value, value.text()?);
        if !path.is_file() {
            return Err(value.error(format!(
                "there is no file {}; the path is relative to the file that names it",
                path.display()
            )));
        }
        let document = Document::read(&path)?;
        self.files.borrow_mut().push(path.clone());
        if is_toml(&path) {
            return self.load(&document.root(&document.parse()?)?, settings, budget);
        }
        let model = self.accept(notation::read(&document.text, settings), |level, found| {
            document.render(level, &found.text, found.span.clone())
        })?;
        Ok(Target {
            language: within(value, model.language(settings.alphabet.len(), budget))?,
            model: Some(model),
            description: None,
        })
    }

    /// Without an alphabet of its own, `of` is over the map's keys for an image, and over the alphabet around it for
    /// a preimage, or the symbols of the map's values where those are outside that.
    fn mapped(&self, value: &Value, outer: &Settings, budget: &mut Budget) -> Result<Target> {
        value.allow(&[&["of", "map"]])?;
        let (of, map) = (value.required("of")?, value.required("map")?);
        let entries = map.entries()?;
        let is_image = value.key == "image";
        let named = of.get("use").and_then(|name| self.named?.get(name.text().ok()?));
        let stated = of.get("alphabet").or(named.and_then(|named| named.get("alphabet")));
        let values = entries.iter().map(Value::text).collect::<Result<Vec<_>>>()?;
        let alphabet = match stated {
            Some(stated) => options::alphabet(&stated)?,
            None if is_image => options::checked_alphabet(entries.iter().map(|entry| entry.key.to_owned()).collect())
                .map_err(|reason| map.error(reason))?,
            None if !outer.inferred && entries.iter().all(|entry| word(entry, outer).is_ok()) => outer.alphabet.clone(),
            None => {
                outer
                    .inferring(&Vec::from_iter(
                        values.iter().copied().chain(symbol_sources(&of, 0).iter().map(String::as_str)),
                    ))
                    .alphabet
            }
        };
        let inner = Settings { alphabet, ..outer.clone() };
        let (from, into) = if is_image { (&inner, outer) } else { (outer, &inner) };
        map.allow(&[&Vec::from_iter(from.alphabet.names().iter().map(String::as_str))])?;
        let images =
            from.alphabet.names().iter().map(|name| word(&map.required(name)?, into)).collect::<Result<Vec<_>>>()?;
        let language = self.load(&of, &inner, budget)?.language;
        if is_image {
            image(value, &language, &images, &outer.alphabet, budget)
        } else {
            Ok(within(value, language.preimage(&images, budget))?.into())
        }
    }
}

fn image(
    value: &Value,
    language: &Language,
    images: &[Word],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Target> {
    let image = within(value, language.image(images, alphabet.len(), budget))?;
    image.map(Target::from).ok_or_else(|| {
        value.error("this language is known only by a test of membership, so it cannot be mapped to other symbols")
    })
}

pub fn within<T>(value: &Value, result: Limited<T>) -> Result<T> {
    result.map_err(|_| value.error("this is too large to work out within the budget; the setting `budget` raises it"))
}
