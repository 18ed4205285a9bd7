//! Lists of options: TikZ's own, the definitions of styles, and their uses.

use super::Run;
use crate::keywords::Keyword;
use crate::notation::Parsed;
use crate::notation::tikz::cursor::{Cursor, find, split, split_once, unbraced};
use crate::notation::tikz::look::Look;
use crate::notation::tikz::vocabulary::{APPLIED_HOOKS, LOOK_HOOKS, is_in};
use crate::phrase::quoted;

/// A key as TikZ compares it.
fn normal(key: &str) -> String {
    let key = key.trim().trim_start_matches("/tikz/");
    key.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Run<'_, '_> {
    /// Sets options for the rest of the scope, after those of a style such as `every scope`.
    pub(super) fn set_scope(&mut self, hook: Option<&str>, options: &str) -> Parsed<()> {
        let mut look = Look::within(self.scope);
        if let Some(hook) = hook {
            self.use_style(&mut look, hook, "")?;
        }
        self.apply(&mut look, options)?;
        if look.is_marked() || look.is_double || look.is_loop || !look.labels.is_empty() {
            let text = "these options were not passed on; give them to each node or arrow";
            self.doubt(options, text);
        }
        self.scope = look.inherited;
        Ok(())
    }

    pub(super) fn apply(&mut self, look: &mut Look, options: &str) -> Parsed<()> {
        self.spend(options.len())?;
        for option in split(options, ',').filter(|option| !option.is_empty()) {
            self.option(look, option)?;
        }
        Ok(())
    }

    /// Applies the student's style of this name, and says whether there is one.
    pub(super) fn use_style(&mut self, look: &mut Look, name: &str, value: &str) -> Parsed<bool> {
        let Some(body) = self.styles.bodies.get(name).cloned() else {
            return Ok(false);
        };
        let default = self.styles.bodies.get(&format!("{name}/.default"));
        let argument = match default {
            Some(default) if value.is_empty() => default.clone(),
            _ => value.to_owned(),
        };
        self.spend((1 + body.matches("#1").count()).saturating_mul(argument.len()))?;
        let body = body.replace("#1", &argument);
        self.nested(|run| run.apply(look, &body))?;
        Ok(true)
    }

    fn option(&mut self, look: &mut Look, option: &str) -> Parsed<()> {
        if let Some(quotation) = option.strip_prefix('"') {
            // What follows the quotation only places it.
            let end = find(quotation, '"', "{").unwrap_or(quotation.len());
            look.labels.push(quotation[..end].to_owned());
            return Ok(());
        }
        let (key, value) = split_once(option, '=').unwrap_or((option, ""));
        let value = unbraced(value);
        if let Some((name, handler)) = key.split_once("/.") {
            return self.define(name, &normal(handler), value);
        }
        let key = normal(key);
        if self.styles.bodies.contains_key(&key) {
            look.set_meaning(&key, value);
            self.use_style(look, &key, value)?;
        } else if !look.set(&key, value) {
            return self.other_option(look, option, &key, value);
        }
        match key.split(' ').next() {
            Some("state") if look.is_state => self.use_style(look, "every state", "")?,
            Some("loop") if look.is_loop => self.use_style(look, "every loop", "")?,
            _ => false,
        };
        Ok(())
    }

    /// The options that hold more options or nodes, and those that are not known.
    fn other_option(
        &mut self,
        look: &mut Look,
        option: &str,
        key: &str,
        value: &str,
    ) -> Parsed<()> {
        match key {
            "style" => self.nested(|run| run.apply(look, value))?,
            "nodes" => self.define("every node", "append style", value)?,
            "edge node" => {
                let mut cursor = Cursor::new(value);
                while cursor.eat("node") {
                    self.group(&mut cursor, '[')?;
                    let text = self.group(&mut cursor, '{')?;
                    look.labels.extend(text.map(str::to_owned));
                }
                if cursor.peek().is_some() {
                    self.not_understood(option);
                }
            }
            _ => {
                // A style that was defined elsewhere most likely does what its name says.
                let is_start = Keyword::Start.opening(key).is_some() && value.is_empty();
                let is_accepting = Keyword::Accepting.opening(key).is_some() && value.is_empty();
                look.is_start |= is_start;
                look.is_accepting |= is_accepting;
                look.is_state |= key.contains("state");
                if is_start || is_accepting || key.contains("state") {
                    let text = format!("{} is not known, and was read by its name", quoted(key));
                    self.doubt(option, text);
                } else {
                    self.not_understood(option);
                }
            }
        }
        Ok(())
    }

    pub(super) fn define(&mut self, written: &str, handler: &str, body: &str) -> Parsed<()> {
        let mut name = normal(written);
        let is_known_hook = is_in(APPLIED_HOOKS, &name) || is_in(LOOK_HOOKS, &name);
        if name.starts_with("every ") && !is_known_hook {
            self.not_understood(written);
        }
        let old = self.styles.bodies.get(&name).map_or("", String::as_str);
        let body = match handler {
            "style" => body.to_owned(),
            "append style" => format!("{old},{body}"),
            "prefix style" => format!("{body},{old}"),
            "default" => {
                name.push_str("/.default");
                body.to_owned()
            }
            _ => {
                self.not_understood(written);
                return Ok(());
            }
        };
        self.spend(body.len())?;
        self.styles.define(&name, body);
        Ok(())
    }
}
