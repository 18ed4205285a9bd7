//! A derivation or a parse tree of a given word.
//!
//! Credit is the share of the way that the sound steps cover: those from the start that can still
//! lead to the word, and those that lead back from it. Steps that go elsewhere earn nothing.

use super::check::{Checked, Order};
use super::given::{Form, Given};
use super::layout;
use crate::code::Code;
use crate::error::Result;
use crate::notation::read_working;
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::{Budget, Cfg, Chore, Effort, Item, Limited, Symbol, Word};

pub const ASK: Ask = Ask {
    name: "derivation",
    keys: &["given", "word", "style"],
    sealing: Sealing::Open(&["word", "style"]),
    load,
};

const LONGEST_WORD: usize = 60;
const MOST_SYMBOLS: usize = 250;
const MOST_STEPS: usize = 180;
/// For a sound derivation of the word, in another style than was asked for.
const CREDIT_FOR_ANOTHER_STYLE: f64 = 0.5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Ordered(Order),
    Tree,
    Any,
}

struct Derivation {
    given: Given,
    word: Word,
    style: Style,
    /// The rules of a leftmost derivation.
    model: Vec<usize>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let given = Given::load(setup)?;
    let word = setup.word("word", LONGEST_WORD)?;
    let styles = [
        ("leftmost", Style::Ordered(Order::Leftmost)),
        ("rightmost", Style::Ordered(Order::Rightmost)),
        ("tree", Style::Tree),
        ("any", Style::Any),
    ];
    let style = setup
        .table
        .optional("style", |value| value.choice(&styles))?
        .unwrap_or(Style::Any);
    let derivations = setup.limited(|budget| given.cfg().derivations(&word, budget))?;
    let value = setup.table.required("word")?;
    let model = derivations
        .into_iter()
        .min_by_key(Vec::len)
        .ok_or_else(|| value.error("the given grammar does not derive this word"))?;
    if model.len() > MOST_STEPS {
        return Err(value.error(format!(
            "this word takes more than {MOST_STEPS} steps to derive"
        )));
    }
    Ok(Box::new(Derivation {
        given,
        word,
        style,
        model,
    }))
}

impl Question for Derivation {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &self.given.settings, |reader| {
            layout::read(reader, &self.given)
        });
        mark_reading(reading, |found| {
            let mut all = Vec::new();
            for written in &found {
                all.push(Checked::new(
                    written,
                    self.given.cfg(),
                    &mut effort.verdict,
                )?);
            }
            // A sheet may have a leftmost derivation, a rightmost one and a tree together.
            let are_all_sound = all.iter().all(|checked| self.fault(checked).is_none());
            let in_style = all
                .iter()
                .find(|checked| are_all_sound && self.fault_of_style(checked).is_none());
            let verdict = self.judge(in_style.unwrap_or(&all[all.len() - 1]), options, effort)?;
            if all.len() > 1 && verdict.status == Status::Incorrect {
                return Ok(verdict.doubted(Message::referral(
                    Code::TwoAnswers,
                    "there are several derivations here",
                )));
            }
            Ok(verdict)
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let cfg = self.given.cfg();
        let budget = &mut Chore::Writing.budget();
        match self.style {
            Style::Ordered(Order::Leftmost) | Style::Any => {
                Some(self.given.chain(&cfg.forms(&self.model, budget).ok()?))
            }
            Style::Ordered(Order::Rightmost) => {
                let mirror = cfg.reversed();
                let word = Word::from_iter(self.word.iter().rev().copied());
                let rules = mirror
                    .derivations(&word, budget)
                    .ok()?
                    .into_iter()
                    .min_by_key(Vec::len)?;
                let mut forms: Vec<Form> = mirror.forms(&rules, budget).ok()?;
                forms.iter_mut().for_each(|form| form.reverse());
                Some(self.given.chain(&forms))
            }
            Style::Tree => {
                Some(self.tree_text(Item::Variable(Cfg::START), &mut self.model.iter())? + "\n")
            }
        }
    }

    fn statement(&self, _: &Options) -> String {
        let wanted = match self.style {
            Style::Ordered(Order::Leftmost) => "a leftmost derivation",
            Style::Ordered(Order::Rightmost) => "a rightmost derivation",
            Style::Tree => "a parse tree, written like `[S a [S ε] b]`,",
            Style::Any => "a derivation or a parse tree",
        };
        self.given.about(&format!(
            "Give {wanted} of {}.",
            shown(&self.word, &self.given.alphabet)
        ))
    }
}

