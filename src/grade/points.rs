//! Scores, rounded alike everywhere.

use std::fmt;

use serde::{Deserialize, Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Deserialize)]
pub struct Points(pub f64);

impl Points {
    /// Rounded down to hundredths, so that a share below all never becomes all.
    pub fn share(self, share: f64) -> Self {
        if share >= 1.0 {
            return self;
        }
        // Without the nudge, 3 × 0.7 would fall just short of 2.1 and be rounded down to 2.09.
        Self((self.0 * share * 100.0 + 1e-7).floor() / 100.0)
    }

    /// Rounded to millionths, so that 0.1 + 0.2 is written as 0.3.
    pub fn sum(all: impl IntoIterator<Item = Points>) -> Self {
        let exact = all.into_iter().fold(0.0, |sum, points| sum + points.0);
        Self((exact * 1e6).round() / 1e6)
    }

    pub fn minus(self, other: Self) -> Self {
        Self::sum([self, Self(-other.0)])
    }
}

/// A whole score is written without a decimal point.
impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
