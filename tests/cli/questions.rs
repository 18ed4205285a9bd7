//! Every kind of question, on random problems and on the ways that working is written.

use crate::support::{Scratch, codes, dice, list, statuses, text};

fn regex(roll: &mut dyn FnMut(usize) -> usize, depth: usize) -> String {
    match if depth == 0 { 0 } else { 1 + roll(4) } {
        0 => roll(2).to_string(),
        1 => format!("({})*", regex(roll, depth - 1)),
        2 => format!("({}+{})", regex(roll, depth - 1), regex(roll, depth - 1)),
        _ => regex(roll, depth - 1) + &regex(roll, depth - 1),
    }
}

/// Its states form a chain, so that each is reachable and the last accepts.
fn automaton(roll: &mut dyn FnMut(usize) -> usize, deterministic: bool) -> String {
    let (count, stem) = (2 + roll(3), ["q", "", "s"][roll(3)]);
    let mut text = format!("start: {stem}1\naccept: {stem}{count}\n");
    for state in 1..=count {
        let onward = roll(2);
        text += &format!(
            "{stem}{state} {onward} -> {stem}{}\n",
            (state + 1).min(count)
        );
        for label in [(1 - onward).to_string()].into_iter().chain(
            ["ε", "0"]
                .map(String::from)
                .into_iter()
                .filter(|_| !deterministic),
        ) {
            text.extend(
                (roll(3) > 0)
                    .then(|| format!("{stem}{state} {label} -> {stem}{}\n", 1 + roll(count))),
            );
        }
    }
    format!("automaton = '''\n{text}'''")
}

fn random_problems(roll: &mut dyn FnMut(usize) -> usize) -> Vec<String> {
    let [a, b, c] = [0; 3].map(|_| regex(roll, 3));
    let (nfa, [dfa, other]) = (
        automaton(roll, false),
        [0; 2].map(|_| automaton(roll, true)),
    );
    let mut problems = vec![
        format!(
            "ask = 'words'\ntarget.regex = '1({a})*'\nshortest = {}",
            roll(2) == 0
        ),
        format!(
            "ask = 'decide'\nclaim = '{}'\ntarget.regex = '{a}'\nother.regex = '{b}'",
            ["equal", "subset"][roll(2)]
        ),
        format!(
            "ask = 'decide'\nclaim = '{}'\ntarget.regex = '{c}'",
            ["empty", "finite"][roll(2)]
        ),
        format!("ask = 'decide'\nclaim = 'member'\ntarget.regex = '{c}'\nword = '01'"),
        format!(
            "ask = 'law'\nlaw = '{}'",
            format!("{a} = {b}").replace('0', "R").replace('1', "S")
        ),
        format!(
            "ask = 'simplify'\ngiven.regex = '{a}+{a}+∅{b}'\nmax_size = {}",
            a.len()
        ),
        format!("ask = 'thompson'\ngiven.regex = '{b}'"),
        format!(
            "ask = 'product'\ngiven.{dfa}\nother.{other}\noperation = '{}'",
            ["union", "intersection", "difference"][roll(3)]
        ),
        format!("ask = 'kleene-table'\ngiven.{nfa}\nk = {}", roll(3)),
        format!("ask = 'distinguish'\ngiven.regex = '1({a})'\ncount = 3"),
        format!("ask = 'distinguish'\ngiven.regex = '1({a})'\nwords = ['0', '1']"),
        "ask = 'pump'\ntarget.grammar = 'S -> 0S1 | ε'\nsolution = '''word: 0^N 1^N\npump: 2'''"
            .to_owned(),
    ];
    problems.extend(
        [
            "epsilon-closure",
            "remove-epsilon",
            "subset-construction",
            "eliminate-states",
            "equations",
        ]
        .map(|ask| format!("ask = '{ask}'\ngiven.{nfa}")),
    );
    problems.extend(
        ["table", "classes", "dfa"]
            .map(|form| format!("ask = 'minimize'\nform = '{form}'\ngiven.{dfa}")),
    );
    let forms = [
        ("regex", ""),
        ("dfa", "'minimal', 'complete'"),
        ("nfa", "'epsilon-free'"),
        ("grammar", "'left-linear'"),
        ("grammar", "'cnf'"),
        ("grammar", "'gnf'"),
        ("pda", ""),
    ];
    problems.extend(
        forms.map(|(kind, require)| {
            format!("answer = '{kind}'\nrequire = [{require}]\ntarget.{nfa}")
        }),
    );
    problems
}

