//! Brightspace: `<number>-<number> - <name> - <Mar 4, 2031 907 PM>`, as a folder or before
//! ` - <file name>`.

use super::identity;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Claim, Part, Platform};
use crate::document::names::is_number;

const SEPARATOR: &str = " - ";
const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

pub fn claim(node: &Node) -> Option<Claim> {
    let parts = Vec::from_iter(node.name.split(SEPARATOR));
    let (first, second) = parts[0].split_once('-')?;
    if !is_number(first) || !is_number(second) || parts.len() < 3 {
        return None;
    }
    // A name may hold the separator too, so the time is looked for from the end. One in another
    // language is taken to be last, and gives no order.
    let dated = (2..parts.len())
        .rev()
        .find_map(|index| Some((index, sortable_time(parts[index])?)));
    let (time_index, attempt) = dated.unwrap_or((parts.len() - 1, String::new()));
    let file = match &parts[time_index + 1..] {
        [] => parts[time_index].to_owned(),
        rest => rest.join(SEPARATOR),
    };
    Some(Claim {
        identity: identity(
            Platform::Brightspace,
            parts[0],
            &parts[1..time_index].join(SEPARATOR),
        ),
        part: Part {
            attempt,
            ..Part::new(node, &file)
        },
    })
}

fn sortable_time(text: &str) -> Option<String> {
    let [month, day, year, clock, half] = Vec::from_iter(text.split_whitespace())[..] else {
        return None;
    };
    let is_day_first = month.starts_with(char::is_numeric);
    let (month, day) = if is_day_first {
        (day, month)
    } else {
        (month, day)
    };
    let number = |text: &str| text.replace([',', ':', '_'], "").parse::<u32>().ok();
    let month = MONTHS.iter().position(|name| month.starts_with(name))?;
    let afternoon = if half.to_uppercase().starts_with('P') {
        1200
    } else {
        0
    };
    let clock = number(clock)? % 1200 + afternoon;
    Some(format!(
        "{:04}-{month:02}-{:02}-{clock:04}",
        number(year)?,
        number(day)?
    ))
}
