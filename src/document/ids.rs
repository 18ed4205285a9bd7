//! The ids of an assignment's problems, and the many ways to write each.

use crate::keywords::Keyword;

/// `hw1_problem_2_part_b` names a problem in this many words at most.
const MOST_WORDS_IN_A_NAME: usize = 6;

/// Runs of letters and of digits, in lower case, without leading zeros.
pub fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in text.chars().flat_map(char::to_lowercase) {
        let goes_on = previous.is_alphanumeric() && previous.is_numeric() == character.is_numeric();
        match words.last_mut() {
            _ if !character.is_alphanumeric() => {}
            Some(word) if goes_on => {
                if word == "0" {
                    word.clear();
                }
                word.push(character);
            }
            _ => words.push(character.to_string()),
        }
        previous = character;
    }
    words
}

/// Whether the word only announces a number, as "Question" does.
pub fn is_announcement(word: &str) -> bool {
    let keywords = [
        Keyword::Problem,
        Keyword::Part,
        Keyword::Answer,
        Keyword::Solution,
    ];
    word == "第" || keywords.iter().any(|keyword| keyword.is(word))
}

/// The steps of a name without what announces them: `2`, `b` for `question 2 part b`.
fn path_of(words: &[String]) -> Vec<String> {
    let start = words.iter().position(|word| !is_announcement(word));
    let mut path = words[start.unwrap_or(0)..].to_vec();
    // A later `p` or `q` is a part's letter.
    if start.is_some() {
        path.retain(|word| word.len() == 1 || !is_announcement(word));
    }
    path
}

/// The problems of one assignment, which are known by their index.
pub struct Ids {
    ids: Vec<String>,
    words: Vec<Vec<String>>,
    paths: Vec<Vec<String>>,
}

impl Ids {
    pub fn new<'i>(ids: impl IntoIterator<Item = &'i str>) -> Self {
        let ids: Vec<_> = ids.into_iter().map(str::to_owned).collect();
        let words: Vec<_> = ids.iter().map(|id| words(id)).collect();
        Self {
            paths: words.iter().map(|words| path_of(words)).collect(),
            words,
            ids,
        }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn id(&self, problem: usize) -> &str {
        &self.ids[problem]
    }

    /// `2`, `b` for the id `q2b`.
    pub fn path(&self, problem: usize) -> &[String] {
        &self.paths[problem]
    }

    /// The problem for which this holds, if there is just one.
    pub fn only(&self, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let mut fitting = (0..self.len()).filter(|&problem| fits(problem));
        let first = fitting.next()?;
        fitting.next().is_none().then_some(first)
    }

    /// The problem whose id has just these words.
    pub fn spelled(&self, words: &[String]) -> Option<usize> {
        self.only(|problem| self.words[problem] == words)
    }

    fn by_words(&self, words: &[String]) -> Option<usize> {
        if words.is_empty() {
            return None;
        }
        if let Some(problem) = self.spelled(words) {
            return Some(problem);
        }
        // Most lines of an answer come here, and do not end as any id does.
        let ends_a_path = |word: &String| self.paths.iter().any(|path| path.last() == Some(word));
        if !words.iter().rev().take(2).any(ends_a_path) {
            return None;
        }
        let path = path_of(words);
        self.only(|problem| self.paths[problem] == path)
    }

    /// The problem that the whole of `name` stands for.
    pub fn named(&self, name: &str) -> Option<usize> {
        let exact = self.ids.iter().position(|id| id == name);
        exact.or_else(|| self.by_words(&words(name)))
    }

    /// The one problem that a file's stem mentions, as `hw1_q01_a` does. A bare number counts only
    /// on its own.
    pub fn mentioned(&self, stem: &str, assignment: &str) -> Option<usize> {
        if let Some(problem) = self.named(stem) {
            return Some(problem);
        }
        let words = without_run(words(stem), &words(assignment));
        let mut found = Vec::new();
        let mut start = 0;
        while start < words.len() {
            match self.longest_at(&words, start) {
                Some((problem, end)) => {
                    found.push(problem);
                    start = end;
                }
                None => start += 1,
            }
        }
        found.dedup();
        match found[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// The problem that the most words from `start` on name, and where those end.
    fn longest_at(&self, words: &[String], start: usize) -> Option<(usize, usize)> {
        let furthest = words.len().min(start + MOST_WORDS_IN_A_NAME);
        for end in (start + 1..=furthest).rev() {
            // `q1 b` is not `q1`, whether or not there is a `q1b`.
            let has_a_part = words
                .get(end)
                .is_some_and(|next| matches!(next.as_bytes(), [b'a'..=b'h']));
            let is_bare = words[start].starts_with(char::is_numeric) && end - start < words.len();
            if !has_a_part
                && !is_bare
                && let Some(problem) = self.by_words(&words[start..end])
            {
                return Some((problem, end));
            }
        }
        None
    }

    /// The path that a file's stem names, if that has parts which are problems, as `q1` has `q1a`.
    pub fn parent_named(&self, stem: &str, assignment: &str) -> Option<Vec<String>> {
        let words = without_run(words(stem), &words(assignment));
        let path = path_of(&words);
        let is_parent = |child: &Vec<String>| child.len() > path.len() && child.starts_with(&path);
        (!path.is_empty() && self.paths.iter().any(is_parent)).then_some(path)
    }
}

fn without_run(mut words: Vec<String>, run: &[String]) -> Vec<String> {
    let mut windows = words.windows(run.len().max(1));
    if let Some(start) = windows.position(|window| window == run) {
        words.drain(start..start + run.len());
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_find_their_problem() {
        let ids = Ids::new(["q1", "q2a", "q10"]);
        for (stem, problem) in [
            ("Q1", Some(0)),
            ("hw1_q1", Some(0)),
            ("hw1_1", Some(0)),
            ("q02_a", Some(1)),
            ("Ejercicio 2 apartado a", Some(1)),
            ("第1题", Some(0)),
            ("q10", Some(2)),
            ("q1 (2)", Some(0)),
            ("hw1", None),
            ("q1b", None),
            ("q1_q10", None),
        ] {
            assert_eq!(ids.mentioned(stem, "hw1"), problem, "{stem}");
        }
    }
}
