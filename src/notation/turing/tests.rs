//! Turing machines are told from the automata that look like them, and read back as written.

use crate::notation::{Automaton, Format, Model, Settings, Syntax, Turing, read, write};
use crate::theory::random::Random;
use crate::theory::{Alphabet, testing};

#[test]
fn states_that_are_named_like_directions_make_no_machine() {
    let namings = ["pqrsl", "ABCDE", "SLRNP", "EDGIA"];
    for seed in 0..2_000 {
        let random = &mut Random::new(seed);
        let alphabet = Alphabet::new("0123".chars().take(1 + random.below(4)));
        let states = 2 + random.below(4);
        let nfa = testing::nfa(random, alphabet.len(), states);
        let names = namings[random.below(namings.len())].chars().take(states);
        let automaton = Automaton::named(nfa, names.map(String::from).collect());
        let settings = Settings::new(alphabet.clone(), Syntax::Textbook);
        for text in [
            write::lines(&automaton, &alphabet),
            write::table(&automaton, &alphabet),
        ] {
            let format = read(&text, &settings).value.map(|model| model.format());
            assert_eq!(format, Some(Format::Automaton), "{text}");
        }
    }
}

#[test]
fn a_machine_reads_back_from_text_and_from_jflap() {
    let settings = Settings::new(Alphabet::new(["a", "b"]), Syntax::Textbook);
    for seed in 0..200 {
        let machine = testing::machine(&mut Random::new(seed));
        let turing = Turing::numbered(machine, &settings.alphabet);
        let text = write::turing::machine(&turing);
        let jflap = write::jflap::write(&Model::Tm(turing), &settings.alphabet).unwrap();
        for written in [&text, &jflap] {
            let back = read(written, &settings).value.and_then(Model::into_turing);
            assert_eq!(
                back.map(|back| write::turing::machine(&back).replace('□', "_"))
                    .as_ref(),
                Some(&text),
                "{written}"
            );
        }
    }
}
