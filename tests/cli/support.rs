//! A scratch folder to run the command in.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const GRADER: &str = env!("CARGO_BIN_EXE_grader");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let [out, err] = [out, err].map(as_on_unix);
        assert!(!err.contains("panicked"), "{err}");
        Self {
            code: output.status.code().unwrap(),
            out,
            err,
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("not JSON: {}\n{}", self.out, self.err))
    }
}

/// Messages name the staff's files as their system does.
fn as_on_unix(mut text: String) -> String {
    if cfg!(windows) {
        for folder in [
            "assignments",
            "given",
            "overrides",
            "reports",
            "submissions",
            "hw",
            "hw1",
        ] {
            text = text.replace(&format!("{folder}\\\\"), &format!("{folder}/"));
            text = text.replace(&format!("{folder}\\"), &format!("{folder}/"));
        }
    }
    text.replace("grader.exe", "grader")
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn sample_course() -> Self {
        let scratch = Self::new();
        ["grader.toml", "assignments", "submissions"]
            .iter()
            .for_each(|name| scratch.copy(&Path::new(ROOT).join(name), name));
        scratch
    }

    /// With one assignment, `hw`, over the alphabet 01.
    pub fn with(problems: &str) -> Self {
        let scratch = Self::new();
        scratch.write(
            "assignments/hw.toml",
            format!("alphabet = '01'\n{problems}"),
        );
        scratch
    }

    /// With the problems q1, whose target is `0*`, and q2, whose target is `1*`.
    pub fn with_two_problems() -> Self {
        Self::with(
            "[[problem]]\nid = 'q1'\ntarget.regex = '0*'\n[[problem]]\nid = 'q2'\ntarget.regex = '1*'",
        )
    }

    pub fn copy(&self, from: &Path, to: &str) {
        for file in walkdir::WalkDir::new(from)
            .into_iter()
            .flatten()
            .filter(|entry| entry.file_type().is_file())
        {
            let inner = file.path().strip_prefix(from).unwrap().to_str().unwrap();
            self.write(
                format!("{to}/{inner}").trim_end_matches('/'),
                std::fs::read(file.path()).unwrap(),
            );
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Every file under a folder, by its path from there.
    pub fn tree(&self, folder: &str) -> Vec<(String, Vec<u8>)> {
        let root = self.path(folder);
        let files = walkdir::WalkDir::new(&root)
            .sort_by_file_name()
            .into_iter()
            .flatten()
            .filter(|entry| entry.file_type().is_file());
        files
            .map(|file| {
                (
                    file.path()
                        .strip_prefix(&root)
                        .unwrap()
                        .display()
                        .to_string()
                        .replace(std::path::MAIN_SEPARATOR, "/"),
                    std::fs::read(file.path()).unwrap(),
                )
            })
            .collect()
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(
            Command::new(GRADER)
                .args(arguments)
                .current_dir(self.0.path()),
        )
    }

    /// Runs a script with `grader` on its PATH.
    pub fn shell(&self, script: &str) -> Run {
        let path = format!(
            "{}:{}",
            Path::new(GRADER).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        Run::of(
            Command::new("sh")
                .args(["-ec", script])
                .env("PATH", path)
                .env("GITHUB_STEP_SUMMARY", self.path("summary.md"))
                .current_dir(self.0.path()),
        )
    }

    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(&[arguments, &["--format", "json"]].concat())
            .json()
    }

    /// The staff's results for `hw`.
    pub fn grade(&self, arguments: &[&str]) -> Value {
        self.json(&[&["grade", "hw"], arguments].concat())["assignments"][0].take()
    }

    /// The staff's result for each text as an answer to q1.
    pub fn mark<const N: usize>(&self, texts: [&str; N]) -> [Value; N] {
        self.mark_all(&texts).try_into().unwrap()
    }

    pub fn mark_all(&self, texts: &[impl AsRef<str>]) -> Vec<Value> {
        let _ = std::fs::remove_dir_all(self.path("submissions"));
        texts.iter().enumerate().for_each(|(index, text)| {
            _ = self.write(&format!("submissions/hw/s{index:04}/q1.txt"), text.as_ref())
        });
        list(&self.grade(&["--no-reports"])["students"])
            .iter()
            .map(|student| student["answers"][0].clone())
            .collect()
    }
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn codes(answer: &Value) -> Vec<&str> {
    list(&answer["messages"])
        .iter()
        .map(|message| text(&message["code"]))
        .collect()
}

/// Each student's id and statuses, as in `s1: correct missing`.
pub fn statuses(results: &Value) -> Vec<String> {
    let line = |student: &Value| {
        format!(
            "{}: {}",
            text(&student["id"]),
            Vec::from_iter(
                list(&student["answers"])
                    .iter()
                    .map(|answer| text(&answer["status"]))
            )
            .join(" ")
        )
    };
    list(&results["students"]).iter().map(line).collect()
}

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A seeded source of numbers below a bound.
pub fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    }
}

/// The codes of what needs attention.
pub fn flags(results: &Value) -> Vec<&str> {
    let attention = results["attention"].as_array().into_iter().flatten();
    attention.map(|flag| text(&flag["code"])).collect()
}
