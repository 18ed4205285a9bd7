//! Ways to write a target down, from which a model answer is chosen.

use super::form::Form;
use crate::notation::{Automaton, Expression, Format, Grammar, Model, Pushdown};
use crate::spec::Target;
use crate::theory::shorten::short_regex;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::thompson;
use crate::theory::{Alphabet, Budget, Cfg, Item, Language, Nfa, Rule};

/// Plainest first; not all of them meet the requirements.
pub fn candidates<'a>(
    form: &'a Form,
    target: &'a Target,
    alphabet: &'a Alphabet,
) -> impl Iterator<Item = Model> + 'a {
    const AUTOMATA: [fn(&Language) -> Option<Nfa>; 4] = [
        |language| Some(dfa(language)?.trimmed()),
        dfa,
        |language| {
            Some(
                epsilon::remove(
                    language.as_regular()?.nfa(),
                    Convention::Before,
                    &mut Budget::default(),
                )
                .ok()?
                .trimmed(),
            )
        },
        |language| {
            Some(dfa(&language.reverse())?.reversed().trimmed())
                .filter(|nfa| !nfa.starts.is_empty())
        },
    ];
    const GRAMMARS: [fn(&Language) -> Option<Cfg>; 4] = [
        grammar,
        |language| Some(Cfg::from_nfa(&dfa(&language.reverse())?).reversed()),
        without_epsilon,
        |language| grammar(language)?.to_cnf(&mut Budget::default()).ok(),
    ];
    let language = &target.language;
    let allowed = |format| form.allows(format).then_some(language).into_iter();
    let regexes = allowed(Format::Regex)
        .filter_map(|own| short_regex(own.as_regular()?, &mut Budget::default()).ok());
    let by_thompson = language
        .as_regular()
        .and_then(|own| own.regex())
        .filter(|_| form.thompson);
    let by_thompson = by_thompson.map(|regex| thompson::construct(regex, alphabet.len()).0);
    let automata =
        allowed(Format::Automaton).flat_map(|own| AUTOMATA.iter().filter_map(|write| write(own)));
    let grammars =
        allowed(Format::Grammar).flat_map(|own| GRAMMARS.iter().filter_map(|write| write(own)));
    let pdas = allowed(Format::Pda).filter_map(Language::grammar);
    regexes
        .map(|regex| Model::Regex(Expression::of(regex)))
        .chain(
            by_thompson
                .into_iter()
                .chain(automata)
                .map(|nfa| Model::Automaton(Automaton::numbered(nfa))),
        )
        .chain(grammars.map(|cfg| Model::Grammar(Grammar::lettered(cfg, alphabet))))
        .chain(pdas.map(|cfg| {
            Model::Pda(Pushdown::of_grammar(
                &Grammar::lettered(cfg, alphabet),
                alphabet,
            ))
        }))
}

fn dfa(language: &Language) -> Option<Nfa> {
    language
        .as_regular()?
        .minimal_dfa(&mut Budget::default())
        .ok()
        .map(|dfa| dfa.to_nfa())
}

fn grammar(language: &Language) -> Option<Cfg> {
    dfa(language)
        .map(|nfa| Cfg::from_nfa(&nfa))
        .or_else(|| language.grammar())
}

/// With ε only from a new start variable. For a regular language this is in Greibach normal form.
fn without_epsilon(language: &Language) -> Option<Cfg> {
    let mut fresh = Cfg::new(language.symbols());
    let start = fresh.embed(&grammar(language)?);
    fresh.add_rule(0, [Item::Variable(start)]);
    let mut proper = fresh.proper(&mut Budget::default()).ok()?;
    proper.rules.extend(fresh.nullable()[0].then(|| Rule {
        head: 0,
        body: Vec::new(),
    }));
    Some(proper.trimmed())
}
