//! What a set says of its variables.
//!
//! ```text
//! claims = either { ("," | ";" | "where" | "for some") either }
//! either = both { "or" both }
//! both   = single { "and" single }
//! single = "not" single | "(" claims ")" | word {"," word} "∈" regex | pattern ("=" | "!=") pattern
//!        | sum {"," sum} relation sum { relation sum } | sum {"," sum} "∈" "ℕ"
//!        | sum "≡" sum "(mod" sum ")" | sum "divides" sum | quality "(" sum ")" | sum "is" ["not"] quality
//! ```
//!
//! A list such as `i, j >= 1` at the start holds for all that follows, as textbooks mean it to.

use super::Parser;
use crate::notation::{Parsed, read_with, regex};
use crate::theory::Regex;
use crate::theory::description::Relation;
use crate::theory::set::{Claim, Operator, Pattern, Term};

pub const KEYWORDS: [&str; 13] = [
    "but", "then", "and", "or", "not", "is", "are", "in", "mod", "for", "where", "with", "divides",
];
/// Longer signs first.
const RELATIONS: [(&str, Relation); 7] = [
    (">=", Relation::AtLeast),
    ("<=", Relation::AtMost),
    ("!=", Relation::Unequal),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    (">", Relation::Greater),
    ("<", Relation::Less),
];
const QUALITIES: [&str; 4] = ["prime", "square", "even", "odd"];

