//! The rules of docs/architecture.md, checked on the source. Each check is also shown a breach.

mod source;

use std::collections::{BTreeMap, BTreeSet};

use source::Module;
use syn::Pat;

/// A module may import only those after it.
const LAYERS: [&str; 21] = [
    "api",
    "cli",
    "review",
    "tools",
    "report",
    "grade",
    "threads",
    "course",
    "assignment",
    "question",
    "spec",
    "document",
    "error",
    "notation",
    "theory",
    "code",
    "digest",
    "guard",
    "keywords",
    "named",
    "phrase",
];
const FIRST_PURE_LAYER: &str = "assignment";

/// What reaches files, threads, clocks or the terminal.
const IMPURE_PATHS: [&str; 15] = [
    "std::fs",
    "std::io",
    "std::env",
    "std::net",
    "std::os",
    "std::process",
    "std::thread",
    "std::time",
    "rayon",
    "walkdir",
    "tempfile",
    "jiff",
    "println",
    "eprintln",
    "dbg",
];
/// The methods of `Path` that ask the disk.
const IMPURE_METHODS: [&str; 10] = [
    "canonicalize",
    "exists",
    "is_dir",
    "is_file",
    "is_symlink",
    "metadata",
    "read_dir",
    "read_link",
    "symlink_metadata",
    "try_exists",
];

/// A match that names one of these is on the kinds of machine.
const MACHINE_VARIANTS: [&str; 13] = [
    "Model::Regex",
    "Model::Automaton",
    "Model::Grammar",
    "Model::Pda",
    "Format::Regex",
    "Format::Automaton",
    "Format::Grammar",
    "Format::Pda",
    "Kind::Regex",
    "Kind::Dfa",
    "Kind::Nfa",
    "Kind::Grammar",
    "Kind::Pda",
];

fn layer(name: &str) -> usize {
    // The root gives the error type under its own name too.
    let name = if name == "Error" { "error" } else { name };
    let found = LAYERS.iter().position(|layer| *layer == name);
    found.unwrap_or_else(|| panic!("give `{name}` its place in LAYERS"))
}

fn upward_imports(module: &Module) -> Vec<String> {
    let upward = module
        .imports()
        .filter(|path| layer(&path[0]) < layer(&module.path[0]));
    upward.map(|path| path.join("::")).collect()
}

fn impurities(module: &Module) -> Vec<String> {
    if layer(&module.path[0]) < layer(FIRST_PURE_LAYER) {
        return Vec::new();
    }
    let mut found = Vec::new();
    for path in &module.paths {
        let written = path.join("::") + "::";
        if IMPURE_PATHS
            .iter()
            .any(|impure| written.starts_with(&format!("{impure}::")))
        {
            found.push(path.join("::"));
        }
    }
    let methods = module.methods_called.iter();
    found.extend(
        methods
            .filter(|name| IMPURE_METHODS.contains(&name.as_str()))
            .cloned(),
    );
    found
}

fn catches_all(pattern: &Pat) -> bool {
    match pattern {
        Pat::Wild(_) | Pat::Rest(_) => true,
        // `None` parses as a name too.
        Pat::Ident(name) => name.subpat.is_none() && name.ident != "None",
        Pat::Tuple(tuple) => tuple.elems.iter().all(catches_all),
        Pat::TupleStruct(wrapped) => {
            wrapped.path.is_ident("Some") && wrapped.elems.iter().all(catches_all)
        }
        _ => false,
    }
}

fn open_matches_on_machines(module: &Module) -> Vec<String> {
    let mut found = Vec::new();
    for expression in &module.matches {
        let patterns = || expression.arms.iter().map(|arm| &arm.pat);
        let mut named = patterns().flat_map(source::paths_in);
        if named.any(|path| MACHINE_VARIANTS.contains(&path.as_str()))
            && patterns().any(catches_all)
        {
            found.push(format!("line {}", expression.match_token.span.start().line));
        }
    }
    found
}

/// The modules that import each other in a circle, among those that share a folder.
fn circles(modules: &[Module]) -> Vec<String> {
    let mut imported: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for module in modules {
        for path in module.imports() {
            let shared = module
                .path
                .iter()
                .zip(path)
                .take_while(|(left, right)| left == right)
                .count();
            if shared < module.path.len() && shared < path.len() {
                let importer = imported
                    .entry(module.path[..=shared].join("::"))
                    .or_default();
                importer.insert(path[..=shared].join("::"));
            }
        }
    }
    // Whatever imports nothing that is left is on no circle; what stays at the end leads into one.
    loop {
        let left = BTreeSet::from_iter(imported.keys().cloned());
        imported.retain(|_, targets| !targets.is_disjoint(&left));
        if imported.len() == left.len() {
            let edges = imported
                .iter()
                .map(|(name, targets)| format!("{name} -> {:?}", targets & &left));
            return edges.collect();
        }
    }
}

#[track_caller]
fn assert_none_in_the_source(breaches: fn(&Module) -> Vec<String>) {
    let mut found = Vec::new();
    for module in source::modules() {
        found.extend(
            breaches(&module)
                .iter()
                .map(|breach| format!("{}: {breach}", module.name())),
        );
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn imports_point_down_the_layers() {
    let text = "use super::super::{cli::Exit, theory}; fn f() { vec![crate::grade::X]; }";
    let found = upward_imports(&Module::parse("question::words", text));
    assert_eq!(found, ["cli::Exit", "grade", "grade::X"]);
    assert_none_in_the_source(upward_imports);
}

#[test]
fn from_the_assignment_down_nothing_touches_files_threads_or_clocks() {
    let text = "use std::{fmt, time::Instant}; fn f(path: &Path) { path.exists(); }";
    assert_eq!(
        impurities(&Module::parse("assignment", text)),
        ["std::time::Instant", "exists"]
    );
    assert_none_in_the_source(impurities);
}

#[test]
fn no_match_on_the_kinds_of_machine_has_a_wildcard() {
    let text = "fn f() { match model { Some(Model::Pda(_)) => 1, _ => 2 } }";
    assert_eq!(
        open_matches_on_machines(&Module::parse("question", text)),
        ["line 1"]
    );
    assert_none_in_the_source(open_matches_on_machines);
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let pair = [
        Module::parse("cli::batch", "use super::compare::Outcome;"),
        Module::parse("cli::compare", "fn f() { super::batch::run() }"),
    ];
    assert_eq!(circles(&pair).len(), 2);
    let found = circles(&source::modules());
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}
