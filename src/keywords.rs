//! The words that students write around their answers. No parser has a list of its own.
//!
//! Each meaning has its words in English, Chinese, Spanish, Portuguese, German and French, in that
//! order and in lower case. Accents are optional, so a word is listed only with them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Keyword {
    /// Before a problem's number.
    Problem,
    /// Before the number or letter of a part of a problem.
    Part,
    /// Before the number of a whole sheet or chapter, which is no problem's.
    Sheet,
    /// Opens the student's own work, after the restated question.
    Solution,
    /// Says that what follows is the answer itself.
    Answer,
    /// What a sentence calls the answer, as in "the expression is".
    AnswerNoun,
    /// Joins such a noun to the answer.
    Is,
    /// After the number of points that a problem is worth.
    Points,
    /// Labels a line of a cover sheet.
    Cover,
    Yes,
    No,
    Or,
    Remove,
    Start,
    Accepting,
}

impl Keyword {
    #[rustfmt::skip] // A row for each language.
    pub fn words(self) -> &'static [&'static str] {
        match self {
            Self::Problem => &[
                "q", "p", "question", "problem", "prob", "exercise", "ex", "task", "no", "nr",
                "题", "习题", "练习", "问题", "题目", "題", "習題", "練習", "問題", "大题",
                "ejercicio", "problema", "pregunta", "cuestión", "ej",
                "exercício", "questão", "pergunta",
                "aufgabe", "übung", "frage",
                "exercice", "problème", "exo",
            ],
            Self::Part => &[
                "part", "subproblem", "item",
                "问", "小题", "小问", "部分",
                "parte", "inciso", "apartado",
                "alínea", "letra",
                "teil", "teilaufgabe",
                "partie",
            ],
            Self::Sheet => &[
                "homework", "hw", "assignment", "problem set", "pset", "sheet", "exercise sheet",
                "worksheet", "lab", "chapter", "section", "week", "unit", "exam", "quiz",
                "作业", "作業", "章", "节", "实验",
                "tarea", "práctica", "hoja", "relación", "capítulo", "tema",
                "lista", "trabalho", "prática",
                "blatt", "übungsblatt", "aufgabenblatt", "hausaufgabe", "kapitel",
                "devoir", "td", "tp", "feuille", "chapitre",
            ],
            Self::Solution => &[
                "solution", "solutions", "sol", "soln", "my solution", "proof",
                "解", "解答", "证明",
                "solución", "resolución",
                "solução", "resolução",
                "lösung",
                "corrigé",
            ],
            Self::Answer => &[
                "answer", "ans", "final answer", "my answer", "the answer", "result",
                "答", "答案", "最终答案", "结果",
                "respuesta", "respuesta final", "resultado",
                "resposta", "resposta final",
                "antwort", "ergebnis", "endergebnis",
                "réponse", "réponse finale", "résultat",
            ],
            Self::AnswerNoun => &[
                "expression", "regex", "regexp", "grammar", "cfg",
                "表达式", "正则式", "正规式", "文法",
                "expresión", "expresión regular", "gramática",
                "expressão", "expressão regular",
                "ausdruck", "grammatik",
                "expression régulière", "expression rationnelle", "grammaire",
            ],
            Self::Is => &[
                "is", "are",
                "是", "为",
                "es", "son",
                "é", "são",
                "ist", "sind", "lautet",
                "est", "sont",
            ],
            Self::Points => &[
                "points", "point", "pts", "pt", "marks", "mark",
                "分",
                "puntos", "punto",
                "pontos", "ponto", "valores",
                "punkte", "punkt",
            ],
            Self::Cover => &[
                "name", "id", "student", "class", "course", "cs", "date", "due", "group",
                "姓名", "学号", "班级", "日期",
                "nombre", "grupo", "fecha", "dni",
                "nome", "matrícula", "turma",
                "matrikelnummer", "gruppe", "datum",
                "nom", "groupe",
            ],
            Self::Yes => &["yes", "true", "是", "成立", "sí", "sim", "ja", "oui"],
            Self::No => &["no", "not", "false", "否", "不是", "不成立", "não", "nein", "non"],
            Self::Or => &["or", "或", "或者", "o", "ou", "oder"],
            Self::Remove => &["remove", "eliminate", "消除", "eliminar", "entferne", "éliminer"],
            Self::Start => &["start", "initial", "初态", "inicial", "startzustand"],
            Self::Accepting => &["accept", "accepting", "final", "终态", "endzustand"],
        }
    }

    /// Whether the whole text is one of the words, in any case and with or without accents.
    pub fn is(self, text: &str) -> bool {
        self.opening(text) == Some(text.len())
    }

    /// The length of the longest of the words that the text opens with as a whole word.
    pub fn opening(self, text: &str) -> Option<usize> {
        let lengths = self.words().iter().filter_map(|word| opening(text, word));
        lengths.max()
    }

    /// What is left of a text that ends in one of the words.
    pub fn strip_ending(self, text: &str) -> Option<&str> {
        const LONGEST_WORD: usize = 32;
        let earliest = text.ceil_char_boundary(text.len().saturating_sub(LONGEST_WORD));
        for (offset, first) in text[earliest..].char_indices() {
            let (before, ending) = text.split_at(earliest + offset);
            let starts_a_word = is_han(first) || !before.ends_with(is_spaced_letter);
            if starts_a_word && self.is(ending) {
                return Some(before);
            }
        }
        None
    }
}

