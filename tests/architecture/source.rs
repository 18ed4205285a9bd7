//! The crate's own source, parsed, without its tests.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Pat, UseTree};

pub struct Module {
    /// Its path from the crate's root, such as `["question", "repair"]`.
    pub path: Vec<String>,
    /// Every path that it imports or writes out; those within the crate start with `crate`.
    pub paths: Vec<Vec<String>>,
    pub methods_called: Vec<String>,
    pub matches: Vec<syn::ExprMatch>,
}

pub fn modules() -> Vec<Module> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut modules = Vec::new();
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let file = entry.unwrap().into_path();
        if file.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let relative = file.strip_prefix(&root).unwrap().with_extension("");
        let parts = Vec::from_iter(relative.iter().map(|part| part.to_str().unwrap()));
        if parts
            .iter()
            .any(|part| ["lib", "main", "tests", "testing"].contains(part))
        {
            continue;
        }
        let name = parts.strip_suffix(&["mod"]).unwrap_or(&parts).join("::");
        modules.push(Module::parse(
            &name,
            &std::fs::read_to_string(&file).unwrap(),
        ));
    }
    assert!(modules.len() > 100, "the source was not found");
    modules
}

impl Module {
    pub fn parse(name: &str, text: &str) -> Self {
        let mut module = Self {
            path: name.split("::").map(str::to_owned).collect(),
            paths: Vec::new(),
            methods_called: Vec::new(),
            matches: Vec::new(),
        };
        module.visit_file(&syn::parse_file(text).unwrap());
        module
    }

    pub fn name(&self) -> String {
        self.path.join("::")
    }

    /// The paths within the crate, each from its root.
    pub fn imports(&self) -> impl Iterator<Item = &[String]> {
        let inside = self
            .paths
            .iter()
            .filter(|path| path[0] == "crate" && path.len() > 1);
        inside.map(|path| &path[1..])
    }

    fn add(&mut self, path: Vec<String>) {
        let ups = path.iter().take_while(|part| *part == "super").count();
        if ups == 0 {
            return self.paths.push(path);
        }
        let base = &self.path[..self.path.len().saturating_sub(ups)];
        self.paths
            .push([&["crate".to_owned()], base, &path[ups..]].concat());
    }

    fn add_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.add(with(&name.ident)),
            UseTree::Rename(rename) => self.add(with(&rename.ident)),
            UseTree::Glob(_) => self.add(prefix.to_vec()),
            UseTree::Group(group) => {
                for item in &group.items {
                    self.add_tree(prefix, item);
                }
            }
        }
    }

    /// A macro's arguments have no fixed grammar, so paths and calls are picked from its tokens.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let mut path = Vec::new();
        let mut signs = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(sign) => {
                    signs.push(sign.as_char());
                    continue;
                }
                TokenTree::Ident(name) if signs == "." => {
                    self.methods_called.push(name.to_string())
                }
                TokenTree::Ident(name) => {
                    if signs != "::" {
                        path.clear();
                    }
                    path.push(name.to_string());
                    self.add(path.clone());
                }
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                TokenTree::Literal(_) => {}
            }
            signs.clear();
        }
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|attribute| match attribute.meta.require_list() {
            Ok(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
            Err(_) => false,
        })
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(module) if is_for_tests(&module.attrs) => {}
            Item::Use(import) => self.add_tree(&[], &import.tree),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(
            path.segments
                .iter()
                .map(|part| part.ident.to_string())
                .collect(),
        );
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.add_tokens(call.tokens.clone());
        visit::visit_macro(self, call);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.methods_called.push(call.method.to_string());
        visit::visit_expr_method_call(self, call);
    }

    fn visit_expr_match(&mut self, expression: &syn::ExprMatch) {
        self.matches.push(expression.clone());
        visit::visit_expr_match(self, expression);
    }
}

/// The paths in a pattern, such as `Model::Regex`.
pub fn paths_in(pattern: &Pat) -> Vec<String> {
    let mut module = Module::parse("pattern", "");
    module.visit_pat(pattern);
    module.paths.iter().map(|path| path.join("::")).collect()
}