impl Parser<'_> {
    pub(super) fn claims(&mut self) -> Parsed<Vec<Claim>> {
        let mut claims = Vec::new();
        loop {
            match self.attempt(|parser| parser.opening_list()) {
                Some(list) => claims.extend(list),
                None => {
                    claims.push(self.either()?);
                    let goes_on = self.accept(",")
                        | self.accept(";")
                        | self.accept_word("where")
                        | self.accept_word("with");
                    if !(goes_on | self.accept_word("for")) {
                        break;
                    }
                }
            }
        }
        // Claims that stand apart can be worked out apart.
        while let Some(index) = claims
            .iter()
            .position(|claim| matches!(claim, Claim::All(_)))
        {
            if let Claim::All(parts) = claims.remove(index) {
                claims.splice(index..index, parts);
            }
        }
        Ok(claims)
    }

    fn opening_list(&mut self) -> Option<Vec<Claim>> {
        let terms = self.terms().ok().filter(|terms| terms.len() > 1)?;
        let claim = self.about_terms(terms).ok()?;
        self.accept_word("and").then_some(vec![claim])
    }

    fn either(&mut self) -> Parsed<Claim> {
        let mut parts = vec![self.both()?];
        while self.accept_word("or") {
            parts.push(self.both()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Claim::Any(parts)
        })
    }

    fn both(&mut self) -> Parsed<Claim> {
        self.accept_word("and");
        let mut parts = vec![self.single()?];
        while self.accept_word("and") || self.accept_word("but") {
            parts.push(self.single()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Claim::All(parts)
        })
    }

    fn single(&mut self) -> Parsed<Claim> {
        if self.accept_word("not") {
            return Ok(negated(self.single()?, true));
        }
        if self.accept_word("if") {
            let premise = self.either()?;
            self.accept(",");
            self.expect("then")?;
            return Ok(Claim::Any(vec![negated(premise, true), self.either()?]));
        }
        if self.accept_word("some") {
            self.accept_word("integer");
            let terms = self.terms()?;
            return Ok(self
                .attempt(|parser| parser.about_terms(terms).ok())
                .unwrap_or(Claim::All(Vec::new())));
        }
        if let Some(quality) = QUALITIES
            .into_iter()
            .find(|quality| self.accept(&format!("{quality}(")))
        {
            let term = self.sum()?;
            self.expect(")")?;
            return Ok(has_quality(term, quality));
        }
        if self.opens_a_claim() {
            self.expect("(")?;
            let inner = self.claims()?;
            self.expect(")")?;
            return Ok(Claim::All(inner));
        }
        let rest = self.rest;
        let opens_with_a_word = self.word().is_some();
        self.rest = rest;
        if opens_with_a_word {
            return self.about_words();
        }
        let terms = self.terms()?;
        self.about_terms(terms)
    }

    /// Whether a bracket comes next that holds more than a number.
    fn opens_a_claim(&self) -> bool {
        let rest = self.rest.trim_start();
        let inside = rest.strip_prefix('(').unwrap_or_default();
        let inside = &inside[..top_level_end(inside, &[])];
        let has_a_quality = QUALITIES.iter().any(|quality| inside.contains(quality));
        inside.contains(['=', '<', '>', '∈', '∉', '≡']) || inside.contains(" in ") || has_a_quality
    }

    fn terms(&mut self) -> Parsed<Vec<Term>> {
        let mut terms = vec![self.sum()?];
        while self.accept(",") {
            terms.push(self.sum()?);
        }
        Ok(terms)
    }

    fn relation(&mut self) -> Option<Relation> {
        let found = RELATIONS.into_iter().find(|(sign, _)| self.accept(sign));
        found.map(|(_, relation)| relation)
    }

    fn about_terms(&mut self, terms: Vec<Term>) -> Parsed<Claim> {
        let each =
            |claim: &dyn Fn(Term) -> Claim| Claim::All(terms.iter().cloned().map(claim).collect());
        if self.accept("∈") || self.accept_word("in") {
            if !self.accept("ℕ") && !self.accept("N") {
                return Err(
                    self.unexpected("a number can only be said to be in ℕ, which starts at 0")
                );
            }
            let least = i64::from(["^+", "^{+}", "+"].iter().any(|sign| self.accept(sign)));
            let _ = self.accept("_0") || self.accept("_{0}");
            return Ok(each(&|term| {
                Claim::Compare(term, Relation::AtLeast, Term::Constant(least))
            }));
        }
        if self.accept_word("divides") {
            let multiple = self.sum()?;
            return Ok(each(&|divisor| leaves(multiple.clone(), divisor, 0)));
        }
        if self.accept("≡") {
            let other = self.sum()?;
            self.expect("(mod")?;
            let modulus = self.sum()?;
            self.expect(")")?;
            return Ok(each(&|term| {
                leaves(
                    term.with(Operator::Subtract, other.clone()),
                    modulus.clone(),
                    0,
                )
            }));
        }
        if let Some(first) = self.relation() {
            return self.chain(terms, first);
        }
        let is_negated = self.copula();
        if self.accept_word("multiple of") || self.accept_word("divisible by") {
            let divisor = self.sum()?;
            return Ok(each(&|term| {
                negated(leaves(term, divisor.clone(), 0), is_negated)
            }));
        }
        self.accept_word("perfect");
        let Some(quality) = QUALITIES
            .into_iter()
            .find(|quality| self.accept_word(quality))
        else {
            return Err(
                self.unexpected("a comparison is expected here, such as `>= 1` or `is even`")
            );
        };
        self.accept_word("number");
        Ok(each(&|term| {
            negated(has_quality(term, quality), is_negated)
        }))
    }

    /// Passes "is", "is not a" and their like, and says whether they deny.
    fn copula(&mut self) -> bool {
        let _ = self.accept_word("is") || self.accept_word("are");
        let is_negated = self.accept_word("not");
        self.accept_word("a");
        is_negated
    }

    /// `0 <= i < j`, or `i, j >= 0`.
    fn chain(&mut self, mut lefts: Vec<Term>, first: Relation) -> Parsed<Claim> {
        let mut claims = Vec::new();
        let mut next = Some(first);
        while let Some(relation) = next {
            let written = self.rest;
            let mut rights = vec![self.sum()?];
            let has_mod = written[..written.len() - self.rest.len()].contains("mod");
            let modulus = self.modulus(
                &mut rights[0],
                has_mod && !lefts.iter().any(|left| uses(left, Operator::Remainder)),
            )?;
            if matches!(
                (&lefts[..], &rights[0]),
                ([Term::Constant(_)], Term::Number(_))
            ) {
                rights.extend(self.rest_of_a_range()?);
            }
            for (left, right) in lefts
                .iter()
                .flat_map(|left| rights.iter().map(move |right| (left, right)))
            {
                claims.push(self.comparison(
                    left.clone(),
                    relation,
                    right.clone(),
                    modulus.clone(),
                )?);
            }
            lefts = rights;
            next = self.relation();
        }
        Ok(Claim::All(claims))
    }

    fn comparison(
        &self,
        left: Term,
        relation: Relation,
        right: Term,
        modulus: Option<Term>,
    ) -> Parsed<Claim> {
        if relation != Relation::Equal
            && (uses(&left, Operator::Divide) || uses(&right, Operator::Divide))
        {
            return Err(self.unexpected(
                "a division must be exact, so multiply it out here: `2m >= n` for `m >= n/2`",
            ));
        }
        match (modulus, relation) {
            (None, _) => Ok(Claim::Compare(left, relation, right)),
            (Some(modulus), Relation::Equal | Relation::Unequal) => {
                let claim = leaves(left.with(Operator::Subtract, right), modulus, 0);
                Ok(negated(claim, relation == Relation::Unequal))
            }
            (Some(_), _) => Err(self.unexpected("write a remainder as `n % 3`")),
        }
    }

    /// That of `n = 1 (mod 3)` or `n = 1 mod 3`, which is taken off the `right` side.
    fn modulus(&mut self, right: &mut Term, has_mod: bool) -> Parsed<Option<Term>> {
        if self.accept("(mod") {
            let modulus = self.sum()?;
            self.expect(")")?;
            return Ok(Some(modulus));
        }
        match right.clone() {
            _ if !has_mod => Ok(None),
            Term::Operation(remainder, Operator::Remainder, modulus)
                if matches!(*remainder, Term::Constant(_)) =>
            {
                *right = *remainder;
                Ok(Some(*modulus))
            }
            _ => Err(self.unexpected(
                "`mod` can mean two things here; write `n = m (mod 3)`, or `n = m % 3`",
            )),
        }
    }

    /// The `j` of `1 <= i, j <= 3`, which bounds both numbers from both sides.
    fn rest_of_a_range(&mut self) -> Parsed<Vec<Term>> {
        let mut has_a_constant_end = false;
        let numbers = self.attempt(|parser| {
            parser.accept(",").then_some(())?;
            let terms = parser.terms().ok()?;
            let before_the_end = parser.rest;
            let is_upper = matches!(parser.relation()?, Relation::AtMost | Relation::Less);
            has_a_constant_end = matches!(parser.sum().ok()?, Term::Constant(_));
            parser.rest = before_the_end;
            (is_upper && terms.iter().all(|term| matches!(term, Term::Number(_)))).then_some(terms)
        });
        if numbers.is_some() && !has_a_constant_end {
            return Err(self.unexpected(
                "this may be one range or two conditions; join the conditions with `and`",
            ));
        }
        Ok(numbers.unwrap_or_default())
    }

    fn about_words(&mut self) -> Parsed<Claim> {
        if let Some((words, is_negated)) = self.attempt(Self::words_in) {
            let regex = self.regex(&[",", ";", " and ", " or ", " where ", " with ", " for "])?;
            let claims = words
                .into_iter()
                .map(|word| negated(Claim::In(word, regex.clone()), is_negated));
            return Ok(Claim::All(claims.collect()));
        }
        let left = self.pattern(false)?;
        if let Some(relation @ (Relation::Equal | Relation::Unequal)) = self.relation() {
            return Ok(negated(
                Claim::Same(left, self.pattern(false)?),
                relation == Relation::Unequal,
            ));
        }
        let is_negated = self.copula();
        if !self.accept_word("palindrome") {
            return Err(self.unexpected(
                "a claim about a word is expected here, such as `in {a,b}*` or `= w^R`",
            ));
        }
        let reversed = Pattern::Reverse(Box::new(left.clone()));
        Ok(negated(Claim::Same(left, reversed), is_negated))
    }

    /// `x, y ∈`, and whether that is denied.
    fn words_in(&mut self) -> Option<(Vec<usize>, bool)> {
        let mut words = vec![self.word()?];
        while self.accept(",") {
            words.push(self.word()?);
        }
        let is_negated = self.accept_word("not");
        if self.accept("∉") {
            return Some((words, true));
        }
        (self.accept("∈") || self.accept_word("in")).then_some((words, is_negated))
    }

    /// Up to the first of these that is in no bracket.
    pub(super) fn regex(&mut self, stops: &[&str]) -> Parsed<Regex> {
        let (text, after) = self.rest.split_at(top_level_end(self.rest, stops));
        let reading = read_with(text, self.settings, |reader| {
            regex::parse(reader, reader.text(), reader.settings.syntax)
        });
        let expression = reading
            .into_result()
            .map_err(|fault| self.unexpected(&fault.text))?;
        self.rest = after;
        Ok(expression.regex)
    }
}

