//! Reading the languages and words that a tool is asked about.
//!
//! Symbols are numbered by their alphabet, so all that is loaded together is read over one. It is
//! a named problem's, or else the one that was given, or else that of the symbols which are used.

use super::picking;
use super::source::{self, Source, TYPED};
use crate::course::files::Disk;
use crate::document::outline::Document;
use crate::error::{Error, Result};
use crate::notation::{self, Settings, Syntax};
use crate::spec::symbols::symbol_sources;
use crate::spec::{Loader, SourceFile, Target, options};
use crate::theory::cfg::pda::Acceptance;
use crate::theory::turing::Extent;
use crate::theory::{Alphabet, Budget, Chore, Word};

/// What every tool is told: how to read, and how hard to try.
pub struct Setup {
    pub alphabet: Option<Alphabet>,
    pub syntax: Syntax,
    pub acceptance: Acceptance,
    pub extent: Extent,
    /// The steps allowed for one question.
    pub steps: u64,
}

/// A language, with the settings that it was read by.
pub struct Loaded {
    pub target: Target,
    pub settings: Settings,
}

/// Two languages over one alphabet.
pub struct Pair {
    pub left: Target,
    pub right: Target,
    pub settings: Settings,
}

/// Any number of languages over one alphabet.
pub struct Several {
    pub targets: Vec<Target>,
    pub settings: Settings,
}

impl Setup {
    /// Reads LANG arguments. `words` are further texts whose symbols belong to the alphabet.
    pub fn load(
        &self,
        arguments: &[&str],
        words: &[&str],
        warnings: &mut Vec<String>,
    ) -> Result<Several> {
        let mut sources = Vec::new();
        for argument in arguments {
            sources.push(source::resolve(argument)?);
        }
        self.load_sources(sources, words, warnings)
    }

    pub fn load_sources(
        &self,
        sources: Vec<Source>,
        words: &[&str],
        warnings: &mut Vec<String>,
    ) -> Result<Several> {
        let stated = self.stated_settings(&sources);
        let pick = |source| picking::pick(source, &stated, warnings);
        let sources = Vec::from_iter(sources.into_iter().map(pick));
        let settings = shared_settings(stated, &sources, words)?;
        let mut targets = Vec::new();
        for source in sources {
            targets.push(self.target(source, &settings, warnings)?);
        }
        Ok(Several { targets, settings })
    }

    pub fn load_one(
        &self,
        argument: &str,
        words: &[&str],
        warnings: &mut Vec<String>,
    ) -> Result<Loaded> {
        let mut several = self.load(&[argument], words, warnings)?;
        Ok(Loaded {
            target: several.targets.remove(0),
            settings: several.settings,
        })
    }

    pub fn load_pair(&self, left: &str, right: &str, warnings: &mut Vec<String>) -> Result<Pair> {
        let mut several = self.load(&[left, right], &[], warnings)?;
        let left = several.targets.remove(0);
        let right = several.targets.remove(0);
        Ok(Pair {
            left,
            right,
            settings: several.settings,
        })
    }

    /// A fresh budget for one question.
    pub fn budget(&self) -> Budget {
        Chore::Question(self.steps).budget()
    }

    /// With an empty alphabet if none was given.
    pub fn settings(&self) -> Settings {
        let alphabet = self.alphabet.clone().unwrap_or_else(|| Alphabet::new([""]));
        Settings {
            acceptance: self.acceptance,
            extent: self.extent,
            ..Settings::new(alphabet, self.syntax)
        }
    }

    /// Those of the last problem that is named, or else the flags'.
    fn stated_settings(&self, sources: &[Source]) -> Settings {
        let of_problem = sources.iter().rev().find_map(|source| match source {
            Source::Problem { settings, .. } => Some(settings.clone()),
            Source::Text(_) | Source::Document(..) | Source::Table(_) => None,
        });
        of_problem.unwrap_or_else(|| self.settings())
    }

