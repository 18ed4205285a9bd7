//! What the tests of both readers use.

use crate::document::outline::{BlockKind, Document};
use crate::theory::random::Random;

/// One of the samples, with a few stretches replaced by stretches of others.
pub fn mutated(samples: &[&str], random: &mut Random) -> String {
    let mut text = samples[random.below(samples.len())].to_owned();
    for _ in 0..=random.below(4) {
        let other = samples[random.below(samples.len())];
        let (taken, replaced) = (stretch(other, random), stretch(&text, random));
        text.replace_range(replaced, &other[taken]);
    }
    text
}

fn stretch(text: &str, random: &mut Random) -> std::ops::Range<usize> {
    let start = text.floor_char_boundary(random.below(text.len() + 1));
    let longest = [2, 12, 200][random.below(3)];
    start..text.floor_char_boundary(start + random.below(longest))
}

/// The blocks are in order, and each list is opened inside the one before and then closed.
pub fn assert_well_formed(document: &Document) {
    let (mut open, mut end) = (0, 0);
    for block in &document.blocks {
        assert!(block.span.end >= end, "{document:?}");
        assert!(document.text.get(block.span.clone()).is_some());
        end = block.span.start;
        if let BlockKind::Item { depth } = block.kind {
            assert!(depth == open || depth + 1 == open, "{document:?}");
            open = depth + 1;
        } else if let BlockKind::ListEnd { depth } = block.kind {
            assert_eq!(depth + 1, open, "{document:?}");
            open = depth;
        }
    }
    assert_eq!(open, 0);
}