/// The answer with one thing changed that must make it wrong.
fn spoiled(problem: &str, answer: &str) -> Option<String> {
    let ask = problem.strip_prefix("ask = '")?.split('\'').next()?;
    let (earlier, last) = answer
        .trim_end()
        .rsplit_once('\n')
        .unwrap_or(("", answer.trim_end()));
    Some(match ask {
        "words" => answer
            .replace("in:", "@")
            .replace("out:", "in:")
            .replace('@', "out:"),
        "decide" | "law" => if answer.starts_with("yes") {
            "no"
        } else {
            "yes"
        }
        .to_owned(),
        "simplify" | "kleene-table" | "eliminate-states" | "equations" => {
            format!("{earlier}\n{} ∅", &last[..=last.rfind(['=', ':'])?])
                .replace(if last.ends_with(" ∅") { " ∅" } else { "@" }, " 0")
        }
        "epsilon-closure" => format!("{earlier}\n{} = ∅", last.split_once(" =")?.0),
        "remove-epsilon" | "subset-construction" | "product" if answer.contains("->*") => {
            answer.replacen("->*", "-> ", 1).replacen('*', " ", 9)
        }
        "remove-epsilon" | "subset-construction" | "product" => answer.replacen("-> ", "->*", 1),
        "minimize" if problem.contains("'table'") => {
            if answer.contains('X') {
                answer.replacen('X', "=", 1)
            } else {
                answer.replacen('=', "X", 1)
            }
        }
        "minimize" if problem.contains("'classes'") => {
            Some(answer.replacen("} {", ",", 1)).filter(|own| own != answer)?
        }
        "minimize" | "thompson" => answer.replacen("accept: ", "accept: extra, ", 1),
        "distinguish" if answer.starts_with("words") => answer.replace("words: ε, ", "words: "),
        "distinguish" => Some("suffix: ε".to_owned()).filter(|own| own != answer.trim())?,
        _ => answer.replace("pump: 2", "pump: 1"),
    })
}

#[test]
fn model_answers_earn_full_marks_and_a_changed_cell_is_caught() {
    for seed in 0..25 {
        let problems = random_problems(&mut dice(seed));
        let scratch =
            Scratch::with(&String::from_iter(problems.iter().enumerate().map(
                |(at, keys)| format!("[[problem]]\nid = 'q{}'\n{keys}\n", at + 1),
            )));
        let solved = scratch.json(&["solve", "hw"]);
        let changed: Vec<_> = problems
            .iter()
            .zip(list(&solved["answers"]))
            .map(|(problem, answer)| spoiled(problem, text(&answer["text"])))
            .collect();
        scratch
            .write("submissions/hw/a.md", text(&solved["sheet"]))
            .write(
                "submissions/hw/b.md",
                scratch.run(&["solve", "hw", "--blank"]).out,
            );
        changed.iter().enumerate().for_each(|(at, answer)| {
            _ = scratch.write(
                &format!("submissions/hw/c/q{}.txt", at + 1),
                answer.as_deref().unwrap_or_default(),
            )
        });
        // A student writes under the remarks of the blank sheet, and leaves them in.
        let blank = scratch.json(&["solve", "hw", "--blank"]);
        let filled = list(&blank["answers"])
            .iter()
            .zip(list(&solved["answers"]))
            .map(|(blank, model)| {
                format!(
                    "## {}\n{}-->\n{}",
                    text(&blank["problem"]),
                    text(&blank["text"]).split("-->").next().unwrap(),
                    text(&model["text"])
                )
            });
        scratch.write("submissions/hw/d.md", filled.collect::<String>());
        let results = scratch.grade(&["--no-reports", "--feedback", "counterexample"]);
        for (at, problem) in problems.iter().enumerate() {
            let [model, blank, spoilt] =
                [0, 1, 2].map(|student| &results["students"][student]["answers"][at]);
            assert_eq!(
                model["score"],
                1,
                "seed {seed}: {problem}\n{}\n{model}",
                text(&solved["answers"][at]["text"])
            );
            assert_eq!(blank["status"], "missing", "{problem}");
            assert_eq!(
                results["students"][3]["answers"][at]["score"], 1,
                "seed {seed}: {problem}"
            );
            assert!(
                changed[at].is_none() || spoilt["status"] == "incorrect",
                "seed {seed}: {problem}\n{:?}\n{spoilt}",
                changed[at]
            );
        }
    }
}

