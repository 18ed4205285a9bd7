//! Finding a class in the rows of a roster or a gradebook.
//!
//! An id is looked for only in columns of its kind. Whatever could be two people is nobody.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::{Columns, Person};
use super::spelling::{is_same_person, name_words, plain_id, run_together, without_zeros};
use crate::course::headings::{GROUP, is_same};
use crate::course::identity::{Id, IdKind, Identity, Platform};
use crate::course::spreadsheet::Spreadsheet;
use crate::course::submissions::platforms::repositories;
use crate::document::names::is_number;
use crate::error::Result;

/// Indices of rows.
type Rows = BTreeSet<usize>;

/// Whose a submission is.
#[derive(Clone, PartialEq, Eq)]
pub enum Match {
    ById(usize),
    ByName(usize),
    /// The id is this row's, but the name is not, as with a Canvas group that the sheet lacks.
    PerhapsTeam(usize),
    Team(Vec<usize>),
    Ambiguous,
    Nobody,
}

impl Match {
    pub fn rows(&self) -> &[usize] {
        match self {
            Self::ById(row) | Self::ByName(row) | Self::PerhapsTeam(row) => {
                std::slice::from_ref(row)
            }
            Self::Team(rows) => rows,
            Self::Ambiguous | Self::Nobody => &[],
        }
    }

    /// Whether the work cannot be that of anyone else in the sheet.
    pub fn is_complete(&self) -> bool {
        matches!(self, Self::ById(_) | Self::ByName(_) | Self::Team(_))
    }

    fn only(rows: &Rows, found: fn(usize) -> Self) -> Self {
        match rows.first() {
            Some(&row) if rows.len() == 1 => found(row),
            Some(_) => Self::Ambiguous,
            None => Self::Nobody,
        }
    }
}

pub struct Register {
    pub columns: Columns,
    /// One for each row.
    pub people: Vec<Person>,
    /// By the id in lower case and without leading zeros: the row, and which of its ids it is.
    by_id: BTreeMap<String, Vec<(usize, usize)>>,
    by_name: BTreeMap<Vec<String>, Rows>,
    by_group: BTreeMap<String, Rows>,
}

impl Register {
    /// `id_column` is the heading of the one column of ids to use.
    pub fn new(sheet: &Spreadsheet, class: &[&Identity], id_column: Option<&str>) -> Result<Self> {
        let columns = Columns::find(sheet, class, id_column)?;
        let mut register = Self {
            people: sheet.rows.iter().map(|row| columns.person(row)).collect(),
            columns,
            by_id: BTreeMap::new(),
            by_name: BTreeMap::new(),
            by_group: BTreeMap::new(),
        };
        for (row, person) in register.people.iter().enumerate() {
            for (index, id) in person.ids.iter().enumerate() {
                let key = without_zeros(&id.value).to_lowercase();
                register.by_id.entry(key).or_default().push((row, index));
            }
            if let Some(name) = &person.name {
                register
                    .by_name
                    .entry(name_words(name))
                    .or_default()
                    .insert(row);
            }
            if let Some(group) = &person.group {
                register
                    .by_group
                    .entry(run_together(group))
                    .or_default()
                    .insert(row);
            }
        }
        Ok(register)
    }

    /// One match for each. No row is in two of them.
    pub fn find_all(&self, class: &[&Identity]) -> Vec<Match> {
        let mut matches = Vec::from_iter(class.iter().map(|identity| self.find(identity)));
        // Folders `1` and `2` may be the students with those ids, or the teams.
        if class
            .iter()
            .all(|identity| self.team_of_folder(identity).is_some())
        {
            for found in &mut matches {
                if matches!(found, Match::ById(_)) {
                    *found = Match::Ambiguous;
                }
            }
        }
        let mut claims = vec![0; self.people.len()];
        for &row in matches.iter().flat_map(Match::rows) {
            claims[row] += 1;
        }
        for found in &mut matches {
            if found.rows().iter().any(|&row| claims[row] > 1) {
                *found = Match::Ambiguous;
            }
        }
        matches
    }

    pub fn find(&self, identity: &Identity) -> Match {
        if let Some(team) = self.team_named(identity) {
            return team;
        }
        match self.find_by_id(identity) {
            Match::ById(row) if identity.platform == Some(Platform::Canvas) => {
                self.with_canvas_group(identity, row)
            }
            Match::Nobody => match self.team_of_folder(identity) {
                Some(members) => self.team(members),
                None => self.find_by_name(identity),
            },
            found => found,
        }
    }

    /// The members of the team that a plain folder or sheet is named like.
    fn team_of_folder(&self, identity: &Identity) -> Option<&Rows> {
        if identity.platform.is_some() || !identity.roster_ids.is_empty() {
            return None;
        }
        self.by_group.get(&run_together(&identity.id))
    }

    fn team(&self, members: &Rows) -> Match {
        let spellings = BTreeSet::from_iter(members.iter().map(|&row| &self.people[row].group));
        match spellings.len() {
            1 => Match::Team(members.iter().copied().collect()),
            _ => Match::Ambiguous,
        }
    }

