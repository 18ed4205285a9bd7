//! Finds the alphabet of texts that come without one.
//!
//! Only a parser can tell a symbol from an operator or a state's name. So the texts are read with
//! no symbols known, and whatever the parsers report as foreign is the alphabet.

use super::Settings;
use super::detect::read_model;
use super::reader::Findings;
use super::settings::STAND_IN;
use crate::theory::Alphabet;

impl Settings {
    /// The settings with the alphabet that the texts declare or use, sorted.
    pub fn inferring(&self, texts: &[&str]) -> Self {
        let mut all_findings = self.findings_with(&[], texts);
        let mut names = Vec::new();
        for findings in &all_findings {
            names.extend_from_slice(&findings.declared);
        }
        // Declared symbols may be long, and so change how the rest is split.
        if !names.is_empty() {
            all_findings = self.findings_with(&names, texts);
        }
        for findings in all_findings {
            names.extend(findings.foreign);
        }
        names.sort();
        self.with_inferred(Alphabet::new(names))
    }

    /// What reading each text finds when only these symbols are known.
    fn findings_with(&self, known: &[String], texts: &[&str]) -> Vec<Findings> {
        let names = known.iter().cloned().chain([STAND_IN.to_string()]);
        let settings = self.with_inferred(Alphabet::new(names));
        texts
            .iter()
            .map(|text| read_model(text, &settings).findings)
            .collect()
    }

    fn with_inferred(&self, alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            inferred: true,
            ..self.clone()
        }
    }
}
