//! The ways in which a list writes its numbers.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Numeral {
    Chinese,
    /// 甲, 乙, 丙.
    Stem,
    UpperRoman,
    Decimal,
    Circled,
    UpperLetter,
    LowerLetter,
    LowerRoman,
}

impl Numeral {
    /// A number that the numeral cannot write is given in digits.
    pub fn write(self, value: i64) -> String {
        let number = usize::try_from(value).unwrap_or(0);
        let nth = |signs: &str| signs.chars().nth(number.checked_sub(1)?).map(String::from);
        let written = match self {
            Self::Chinese => chinese(number),
            Self::Stem => nth("甲乙丙丁戊己庚辛壬癸"),
            Self::UpperRoman => roman(number).map(|text| text.to_uppercase()),
            Self::Decimal => None,
            Self::Circled => nth("①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"),
            Self::UpperLetter => letters(number).map(|text| text.to_uppercase()),
            Self::LowerLetter => letters(number),
            Self::LowerRoman => roman(number),
        };
        written.unwrap_or_else(|| value.to_string())
    }

    /// Where nothing else tells, a list of a greater rank is inside one of a lesser.
    pub fn rank(self) -> u8 {
        match self {
            Self::Chinese | Self::Stem | Self::UpperRoman => 1,
            Self::Decimal => 2,
            Self::Circled | Self::UpperLetter => 3,
            Self::LowerLetter => 4,
            Self::LowerRoman => 5,
        }
    }
}

/// Word and browsers agree as far as `aa`.
fn letters(number: usize) -> Option<String> {
    match number {
        1..=26 => ('a'..='z').nth(number - 1).map(String::from),
        27 => Some("aa".to_owned()),
        _ => None,
    }
}

fn roman(number: usize) -> Option<String> {
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    const TENS: [&str; 10] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];
    let tens = TENS.get(number / 10)?;
    (number > 0).then(|| format!("{tens}{}", UNITS[number % 10]))
}

fn chinese(number: usize) -> Option<String> {
    const DIGITS: [&str; 10] = ["", "一", "二", "三", "四", "五", "六", "七", "八", "九"];
    let units = DIGITS[number % 10];
    match number {
        1..=9 => Some(units.to_owned()),
        10..=19 => Some(format!("十{units}")),
        20..=99 => Some(format!("{}十{units}", DIGITS[number / 10])),
        _ => None,
    }
}
