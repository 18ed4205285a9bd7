//! Give words that are in a language, and words that are not.
//!
//! ```text
//! in: ε, 01
//! out: 0, 10
//! ```
//!
//! A label holds until the next one, and none is needed where only one side is asked for. Each word
//! that is asked for is a part. Further right words earn nothing, but further wrong ones count.

use rustc_hash::FxHashSet;

use crate::code::Code;
use crate::error::Result;
use crate::keywords::{Keyword, is_han, spelled};
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, read_working};
use crate::phrase::counted;
use crate::question::construct::check_examples;
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::{Placed, mark_reading, read_word_list};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::{Options, Value};
use crate::theory::enumeration::Census;
use crate::theory::{Alphabet, Budget, Effort, Language, Limited, Word};

pub const ASK: Ask = Ask {
    name: "words",
    keys: &["target", "accept", "reject", "shortest", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

/// How many words are asked for on each side.
const DEFAULT_COUNT: usize = 2;
const LARGEST_COUNT: usize = 100;

/// A keyword this long may have an ending, as `accepted` has. `in` may not, or `invalid` would do.
const SHORTEST_STEM: usize = 5;

struct Words {
    language: Language,
    /// The first words of each side, as many as are asked for.
    first: Sides<Word>,
    must_be_shortest: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    In,
    Out,
}

impl Side {
    const BOTH: [Self; 2] = [Self::In, Self::Out];

    fn opposite(self) -> Self {
        match self {
            Self::In => Self::Out,
            Self::Out => Self::In,
        }
    }

    /// The problem's key that says how many words are wanted.
    fn key(self) -> &'static str {
        match self {
            Self::In => "accept",
            Self::Out => "reject",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::In => "in",
            Self::Out => "out",
        }
    }

    fn place(self) -> &'static str {
        match self {
            Self::In => "in the language",
            Self::Out => "outside the language",
        }
    }
}

/// A list for each side.
struct Sides<T> {
    inside: Vec<T>,
    outside: Vec<T>,
}

impl<T> Sides<T> {
    fn on(&self, side: Side) -> &[T] {
        match side {
            Side::In => &self.inside,
            Side::Out => &self.outside,
        }
    }
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let complement = setup.limited(|budget| language.complement(budget))?;
    let first = Sides {
        inside: first_words(setup, Side::In, &language)?,
        outside: first_words(setup, Side::Out, &complement)?,
    };
    if first.inside.is_empty() && first.outside.is_empty() {
        let text = "this problem asks for no words; set `accept` or `reject`";
        return Err(setup.table.error(text));
    }
    let must_be_shortest = setup.table.optional("shortest", Value::flag)?;
    Ok(Box::new(Words {
        language,
        first,
        must_be_shortest: must_be_shortest.unwrap_or(false),
    }))
}

/// As many words as the problem asks for on this side, whose words are those of `language`.
fn first_words(setup: &Setup, side: Side, language: &Language) -> Result<Vec<Word>> {
    let table = &setup.table;
    let wanted = table
        .optional(side.key(), |value| value.count(0..=LARGEST_COUNT))?
        .unwrap_or(DEFAULT_COUNT);
    let budget = &mut setup.budget();
    let (words, _) = Census::new(language, budget).first(wanted, 0..=usize::MAX, budget);
    if words.len() < wanted {
        let text = format!(
            "{} {} asked for {}, but only {} could be found",
            counted(wanted, "word"),
            if wanted == 1 { "is" } else { "are" },
            side.place(),
            words.len()
        );
        return Err(table.get(side.key()).unwrap_or(*table).error(text));
    }
    Ok(words)
}

