//! Problems that only a person can mark.

use super::{Ask, Message, Question, Sealing, Status, Verdict};
use crate::code::Code;
use crate::spec::Options;
use crate::theory::{Effort, Limited};

pub const ASK: Ask = Ask {
    name: "staff",
    keys: &[],
    sealing: Sealing::LeftToStaff,
    load: |_| Ok(Box::new(Staff)),
};

struct Staff;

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

    fn is_for_staff(&self) -> bool {
        true
    }
}
