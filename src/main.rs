use std::any::Any;
use std::io::{self, Write};
use std::panic::{self, Location};

fn main() -> std::process::ExitCode {
    panic::set_hook(Box::new(|info| {
        let _ = writeln!(io::stderr(), "{}", notice(info.location(), info.payload()));
    }));
    automata_grader::run(std::env::args_os())
}

/// A message that was put together at run time is left out. It may quote a student's text, which
/// a terminal or a CI runner would take for a command.
fn notice(place: Option<&Location>, payload: &dyn Any) -> String {
    let mut text = "bug: the grader panicked".to_owned();
    if let Some(place) = place {
        text += &format!(" at {place}");
    }
    if let Some(message) = payload.downcast_ref::<&'static str>() {
        text += &format!(": {message}");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_does_not_quote_the_text_that_caused_it() {
        let answer = "é\n::error::forged ##[error]";
        let payload = panic::catch_unwind(|| &answer[1..]).unwrap_err();
        assert!(payload.downcast_ref::<String>().unwrap().contains("forged"));
        assert_eq!(notice(None, &*payload), "bug: the grader panicked");
        assert_eq!(notice(None, &"fixed"), "bug: the grader panicked: fixed");
    }
}
