//! Whose file is this? Each platform's download says so in its own way.

use std::collections::BTreeMap;

use yaml_rust2::{Yaml, YamlLoader};

use super::tree::{Kind, Node, stem};
use super::{Identity, Part, Platform, Role};
use crate::document::decode;
use crate::document::sheet::Ids;
use crate::error::{Error, Result};

const GRADESCOPE_METADATA: &str = "submission_metadata.yml";
const LARGEST_MANIFEST: usize = 256 << 20;

type Claim = (Identity, Part);

const BY_NAME: [fn(&Node) -> Option<Claim>; 4] = [moodle, blackboard, brightspace, canvas];

pub fn is_download(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| {
        node.name == GRADESCOPE_METADATA || BY_NAME.iter().any(|claim| claim(node).is_some())
    })
}

/// The platform's own files, which are nobody's work.
pub fn is_manifest(name: &str) -> bool {
    [
        GRADESCOPE_METADATA,
        "submission_metadata.csv",
        "index.html",
        "scores.csv",
    ]
    .contains(&name)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn identity(platform: Platform, id: &str, name: &str) -> Identity {
    let name = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
    Identity {
        id: id.to_owned(),
        name,
        platform: Some(platform),
        platform_id: Some(id.to_owned()),
        ..Identity::default()
    }
}

/// `<name>[_LATE]_<user id>_<file id>_<file name>`, `…_<user id>_text.html`, or `[LATE_]anon_<id>_<file id>_…`.
fn canvas(node: &Node) -> Option<Claim> {
    let parts: Vec<_> = node.name.split('_').collect();
    let is_anonymous = |at: usize| parts[..at] == ["anon"] || parts[..at] == ["LATE", "anon"];
    let has_page = |at: usize| matches!(parts[at + 1..], ["text.html" | "link.html"]);
    let has_file = |at: usize| parts.len() > at + 2 && is_number(parts[at + 1]);
    let at = (1..parts.len())
        .find(|&at| (is_number(parts[at]) || is_anonymous(at)) && (has_page(at) || has_file(at)))
        .filter(|_| node.kind != Kind::Folder)?;
    let name = Vec::from_iter(
        parts[..at]
            .iter()
            .copied()
            .filter(|part| *part != "LATE" && !is_anonymous(at)),
    )
    .join("_");
    let identity = Identity {
        late: parts[..at].contains(&"LATE"),
        ..identity(Platform::Canvas, parts[at], &name)
    };
    Some((
        identity,
        Part::new(
            node,
            &parts[at + if has_page(at) { 1 } else { 2 }..].join("_"),
        ),
    ))
}

/// `<name>_<participant id>_assignsubmission_<plugin>`, as a folder or before a file's name.
fn moodle(node: &Node) -> Option<Claim> {
    let (who, what) = node.name.split_once("_assignsubmission_")?;
    let (name, id) = who
        .rsplit_once('_')
        .filter(|(_, id)| is_number(id))
        .unwrap_or((who, who.trim_end_matches('_')));
    Some((
        identity(Platform::Moodle, id, name),
        Part::new(node, what.split_once('_').map_or(what, |(_, file)| file)),
    ))
}

/// `<assignment>_<username>_attempt_<time>_<file name>`, and a receipt that ends in `<time>.txt`.
fn blackboard(node: &Node) -> Option<Claim> {
    let (who, rest) = node.name.split_once("_attempt_")?;
    let (time, file) = rest
        .split_at_checked("2031-03-04-21-07-55".len())
        .filter(|(time, _)| time.split('-').all(is_number))?;
    let part = Part::new(node, file.strip_prefix('_').unwrap_or("typed answer.html"));
    Some((
        identity(Platform::Blackboard, who.rsplit_once('_')?.1, ""),
        Part {
            attempt: time.to_owned(),
            role: if file == ".txt" {
                Role::Receipt
            } else {
                Role::Work
            },
            ..part
        },
    ))
}

/// `<number>-<number> - <name> - <Mar 4, 2031 907 PM>`, as a folder or before ` - <file name>`.
fn brightspace(node: &Node) -> Option<Claim> {
    let parts: Vec<_> = node.name.split(" - ").collect();
    parts[0]
        .split_once('-')
        .filter(|(first, second)| is_number(first) && is_number(second) && parts.len() > 2)?;
    let dated = (2..parts.len())
        .rev()
        .find_map(|at| Some((at, sortable_time(parts[at])?)));
    let (at, attempt) = dated.unwrap_or((parts.len() - 1, String::new()));
    let file = if at + 1 < parts.len() {
        parts[at + 1..].join(" - ")
    } else {
        parts[at].to_owned()
    };
    Some((
        identity(Platform::Brightspace, parts[0], &parts[1..at].join(" - ")),
        Part {
            attempt,
            ..Part::new(node, &file)
        },
    ))
}

fn sortable_time(text: &str) -> Option<String> {
    const MONTHS: [&str; 12] = [
        "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
    ];
    let [month, day, year, clock, half] = text.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let month = MONTHS.iter().position(|name| month.starts_with(name))?;
    let [day, year, clock] =
        [day, year, clock].map(|number| number.replace([',', ':', '_'], "").parse::<u32>().ok());
    let clock = clock? % 1200
        + if half.to_uppercase().starts_with('P') {
            1200
        } else {
            0
        };
    Some(format!("{:04}-{month:02}-{:02}-{clock:04}", year?, day?))
}

/// What the folder as a whole says about its entries.
pub struct Owners<'a> {
    ids: &'a Ids,
    /// Gradescope's folders with their submitters.
    submitters: BTreeMap<String, Vec<Identity>>,
    /// Blackboard's receipts, by the stem that an attempt's files share.
    receipts: BTreeMap<String, Receipt>,
    /// What the names of cloned repositories have before the login.
    repository_prefix: Option<String>,
}

