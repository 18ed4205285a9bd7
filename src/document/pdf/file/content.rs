//! How much the pages of a PDF would draw, with each part counted as often as it is used.

use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::content::UntypedIter;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro_interpret::hayro_syntax::page::Resources;

use super::Refusal;

/// Of drawings within drawings.
pub const DEEPEST_NESTING: usize = 16;
const MOST_SAVED_STATES: usize = 1_000;
const MOST_BYTES: usize = 32 << 20;
/// Finding and unpacking a part takes as long as reading this many bytes.
const BYTES_FOR_A_PART: usize = 500;
/// Of the strings that are shown. A full page has about 4,000.
const MOST_TEXT_BYTES: usize = 1_000_000;
/// In one instruction, whose glyphs are all held at once.
const LONGEST_TEXT: usize = 20_000;

#[derive(Default)]
struct Tally {
    bytes: usize,
    text_bytes: usize,
}

pub fn check(pdf: &Pdf) -> Result<(), Refusal> {
    let mut tally = Tally::default();
    for page in pdf.pages().iter() {
        let mut parts = Vec::from_iter(page.raw().get::<Stream>("Contents"));
        if let Some(list) = page.raw().get::<Array>("Contents") {
            parts.extend(list.iter::<Stream>());
        }
        let mut content = Vec::new();
        for part in parts {
            content.extend(tally.unpack(&part)?);
            content.push(b' ');
        }
        tally.walk(&content, page.resources(), 0)?;

        let annotations = page.raw().get::<Array>("Annots").unwrap_or_default();
        for annotation in annotations.iter::<Dict>() {
            tally.spend(BYTES_FOR_A_PART)?;
            for appearance in appearances(&annotation) {
                tally.part(&appearance, page.resources(), 0)?;
            }
        }
    }
    Ok(())
}

fn appearances<'p>(annotation: &Dict<'p>) -> Vec<Stream<'p>> {
    let normal = annotation.get::<Dict>("AP").and_then(|all| all.get("N"));
    match normal {
        Some(Object::Stream(only)) => vec![only],
        Some(Object::Dict(states)) => streams_in(&states),
        _ => Vec::new(),
    }
}

fn streams_in<'p>(dictionary: &Dict<'p>) -> Vec<Stream<'p>> {
    let streams = dictionary.keys().filter_map(|key| dictionary.get(key));
    streams.collect()
}

impl Tally {
    fn spend(&mut self, bytes: usize) -> Result<(), Refusal> {
        self.bytes += bytes;
        if self.bytes > MOST_BYTES {
            return Err(Refusal::TooMuchContent);
        }
        Ok(())
    }

    fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, Refusal> {
        let content = stream.decoded_data().map_err(|_| Refusal::Damaged)?;
        self.spend(BYTES_FOR_A_PART + content.len())?;
        Ok(content.into_owned())
    }

    fn part(&mut self, stream: &Stream, outer: &Resources, depth: usize) -> Result<(), Refusal> {
        if depth >= DEEPEST_NESTING {
            return Err(Refusal::TooDeep);
        }
        let content = self.unpack(stream)?;
        match stream.dict().get::<Dict>("Resources") {
            Some(own) => self.walk(&content, &Resources::new(own), depth + 1),
            None => self.walk(&content, outer, depth + 1),
        }
    }

    fn walk(&mut self, content: &[u8], resources: &Resources, depth: usize) -> Result<(), Refusal> {
        let mut instructions = UntypedIter::new(content);
        let mut saved_states = 0_usize;
        while let Some(instruction) = instructions.next() {
            match (&instruction.operator[..], instruction.operands().last()) {
                (b"q", _) if saved_states == MOST_SAVED_STATES => return Err(Refusal::TooDeep),
                (b"q", _) => saved_states += 1,
                (b"Q", _) => saved_states = saved_states.saturating_sub(1),
                (b"Tj" | b"TJ" | b"'" | b"\"", Some(text)) => self.text(text)?,
                (operator, Some(Object::Name(name))) => {
                    if let Some(part) = named_part(operator, name, resources) {
                        self.part(&part, resources, depth)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn text(&mut self, shown: &Object) -> Result<(), Refusal> {
        let length_of = |object: &Object| match object {
            Object::String(text) => text.as_bytes().len(),
            _ => 0,
        };
        let length = match shown {
            Object::Array(list) => list.iter::<Object>().map(|item| length_of(&item)).sum(),
            single => length_of(single),
        };
        self.text_bytes += length;
        if length > LONGEST_TEXT || self.text_bytes > MOST_TEXT_BYTES {
            return Err(Refusal::TooMuchContent);
        }
        Ok(())
    }
}

/// The drawing that an instruction calls on: a form, the cell of a pattern, or a mask.
fn named_part<'p>(operator: &[u8], name: &Name, resources: &Resources<'p>) -> Option<Stream<'p>> {
    match operator {
        b"Do" => resources.get_x_object(name).filter(|object| {
            let subtype = object.dict().get::<Name>("Subtype");
            subtype.is_none_or(|name| name.as_str() != "Image")
        }),
        b"scn" | b"SCN" => resources.get_pattern(name)?.into_stream(),
        b"gs" => resources
            .get_ext_g_state(name)?
            .get::<Dict>("SMask")?
            .get("G"),
        _ => None,
    }
}
