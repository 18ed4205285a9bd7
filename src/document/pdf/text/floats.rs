//! A figure or a table with a caption may have floated under another problem. It is put back after
//! the text that first refers to it, or else after the heading that its caption names.

use super::blocks::Block;
use crate::document::flow::labels::{Dress, Label};
use crate::document::outline::BlockKind;
use crate::keywords::Keyword;

/// Each costs a search of the whole text.
const MOST_MOVED: usize = 200;

pub fn anchor(blocks: &mut Vec<Block>) {
    let names = blocks.iter().filter_map(caption_name).map(str::to_owned);
    for name in Vec::from_iter(names.take(MOST_MOVED)) {
        let is_its_caption = |block: &Block| caption_name(block) == Some(&name);
        let Some(caption) = blocks.iter().position(is_its_caption) else {
            continue;
        };
        let refers_to_it = |block: &Block| {
            block.kind == BlockKind::Text && !is_its_caption(block) && mentions(&block.text, &name)
        };
        let is_named = |block: &Block| is_named_in(block, &blocks[caption].text);
        let mention = blocks
            .iter()
            .position(refers_to_it)
            .or_else(|| blocks.iter().position(is_named));
        let (Some(float), Some(mention)) = (float_of(blocks, caption), mention) else {
            continue;
        };
        let start = float.min(caption);
        let moved = Vec::from_iter(blocks.drain(start..start + 2));
        let after = if mention < start {
            mention + 1
        } else {
            mention - 1
        };
        blocks.splice(after..after, moved);
    }
}

/// `Figure 2`, of a block that opens with `Figure 2:` or `Figure 2.`.
fn caption_name(block: &Block) -> Option<&str> {
    let text = block.text.as_str();
    let number = text[Keyword::Float.opening(text)?..].trim_start_matches(['.', ' ']);
    let after = number.trim_start_matches(|sign: char| sign.is_ascii_digit() || sign == '.');
    let name = text[..text.len() - after.len()].trim_end_matches('.');
    let is_stopped = text[name.len()..].starts_with([':', '.', '：']);
    (block.kind == BlockKind::Text && is_stopped && name.ends_with(char::is_numeric))
        .then_some(name)
}

/// The block before the caption, or else the one after it.
fn float_of(blocks: &[Block], caption: usize) -> Option<usize> {
    let mut neighbours = caption.checked_sub(1).into_iter().chain([caption + 1]);
    neighbours.find(|&index| {
        blocks.get(index).is_some_and(|block| {
            matches!(
                block.kind,
                BlockKind::Drawing | BlockKind::Table | BlockKind::Picture
            ) && block.region.page == blocks[caption].region.page
        })
    })
}

/// Whether the block opens with a label such as `Problem 2` that the caption has too.
fn is_named_in(block: &Block, caption: &str) -> bool {
    let label = Vec::from_iter(block.text.split(' ').take(2)).join(" ");
    let label = label.trim_end_matches(['.', ':']);
    Label::read(label).is_some_and(|label| label.dress == Dress::Worded) && mentions(caption, label)
}

fn mentions(text: &str, name: &str) -> bool {
    let (text, name) = (text.to_lowercase(), name.to_lowercase());
    text.match_indices(&name).any(|(start, _)| {
        let after = &text[start + name.len()..];
        !after.trim_start_matches('.').starts_with(char::is_numeric)
    })
}
