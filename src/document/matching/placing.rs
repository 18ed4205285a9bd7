//! Cutting a student's files into pieces, and saying which problem each may be for.
//!
//! Content outranks a file's name. The name decides only where there are no headings, or where
//! what look like headings are the rows or the numbered steps of one answer.

use std::collections::BTreeSet;

use super::pieces::{Extent, Piece};
use super::{Problems, Understanding, toml_sheet};
use crate::document::file::{Content, File};
use crate::document::names::{self, Naming};
use crate::document::prose;
use crate::document::sheet::{Section, Style, sections};
use crate::notation::is_structured;

/// A sheet with more headings than this, besides one for each problem, is nobody's homework. The
/// rest of it is kept as one unclaimed piece, so that memory stays bounded.
const MOST_EXTRA_SECTIONS: usize = 100;

/// How firmly a piece belongs to a problem. A firmer claim sets the weaker ones aside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// A number in its name, or a heading that may be something else, points to the problem.
    Likely,
    Sure,
}

pub struct Placement<'f> {
    pub piece: Piece<'f>,
    pub problem: usize,
    pub claim: Claim,
}

#[derive(Default)]
pub struct Placed<'f> {
    pub placements: Vec<Placement<'f>>,
    /// Pieces that are for no known problem, and so may answer any.
    pub unclaimed: Vec<Piece<'f>>,
    /// Pieces that are plainly no answer, but that staff should know were there.
    pub passed_over: Vec<Piece<'f>>,
}

struct Placer<'f, 'p> {
    problems: &'p dyn Problems,
    placed: Placed<'f>,
}

pub fn place<'f>(files: &'f [File], problems: &dyn Problems) -> Placed<'f> {
    let mut placer = Placer {
        problems,
        placed: Placed::default(),
    };
    let mut readmes = Vec::new();
    for (file, naming) in files.iter().zip(namings(files, problems)) {
        let piece = Piece::whole(file);
        if file.is_aside && naming.is_none() && piece.text.is_some() {
            readmes.push(piece);
        } else {
            placer.file(piece, naming);
        }
    }
    placer.claim_for_the_only_problem();
    // A template's README often has the prompts under the problems' headings.
    let has_answers = !placer.placed.placements.is_empty();
    for readme in readmes {
        placer.readme(readme, has_answers);
    }
    placer.placed
}

fn namings(files: &[File], problems: &dyn Problems) -> Vec<Option<Naming>> {
    let naming = |file: &File| {
        if !file.name_counts {
            return None;
        }
        names::problem_of(&file.name, problems.ids(), problems.assignment())
    };
    let mut namings = Vec::from_iter(files.iter().map(naming));

    // `hw1-1.txt` alone may be a second upload. Beside `hw1-2.txt`, and no `hw1.txt`, it is not.
    let mut numbers = BTreeSet::new();
    let mut has_unnumbered_text = false;
    let is_one_answer = |file: &File| match &file.content {
        Content::Text(text) => {
            let found = sections(text, problems.ids());
            let mut headed = found.iter().filter(|section| section.problem.is_ok());
            !headed.any(|section| section.style == Style::Marked)
        }
        Content::Refused(_) => false,
    };
    for (file, naming) in files.iter().zip(&namings) {
        match naming {
            Some(Naming::Likely(_)) if !is_one_answer(file) => {}
            _ if Piece::whole(file).text.is_none() => {}
            Some(Naming::Likely(problem)) => _ = numbers.insert(*problem),
            Some(Naming::Sure(_)) => {}
            None => has_unnumbered_text = true,
        }
    }
    if numbers.len() > 1 && !has_unnumbered_text {
        for (file, naming) in files.iter().zip(&mut namings) {
            if let Some(Naming::Likely(problem)) = *naming
                && is_one_answer(file)
            {
                *naming = Some(Naming::Sure(problem));
            }
        }
    }
    namings
}