/// Where the first of the `stops` is, outside brackets, or else a bracket that closes nothing.
fn top_level_end(text: &str, stops: &[&str]) -> usize {
    let mut depth = 0;
    for (offset, sign) in text.char_indices() {
        match sign {
            '(' | '{' => depth += 1,
            ')' | '}' if depth == 0 => return offset,
            ')' | '}' => depth -= 1,
            _ if depth == 0 && stops.iter().any(|stop| text[offset..].starts_with(stop)) => {
                return offset;
            }
            _ => {}
        }
    }
    text.len()
}

fn uses(term: &Term, wanted: Operator) -> bool {
    match term {
        Term::Operation(left, operator, right) => {
            *operator == wanted || uses(left, wanted) || uses(right, wanted)
        }
        Term::Abs(inner) | Term::Factorial(inner) => uses(inner, wanted),
        Term::Constant(_) | Term::Number(_) | Term::Count(..) => false,
    }
}

fn negated(claim: Claim, is_negated: bool) -> Claim {
    if is_negated {
        Claim::Not(Box::new(claim))
    } else {
        claim
    }
}

fn leaves(term: Term, modulus: Term, remainder: i64) -> Claim {
    Claim::Compare(
        term.with(Operator::Remainder, modulus),
        Relation::Equal,
        Term::Constant(remainder),
    )
}

fn has_quality(term: Term, quality: &str) -> Claim {
    match quality {
        "prime" => Claim::Prime(term),
        "square" => Claim::Square(term),
        _ => leaves(term, Term::Constant(2), i64::from(quality == "odd")),
    }
}
