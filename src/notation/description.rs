//! Descriptions, such as `count('0') % 2 == 0 and not ends('1')`.
//!
//! From loosest to tightest: `or`, `and`, `not`, comparisons, `+ -`, `* %`, and then calls and brackets.

use super::{Diagnostic, Parsed, Reader, Settings, regex};
use crate::code::Code;
use crate::phrase::{quoted, suggestion};
use crate::theory::description::{Condition, Number, Place, Relation};
use crate::theory::{Regex, Symbol};

const MOST_TOKENS: usize = 1_000;
const LARGEST_NUMBER: i64 = 1_000_000_000;
const PLACES: [(&str, Place); 4] = [
    ("contains", Place::Anywhere),
    ("starts", Place::Start),
    ("ends", Place::End),
    ("matches", Place::Whole),
];
const OTHER_NAMES: [&str; 7] = [
    "at",
    "length",
    "count",
    "value",
    "abs",
    "every_prefix",
    "some_prefix",
];
pub const RELATIONS: [(&str, Relation); 6] = [
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

/// The text is not cleaned as a whole, since `%` and quotes have their own meanings here.
pub fn read(text: &str, settings: &Settings) -> Parsed<Condition> {
    let parse = |reader: &Reader| {
        let mut parser = Parser {
            reader,
            rest: reader.text(),
            taken: 0,
        };
        let condition = parser.condition(Parser::any)?;
        if parser.peek().is_empty() {
            Ok(condition)
        } else {
            Err(parser.unexpected("`and`, `or` or the end"))
        }
    };
    let (value, findings) = super::run(&super::Clean::unchanged(text), settings, parse);
    super::Reading {
        value,
        diagnostics: findings.diagnostics,
    }
    .into_result()
}

/// The quoted regexes of a description, from which an alphabet can be inferred.
pub fn patterns(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\'', '"']).skip(1).step_by(2)
}

enum Term {
    Condition(Condition),
    Number(Number),
    /// `at(n)`, waiting for its comparison.
    Position(i64),
}

struct Parser<'r, 'a> {
    reader: &'r Reader<'a>,
    rest: &'a str,
    taken: usize,
}

