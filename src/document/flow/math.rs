//! The parts of an equation in the notation of a typed answer. What cannot be typed is given as
//! the LaTeX command for it, so that it is seen and never read as something else.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Script {
    Raised,
    Lowered,
}

/// Raised or lowered text. A star or a prime is the same sign on the line, where every notation
/// knows it.
pub fn scripted(script: Script, text: &str) -> String {
    // People are late to switch the raising off, so spaces and punctuation are left out of it.
    let opens_bracket = text.contains('(');
    let trails = |sign: char| {
        sign.is_whitespace() || matches!(sign, ',' | '.' | ';') || sign == ')' && !opens_bracket
    };
    let (inside, after) = text.split_at(text.trim_end_matches(trails).len());
    let inside = inside.trim_start();
    if inside.is_empty() {
        return text.to_owned();
    }
    if let Some(signs) = inside.chars().map(raised_sign).collect::<Option<String>>() {
        return signs + after;
    }
    match script {
        Script::Raised => format!("^{{{inside}}}{after}"),
        Script::Lowered => format!("_{{{inside}}}{after}"),
    }
}

fn raised_sign(sign: char) -> Option<&'static str> {
    match sign {
        '*' | '∗' | '⋆' | '＊' | '★' | '⁎' => Some("*"),
        '\'' | '′' | '’' | '´' => Some("'"),
        '″' => Some("''"),
        '‴' => Some("'''"),
        _ => None,
    }
}

pub fn with_scripts(base: &str, lowered: &str, raised: &str) -> String {
    let (lowered, raised) = (lowered.trim(), raised.trim());
    base.to_owned() + &scripted(Script::Lowered, lowered) + &scripted(Script::Raised, raised)
}

/// `mark` stands right over or under `base`.
pub fn stacked(base: &str, script: Script, mark: &str) -> String {
    let mark = mark.trim();
    if mark.is_empty() {
        return base.to_owned();
    }
    if matches!(base.trim(), "→" | "⟶") {
        return format!(" --{mark}--> ");
    }
    let command = match (script, mark) {
        (_, "⏞" | "⏟" | "︷" | "︸") => return base.to_owned(),
        (_, "*" | "∗") => return format!("{base}*"),
        (Script::Raised, "¯" | "‾" | "―" | "_" | "\u{304}" | "\u{305}") => "overline",
        (Script::Raised, "^" | "ˆ" | "\u{302}") => "hat",
        (Script::Raised, "~" | "˜" | "\u{303}") => "tilde",
        (Script::Raised, "˙" | "\u{307}") => "dot",
        (Script::Raised, "→" | "\u{20d7}") => "vec",
        (Script::Lowered, "_" | "¯" | "‾" | "\u{332}") => "underline",
        // Not as a power, since what is written over a group is mostly a remark on it.
        (Script::Raised, _) => return format!("\\overset{{{mark}}}{{{base}}}"),
        (Script::Lowered, _) => return format!("\\underset{{{mark}}}{{{base}}}"),
    };
    wrapped(command, base)
}

/// A command with one argument, or nothing if that is blank.
pub fn wrapped(command: &str, argument: &str) -> String {
    if argument.trim().is_empty() {
        return String::new();
    }
    format!("\\{command}{{{argument}}}")
}

pub fn fraction(over: &str, under: &str) -> String {
    format!("\\frac{{{over}}}{{{under}}}")
}

pub fn root(degree: &str, radicand: &str) -> String {
    match degree.trim() {
        "" => wrapped("sqrt", radicand),
        degree => wrapped(&format!("sqrt[{degree}]"), radicand),
    }
}

pub fn delimited(opening: &str, inside: &str, closing: &str) -> String {
    // A tall brace on one side only gathers the lines.
    if inside.contains('\n') && (opening.is_empty() || closing.is_empty()) {
        return inside.to_owned();
    }
    format!("{opening}{inside}{closing}")
}

/// A matrix or an array of equations.
pub fn grid(rows: &[Vec<String>]) -> String {
    let separator = if rows.len() > 1 { "\t" } else { " " };
    Vec::from_iter(rows.iter().map(|cells| cells.join(separator))).join("\n")
}
