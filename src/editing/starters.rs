//! A small design of each kind.

use serde::Serialize;

/// A small design with no warning, for a user to start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Starter {
    /// A fixed word for it, such as `helical`.
    pub name: &'static str,
    /// For a menu, such as "Helical gear".
    pub title: &'static str,
    /// Its design file.
    pub text: &'static str,
}

macro_rules! starters {
    ($($name:literal => $title:literal,)+) => {
        &[$(Starter {
            name: $name,
            title: $title,
            text: include_str!(concat!("starters/", $name, ".toml")),
        },)+]
    };
}

impl Starter {
    /// One for each kind of part, and then one for each kind of set.
    pub const ALL: &'static [Self] = starters! {
        "spur" => "Spur gear",
        "helical" => "Helical gear",
        "herringbone" => "Herringbone gear",
        "beveloid" => "Beveloid",
        "ring" => "Ring gear",
        "rack" => "Rack",
        "spline" => "Splined shaft",
        "cycloid" => "Cycloidal disc",
        "compound" => "Compound gear",
        "pair" => "Gear pair",
        "rack-and-pinion" => "Rack and pinion",
        "planetary" => "Planetary set",
        "angled" => "Beveloids on angled shafts",
        "bevel" => "Bevel pair",
        "worm" => "Worm pair",
        "face" => "Face pair",
        "train" => "Gear train",
    };
}
