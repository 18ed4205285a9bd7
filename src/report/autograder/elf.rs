//! Telling whether a program will run on Gradescope's images, whose C library may be old.

use std::ops::Range;

/// The start of a little-endian 64-bit ELF file, and the places of fields in its header.
const MAGIC: &[u8] = b"\x7fELF\x02\x01";
const MACHINE: Range<usize> = 18..20;
const SEGMENT_TABLE: Range<usize> = 32..40;
const SEGMENT_SIZE: Range<usize> = 54..56;
const SEGMENT_COUNT: Range<usize> = 56..58;

const X86_64: usize = 62;
/// The type of the segment that names a dynamic loader.
const INTERPRETER: usize = 3;

pub fn is_static_x86_64(program: &[u8]) -> bool {
    program.starts_with(MAGIC)
        && number(program, MACHINE) == Some(X86_64)
        && segment_types(program).is_some_and(|types| !types.contains(&INTERPRETER))
}

fn segment_types(program: &[u8]) -> Option<Vec<usize>> {
    let table = program.get(number(program, SEGMENT_TABLE)?..)?;
    let size = number(program, SEGMENT_SIZE)?;
    let segments = 0..number(program, SEGMENT_COUNT)?;
    segments
        .map(|index| number(table.get(index * size..)?, 0..4))
        .collect()
}

fn number(bytes: &[u8], place: Range<usize>) -> Option<usize> {
    let highest_first = bytes.get(place)?.iter().rev();
    Some(highest_first.fold(0, |number, &byte| number << 8 | usize::from(byte)))
}
