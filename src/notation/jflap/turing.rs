//! JFLAP's Turing machines.
//!
//! ```text
//! <tapes>2</tapes>
//! <transition> <from>0</from> <to>1</to> <read tape="1">a</read> <write tape="1"/> <move tape="1">R</move> …
//! <block id="1" name="seek"> <tag>seek.jff</tag> </block>  …  <seek.jff> a whole machine </seek.jff>
//! ```
//!
//! An empty field is the blank. `~` reads any mark or writes what was read, and `!x` reads any but x.
//!
//! A building block is a machine inside a state. Entering the state starts it, and the state's own
//! arrows apply only where the machine has no move. Blocks are written out here, so that each
//! innermost state is a state of one flat machine. Only the outermost final states accept.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::file::{File, child, text};
use super::graph::{id, name, point};
use crate::code::Code;
use crate::notation::turing::actions::{self, Action, Read};
use crate::notation::turing::{Rule, Turing, TuringDraft};
use crate::notation::{Diagnostic, Parsed, Severity};
use crate::theory::State;
use crate::theory::turing::Shift;

const BLANK: &str = "□";
const DEEPEST: usize = 16;
const MOST_RULES: usize = 50_000;

/// A state of some machine, written out.
struct Block {
    /// The innermost state that entering it leads to.
    entry: State,
    /// All the innermost states within it.
    inside: Vec<State>,
}

struct Flattener<'f, 'r, 'a> {
    file: &'f File<'r, 'a>,
    draft: TuringDraft,
}

pub fn read(file: &File) -> Parsed<Turing> {
    if file.is_version_8() {
        return Err(refusal(
            "Turing machines from JFLAP 8 are not read; save this one with JFLAP 7",
        ));
    }
    let mut flattener = Flattener {
        file,
        draft: TuringDraft {
            blank: Some(BLANK.to_owned()),
            ..TuringDraft::default()
        },
    };
    let whole = flattener.machine(file.root, "", 0)?;
    let mut draft = flattener.draft;
    draft.states.starts.extend(whole.map(|block| block.entry));
    draft.finish(
        file.reader,
        "in JFLAP, right-click a state and choose Initial",
    )
}

fn refusal(text: &str) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, text, None).at(Severity::Refusal)
}

fn states_of<'r, 'a>(machine: Node<'r, 'a>) -> impl Iterator<Item = Node<'r, 'a>> {
    let children = machine.children();
    children.filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
}

impl<'r, 'a> Flattener<'_, 'r, 'a> {
    /// `None` if it has no initial state. `prefix` goes before the names of its states.
    fn machine(
        &mut self,
        machine: Node<'r, 'a>,
        prefix: &str,
        depth: usize,
    ) -> Parsed<Option<Block>> {
        let mut blocks = FxHashMap::default();
        let (mut entry, mut inside) = (None, Vec::new());
        for element in states_of(machine) {
            let block = self.block(machine, element, prefix, depth)?;
            if child(element, &["initial"]).is_some() {
                entry = Some(block.entry);
            }
            if depth == 0 && child(element, &["final"]).is_some() {
                self.draft.states.accepting.push(block.entry);
            }
            inside.extend(&block.inside);
            blocks.insert(id(element), block);
        }
        for transition in machine
            .children()
            .filter(|node| node.has_tag_name("transition"))
        {
            let written = self.file.written(transition);
            let [Some(from), Some(to)] =
                ["from", "to"].map(|end| blocks.get(text(transition, &[end]).trim()))
            else {
                let message =
                    "this arrow is attached to a state that does not exist; draw it again in JFLAP";
                return Err(self
                    .file
                    .reader
                    .error(Code::DanglingArrow, written, message));
            };
            let actions = actions_of(transition)?;
            self.draft
                .rules
                .extend(from.inside.iter().map(|&state| Rule {
                    from: state,
                    actions: actions.clone(),
                    to: to.entry,
                    rank: DEEPEST - depth,
                    span: self.file.reader.span(written),
                }));
            if self.draft.rules.len() > MOST_RULES {
                return Err(Diagnostic::limit(
                    "moves, with blocks written out",
                    MOST_RULES,
                    None,
                ));
            }
        }
        Ok(entry.map(|entry| Block { entry, inside }))
    }

    fn block(
        &mut self,
        machine: Node<'r, 'a>,
        element: Node<'r, 'a>,
        prefix: &str,
        depth: usize,
    ) -> Parsed<Block> {
        let name = format!("{prefix}{}", name(element));
        let tag = text(element, &["tag"]).trim();
        let mut outwards = machine.ancestors().filter(|_| !tag.is_empty());
        let inner = outwards.find_map(|around| child(around, &[tag]));
        let Some(inner) = inner.filter(|&inner| states_of(inner).next().is_some()) else {
            let most = self.file.reader.settings.limits.states;
            if self.draft.states.names.len() >= most {
                return Err(Diagnostic::limit("states", most, None));
            }
            let entry = self.draft.states.distinct_state(&name);
            self.draft
                .states
                .positions
                .extend(point(element).filter(|_| depth == 0));
            return Ok(Block {
                entry,
                inside: vec![entry],
            });
        };
        if depth + 1 == DEEPEST {
            return Err(Diagnostic::limit(
                "building blocks inside one another",
                DEEPEST,
                None,
            ));
        }
        let block = self.machine(inner, &format!("{name}."), depth + 1)?;
        block.ok_or_else(|| {
            let message = "this building block has no initial state";
            self.file
                .reader
                .error(Code::NoStart, self.file.written(element), message)
        })
    }
}

/// An arrow out of a block may only read.
fn actions_of(transition: Node) -> Parsed<Vec<Action>> {
    let mut actions = Vec::new();
    for read in transition
        .children()
        .filter(|node| node.has_tag_name("read"))
    {
        let field = |tag: &str| {
            let mut fields = transition.children();
            let own = fields.find(|node| {
                node.has_tag_name(tag) && node.attribute("tape") == read.attribute("tape")
            })?;
            Some(
                own.text()
                    .filter(|text| !text.trim().is_empty())
                    .unwrap_or(BLANK),
            )
        };
        let read = match field("read").unwrap_or(BLANK) {
            "~" => Read::Any,
            assignment if assignment.len() > 2 && assignment.contains('}') => {
                return Err(refusal(
                    "this machine keeps a symbol in a variable, as in `a,b}w`, which is not read",
                ));
            }
            // JFLAP looks only at the first character.
            other => match (other.chars().next(), other.chars().nth(1)) {
                (Some('!'), Some(excluded)) => Read::IsNot(excluded.into()),
                (_, Some(_)) => {
                    return Err(refusal(
                        "an arrow of this machine reads several characters, of which JFLAP would take the first",
                    ));
                }
                _ => Read::Is(other.to_owned()),
            },
        };
        actions.push(Action {
            read,
            write: field("write")
                .filter(|&write| write != "~")
                .map(str::to_owned),
            shift: field("move")
                .and_then(|direction| actions::shift(direction.trim()))
                .unwrap_or(Shift::Stay),
        });
    }
    if actions.is_empty() {
        return Err(refusal("an arrow of this machine reads nothing"));
    }
    Ok(actions)
}
