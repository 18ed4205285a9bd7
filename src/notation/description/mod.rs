//! Descriptions, such as `count('0') % 2 == 0 and not ends('1')`.
//!
//! ```text
//! disjunction = conjunction { "or" conjunction }
//! conjunction = negation { "and" negation }
//! negation    = "not" negation | comparison
//! comparison  = sum { relation sum } | "at" "(" atom ")" ("==" | "!=") pattern
//! sum         = product { ("+" | "-") product }
//! product     = atom { ("*" | "%") atom }
//! atom        = digits | "-" atom | "(" disjunction ")" | call
//! call        = "length" | "value" | "abs" "(" sum ")"
//!             | ("contains" | "starts" | "ends" | "matches" | "count") "(" pattern ")"
//!             | ("every_prefix" | "some_prefix") "(" disjunction ")"
//! pattern     = a regex in quotes
//! ```
//!
//! The parser descends recursively, with a function for each rule. A bracket may hold a condition
//! or a number, so each rule gives a [`Term`], and its caller checks which. Staff write
//! descriptions, so nothing is guessed and the first error ends the reading.

mod tokens;

use tokens::Tokens;

use super::clean::Clean;
use super::reading::run;
use super::{Diagnostic, Parsed, Reader, Reading, Settings, regex};
use crate::code::Code;
use crate::named::Named;
use crate::phrase::{quoted, suggestion};
use crate::theory::description::{Condition, Number, Place, Relation};
use crate::theory::{Alphabet, Regex};

/// This bounds the depth of the recursion too.
const MOST_TOKENS: usize = 1_000;
const LARGEST_NUMBER: i64 = 1_000_000_000;
const RELATIONS: [(&str, Relation); 6] = [
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

/// The text is not cleaned as a whole, since `%` and quotes have their own meanings here.
pub fn read(text: &str, settings: &Settings) -> Reading<Condition> {
    let attempt = run(&Clean::unchanged(text), settings, |reader| {
        let tokens = Tokens::new(reader);
        Parser { reader, tokens }.description()
    });
    attempt.into_reading()
}

/// The quoted regexes of a description, from which an alphabet can be inferred.
pub fn patterns(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\'', '"']).skip(1).step_by(2)
}

/// In the order in which an error lists them.
#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
enum Function {
    Contains,
    Starts,
    Ends,
    Matches,
    At,
    Length,
    Count,
    Value,
    Abs,
    EveryPrefix,
    SomePrefix,
}

enum Term {
    Condition(Condition),
    Number(Number),
    /// `at(n)`, waiting for its comparison.
    Position(i64),
}

struct Parser<'r, 'a> {
    reader: &'r Reader<'a>,
    tokens: Tokens<'r, 'a>,
}

/// The function that reads one rule of the grammar.
type Rule<P> = fn(&mut P) -> Parsed<Term>;

impl Parser<'_, '_> {
    fn description(&mut self) -> Parsed<Condition> {
        let condition = self.condition(Self::disjunction)?;
        if !self.tokens.peek().is_empty() {
            return Err(self.tokens.unexpected("`and`, `or` or the end"));
        }
        Ok(condition)
    }

    fn disjunction(&mut self) -> Parsed<Term> {
        self.joined("or", Self::conjunction, Condition::Any)
    }

    fn conjunction(&mut self) -> Parsed<Term> {
        self.joined("and", Self::negation, Condition::All)
    }

    /// One `part` of any type, or several conditions with `word` between them.
    fn joined(
        &mut self,
        word: &str,
        part: Rule<Self>,
        join: fn(Vec<Condition>) -> Condition,
    ) -> Parsed<Term> {
        let first = part(self)?;
        if self.tokens.peek() != word {
            return Ok(first);
        }
        let mut parts = vec![self.as_condition(first)?];
        while self.tokens.accept(word) {
            parts.push(self.condition(part)?);
        }
        Ok(Term::Condition(join(parts)))
    }

    fn negation(&mut self) -> Parsed<Term> {
        // Past the limit a `not` is left for `atom`, which refuses.
        if self.tokens.taken() < MOST_TOKENS && self.tokens.accept("not") {
            return Ok(Term::Condition(self.condition(Self::negation)?.negated()));
        }
        self.comparison()
    }