    /// The team that a Moodle folder or a repository is named for. Its number is no person's.
    fn team_named(&self, identity: &Identity) -> Option<Match> {
        if identity.team.is_some() {
            return None;
        }
        let group = |name: &str| self.by_group.get(&run_together(name));
        let members = match identity.platform? {
            Platform::Moodle => group(identity.name_in_download()?)?,
            Platform::Github => {
                let number = identity.id.strip_prefix(repositories::TEAM)?;
                group(&identity.id).or(group(number).filter(|_| is_number(number)))?
            }
            // Brightspace and Blackboard say nothing sure of teams, and the others name a member.
            Platform::Canvas
            | Platform::Blackboard
            | Platform::Brightspace
            | Platform::Gradescope => {
                return None;
            }
        };
        Some(self.team(members))
    }

    /// Canvas gives a group's work the group's name and one member's id.
    fn with_canvas_group(&self, identity: &Identity, row: usize) -> Match {
        let person = &self.people[row];
        let (Some(name), None) = (identity.name_in_download(), &identity.team) else {
            return Match::ById(row);
        };
        if let Some(rows) = self.by_group.get(&run_together(name))
            && rows.contains(&row)
        {
            let is_member = |other: &usize| self.people[*other].group == person.group;
            return Match::Team(rows.iter().copied().filter(is_member).collect());
        }
        match &person.name {
            _ if self.names_another(identity, row) => Match::Ambiguous,
            Some(listed) if !is_same_person(name, listed) => Match::PerhapsTeam(row),
            _ => Match::ById(row),
        }
    }

    fn find_by_id(&self, identity: &Identity) -> Match {
        let mut ids = ids_of(identity);
        if identity.platform.is_none()
            && identity.absence.is_none()
            && self.columns.has(IdKind::Download)
        {
            ids.push(Id {
                kind: IdKind::Download,
                value: identity.id.clone(),
            });
        }
        let (placed, unplaced): (Vec<_>, Vec<_>) = ids.iter().partition(|id| self.has_place(id));
        let in_kind = |id: &&Id| self.rows_with(identity, id, |kind| self.is_place(id, kind));
        let found = agreed(placed.iter().map(in_kind));
        // The download's id is not in its own column, so it is no use to look in others.
        let is_ruled_out = download_id(identity).is_some_and(|id| self.columns.has(id.kind));
        if found != Match::Nobody || is_ruled_out {
            return found;
        }
        let elsewhere = |id: &&Id| self.rows_with(identity, id, |kind| self.could_hold(id, kind));
        match agreed(unplaced.iter().map(elsewhere)) {
            Match::ById(row) if self.names_another(identity, row) => Match::Ambiguous,
            Match::ById(row) if self.is_a_stranger(identity, row) => Match::Ambiguous,
            found => found,
        }
    }

    fn has_place(&self, id: &Id) -> bool {
        self.columns
            .ids
            .iter()
            .any(|&(_, kind)| self.is_place(id, kind))
    }

    fn is_place(&self, id: &Id, column: IdKind) -> bool {
        match id.kind {
            IdKind::Unstated => false,
            // An address is one person's wherever it stands.
            IdKind::Email => id.value.contains('@'),
            kind => kind == column,
        }
    }

    /// Whether a column may be tried for an id that has none of its own kind.
    fn could_hold(&self, id: &Id, column: IdKind) -> bool {
        let is_stated = self.columns.is_stated;
        match (id.kind, column) {
            (IdKind::Download, IdKind::Unstated) => is_stated || !is_number(&id.value),
            (IdKind::Unstated, IdKind::MoodleParticipant) => is_stated,
            (IdKind::Unstated, _) | (_, IdKind::Unstated) => true,
            // A gradebook's logins are the institution's, but a list made by hand may mean GitHub's.
            (IdKind::Github, IdKind::Login) => is_stated || self.columns.platform.is_none(),
            (IdKind::Login, IdKind::StudentNumber) | (IdKind::StudentNumber, IdKind::Login) => {
                is_stated || !is_number(&id.value)
            }
            _ => false,
        }
    }

    /// The rows with this id in a column that `is_wanted`.
    fn rows_with(&self, identity: &Identity, id: &Id, is_wanted: impl Fn(IdKind) -> bool) -> Rows {
        let written = plain_id(&id.value);
        let value = written.to_lowercase();
        let mut hits = Vec::new();
        for &(row, index) in self.by_id.get(without_zeros(&value)).into_iter().flatten() {
            let listed = &self.people[row].ids[index];
            let is_participant = id.kind == IdKind::MoodleParticipant;
            if is_wanted(listed.kind) && (!is_participant || self.is_participant(identity, row)) {
                hits.push((row, listed.kind, listed.value == written));
            }
        }
        // A column that has both `007` and `7` has kept its zeros, and one with `aB` and `Ab` its case.
        let is_outdone = |kind| {
            hits.iter()
                .any(|&(_, other, is_exact)| is_exact && other == kind)
        };
        let best = hits
            .iter()
            .filter(|&&(_, kind, is_exact)| is_exact || !is_outdone(kind));
        best.map(|&(row, ..)| row).collect()
    }

