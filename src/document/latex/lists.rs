//! Lists, and the label that a reader sees on each item.

use super::counters::{NUMBER_STYLES, shown, written};
use super::labels::{is_bullet, is_solution_word, is_typed_label};
use super::lexer::snippet;
use super::state::{Expander, List, ListStyle};
use super::tokens::{
    Mark, Name, Placed, Token, Tokens, is_in, outside_braces, plain, setting, settings,
};

const ENUMERATES: &str = "enumerate compactenum inparaenum asparaenum";
const ITEMIZES: &str = "itemize compactitem inparaitem asparaitem list";
/// Lists with a command of their own for an item: name, command, counter and label.
const SPECIAL: [(&str, &str, &str, &str); 5] = [
    ("questions", "question", "question", "Problem \\thequestion"),
    ("parts", "part", "partno", "\\partlabel"),
    ("subparts", "subpart", "subpart", "\\subpartlabel"),
    (
        "subsubparts",
        "subsubpart",
        "subsubpart",
        "\\subsubpartlabel",
    ),
    ("tasks", "task", "task", "\\alph{task})"),
];
/// The settings that have no value, and so might be taken for a label.
const FLAGS: &str = "resume resume* nosep noitemsep nolistsep wide widest";

impl Expander<'_> {
    pub fn list_style(&self, name: &str) -> Option<ListStyle> {
        match name {
            "description" | "compactdesc" => Some(ListStyle::Described),
            "trivlist" => Some(ListStyle::Titled),
            _ if is_in(ITEMIZES, name) => Some(ListStyle::Bulleted),
            _ if is_in(ENUMERATES, name) => Some(ListStyle::Numbered),
            _ if SPECIAL.iter().any(|row| row.0 == name) => Some(ListStyle::Numbered),
            _ => self.declared_lists.get(name).copied(),
        }
    }

    /// Whether the command set up lists to come.
    pub fn list_declaration(&mut self, command: &str) -> bool {
        match command {
            "newlist" | "renewlist" => {
                let (name, model) = (self.word(), self.word());
                self.input.argument();
                let style = self.list_style(model.trim_end_matches('*'));
                self.declared_lists
                    .insert(name, style.unwrap_or(ListStyle::Bulleted));
            }
            "setlist" | "setenumerate" => {
                self.input.star();
                let targets = plain(&self.input.option().unwrap_or_default());
                let (levels, mut names): (Vec<_>, Vec<_>) = targets
                    .split(',')
                    .map(str::trim)
                    .partition(|word| word.parse::<u8>().is_ok());
                if command == "setenumerate" {
                    names = vec!["enumerate"];
                }
                let level = levels
                    .first()
                    .and_then(|level| level.parse().ok())
                    .unwrap_or(0);
                let options = self.input.argument();
                for name in names {
                    if self.input.spend(options.len()) {
                        self.list_settings
                            .insert((name.to_owned(), level), options.clone());
                    }
                }
            }
            "usecounter" => {
                let counter = self.word();
                self.set_counter(&counter, 0);
                if let Some(list) = self.lists.last_mut() {
                    (list.counter, list.style) = (Some(counter), ListStyle::Numbered);
                }
            }
            _ => return false,
        }
        true
    }

    pub fn begin_list(&mut self, name: &Name, style: ListStyle) {
        // Bullets go on in the paragraph that leads up to them.
        self.emit(Token::command("par"));
        let mut list = List {
            name: name.clone(),
            style,
            counter: None,
            label: Vec::new(),
            depth: None,
        };
        if &**name == "list" {
            list.label = self.input.argument();
            let declarations = self.input.argument();
            self.lists.push(list);
            self.expanded(declarations);
            return;
        }
        let family = family(name);
        let level = 1 + self
            .lists
            .iter()
            .filter(|outer| self::family(&outer.name) == family)
            .count();
        let mut options = Vec::new();
        for key in [0, level] {
            options.extend(self.list_settings.get(&(family.to_owned(), key)).cloned());
        }
        options.extend(self.input.option());
        if family == "tasks" && self.input.accept(&Token::Char('(')) {
            self.input.until(&[Token::Char(')')]);
        }
        let counter = self.default_numbering(&mut list, level);
        self.set_counter(&counter, 0);
        for options in options {
            self.input.spend(options.len());
            self.apply(&options, &mut list, &counter);
        }
        list.counter = Some(counter);
        self.lists.push(list);
    }

    /// Gives the list its usual label, and names its counter.
    fn default_numbering(&mut self, list: &mut List, level: usize) -> String {
        let family = family(&list.name);
        if let Some((_, _, counter, label)) = SPECIAL.iter().find(|row| row.0 == family) {
            list.label = snippet(label);
            return (*counter).to_owned();
        }
        let stem = if family == "enumerate" {
            "enum"
        } else {
            family
        };
        let counter = format!("{stem}{}", written(level as i64, "roman"));
        if !self.counters.contains_key(&counter) {
            self.new_counter(&counter, None);
        }
        let label = format!("label{counter}");
        let label = if self.meanings.contains_key(label.as_str()) {
            vec![Token::command(&label)]
        } else {
            [shown("arabic", &counter), vec![Token::Char('.')]].concat()
        };
        if list.style == ListStyle::Numbered {
            list.label = self.placed(label);
        }
        counter
    }

    fn placed(&self, tokens: Vec<Token>) -> Tokens {
        tokens
            .into_iter()
            .map(|token| token.at(self.input.place))
            .collect()
    }

    fn apply(&mut self, options: &[Placed], list: &mut List, counter: &str) {
        for entry in settings(options) {
            let key = plain(entry.key);
            let label = match (key.as_str(), entry.value) {
                ("label", Some(label)) => with_counter(label, counter),
                ("label*", Some(label)) => {
                    let outer = self.lists.last().map(|outer| outer.label.as_slice());
                    let mut whole = with_counter(outer.unwrap_or_default(), counter);
                    whole.extend(with_counter(label, counter));
                    whole
                }
                ("resume" | "resume*", _) => {
                    self.set_counter(counter, self.resumable.get(counter).copied().unwrap_or(0));
                    match self.list_settings.get(&(counter.to_owned(), 0)) {
                        Some(last) if key == "resume*" => with_counter(last, counter),
                        _ => continue,
                    }
                }
                (_, None) if !entry.key.is_empty() && !is_in(FLAGS, &key) => {
                    short_label(entry.key, counter)
                }
                _ => continue,
            };
            self.input.spend(label.len());
            list.label = self.placed(label);
        }
        if let Some(start) = setting(options, &["start"]) {
            match self.number(start.to_vec()) {
                Some(start) => self.set_counter(counter, start.saturating_sub(1)),
                None => self.unknown("the start of a list"),
            }
        }
    }

    /// Whether there was such a list.
    pub fn end_list(&mut self, name: &str) -> bool {
        let Some(index) = self.lists.iter().rposition(|list| &*list.name == name) else {
            return false;
        };
        // A problem outlasts the `trivlist` that gave it its title.
        let is_title = self.lists[index].style == ListStyle::Titled;
        if !is_title {
            self.close_lists_from(index + 1);
        }
        let list = self.lists.remove(index);
        if let Some(counter) = list.counter {
            self.resumable.insert(counter.clone(), self.value(&counter));
            self.list_settings.insert((counter, 0), list.label);
        }
        self.emit(list.depth.map_or(Token::Paragraph, |depth| {
            Token::Mark(Mark::ListEnd { depth })
        }));
        true
    }

    pub fn close_lists_from(&mut self, index: usize) {
        for list in self.lists.split_off(index).into_iter().rev() {
            if let Some(depth) = list.depth {
                self.emit(Token::Mark(Mark::ListEnd { depth }));
            }
        }
    }

    /// Whether the command opened an item.
    pub fn list_command(&mut self, command: &str) -> bool {
        if command == "item" {
            let is_list = |list: &List| !matches!(list.style, ListStyle::Problem | ListStyle::Part);
            let label = self.input.option();
            self.item(self.lists.iter().rposition(is_list), label);
            return true;
        }
        let Some(row) = SPECIAL.iter().find(|row| row.1 == command) else {
            return false;
        };
        let Some(index) = self.lists.iter().rposition(|list| &*list.name == row.0) else {
            return false;
        };
        // The points that it is worth.
        self.input.option_if(|points| {
            plain(points)
                .chars()
                .all(|c| c.is_ascii_digit() || c == '.')
        });
        self.item(Some(index), None);
        true
    }

    fn item(&mut self, index: Option<usize>, typed: Option<Tokens>) {
        let list = index.map(|index| &self.lists[index]);
        let style = list.map_or(ListStyle::Titled, |list| list.style);
        let counter = list
            .and_then(|list| list.counter.clone())
            .filter(|_| typed.is_none());
        let label = typed.or_else(|| list.map(|list| list.label.clone()));
        if let Some(counter) = counter {
            self.step(&counter);
        }
        let label = self.expanded(label.unwrap_or_default());
        let text = plain(&label);
        let is_numbered = match style {
            ListStyle::Numbered | ListStyle::Described => text.contains(char::is_alphanumeric),
            _ => is_typed_label(&text),
        };
        // Expanding the label may have closed the list.
        match index.filter(|&index| index < self.lists.len()) {
            _ if is_solution_word(&text) => self.emit(Token::Mark(Mark::Solution)),
            _ if style == ListStyle::Titled && !label.is_empty() => self.titled(label),
            Some(index) if is_numbered => self.numbered_item(index, label),
            _ => {
                self.emit(Token::command("par"));
                if !is_bullet(&label) {
                    self.emit_all(label);
                    self.emit(Token::Space);
                }
            }
        }
    }

    pub fn numbered_item(&mut self, index: usize, label: Tokens) {
        self.close_lists_from(index + 1);
        let around = self.lists[..index]
            .iter()
            .filter(|outer| outer.depth.is_some());
        let depth = u8::try_from(around.count()).unwrap_or(u8::MAX);
        self.lists[index].depth = Some(depth);
        self.emit(Token::Mark(Mark::Item { depth }));
        self.emit(Token::Open);
        self.emit_all(label);
        self.emit(Token::Close);
    }
}