impl Derivation {
    fn judge(&self, checked: &Checked, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let (fault, of_style) = (self.fault(checked), self.fault_of_style(checked));
        let mut verdict = Verdict::new(Status::Incorrect);
        let (credit, reason) = match (fault, of_style) {
            (None, None) => return Ok(Verdict::new(Status::Correct)),
            (None, Some(of_style)) => {
                verdict.messages.push(of_style);
                (
                    CREDIT_FOR_ANOTHER_STYLE,
                    "each step is sound, which is 1 of 2 parts".to_owned(),
                )
            }
            (Some(fault), of_style) => {
                verdict.messages.push(fault);
                let covered = self.steps_covered(checked, &mut effort.credit)?;
                let factor = if of_style.is_some() {
                    CREDIT_FOR_ANOTHER_STYLE
                } else {
                    1.0
                };
                let reason = format!(
                    "your sound steps cover {covered} of the {} that lead to the word",
                    self.model.len()
                );
                let reason = if of_style.is_some() && covered > 0 {
                    reason + ", in another style than was asked for"
                } else {
                    reason
                };
                (factor * covered as f64 / self.model.len() as f64, reason)
            }
        };
        if options.gives_partial_credit() {
            verdict.credit = credit;
            let opening = if credit > 0.0 {
                "partial credit"
            } else {
                "no partial credit"
            };
            verdict
                .messages
                .push(Message::note(Code::Credit, format!("{opening}: {reason}")));
        }
        Ok(verdict)
    }

    fn fault(&self, checked: &Checked) -> Option<Message> {
        checked.fault(&self.given).or_else(|| {
            let derived = checked.word().filter(|derived| *derived != self.word)?;
            let [derived, wanted] =
                [&derived, &self.word].map(|word| shown(word, &self.given.alphabet));
            Some(Message::evidence(
                Code::WrongWord,
                format!("this derives {derived}, and not {wanted}"),
            ))
        })
    }

    fn fault_of_style(&self, checked: &Checked) -> Option<Message> {
        let wrong_kind = |text| Some(Message::error(Code::WrongKind, text));
        match (self.style, checked.written.is_a_tree) {
            (Style::Any, _) | (Style::Tree, true) => None,
            (Style::Tree, false) => {
                wrong_kind("this problem asks for a parse tree, but your answer is a derivation")
            }
            (Style::Ordered(_), true) => {
                wrong_kind("this problem asks for a derivation, but your answer is a tree")
            }
            (Style::Ordered(order), false) => {
                let step = checked
                    .first_out_of(order)
                    .filter(|&step| checked.is_sound(step))?;
                let forms = &checked.written.forms;
                let side = if order == Order::Leftmost {
                    "leftmost"
                } else {
                    "rightmost"
                };
                let text = format!(
                    "this step does not replace the {side} variable of {}",
                    self.given.quoted(&forms[step].value)
                );
                Some(Message::evidence(Code::WrongOrder, text).at(forms[step + 1].span.clone()))
            }
        }
    }

    /// Fewer than all.
    fn steps_covered(&self, checked: &Checked, budget: &mut Budget) -> Limited<usize> {
        let (forms, needed) = (&checked.written.forms, self.model.len());
        let mut from_the_start = 0;
        for step in (0..checked.steps())
            .take_while(|&step| checked.starts_rightly() && checked.is_sound(step))
        {
            let Some(left) = self
                .given
                .distance(&forms[step + 1].value, &self.word, budget)?
            else {
                break;
            };
            from_the_start = from_the_start.max(needed.saturating_sub(left));
        }
        let ends_rightly = checked.word().as_ref() == Some(&self.word);
        let mut from_the_end = 0;
        if let Some(step) = (0..checked.steps())
            .rev()
            .take_while(|&step| ends_rightly && checked.is_sound(step))
            .last()
            && self.is_reachable(&forms[step].value, budget)?
        {
            from_the_end = self
                .given
                .distance(&forms[step].value, &self.word, budget)?
                .unwrap_or(0);
        }
        Ok((from_the_start + from_the_end).min(needed - 1))
    }

    /// Whether the start derives the form. For that, each variable gets a terminal of its own.
    fn is_reachable(&self, form: &[Item], budget: &mut Budget) -> Limited<bool> {
        let mut cfg = self.given.cfg().clone();
        let terminals = cfg.symbols;
        let stand_in = |variable: usize| Symbol::new(terminals + variable);
        if terminals + cfg.variables > MOST_SYMBOLS {
            return Ok(true);
        }
        cfg.symbols += cfg.variables;
        for variable in 0..cfg.variables {
            cfg.add_rule(variable, [Item::Terminal(stand_in(variable))]);
        }
        let word = form.iter().map(|item| match *item {
            Item::Terminal(symbol) => symbol,
            Item::Variable(variable) => stand_in(variable),
        });
        cfg.accepts(&Word::from_iter(word), budget)
    }

    /// `None` if both kinds of bracket are terminals.
    fn tree_text(&self, item: Item, rules: &mut std::slice::Iter<usize>) -> Option<String> {
        let name = self.given.text(&[item]);
        if item.terminal().is_some() {
            return Some(name);
        }
        let (open, close) = [('[', ']'), ('(', ')')]
            .into_iter()
            .find(|(open, _)| !self.given.alphabet.uses(*open))?;
        let body = &self.given.cfg().rules[*rules.next()?].body;
        let children: Vec<String> = body
            .iter()
            .map(|&child| self.tree_text(child, rules))
            .collect::<Option<_>>()?;
        let children = if children.is_empty() {
            self.given.text(&[])
        } else {
            children.join(" ")
        };
        Some(format!("{open}{name} {children}{close}"))
    }
}
