//! Cutting a student's files into pieces, and saying which problem each may be for.
//!
//! Content outranks a file's name. The name decides only where there are no headings, or where
//! what look like headings are the rows or the numbered steps of one answer.

use std::collections::BTreeSet;

use super::pieces::{Extent, Piece};
use super::sheet::Sheet;
use super::{Problems, Understanding, toml_sheet};
use crate::document::candidates::Excerpt;
use crate::document::file::File;
use crate::document::names::{self, Naming};
use crate::document::numbering::{Section, Style, Topic};
use crate::document::outline::Document;
use crate::document::{prose, typed};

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
    /// The PDFs, whole, in which an answer to any problem may have been missed.
    pub prints: Vec<Piece<'f>>,
}

struct Placer<'f, 'p> {
    problems: &'p dyn Problems,
    placed: Placed<'f>,
    /// The problems that some file is surely named for.
    named: BTreeSet<usize>,
}

/// A file, with what its name and its headings say.
struct Entry<'f> {
    file: &'f File,
    naming: Option<Naming>,
    sheet: Option<Sheet<'f>>,
}

pub fn place<'f>(files: &'f [File], problems: &dyn Problems) -> Placed<'f> {
    let entries = entries(files, problems);
    let sure_problem = |entry: &Entry| match entry.naming {
        Some(Naming::Sure(problem)) => Some(problem),
        Some(Naming::Likely(_)) | None => None,
    };
    let mut placer = Placer {
        problems,
        placed: Placed::default(),
        named: entries.iter().filter_map(sure_problem).collect(),
    };
    let mut asides = Vec::new();
    for entry in entries {
        if entry.file.is_included {
            // The file that takes it in may have no headings.
            if let Some(problem) = sure_problem(&entry) {
                placer.put(Piece::whole(entry.file), problem, Claim::Likely);
            }
        } else if entry.file.is_aside && entry.naming.is_none() && entry.file.content.is_ok() {
            asides.push(entry);
        } else {
            placer.file(entry);
        }
    }
    placer.claim_for_the_only_problem();
    // A template's README often has the prompts under the problems' headings.
    let has_answers = !placer.placed.placements.is_empty();
    for aside in asides {
        placer.aside(aside, has_answers);
    }
    placer.placed
}

fn entries<'f>(files: &'f [File], problems: &dyn Problems) -> Vec<Entry<'f>> {
    let entry = |file: &'f File| Entry {
        file,
        naming: names::problem_of(&file.name, problems.ids(), problems.assignment())
            .filter(|_| file.name_counts),
        sheet: Sheet::of(file, problems),
    };
    let mut entries = Vec::from_iter(files.iter().map(entry));

    // `hw1-1.txt` alone may be a second upload. Beside `hw1-2.txt`, and no `hw1.txt`, it is not.
    let numbered = |entry: &Entry| match entry.naming {
        Some(Naming::Likely(problem))
            if entry.file.content.is_ok() && entry.sheet.as_ref().is_none_or(Sheet::is_faint) =>
        {
            Some(problem)
        }
        _ => None,
    };
    let numbers = BTreeSet::from_iter(entries.iter().filter_map(numbered));
    let is_unnumbered_text = |entry: &Entry| entry.naming.is_none() && entry.file.content.is_ok();
    if numbers.len() > 1 && !entries.iter().any(is_unnumbered_text) {
        for entry in &mut entries {
            entry.naming = numbered(entry).map(Naming::Sure).or(entry.naming);
        }
    }
    entries
}

