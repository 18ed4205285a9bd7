//! Files for JFLAP 7. Where JFLAP cannot hold something, the error says what.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::layout::Diagram;
use crate::notation::{Automaton, Model, Syntax};
use crate::theory::cfg::pda::Acceptance;
use crate::theory::regular::simplify::tidy;
use crate::theory::{Alphabet, Item, Regex, State};

pub fn write(model: &Model, alphabet: &Alphabet) -> Result<String, &'static str> {
    let read = |label: Option<_>| field("read", label.map_or("", |symbol| alphabet.name(symbol)));
    let (kind, body) = match model {
        Model::Regex(expression) => (
            "re",
            field("expression", &expression_text(&expression.regex, alphabet)?) + "\n",
        ),
        Model::Automaton(automaton) => {
            let nfa = automaton.nfa.with_one_start();
            let names = automaton
                .names
                .iter()
                .cloned()
                .chain(["begin".to_owned()])
                .take(nfa.len())
                .collect();
            let positions = automaton
                .positions
                .clone()
                .filter(|places| places.len() == nfa.len());
            let automaton = Automaton {
                positions,
                ..Automaton::named(nfa, names)
            };
            let arrows = automaton
                .nfa
                .arrows
                .iter()
                .map(|arrow| (arrow.from, arrow.to, read(arrow.label)));
            (
                "fa",
                machine(&Diagram::of_automaton(&automaton, alphabet), arrows),
            )
        }
        Model::Grammar(grammar) => {
            let (cfg, origins) = grammar.cfg.trimmed_with_origins();
            let own: Vec<_> = origins.iter().map(|&old| &grammar.names[old][..]).collect();
            let letters = single_characters(&own, |c| c.is_uppercase() && !alphabet.uses(c));
            if alphabet
                .names()
                .iter()
                .any(|name| name.contains(char::is_uppercase))
            {
                return Err("JFLAP takes every capital letter in a grammar for a variable");
            }
            let letters =
                letters.ok_or("this grammar has more variables than JFLAP has letters")?;
            let rules = cfg.rules.iter().map(|rule| {
                let name = |item: &Item| {
                    item.terminal().map_or_else(
                        || letters[item.slot(0)].to_string(),
                        |symbol| alphabet.name(symbol).to_owned(),
                    )
                };
                let right: String = rule.body.iter().map(name).collect();
                format!(
                    "<production>{}{}</production>\n",
                    field("left", &letters[rule.head].to_string()),
                    field("right", &right)
                )
            });
            let never = "<production><left>S</left><right>S</right></production>\n";
            (
                "grammar",
                if cfg.rules.is_empty() {
                    never.to_owned()
                } else {
                    rules.collect()
                },
            )
        }
        Model::Pda(pushdown) => {
            let pda = &pushdown.pda;
            let names: Vec<_> = pushdown.stack_names.iter().map(String::as_str).collect();
            let mut letters = single_characters(&names, |c| !"Zελϵ".contains(c))
                .ok_or("this PDA has more stack symbols than JFLAP has letters")?;
            pda.bottom
                .into_iter()
                .for_each(|bottom| letters[bottom] = 'Z');
            if pda.bottom.is_none() && pda.acceptance == Acceptance::EmptyStack {
                return Err(
                    "JFLAP starts with Z on the stack, and this PDA accepts by empty stack and starts with none",
                );
            }
            let stack = |tag, symbols: &[usize]| {
                field(
                    tag,
                    &String::from_iter(symbols.iter().map(|&symbol| letters[symbol])),
                )
            };
            let moves = pda.moves.iter().map(|step| {
                (
                    step.from,
                    step.to,
                    read(step.read) + &stack("pop", &step.pop) + &stack("push", &step.push),
                )
            });
            (
                "pda",
                machine(&Diagram::of_pushdown(pushdown, alphabet), moves),
            )
        }
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n<type>{kind}</type>\n{body}</structure>\n"
    ))
}

fn field(tag: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{tag}/>")
    } else {
        format!("<{tag}>{}</{tag}>", encode_text(text))
    }
}

/// A different usable character for each name, its own where that will do.
fn single_characters(names: &[&str], usable: impl Fn(char) -> bool) -> Option<Vec<char>> {
    let own = |name: &str| name.parse().ok().filter(|&c| usable(c));
    let pool = ('A'..='Z')
        .chain('À'..='Þ')
        .chain('А'..='Я')
        .filter(|c| c.is_uppercase() && !"ØАВЕОС".contains(*c));
    let mut spare = pool.filter(|&c| usable(c) && !names.iter().any(|name| own(name) == Some(c)));
    names
        .iter()
        .map(|name| own(name).or_else(|| spare.next()))
        .collect()
}

fn machine(diagram: &Diagram, transitions: impl Iterator<Item = (State, State, String)>) -> String {
    let nfa = &diagram.states.nfa;
    let mut text = "<automaton>\n".to_owned();
    for (state, (name, (x, y))) in
        State::numbering(diagram.states.names.iter().zip(diagram.layout().centres))
    {
        let (initial, last) = (
            if nfa.starts.contains(&state) {
                "<initial/>"
            } else {
                ""
            },
            if nfa.accepting[state] { "<final/>" } else { "" },
        );
        let name = encode_double_quoted_attribute(name);
        let state = state.index();
        text += &format!(
            "<state id=\"{state}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{last}</state>\n"
        );
    }
    text.extend(transitions.map(|(from, to, fields)| {
        let (from, to) = (from.index(), to.index());
        format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>\n")
    }));
    text + "</automaton>\n"
}

fn expression_text(regex: &Regex, alphabet: &Alphabet) -> Result<String, &'static str> {
    fn without_plus(regex: &Regex) -> Regex {
        let parts = || {
            regex
                .children()
                .iter()
                .map(without_plus)
                .collect::<Vec<_>>()
        };
        let starred = || Regex::Star(Box::new(Regex::sequence(parts())));
        match regex {
            Regex::Concat(_) => Regex::Concat(parts()),
            Regex::Union(_) => Regex::Union(parts()),
            Regex::Star(_) => starred(),
            Regex::Plus(_) => Regex::Concat([parts(), vec![starred()]].concat()),
            _ => regex.clone(),
        }
    }
    fn doublings(regex: &Regex) -> usize {
        regex.children().iter().map(doublings).max().unwrap_or(0)
            + usize::from(matches!(regex, Regex::Plus(_)))
    }
    let regex = tidy(regex);
    if regex == Regex::Empty {
        Err("a JFLAP regex cannot say ∅")
    } else if !alphabet.is_compact() || "()+*!ε".chars().any(|sign| alphabet.uses(sign)) {
        Err("a JFLAP regex needs symbols that are single characters and not operators")
    } else if doublings(&regex) > 6 {
        Err("JFLAP has no `^+`, and this regex nests it too deeply to write out")
    } else {
        Ok(super::regex(&without_plus(&regex), alphabet, Syntax::Textbook).replace('ε', "!"))
    }
}
