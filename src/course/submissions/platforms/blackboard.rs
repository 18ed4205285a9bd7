//! Blackboard: `<assignment>_<username>_attempt_<time>_<file name>`, and for each attempt a
//! receipt that ends in `<time>.txt`. A receipt's labels are translated, so it is read by its shape.

use std::collections::{BTreeMap, BTreeSet};

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Identity, Part, Platform, Role};
use crate::document::decode::decode;
use crate::document::html;
use crate::document::names::is_number;
use crate::document::prose::has_notation;

const MARK: &str = "_attempt_";
const TIME_LENGTH: usize = "2031-03-04-21-07-55".len();
const LARGEST_RECEIPT: usize = 1 << 20;
const TYPED_NAME: &str = "typed answer.html";
pub const COMMENT_NAME: &str = "comment.txt";

struct Name<'n> {
    /// `<assignment>_<username>`; either may hold underscores.
    who: &'n str,
    time: &'n str,
    rest: &'n str,
}

impl<'n> Name<'n> {
    fn parse(node: &'n Node) -> Option<Self> {
        let (who, after) = node.name.split_once(MARK)?;
        let (time, rest) = after.split_at_checked(TIME_LENGTH)?;
        (who.contains('_') && time.split('-').all(is_number)).then_some(Self { who, time, rest })
    }

    fn is_receipt(&self) -> bool {
        self.rest == ".txt"
    }
}

struct Receipt {
    identity: Identity,
    /// The names that the student gave, by the names under which the files are stored.
    originals: BTreeMap<String, String>,
}

impl Receipt {
    fn read(node: &Node) -> Option<Self> {
        let text = decode(node.read(LARGEST_RECEIPT).ok()?)?;
        let (_label, student) = text.lines().next()?.split_once(':')?;
        let (name, username) = student.trim().strip_suffix(')')?.rsplit_once('(')?;

        // Each file has two indented lines: its original name, and then its stored one.
        let value = |line: &str| {
            Some(
                line.strip_prefix('\t')?
                    .split_once(':')?
                    .1
                    .trim()
                    .to_owned(),
            )
        };
        let values = Vec::from_iter(text.lines().filter_map(value));
        let mut originals = BTreeMap::new();
        for pair in values.windows(2).filter(|pair| pair[1].contains(MARK)) {
            originals
                .entry(pair[1].clone())
                .or_insert_with(|| pair[0].clone());
        }
        Some(Self {
            identity: identity(Platform::Blackboard, username, name),
            originals,
        })
    }
}

/// How to find the username in a name whose attempt has no receipt.
#[derive(Clone, Copy)]
pub enum Username {
    /// It is what follows the assignment's name, which all entries share.
    AfterSharedTitle,
    /// It is what follows the last underscore, as in format 1.
    LastPart,
}

pub fn is_attempt(node: &Node) -> bool {
    Name::parse(node).is_some()
}

pub fn claims(entries: &[Node], rule: Username) -> Vec<Vec<Claim>> {
    let names = Vec::from_iter(entries.iter().map(Name::parse));
    let mut receipts = BTreeMap::new();
    for (node, name) in entries.iter().zip(&names) {
        if let Some(name) = name.as_ref().filter(|name| name.is_receipt())
            && let Some(receipt) = Receipt::read(node)
        {
            receipts.insert((name.who, name.time), receipt);
        }
    }
    let title = match rule {
        Username::AfterSharedTitle => shared_title(&names, &receipts),
        Username::LastPart => None,
    };

    let claim = |(node, name): (&Node, &Option<Name>)| {
        let name = name.as_ref()?;
        let mut part = Part::new(node, name.rest.strip_prefix('_').unwrap_or(TYPED_NAME));
        part.attempt = name.time.to_owned();
        if name.is_receipt() {
            part.role = Role::Receipt;
        }
        let Some(receipt) = receipts.get(&(name.who, name.time)) else {
            let after_title = title.and_then(|title| name.who.strip_prefix(title));
            let username = after_title.or(name.who.rsplit('_').next())?;
            return Some(Claim {
                identity: identity(Platform::Blackboard, username, ""),
                part,
            });
        };
        if let Some(original) = receipt.originals.get(&node.name) {
            part.name = original.clone();
        }
        Some(Claim {
            identity: receipt.identity.clone(),
            part,
        })
    };
    entries
        .iter()
        .zip(&names)
        .map(claim)
        .map(Vec::from_iter)
        .collect()
}

/// The assignment's name with the underscore after it.
fn shared_title<'n>(
    names: &[Option<Name<'n>>],
    receipts: &BTreeMap<(&'n str, &'n str), Receipt>,
) -> Option<&'n str> {
    for ((who, _), receipt) in receipts {
        if let Some(title) = who.strip_suffix(&receipt.identity.id) {
            return Some(title);
        }
    }
    let all = BTreeSet::from_iter(names.iter().flatten().map(|name| name.who));
    let first = all.first()?;
    let mut longest_first = first.rmatch_indices('_').map(|(index, _)| &first[..=index]);
    longest_first.find(|title| all.iter().all(|who| who.starts_with(title)))
}

/// The blocks of a receipt after its opening fields, each without its label.
pub fn blocks(receipt: &str) -> impl Iterator<Item = &str> {
    let mut rest = receipt.split_once("\n\n").map(|(_fields, rest)| rest);
    std::iter::from_fn(move || {
        let (_label, after) = rest?.split_once(":\n")?;
        let is_label = |line: &str| {
            line.ends_with(':') && !line.contains(|digit: char| digit.is_ascii_digit())
        };
        let mut gaps = after.match_indices("\n\n").map(|(index, _)| index);
        let end = gaps.find(|&gap| after[gap + 2..].lines().next().is_some_and(is_label));
        rest = end.map(|end| &after[end..]);
        Some(&after[..end.unwrap_or(after.len())])
    })
}

/// As HTML. An empty field holds a stock sentence, with neither markup nor notation in it.
pub fn typed_answer(receipt: &str) -> Option<&str> {
    let field = blocks(receipt).next()?;
    (field.contains("</") || is_more_than_prose(field)).then_some(field)
}

/// The comment as HTML, if an answer may have been put there.
pub fn comment(receipt: &str) -> Option<&str> {
    let field = blocks(receipt).nth(1)?;
    // A receipt with no block for comments has its list of files here.
    (is_more_than_prose(&html::read(field).text) && !field.contains(MARK)).then_some(field)
}

fn is_more_than_prose(text: &str) -> bool {
    text.contains(char::is_numeric) || has_notation(text, &|_| false)
}