impl<'f> Placer<'f, '_> {
    fn put(&mut self, piece: Piece<'f>, problem: usize, claim: Claim) {
        self.placed.placements.push(Placement {
            piece,
            problem,
            claim,
        });
    }

    fn file(&mut self, piece: Piece<'f>, naming: Option<Naming>) {
        let file = piece.file;
        let Content::Text(text) = &file.content else {
            return self.headless(piece, naming);
        };
        let named = match naming {
            Some(Naming::Sure(problem)) => Some(problem),
            Some(Naming::Likely(_)) | None => None,
        };
        if names::extension(&file.name) == "toml" && self.toml(file, text, named) {
            return;
        }
        let is_xml = text.trim_start().starts_with('<') && is_structured(text);
        let found = if is_xml {
            Vec::new()
        } else {
            sections(text, self.problems.ids())
        };
        if found.iter().all(|section| section.problem.is_err()) {
            return self.headless(piece, naming);
        }
        let sheet = Sheet {
            file,
            text,
            sections: found,
        };
        match naming {
            Some(Naming::Sure(problem)) => self.named_with_headings(sheet, problem),
            Some(Naming::Likely(problem)) if sheet.is_faint() && sheet.problems().len() == 1 => {
                // One `1)` or `q1` line may as well be part of the answer that the name points to.
                self.likely_named_with_one_heading(sheet, problem);
            }
            Some(Naming::Likely(_)) | None => self.sheet(sheet, Claim::Sure),
        }
    }

    fn headless(&mut self, piece: Piece<'f>, naming: Option<Naming>) {
        match (naming, &piece.text) {
            (Some(Naming::Sure(problem)), _) => self.put(piece, problem, Claim::Sure),
            (_, Some(text)) if self.is_blank_for_all(text) => self.placed.passed_over.push(piece),
            // If the number means something else, the file may hold the other answers too.
            (Some(Naming::Likely(problem)), Some(_)) => {
                self.put(piece.clone(), problem, Claim::Likely);
                self.placed.unclaimed.push(piece);
            }
            _ => self.placed.unclaimed.push(piece),
        }
    }

    fn is_blank_for_all(&self, text: &str) -> bool {
        (0..self.problems.ids().len()).all(|problem| self.problems.is_blank(problem, text))
    }

    fn can_read(&self, problem: usize, text: &str) -> bool {
        self.problems.understanding(problem, text) != Understanding::Unreadable
    }

    fn likely_named_with_one_heading(&mut self, sheet: Sheet<'f>, named: usize) {
        if sheet.problems().contains(&named) || !self.can_read(named, sheet.text) {
            return self.sheet(sheet, Claim::Sure);
        }
        self.headless(Piece::whole(sheet.file), Some(Naming::Likely(named)));
    }

    /// A file that is named for one problem, and has what look like headings.
    fn named_with_headings(&mut self, sheet: Sheet<'f>, named: usize) {
        let opening = sheet.opening();
        let has_opening = opening
            .text
            .as_deref()
            .is_some_and(|text| self.could_be_an_answer(text));
        let first = &sheet.sections[0];
        let opens_with_its_heading =
            !has_opening && first.problem == Ok(named) && first.style != Style::Number;
        if sheet.is_faint() && !opens_with_its_heading && self.can_read(named, sheet.text) {
            // They are rows or steps of this one answer, unless their problems have nothing else.
            self.put(Piece::whole(sheet.file), named, Claim::Sure);
            if sheet.problems().len() > 1 {
                self.other_sections(&sheet, named);
            }
            return;
        }
        if sheet.problems().contains(&named) {
            let is_only_numbered = sheet
                .sections
                .iter()
                .all(|section| section.style <= Style::Number);
            let claim = if is_only_numbered && has_opening {
                Claim::Likely
            } else {
                Claim::Sure
            };
            return self.sheet(sheet, claim);
        }

        // The name says one problem, and the headings say others.
        let claim = if sheet.is_faint() {
            Claim::Likely
        } else {
            Claim::Sure
        };
        if has_opening && !sheet.is_faint() {
            self.put(opening, named, Claim::Sure);
            self.sections(&sheet, claim);
        } else if sheet.problems().len() > 1 {
            self.sheet(sheet, claim);
        } else if sheet.is_faint() {
            self.put(Piece::whole(sheet.file), named, Claim::Sure);
        } else {
            // Either the name or the heading is a slip.
            self.put(
                sheet.piece(&sheet.sections[0], self.problems),
                named,
                Claim::Likely,
            );
            self.sections(&sheet, Claim::Likely);
        }
    }

    fn other_sections(&mut self, sheet: &Sheet<'f>, named: usize) {
        for section in sheet.sections.iter().take(MOST_EXTRA_SECTIONS) {
            if let Ok(problem) = section.problem
                && problem != named
            {
                self.put(sheet.piece(section, self.problems), problem, Claim::Likely);
            }
        }
    }

    fn sheet(&mut self, sheet: Sheet<'f>, claim: Claim) {
        let opening = sheet.opening();
        if opening
            .text
            .as_deref()
            .is_some_and(|text| self.could_be_an_answer(text))
        {
            self.placed.unclaimed.push(opening);
        }
        self.sections(&sheet, claim);
    }

    fn sections(&mut self, sheet: &Sheet<'f>, claim: Claim) {
        let most = self.problems.ids().len() + MOST_EXTRA_SECTIONS;
        for section in sheet.sections.iter().take(most) {
            let piece = sheet.piece(section, self.problems);
            match section.problem {
                Ok(problem) => self.put(piece, problem, claim),
                Err(_) => self.under_unknown_heading(piece),
            }
        }
        if let Some(section) = sheet.sections.get(most) {
            let rest = Section {
                span: section.span.start..sheet.text.len(),
                ..section.clone()
            };
            self.placed
                .unclaimed
                .push(sheet.piece(&rest, self.problems));
        }
    }

    /// It may be a problem that is not graded here, or a slip in the numbering.
    fn under_unknown_heading(&mut self, piece: Piece<'f>) {
        if self.is_blank_for_all(piece.text.as_deref().unwrap_or_default()) {
            self.placed.passed_over.push(piece);
        } else {
            self.placed.unclaimed.push(piece);
        }
    }

    /// Returns whether the file was dealt with as TOML.
    fn toml(&mut self, file: &'f File, text: &str, named: Option<usize>) -> bool {
        if named.is_none() && toml_sheet::is_assignment(text) {
            return true;
        }
        let entries = toml_sheet::entries(text, self.problems.ids(), named);
        if entries.iter().all(|entry| entry.problem.is_err()) {
            return false;
        }
        let mut unknown_keys = 0;
        for entry in entries {
            let could_be_an_answer = self.could_be_an_answer(&entry.text);
            let extent = Extent::Under(heading_of(&entry.problem, self.problems));
            let piece = Piece {
                file,
                text: Some(entry.text.into()),
                offset: entry.offset,
                extent,
            };
            match entry.problem {
                Ok(problem) => self.put(piece, problem, Claim::Sure),
                Err(_) if could_be_an_answer && unknown_keys < MOST_EXTRA_SECTIONS => {
                    unknown_keys += 1;
                    self.placed.unclaimed.push(piece);
                }
                // A name or a date.
                Err(_) => {}
            }
        }
        true
    }

    fn could_be_an_answer(&self, text: &str) -> bool {
        prose::could_be_an_answer(text, &|token| self.problems.is_word(token))
    }

    /// With one problem, a file needs neither a name nor a heading.
    fn claim_for_the_only_problem(&mut self) {
        let is_claimed = self
            .placed
            .placements
            .iter()
            .any(|placement| placement.claim == Claim::Sure);
        if self.problems.ids().len() != 1 || is_claimed {
            return;
        }
        self.placed.placements.clear();
        for piece in std::mem::take(&mut self.placed.unclaimed) {
            if piece.extent == Extent::WholeFile {
                self.put(piece, 0, Claim::Sure);
            } else {
                self.placed.unclaimed.push(piece);
            }
        }
    }

    fn readme(&mut self, piece: Piece<'f>, has_answers: bool) {
        let text = piece.text.as_deref().unwrap_or_default();
        let found = sections(text, self.problems.ids());
        let has_headings = found.iter().any(|section| section.problem.is_ok());
        if has_headings && !has_answers {
            return self.file(piece, None);
        }
        // Beside real answers, only what stands under a problem's heading is in question.
        let has_notation =
            |text: &str| prose::has_notation(text, &|token| self.problems.is_word(token));
        let is_in_question = if has_answers {
            found
                .iter()
                .any(|section| has_notation(&text[section.span.clone()]))
        } else {
            has_notation(text)
        };
        if is_in_question {
            self.placed.unclaimed.push(piece);
        } else {
            self.placed.passed_over.push(piece);
        }
    }
}