impl<'a> Parser<'_, 'a> {
    fn peek(&self) -> &'a str {
        let text = self.rest.trim_start();
        let word = text
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(text.len());
        let length = match text.chars().next() {
            Some(quote @ ('\'' | '"')) => text[1..].find(quote).map_or(1, |end| end + 2),
            Some('=' | '!' | '<' | '>') if text[1..].starts_with('=') => 2,
            _ => word.max(text.ceil_char_boundary(1)),
        };
        &text[..length]
    }

    fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        self.taken += 1;
        token
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && !self.take().is_empty()
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let help = if self.peek() == "=" {
            "; equality is written `==`"
        } else {
            ""
        };
        self.reader.error(
            Code::Syntax,
            self.peek(),
            format!("expected {wanted} here{help}"),
        )
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.accept(token) {
            Ok(())
        } else {
            Err(self.unexpected(&quoted(token)))
        }
    }

    fn as_condition(&self, term: Term) -> Parsed<Condition> {
        if let Term::Condition(condition) = term {
            Ok(condition)
        } else {
            Err(self.unexpected("a comparison such as `== 0`"))
        }
    }

    fn condition(&mut self, parse: fn(&mut Self) -> Parsed<Term>) -> Parsed<Condition> {
        let term = parse(self)?;
        self.as_condition(term)
    }

    fn number(&mut self, parse: fn(&mut Self) -> Parsed<Term>) -> Parsed<Number> {
        let start = self.peek();
        if let Term::Number(number) = parse(self)? {
            Ok(number)
        } else {
            Err(self
                .reader
                .error(Code::Syntax, start, "expected a number here"))
        }
    }

    fn joined(
        &mut self,
        word: &str,
        part: fn(&mut Self) -> Parsed<Term>,
        join: fn(Vec<Condition>) -> Condition,
    ) -> Parsed<Term> {
        let first = part(self)?;
        if self.peek() != word {
            return Ok(first);
        }
        let mut parts = vec![self.as_condition(first)?];
        while self.accept(word) {
            parts.push(self.condition(part)?);
        }
        Ok(Term::Condition(join(parts)))
    }

    fn any(&mut self) -> Parsed<Term> {
        self.joined(
            "or",
            |parser| parser.joined("and", Self::negation, Condition::All),
            Condition::Any,
        )
    }

    fn negation(&mut self) -> Parsed<Term> {
        if self.taken < MOST_TOKENS && self.accept("not") {
            return Ok(Term::Condition(self.condition(Self::negation)?.negated()));
        }
        let mut left = match self.sum()? {
            Term::Number(number) => number,
            Term::Position(place) => return self.symbol_at(place).map(Term::Condition),
            condition => return Ok(condition),
        };
        let mut chain = Vec::new();
        while let Some(&(_, relation)) = RELATIONS.iter().find(|(sign, _)| self.accept(sign)) {
            let right = self.number(Self::sum)?;
            chain.push(Condition::Compare(
                std::mem::replace(&mut left, right.clone()),
                relation,
                right,
            ));
        }
        Ok(if chain.len() > 1 {
            Term::Condition(Condition::All(chain))
        } else {
            chain.pop().map_or(Term::Number(left), Term::Condition)
        })
    }

    /// Both `==` and `!=` are false where the word is too short.
    fn symbol_at(&mut self, place: i64) -> Parsed<Condition> {
        let equal = self.accept("==");
        if !equal && !self.accept("!=") {
            return Err(self.unexpected("`==` or `!=`"));
        }
        let written = self.peek();
        let Regex::Symbol(symbol) = self.pattern()? else {
            return Err(self
                .reader
                .error(Code::Syntax, written, "expected one symbol here"));
        };
        let others = self
            .reader
            .alphabet
            .symbols()
            .filter(|&other| other != symbol)
            .map(|other| Condition::At(place, other));
        Ok(if equal {
            Condition::At(place, symbol)
        } else {
            Condition::Any(others.collect())
        })
    }

    fn sum(&mut self) -> Parsed<Term> {
        let mut term = self.product()?;
        while let (Term::Number(left), sign @ ("+" | "-")) = (&term, self.peek()) {
            self.take();
            let right = self.number(Self::product)?;
            term = Term::Number(Number::Sum(
                Box::new(left.clone()),
                Box::new(if sign == "-" { negative(right) } else { right }),
            ));
        }
        Ok(term)
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut term = self.atom()?;
        while let (Term::Number(left), sign @ ("*" | "%")) = (&term, self.peek()) {
            self.take();
            term = Term::Number(match (left.clone(), sign, self.number(Self::atom)?) {
                (left, "%", Number::Constant(modulus)) if modulus > 0 => {
                    Number::Remainder(Box::new(left), modulus)
                }
                (other, "*", Number::Constant(factor)) | (Number::Constant(factor), "*", other) => {
                    Number::Times(Box::new(other), factor)
                }
                (_, "*", _) => {
                    return Err(self.reader.error(
                        Code::Syntax,
                        sign,
                        "one side of `*` must be a constant",
                    ));
                }
                _ => {
                    return Err(self.reader.error(
                        Code::Syntax,
                        sign,
                        "`%` needs a positive constant on its right",
                    ));
                }
            });
        }
        Ok(term)
    }

    fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let inner = parse(self)?;
        self.expect(")").map(|()| inner)
    }

    fn pattern(&mut self) -> Parsed<Regex> {
        let token = self.peek();
        let inner = token
            .get(1..token.len().saturating_sub(1))
            .filter(|_| token.starts_with(['\'', '"']));
        let inner = inner.ok_or_else(|| self.unexpected("a regex in quotes"))?;
        self.take();
        if let Some(word) = self
            .reader
            .alphabet
            .split(inner)
            .filter(|word| word.len() <= 1)
        {
            return Ok(Regex::word(&word));
        }
        self.reader
            .field(inner, inner, |field| {
                regex::parse(field, field.text(), field.settings.syntax)
            })
            .map(|expression| expression.regex)
    }

    fn atom(&mut self) -> Parsed<Term> {
        let (token, alphabet) = (self.peek(), self.reader.alphabet);
        if self.taken >= MOST_TOKENS {
            return Err(Diagnostic::limit(
                "the words and signs of a description",
                MOST_TOKENS,
                self.reader.span(token),
            ));
        } else if token == "(" {
            return self.bracketed(Self::any);
        } else if !token.starts_with(|c: char| c.is_alphanumeric() || c == '-') {
            return Err(self.unexpected("a condition or a number"));
        }
        self.take();
        if let Some((_, place)) = PLACES.iter().find(|(name, _)| *name == token) {
            return Ok(Term::Condition(Condition::Has(
                *place,
                self.bracketed(Self::pattern)?,
            )));
        }
        let every = |condition| Condition::EveryPrefix(Box::new(condition));
        Ok(match token {
            "-" => Term::Number(negative(self.number(Self::atom)?)),
            "length" => Term::Number(Number::Count(Regex::any_symbol(alphabet.len()))),
            "value" => {
                let face = |symbol: Symbol| {
                    alphabet
                        .name(symbol)
                        .parse()
                        .ok()
                        .filter(|digit| (0..alphabet.len() as i64).contains(digit))
                };
                let digits = alphabet.symbols().map(face).collect::<Option<_>>();
                Term::Number(Number::Value(
                    digits.unwrap_or_else(|| (0..alphabet.len() as i64).collect()),
                ))
            }
            "count" => match self.bracketed(Self::pattern)? {
                pattern if pattern.is_nullable() => {
                    return Err(self.reader.error(
                        Code::Syntax,
                        token,
                        "`count` needs a pattern that does not match the empty word",
                    ));
                }
                pattern => Term::Number(Number::Count(pattern)),
            },
            "abs" => Term::Number(Number::Abs(Box::new(
                self.bracketed(|parser| parser.number(Self::sum))?,
            ))),
            "at" => match self.bracketed(|parser| parser.number(Self::atom))? {
                Number::Constant(place) if place != 0 => Term::Position(place),
                _ => {
                    return Err(self.reader.error(
                        Code::Syntax,
                        token,
                        "`at` counts from 1, or from -1 at the end, and takes a constant",
                    ));
                }
            },
            "every_prefix" => {
                Term::Condition(every(self.bracketed(|parser| parser.condition(Self::any))?))
            }
            "some_prefix" => Term::Condition(
                every(
                    self.bracketed(|parser| parser.condition(Self::any))?
                        .negated(),
                )
                .negated(),
            ),
            _ if token.bytes().all(|byte| byte.is_ascii_digit()) => match token.parse() {
                Ok(number @ 0..=LARGEST_NUMBER) => Term::Number(Number::Constant(number)),
                _ => {
                    return Err(Diagnostic::limit(
                        "numbers",
                        LARGEST_NUMBER as usize,
                        self.reader.span(token),
                    ));
                }
            },
            _ => {
                let known = PLACES.iter().map(|(name, _)| *name).chain(OTHER_NAMES);
                return Err(self.reader.error(
                    Code::Syntax,
                    token,
                    format!(
                        "{} is not known; {}",
                        quoted(token),
                        suggestion(token, known)
                    ),
                ));
            }
        })
    }
}

fn negative(number: Number) -> Number {
    if let Number::Constant(constant) = number {
        Number::Constant(-constant)
    } else {
        Number::Times(Box::new(number), -1)
    }
}