    /// Comparisons chain, so `2 <= length <= 4` is two of them.
    fn comparison(&mut self) -> Parsed<Term> {
        let mut left = match self.sum()? {
            Term::Number(number) => number,
            Term::Position(position) => return self.symbol_at(position).map(Term::Condition),
            Term::Condition(condition) => return Ok(Term::Condition(condition)),
        };
        let mut chain = Vec::new();
        while let Some(relation) = self.relation() {
            let right = self.number(Self::sum)?;
            chain.push(Condition::Compare(left, relation, right.clone()));
            left = right;
        }
        Ok(match chain.len() {
            0 => Term::Number(left),
            1 => Term::Condition(chain.remove(0)),
            _ => Term::Condition(Condition::All(chain)),
        })
    }

    fn relation(&mut self) -> Option<Relation> {
        let token = self.tokens.peek();
        let &(_, relation) = RELATIONS.iter().find(|(sign, _)| *sign == token)?;
        self.tokens.take();
        Some(relation)
    }

    /// Both `==` and `!=` are false where the word is too short, so one is not the other negated.
    fn symbol_at(&mut self, position: i64) -> Parsed<Condition> {
        let wants_equal = self.tokens.accept("==");
        if !wants_equal && !self.tokens.accept("!=") {
            return Err(self.tokens.unexpected("`==` or `!=`"));
        }
        let written = self.tokens.peek();
        let Regex::Symbol(symbol) = self.pattern()? else {
            return self.fail(written, "expected one symbol here");
        };
        if wants_equal {
            return Ok(Condition::At(position, symbol));
        }
        let symbols = self.reader.alphabet.symbols();
        let others = symbols.filter(|&other| other != symbol);
        let cases = others.map(|other| Condition::At(position, other));
        Ok(Condition::Any(cases.collect()))
    }

    fn sum(&mut self) -> Parsed<Term> {
        let mut sum = match self.product()? {
            Term::Number(number) => number,
            other => return Ok(other),
        };
        loop {
            let addend = if self.tokens.accept("+") {
                self.number(Self::product)?
            } else if self.tokens.accept("-") {
                negative(self.number(Self::product)?)
            } else {
                return Ok(Term::Number(sum));
            };
            sum = Number::Sum(Box::new(sum), Box::new(addend));
        }
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut product = match self.atom()? {
            Term::Number(number) => number,
            other => return Ok(other),
        };
        loop {
            let sign = self.tokens.peek();
            product = if self.tokens.accept("*") {
                self.times(product, sign)?
            } else if self.tokens.accept("%") {
                self.remainder(product, sign)?
            } else {
                return Ok(Term::Number(product));
            };
        }
    }

    fn times(&mut self, left: Number, sign: &str) -> Parsed<Number> {
        match (left, self.number(Self::atom)?) {
            (other, Number::Constant(factor)) | (Number::Constant(factor), other) => {
                Ok(Number::Times(Box::new(other), factor))
            }
            _ => self.fail(sign, "one side of `*` must be a constant"),
        }
    }

    fn remainder(&mut self, left: Number, sign: &str) -> Parsed<Number> {
        match self.number(Self::atom)? {
            Number::Constant(modulus @ 1..) => Ok(Number::Remainder(Box::new(left), modulus)),
            _ => self.fail(sign, "`%` needs a positive constant on its right"),
        }
    }