/// A text with at least one problem's heading.
struct Sheet<'f> {
    file: &'f File,
    text: &'f str,
    sections: Vec<Section>,
}

impl<'f> Sheet<'f> {
    fn problems(&self) -> BTreeSet<usize> {
        self.sections
            .iter()
            .filter_map(|section| section.problem.as_ref().ok().copied())
            .collect()
    }

    /// Whether every problem's heading could also be a row or a numbered step.
    fn is_faint(&self) -> bool {
        self.sections
            .iter()
            .all(|section| section.problem.is_err() || section.style < Style::Marked)
    }

    fn opening(&self) -> Piece<'f> {
        let text = &self.text[..self.sections[0].heading_start];
        Piece {
            file: self.file,
            text: Some(text.into()),
            offset: 0,
            extent: Extent::Opening,
        }
    }

    fn piece(&self, section: &Section, problems: &dyn Problems) -> Piece<'f> {
        Piece {
            file: self.file,
            text: Some(self.text[section.span.clone()].into()),
            offset: section.span.start,
            extent: Extent::Under(heading_of(&section.problem, problems)),
        }
    }
}

fn heading_of(problem: &Result<usize, String>, problems: &dyn Problems) -> String {
    match problem {
        Ok(problem) => problems.ids().id(*problem).to_owned(),
        Err(heading) => heading.clone(),
    }
}
