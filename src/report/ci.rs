//! Output for CI: JUnit XML, GitHub's annotations, and a Markdown job summary, each within its platform's limits.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::{Graded, feedback, inert, one_line, summary};
use crate::grade::results::AnswerResult;
use crate::named::Named;
use crate::phrase::{printable, shortened};
use crate::question::Status;

const JUNIT_BYTES: usize = 20 << 20;
const ANNOTATIONS_OF_A_KIND: usize = 10;
const SUMMARY_BYTES: usize = 900_000;

/// The first thing said about an answer, or else its status.
pub fn gist(answer: &AnswerResult) -> &str {
    answer
        .messages
        .first()
        .map_or(answer.status.name(), |message| &message.text)
}

pub fn junit(all: &[Graded]) -> String {
    let attribute = |text: &str| encode_double_quoted_attribute(&one_line(text, 300)).into_owned();
    let counts = |answers: &mut dyn Iterator<Item = &AnswerResult>| {
        let [tests, failures, skipped] =
            answers.fold([0; 3], |[tests, failures, skipped], answer| {
                [
                    tests + 1,
                    failures + usize::from(answer.score.is_some() && !answer.is_full()),
                    skipped + usize::from(answer.score.is_none()),
                ]
            });
        format!(
            "tests=\"{tests}\" failures=\"{failures}\" errors=\"0\" skipped=\"{skipped}\" time=\"0\""
        )
    };
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n",
        counts(&mut Graded::students(all).flat_map(|(_, student)| &student.answers))
    );
    for Graded { result, .. } in all {
        xml += &format!(
            "  <testsuite name=\"{}\" {}>\n",
            attribute(&result.id),
            counts(&mut result.students.iter().flat_map(|student| &student.answers))
        );
        for (student, answer) in result
            .students
            .iter()
            .flat_map(|student| student.answers.iter().map(move |answer| (student, answer)))
        {
            let file = path(answer).map_or(String::new(), |path| {
                format!(" file=\"{}\"", attribute(&path))
            });
            xml += &format!(
                "    <testcase classname=\"{}.{}\" name=\"{}\"{file} time=\"0\"",
                attribute(&result.id),
                attribute(&student.identity.id),
                attribute(&answer.problem)
            );
            if answer.is_full() {
                xml += "/>\n";
                continue;
            }
            let (tag, has_room) = (
                if answer.score.is_none() {
                    "skipped"
                } else {
                    "failure"
                },
                xml.len() < JUNIT_BYTES,
            );
            let body = format!(
                "{} ({})\n{}",
                answer.status.name(),
                answer.fraction(),
                if has_room {
                    feedback::remarks(answer)
                } else {
                    String::new()
                }
            );
            let message = attribute(if has_room {
                gist(answer)
            } else {
                answer.status.name()
            });
            xml += &format!(
                ">\n      <{tag} message=\"{message}\">{}</{tag}>\n    </testcase>\n",
                encode_text(&shortened(&body, 4_000))
            );
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

/// The answer's file as a path from the working folder, which is what CI platforms link to.
fn path(answer: &AnswerResult) -> Option<String> {
    let path = answer.source.as_ref()?.disk_path.as_ref()?;
    let relative = std::env::current_dir()
        .ok()
        .and_then(|here| path.strip_prefix(here).ok())
        .unwrap_or(path);
    Some(
        relative
            .strip_prefix(".")
            .unwrap_or(relative)
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/"),
    )
}

pub fn github(all: &[Graded]) -> String {
    let data = |text: &str| {
        printable(&inert(text))
            .replace('%', "%25")
            .replace('\n', "%0A")
    };
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let (mut text, mut counts) = (String::new(), [0; 2]);
    for (graded, student) in Graded::students(all) {
        for answer in student
            .answers
            .iter()
            .filter(|answer| !answer.is_full() && !answer.is_for_staff())
        {
            let kind = usize::from(answer.score.is_none());
            counts[kind] += 1;
            if counts[kind] > ANNOTATIONS_OF_A_KIND {
                continue;
            }
            let (line, column) = answer
                .messages
                .iter()
                .find_map(|message| message.line.zip(message.column))
                .or(answer
                    .source
                    .as_ref()
                    .map(|source| (source.line, source.column)))
                .unwrap_or((1, 1));
            let place = path(answer).map_or(String::new(), |path| {
                format!("file={},line={line},col={column},", property(&path))
            });
            let who = if graded.result.students.len() > 1 {
                one_line(&student.identity.id, 60) + " "
            } else {
                String::new()
            };
            let title = format!(
                "{} {who}{} is {} ({})",
                graded.result.id,
                answer.problem,
                answer.status.name(),
                answer.fraction()
            );
            let said: Vec<_> = answer
                .messages
                .iter()
                .map(|message| &message.text[..])
                .collect();
            let said = if said.is_empty() {
                answer.status.name().to_owned()
            } else {
                said.join("\n")
            };
            text += &format!(
                "::{} {place}title={}::{}\n",
                ["error", "warning"][kind],
                property(&title),
                data(&shortened(&said, 2_000))
            );
        }
    }
    let more: usize = counts
        .iter()
        .map(|count| count.saturating_sub(ANNOTATIONS_OF_A_KIND))
        .sum();
    if more > 0 {
        text += &format!(
            "::notice::{more} more answers lack full marks; GitHub shows only ten annotations of a kind\n"
        );
    }
    text
}

/// Every sign is written as an entity, so that nothing is taken for markup, a link or a mention.
pub fn markdown_text(text: &str) -> String {
    let escape = |c: char| {
        if c.is_ascii_punctuation() && !",/?'\";".contains(c) {
            format!("&#{};", c as u32)
        } else {
            c.to_string()
        }
    };
    one_line(text, 2_000).chars().map(escape).collect()
}

pub fn markdown_table(rows: &[Vec<String>], cell: impl Fn(&str) -> String) -> String {
    let line = |row: &Vec<String>| {
        format!(
            "| {} |\n",
            row.iter()
                .map(|text| cell(text))
                .collect::<Vec<_>>()
                .join(" | ")
        )
    };
    let Some((heading, rest)) = rows.split_first() else {
        return String::new();
    };
    format!(
        "{}|{}\n{}",
        line(heading),
        "---|".repeat(heading.len()),
        rest.iter().map(line).collect::<String>()
    )
}

pub fn markdown(all: &[Graded]) -> String {
    let mut text = String::new();
    let row = |cells: &[&str]| Vec::from_iter(cells.iter().map(|cell| cell.to_string()));
    // Inside `code`, GitHub makes no links of addresses and no mentions of names.
    let literal = |text: &str| {
        if text.contains(['@', ':', '#']) || text.contains("www.") {
            format!("<code>{}</code>", markdown_text(text))
        } else {
            markdown_text(text)
        }
    };
    for graded in all {
        let result = &graded.result;
        text += &format!("## {}\n\n", markdown_text(&result.title));
        if let [student] = &result.students[..] {
            let rows = student.answers.iter().map(|answer| {
                let said = Vec::from_iter(
                    answer
                        .messages
                        .iter()
                        .filter(|_| answer.status != Status::Correct)
                        .take(3)
                        .map(|message| &message.text[..]),
                )
                .join("; ");
                row(&[
                    &answer.problem,
                    answer.status.name(),
                    &answer.fraction(),
                    &said,
                ])
            });
            text += &format!(
                "Score: {}\n\n{}",
                student.total(),
                markdown_table(
                    &[row(&["problem", "status", "score", "feedback"])]
                        .into_iter()
                        .chain(rows)
                        .collect::<Vec<_>>(),
                    literal
                )
            );
        } else {
            let rows = result
                .students
                .iter()
                .map(|student| row(&[&one_line(&student.label(), 100), &student.total()]));
            text += &markdown_table(&summary::problem_rows(graded), markdown_text);
            text.extend((!result.attention.is_empty()).then_some("\n### Needs attention\n\n"));
            text.extend(
                result
                    .attention
                    .iter()
                    .take(200)
                    .map(|attention| format!("- {}\n", literal(&summary::flag(attention)))),
            );
            text += &format!(
                "\n### Scores\n\n{}",
                markdown_table(
                    &[row(&["student", "score"])]
                        .into_iter()
                        .chain(rows)
                        .collect::<Vec<_>>(),
                    literal
                )
            );
        }
        text.push('\n');
    }
    if text.len() > SUMMARY_BYTES {
        text.truncate(
            text[..text.floor_char_boundary(SUMMARY_BYTES)]
                .rfind('\n')
                .unwrap_or(0),
        );
        text += "\n\nThe rest is cut to fit a job summary; the reports have it all.\n";
    }
    text
}
