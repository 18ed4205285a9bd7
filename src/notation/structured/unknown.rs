//! Files that a program wrote, or code, in a notation that is not read. Each gets one refusal that
//! says what it seems to be. The tests are narrow, since a typed answer must never meet one.

use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};

pub const DATA: &str = "JSON or other data that holds no known kind of automaton";
pub const CODE_OR_DATA: &str = "code or data that holds no known kind of automaton";

/// A text inside one of these is a web page or Markdown, whose content is read elsewhere.
const HTML_TAGS: &str = "\
    html head body div p span pre code b i u em strong center font table ul ol li h1 h2 h3 h4 h5 \
    h6 details section article main blockquote a sub sup style figure tt math br";

pub fn recognises(text: &str) -> bool {
    describe(text).is_some()
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    Err(refusal(describe(reader.text()).unwrap_or(CODE_OR_DATA)))
}

pub fn refusal(what: &str) -> Diagnostic {
    let text = format!(
        "this seems to be {what}, which is not read here; type the answer, or hand in a JFLAP, \
        Graphviz, Mermaid or TikZ file"
    );
    Diagnostic::error(Code::UnknownNotation, text, None).at(Severity::Refusal)
}

fn describe(text: &str) -> Option<&'static str> {
    let text = text.trim();
    if is_xml(text) {
        Some(xml_kind(text))
    } else if is_json(text) {
        Some(DATA)
    } else if text.starts_with("@startuml") {
        Some("a PlantUML diagram")
    } else if is_python(text) {
        Some("a program that writes out no known kind of automaton")
    } else if is_yaml(text) {
        Some("YAML")
    } else if text
        .split_once("digraph")
        .is_some_and(|(_, rest)| rest.contains('{'))
    {
        Some("code that makes a Graphviz graph")
    } else {
        None
    }
}

/// A grammar in BNF opens with `<` too, but has no closing tag.
fn is_xml(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('<') else {
        return false;
    };
    let root = inside
        .split([' ', '>', '\r', '\n'])
        .next()
        .unwrap_or_default();
    let is_closed = text
        .strip_suffix('>')
        .and_then(|rest| rest.strip_suffix(root));
    let is_html = HTML_TAGS
        .split(' ')
        .any(|tag| tag.eq_ignore_ascii_case(root));
    root.starts_with("?xml")
        || inside.starts_with("!DOCTYPE svg")
        || (is_closed.is_some_and(|rest| rest.ends_with("</")) && !is_html)
}

fn xml_kind(text: &str) -> &'static str {
    if text.contains("<svg") {
        "an SVG picture"
    } else if text.contains("<mxfile") || text.contains("<mxGraphModel") {
        "a draw.io drawing"
    } else {
        "XML from some other program than JFLAP"
    }
}

/// It opens with a quoted key and a colon. A set of quoted words has no colon.
fn is_json(text: &str) -> bool {
    let after_key = || {
        let object = text
            .trim_start_matches('[')
            .trim_start()
            .strip_prefix('{')?
            .trim_start();
        let quote = object
            .chars()
            .next()
            .filter(|quote| "\"'".contains(*quote))?;
        Some(object[1..].split_once(quote)?.1)
    };
    after_key().is_some_and(|rest| rest.trim_start().starts_with(':'))
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().filter(|line| {
        let line = line.trim_start();
        !line.is_empty() && !line.starts_with('#') && !line.starts_with("```") && line != "---"
    })
}

/// Its first statement imports or defines something.
fn is_python(text: &str) -> bool {
    let is_dotted = |name: &str| {
        name.len() > 1
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_.,;".contains(c))
    };
    let first = content_lines(text).next().unwrap_or_default();
    let mut words = first.split_whitespace();
    match [(); 4].map(|()| words.next()) {
        [Some("import"), Some(module), None | Some("as"), _]
        | [Some("from"), Some(module), Some("import"), Some(_)] => is_dotted(module),
        [Some("def"), Some(name), ..] => name.contains('(') && first.trim_end().ends_with(':'),
        _ => false,
    }
}

/// Nothing but keys and list items, with a start among the keys, and maps nested two deep.
fn is_yaml(text: &str) -> bool {
    let lines = content_lines(text);
    let is_entry = |line: &str| {
        !line.contains(['>', '=', '→', '|'])
            && (line.contains(':') || line.trim_start().starts_with("- "))
    };
    let names_start = |line: &str| {
        let key = line.trim_start().split(['_', ':', ' ']).next();
        key.is_some_and(|key| Keyword::Start.is(key))
    };
    let indent = |line: &str| line.len() - line.trim_start().len();
    let opens_inner_map = |(line, next): (&str, &str)| {
        let is_item = line.trim_start().starts_with("- ");
        let is_inner_key = indent(line) > 0 && line.trim_end().ends_with(':');
        (is_item || is_inner_key) && indent(next) > indent(line) && next.contains(": ")
    };
    lines.clone().all(is_entry)
        && lines
            .clone()
            .zip(lines.clone().skip(1))
            .any(opens_inner_map)
        && lines.clone().any(names_start)
}