fn opening(text: &str, word: &str) -> Option<usize> {
    let mut written = text.chars();
    for wanted in word.chars() {
        if folded(written.next()?) != folded(wanted) {
            return None;
        }
    }
    let rest = written.as_str();
    let runs_on = word.ends_with(is_spaced_letter) && rest.starts_with(is_spaced_letter);
    (!runs_on).then_some(text.len() - rest.len())
}

/// In lower case, and without its accent.
fn folded(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    let mut parts = character.to_lowercase().nfd();
    parts
        .find(|&part| !is_combining_mark(part))
        .unwrap_or(character)
}

/// Chinese has no spaces between its words.
pub fn is_han(character: char) -> bool {
    matches!(character, '\u{3400}'..='\u{9fff}')
}

fn is_spaced_letter(character: char) -> bool {
    character.is_alphabetic() && !is_han(character)
}

/// The Chinese numeral from 一 to 九十九 that the text opens with, and its length.
pub fn opening_numeral(text: &str) -> Option<(u32, usize)> {
    const DIGITS: [char; 9] = ['一', '二', '三', '四', '五', '六', '七', '八', '九'];
    fn digit(text: &str) -> (Option<u32>, &str) {
        for (value, sign) in (1..).zip(DIGITS) {
            if let Some(rest) = text.strip_prefix(sign) {
                return (Some(value), rest);
            }
        }
        (None, text)
    }
    let (first, rest) = digit(text);
    let Some(after_ten) = rest.strip_prefix('十') else {
        return Some((first?, text.len() - rest.len()));
    };
    let (units, rest) = digit(after_ten);
    let value = 10 * first.unwrap_or(1) + units.unwrap_or(0);
    Some((value, text.len() - rest.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keyword_is_a_whole_word_in_any_case_and_with_any_accents() {
        assert!(Keyword::Solution.is("SOLUCION") && Keyword::Solution.is("Lösung"));
        assert_eq!(Keyword::Problem.opening("Exercise2"), Some(8));
        assert_eq!(Keyword::Problem.opening("Example 2"), None);
        assert_eq!(Keyword::Problem.opening("习题一"), Some(6));
        assert_eq!(Keyword::Is.strip_ending("it is"), Some("it "));
        assert_eq!(Keyword::Is.strip_ending("this"), None);
    }

    #[test]
    fn numerals_have_tens_and_units() {
        let values = ["三、", "十", "十二题", "二十", "二十一", "题"].map(opening_numeral);
        let expected = [(3, 3), (10, 3), (12, 6), (20, 6), (21, 9)].map(Some);
        assert_eq!(values[..5], expected);
        assert_eq!(values[5], None);
    }
}
