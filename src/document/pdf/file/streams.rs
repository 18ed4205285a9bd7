//! How large the streams of a PDF are once unpacked, found from its bytes alone.

use std::borrow::Cow;

use flate2::{Decompress, FlushDecompress, Status};
use hayro_interpret::hayro_syntax::object::{Array, Dict, FromBytes, Name, Stream};
use memchr::memmem;

use super::Refusal;

/// In bytes. A page that was scanned in colour at 600 dpi is 105 MB.
const LARGEST_STREAM: u64 = 128 << 20;
const MOST_BYTES_OF_PICTURES: u64 = 1 << 30;
const MOST_OTHER_BYTES: u64 = 64 << 20;
/// No program that writes PDFs needs more.
const MOST_FILTERS: usize = 3;
/// A code of twelve bits stands for at most 4,096 bytes.
const LZW_GROWTH: u64 = 2_731;
const RUN_LENGTH_GROWTH: u64 = 64;
/// `z` stands for four zeros.
const ASCII_GROWTH: u64 = 4;
const ZLIB_HEADER_BYTES: usize = 2;

pub fn check(bytes: &[u8]) -> Result<(), Refusal> {
    if is_encrypted(bytes) {
        return Err(Refusal::Encrypted);
    }
    let (mut left_for_pictures, mut left_for_others) = (MOST_BYTES_OF_PICTURES, MOST_OTHER_BYTES);
    let mut searched_from = 0;
    for keyword in memmem::find_iter(bytes, b"stream") {
        let Some(data) = after_line_end(&bytes[keyword + b"stream".len()..]) else {
            continue;
        };
        let before = &bytes[searched_from..keyword];
        searched_from = keyword;
        if before.ends_with(b"end") {
            continue;
        }
        // Without a dictionary, this is the word in a text.
        let Some(dictionary) = last_dictionary(before) else {
            continue;
        };
        let is_a_picture = dictionary
            .get::<Name>("Subtype")
            .is_some_and(|name| name.as_str() == "Image");
        let left = if is_a_picture {
            &mut left_for_pictures
        } else {
            &mut left_for_others
        };
        *left -= unpacked_size(data, &filters(&dictionary)?, LARGEST_STREAM.min(*left))?;
    }
    Ok(())
}

/// Even a file that opens without a password is refused, since its streams cannot be measured.
fn is_encrypted(bytes: &[u8]) -> bool {
    const KEY: &[u8] = b"/Encrypt";
    memmem::find_iter(bytes, KEY).any(|start| {
        let value = bytes[start + KEY.len()..].trim_ascii_start();
        value.starts_with(b"<<") || value.first().is_some_and(u8::is_ascii_digit)
    })
}

fn after_line_end(bytes: &[u8]) -> Option<&[u8]> {
    let ends: [&[u8]; 3] = [b"\r\n", b"\n", b"\r"];
    ends.into_iter().find_map(|end| bytes.strip_prefix(end))
}

/// That of the last object in these bytes.
fn last_dictionary(bytes: &[u8]) -> Option<Dict<'_>> {
    /// A string in the dictionary may hold the keyword too.
    const MOST_TRIES: usize = 8;
    let mut keywords = memmem::rfind_iter(bytes, b"obj").take(MOST_TRIES);
    keywords.find_map(|keyword| {
        let object = &bytes[keyword + b"obj".len()..];
        Dict::from_bytes(&object[memmem::find(object, b"<<")?..])
    })
}

fn filters<'b>(dictionary: &Dict<'b>) -> Result<Vec<Name<'b>>, Refusal> {
    if !dictionary.contains_key("Filter") {
        return Ok(Vec::new());
    }
    if let Some(only) = dictionary.get::<Name>("Filter") {
        return Ok(vec![only]);
    }
    // A filter that is named in another object cannot be looked up yet.
    let list = dictionary.get::<Array>("Filter").ok_or(Refusal::Damaged)?;
    let names = Vec::from_iter(list.iter::<Name>());
    if names.len() != list.raw_iter().count() {
        return Err(Refusal::Damaged);
    }
    if names.len() > MOST_FILTERS {
        return Err(Refusal::TooDeep);
    }
    Ok(names)
}

/// `data` runs on to the end of the file.
fn unpacked_size(data: &[u8], filters: &[Name], most: u64) -> Result<u64, Refusal> {
    let mut data = Cow::Borrowed(data);
    let mut size = 0;
    for (index, filter) in filters.iter().enumerate() {
        let growth = match filter.as_str() {
            "FlateDecode" | "Fl" if index + 1 == filters.len() => {
                return inflate(&data, most, |_| {});
            }
            "FlateDecode" | "Fl" => {
                let mut inflated = Vec::new();
                size = inflate(&data, most, |piece| inflated.extend_from_slice(piece))?;
                data = Cow::Owned(inflated);
                continue;
            }
            "LZWDecode" | "LZW" => LZW_GROWTH,
            "RunLengthDecode" | "RL" => RUN_LENGTH_GROWTH,
            "ASCII85Decode" | "A85" | "ASCIIHexDecode" | "AHx" => ASCII_GROWTH,
            // The formats of pictures are unpacked only for showing a page.
            _ => continue,
        };
        let length = match &data {
            Cow::Borrowed(rest) => memmem::find(rest, b"endstream").ok_or(Refusal::Damaged)?,
            Cow::Owned(whole) => whole.len(),
        };
        if length as u64 * growth > most {
            return Err(Refusal::TooMuchData);
        }
        data = Cow::Owned(decoded(&data[..length], filter.as_str())?);
        size = data.len() as u64;
    }
    Ok(size)
}

fn inflate(data: &[u8], most: u64, mut take: impl FnMut(&[u8])) -> Result<u64, Refusal> {
    if data.trim_ascii_start().starts_with(b"endstream") {
        return Ok(0);
    }
    let deflated = data.get(ZLIB_HEADER_BYTES..).unwrap_or_default();
    let mut decoder = Decompress::new(false);
    let mut buffer = [0; 1 << 14];
    loop {
        let (read, written) = (decoder.total_in(), decoder.total_out());
        let status = decoder.decompress(
            &deflated[read as usize..],
            &mut buffer,
            FlushDecompress::None,
        );
        let size = decoder.total_out();
        take(&buffer[..(size - written) as usize]);
        match status {
            _ if size > most => return Err(Refusal::TooMuchData),
            Ok(Status::StreamEnd) => return Ok(size),
            Ok(_) if size > written || decoder.total_in() > read => {}
            _ => return Err(Refusal::Damaged),
        }
    }
}

/// The parser's filters are reached only through a stream.
fn decoded(data: &[u8], filter: &str) -> Result<Vec<u8>, Refusal> {
    let head = format!("<</Filter/{filter}/Length {}>>stream\n", data.len());
    let object = [head.as_bytes(), data, b"\nendstream"].concat();
    let stream = Stream::from_bytes(&object).ok_or(Refusal::Damaged)?;
    let decoded = stream.decoded_data().map_err(|_| Refusal::Damaged)?;
    Ok(decoded.into_owned())
}
