//! Enums whose values have a name in `formatter.toml` and on the command line.

/// One of a fixed set of named values.
pub trait NamedEnum: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const NAMES: &'static [&'static str];
    /// The doc comment of each value, which the help, the manual page and the schema show.
    const MEANINGS: &'static [&'static str];

    fn name(self) -> &'static str;

    fn meaning(self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

/// Declares an enum together with the name and the meaning of each value.
macro_rules! named_enum {
    ($(#[$meta:meta])* $visibility:vis enum $type:ident {
        $($(#[doc = $meaning:literal])* $value:ident = $name:literal,)+
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$meta])*
        $visibility enum $type {
            $($(#[doc = $meaning])* $value,)+
        }

        impl $crate::named_enum::NamedEnum for $type {
            const ALL: &'static [Self] = &[$(Self::$value),+];
            const NAMES: &'static [&'static str] = &[$($name),+];
            const MEANINGS: &'static [&'static str] = &[$(concat!($($meaning),*).trim_ascii()),+];

            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            fn meaning(self) -> &'static str {
                Self::MEANINGS[self as usize]
            }
        }
    };
}
pub(crate) use named_enum;

/// The name that `wrong` is most likely a slip for.
pub fn nearest<'n>(wrong: &str, names: impl IntoIterator<Item = &'n str>) -> Option<&'n str> {
    let wrong = wrong.to_lowercase();
    names
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&wrong, name), name))
        .filter(|(likeness, _)| *likeness > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, name)| name)
}
