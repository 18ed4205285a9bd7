//! `image` and `preimage`: a language `of` over another alphabet, and a `map` from symbols to words.

use super::languages::{image, word};
use super::symbols::symbol_sources;
use super::{Loader, Target, Value, options, within};
use crate::error::Result;
use crate::notation::Settings;
use crate::theory::{Alphabet, Budget, Word};

struct Mapping<'a> {
    of: Value<'a>,
    map: Value<'a>,
    /// The words of the map, as they are written.
    written_images: Vec<&'a str>,
}

impl<'a> Mapping<'a> {
    fn read(value: &Value<'a>) -> Result<Self> {
        value.allow(&[&["of", "map"]])?;
        let of = value.required("of")?;
        let map = value.required("map")?;
        let written_images = map
            .entries()?
            .iter()
            .map(Value::text)
            .collect::<Result<_>>()?;
        Ok(Self {
            of,
            map,
            written_images,
        })
    }

    /// The word over `into` for each symbol of `from`.
    fn images(&self, from: &Settings, into: &Settings) -> Result<Vec<Word>> {
        let names = Vec::from_iter(from.alphabet.names().iter().map(String::as_str));
        self.map.allow(&[&names])?;
        names
            .iter()
            .map(|name| word(&self.map.required(name)?, into))
            .collect()
    }
}

impl Loader<'_> {
    /// Without an alphabet of its own, `of` is over the map's keys.
    pub(super) fn image(
        &self,
        value: &Value,
        outer: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let mapping = Mapping::read(value)?;
        let alphabet = match self.stated_alphabet(&mapping.of)? {
            Some(stated) => stated,
            None => {
                let keys = mapping
                    .map
                    .entries()?
                    .into_iter()
                    .map(|entry| entry.key.to_owned());
                options::checked_alphabet(keys.collect())
                    .map_err(|reason| mapping.map.error(reason))?
            }
        };
        let inner = Settings {
            alphabet,
            ..outer.clone()
        };
        let images = mapping.images(&inner, outer)?;
        let language = self.load(&mapping.of, &inner, budget)?.language;
        image(value, &language, &images, &outer.alphabet, budget)
    }

    /// Without an alphabet of its own, `of` is over the alphabet around it. If the map's words are
    /// outside that, it is over the symbols that they and it use.
    pub(super) fn preimage(
        &self,
        value: &Value,
        outer: &Settings,
        budget: &mut Budget,
    ) -> Result<Target> {
        let mapping = Mapping::read(value)?;
        let fits_outer = |text: &&str| crate::notation::read_word(text, outer).is_ok();
        let alphabet = match self.stated_alphabet(&mapping.of)? {
            Some(stated) => stated,
            None if !outer.inferred && mapping.written_images.iter().all(fits_outer) => {
                outer.alphabet.clone()
            }
            None => {
                let sources = symbol_sources(&mapping.of, self.resolver);
                let mut texts = mapping.written_images.clone();
                texts.extend(sources.iter().map(String::as_str));
                outer.inferring(&texts).alphabet
            }
        };
        let inner = Settings {
            alphabet,
            ..outer.clone()
        };
        let images = mapping.images(outer, &inner)?;
        let language = self.load(&mapping.of, &inner, budget)?.language;
        Ok(within(value, language.preimage(&images, budget))?.into())
    }

    /// The alphabet that a language states, itself or through the name that it uses.
    fn stated_alphabet(&self, language: &Value) -> Result<Option<Alphabet>> {
        if let Some(stated) = language.get("alphabet") {
            return options::alphabet(&stated).map(Some);
        }
        let used = language
            .get("use")
            .and_then(|name| self.named?.get(name.text().ok()?));
        match used {
            Some(used) => used.optional("alphabet", options::alphabet),
            None => Ok(None),
        }
    }
}
