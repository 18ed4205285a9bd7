//! Costly answers never cost the class its marks. benches/memory.py tries many more.

use crate::support::{Scratch, codes};

/// Eight students hand in nearly the same answer to q1, and are graded at once in 2 GiB of address
/// space, with reports. Returns each one's status.
#[cfg(target_os = "linux")]
fn statuses_in_two_gibibytes(problem: &str, answer: &str) -> Vec<String> {
    use crate::support::{list, text};

    let scratch = Scratch::with(&format!("[[problem]]\nid = 'q1'\n{problem}"));
    for student in 0..8 {
        let distinct = format!("{answer}\n<!-- {student} -->\n");
        scratch.write(&format!("submissions/hw/s{student}/q1.txt"), distinct);
    }
    let script = "ulimit -v 2097152; grader grade hw --jobs 8 --format json";
    let results = scratch.shell(script).exits(0).json();
    let students = list(&results["assignments"][0]["students"]).iter();
    students
        .map(|student| text(&student["answers"][0]["status"]).to_owned())
        .collect()
}

/// With no stack named, the moves are arrows, and a repair could aim each at any state.
#[test]
#[cfg(target_os = "linux")]
fn eight_rings_of_moves_are_graded_at_once() {
    const MOVES: usize = 2_000;
    let mut ring = "start: s0\naccept: s0\n".to_owned();
    for state in 0..MOVES {
        let (read, pushed) = [("0", "ε"), ("1", "X")][state % 2];
        ring += &format!("s{state} {read}, ε -> s{}, {pushed}\n", (state + 1) % MOVES);
    }
    let problem = "target.grammar = 'S -> 0S1S | 1S0S | ε'";
    assert_eq!(statuses_in_two_gibibytes(problem, &ring), ["incorrect"; 8]);
}

#[test]
fn the_regexes_of_one_answer_share_the_limit_on_size() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\nask = 'words'\ntarget.regex = '0*'");
    let long_words = |count| format!("in: 0, {}\nout: 1, 11", vec!["0^{9999}"; count].join(", "));
    let [few, many] = scratch.mark([&long_words(1), &long_words(100_000)]);
    assert_eq!(few["status"], "correct");
    assert_eq!(many["status"], "undecided");
    assert_eq!(codes(&many), ["limit"]);
}

#[test]
fn xml_with_too_many_parts_is_left_to_staff() {
    let scratch = Scratch::with_two_problems();
    let signs = "=".repeat(1_000_000);
    let [answer] = scratch.mark([&format!("<structure><type>fa</type>{signs}</structure>")]);
    assert_eq!(answer["status"], "undecided");
    assert_eq!(codes(&answer), ["limit"]);
}
