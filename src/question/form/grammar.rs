//! The checks of a grammar's form, made in the order in which the problem requires them.

use super::findings::{Findings, MOST_FAULTS_OF_A_KIND};
use super::{Form, ambiguity};
use crate::code::Code;
use crate::notation::{Grammar, Span, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::spec::options::{Allowance, Requirement};
use crate::theory::{Alphabet, Budget, Limited, Rule};

// Each of these ends a sentence that starts with the rule at fault.
const NOT_RIGHT_LINEAR: &str = "is not right-linear: a variable may stand only at the right end";
const NOT_LEFT_LINEAR: &str = "is not left-linear: a variable may stand only at the left end";
const NOT_REGULAR: &str = "is not regular: a rule may have one variable, at one end";
const NOT_CNF: &str = "is not in Chomsky normal form: a rule gives two variables or one terminal, \
                       and ε only from a start variable that no rule uses";
const NOT_GNF: &str = "is not in Greibach normal form: a rule gives one terminal and then only \
                       variables, and ε only from a start variable that no rule uses";
const EPSILON_RULE: &str = "is an ε-rule, which only a start variable that no rule uses may have";

/// No rule with a star or a bracket has one of these forms.
const RULE_FORMS: [Requirement; 5] = [
    Requirement::RightLinear,
    Requirement::LeftLinear,
    Requirement::Regular,
    Requirement::Cnf,
    Requirement::Gnf,
];

pub fn examine(
    form: &Form,
    grammar: &Grammar,
    alphabet: &Alphabet,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Limited<()> {
    let checks = Checks { grammar, alphabet };
    let cfg = &grammar.cfg;
    let extended = grammar.extended_rules();
    let needs_plain_rules = RULE_FORMS.iter().any(|&shape| form.requires(shape));
    if !extended.is_empty() && (needs_plain_rules || !form.permits(Allowance::Ebnf)) {
        for &rule in extended.iter().take(MOST_FAULTS_OF_A_KIND) {
            let text = "a rule may not have stars or brackets here; build this part from variables";
            findings.add_fault(Message::error(Code::RegexLabel, text).at(checks.span(rule)));
        }
        return Ok(());
    }
    for requirement in &form.requirements {
        match requirement {
            Requirement::RightLinear => {
                let rules = checks.rules_outside(Rule::is_right_linear);
                checks.fault_each(&rules, NOT_RIGHT_LINEAR, findings);
            }
            Requirement::LeftLinear => {
                let rules = checks.rules_outside(Rule::is_left_linear);
                checks.fault_each(&rules, NOT_LEFT_LINEAR, findings);
            }
            Requirement::Regular => checks.regular(findings),
            Requirement::Cnf => checks.fault_each(&cfg.outside_cnf(), NOT_CNF, findings),
            Requirement::Gnf => checks.fault_each(&cfg.outside_gnf(), NOT_GNF, findings),
            Requirement::EpsilonFree => {
                let rules = cfg.outside(|body| !body.is_empty());
                checks.fault_each(&rules, EPSILON_RULE, findings);
            }
            Requirement::Ll1 => checks.ll1(findings, budget)?,
            Requirement::Unambiguous => ambiguity::examine(grammar, alphabet, findings, budget)?,
            Requirement::Complete
            | Requirement::Minimal
            | Requirement::Deterministic
            | Requirement::Halts
            | Requirement::OneTape => {}
        }
    }
    Ok(())
}

struct Checks<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
}

impl Checks<'_> {
    /// Every rule is right-linear, or every rule is left-linear.
    fn regular(&self, findings: &mut Findings) {
        let neither = self.rules_outside(|rule| rule.is_left_linear() || rule.is_right_linear());
        if !neither.is_empty() {
            self.fault_each(&neither, NOT_REGULAR, findings);
            return;
        }
        let only_left = self.rules_outside(Rule::is_right_linear);
        let only_right = self.rules_outside(Rule::is_left_linear);
        let (Some(&left), Some(&right)) = (only_left.first(), only_right.first()) else {
            return;
        };
        let reason = format!(
            "is left-linear but {} is right-linear, and a regular grammar may not mix the two",
            self.text(right)
        );
        findings.add_fault(self.fault(Code::MixedLinear, left, &reason));
        let remark = format!("{} is the right-linear rule", self.text(right));
        findings.add_remark(Message::note(Code::OtherRule, remark).at(self.span(right)));
    }

    fn ll1(&self, findings: &mut Findings, budget: &mut Budget) -> Limited<()> {
        let Some(conflict) = self.grammar.cfg.ll1_conflict(budget)? else {
            return Ok(());
        };
        let [first, second] = conflict.rules;
        let when = match conflict.lookahead {
            Some(symbol) => format!("when {} is next", quoted(self.alphabet.name(symbol))),
            None => "at the end of the word".to_owned(),
        };
        let reason = format!(
            "and {} can both apply {when}, so the grammar is not LL(1)",
            self.text(first)
        );
        findings.add_fault(self.fault(Code::NotLl1, second, &reason));
        Ok(())
    }

    fn rules_outside(&self, fits: impl Fn(&Rule) -> bool) -> Vec<usize> {
        let rules = &self.grammar.cfg.rules;
        (0..rules.len())
            .filter(|&index| !fits(&rules[index]))
            .collect()
    }

    fn fault_each(&self, rules: &[usize], reason: &str, findings: &mut Findings) {
        for &rule in rules.iter().take(MOST_FAULTS_OF_A_KIND) {
            findings.add_fault(self.fault(Code::WrongRuleForm, rule, reason));
        }
    }

    fn fault(&self, code: Code, rule: usize, reason: &str) -> Message {
        Message::error(code, format!("{} {reason}", self.text(rule))).at(self.span(rule))
    }

    fn text(&self, rule: usize) -> String {
        let rule = &self.grammar.cfg.rules[rule];
        quoted(&write::rule(rule, self.grammar, self.alphabet))
    }

    fn span(&self, rule: usize) -> Option<Span> {
        self.grammar.spans.get(rule)?.clone()
    }
}