impl<'f> Placer<'f, '_> {
    fn put(&mut self, piece: Piece<'f>, problem: usize, claim: Claim) {
        self.placed.placements.push(Placement {
            piece,
            problem,
            claim,
        });
    }

    fn file(&mut self, entry: Entry<'f>) {
        let Entry {
            file,
            naming,
            sheet,
        } = entry;
        let named = match naming {
            Some(Naming::Sure(problem)) => Some(problem),
            Some(Naming::Likely(_)) | None => None,
        };
        let is_a_print = file.content.as_ref().is_ok_and(Document::is_a_print);
        // A whole homework may be called `ex1.pdf`, but not beside a file for each other problem.
        let is_one_of_several = named.is_some() && sheet.is_none() && self.named.len() > 1;
        if is_a_print && !is_one_of_several {
            self.placed.prints.push(Piece::whole(file));
        }
        if let Ok(document) = &file.content
            && names::extension(&file.name) == "toml"
            && self.toml(file, &document.text, named)
        {
            return;
        }
        let Some(sheet) = sheet else {
            return self.headless(Piece::whole(file), naming);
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
        match (naming, piece.text()) {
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
        if sheet.problems().contains(&named) || !self.can_read(named, &sheet.document.text) {
            return self.sheet(sheet, Claim::Sure);
        }
        self.headless(Piece::whole(sheet.file), Some(Naming::Likely(named)));
    }

    /// A file that is named for one problem, and has what look like headings.
    fn named_with_headings(&mut self, sheet: Sheet<'f>, named: usize) {
        let text = &sheet.document.text;
        // One line, such as `**8**`, heads nothing.
        if sheet.problems() != BTreeSet::from([named])
            && !text.trim().contains('\n')
            && self.can_read(named, text)
        {
            return self.put(Piece::whole(sheet.file), named, Claim::Sure);
        }
        let opening = sheet.opening();
        let has_opening = self.could_be_an_answer(opening.text().unwrap_or_default());
        let first = &sheet.sections[0];
        let opens_with_its_heading =
            !has_opening && first.problem() == Some(named) && first.style != Style::Number;
        let others_have_files =
            sheet.problems().len() > 1 && sheet.problems().is_subset(&self.named);
        let may_be_steps = sheet.is_faint() && !opens_with_its_heading;
        if may_be_steps
            && (others_have_files
                || has_opening && sheet.style() <= Style::Number
                || self.can_read(named, &sheet.document.text))
        {
            // They are rows or steps of this one answer, unless their problems have nothing else.
            self.put(Piece::whole(sheet.file), named, Claim::Sure);
            if sheet.problems().len() > 1 {
                self.other_sections(&sheet, named);
            }
            return;
        }
        if sheet.problems().contains(&named) {
            let is_only_numbered = sheet.style() <= Style::Number && sheet.sections.len() > 1;
            let claim = if is_only_numbered {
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
            // The numbers may be those of its own steps.
            if sheet.is_faint() {
                self.put(Piece::whole(sheet.file), named, Claim::Likely);
            }
            self.sheet(sheet, claim);
        } else if sheet.is_faint() {
            self.put(Piece::whole(sheet.file), named, Claim::Sure);
        } else {
            // Either the name or the heading is a slip.
            for section in sheet
                .sections
                .iter()
                .filter(|section| section.problem().is_some())
            {
                self.put(sheet.piece(section, self.problems), named, Claim::Likely);
            }
            self.sections(&sheet, Claim::Likely);
        }
    }

    fn other_sections(&mut self, sheet: &Sheet<'f>, named: usize) {
        for section in sheet.sections.iter().take(MOST_EXTRA_SECTIONS) {
            if let Some(problem) = section.problem()
                && problem != named
            {
                self.put(sheet.piece(section, self.problems), problem, Claim::Likely);
            }
        }
    }

    fn sheet(&mut self, sheet: Sheet<'f>, claim: Claim) {
        let opening = sheet.opening();
        if self.could_be_an_answer(opening.text().unwrap_or_default()) {
            self.placed.unclaimed.push(opening);
        }
        self.sections(&sheet, claim);
    }

    fn sections(&mut self, sheet: &Sheet<'f>, claim: Claim) {
        let most = 3 * self.problems.ids().len() + MOST_EXTRA_SECTIONS;
        for section in sheet.sections.iter().take(most) {
            let piece = sheet.piece(section, self.problems);
            match section.topic {
                Topic::Problem(problem) if section.is_a_guess => {
                    // By another reading of the numbers, it answers another problem.
                    self.put(piece.clone(), problem, Claim::Likely);
                    self.placed.unclaimed.push(piece);
                }
                Topic::Problem(problem) => self.put(piece, problem, claim),
                Topic::Introduction(_)
                    if !self.could_be_an_answer(piece.text().unwrap_or_default()) => {}
                Topic::Introduction(_) | Topic::Unlisted(_) => self.under_unknown_heading(piece),
            }
        }
        if let Some(section) = sheet.sections.get(most) {
            let rest = Section {
                span: section.span.start..sheet.document.text.len(),
                ..section.clone()
            };
            self.placed
                .unclaimed
                .push(sheet.piece(&rest, self.problems));
        }
    }

    /// It may be a problem that is not graded here, or a slip in the numbering.
    fn under_unknown_heading(&mut self, piece: Piece<'f>) {
        if self.is_blank_for_all(piece.text().unwrap_or_default()) {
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
            let extent = Extent::Under(match &entry.problem {
                Ok(problem) => self.problems.ids().id(*problem).to_owned(),
                Err(key) => key.clone(),
            });
            let piece = Piece {
                file,
                excerpt: Some(Excerpt::whole(&typed::read(entry.text))),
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
        if self
            .placed
            .unclaimed
            .iter()
            .any(|piece| piece.extent == Extent::WholeFile)
        {
            self.placed.placements.clear();
        }
        for piece in std::mem::take(&mut self.placed.unclaimed) {
            if piece.extent == Extent::WholeFile {
                self.put(piece, 0, Claim::Sure);
            } else {
                self.placed.unclaimed.push(piece);
            }
        }
    }

    fn aside(&mut self, entry: Entry<'f>, has_answers: bool) {
        if entry.sheet.is_some() && !has_answers {
            return self.file(entry);
        }
        let piece = Piece::whole(entry.file);
        let text = piece.text().unwrap_or_default();
        let has_notation =
            |text: &str| prose::has_notation(text, &|token| self.problems.is_word(token));
        // Beside real answers, only what stands under a heading is in question.
        let is_in_question = if has_answers {
            let mut sections = entry.sheet.iter().flat_map(|sheet| &sheet.sections);
            sections.any(|section| has_notation(&text[section.span.clone()]))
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
