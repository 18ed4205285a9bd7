//! Finds the parts of the package by their relationships.

use roxmltree::Node;

use super::elements::{attribute, elements};
use crate::code::Code;
use crate::document::decode::decode;
use crate::document::reason::Reason;
use crate::notation::xml;
use crate::phrase::{quoted, shortened};

const USUAL_MAIN: &str = "word/document.xml";

pub struct Parts<'a, 'p> {
    pub name: &'a str,
    pub package: &'a mut super::Package<'p>,
}

pub struct Paths {
    pub main: String,
    pub styles: String,
    pub numbering: String,
}

impl Parts<'_, '_> {
    pub fn paths(&mut self) -> Result<Paths, Reason> {
        let main = self.read("_rels/.rels", |root| target(root, "", "/officeDocument"))?;
        let main = main.flatten().unwrap_or_else(|| USUAL_MAIN.to_owned());
        let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let targets = |root: Node| ["/styles", "/numbering"].map(|kind| target(root, folder, kind));
        let found = self.read(&format!("{folder}_rels/{file}.rels"), targets)?;
        let [styles, numbering] = found.unwrap_or_default();
        Ok(Paths {
            styles: styles.unwrap_or_else(|| format!("{folder}styles.xml")),
            numbering: numbering.unwrap_or_else(|| format!("{folder}numbering.xml")),
            main,
        })
    }

    /// What `reader` makes of a part's root element, if there is such a part.
    pub fn read<T>(
        &mut self,
        path: &str,
        reader: impl FnOnce(Node) -> T,
    ) -> Result<Option<T>, Reason> {
        let Some(text) = self.text(path)? else {
            return Ok(None);
        };
        let tree = xml::parse(&text).map_err(|error| self.unreadable(error))?;
        Ok(Some(reader(tree.root_element())))
    }

    pub fn text(&mut self, path: &str) -> Result<Option<String>, Reason> {
        let Some(bytes) = (self.package)(path)? else {
            return Ok(None);
        };
        let text = decode(bytes).ok_or_else(|| self.unreadable("a part of it is not text"))?;
        Ok(Some(text))
    }

    pub fn unreadable(&self, cause: impl ToString) -> Reason {
        let (name, cause) = (quoted(self.name), cause.to_string());
        let text = format!("{name} could not be read: {}", shortened(&cause, 200));
        Reason::new(Code::UnreadableFile, text)
    }
}

/// The path of the part whose relationship's type ends in `kind`.
fn target(relationships: Node, folder: &str, kind: &str) -> Option<String> {
    let relationship = elements(relationships).find(|&node| {
        attribute(node, "Type").is_some_and(|found| found.ends_with(kind))
            && attribute(node, "TargetMode") != Some("External")
    })?;
    let written = attribute(relationship, "Target")?;
    let base = if written.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in base.split('/').chain(written.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}
