//! A wrong regex that would be right in the other syntax.
//!
//! Students who know regexes from programming write `+` for "one or more", and the other way round.
//! The student and the staff are told. The verdict stands, unless the text itself shows that it was
//! meant in the other syntax.

use super::Construct;
use crate::code::Code;
use crate::named::Named;
use crate::notation::regex::Token;
use crate::notation::{self, Expression, Format, Model, Settings, Syntax};
use crate::question::repair::{self, Goal};
use crate::question::{Message, Status, Verdict};
use crate::spec::Options;
use crate::theory::Budget;

/// A regex without any of these means the same in both syntaxes.
const TELLING_SIGNS: [char; 7] = ['+', '?', '.', '[', '{', '\\', '＋'];
/// The second reading gets at most one part in this many of the problem's `budget`.
const PARTS_OF_BUDGET: u64 = 10;

/// `model` is `None` if the answer could not be read.
pub fn is_worth_trying(answer: &str, model: Option<&Model>, verdict: &Verdict) -> bool {
    let is_wrong = verdict.status == Status::Invalid
        || verdict.wrongly_accepted.is_some()
        || verdict.wrongly_rejected.is_some();
    let may_be_regex = model.is_none_or(|model| model.format() == Format::Regex);
    is_wrong && may_be_regex && answer.contains(TELLING_SIGNS)
}

pub fn makes_right(
    question: &Construct,
    answer: &str,
    options: &Options,
    budget: &mut Budget,
) -> bool {
    let settings = in_other_syntax(options);
    let Some(model @ Model::Regex(_)) = notation::read(answer, &settings).value else {
        return false;
    };
    if !question.form.allows(Format::Regex) {
        return false;
    }
    let steps = options.steps / PARTS_OF_BUDGET;
    let judged = budget.capped(steps, |part| question.judge(&model, options, part));
    judged.is_ok_and(|judged| judged.is_proved_right())
}

fn in_other_syntax(options: &Options) -> Settings {
    Settings {
        syntax: options.settings.syntax.other(),
        ..options.settings.clone()
    }
}

/// The hint for a regex whose `+` seems meant the other way, though that is not its only slip.
pub fn hint(
    question: &Construct,
    answer: &str,
    written: &Expression,
    options: &Options,
    budget: &mut Budget,
) -> Option<Message> {
    // Whoever writes `|` in a posix regex knows that `+` is something else.
    let knows_the_bar = options.settings.syntax == Syntax::Posix && answer.contains('|');
    if !answer.contains(['+', '＋']) || knows_the_bar {
        return None;
    }
    let settings = in_other_syntax(options);
    let model = notation::read(answer, &settings).value?;
    let steps = options.steps / PARTS_OF_BUDGET;
    let judged = budget
        .capped(steps, |part| question.judge(&model, options, part))
        .ok()?;
    // If it is right that way, it gets a note of its own.
    judged.counterexample.as_ref()?;
    let goal = Goal {
        most_edits: 1,
        ..question.goal(&settings, options)
    };
    let is_nearly_right = |part: &mut Budget| {
        repair::search(answer, &model, &judged.comparison, &goal, part).is_some()
    };
    if !has_textbook_union(written) && !budget.capped(steps, is_nearly_right) {
        return None;
    }
    let text = format!(
        "check each `+`: in this problem {}",
        meaning(options.settings.syntax)
    );
    Some(Message::hint(Code::OtherSyntax, text))
}

/// `(a+b)` in a posix regex that has no other union.
fn has_textbook_union(written: &Expression) -> bool {
    let tokens = &written.spelling.tokens;
    let is_a_choice = |window: &[Token]| matches!(*window, [Token::Open, Token::Symbol(first), Token::PLUS, Token::Symbol(second), Token::Close] if first != second);
    !tokens.contains(&Token::Union) && tokens.windows(5).any(is_a_choice)
}

fn meaning(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Textbook => "`+` means \"or\"",
        Syntax::Posix => "`+` means \"one or more\" and `|` means \"or\"",
    }
}

/// Whether the text has a class such as `[01]`, or a `+` that is hardly meant as "or": one beside
/// `|`, or with nothing on its right.
pub fn shows_posix(answer: &str, verdict: &Verdict, syntax: Syntax) -> bool {
    let has_postfix_plus = verdict
        .messages
        .iter()
        .any(|message| message.code == Code::PostfixPlus);
    let has_a_bar = answer.contains('|') || answer.contains("\\mid");
    syntax == Syntax::Textbook
        && (has_postfix_plus || answer.contains('[') || has_a_bar && answer.contains('+'))
}

/// `syntax` is the one that the problem uses.
pub fn note(verdict: &mut Verdict, syntax: Syntax) {
    let used = syntax.name();
    let other = syntax.other().name();
    let meaning = meaning(syntax);
    let text = format!(
        "this regex would be right in {other} syntax, but this problem uses {used} syntax, where \
         {meaning}; staff have been told"
    );
    let note = Message::note(Code::OtherSyntax, text);
    verdict.messages.push(note);
    let reason = format!("wrong in {used} syntax, but right in {other} syntax");
    verdict.attention = Some((Code::OtherSyntax, reason));
}