/// The lists of a family share their counters.
fn family(name: &str) -> &str {
    let name = name.trim_end_matches('*');
    if is_in(ENUMERATES, name) {
        "enumerate"
    } else {
        name
    }
}

/// Writes `\alph*` as `\alph{counter}`.
fn with_counter(label: &[Placed], counter: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    for placed in label {
        let style = NUMBER_STYLES.iter().find(|(_, style)| {
            tokens
                .last()
                .is_some_and(|last: &Token| last.is_command(style))
        });
        match style {
            Some((_, style)) if placed.token == Token::Char('*') => {
                tokens.pop();
                tokens.extend(shown(style, counter));
            }
            _ => tokens.push(placed.token.clone()),
        }
    }
    tokens
}

/// A label by example, such as `(a)` or `Question 1:`.
fn short_label(example: &[Placed], counter: &str) -> Vec<Token> {
    let is_letter = |index: Option<usize>| {
        let token = index
            .and_then(|index| example.get(index))
            .map(|placed| &placed.token);
        matches!(token, Some(Token::Char(letter)) if letter.is_alphabetic())
    };
    let style_at = |index: usize| {
        let mut styles = NUMBER_STYLES.iter();
        let (sign, style) = styles.find(|row| example[index].token == Token::Char(row.0))?;
        let is_in_word = is_letter(index.checked_sub(1)) || is_letter(Some(index + 1));
        (*sign == '1' || !is_in_word).then_some((index, *style))
    };
    let mut tokens = Vec::from_iter(example.iter().map(|placed| placed.token.clone()));
    if let Some((index, style)) = outside_braces(example).filter_map(style_at).last() {
        tokens.splice(index..=index, shown(style, counter));
    }
    tokens
}
