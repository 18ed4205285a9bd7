//! Finding the folders whose entries are students, through wrappers and sections.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::layout::Layout;
use super::plain::is_staff_file;
use super::survey::{Finding, Survey, is_container_name};
use super::tree::Node;
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::notice::Notice;
use crate::document::names::{named_in_words, stem};

const DEEPEST: usize = 6;
/// With more entries than this, zips are students' own and are not opened to be surveyed.
const MOST_SECTION_ZIPS: usize = 16;

/// A folder, and those of its entries that are to be sorted into students.
#[derive(Clone)]
pub struct Listing {
    pub folder: Node,
    pub entries: Vec<Node>,
}

pub struct Group {
    pub listing: Listing,
    pub layout: Layout,
    /// The path of section folders that leads to it; empty for the class's own folder.
    pub section: String,
}

pub struct Nesting<'a> {
    pub assignment: &'a Assignment,
    pub limits: FileLimits,
    /// What staff said that the layout is.
    pub stated: Option<Layout>,
    pub groups: Vec<Group>,
    pub notices: Vec<Notice>,
}

impl Listing {
    fn of(node: &Node) -> Option<Self> {
        if !node.is_folder() && !node.is_zip() {
            return None;
        }
        let folder = node.opened().ok()?;
        Some(Self {
            entries: folder.children().ok()?,
            folder,
        })
    }

    fn work(&self) -> impl Iterator<Item = &Node> {
        self.entries.iter().filter(|entry| !is_staff_file(entry))
    }

    /// What is inside its only entry.
    fn only_inner(&self) -> Option<Self> {
        let mut work = self.work();
        match (work.next(), work.next()) {
            (Some(only), None) => Self::of(only),
            _ => None,
        }
    }
}

