//! The texts whose symbols make up the alphabet of a language that is given none.
//!
//! Faults are passed over here. Loading the language meets them again, and reports them.

use super::languages::{Key, Recipe};
use super::resolver::is_toml;
use super::{Resolver, Value, options};
use crate::notation::description;

/// Files may name each other in a circle.
const DEEPEST_FILE: usize = 8;

pub fn symbol_sources(table: &Value, resolver: &dyn Resolver) -> Vec<String> {
    let mut search = Search {
        resolver,
        texts: Vec::new(),
    };
    search.table(table, 0);
    search.texts
}

struct Search<'a> {
    resolver: &'a dyn Resolver,
    texts: Vec<String>,
}

impl Search<'_> {
    fn table(&mut self, table: &Value, file_depth: usize) {
        if let Ok(Some(alphabet)) = table.optional("alphabet", options::alphabet) {
            return self.declare(&alphabet.names().join(" "));
        }
        if file_depth >= DEEPEST_FILE {
            return;
        }
        for value in table.entries().unwrap_or_default() {
            match Key::from_name(value.key) {
                Some(Key::Written(_) | Key::Built(Recipe::Words)) => self.add(&value.items()),
                Some(Key::Built(Recipe::Where)) => {
                    let patterns = description::patterns(value.text().unwrap_or_default());
                    self.texts.extend(patterns.map(str::to_owned));
                }
                Some(Key::Built(Recipe::File)) => self.file(&value, file_depth),
                Some(Key::Built(Recipe::Image)) => self.add(&map_entries(&value)),
                Some(Key::Built(Recipe::Preimage)) => {
                    let keys = Vec::from_iter(map_entries(&value).iter().map(|entry| entry.key));
                    self.declare(&keys.join(" "));
                }
                // Any other operation has the symbols of its operands.
                Some(Key::Built(_)) | None => {
                    for operand in value.items() {
                        self.table(&operand, file_depth);
                    }
                }
            }
        }
    }

    fn file(&mut self, value: &Value, file_depth: usize) {
        let path = value.file.beside(value.text().unwrap_or_default());
        let Ok(Some(file)) = self.resolver.read(&path) else {
            return;
        };
        if !is_toml(&path) {
            self.texts.push(file.text);
        } else if let Ok(parsed) = file.parse()
            && let Ok(root) = file.root(&parsed)
        {
            self.table(&root, file_depth + 1);
        }
    }

    fn add(&mut self, values: &[Value]) {
        let texts = values.iter().filter_map(|value| value.text().ok());
        self.texts.extend(texts.map(str::to_owned));
    }

    /// Adds an answer that declares these symbols and uses none.
    fn declare(&mut self, symbols: &str) {
        self.texts.push(format!("alphabet: {symbols}\nε"));
    }
}

fn map_entries<'a>(mapping: &Value<'a>) -> Vec<Value<'a>> {
    mapping
        .get("map")
        .and_then(|map| map.entries().ok())
        .unwrap_or_default()
}
