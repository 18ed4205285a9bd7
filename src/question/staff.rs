//! Problems that only a person can mark.

use super::kind::RubricItem;
use super::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::code::Code;
use crate::error::Result;
use crate::spec::{Options, Value};
use crate::theory::{Effort, Limited};

pub const ASK: Ask = Ask {
    name: "staff",
    keys: &["rubric"],
    sealing: Sealing::LeftToStaff,
    load,
};

struct Staff {
    rubric: Vec<RubricItem>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let mut rubric: Vec<RubricItem> = Vec::new();
    for table in setup.table.list("rubric") {
        let item = load_item(&table)?;
        if rubric.iter().any(|earlier| earlier.text == item.text) {
            return Err(table.error("an earlier item of the rubric has the same text"));
        }
        rubric.push(item);
    }
    let worth = rubric_worth(&rubric);
    if worth > 0.0 && worth < setup.options.points && setup.table.get("points").is_some() {
        setup.warn(
            "rubric",
            format!("these items add up to only {worth} of the problem's points"),
        );
    }
    Ok(Box::new(Staff { rubric }))
}

fn load_item(table: &Value) -> Result<RubricItem> {
    table.allow(&[&["text", "points"]])?;
    Ok(RubricItem {
        text: table.required("text")?.text()?.to_owned(),
        points: table.required("points")?.signed_number()?,
    })
}

/// The points of the items that add some.
pub fn rubric_worth(rubric: &[RubricItem]) -> f64 {
    rounded(rubric.iter().map(|item| item.points.max(0.0)).sum())
}

/// A rubric of deductions alone starts from all the `points`, and any other from none. `None` if a
/// ticked text is not in it.
pub fn rubric_score(rubric: &[RubricItem], ticked: &[String], points: f64) -> Option<f64> {
    if rubric.is_empty()
        || ticked
            .iter()
            .any(|text| rubric.iter().all(|item| item.text != *text))
    {
        return None;
    }
    let start = if rubric_worth(rubric) > 0.0 {
        0.0
    } else {
        points
    };
    let items = rubric.iter().filter(|item| ticked.contains(&item.text));
    Some(
        rounded(items.fold(start, |sum, item| sum + item.points))
            .clamp(0.0, points)
            .abs(),
    )
}

/// To millionths, so that 0.1 + 0.2 is 0.3.
fn rounded(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}

impl Question for Staff {
    fn mark(&self, _: &str, _: &Options, _: &mut Effort) -> Limited<Verdict> {
        let note = Message::note(Code::GradedByStaff, "this problem is graded by staff");
        Ok(Verdict::new(Status::Undecided).saying(note))
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        "This problem is graded by staff.".to_owned()
    }

    fn rubric(&self) -> &[RubricItem] {
        &self.rubric
    }

    fn is_for_staff(&self) -> bool {
        true
    }
}
