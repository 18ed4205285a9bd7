//! Finds automata-lib's constructor call in a Python program, which is never run.
//!
//! ```text
//! statement = [name "=" | "return"] (call | literal) | import | header ":" | look
//! call      = ("DFA" | "NFA" | "DPDA" | "NPDA") "(" { key "=" literal "," | "**" name } ")"
//! ```
//!
//! A *look* only prints or tests. Any other statement could change the automaton, and is refused.
//! Recovery rules:
//! - *Preamble.* Before there is anything to change, such a statement is only a doubt.
//! - *No call.* The arguments may be a dictionary, or variables that are named after them.
//! - *Several automata.* The last is read, with a doubt.

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{self, Arguments, Class};
use super::refusal;
use super::source::{assignment, calls, leading_name, pieces, split_once, take_until};
use crate::code::Code;
use crate::notation::structured::literal::{Literal, Scope, without_leading_blanks};
use crate::notation::structured::unknown;
use crate::notation::{Diagnostic, Model, Parsed, Reader};

/// These ask an automaton about a word, so what they give is no automaton.
const QUERIES: [&str; 3] = ["accepts_input", "read_input", "read_input_stepwise"];
/// Functions and methods that change nothing, and keywords that may stand before a bracket.
const LOOKS: &str = "\
    print display show_diagram validate input len str repr int range set list tuple sorted \
    enumerate zip keys items format join strip split assert in not and or if elif else while";
/// automata-lib's operators on automata, and what else can assign or delete.
const CHANGES: [&str; 8] = ["~", "|", "&", "^", "-", "+", "del", "@"];
const CONDITIONALS: [&str; 9] = [
    "if", "elif", "else", "for", "while", "try", "except", "finally", "with",
];

pub fn read(reader: &Reader) -> Parsed<Model> {
    let mut program = Program {
        reader,
        scope: Scope::default(),
        automata: Vec::new(),
        automaton_names: FxHashMap::default(),
        answer: None,
        dictionaries: Vec::new(),
        is_argument_replaced: false,
        functions: FxHashSet::default(),
        conditional_indent: None,
        preamble: None,
    };
    let mut rest = reader.text();
    while !rest.is_empty() {
        program.line(take_until(&mut rest, &["\n"]))?;
    }
    program.finish()
}

struct Program<'r, 't> {
    reader: &'r Reader<'r>,
    scope: Scope<'t>,
    automata: Vec<Arguments<'t>>,
    automaton_names: FxHashMap<&'t str, usize>,
    /// The automaton that was last made, named or returned.
    answer: Option<usize>,
    /// Those that hold a call's arguments.
    dictionaries: Vec<Arguments<'t>>,
    /// Whether a variable that is named after an argument was set twice.
    is_argument_replaced: bool,
    /// The program's own. Calling one does only what its statements were found to do.
    functions: FxHashSet<&'t str>,
    /// That of the outermost open `if` or loop, whose statements may run any number of times.
    conditional_indent: Option<usize>,
    /// The first statement that the rule *preamble* left out.
    preamble: Option<&'t str>,
}