#[test]
fn working_is_marked_by_its_meaning() {
    let cases: toml::Table = include_str!("../cases/working.toml").parse().unwrap();
    let mut failures = Vec::new();
    for case in cases["case"].as_array().unwrap() {
        let scratch = Scratch::new();
        scratch.copy(
            &std::path::Path::new(crate::support::ROOT).join("assignments"),
            "assignments",
        );
        let (id, answers) = (
            case["problem"].as_str().unwrap(),
            case["answers"].as_array().unwrap(),
        );
        answers.iter().enumerate().for_each(|(at, pair)| {
            _ = scratch.write(
                &format!("class/s{at:02}.md"),
                format!("## {id}\n{}", pair[1].as_str().unwrap()),
            )
        });
        let results = scratch.json(&["grade", "hw3", "class", "--no-reports"]);
        for (pair, student) in answers
            .iter()
            .zip(list(&results["assignments"][0]["students"]))
        {
            let result = list(&student["answers"])
                .iter()
                .find(|answer| answer["problem"] == id)
                .unwrap();
            let found = format!("{} {}", text(&result["status"]), result["score"]);
            failures.extend(
                (found != pair[0].as_str().unwrap())
                    .then(|| format!("{id}: {}\n{found} {}", pair[1], result["messages"])),
            );
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn damaged_working_is_always_marked_or_refused() {
    let (scratch, mut roll) = (Scratch::sample_course(), dice(3));
    let sheet = scratch.run(&["solve", "hw3"]).out;
    let debris: Vec<_> = "{ } ( ) , = : -> * ^ | ε ∅ é 0 9999999999 R N <p> <td> </sup> &lt; ' \n"
        .split(' ')
        .collect();
    for student in 0..300 {
        let mut damaged = sheet.clone();
        for _ in 0..30 {
            let at = damaged.floor_char_boundary(roll(damaged.len()));
            damaged.replace_range(
                at..damaged.ceil_char_boundary(at + roll(4)),
                debris[roll(debris.len())],
            );
        }
        scratch.write(
            &format!(
                "class/s{student}.{}",
                ["md", "md", "html", "toml"][student % 4]
            ),
            damaged,
        );
    }
    let results = scratch
        .run(&["grade", "hw3", "class", "--format", "json"])
        .exits(0)
        .out;
    assert!(
        results.contains("\"invalid\"")
            && results.contains("\"incorrect\"")
            && !results.contains("internal-error")
    );
}

#[test]
fn a_blank_sheet_can_be_filled_in() {
    let scratch = Scratch::with(
        "[[problem]]\nid = 'q1'\nask = 'minimize'\nprompt = 'q2: not a heading'\ngiven.automaton = '''start: p\naccept: q, r\np 0,1 -> q\nq 0,1 -> r\nr 0,1 -> q'''",
    );
    let blank = scratch.run(&["solve", "hw", "--blank"]).out;
    scratch
        .write(
            "submissions/hw/a.md",
            blank
                .replace("| q |   |", "| q | X |")
                .replace("| r |   |", "| r | X |"),
        )
        .write(
            "submissions/hw/b.md",
            blank.replace("| q |   |", "| q | X |"),
        );
    let results = scratch.grade(&[]);
    assert_eq!(statuses(&results), ["a: correct", "b: incorrect"]);
    assert_eq!(codes(&results["students"][1]["answers"][0]), ["wrong-cell"]);
}