    fn target(
        &self,
        source: Source,
        shared: &Settings,
        warnings: &mut Vec<String>,
    ) -> Result<Target> {
        let budget = &mut Chore::Loading(self.steps).budget();
        match source {
            Source::Text(file) => read_text(&file, shared, budget, warnings),
            Source::Document(path, Document { text, .. }) => {
                read_text(&SourceFile { path, text }, shared, budget, warnings)
            }
            Source::Table(file) => read_table(&file, shared, budget, warnings),
            Source::Problem { target, settings } if settings.alphabet == shared.alphabet => {
                Ok(*target)
            }
            Source::Problem { .. } => Err(Error::new("these problems have different alphabets")),
        }
    }
}

fn shared_settings(stated: Settings, sources: &[Source], words: &[&str]) -> Result<Settings> {
    let mut clues = AlphabetClues::default();
    for source in sources {
        match source {
            Source::Text(file) => clues.texts.push(file.text.clone()),
            Source::Document(_, document) => clues.texts.push(document.text.clone()),
            Source::Table(file) => clues.add_table(file)?,
            Source::Problem { .. } => {}
        }
    }
    if stated.alphabet.len() > 0 {
        return Ok(stated);
    }
    Ok(clues.infer(&stated, words))
}

/// A word that was typed.
pub fn word(text: &str, settings: &Settings) -> Result<Word> {
    notation::read_word(text, settings).map_err(|fault| Error::of(&fault, TYPED, text))
}

/// What the sources say about their symbols.
#[derive(Default)]
struct AlphabetClues {
    /// The texts in which symbols are used.
    texts: Vec<String>,
    /// The first alphabet that a table states.
    stated: Option<Alphabet>,
}

impl AlphabetClues {
    fn add_table(&mut self, file: &SourceFile) -> Result<()> {
        let parsed = file.parse()?;
        let root = file.root(&parsed)?;
        if root.get("problem").is_some() {
            let path = file.path.display();
            return Err(Error::new(format!(
                "{path} is an assignment; name one of its problems, as in {path}:q1"
            )));
        }
        let stated = root.optional("alphabet", options::alphabet)?;
        if self.stated.is_none() {
            self.stated = stated;
        }
        self.texts.extend(symbol_sources(&root, &Disk));
        Ok(())
    }

    fn infer(self, given: &Settings, words: &[&str]) -> Settings {
        let texts: Vec<_> = self.texts.iter().map(String::as_str).collect();
        let mut settings = given.inferring(&texts);

        let mut unspelled = words.to_vec();
        unspelled.retain(|word| settings.alphabet.split(word).is_none());
        let of_words = settings.inferring(&unspelled).alphabet;

        // A stated alphabet keeps its order; the symbols that only the words use come last.
        let of_languages = match self.stated {
            Some(stated) if stated.len() == settings.alphabet.len() => stated,
            _ => settings.alphabet,
        };
        settings.alphabet = Alphabet::new(of_languages.names().iter().chain(of_words.names()));
        settings
    }
}

fn read_text(
    file: &SourceFile,
    settings: &Settings,
    budget: &mut Budget,
    warnings: &mut Vec<String>,
) -> Result<Target> {
    let loader = Loader::new(&Disk, None);
    let model = loader.model_in(file, settings)?;
    let target = Target::of_model(model, settings, budget)?;
    warnings.extend(loader.warnings());
    Ok(target)
}

fn read_table(
    file: &SourceFile,
    settings: &Settings,
    budget: &mut Budget,
    warnings: &mut Vec<String>,
) -> Result<Target> {
    if settings.alphabet.len() == 0 {
        return Err(Error::new(
            "this language names no symbol, so its alphabet is not known; give `--alphabet`",
        ));
    }
    let parsed = file.parse()?;
    // A description's words may have symbols that it never names, so the guess matters here.
    if settings.inferred && file.text.starts_with("where") {
        let symbols = settings.alphabet.names().join(", ");
        warnings.push(format!(
            "note: the alphabet was taken to be {{{symbols}}}; `--alphabet` sets it"
        ));
    }
    let loader = Loader::new(&Disk, None);
    let target = loader.load(&file.root(&parsed)?, settings, budget)?;
    warnings.extend(loader.warnings());
    Ok(target)
}