struct Receipt {
    identity: Identity,
    /// Stored names with the names that the student gave.
    originals: Vec<(String, String)>,
}

/// The labels are translated, so the receipt is read by its shape.
fn receipt(node: &Node) -> Option<(String, Receipt)> {
    blackboard(node).filter(|(_, part)| part.role == Role::Receipt)?;
    let content = decode::decode(node.read(1 << 20).ok()?)?;
    let (name, username) = content
        .lines()
        .next()?
        .split_once(':')?
        .1
        .trim()
        .strip_suffix(')')?
        .rsplit_once('(')?;
    let files: Vec<_> = content
        .lines()
        .filter_map(|line| {
            Some(
                line.strip_prefix('\t')?
                    .split_once(':')?
                    .1
                    .trim()
                    .to_owned(),
            )
        })
        .collect();
    let originals = files
        .windows(2)
        .filter(|pair| pair[1].contains("_attempt_"))
        .map(|pair| (pair[1].clone(), pair[0].clone()))
        .collect();
    Some((
        node.name.strip_suffix(".txt")?.to_owned(),
        Receipt {
            identity: identity(Platform::Blackboard, username, name),
            originals,
        },
    ))
}

fn submitters(node: &Node) -> Result<BTreeMap<String, Vec<Identity>>> {
    let fail = |cause: &dyn std::fmt::Display| {
        Error::new(format!(
            "cannot read {GRADESCOPE_METADATA}, which says whose each folder is: {cause}"
        ))
    };
    let content = decode::decode(node.read(LARGEST_MANIFEST).map_err(|cause| fail(&cause))?)
        .unwrap_or_default();
    let documents = YamlLoader::load_from_str(&content).map_err(|cause| fail(&cause))?;
    let scalar = |value: &Yaml| {
        value
            .as_str()
            .map(str::to_owned)
            .or(value.as_i64().map(|number| number.to_string()))
            .filter(|text| !text.is_empty())
    };
    let folders = documents
        .first()
        .and_then(Yaml::as_hash)
        .into_iter()
        .flatten()
        .filter_map(|(folder, facts)| {
            let folder = scalar(folder)?;
            let people = facts[":submitters"].as_vec()?.iter().map(|person| {
                let [name, number, email] =
                    [":name", ":sid", ":email"].map(|key| scalar(&person[key]));
                let id = number
                    .as_ref()
                    .or(email.as_ref())
                    .unwrap_or(&folder)
                    .clone();
                Identity {
                    other_ids: email.into_iter().filter(|email| *email != id).collect(),
                    ..identity(Platform::Gradescope, &id, &name.unwrap_or_default())
                }
            });
            Some((folder.clone(), people.collect()))
        });
    Ok(folders.collect())
}

