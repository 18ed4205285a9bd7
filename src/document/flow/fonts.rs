//! Fonts that show signs in the place of letters: in Symbol, `e` is ε.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Font {
    #[default]
    Ordinary,
    Symbol,
    Wingdings,
    Wingdings3,
    /// Of signs that are not listed here.
    OtherSigns,
}

/// Word keeps a sign's code in the private use area, from here on.
const PRIVATE: u32 = 0xf000;
/// Marks a code with no sign of its own.
const GAP: char = '¤';
/// From 0x20 on.
const SYMBOL_LOW: &str = " !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_\
    ¤αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
/// From 0xa0 on. The straight pieces of tall brackets are used as bars.
const SYMBOL_HIGH: &str = " ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓\
    ◊⟨®©™∑¤|¤¤|¤¤¤¤|¤⟩∫¤¤¤¤|¤¤|";

impl Font {
    pub fn named(name: &str) -> Self {
        match name.trim().to_ascii_lowercase().as_str() {
            "symbol"
            | "symbolmt"
            | "symbol mt"
            | "euclid symbol"
            | "mt symbol"
            | "standard symbols l"
            | "standard symbols ps"
            | "mathematica1" => Self::Symbol,
            "wingdings" => Self::Wingdings,
            "wingdings 3" => Self::Wingdings3,
            "wingdings 2" | "webdings" | "mt extra" | "zapf dingbats" | "zapfdingbats"
            | "marlett" => Self::OtherSigns,
            _ => Self::Ordinary,
        }
    }
}

/// What a reader sees for the character, if that is known.
pub fn shown(font: Font, character: char) -> Option<char> {
    let is_private = (PRIVATE..PRIVATE + 0x100).contains(&character.into());
    let number = u32::from(character) - if is_private { PRIVATE } else { 0 };
    let Ok(code) = u8::try_from(number) else {
        return Some(character);
    };
    if code <= b' ' || code == 0xa0 {
        return Some(code.into());
    }
    match font {
        Font::Ordinary if is_private => without_its_font(code),
        Font::Ordinary => Some(character),
        Font::Symbol => symbol(code),
        // What is typed over a Wingdings arrow keeps its font, and Google Docs shows it as typed.
        Font::Wingdings if matches!(character, '-' | '>' | '|') => Some(character),
        Font::Wingdings => wingding(code),
        Font::Wingdings3 => match code {
            0x21 | 0x66 => Some('←'),
            0x22 | 0x67 => Some('→'),
            _ => None,
        },
        Font::OtherSigns => None,
    }
}

/// Pasting loses the font, but these codes are common in only one.
fn without_its_font(code: u8) -> Option<char> {
    match code {
        0xe0 | 0xe8 => wingding(code),
        _ => symbol(code).filter(|&sign| "ελδΣ∪∅∈→⇒*•".contains(sign)),
    }
}

fn symbol(code: u8) -> Option<char> {
    let sign = match code {
        0xa0.. => SYMBOL_HIGH.chars().nth(usize::from(code - 0xa0)),
        _ => SYMBOL_LOW.chars().nth(usize::from(code - b' ')),
    };
    sign.filter(|&sign| sign != GAP)
}

fn wingding(code: u8) -> Option<char> {
    Some(match code {
        0xe0 | 0xe8 => '→',
        0xdf | 0xe7 => '←',
        0xe1 | 0xe9 => '↑',
        0xe2 | 0xea => '↓',
        0xf0 => '⇒',
        0xef => '⇐',
        0xf3 => '⇔',
        0xd8 => '➢',
        0x6c | 0x6e | 0x76 | 0x9f | 0xa7 => '•',
        0x6f | 0x71 | 0xa8 => '☐',
        0x78 | 0xfd => '☒',
        0xfe => '☑',
        0xfb => '✗',
        0xfc => '✓',
        0x4a => '☺',
        0x4c => '☹',
        _ => return None,
    })
}
