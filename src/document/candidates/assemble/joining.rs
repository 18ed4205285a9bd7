//! The rule *needs*: which runs of rules or arrows are one answer.

use super::{Assembler, MOST_FINDS, MOST_RUNS_JOINED};
use crate::document::candidates::gather::{Find, Gathered, Standing};
use crate::document::candidates::shape::{Family, Shape};

impl Assembler<'_> {
    /// The finds of one family, with those joined that belong together.
    pub(super) fn groups(&self, gathered: &Gathered, family: Family) -> Vec<Find> {
        let mut groups: Vec<Find> = Vec::new();
        let mut previous = None;
        let mut mentions = 0;
        for (index, find) in gathered.finds.iter().enumerate() {
            mentions += usize::from(find.standing == Standing::Mention);
            if find.family != family || find.standing == Standing::Mention && mentions > MOST_FINDS
            {
                continue;
            }
            let is_adjacent =
                find.is_adjacent && previous.is_some_and(|previous| previous + 1 == index);
            previous = Some(index);
            match groups.last_mut() {
                Some(group) if self.belong_together(group, find, is_adjacent) => {
                    *group = joined(group, find)
                }
                _ => groups.push(find.clone()),
            }
        }
        groups
    }

    fn belong_together(&self, group: &Find, next: &Find, is_adjacent: bool) -> bool {
        let is_closed = |find: &Find| find.is_whole || find.standing == Standing::Mention;
        if is_closed(group)
            || is_closed(next)
            || group.spans.len() >= MOST_RUNS_JOINED
            || next.standing == Standing::Boxed && group.standing != Standing::Boxed
        {
            return false;
        }
        let (first, second) = (self.read(group), self.read(next));
        let together = || self.read(&joined(group, next));
        match group.family {
            Family::Regex => {
                first.text.contains('=') && second.model.is_none() && together().model.is_some()
            }
            Family::Grammar if is_adjacent => true,
            Family::Grammar if first.is_complete => {
                // A further variable may be defined after the first rules are complete, but a
                // second grammar starts by defining the start again.
                let starts_anew = head(&self.shape(&first.text)) == head(&self.shape(&second.text));
                !second.is_complete && !starts_anew && together().is_complete
            }
            Family::Grammar => {
                let is_a_draft =
                    first.model.is_none() && second.is_complete && together().model.is_none();
                !is_a_draft && (next.standing >= Standing::Apart || together().model.is_some())
            }
            Family::Machine if first.is_complete && second.is_complete => false,
            // Two tables, of which only one has its start marked, are two machines.
            Family::Machine
                if is_a_table(&first.text) && (is_a_table(&second.text) || second.is_complete) =>
            {
                false
            }
            Family::Machine if first.is_complete && is_a_table(&second.text) => false,
            Family::Machine => {
                is_adjacent
                    || together().model.is_some()
                    || first.model.is_none() && second.model.is_none()
            }
        }
    }
}

fn joined(group: &Find, next: &Find) -> Find {
    Find {
        spans: [group.spans.clone(), next.spans.clone()].concat(),
        standing: group.standing.max(next.standing),
        is_formula: false,
        ..group.clone()
    }
}

/// The variable that a grammar's text defines first.
fn head(shape: &Shape) -> String {
    let compact = shape.compact();
    compact.split("->").next().unwrap_or_default().to_owned()
}

fn is_a_table(text: &str) -> bool {
    let is_a_row = |line: &&str| line.contains(['\t', '|', '&']);
    text.lines().filter(is_a_row).count() > 1
}
