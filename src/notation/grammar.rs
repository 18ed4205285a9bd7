//! Grammars: `S -> aS | ε`, BNF and EBNF. The first rule's variable is the start, unless a `start:` line says otherwise.

use rustc_hash::FxHashMap;

use super::automaton::canonical;
use super::reader::{enclosed, keyed};
use super::{Diagnostic, Parsed, Reader, Severity, Span};
use crate::code::Code;
use crate::phrase::quoted;
use crate::theory::{Alphabet, Cfg, Item, Rule};

const ARROWS: [&str; 4] = ["::=", "-->", "->", ":="];
const LONGEST_NAME: usize = 64;
/// Stands for ∅ in a body until the alternative is dropped.
const NOTHING: Item = Item::Variable(usize::MAX);

#[derive(Clone, Debug)]
pub struct Grammar {
    pub cfg: Cfg,
    pub names: Vec<String>,
    /// Where each rule was written.
    pub spans: Vec<Option<Span>>,
}

impl Grammar {
    /// Names the variables S, A, B, … while there are letters that the alphabet does not use.
    pub fn lettered(cfg: Cfg, alphabet: &Alphabet) -> Self {
        let letters: Vec<_> = "SABCDEFGHIJKLMNOPQRTUVWXYZ"
            .chars()
            .filter(|&letter| !alphabet.uses(letter))
            .collect();
        let name = |variable: usize| {
            if cfg.variables <= letters.len() {
                letters[variable].to_string()
            } else {
                format!("<V{variable}>")
            }
        };
        Self {
            names: (0..cfg.variables).map(name).collect(),
            spans: vec![None; cfg.rules.len()],
            cfg,
        }
    }
}

#[derive(Default)]
pub struct GrammarDraft {
    names: Vec<String>,
    numbers: FxHashMap<String, usize>,
    rules: Vec<Rule>,
    spans: Vec<Option<Span>>,
}

impl GrammarDraft {
    pub fn variable(&mut self, name: &str) -> usize {
        *self.numbers.entry(canonical(name)).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    pub fn add(&mut self, head: usize, body: Vec<Item>, span: Option<Span>) {
        self.rules.push(Rule { head, body });
        self.spans.push(span);
    }

    pub fn finish(self, reader: &Reader) -> Parsed<Grammar> {
        let limits = &reader.settings.limits;
        let cfg = Cfg {
            symbols: reader.alphabet.len(),
            variables: self.names.len(),
            rules: self.rules,
        };
        if self.names.is_empty() {
            return Err(Diagnostic::error(
                Code::Syntax,
                "there is no rule here; write one as `S -> aS | ε`",
                None,
            ));
        } else if cfg.variables > limits.states {
            return Err(Diagnostic::limit("variables", limits.states, None));
        } else if cfg.size() > limits.size {
            return Err(Diagnostic::limit(
                "the size of a grammar",
                limits.size,
                None,
            ));
        }
        let (alternatives, productive, reachable) =
            (cfg.alternatives(), cfg.productive(), cfg.reachable());
        let say = |severity, code, rule: Option<usize>, text: String| {
            reader.report(
                Diagnostic::error(code, text, rule.and_then(|rule| self.spans[rule].clone()))
                    .at(severity),
            );
        };
        for variable in (0..cfg.variables)
            .filter(|&variable| !productive[variable] && !reader.has_errors())
            .take(10)
        {
            let name = quoted(&self.names[variable]);
            if alternatives[variable].is_empty() {
                let user = cfg
                    .rules
                    .iter()
                    .position(|rule| rule.body.contains(&Item::Variable(variable)));
                say(
                    Severity::Note,
                    Code::UndefinedVariable,
                    user,
                    format!("the variable {name} has no rule, so no word comes from it"),
                );
            } else {
                let text = format!(
                    "the variable {name} never finishes: each of its rules leaves a variable that gives no word"
                );
                say(
                    Severity::Note,
                    Code::EndlessVariable,
                    Some(alternatives[variable][0]),
                    text,
                );
            }
        }
        if let Some(usual) = self
            .numbers
            .get("S")
            .filter(|usual| !reachable.contains(usual) && !alternatives[**usual].is_empty())
        {
            let text = format!(
                "{} was taken as the start variable because its rule is first, so `S` is never used",
                quoted(&self.names[0])
            );
            say(
                Severity::Doubt,
                Code::TwoMeanings,
                Some(alternatives[*usual][0]),
                text,
            );
        }
        Ok(Grammar {
            cfg,
            names: self.names,
            spans: self.spans,
        })
    }
}

fn is_name(text: &str) -> bool {
    let plain = text.starts_with(char::is_alphabetic)
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "_'".contains(c));
    text.len() <= LONGEST_NAME
        && (plain || enclosed(text, '<', '>').is_some_and(|inner| !inner.is_empty()))
}

