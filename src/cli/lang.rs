//! The LANG arguments of the tools: a file, the text itself, a description, or a problem's target.

use std::io::Read;
use std::path::Path;

use super::output::{one_of, tell};
use crate::course::config::Course;
use crate::course::files::Disk;
use crate::named::Named;
use crate::spec::options;
use crate::spec::source::{SourceFile, literal};

use crate::course::submissions::tree::extension;
use crate::document::decode;
use crate::error::{Error, Result};
use crate::notation::{self, Settings, Syntax};
use crate::phrase::{quoted, suggestion};
use crate::spec::languages::Loader;
use crate::spec::{Target, languages};
use crate::theory::cfg::pda::Acceptance;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::{Alphabet, Budget, Word};

const EXTENSIONS: [&str; 22] = [
    "jff", "jflap", "txt", "md", "toml", "json", "dot", "gv", "py", "csv", "tsv", "tex", "xml",
    "dfa", "nfa", "fa", "re", "regex", "cfg", "bnf", "pda", "grammar",
];

#[derive(clap::Args)]
pub struct Reading {
    /// The symbols in order, as in 01, or between commas, as in if,else [default: those used, sorted]
    #[arg(long, value_parser = alphabet)]
    alphabet: Option<Alphabet>,
    /// How regexes are read and written
    #[arg(long, default_value = "textbook", value_parser = one_of(Syntax::choices()))]
    pub syntax: Syntax,
    /// How a PDA accepts
    #[arg(long, value_name = "MODE", default_value = "final-state", value_parser = one_of(Acceptance::choices()))]
    accept_by: Acceptance,
    /// The steps allowed before the result is undecided
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_STEPS)]
    budget: u64,
}

pub fn alphabet(text: &str) -> std::result::Result<Alphabet, String> {
    let text = decode::normalised(text.to_owned());
    let is_list = text.trim_matches(',').contains([',', ' ']);
    let separator = |c: char| c == ' ' || c == ',' && !text.split(' ').any(|name| name == ",");
    options::checked_alphabet(if is_list {
        text.split(separator)
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect()
    } else {
        text.chars().map(String::from).collect()
    })
}

pub fn looks_like_path(text: &str) -> bool {
    let has_extension = || text.contains('.') && EXTENSIONS.contains(&extension(text).as_str());
    let has_folder = || {
        text.contains('/')
            && !text.contains("//")
            && !text.contains(['*', '(', '|', '+', ' ', '=', '<'])
    };
    text.contains(['.', '/']) && !text.contains(['\n', '>']) && (has_extension() || has_folder())
}

enum Source {
    Text(SourceFile),
    /// A table with one of the language keys.
    Table(SourceFile),
    Problem(Box<(Target, Settings)>),
}

fn problem(argument: &str) -> Result<Option<Source>> {
    let Some((name, id)) = argument.rsplit_once(':').filter(|(name, id)| {
        !name.is_empty() && !id.is_empty() && !argument.contains(char::is_whitespace)
    }) else {
        return Ok(None);
    };
    let course = Course::find(Some(Path::new(name)), None)?;
    let Ok(paths) = course.assignment_files(Some(Path::new(name))) else {
        return Ok(None);
    };
    let assignment = course.load(&paths[0], None)?;
    let unknown = || {
        Error::new(format!(
            "{name} has no problem {}; {}",
            quoted(id),
            suggestion(id, assignment.problems.iter().map(|problem| &problem.id))
        ))
    };
    let problem = &assignment.problems[assignment.ids.named(id).ok_or_else(unknown)?];
    let (_, target) = problem
        .languages
        .first()
        .ok_or_else(|| Error::new(format!("{argument} states no language")))?;
    Ok(Some(Source::Problem(Box::new((
        target.clone(),
        problem.options.settings.clone(),
    )))))
}

fn source(argument: &str) -> Result<Source> {
    let path = Path::new(argument);
    let typed = |text: String| SourceFile {
        path: "<argument>".into(),
        text,
    };
    if argument == "-" {
        let mut bytes = Vec::new();
        std::io::stdin()
            .take(64 << 20)
            .read_to_end(&mut bytes)
            .map_err(Error::io("read", Path::new("standard input")))?;
        let text = decode::decode(bytes).ok_or_else(|| Error::new("standard input is not text"))?;
        return Ok(Source::Text(SourceFile {
            path: "<stdin>".into(),
            text,
        }));
    } else if path.exists() && !path.is_dir() {
        return crate::course::files::read_source(path).map(
            if crate::spec::resolver::is_toml(path) {
                Source::Table
            } else {
                Source::Text
            },
        );
    } else if let Some(found) = problem(argument)? {
        return Ok(found);
    } else if looks_like_path(argument) {
        return Err(Error::new(format!("there is no file {argument}")));
    }
    let text = decode::normalised(argument.to_owned());
    let key = text.split(['=', '.']).next().unwrap_or_default().trim();
    let is_description = [
        "contains(",
        "starts(",
        "ends(",
        "matches(",
        "count(",
        "at(",
        "_prefix(",
    ]
    .iter()
    .any(|call| text.contains(call))
        && text.contains(['\'', '"'])
        || ["length", "value"].iter().any(|name| text.contains(name))
            && text.contains(['=', '<', '>'])
            && !text.contains(['\n', ':'])
            && !text.contains("->");
    Ok(
        if languages::Key::from_name(key).is_some() && text.parse::<toml::Table>().is_ok() {
            Source::Table(typed(text))
        } else if is_description {
            Source::Table(typed(format!("where = {}", literal(&text))))
        } else {
            Source::Text(typed(text))
        },
    )
}

