//! A document that has at least one problem's heading.

use std::collections::BTreeSet;

use super::Problems;
use super::pieces::{Extent, Piece};
use crate::document::candidates::Excerpt;
use crate::document::file::File;
use crate::document::names::stem;
use crate::document::numbering::{Context, Section, Style, Topic, sections};
use crate::document::outline::Document;

pub struct Sheet<'f> {
    pub file: &'f File,
    pub document: &'f Document,
    pub sections: Vec<Section>,
}

impl<'f> Sheet<'f> {
    pub fn of(file: &'f File, problems: &dyn Problems) -> Option<Self> {
        let document = file.content.as_ref().ok()?;
        let ids = problems.ids();
        let parent = ids.parent_named(stem(&file.name), problems.assignment());
        let context = Context {
            ids,
            is_word: &|text| problems.is_word(text),
            parent: &parent.filter(|_| file.name_counts).unwrap_or_default(),
        };
        let sheet = Self {
            file,
            document,
            sections: sections(document, &context),
        };
        (!sheet.problems().is_empty()).then_some(sheet)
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