fn repository_prefix(folder: &Node, children: &[Node], assignment: &str) -> Option<String> {
    let repositories: Vec<_> = children
        .iter()
        .filter(|child| child.kind == Kind::Folder)
        .collect();
    let (first, slug) = (
        repositories.first()?,
        folder.name.strip_suffix("-submissions"),
    );
    if slug.is_none()
        && !first.is_repository()
        && !children.iter().any(|child| child.name == "scores.csv")
    {
        return None;
    }
    let prefixes = first
        .name
        .match_indices('-')
        .map(|(at, _)| &first.name[..=at]);
    let shared: Vec<_> = prefixes
        .filter(|prefix| {
            repositories
                .iter()
                .all(|own| own.name.len() > prefix.len() && own.name.starts_with(prefix))
        })
        .collect();
    let named = shared
        .iter()
        .find(|prefix| prefix.ends_with(&format!("{}-", slug.unwrap_or(assignment))));
    named
        .or(shared.last().filter(|_| repositories.len() > 1))
        .map(|prefix| prefix.to_string())
}

impl<'a> Owners<'a> {
    pub fn new(folder: &Node, children: &[Node], assignment: &str, ids: &'a Ids) -> Result<Self> {
        Ok(Self {
            ids,
            submitters: children
                .iter()
                .find(|child| child.name == GRADESCOPE_METADATA)
                .map(submitters)
                .transpose()?
                .unwrap_or_default(),
            receipts: children.iter().filter_map(receipt).collect(),
            repository_prefix: repository_prefix(folder, children, assignment),
        })
    }

    /// A group's folder belongs to each member; a stray file to nobody.
    pub fn of(&self, node: &Node) -> Vec<Claim> {
        if let Some(people) = self
            .submitters
            .get(&node.name)
            .filter(|people| !people.is_empty())
        {
            return people
                .iter()
                .map(|person| (person.clone(), Part::new(node, &node.name)))
                .collect();
        }
        let Some((mut identity, mut part)) = BY_NAME.iter().find_map(|claim| claim(node)) else {
            return self.plain(node).into_iter().collect();
        };
        let attempt = node
            .name
            .find("_attempt_")
            .and_then(|at| node.name.get(..at + "_attempt_".len() + part.attempt.len()));
        if let Some(receipt) = attempt.and_then(|stem| self.receipts.get(stem)) {
            identity = receipt.identity.clone();
            part.name = receipt
                .originals
                .iter()
                .find(|(stored, _)| *stored == node.name)
                .map_or(part.name, |(_, original)| original.clone());
        }
        vec![(identity, part)]
    }

    /// A folder or a sheet named for its student, or a file named like `s001_q1.jff`.
    fn plain(&self, node: &Node) -> Option<Claim> {
        let owned = |id: &str, name: &str| {
            Some((
                Identity {
                    id: id.to_owned(),
                    ..Identity::default()
                },
                Part::new(node, name),
            ))
        };
        if node.kind == Kind::Folder {
            let login = self
                .repository_prefix
                .as_ref()
                .and_then(|prefix| node.name.strip_prefix(prefix));
            return login.map_or_else(
                || owned(&node.name, ""),
                |login| Some((identity(Platform::Github, login, ""), Part::new(node, ""))),
            );
        }
        let stem = stem(&node.name);
        let names_a_problem =
            |name: &str| name.starts_with(char::is_alphabetic) && self.ids.named(name).is_some();
        if is_manifest(&node.name)
            || ["readme", "roster", "grader", "grades"].contains(&&stem.to_lowercase()[..])
            || names_a_problem(stem)
        {
            return None;
        }
        match stem
            .match_indices(['_', '-'])
            .find(|(at, _)| *at > 0 && names_a_problem(&stem[at + 1..]))
        {
            Some((at, _)) => owned(&stem[..at], &node.name[at + 1..]),
            None => owned(stem, &node.name).map(|(identity, part)| {
                (
                    identity,
                    Part {
                        role: Role::Sheet,
                        ..part
                    },
                )
            }),
        }
    }
}