impl Reading {
    pub fn budget(&self) -> Budget {
        Budget::new(self.budget)
    }

    /// With an empty alphabet if none was given.
    pub fn settings(&self) -> Settings {
        Settings {
            acceptance: self.accept_by,
            ..Settings::new(
                self.alphabet.clone().unwrap_or_else(|| Alphabet::new([""])),
                self.syntax,
            )
        }
    }

    /// The languages, over one alphabet. `words` are further texts whose symbols belong to it.
    pub fn load(&self, arguments: &[&str], words: &[&str]) -> Result<(Vec<Target>, Settings)> {
        let sources = arguments
            .iter()
            .map(|argument| source(argument))
            .collect::<Result<Vec<_>>>()?;
        let mut settings = self.settings();
        let (mut texts, mut stated) = (Vec::new(), None);
        for source in &sources {
            match source {
                Source::Text(document) => texts.push(document.text.clone()),
                Source::Problem(problem) => settings = problem.1.clone(),
                Source::Table(document) => {
                    let parsed = document.parse()?;
                    let root = document.root(&parsed)?;
                    if root.get("problem").is_some() {
                        return Err(Error::new(format!(
                            "{0} is an assignment; name one of its problems, as in {0}:q1",
                            document.path.display()
                        )));
                    }
                    stated = stated.or(root.optional("alphabet", options::alphabet)?);
                    texts.extend(crate::spec::symbols::symbol_sources(&root, &Disk));
                }
            }
        }
        if settings.alphabet.len() == 0 {
            settings = settings.inferring(&texts.iter().map(String::as_str).collect::<Vec<_>>());
            let unspelled: Vec<_> = words
                .iter()
                .copied()
                .filter(|word| settings.alphabet.split(word).is_none())
                .collect();
            let extra = settings.inferring(&unspelled).alphabet;
            // A stated alphabet keeps its order; the symbols that only the words use come last.
            let first = stated
                .filter(|own| own.len() == settings.alphabet.len())
                .unwrap_or(settings.alphabet);
            settings.alphabet = Alphabet::new(first.names().iter().chain(extra.names()));
        }
        let targets = sources
            .into_iter()
            .map(|source| self.target(source, &settings))
            .collect::<Result<_>>()?;
        Ok((targets, settings))
    }

    pub fn load_one(&self, argument: &str) -> Result<(Target, Settings)> {
        self.load(&[argument], &[])
            .map(|(mut targets, settings)| (targets.swap_remove(0), settings))
    }

    fn target(&self, source: Source, settings: &Settings) -> Result<Target> {
        let budget = &mut Budget::new(self.budget.max(DEFAULT_STEPS));
        let (target, warnings) = match source {
            Source::Problem(problem) if problem.1.alphabet == settings.alphabet => {
                return Ok(problem.0);
            }
            Source::Problem(_) => {
                return Err(Error::new("these problems have different alphabets"));
            }
            Source::Table(_) if settings.alphabet.len() == 0 => {
                return Err(Error::new(
                    "this language names no symbol, so its alphabet is not known; give `--alphabet`",
                ));
            }
            Source::Table(document) => {
                let (parsed, loader) = (document.parse()?, Loader::new(&Disk, None));
                if settings.inferred && document.text.starts_with("where") {
                    tell(&format!(
                        "note: the alphabet was taken to be {{{}}}; `--alphabet` sets it",
                        settings.alphabet.names().join(", ")
                    ));
                }
                (
                    loader.load(&document.root(&parsed)?, settings, budget)?,
                    loader.warnings(),
                )
            }
            Source::Text(document) => {
                let loader = Loader::new(&Disk, None);
                let model = loader.model_in(&document, settings)?;
                (
                    Target {
                        language: model.language(settings.alphabet.len(), budget)?,
                        model: Some(model),
                        description: None,
                    },
                    loader.warnings(),
                )
            }
        };
        warnings.iter().for_each(|warning| tell(warning));
        Ok(target)
    }
}

pub fn word(text: &str, settings: &Settings) -> Result<Word> {
    notation::read_word(text, settings).map_err(|error| Error::of(&error, "<argument>", text))
}