    /// Moodle's number may be a team's, or from another assignment, so the name must bear it out.
    fn is_participant(&self, identity: &Identity, row: usize) -> bool {
        let name = match identity.team {
            Some(_) => identity.name.as_deref(),
            None => identity.name_in_download(),
        };
        match (name, &self.people[row].name) {
            (None, _) => true,
            _ if self.columns.is_blind(identity) => true,
            (Some(name), Some(listed)) => is_same_person(name, listed),
            // The worksheet of an assignment for teams has a column of groups.
            (Some(name), None) if is_named_like_a_team(name) => false,
            (Some(_), None) => {
                let is_vouched_for =
                    self.columns.is_stated || self.columns.participant_word.is_some();
                is_vouched_for && (self.columns.group.is_none() || identity.team.is_some())
            }
        }
    }

    /// Whether the work bears the name of someone other than the row that its id led to.
    fn names_another(&self, identity: &Identity, row: usize) -> bool {
        let Some(name) = &identity.name else {
            return false;
        };
        let is_named = |person: &Person| {
            person
                .name
                .as_ref()
                .is_some_and(|listed| is_same_person(name, listed))
        };
        let is_nameless = self.people[row].name.is_none();
        !is_nameless && !is_named(&self.people[row]) && self.people.iter().any(is_named)
    }

    /// Whether the name that a roster gave has no word in common with the row's. Their numbers are
    /// then of two kinds, and alike by chance.
    fn is_a_stranger(&self, identity: &Identity, row: usize) -> bool {
        let (Some(name), Some(listed)) = (&identity.name, &self.people[row].name) else {
            return false;
        };
        let listed = name_words(listed);
        let shares_a_word = name_words(name).iter().any(|word| listed.contains(word));
        !identity.roster_ids.is_empty() && !self.columns.is_stated && !shares_a_word
    }

    /// Only for the platforms whose numbers nothing else knows.
    fn find_by_name(&self, identity: &Identity) -> Match {
        let lacks_ids = match identity.platform {
            Some(Platform::Brightspace) => true,
            Some(Platform::Moodle) => {
                identity.team.is_some() || !self.columns.has(IdKind::MoodleParticipant)
            }
            _ => false,
        };
        let rows = identity
            .name
            .as_ref()
            .and_then(|name| self.by_name.get(&name_words(name)));
        match rows {
            Some(rows) if lacks_ids => Match::only(rows, Match::ByName),
            _ => Match::Nobody,
        }
    }
}

fn is_named_like_a_team(name: &str) -> bool {
    let is_team_word = |word: &String| GROUP.iter().any(|known| is_same(word, known));
    name_words(name).iter().any(is_team_word)
}

/// The one row that all the ids that were found lead to.
fn agreed(hits: impl Iterator<Item = Rows>) -> Match {
    let found = hits.filter(|rows| !rows.is_empty());
    match found.reduce(|left, right| &left & &right) {
        Some(rows) if rows.is_empty() => Match::Ambiguous,
        Some(rows) => Match::only(&rows, Match::ById),
        None => Match::Nobody,
    }
}

fn download_id(identity: &Identity) -> Option<Id> {
    let value = identity.platform_id.clone()?;
    let kind = match identity.platform? {
        Platform::Canvas if identity.anonymous => IdKind::Download,
        Platform::Canvas => IdKind::CanvasUser,
        Platform::Moodle => IdKind::MoodleParticipant,
        Platform::Blackboard => IdKind::Login,
        Platform::Brightspace => IdKind::Download,
        Platform::Gradescope if value.contains('@') => IdKind::Email,
        Platform::Gradescope => IdKind::StudentNumber,
        Platform::Github => IdKind::Github,
    };
    Some(Id { kind, value })
}

fn ids_of(identity: &Identity) -> Vec<Id> {
    let mut ids = identity.roster_ids.clone();
    if let Some(id) = download_id(identity) {
        // The download has shown what kind the roster's column was.
        let is_repeat = |other: &Id| without_zeros(&other.value) == without_zeros(&id.value);
        ids.retain(|other| other.kind != IdKind::Unstated || !is_repeat(other));
        if id.kind != IdKind::Download {
            ids.push(Id {
                kind: IdKind::Download,
                value: id.value.clone(),
            });
        }
        ids.push(id);
    }
    // Results of format 1 have the roster's ids without their kinds.
    let is_named_by_folder = identity.platform.is_none() && identity.roster_ids.is_empty();
    let folder = is_named_by_folder.then_some(&identity.id);
    for value in identity.other_ids.iter().chain(folder) {
        if identity.roster_ids.iter().all(|id| id.value != *value) {
            let kind = if value.contains('@') {
                IdKind::Email
            } else {
                IdKind::Unstated
            };
            ids.push(Id {
                kind,
                value: value.clone(),
            });
        }
    }
    ids
}
