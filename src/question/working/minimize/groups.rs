//! Reading groups of states: the classes, perhaps round by round, or lists of pairs.
//!
//! ```text
//! partition    1-equivalence: {p, q} {r}              of several, the last counts
//! pairs        distinguishable: (p, r), (q, r)        a label holds until the next
//! chain        p ≡ q                                  or      p and q are equivalent
//! loose        {p, q}                                 a class to a line
//! ```
//!
//! Loose groups that overlap are rounds if the last of them make a partition. Otherwise they are
//! pairs, which are distinguishable if one has an accepting and a rejecting state.

use super::claims::{Claims, Relation, Shape};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::automaton::canonical;
use crate::notation::{Automaton, Parsed, Reader};
use crate::phrase::quoted;
use crate::question::reading::{Placed, read_states, skip_remark};
use crate::question::working::labelled::spellings;
use crate::theory::State;

const OPENERS: [char; 3] = ['{', '(', '['];
const CLOSERS: [char; 3] = ['}', ')', ']'];
const EQUIVALENCE_SIGNS: [char; 6] = ['=', '≡', '~', '≈', '∼', '≅'];
/// The most names that may be run together, as in `{ABC}`. It bounds the search for a spelling.
const MOST_RUN_TOGETHER: usize = 12;

#[derive(Clone)]
struct Group<'t> {
    states: Vec<State>,
    written: &'t str,
}

pub fn read(reader: &Reader, given: &Automaton, lines: &[&str]) -> Parsed<Vec<Claims>> {
    let mut sorter = Sorter {
        reader,
        given,
        label: None,
        lists: Vec::new(),
        partition: Vec::new(),
        lists_before_partition: 0,
        loose: Vec::new(),
    };
    for line in lines {
        sorter.read_line(line.trim())?;
    }
    sorter.finish()
}

/// The states of each chain in a line such as `A ≡ C, B ≡ D`, if that is all that it has.
pub fn chains(given: &Automaton, line: &str) -> Option<Vec<Vec<State>>> {
    let mut found = Vec::new();
    for chain in line.trim_end_matches('.').split([',', ';']) {
        let names = chain.split(EQUIVALENCE_SIGNS);
        let states: Vec<_> = names
            .map(|name| given.find(name.trim()))
            .collect::<Option<_>>()?;
        if states.len() < 2 {
            return None;
        }
        found.push(states);
    }
    Some(found)
}

struct Sorter<'a, 't> {
    reader: &'a Reader<'a>,
    given: &'a Automaton,
    /// What the latest label says of the pairs after it.
    label: Option<Relation>,
    lists: Vec<(Relation, Vec<Group<'t>>)>,
    partition: Vec<Group<'t>>,
    lists_before_partition: usize,
    /// Since the last partition.
    loose: Vec<Group<'t>>,
}

impl<'t> Sorter<'_, 't> {
    fn read_line(&mut self, line: &'t str) -> Parsed<()> {
        let after_label = line.rsplit(':').next().unwrap_or(line);
        let relation = relation_named(line);
        if let Some(chains) = chains(self.given, after_label) {
            let group = |states| Group {
                states,
                written: line,
            };
            let groups = chains.into_iter().map(group).collect();
            self.lists.push((Relation::Equivalent, groups));
            return Ok(());
        }
        let is_remark = self.reader.is_sentence(after_label) || line.contains("->");
        let groups = match self.groups_in(line) {
            Ok(groups) => groups,
            Err(_) if is_remark || line.contains('δ') => {
                skip_remark(self.reader, line);
                return Ok(());
            }
            Err(error) => return Err(error),
        };

        if relation != Some(Relation::Apart) && self.is_partition(&groups) {
            self.partition = groups;
            self.loose.clear();
            self.lists_before_partition = self.lists.len();
            self.label = None;
        } else if groups.is_empty() {
            self.read_line_without_groups(line, relation);
        } else if let Some(relation) = relation.or(self.label.filter(|_| !is_remark)) {
            self.label = Some(relation);
            self.lists.push((relation, groups));
        } else if is_remark {
            skip_remark(self.reader, line);
        } else {
            self.loose.extend(groups);
        }
        Ok(())
    }