impl<'t> Program<'_, 't> {
    fn line(&mut self, line: &'t str) -> Parsed<()> {
        let mut rest = without_leading_blanks(line);
        if rest.is_empty() || rest.starts_with("```") {
            return Ok(());
        }
        let indent = line.len() - rest.len();
        self.conditional_indent.take_if(|open| indent <= *open);
        let keyword = leading_name(rest);
        if (keyword == "def" || CONDITIONALS.contains(&keyword))
            && let Some((header, body)) = split_once(rest, &[":"])
        {
            self.header(keyword, header, indent)?;
            rest = body;
        }
        while !rest.is_empty() {
            let statement = without_leading_blanks(take_until(&mut rest, &[";"]));
            self.statement(statement.trim_end())?;
        }
        Ok(())
    }

    fn header(&mut self, keyword: &str, header: &'t str, indent: usize) -> Parsed<()> {
        let after_keyword = header[keyword.len()..].trim_start();
        let new_names = match keyword {
            "def" => split_once(after_keyword, &["-"]).map_or(after_keyword, |(before, _)| before),
            "for" => split_once(after_keyword, &["in"]).map_or("", |(before, _)| before),
            _ => "",
        };
        if pieces(new_names).any(|piece| self.is_bound(piece.text)) {
            return self.unknown(header);
        }
        if keyword == "def" {
            self.functions.insert(leading_name(after_keyword));
            return Ok(());
        }
        if !after_keyword.starts_with("__name__") {
            self.conditional_indent.get_or_insert(indent);
        }
        // What a condition works out is thrown away, so its operators do no harm.
        if self.only_calls_looks(header) {
            Ok(())
        } else {
            self.unknown(header)
        }
    }

    fn statement(&mut self, statement: &'t str) -> Parsed<()> {
        let keyword = leading_name(statement);
        if statement.is_empty() || matches!(keyword, "import" | "from" | "pass") {
            return Ok(());
        }
        if keyword == "return" {
            return self.value(None, statement[keyword.len()..].trim_start(), statement);
        }
        // `name: Type = …` has a type, and `name: value` is YAML's way to assign.
        let is_plain_name = |target: &str| target[keyword.len()..].trim_start().starts_with(':');
        match assignment(statement) {
            Some((target, value)) if target == keyword || is_plain_name(target) => {
                self.value(Some(keyword), value, statement)
            }
            Some(_) => self.unknown(statement),
            None if library::is_key(keyword) && is_plain_name(statement) => {
                let value = statement.split_once(':').map_or("", |(_, value)| value);
                self.value(Some(keyword), value.trim(), statement)
            }
            None => self.value(None, statement, statement),
        }
    }

    fn value(&mut self, name: Option<&'t str>, value: &'t str, statement: &'t str) -> Parsed<()> {
        let is_certain = self.conditional_indent.is_none();
        if name.is_some_and(|name| self.automaton_names.contains_key(name))
            && constructor(value).is_none()
        {
            return self.unknown(statement);
        }
        if let Some(automaton) = self.automaton(value)? {
            if !is_certain {
                return Err(self.could_change(statement));
            }
            self.answer = Some(automaton);
            self.automaton_names
                .extend(name.map(|name| (name, automaton)));
            return Ok(());
        }
        let literal = self.whole_literal(value);
        match (name, literal) {
            (_, Err(error)) if error.code == Code::Limit => Err(error),
            (_, Ok(literal)) if is_certain => {
                self.dictionaries.extend(Arguments::within(&literal));
                if let Some(name) = name {
                    let earlier = self.scope.values.insert(name, literal);
                    self.is_argument_replaced |= earlier.is_some() && library::is_needed(name);
                }
                Ok(())
            }
            (Some(name), Ok(_)) if !self.is_bound(name) => Ok(()),
            (Some(name), Err(error)) if library::is_needed(name) => Err(error),
            (Some(name), _) => self.computed(name, value, statement),
            (None, _) => self.look(value),
        }
    }

    /// A value that is not known leaves its name unknown, so that using it is refused.
    fn computed(&mut self, name: &str, value: &str, statement: &'t str) -> Parsed<()> {
        let is_no_automaton = self.answer.is_none()
            || calls(value).any(|call| QUERIES.contains(&call) || call == "input")
            || (self.functions.contains(leading_name(value)) && self.is_look(value));
        if is_no_automaton
            && !self.is_bound(name)
            && self.only_calls_looks(value)
            && assignment(value).is_none()
        {
            return Ok(());
        }
        self.unknown(statement)
    }

    fn look(&mut self, statement: &'t str) -> Parsed<()> {
        let keyword = leading_name(statement);
        let is_code = calls(statement).next().is_some()
            || statement.starts_with(['"', '\''])
            || matches!(keyword, "assert" | "break" | "continue");
        if statement.is_empty() || (is_code && self.is_look(statement)) {
            return Ok(());
        }
        let is_sentence =
            !keyword.is_empty() && keyword.len() < statement.len() && self.is_look(statement);
        if is_sentence {
            self.preamble.get_or_insert(statement);
            return Ok(());
        }
        self.unknown(statement)
    }

    fn is_look(&self, statement: &str) -> bool {
        // `+` next to a string only puts a message together.
        let is_message = statement.starts_with("print") && statement.contains(['"', '\'']);
        let is_change = |sign: &str| CHANGES.contains(&sign) && !(is_message && sign == "+");
        self.only_calls_looks(statement) && !pieces(statement).any(|piece| is_change(piece.text))
    }

    fn only_calls_looks(&self, text: &str) -> bool {
        let is_look = |call: &str| {
            QUERIES.contains(&call)
                || self.functions.contains(call)
                || LOOKS.split(' ').any(|look| look == call)
        };
        !text.contains(":=") && calls(text).all(is_look)
    }

    fn is_bound(&self, name: &str) -> bool {
        self.scope.values.contains_key(name) || self.automaton_names.contains_key(name)
    }

    fn unknown(&mut self, statement: &'t str) -> Parsed<()> {
        let is_preamble =
            self.scope.values.is_empty() && self.dictionaries.is_empty() && self.answer.is_none();
        if !is_preamble || calls(statement).any(|call| Class::named(call).is_some()) {
            return Err(self.could_change(statement));
        }
        self.preamble.get_or_insert(statement);
        Ok(())
    }

    fn could_change(&self, code: &str) -> Diagnostic {
        let message = "code is never run here, and this could change the automaton; write the \
            final automaton out as one plain `DFA(…)` or `NFA(…)`";
        refusal(self.reader, Code::UnknownNotation, code, message)
    }

    /// The automaton that a value names or makes.
    fn automaton(&mut self, value: &'t str) -> Parsed<Option<usize>> {
        let name = leading_name(value);
        if without_leading_blanks(&value[name.len()..]).is_empty() {
            return Ok(self.automaton_names.get(name).copied());
        }
        let Some((class, call)) = constructor(value) else {
            return Ok(None);
        };
        let Some(close) = pieces(call).find(|piece| piece.depth == 0) else {
            let message = "this `(` is never closed";
            return Err(refusal(self.reader, Code::Syntax, &call[..1], message));
        };
        let after = without_leading_blanks(&call[close.offset + close.text.len()..]);
        if !after.is_empty() {
            return Err(self.could_change(after));
        }
        let mut arguments = Arguments::new(Some(class), value);
        let mut rest = &call[1..close.offset];
        while !without_leading_blanks(rest).is_empty() {
            let argument = without_leading_blanks(take_until(&mut rest, &[","]));
            self.argument(argument, &mut arguments)?;
        }
        self.automata.push(arguments);
        Ok(Some(self.automata.len() - 1))
    }

    fn argument(&mut self, argument: &'t str, arguments: &mut Arguments<'t>) -> Parsed<()> {
        if let Some(dictionary) = argument.strip_prefix("**") {
            arguments.add_entries(&self.whole_literal(dictionary)?);
            return Ok(());
        }
        let Some((key, value)) = assignment(argument) else {
            let message = "give each argument by its name, as in `initial_state='q0'`";
            return Err(refusal(
                self.reader,
                Code::UnknownNotation,
                argument,
                message,
            ));
        };
        match self.whole_literal(value) {
            Ok(literal) => arguments.add(key, literal),
            Err(error) if error.code == Code::Limit => return Err(error),
            // The arrows show which states and symbols there are.
            Err(_)
                if library::is_key(key)
                    && !library::is_needed(key)
                    && self.only_calls_looks(value) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn whole_literal(&mut self, mut text: &'t str) -> Parsed<Literal<'t>> {
        let literal = self.scope.parse(self.reader, &mut text)?;
        // Arguments that were cut out of their call keep their commas.
        if without_leading_blanks(text.trim_start_matches(',')).is_empty() {
            return Ok(literal);
        }
        Err(self.could_change(text))
    }

    fn finish(mut self) -> Parsed<Model> {
        let (count, arguments) = match self.answer {
            Some(answer) => (self.automata.len(), self.automata.swap_remove(answer)),
            None => match self.dictionaries.pop() {
                Some(last) => (self.dictionaries.len() + 1, last),
                None => (
                    1 + usize::from(self.is_argument_replaced),
                    self.loose_arguments()?,
                ),
            },
        };
        let model = library::read(self.reader, &arguments)?;
        if count > 1 {
            let message = "there are several automata here, and this one was read";
            self.reader.doubt(arguments.written, message);
        }
        if let Some(statement) = self.preamble {
            self.reader
                .doubt(statement, "this was left out, since code is never run here");
        }
        Ok(model)
    }

    fn loose_arguments(&mut self) -> Parsed<Arguments<'t>> {
        if !self.scope.values.contains_key("transitions") {
            return Err(unknown::refusal(unknown::CODE_OR_DATA));
        }
        let mut arguments = Arguments::new(None, "");
        for key in library::KEYS {
            if let Some(literal) = self.scope.values.remove(key) {
                arguments.add(key, literal);
            }
        }
        Ok(arguments)
    }
}

/// The class that the value starts by calling, perhaps through its module, and the text from `(` on.
fn constructor(mut value: &str) -> Option<(Class, &str)> {
    loop {
        let name = leading_name(value);
        let after = value[name.len()..].trim_start();
        if after.starts_with('(') {
            return Some((Class::named(name)?, after));
        }
        value = after.strip_prefix('.').filter(|_| !name.is_empty())?;
    }
}
