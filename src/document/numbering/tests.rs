use super::*;
use crate::document::typed;

/// Each section as `id=text`, with `?` after a guess. The alphabet is {0, 1, a, b}.
fn split(ids: &str, text: &str) -> Vec<String> {
    let ids = Ids::new(ids.split(' '));
    let context = Context {
        ids: &ids,
        is_word: &|text| text.chars().all(|symbol| "01ab".contains(symbol)),
        parent: &[],
    };
    let shown = |section: Section| {
        let name = match &section.topic {
            Topic::Problem(problem) if section.is_a_guess => format!("{}?", ids.id(*problem)),
            Topic::Problem(problem) => ids.id(*problem).to_owned(),
            Topic::Introduction(_) => return None,
            Topic::Unlisted(name) => format!("[{name}]"),
        };
        Some(format!("{name}={}", text[section.span].trim()))
    };
    let found = sections(&typed::read(text.to_owned()), &context);
    found.into_iter().filter_map(shown).collect()
}

#[track_caller]
fn assert_all(ids: &str, cases: &[(&str, &[&str])]) {
    let mut faults = Vec::new();
    for (text, expected) in cases {
        let found = split(ids, text);
        if found != *expected {
            faults.push(format!("{text:?} gives {found:?}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn headings_are_written_in_many_ways() {
    let texts = [
        "Homework 1\nA. Student\n\n## q1\n0*\n## q2\n1*",
        "# Homework 2\n## Problem 1\n0*\n## Problem 2\n1*",
        "[q1]\n0*\n[q2] 1*",
        "q1: 0*\nq2:\n1*",
        "Q1. 0*\nQ2. 1*",
        "**Problem 1**\n0*\n**Problem 2:** 1*",
        "1) 0*\n2) 1*",
        "A. Student\n1) 0*\n2) 1*",
        "1. 0*\n2. 1*",
        "1. 0*\n1. 1*",
        "(1) 0*\n(2) 1*",
        "1.\n\n0*\n\n2.\n\n1*",
        "# Question 1 (5 points)\n0*\n# Question 2 - only ones\n1*",
        "Problem 1 [2 pts]: 0*\nProblem #2\n=====\n1*",
        "Q1\n0*\n\nQ2\n1*",
        "## q1\n0*\nq2: 1*",
        "## q1\n0*\n2) 1*",
        "1. Write your name\n2. Be neat\n## q1\n0*\n## q2\n1*",
        "Solution to Problem 1\n0*\nAnswer 2\n1*",
        "一、0*\n二、1*",
        "第一题\n0*\n第 2 题：1*",
        "习题1 0*\n习题二\n1*",
        "（1）0*\n（2）1*",
        "Exercice n°1 : 0*\n2ª Questão\n1*",
        "Ejercicio 1\n0*\nQuestão 2\n1*",
        "1. Aufgabe\n0*\n\nÜbung 2:\n1*",
        "Exercice 1 : 0*\nProbleme 2. 1*",
    ];
    let expected: &[&str] = &["q1=0*", "q2=1*"];
    assert_all("q1 q2 q3a q10", &texts.map(|text| (text, expected)));
}

#[test]
fn a_line_of_an_answer_is_no_heading() {
    for body in [
        "start: q1\nq1 0 -> q2\nq2: 1 -> q1",
        "q1: {q1, q2}\nq2: {q2}",
        "0 1\n[q1] [q2] [q1]\n[q2] [q2] [q2]",
        "1. a\n2. b\n1. c",
        "accept:\nq2",
        "start: q0\n# q2: seen the 1\nq0 1 -> q2",
        "# q1: even\n# q2: odd\nstart: q1\nq1 0 -> q2",
        "# 2 zeros seen so far\n0*",
        "start: p\np 1 -> q\nq 1: p",
        "(01) (0+1)*",
        "(1)",
        "s1  s2\ns2  X\ns3: X",
        "0001\n001",
        "第一题也用了这个\n0*",
        "Problem 2 asks for the same",
        "```\nq1: a\n```",
        "<!--\n## q1\n-->\n0",
    ] {
        assert_all(
            "q1 q2 q10",
            &[(&format!("q10:\n{body}"), &[&format!("q10={body}")])],
        );
    }
    for answer in [
        "abc+cab\n# mine",
        "abc\n---",
        "No, abc\nsince it is odd",
        "remove q7\nregex: a",
        "q0 0 -> q1",
    ] {
        assert_all(
            "q1 q2",
            &[(&format!("q1: {answer}"), &[&format!("q1={answer}")])],
        );
    }
    assert_all(
        "q1 q2",
        &[
            ("1.(0+1)*", &[]),
            ("1: {1, 2}\n2: {2}", &[]),
            ("(1) 01*", &[]),
        ],
    );
}

#[test]
fn a_part_has_a_path_and_ends_at_its_sibling() {
    let both: &[&str] = &["q2a=a*", "q2b=b*"];
    assert_all(
        "q2a q2b",
        &[
            ("Problem 2\n(a) a*\n(b) b*", both),
            ("## Problem 2\n## Part A\na*\n## Part B\nb*", both),
            ("2. Give two.\n   a) a*\n   b) b*", both),
            ("2. (a) a*\n(b) b*", both),
            ("2a) a*\n2.b: b*", both),
            (
                "# Exercise 2\n### 2(a)\na*\n### Problem 2, part b\nb*",
                both,
            ),
            ("## 2a\na*\n## 2c\nc*", &["q2a=a*", "[2c]=c*"]),
            (
                "## 2\n(a)\ni. x\nii. y\n(b) b*",
                &["q2a=i. x\nii. y", "q2b=b*"],
            ),
            ("Problem 2\n1. a*\n2. b*", &["q2a?=a*", "q2b?=b*"]),
        ],
    );
    assert_all(
        "q1-4b q4-2-3-1",
        &[
            (
                "# Práctica 1\n4. Dos.\na. x\nb. y\n5. z",
                &["[a]=x", "q1-4b=y", "[5]=z"],
            ),
            (
                "## Ex 4.2.3\n2) y\n### 第 1 问\nx",
                &["[2]=y", "q4-2-3-1=x"],
            ),
            ("## Ex 4.2.3\n### 第 1 问\nx", &["q4-2-3-1=x"]),
        ],
    );
    assert_all("even odd", &[("even: x\n## Odd\ny", &["even=x", "odd=y"])]);
}
