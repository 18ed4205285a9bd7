//! From bytes to text, whatever the encoding and the line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The encoding, and the length of the byte order mark.
pub fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    if let Some(found) = Encoding::for_bom(bytes) {
        return found;
    }
    let zeros = |parity| {
        bytes
            .iter()
            .take(400)
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let encoding = match (bytes.len().min(400) / 4, bytes.contains(&0)) {
        (half, true) if zeros(1) > half && zeros(0) <= half / 4 => UTF_16LE,
        (half, true) if zeros(0) > half && zeros(1) <= half / 4 => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => code_page(bytes),
    };
    (encoding, 0)
}

/// One stray byte should not garble all the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let broken = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    broken == 0
        || bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|c| !c.is_ascii())
            .count()
            > 2 * broken
}

/// A statistical guess needs prose; a bare regex is told by the signs that a code page would give it.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let gbk = GBK
        .decode_without_bom_handling_and_without_replacement(bytes)
        .filter(|_| runs().all(|run| run.len() % 2 == 0));
    let is_sign =
        |c: char| matches!(c, 'Α'..='ω' | '←'..='⋿' | '\u{3000}'..='】' | '！'..='～' | '·');
    let greek = WINDOWS_1253.decode_without_bom_handling(bytes).0;
    let only_greek_signs = greek.chars().all(|c| c.is_ascii() || "ελΛδΣφ".contains(c));
    let has_prose = runs().any(|run| run.len() >= 4);
    if only_greek_signs
        && greek
            .split(|c: char| !c.is_alphabetic())
            .any(|word| word.len() == 2 && !word.is_ascii())
    {
        WINDOWS_1253
    } else if gbk.is_some_and(|text| text.contains(is_sign) || has_prose) {
        GBK
    } else if has_prose {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    } else {
        WINDOWS_1252
    }
}

/// The text with `\n` line ends and composed accents, or nothing if the bytes are not text.
pub fn decode(bytes: Vec<u8>) -> Option<String> {
    let text = match String::from_utf8(bytes) {
        Ok(text) if !text.contains('\0') && !text.starts_with('\u{feff}') => text,
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            let (encoding, mark) = encoding(&bytes);
            encoding
                .decode_without_bom_handling(&bytes[mark..])
                .0
                .trim_end_matches(['\0', '\u{1a}'])
                .to_owned()
        }
    };
    (!text.contains('\0')).then(|| normalised(text))
}

pub fn normalised(mut text: String) -> String {
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    if text.is_ascii() {
        return text;
    }
    let text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
    if is_nfc(&text) {
        text
    } else {
        text.nfc().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for (text, legacy) in [
            ("(0+ε)*\n1", GBK),
            ("δ(p,ε) = q", WINDOWS_1253),
            ("Zoë: 0*", WINDOWS_1252),
            ("Проверка связи", encoding_rs::WINDOWS_1251),
            ("姓名：某\nS→a", GBK),
            ("José Müller\n0²·1+Ø", WINDOWS_1252),
            ("(Ø*²+1)", WINDOWS_1252),
        ] {
            let wide = |unit: fn(u16) -> [u8; 2], text: &str| {
                Vec::from_iter(text.encode_utf16().flat_map(unit))
            };
            let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
            let forms = [
                wide(u16::to_le_bytes, &marked),
                wide(u16::to_be_bytes, &marked),
                marked.into(),
                legacy.encode(text).0.into(),
            ];
            forms
                .into_iter()
                .for_each(|bytes| assert_eq!(decode(bytes).as_deref(), Some(text)));
        }
        assert_eq!(
            decode(["ε+ε+ε ".as_bytes(), b"\xe9"].concat()).as_deref(),
            Some("ε+ε+ε \u{fffd}")
        );
        assert_eq!(decode(b"0\0*\0\r\0".to_vec()).as_deref(), Some("0*\n"));
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0".to_vec()), None);
    }
}
