//! A document that has at least one problem's heading.

use std::collections::BTreeSet;

use super::pieces::{Extent, Piece};
use super::{Problems, Understanding};
use crate::document::candidates::Excerpt;
use crate::document::file::File;
use crate::document::names::stem;
use crate::document::numbering::{Context, Section, Style, Topic, sections};
use crate::document::outline::Document;
use crate::notation::plain;

pub struct Sheet<'f> {
    pub file: &'f File,
    pub document: &'f Document,
    pub sections: Vec<Section>,
}

impl<'f> Sheet<'f> {
    pub fn of(file: &'f File, problems: &dyn Problems) -> Option<Self> {
        let document = file.content.as_ref().ok()?;
        // A plain answer has no heading, unless it opens like `(1)0*`.
        let text = &document.text;
        let may_be_labelled = text
            .split_once(')')
            .is_some_and(|(label, _)| !label.contains(['|', '+', '*']));
        if plain::layout(text).is_some() && !may_be_labelled && !document.is_converted() {
            return None;
        }
        let ids = problems.ids();
        let parent = ids.parent_named(stem(&file.name), problems.assignment());
        let context = Context {
            ids,
            is_word: &|text| problems.is_word(text),
            parent: &parent.filter(|_| file.name_counts).unwrap_or_default(),
        };
        let mut sheet = Self {
            file,
            document,
            sections: sections(document, &context),
        };
        sheet.take_back_bold_answers(problems);
        (!sheet.problems().is_empty()).then_some(sheet)
    }

    /// `**3**` is a heading, unless it answers the heading above, which is of another style.
    fn take_back_bold_answers(&mut self, problems: &dyn Problems) {
        let text = &self.document.text;
        let mut index = 0;
        while let Some(section) = self.sections.get(index) {
            index += 1;
            let below = text[section.span.start..].trim_start();
            let line = below.lines().next().unwrap_or_default();
            let is_an_answer = |problem: usize| {
                problems.wanted(problem).kinds.is_none()
                    && problems.understanding(problem, line) != Understanding::Unreadable
            };
            let has_another_style = line.starts_with("**")
                && !text[section.heading_start..].trim_start().starts_with("**");
            if !has_another_style || !section.problem().is_some_and(is_an_answer) {
                continue;
            }
            let start = text.len() - below.len();
            let mut end = section.span.end.max(start + line.len());
            if self
                .sections
                .get(index)
                .is_some_and(|next| next.heading_start < end)
            {
                end = end.max(self.sections.remove(index).span.end);
            }
            let section = &mut self.sections[index - 1];
            section.span.end = end;
            section
                .inner_labels
                .retain(|label| label.start >= start + line.len());
        }
    }

    pub fn problems(&self) -> BTreeSet<usize> {
        self.sections.iter().filter_map(Section::problem).collect()
    }

    /// The clearest style in which a problem's heading is written.
    pub fn style(&self) -> Style {
        let headed = self
            .sections
            .iter()
            .filter(|section| section.problem().is_some());
        let style = |section: &Section| {
            if section.is_a_guess {
                Style::Bare
            } else {
                section.style
            }
        };
        headed.map(style).max().unwrap_or(Style::Bare)
    }

    /// Whether every problem's heading could also be a row or a numbered step.
    pub fn is_faint(&self) -> bool {
        self.style() < Style::Marked
    }

    pub fn opening(&self) -> Piece<'f> {
        Piece {
            file: self.file,
            excerpt: Some(Excerpt::of(
                self.document,
                0..self.sections[0].heading_start,
            )),
            offset: 0,
            extent: Extent::Opening,
        }
    }

    pub fn piece(&self, section: &Section, problems: &dyn Problems) -> Piece<'f> {
        let extent = match &section.topic {
            Topic::Problem(problem) => Extent::Under(problems.ids().id(*problem).to_owned()),
            Topic::Introduction(heading) => Extent::Introduction(heading.clone()),
            Topic::Unlisted(heading) => Extent::Under(heading.clone()),
        };
        Piece {
            file: self.file,
            excerpt: Some(Excerpt::section(self.document, section)),
            offset: section.span.start,
            extent,
        }
    }
}
