//! Each form that a set is given, against the words that its definition spells.

use super::read;
use crate::notation::{Settings, Syntax};
use crate::theory::random::Random;
use crate::theory::testing::{Words, all_words, grammar_words};
use crate::theory::{Alphabet, Budget, Language};

const LONGEST: usize = 7;

fn settings() -> Settings {
    Settings::new(Alphabet::new(["a", "b"]), Syntax::Textbook)
}

fn language(text: &str) -> Language {
    let (set, _) = read(text, &settings()).unwrap_or_else(|fault| panic!("{text}: {}", fault.text));
    set.language(2, &mut Budget::default())
        .unwrap()
        .expect(text)
}

fn check(text: &str, expected: &Words) -> Language {
    let language = language(text);
    let mut found = Words::from_iter(all_words(2, LONGEST));
    found.retain(|word| language.accepts(word, &mut Budget::default()).unwrap());
    assert_eq!(&found, expected, "{text}");
    if let Some(grammar) = language.grammar() {
        assert_eq!(&grammar_words(&grammar, LONGEST), expected, "{text}");
    }
    language
}

#[test]
fn powers_with_linear_conditions_have_the_words_that_they_spell() {
    type Test = fn(usize, usize, usize) -> bool;
    let claims: [(&str, Test); 8] = [
        ("i = j", |i, j, _| i == j),
        ("j != k", |_, j, k| j != k),
        ("i + k = j", |i, j, k| i + k == j),
        ("i <= 2k", |i, _, k| i <= 2 * k),
        ("j >= 2", |_, j, _| j >= 2),
        ("(i + j) % 3 = 1", |i, j, _| (i + j) % 3 == 1),
        ("k is odd", |_, _, k| k % 2 == 1),
        ("|i - k| < 2", |i, _, k| i.abs_diff(k) < 2),
    ];
    let (mut regular, mut with_a_grammar) = (0, 0);
    for seed in 0..80 {
        let random = &mut Random::new(seed);
        let bases = [0; 3].map(|_| ["a", "b", "a", "b", "ab", "ba"][random.below(6)]);
        let [(first, holds), (second, also_holds)] =
            [0; 2].map(|_| claims[random.below(claims.len())]);
        let joint = ["and", "or"][random.below(2)];
        let text = format!(
            "{{ ({})^i ({})^j ({})^k | {first} {joint} {second} }}",
            bases[0], bases[1], bases[2]
        );
        let mut expected = Words::new();
        for (i, j, k) in (0..512).map(|all| (all / 64, all / 8 % 8, all % 8)) {
            let met = [holds(i, j, k), also_holds(i, j, k)];
            let word = [bases[0].repeat(i), bases[1].repeat(j), bases[2].repeat(k)].concat();
            if word.len() <= LONGEST && (met == [true; 2] || joint == "or" && met.contains(&true)) {
                expected.extend(settings().alphabet.split(&word));
            }
        }
        let language = check(&text, &expected);
        regular += usize::from(language.as_regular().is_some());
        with_a_grammar +=
            usize::from(language.as_regular().is_none() && language.grammar().is_some());
    }
    assert!(
        regular >= 3 && with_a_grammar >= 10,
        "{regular} {with_a_grammar}"
    );
}

#[test]
fn the_sets_of_textbooks_mean_what_they_say() {
    fn count(word: &str, sign: char) -> usize {
        word.matches(sign).count()
    }
    fn is_a_palindrome(word: &str) -> bool {
        word.chars().eq(word.chars().rev())
    }
    fn is_a_power(word: &str, lengths: &[usize]) -> bool {
        count(word, 'b') == 0 && lengths.contains(&word.len())
    }
    type Test = fn(&str) -> bool;
    let sets: [(&str, Test); 14] = [
        ("L = { a^n | n = 1 mod 3 }.", |word| {
            is_a_power(word, &[1, 4, 7])
        }),
        ("{ a^n | n is not a multiple of 3 but n > 1 }", |word| {
            is_a_power(word, &[2, 4, 5, 7])
        }),
        ("{ a^i b^j | 1 <= i, j <= 2 }", |word| {
            ["ab", "aab", "abb", "aabb"].contains(&word)
        }),
        ("{ a^n | if n > 2 then n = 0 (mod 5) }", |word| {
            is_a_power(word, &[0, 1, 2, 5])
        }),
        ("{ w w^T | w in Σ* }", |word| {
            is_a_palindrome(word) && word.len() % 2 == 0
        }),
        ("{ w w^R | w in {a,b}* }", |word| {
            is_a_palindrome(word) && word.len() % 2 == 0
        }),
        ("{ ww : w ∈ Σ* }", |word| {
            word[..word.len() / 2] == word[word.len() / 2..]
        }),
        ("{ w ∈ {a,b}* | w ≠ w^R }", |word| {
            !is_a_palindrome(word)
        }),
        (r"\{ w \in \{a,b\}^* \mid n_a(w) > n_b(w) \}", |word| {
            count(word, 'a') > count(word, 'b')
        }),
        ("{ x a y | |x| = |y| }", |word| {
            word.len() % 2 == 1 && word[word.len() / 2..].starts_with('a')
        }),
        ("{ a^(n^2) : n ≥ 0 }", |word| is_a_power(word, &[0, 1, 4])),
        ("{ a^n | prime(n) }", |word| is_a_power(word, &[2, 3, 5, 7])),
        ("{ a^{2^n} | n >= 1 }", |word| is_a_power(word, &[2, 4])),
        ("{ aⁿb²ⁿ | n ≥ 1 }", |word| {
            ["abb", "aabbbb"].contains(&word)
        }),
    ];
    for (text, holds) in sets {
        let mut expected = Words::from_iter(all_words(2, LONGEST));
        expected.retain(|word| holds(&settings().alphabet.spell(word)));
        check(text, &expected);
    }
}

#[test]
fn a_set_with_two_meanings_is_refused() {
    for text in [
        "{ a^2^n | n >= 0 }",
        "{ a^n² | n >= 0 }",
        "{ a^n b^m | m >= n/2 }",
        "{ a^n b^m | n = m mod 3 }",
        "{ a^i b^j a^k | 1 <= i, j <= k }",
    ] {
        assert!(read(text, &settings()).is_err(), "{text}");
    }
}
