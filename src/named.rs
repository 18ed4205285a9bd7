//! Enums whose values have a name in files, flags and JSON.

/// Deriving `strum::IntoStaticStr` and `strum::VariantArray` gives an enum this trait, so no list
/// of names can fall out of step with its variants.
pub trait Named: Copy + 'static {
    /// Every value, in the order of its declaration.
    const ALL: &'static [Self];

    fn name(self) -> &'static str;

    /// Each name with its value.
    fn choices() -> Vec<(&'static str, Self)> {
        Self::ALL
            .iter()
            .map(|&value| (value.name(), value))
            .collect()
    }

    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

impl<T: Copy + Into<&'static str> + strum::VariantArray> Named for T {
    const ALL: &'static [Self] = T::VARIANTS;

    fn name(self) -> &'static str {
        self.into()
    }
}
