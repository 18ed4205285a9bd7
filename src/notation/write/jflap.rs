//! Files for JFLAP 7. Where JFLAP cannot hold something, the error says what.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::layout::Diagram;
use super::regex::regex as regex_text;
use crate::notation::{Automaton, Grammar, Model, Pushdown, Syntax, Turing};
use crate::theory::cfg::pda::Acceptance;
use crate::theory::regular::simplify::tidy;
use crate::theory::{Alphabet, Item, Regex, State, Symbol};

/// Writing out `R^+` as `RR*` doubles `R`, so each level of nesting doubles the text.
const MOST_NESTED_PLUSES: usize = 6;
/// What JFLAP starts the stack with.
const BOTTOM: char = 'Z';
/// Capitals that are easily taken for ∅ or for Latin letters. All but the first are Cyrillic.
const LOOKALIKES: &str = "ØАВЕОС";

/// XML, or the reason that JFLAP cannot hold the model.
type Written = Result<String, &'static str>;

pub fn write(model: &Model, alphabet: &Alphabet) -> Result<String, &'static str> {
    Ok(match model {
        Model::Regex(expression) => file("re", &regex_body(&expression.regex, alphabet)?),
        Model::Automaton(automaton) => file("fa", &automaton_body(automaton, alphabet)),
        Model::Grammar(grammar) => file("grammar", &grammar_body(grammar, alphabet)?),
        Model::Pda(pushdown) => file("pda", &pushdown_body(pushdown, alphabet)?),
        Model::Tm(turing) => file("turing", &turing_body(turing)?),
    })
}

fn file(type_name: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
        <structure>\n<type>{type_name}</type>\n{body}</structure>\n"
    )
}

fn regex_body(regex: &Regex, alphabet: &Alphabet) -> Written {
    // Tidying leaves ∅ only where it is the whole regex.
    let regex = tidy(regex);
    if regex == Regex::Empty {
        return Err("a JFLAP regex cannot say ∅");
    }
    if !alphabet.is_compact() || "()+*!ε".chars().any(|sign| alphabet.uses(sign)) {
        return Err("a JFLAP regex needs symbols that are single characters and not operators");
    }
    if nested_pluses(&regex) > MOST_NESTED_PLUSES {
        return Err("JFLAP has no `^+`, and this regex nests it too deeply to write out");
    }
    let text = regex_text(&without_plus(&regex), alphabet, Syntax::Textbook);
    // JFLAP writes the empty word as `!`.
    Ok(field("expression", &text.replace('ε', "!")) + "\n")
}

fn nested_pluses(regex: &Regex) -> usize {
    let below = regex
        .children()
        .iter()
        .map(nested_pluses)
        .max()
        .unwrap_or(0);
    below + usize::from(matches!(regex, Regex::Plus(_)))
}

fn without_plus(regex: &Regex) -> Regex {
    match regex {
        Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => regex.clone(),
        Regex::Concat(parts) => Regex::Concat(parts.iter().map(without_plus).collect()),
        Regex::Union(parts) => Regex::Union(parts.iter().map(without_plus).collect()),
        Regex::Star(inner) => Regex::Star(Box::new(without_plus(inner))),
        Regex::Plus(inner) => {
            let once = without_plus(inner);
            Regex::Concat(vec![once.clone(), Regex::Star(Box::new(once))])
        }
    }
}

fn automaton_body(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let automaton = with_one_start(automaton);
    let mut transitions = String::new();
    for arrow in &automaton.nfa.arrows {
        transitions += &transition(arrow.from, arrow.to, &read_field(arrow.label, alphabet));
    }
    machine(&Diagram::of_automaton(&automaton, alphabet), &transitions)
}

fn turing_body(turing: &Turing) -> Written {
    let is_writable = |name: &String| name.chars().count() == 1 && !name.contains(['~', '!']);
    let blank = turing.machine.blank();
    if !turing.mark_names.iter().all(is_writable) {
        return Err("JFLAP's tape symbols are single characters other than `~` and `!`");
    }
    let name = |mark| if mark == blank { "" } else { turing.name(mark) };
    let mut transitions = String::new();
    for step in &turing.machine.moves {
        let mut fields = String::new();
        for (tape, action) in (1..).zip(&step.actions) {
            let direction = super::turing::direction(action.shift);
            for (tag, text) in [
                ("read", name(action.read)),
                ("write", name(action.write)),
                ("move", direction),
            ] {
                fields += &field(tag, text).replacen(tag, &format!("{tag} tape=\"{tape}\""), 1);
            }
        }
        transitions += &transition(step.from, step.to, &fields);
    }
    let tapes = field("tapes", &turing.machine.tapes.to_string());
    Ok(format!(
        "{tapes}\n{}",
        machine(&Diagram::of_turing(turing), &transitions)
    ))
}