    /// A label, or a sentence such as "A and C are equivalent".
    fn read_line_without_groups(&mut self, line: &'t str, relation: Option<Relation>) {
        self.label = relation;
        let words = line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let states = Vec::from_iter(words.filter_map(|word| self.given.find(word)));
        let says_none = Keyword::Nothing.occurs_in(line) || line.contains('∅');
        match relation {
            Some(relation) if states.len() > 1 => {
                if states.len() > 2 {
                    let text = "all the states of this line were taken as one group";
                    self.reader.doubt(line, text);
                }
                let written = line;
                self.lists.push((relation, vec![Group { states, written }]));
            }
            Some(relation) if says_none => self.lists.push((relation, Vec::new())),
            _ if states.len() > 1 => self.reader.doubt(line, "this line was not understood"),
            _ => skip_remark(self.reader, line),
        }
    }

    /// What is inside each innermost pair of brackets, but for remarks.
    fn groups_in(&self, line: &'t str) -> Parsed<Vec<Group<'t>>> {
        // The brackets of `P(1) = …` are part of a label.
        let list = match line.split_once([':', '=']) {
            Some((label, list)) if !label.contains(['{', ',']) => list,
            _ => line,
        };
        let mut groups = Vec::new();
        for piece in list.split(OPENERS).skip(1) {
            let Some((written, _)) = piece.split_once(CLOSERS) else {
                continue;
            };
            match self.states_of(written) {
                Ok(states) => groups.push(Group { states, written }),
                Err(_) if self.reader.is_prose(written) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(groups)
    }

    fn states_of(&self, written: &str) -> Parsed<Vec<State>> {
        read_states(self.reader, written, self.given).or_else(|error| {
            let slots = [&self.given.names[..]; MOST_RUN_TOGETHER];
            let run_together = spellings(&canonical(written), &slots);
            run_together.into_iter().min_by_key(Vec::len).ok_or(error)
        })
    }

    fn is_partition(&self, groups: &[Group]) -> bool {
        let has = |state: &State| groups.iter().any(|group| group.states.contains(state));
        first_repeat(groups).is_none() && self.given.nfa.reachable().iter().all(has)
    }

    fn finish(mut self) -> Parsed<Vec<Claims>> {
        self.check_afterthoughts()?;
        let mut loose = std::mem::take(&mut self.loose);
        // A closing remark may name some of the classes again.
        let is_a_class = |group: &Group| {
            let mut classes = self.partition.iter();
            classes.any(|class| class.states == group.states)
        };
        if loose.iter().all(is_a_class) {
            loose = std::mem::take(&mut self.partition);
        }
        let mut last_round = &loose[..];
        while let Some((index, _)) = first_repeat(last_round) {
            last_round = &last_round[index..];
        }

        let mut classes = None;
        if last_round.len() == loose.len() || self.is_partition(last_round) {
            classes = (!loose.is_empty()).then(|| self.classes(last_round));
        } else if loose.iter().all(|group| group.states.len() == 2) {
            self.lists.push((self.relation_of_pairs(&loose), loose));
        } else if let Some((index, state)) = first_repeat(&loose) {
            let text = format!("{} is in two classes", quoted(&self.given.names[state]));
            let is_one_line = self.reader.lines().len() == 1;
            return Err(match loose[index].written {
                written if is_one_line => self.reader.error(Code::Syntax, written, text),
                written => self.reader.unknown(written, text),
            });
        }
        Ok(self.pairs().into_iter().chain(classes).collect())
    }

    /// A remark after the classes may not merge two of them.
    fn check_afterthoughts(&self) -> Parsed<()> {
        if self.partition.is_empty() {
            return Ok(());
        }
        let is_in_a_class = |group: &&Group| {
            let has_all = |class: &Group| {
                group
                    .states
                    .iter()
                    .all(|state| class.states.contains(state))
            };
            self.partition.iter().any(has_all)
        };
        for (relation, groups) in &self.lists[self.lists_before_partition..] {
            if *relation == Relation::Equivalent
                && let Some(group) = groups.iter().find(|group| !is_in_a_class(group))
            {
                return Err(self.reader.unknown(
                    group.written,
                    "this does not agree with the classes above it",
                ));
            }
        }
        Ok(())
    }

    fn relation_of_pairs(&self, pairs: &[Group]) -> Relation {
        let accepting = &self.given.nfa.accepting;
        let is_mixed = |pair: &Group| accepting[pair.states[0]] != accepting[pair.states[1]];
        let (relation, adjective) = if pairs.iter().any(is_mixed) {
            (Relation::Apart, "distinguishable")
        } else {
            (Relation::Equivalent, "equivalent")
        };
        let text = format!("these pairs have no label, and were taken as the {adjective} ones");
        self.reader.doubt(pairs[0].written, text);
        relation
    }

    fn classes(&self, groups: &[Group]) -> Claims {
        let mut claims = Claims::new(Shape::Classes, Some(Relation::Apart));
        self.say(&mut claims, Relation::Equivalent, groups);
        // Whoever lists no class of one state leaves those out on purpose.
        if groups.iter().all(|group| group.states.len() > 1) {
            claims.mentioned.extend(self.given.nfa.reachable());
        }
        claims
    }

    /// A list of equivalent pairs implies the rest, and so does one of distinguishable pairs alone.
    fn pairs(&self) -> Option<Claims> {
        let mut relations = self.lists.iter().map(|&(relation, _)| relation);
        let listed = relations
            .clone()
            .find(|&relation| relation == Relation::Equivalent)
            .or(relations.next())?;
        let mut claims = Claims::new(Shape::Table, Some(listed.opposite()));
        for (relation, groups) in &self.lists {
            self.say(&mut claims, *relation, groups);
        }
        claims.close_equivalences(self.given.nfa.len());
        Some(claims)
    }

    /// Says `relation` of every two states in each group.
    fn say(&self, claims: &mut Claims, relation: Relation, groups: &[Group]) {
        for Group { states, written } in groups {
            let relation = Placed::new(relation, self.reader, written);
            for (position, &second) in states.iter().enumerate() {
                for &first in &states[..position] {
                    claims.say(first, second, relation.clone());
                }
            }
            claims.mentioned.extend(states);
        }
    }
}

/// The first group with a state that an earlier one has too, and that state.
fn first_repeat(groups: &[Group]) -> Option<(usize, State)> {
    let mut seen = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        if let Some(&state) = group.states.iter().find(|state| seen.contains(state)) {
            return Some((index, state));
        }
        seen.extend(&group.states);
    }
    None
}

/// What a label such as `distinguishable`, `unmarked` or `not equivalent` says of its pairs.
fn relation_named(line: &str) -> Option<Relation> {
    let has = |keyword: Keyword| keyword.is_within(line);
    // "Equivalence classes" and "1-equivalent" head classes, not pairs.
    let is_a_round = line
        .split_once('-')
        .is_some_and(|(before, _)| before.ends_with(|c: char| c.is_ascii_digit()));
    if has(Keyword::Class) || is_a_round {
        return None;
    }
    let relation = if has(Keyword::NotApart) {
        Relation::Equivalent
    } else if has(Keyword::Apart) {
        Relation::Apart
    } else if has(Keyword::Equivalent) {
        Relation::Equivalent
    } else {
        return None;
    };
    Some(if Keyword::Negation.occurs_in(line) {
        relation.opposite()
    } else {
        relation
    })
}
