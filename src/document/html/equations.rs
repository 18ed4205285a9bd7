//! Equations: MathML, and what Canvas, Moodle, KaTeX and MathJax make of LaTeX.

use super::tree::Node;
use crate::document::flow::math::{self, Script};
use crate::document::outline::PICTURE;

pub enum Equation {
    Latex(String),
    DisplayedLatex(String),
    /// In the notation of a typed answer.
    Plain {
        text: String,
        /// The first element in it that was not understood.
        unknown: Option<String>,
    },
    /// Another form of an equation that is read from its source.
    Repeated,
}

pub fn is_latex_script(node: Node) -> bool {
    let kind = node.attribute("type").unwrap_or_default();
    node.name() == "script" && kind.starts_with("math/tex")
}

/// The equation that the element is, if it is one.
pub fn read(element: Node, has_latex_scripts: bool) -> Option<Equation> {
    if is_latex_script(element) {
        let source = element.all_text().replace("&lt;", "<");
        let is_displayed = element.attribute("type")?.contains("display");
        return Some(latex(source, is_displayed));
    }
    if element.name() == "img" {
        return source_of_image(element).map(|source| Equation::Latex(source.to_owned()));
    }
    let is_from_mathjax = element.classes().any(|class| class.starts_with("MathJax"));
    // Canvas puts MathML after an equation's picture, for screen readers.
    if element.has_class("hidden-readable") || is_from_mathjax && has_latex_scripts {
        return Some(Equation::Repeated);
    }
    let is_equation = is_from_mathjax
        || element.has_class("katex")
        || matches!(element.name(), "math" | "mjx-container");
    if !is_equation || element.has_class("MathJax_Preview") {
        return None;
    }
    Some(match element.find("math") {
        Some(math) => mathml(math),
        // Its signs are placed by styles, so their order and their height are not known.
        None => Equation::Plain {
            text: PICTURE.into(),
            unknown: None,
        },
    })
}

fn source_of_image(image: Node<'_>) -> Option<&str> {
    let alternative = image.attribute("alt");
    if let Some(source) = image.attribute("data-equation-content") {
        Some(source)
    } else if image.has_class("equation_image") {
        alternative?.strip_prefix("LaTeX:")
    } else {
        alternative.filter(|_| image.has_class("texrender"))
    }
}

fn latex(source: String, is_displayed: bool) -> Equation {
    if is_displayed {
        Equation::DisplayedLatex(source)
    } else {
        Equation::Latex(source)
    }
}

fn mathml(math: Node) -> Equation {
    let is_latex = |node: &Node| {
        let encoding = node
            .attribute("encoding")
            .unwrap_or_default()
            .to_ascii_lowercase();
        node.name() == "annotation"
            && matches!(encoding.as_str(), "application/x-tex" | "tex" | "latex")
    };
    if let Some(annotation) = math.descendants().find(is_latex) {
        return latex(
            annotation.all_text(),
            math.attribute("display") == Some("block"),
        );
    }
    let mut unknown = None;
    let text = plain(math, &mut unknown);
    Equation::Plain { text, unknown }
}

/// The tree's depth is bounded, and so is this recursion.
fn plain(node: Node, unknown: &mut Option<String>) -> String {
    match node.name() {
        "mi" | "mn" | "mo" => return node.all_text().trim().to_owned(),
        "mtext" | "ms" => return node.all_text().replace('\n', " "),
        "mspace" if node.attribute("linebreak") == Some("newline") => return "\n".to_owned(),
        "mspace" => return " ".to_owned(),
        "annotation" | "annotation-xml" | "mphantom" | "none" | "maligngroup" | "malignmark" => {
            return String::new();
        }
        "mtable" => {
            let rows = elements(node).map(|row| each(row, unknown));
            return math::grid(&Vec::from_iter(rows));
        }
        _ => {}
    }
    if let Some(text) = node.text() {
        return text.trim().to_owned();
    }
    let parts = each(node, unknown);
    let attribute = |name, usual| node.attribute(name).unwrap_or(usual);
    match (node.name(), parts.as_slice()) {
        ("math" | "mrow" | "mstyle" | "mpadded" | "semantics" | "mtd", _) => parts.concat(),
        ("msup", [base, raised]) => math::with_scripts(base, "", raised),
        ("msub", [base, lowered]) => math::with_scripts(base, lowered, ""),
        ("msubsup" | "munderover", [base, lowered, raised]) => {
            math::with_scripts(base, lowered, raised)
        }
        ("mover", [base, mark]) => math::stacked(base, Script::Raised, mark),
        ("munder", [base, mark]) => math::stacked(base, Script::Lowered, mark),
        ("mfrac", [over, under]) => math::fraction(over, under),
        ("msqrt", _) => math::root("", &parts.concat()),
        ("mroot", [radicand, degree]) => math::root(degree, radicand),
        ("mfenced", _) => {
            let separators = attribute("separators", ",").trim();
            let inside = parts.join(&separators[..separators.ceil_char_boundary(1)]);
            math::delimited(attribute("open", "("), &inside, attribute("close", ")"))
        }
        ("menclose", _) if attribute("notation", "").contains("strike") => String::new(),
        ("menclose", _) if attribute("notation", "").contains("box") => {
            math::wrapped("boxed", &parts.concat())
        }
        ("menclose", _) if attribute("notation", "") == "top" => {
            math::wrapped("overline", &parts.concat())
        }
        (name, _) => {
            unknown.get_or_insert_with(|| name.to_owned());
            parts.concat()
        }
    }
}

fn elements(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_layout = |child: &Node| child.text().is_some_and(|text| text.trim().is_empty());
    node.children().filter(move |child| !is_layout(child))
}

fn each(node: Node, unknown: &mut Option<String>) -> Vec<String> {
    elements(node).map(|child| plain(child, unknown)).collect()
}