    fn atom(&mut self) -> Parsed<Term> {
        let token = self.tokens.peek();
        if self.tokens.taken() >= MOST_TOKENS {
            let what = "the words and signs of a description";
            let span = self.reader.span(token);
            return Err(Diagnostic::limit(what, MOST_TOKENS, span));
        }
        if token == "(" {
            return self.bracketed(Self::disjunction);
        }
        if self.tokens.accept("-") {
            return Ok(Term::Number(negative(self.number(Self::atom)?)));
        }
        if !token.starts_with(char::is_alphanumeric) {
            return Err(self.tokens.unexpected("a condition or a number"));
        }
        self.tokens.take();
        if token.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.constant(token).map(Term::Number);
        }
        let Some(function) = Function::from_name(token) else {
            let help = suggestion(token, Function::ALL.iter().map(|function| function.name()));
            return self.fail(token, format!("{} is not known; {help}", quoted(token)));
        };
        self.call(function, token)
    }

    fn constant(&self, digits: &str) -> Parsed<Number> {
        if let Ok(number @ 0..=LARGEST_NUMBER) = digits.parse() {
            return Ok(Number::Constant(number));
        }
        let span = self.reader.span(digits);
        Err(Diagnostic::limit("numbers", LARGEST_NUMBER as usize, span))
    }

    /// Reads the argument, if any, of the function whose `name` was just taken.
    fn call(&mut self, function: Function, name: &str) -> Parsed<Term> {
        let alphabet = self.reader.alphabet;
        Ok(match function {
            Function::Contains => self.has(Place::Anywhere)?,
            Function::Starts => self.has(Place::Start)?,
            Function::Ends => self.has(Place::End)?,
            Function::Matches => self.has(Place::Whole)?,
            Function::At => self.position(name)?,
            Function::Length => Term::Number(Number::Count(Regex::any_symbol(alphabet.len()))),
            Function::Count => self.count(name)?,
            Function::Value => Term::Number(Number::Value(digit_values(alphabet))),
            Function::Abs => {
                let inner = self.bracketed(|parser| parser.number(Self::sum))?;
                Term::Number(Number::Abs(Box::new(inner)))
            }
            Function::EveryPrefix => {
                let inner = self.bracketed(|parser| parser.condition(Self::disjunction))?;
                Term::Condition(Condition::EveryPrefix(Box::new(inner)))
            }
            Function::SomePrefix => {
                let inner = self.bracketed(|parser| parser.condition(Self::disjunction))?;
                let no_prefix = Condition::EveryPrefix(Box::new(inner.negated()));
                Term::Condition(no_prefix.negated())
            }
        })
    }

    fn has(&mut self, place: Place) -> Parsed<Term> {
        let pattern = self.bracketed(Self::pattern)?;
        Ok(Term::Condition(Condition::Has(place, pattern)))
    }

    fn position(&mut self, name: &str) -> Parsed<Term> {
        match self.bracketed(|parser| parser.number(Self::atom))? {
            Number::Constant(position) if position != 0 => Ok(Term::Position(position)),
            _ => {
                let message = "`at` counts from 1, or from -1 at the end, and takes a constant";
                self.fail(name, message)
            }
        }
    }

    fn count(&mut self, name: &str) -> Parsed<Term> {
        let pattern = self.bracketed(Self::pattern)?;
        if pattern.is_nullable() {
            let message = "`count` needs a pattern that does not match the empty word";
            return self.fail(name, message);
        }
        Ok(Term::Number(Number::Count(pattern)))
    }

    fn pattern(&mut self) -> Parsed<Regex> {
        let token = self.tokens.peek();
        // A quote that is never closed is a token on its own.
        if !token.starts_with(['\'', '"']) || token.len() == 1 {
            return Err(self.tokens.unexpected("a regex in quotes"));
        }
        self.tokens.take();
        let inner = &token[1..token.len() - 1];
        // `''` is ε, and `'+'` the symbol if there is one, though neither would parse as a regex.
        if let Some(word) = self.reader.alphabet.split(inner)
            && word.len() <= 1
        {
            return Ok(Regex::word(&word));
        }
        let expression = self.reader.field(inner, inner, |field| {
            regex::parse(field, field.text(), field.settings.syntax)
        })?;
        Ok(expression.regex)
    }

    fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.tokens.expect("(")?;
        let inner = parse(self)?;
        self.tokens.expect(")")?;
        Ok(inner)
    }

    /// Reads a rule that must give a condition.
    fn condition(&mut self, rule: Rule<Self>) -> Parsed<Condition> {
        let term = rule(self)?;
        self.as_condition(term)
    }

    fn as_condition(&self, term: Term) -> Parsed<Condition> {
        let Term::Condition(condition) = term else {
            return Err(self.tokens.unexpected("a comparison such as `== 0`"));
        };
        Ok(condition)
    }

    /// Reads a rule that must give a number.
    fn number(&mut self, rule: Rule<Self>) -> Parsed<Number> {
        let first_token = self.tokens.peek();
        let Term::Number(number) = rule(self)? else {
            return self.fail(first_token, "expected a number here");
        };
        Ok(number)
    }

    fn fail<T>(&self, culprit: &str, message: impl Into<String>) -> Parsed<T> {
        Err(self.reader.error(Code::Syntax, culprit, message))
    }
}

/// A constant stays one, so that `at(-1)` and `* -2` are allowed.
fn negative(number: Number) -> Number {
    if let Number::Constant(constant) = number {
        Number::Constant(-constant)
    } else {
        Number::Times(Box::new(number), -1)
    }
}

/// What each symbol is worth in `value`, whose base is the size of the alphabet: the number that
/// names it if all are digits of that base, and otherwise its position.
fn digit_values(alphabet: &Alphabet) -> Vec<i64> {
    let digits = 0..alphabet.len() as i64;
    let face_value = |name: &String| name.parse().ok().filter(|value| digits.contains(value));
    let face_values: Option<Vec<i64>> = alphabet.names().iter().map(face_value).collect();
    face_values.unwrap_or_else(|| digits.collect())
}