impl Question for Words {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            read(reader, self.only_side())
        });
        mark_reading(reading, |listed| {
            let alphabet = &options.settings.alphabet;
            let mut marks = Marks::default();
            for side in Side::BOTH {
                self.judge(side, &listed, &mut marks, alphabet, &mut effort.verdict)?;
            }
            let asked = self.first.inside.len() + self.first.outside.len();
            Ok(marks.verdict(asked, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let alphabet = &options.settings.alphabet;
        let separator = if alphabet.uses(',') { "; " } else { ", " };
        let mut text = String::new();
        for side in self.sides_asked() {
            let words = self.first.on(side).iter();
            let words: Vec<_> = words.map(|word| alphabet.show(word)).collect();
            text += &format!("{}: {}\n", side.label(), words.join(separator));
        }
        Some(text)
    }

    fn statement(&self, _: &Options) -> String {
        let requests: Vec<_> = self.sides_asked().map(|side| self.request(side)).collect();
        let requests = requests.join(" and ");
        if self.must_be_shortest {
            format!("Give {requests}, the shortest there are.")
        } else {
            format!("Give {requests}.")
        }
    }

    fn blank(&self, _: &Options) -> String {
        self.sides_asked()
            .map(|side| format!("{}:\n", side.label()))
            .collect()
    }
}

impl Words {
    fn sides_asked(&self) -> impl Iterator<Item = Side> {
        Side::BOTH
            .into_iter()
            .filter(|&side| !self.first.on(side).is_empty())
    }

    fn only_side(&self) -> Option<Side> {
        match self.sides_asked().collect::<Vec<_>>()[..] {
            [side] => Some(side),
            _ => None,
        }
    }

    /// Such as "2 words in the language".
    fn request(&self, side: Side) -> String {
        let words = counted(self.first.on(side).len(), "word");
        format!("{words} {}", side.place())
    }

    fn judge(
        &self,
        side: Side,
        listed: &Sides<Placed<Word>>,
        marks: &mut Marks,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<()> {
        let words = listed.on(side);
        let opposite =
            FxHashSet::from_iter(listed.on(side.opposite()).iter().map(|word| &word.value));
        let asked = self.first.on(side).len();
        // Words of one length are equally short, so each right word uses up a length, not a word.
        let mut open_lengths: Vec<_> = self.first.on(side).iter().map(Vec::len).collect();
        let mut seen = FxHashSet::default();
        let mut parts = 0;
        for Placed { value: word, span } in words {
            let slip = |code, fault: &str| {
                let text = format!("{} {fault}", shown(word, alphabet));
                Message::evidence(code, text).at(span.clone())
            };
            let fits = |&length: &usize| !self.must_be_shortest || length == word.len();
            let true_side = self.side_of(word, budget)?;

            if true_side != side {
                marks.slip(slip(Code::WrongWord, &format!("is {}", true_side.place())));
            } else if !seen.insert(word) {
                if parts >= asked {
                    continue;
                }
                marks.slip(slip(Code::RepeatedWord, "is listed twice"));
            } else if open_lengths.is_empty() {
                continue;
            } else if let Some(index) = open_lengths.iter().position(fits) {
                open_lengths.remove(index);
                // A word on both sides is sure to be right once.
                if opposite.contains(word) {
                    marks.free();
                } else {
                    marks.right();
                }
            } else {
                let place = side.place();
                let fault =
                    format!("is {place}, but there is a shorter word that you have not listed");
                marks.slip(slip(Code::NotShortest, &fault));
            }
            parts += 1;
        }
        if parts < asked {
            let request = self.request(side);
            let text = format!("{request} asked for, and you gave {}", words.len());
            marks.slip(Message::error(Code::TooFewWords, text));
        }
        Ok(())
    }

    fn side_of(&self, word: &Word, budget: &mut Budget) -> Limited<Side> {
        let is_in = self.language.accepts(word, budget)?;
        Ok(if is_in { Side::In } else { Side::Out })
    }
}

/// `side` is where the words before any label belong, if that is clear.
fn read(reader: &Reader, mut side: Option<Side>) -> Parsed<Sides<Placed<Word>>> {
    let mut inside = Vec::new();
    let mut outside = Vec::new();
    for line in reader.lines() {
        // In `in: 0; out: 1` the semicolon parts the lists. Elsewhere it parts words.
        let has_several_labels = line.matches(':').count() > 1;
        for clause in reader.split(line, |c| c == ';' && has_several_labels) {
            let mut list = clause;
            if let Some((label, rest)) = keyed(clause)
                && let Some(named) = side_named(&label)
            {
                side = Some(named);
                list = rest;
            }
            if reader.is_sentence(list) {
                reader.doubt(
                    list,
                    "this was taken as a remark, and no words were read from it",
                );
                continue;
            }
            match side {
                Some(Side::In) => inside.extend(read_word_list(reader, list)?),
                Some(Side::Out) => outside.extend(read_word_list(reader, list)?),
                None => {
                    let advice = "write `in:` before the words in the language, and `out:` before \
                                  the others";
                    return Err(reader.unknown(clause, advice));
                }
            }
        }
    }
    Ok(Sides { inside, outside })
}

fn side_named(label: &str) -> Option<Side> {
    // Out is tried first, because "not in L" has a keyword of each side.
    if has_keyword(label, Keyword::Outside) || label.contains('∉') {
        Some(Side::Out)
    } else if has_keyword(label, Keyword::Inside) || words_of(label).any(|word| word == "ε") {
        // Cleaning has made ε of ∈.
        Some(Side::In)
    } else {
        None
    }
}

fn has_keyword(label: &str, keyword: Keyword) -> bool {
    let has_stem = |word: &str| {
        let mut stems = keyword.words().iter();
        stems.any(|stem| stem.len() >= SHORTEST_STEM && spelled(word, stem).is_some())
    };
    words_of(label).any(|word| {
        keyword.is(word) || has_stem(word) || (word.contains(is_han) && keyword.occurs_in(word))
    })
}

fn words_of(label: &str) -> impl Iterator<Item = &str> {
    label.split(|c: char| !c.is_alphabetic())
}