/// The two sides of a rule. `=` and `:` serve as arrows only if `loosely`.
fn sides(line: &str, loosely: bool) -> Option<(&str, &str)> {
    let signs = ARROWS
        .iter()
        .chain(if loosely { &["=", ":"][..] } else { &[] });
    let (at, sign) = signs
        .filter_map(|sign| Some((line.find(sign)?, sign)))
        .min_by_key(|(at, _)| *at)?;
    let head = line[..at].trim();
    let head = head
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .strip_prefix(['.', ')'])
        .unwrap_or(head);
    Some((
        head.rsplit(['{', ':']).next().unwrap_or(head).trim(),
        &line[at + sign.len()..],
    ))
}

fn has_quotes(line: &str) -> bool {
    line.contains('"') || line.contains(" '") || line.contains("|'")
}

pub fn recognises(lines: &[&str]) -> bool {
    let first = lines.iter().find_map(|line| {
        sides(
            line,
            has_quotes(line) && (lines.len() > 1 || line.ends_with(';')),
        )
        .filter(|_| !line.starts_with(['"', ',']))
    });
    first.is_some_and(|(head, _)| is_name(head))
}

/// Splits `S -> a, A -> b` before each further rule.
fn statements(line: &str) -> Vec<&str> {
    let (mut statements, mut start) = (Vec::new(), 0);
    for (at, _) in line.match_indices([',', ';']) {
        let ahead = &line[at + 1..line.floor_char_boundary(at + 2 * LONGEST_NAME)];
        if sides(ahead, false)
            .is_some_and(|(head, _)| is_name(head) && ahead.trim_start().starts_with(head))
        {
            statements.push(&line[std::mem::replace(&mut start, at + 1)..at]);
        }
    }
    statements.push(&line[start..]);
    statements
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Grammar> {
    let loosely = !lines.iter().any(|line| sides(line, false).is_some());
    let mut draft = GrammarDraft::default();
    let mut rules: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in lines
        .iter()
        .flat_map(|line| statements(line))
        .map(str::trim)
    {
        let continues = line.starts_with('|')
            || rules
                .last()
                .is_some_and(|(_, parts)| parts[parts.len() - 1].ends_with('|') || parts == &[""]);
        let fact = keyed(line).filter(|_| sides(line, false).is_none());
        match (
            sides(line, loosely).filter(|_| !line.starts_with('|')),
            fact,
            rules.last_mut(),
        ) {
            (_, Some((key, value)), _)
                if key.starts_with("start") && is_name(value) && !has_quotes(line) =>
            {
                _ = draft.variable(value)
            }
            (Some((head, body)), ..)
                if is_name(head)
                    && reader.alphabet.leading(head).is_none_or(|(_, length)| {
                        length < head.len() && !head.contains(char::is_uppercase)
                    }) =>
            {
                let opened = line[..line.len() - body.len()].contains('{')
                    || !rules.is_empty() && body.matches('}').count() > body.matches('{').count();
                rules.push((
                    head,
                    vec![if opened && !reader.alphabet.uses('}') {
                        body.trim().trim_end_matches('}')
                    } else {
                        body.trim()
                    }],
                ));
            }
            (Some((head, _)), ..) => {
                let text = "the left side of a rule must be one variable, and not a symbol of the alphabet";
                reader.report(reader.error(
                    Code::NotContextFree,
                    if head.is_empty() { line } else { head },
                    text,
                ));
            }
            (None, None, Some((_, parts))) if continues => parts.push(line),
            (None, Some((_, value)), _) if value.is_empty() || value.starts_with(['{', '(']) => {}
            _ if line == "}" => {}
            _ if reader.is_prose(line) => reader.skip_prose(line),
            _ => reader.report(reader.error(
                Code::Syntax,
                line,
                "this line is not a rule; write one as `S -> aS | ε`",
            )),
        }
    }
    let mut heads = FxHashMap::default();
    for (head, _) in &rules {
        let variable = draft.variable(head);
        let subscripted = head
            .find(|c: char| c.is_ascii_digit())
            .map(|at| format!("{}_{}", &head[..at], &head[at..]));
        let spellings = [
            Some(head.to_string()),
            Some(canonical(head)).filter(|plain| {
                reader
                    .alphabet
                    .split(plain.trim_start_matches(char::is_alphabetic))
                    .is_none()
            }),
            subscripted,
        ];
        heads.extend(
            spellings
                .into_iter()
                .flatten()
                .map(|spelling| (spelling, variable)),
        );
    }
    let quoting = rules.iter().flat_map(|(_, parts)| parts).any(|part| {
        part.starts_with('\'') && part.len() > 2
            || has_quotes(part) && *part != "\"\"" && part.replace("\"\"", "").contains(['"', '\''])
    }) && !reader.alphabet.uses('"');
    let mut bodies = Bodies {
        reader,
        draft,
        heads,
        quoting,
    };
    for (head, parts) in rules {
        let head = bodies.draft.variable(head);
        reader.recover(bodies.rule(head, &parts));
    }
    bodies.draft.finish(reader)
}

struct Bodies<'r, 'a> {
    reader: &'r Reader<'a>,
    draft: GrammarDraft,
    heads: FxHashMap<String, usize>,
    /// Whether terminals are written in quotes, so that bare punctuation is always EBNF.
    quoting: bool,
}

/// The alternatives of a rule or of a bracket, each with where it was written.
type Alternatives = Vec<(Vec<Item>, Option<Span>)>;

impl Bodies<'_, '_> {
    fn rule(&mut self, head: usize, parts: &[&str]) -> Parsed<()> {
        let reader = self.reader;
        let mut open: Vec<(&str, Alternatives)> = Vec::new();
        let mut current: Alternatives = vec![(Vec::new(), None)];
        let mut operand = 0;
        for (index, part) in parts.iter().enumerate() {
            let is_stop = |c: char| {
                matches!(c, ';' | '.' | ',') && (self.quoting || !reader.alphabet.uses(c))
            };
            let mut rest = part.trim_end_matches(is_stop).trim();
            if index > 0 && (parts[index - 1].ends_with('|') || parts[..index] == [""]) {
                rest = rest.trim_start_matches(['|', ' ']);
            }
            while let Some(first) = rest.chars().next() {
                let is_sign = first == '|'
                    || self.quoting
                    || !reader.settings.inferred && reader.alphabet.leading(rest).is_none();
                let (mut length, mut items) = (first.len_utf8(), None);
                let last = current.len() - 1;
                match first {
                    _ if !is_sign || rest.starts_with("()") || rest.starts_with("{}") => {
                        items = Some(self.items(rest, &mut length)?)
                    }
                    '|' | '/' | '∪' => current.push((Vec::new(), None)),
                    '+' if rest[1..].starts_with(' ')
                        && reader.before(rest).ends_with(' ')
                        && !self.quoting =>
                    {
                        current.push((Vec::new(), None))
                    }
                    ',' if self.quoting => {}
                    '(' | '[' | '{' => open.push((
                        &rest[..1],
                        std::mem::replace(&mut current, vec![(Vec::new(), None)]),
                    )),
                    ')' | ']' | '}' => {
                        let opened = open
                            .pop()
                            .filter(|(opener, _)| "([{".find(opener) == ")]}".find(first));
                        let (_, outer) = opened.ok_or_else(|| {
                            reader.error(Code::Syntax, &rest[..1], "this bracket closes nothing")
                        })?;
                        let sign = match first {
                            ']' => '?',
                            '}' => '*',
                            _ => '(',
                        };
                        items = Some(vec![self.helper(
                            std::mem::replace(&mut current, outer),
                            sign,
                            &rest[..1],
                        )]);
                    }
                    '*' | '+' | '?' => {
                        let body = &mut current[last].0;
                        let repeated = body.split_off(body.len().saturating_sub(operand));
                        if repeated.is_empty() {
                            let text = if first == '?' {
                                super::regex::build::LOST_EPSILON
                            } else {
                                "there is nothing before this to repeat"
                            };
                            return Err(reader.error(Code::Syntax, &rest[..1], text));
                        }
                        items = Some(vec![self.helper(vec![(repeated, None)], first, &rest[..1])]);
                    }
                    _ => items = Some(self.items(rest, &mut length)?),
                }
                if let (Some(items), Some((body, span))) = (items, current.last_mut()) {
                    operand = items.len();
                    body.extend(items);
                    let own = reader.span(&rest[..length]);
                    *span = span
                        .clone()
                        .zip(own.clone())
                        .map(|(first, last)| first.start..last.end)
                        .or(own);
                }
                rest = rest[length..].trim_start();
            }
        }
        if let Some((opener, _)) = open.pop() {
            return Err(reader.error(Code::Syntax, opener, "this bracket is never closed"));
        }
        for (body, span) in current {
            if span.is_none() {
                reader.note(
                    Code::EmptyAlternative,
                    parts[0],
                    "an alternative with nothing in it was read as ε",
                );
            }
            // `S -> ∅` says that S has no rule.
            if !body.contains(&NOTHING) {
                self.draft.add(head, body, span.or(reader.span(parts[0])));
            }
        }
        Ok(())
    }

    /// A new variable for a bracket or a repetition.
    fn helper(&mut self, alternatives: Alternatives, sign: char, written: &str) -> Item {
        let (variable, span) = (
            self.draft
                .variable(&format!("<part {}>", self.draft.names.len())),
            self.reader.span(written),
        );
        for (body, _) in alternatives
            .into_iter()
            .filter(|(body, _)| !body.contains(&NOTHING))
        {
            if matches!(sign, '*' | '+') {
                self.draft.add(
                    variable,
                    [&body[..], &[Item::Variable(variable)]].concat(),
                    span.clone(),
                );
            }
            if sign != '*' {
                self.draft.add(variable, body, span.clone());
            }
        }
        if matches!(sign, '*' | '?') {
            self.draft.add(variable, Vec::new(), span);
        }
        Item::Variable(variable)
    }

    /// The longest head that `text` starts with, among those shorter than `below`.
    fn head(&self, text: &str, below: usize) -> Option<(usize, usize)> {
        let run = if text.starts_with('<') {
            text.len()
        } else {
            text.find(|c: char| !c.is_alphanumeric() && !"_'".contains(c))
                .unwrap_or(text.len())
        };
        (1..below.min(run + 1))
            .rev()
            .find_map(|length| Some((*self.heads.get(text.get(..length)?)?, length)))
    }

    /// What the next variable, terminal or quoted string stands for; sets `length` to its length.
    fn items(&mut self, text: &str, length: &mut usize) -> Parsed<Vec<Item>> {
        let reader = self.reader;
        let near = &text[..text.floor_char_boundary(LONGEST_NAME + 1)];
        let terminal = reader
            .alphabet
            .leading(text)
            .map_or(0, |(_, length)| length);
        let epsilon = reader.leading_epsilon(text).unwrap_or(0);
        if let Some(quote) = text
            .chars()
            .next()
            .filter(|&c| matches!(c, '"' | '\'') && terminal == 0)
        {
            let (inner, _) = text[1..].split_once(quote).ok_or_else(|| {
                reader.error(Code::Syntax, &text[..1], "this quote is never closed")
            })?;
            *length = inner.len() + 2;
            return Ok(reader.word(inner).into_iter().map(Item::Terminal).collect());
        } else if let Some((variable, found)) = self
            .head(near, usize::MAX)
            .filter(|(_, found)| *found >= terminal.max(epsilon))
        {
            let (name, after) = text.split_at(found);
            let splits = self.head(near, found).is_some_and(|(_, shorter)| {
                reader.alphabet.split(&name[shorter..]).is_some()
                    || self.heads.contains_key(&name[shorter..])
            });
            let stands_alone = after.chars().next().is_none_or(|c| c == ' ' || c == '|')
                && reader.before(text).ends_with([' ', '|', '>', '=']);
            if splits && !stands_alone {
                reader.doubt(
                    name,
                    format!(
                        "{} was read as one variable; put spaces between the parts of a rule to say what you mean",
                        quoted(name)
                    ),
                );
            }
            *length = found;
            return Ok(vec![Item::Variable(variable)]);
        }
        let bracketed = near
            .strip_prefix('<')
            .and_then(|inner| inner.find('>'))
            .filter(|&end| end > 0 && terminal == 0)
            .map(|end| end + 2);
        let is_capital = text.starts_with(char::is_uppercase)
            && terminal == 0
            && !text.starts_with(['Λ', 'Φ'])
            && (epsilon < 2);
        if let Some(found) = bracketed.or(is_capital.then(|| {
            text.len()
                - text[text.ceil_char_boundary(1)..]
                    .trim_start_matches('\'')
                    .len()
        })) {
            *length = found;
            let name = &text[..found];
            if name == "E" && !reader.settings.inferred {
                reader.doubt(
                    name,
                    "`E` has no rule, so it was read as the empty word; write ε to say so",
                );
                return Ok(Vec::new());
            }
            return Ok(vec![Item::Variable(self.draft.variable(name))]);
        } else if let Some(found) = reader.leading_empty_set(text) {
            *length = found;
            return Ok(vec![NOTHING]);
        } else if epsilon > 0 && !(reader.settings.inferred && text.starts_with("()"))
            || text.starts_with('^')
                && terminal == 0
                && !reader.settings.inferred
                && text[1..]
                    .trim_start()
                    .chars()
                    .next()
                    .is_none_or(|c| c == '|')
        {
            *length = epsilon.max(1);
            return Ok(Vec::new());
        }
        let (symbol, found) = reader.next_symbol(text);
        *length = found;
        Ok(vec![Item::Terminal(symbol)])
    }
}