impl Nesting<'_> {
    pub fn descend(&mut self, listing: Listing, section: &str, depth: usize) {
        let download = self.download(&listing);
        if depth < DEEPEST
            && download.is_none()
            && let Some(inner) = listing.only_inner()
            && self.is_wrapper(&listing.folder, &inner, depth)
        {
            return self.descend(inner, section, depth + 1);
        }
        let layout = match (self.stated, download) {
            (Some(Layout::Sections), _) if section.is_empty() => {
                return self.stated_sections(listing, depth);
            }
            (Some(Layout::Sections), download) => download.unwrap_or(Layout::Students),
            (Some(layout), _) | (None, Some(layout)) => layout,
            (None, None) if self.is_by_problem(&listing) => Layout::Problems,
            (None, None) if depth < DEEPEST => return self.find_sections(listing, section, depth),
            (None, None) => Layout::Students,
        };
        self.groups.push(Group {
            listing,
            layout,
            section: section.to_owned(),
        });
    }

    fn download(&self, listing: &Listing) -> Option<Layout> {
        Layout::of_download(&listing.folder, &listing.entries, &self.assignment.id)
    }

    /// Whether the only entry of a folder is the class, rather than a class's only student.
    fn is_wrapper(&self, outer: &Node, inner: &Listing, depth: usize) -> bool {
        if stem(&inner.folder.name) == stem(&outer.name) || inner.folder.name == self.assignment.id
        {
            return true;
        }
        match self.stated {
            None => self.holds_students(inner, depth),
            Some(Layout::Students) => false,
            // A class in one section has a wrapper's name, so what is inside must decide.
            Some(Layout::Sections) => inner
                .work()
                .any(|entry| is_container_name(entry, self.assignment)),
            Some(Layout::Problems) => {
                named_in_words(&inner.folder.name, &self.assignment.ids).is_none()
            }
            Some(Layout::Repositories) => !inner.folder.is_repository(),
            Some(
                Layout::Canvas
                | Layout::Moodle
                | Layout::Blackboard
                | Layout::Brightspace
                | Layout::Gradescope,
            ) => true,
        }
    }

    fn holds_students(&self, listing: &Listing, depth: usize) -> bool {
        if self.shows_students(listing) || self.is_by_problem(listing) {
            return true;
        }
        // Staff's folders lead to students even where those have commonplace names.
        if is_container_name(&listing.folder, self.assignment)
            && listing.work().any(|entry| self.is_no_answer(entry))
        {
            return true;
        }
        match listing.only_inner() {
            Some(inner) => depth < DEEPEST && self.holds_students(&inner, depth + 1),
            None => self.holds_sections(listing),
        }
    }

    /// Whether its own entries are students.
    fn shows_students(&self, listing: &Listing) -> bool {
        let survey = Survey::of(&listing.folder, &listing.entries, self.assignment);
        self.download(listing).is_some()
            || survey.finding(self.assignment, self.limits) > Finding::OneStudent
    }

    fn holds_sections(&self, listing: &Listing) -> bool {
        let count = listing.work().count();
        if count == 0 || count > MOST_SECTION_ZIPS {
            return false;
        }
        let inner = listing.work().filter_map(Listing::of);
        2 * inner.filter(|inner| self.shows_students(inner)).count() >= count
    }

    fn is_no_answer(&self, entry: &Node) -> bool {
        named_in_words(stem(&entry.name), &self.assignment.ids).is_none()
    }

    /// Whether every entry is a problem's folder, and what is in those is named for students.
    fn is_by_problem(&self, listing: &Listing) -> bool {
        let mut has_any = false;
        for entry in listing.work() {
            if !entry.is_folder() || self.is_no_answer(entry) {
                return false;
            }
            let inner = entry.children().unwrap_or_default();
            if !Survey::of(entry, &inner, self.assignment).has_only_people() {
                return false;
            }
            has_any |= inner.len() > 1;
        }
        has_any
    }

    fn stated_sections(&mut self, mut listing: Listing, depth: usize) {
        for entry in std::mem::take(&mut listing.entries) {
            match Listing::of(&entry) {
                Some(inner) => self.descend(inner, &entry.name, depth + 1),
                None => listing.entries.push(entry),
            }
        }
        self.groups.push(Group {
            listing,
            layout: Layout::Students,
            section: String::new(),
        });
    }

    fn find_sections(&mut self, mut listing: Listing, section: &str, depth: usize) {
        let count = listing.work().count();
        let entries = std::mem::take(&mut listing.entries);
        let surveyed = self.survey_all(&entries, count);
        let with_students = surveyed
            .iter()
            .flatten()
            .filter(|folder| folder.finding > Finding::OneStudent);
        let is_in_sections = 2 * with_students.count() >= count && count > 1;

        let mut doubtful = Vec::new();
        for (entry, surveyed) in entries.into_iter().zip(surveyed) {
            match surveyed {
                Some(folder) if folder.is_section(is_in_sections) => {
                    let path = format!("{section}/{}", entry.name);
                    self.descend(folder.listing, path.trim_start_matches('/'), depth + 1);
                }
                other => {
                    if other.is_some_and(|folder| folder.finding > Finding::OneStudent) {
                        doubtful.push(entry.name.clone());
                    }
                    listing.entries.push(entry);
                }
            }
        }
        let text = "each of these was graded as one student, but may hold several";
        self.notices
            .extend(Notice::listing(Code::DoubtfulLayout, text, &doubtful));
        self.groups.push(Group {
            listing,
            layout: Layout::Students,
            section: section.to_owned(),
        });
    }

    /// `count` is how many of the entries are students or sections.
    fn survey_all(&self, entries: &[Node], count: usize) -> Vec<Option<Surveyed>> {
        let open = |entry: &Node| {
            if entry.is_zip() && count > MOST_SECTION_ZIPS {
                return None;
            }
            let listing = Listing::of(entry)?;
            let survey = Survey::of(&listing.folder, &listing.entries, self.assignment);
            Some((listing, survey))
        };
        let opened: Vec<_> = entries.par_iter().map(open).collect();

        let mut uses: BTreeMap<&String, usize> = BTreeMap::new();
        for name in opened
            .iter()
            .flatten()
            .flat_map(|(_, survey)| survey.names())
        {
            *uses.entry(name).or_default() += 1;
        }
        uses.retain(|_, folders| *folders > 1 && 2 * *folders > count);
        let shared_names = BTreeSet::from_iter(uses.into_keys().cloned());

        let judge = |(listing, mut survey): (Listing, Survey)| {
            survey.discount(&shared_names);
            let finding = if self.is_whole_download(&listing) {
                Finding::Container
            } else {
                survey.finding(self.assignment, self.limits)
            };
            Surveyed {
                listing,
                finding,
                has_only_people: survey.has_only_people(),
            }
        };
        opened
            .into_par_iter()
            .map(|folder| folder.map(judge))
            .collect()
    }

    /// One student's folder may hold their own file from a download, but not other students'.
    fn is_whole_download(&self, listing: &Listing) -> bool {
        let Some(layout) = self.download(listing) else {
            return false;
        };
        let claims = layout.claims(
            &listing.folder,
            &listing.entries,
            &self.assignment.id,
            false,
        );
        let claims = claims.ok().flatten().unwrap_or_default();
        let ids = BTreeSet::from_iter(claims.iter().flatten().map(|claim| &claim.identity.id));
        ids.len() > 1 || is_container_name(&listing.folder, self.assignment)
    }
}

struct Surveyed {
    listing: Listing,
    finding: Finding,
    has_only_people: bool,
}

impl Surveyed {
    fn is_section(&self, class_is_in_sections: bool) -> bool {
        match self.finding {
            Finding::Container => true,
            Finding::Students | Finding::PerhapsStudents => class_is_in_sections,
            Finding::OneStudent => class_is_in_sections && self.has_only_people,
        }
    }
}
