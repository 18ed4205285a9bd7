//! When two spellings are one id, or one name.

use unicode_normalization::UnicodeNormalization;

use crate::document::names::is_number;

/// An id without what gradebooks and spreadsheets put around it: `#4821`, `'4821`, `="4821"`,
/// `4821.0` and `4,821` are all `4821`.
pub fn plain_id(cell: &str) -> String {
    let formula = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    let cell = formula
        .unwrap_or(cell)
        .trim()
        .trim_start_matches(['#', '\'']);
    let whole = match cell.rsplit_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => cell,
    };
    let is_separator = |character: char| ",.'’".contains(character) || character.is_whitespace();
    let groups = Vec::from_iter(whole.split(is_separator));
    let is_in_thousands = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    if groups.iter().all(|group| is_number(group)) && (groups.len() == 1 || is_in_thousands) {
        return groups.concat();
    }
    cell.to_owned()
}

/// What is left of an id once a spreadsheet has taken it for a number.
pub fn without_zeros(id: &str) -> &str {
    if is_number(id) {
        id.trim_start_matches('0')
    } else {
        id
    }
}

/// Whether a spreadsheet has written a long id as `1.23457E+11`, and so lost its last digits.
pub fn is_rounded(id: &str) -> bool {
    let Some((digits, exponent)) = id.split_once("E+").or(id.split_once("e+")) else {
        return false;
    };
    digits.split(['.', ',']).all(is_number) && is_number(exponent)
}

/// A name's words in lower case and without accents, in sorted order.
pub fn name_words(name: &str) -> Vec<String> {
    let is_gap = |character: char| character.is_whitespace() || ",-_".contains(character);
    let mut words = Vec::from_iter(name.split(is_gap).map(run_together));
    words.retain(|word| !word.is_empty());
    words.sort();
    words
}

/// Only the letters and digits, which is all that survives in every platform's file names.
pub fn run_together(name: &str) -> String {
    let letters = name.nfkd().filter(|character| character.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// Whether a name from a download is the listed one, in any order and with or without spaces.
/// Either may have more words than the other.
pub fn is_same_person(downloaded: &str, listed: &str) -> bool {
    // Some sites spell `ü` as `ue` in a file's name.
    let mut spelled_out = listed.to_lowercase();
    for (letter, spelling) in [('ä', "ae"), ('ö', "oe"), ('ü', "ue"), ('ß', "ss")] {
        spelled_out = spelled_out.replace(letter, spelling);
    }
    has_the_words(downloaded, listed) || has_the_words(downloaded, &spelled_out)
}

fn has_the_words(downloaded: &str, listed: &str) -> bool {
    let mut words = name_words(listed);
    // `ann` must not be taken out of `annabel`.
    words.sort_by_key(|word| std::cmp::Reverse(word.len()));
    let mut rest = run_together(downloaded);
    let mut found = 0;
    for word in &words {
        if let Some(start) = rest.find(word) {
            rest.replace_range(start..start + word.len(), "");
            found += 1;
        }
    }
    // One word, or an initial, may turn up in a team's name by chance.
    let long_words = words.iter().filter(|word| word.len() > 1).count();
    found > 0 && rest.is_empty() || found == words.len() && long_words > 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_lose_only_what_was_put_around_them() {
        for cell in [
            "#4821",
            "'4821",
            "=\"4821\"",
            "4821.0",
            "4821,00",
            "4,821.00",
            "4 821",
        ] {
            assert_eq!(plain_id(cell), "4821", "{cell}");
        }
        for cell in ["0048", "48.21", "a.0", "4821.5", "Team 4", "1.2E+11"] {
            assert_eq!(plain_id(cell), cell);
        }
    }

    #[test]
    fn a_team_is_not_taken_for_a_member() {
        for name in [
            "núñezvaleida",
            "Ida Nunez-Vale",
            "ivale Ida M. Núñez Vale",
            "Ida Vale",
        ] {
            assert!(is_same_person(name, "Núñez-Vale, Ida"), "{name}");
        }
        for (team, member) in [
            ("planners", "Ann"),
            ("leeokoro", "Ann Lee"),
            ("Team A", "A T"),
        ] {
            assert!(!is_same_person(team, member), "{team}");
        }
    }
}