/// JFLAP allows only one. A start that is added has no place, so then all are placed afresh.
fn with_one_start(automaton: &Automaton) -> Automaton {
    let nfa = automaton.nfa.with_one_start();
    let mut names = automaton.names.clone();
    names.resize(nfa.len(), "begin".to_owned());
    let positions = automaton.positions.clone();
    Automaton {
        positions: positions.filter(|places| places.len() == nfa.len()),
        ..Automaton::named(nfa, names)
    }
}

fn pushdown_body(pushdown: &Pushdown, alphabet: &Alphabet) -> Written {
    let pda = &pushdown.pda;
    let names: Vec<_> = pushdown.stack_names.iter().map(String::as_str).collect();
    let is_usable = |letter| letter != BOTTOM && !"ελϵ".contains(letter);
    let mut letters = single_characters(&names, is_usable)
        .ok_or("this PDA has more stack symbols than JFLAP has letters")?;
    if let Some(bottom) = pda.bottom {
        letters[bottom] = BOTTOM;
    } else if pda.acceptance != Acceptance::FinalState {
        return Err(
            "JFLAP starts with Z on the stack, and this PDA accepts by empty stack and \
            starts with none",
        );
    }

    let spelled =
        |word: &[usize]| -> String { word.iter().map(|&symbol| letters[symbol]).collect() };
    let mut transitions = String::new();
    for step in &pda.moves {
        let fields = read_field(step.read, alphabet)
            + &field("pop", &spelled(&step.pop))
            + &field("push", &spelled(&step.push));
        transitions += &transition(step.from, step.to, &fields);
    }
    Ok(machine(
        &Diagram::of_pushdown(pushdown, alphabet),
        &transitions,
    ))
}

fn machine(diagram: &Diagram, transitions: &str) -> String {
    let nfa = &diagram.states.nfa;
    let mut text = "<automaton>\n".to_owned();
    for (state, (x, y)) in State::numbering(diagram.layout().centres) {
        let id = state.index();
        let name = encode_double_quoted_attribute(&diagram.states.names[state]);
        text += &format!("<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>");
        if nfa.starts.contains(&state) {
            text += "<initial/>";
        }
        if nfa.accepting[state] {
            text += "<final/>";
        }
        text += "</state>\n";
    }
    text + transitions + "</automaton>\n"
}

fn transition(from: State, to: State, fields: &str) -> String {
    format!(
        "<transition><from>{}</from><to>{}</to>{fields}</transition>\n",
        from.index(),
        to.index()
    )
}

fn read_field(read: Option<Symbol>, alphabet: &Alphabet) -> String {
    match read {
        Some(symbol) => field("read", alphabet.name(symbol)),
        None => field("read", ""),
    }
}

fn grammar_body(grammar: &Grammar, alphabet: &Alphabet) -> Written {
    if alphabet
        .names()
        .iter()
        .any(|name| name.contains(char::is_uppercase))
    {
        return Err("JFLAP takes every capital letter in a grammar for a variable");
    }
    // Useless variables would only use up letters.
    let (cfg, origins) = grammar.cfg.trimmed_with_origins();
    let names: Vec<_> = origins
        .iter()
        .map(|&origin| grammar.names[origin].as_str())
        .collect();
    let letters = single_characters(&names, |letter| {
        letter.is_uppercase() && !alphabet.uses(letter)
    })
    .ok_or("this grammar has more variables than JFLAP has letters")?;
    // A grammar needs a rule, and this one derives no word.
    if cfg.rules.is_empty() {
        return Ok(production('S', "S"));
    }

    let mut text = String::new();
    for rule in &cfg.rules {
        let mut right = String::new();
        for item in &rule.body {
            match *item {
                Item::Terminal(symbol) => right.push_str(alphabet.name(symbol)),
                Item::Variable(variable) => right.push(letters[variable]),
            }
        }
        text += &production(letters[rule.head], &right);
    }
    Ok(text)
}

fn production(left: char, right: &str) -> String {
    let left = field("left", &left.to_string());
    let right = field("right", right);
    format!("<production>{left}{right}</production>\n")
}

/// A different usable character for each name, or `None` if they run out. A name that is one
/// already is kept.
fn single_characters(names: &[&str], is_usable: impl Fn(char) -> bool) -> Option<Vec<char>> {
    let kept: Vec<Option<char>> = names
        .iter()
        .map(|name| name.parse().ok().filter(|&letter| is_usable(letter)))
        .collect();
    let mut spare = capitals().filter(|&letter| is_usable(letter) && !kept.contains(&Some(letter)));
    let mut letters = Vec::new();
    for &letter in &kept {
        letters.push(match letter {
            Some(letter) => letter,
            None => spare.next()?,
        });
    }
    Some(letters)
}

/// Latin, then accented, then Cyrillic.
fn capitals() -> impl Iterator<Item = char> {
    ('A'..='Z')
        .chain('À'..='Þ')
        .chain('А'..='Я')
        .filter(|&letter| letter.is_uppercase() && !LOOKALIKES.contains(letter))
}

fn field(tag: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{tag}/>")
    } else {
        format!("<{tag}>{}</{tag}>", encode_text(text))
    }
}
