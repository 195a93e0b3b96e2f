//! The keys of a shaft and of its steps.

use crate::base::words::figure;
use crate::keys::declare::Nested;
use crate::keys::key::Unit::{Length, Plain};
use crate::keys::{Form, Keys, LONGEST, Setting, Value, keys, number};
use crate::standards::MaterialSpec;
use crate::standards::bearings::{Bearing, Rolling};

keys! {
    /// A stepped shaft, with the gears that sit on it or are cut on it. Setters have the design keys'
    /// names and units.
    ///
    /// ```
    /// use gearcut::{Design, GearSpec, ShaftSpec, ShaftStep};
    ///
    /// let steps = [
    ///     ShaftStep::new(25.0, 50.0).keyway(true),
    ///     ShaftStep::of_bearing("6206"),
    ///     ShaftStep::of_gear("pinion"),
    ///     ShaftStep::of_bearing("6206"),
    /// ];
    /// let design = Design::builder()
    ///     .gear("pinion", GearSpec::new(3.0, 19, 30.0))
    ///     .shaft("input", ShaftSpec::new(steps))
    ///     .build()?;
    /// assert_eq!(design.parts().len(), 1);
    /// assert_eq!(design.check().shaft("input").map(|shaft| shaft.length), Some(112.0));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub struct ShaftSpec {
        /// Its steps, from the bottom up
        steps: Vec<ShaftStep> = Form::List(&Form::Table(ShaftStep::KEYS), 40).required().under("Shaft");
        /// A built-in name, or your own limits in MPa
        material: MaterialSpec as impl Into<MaterialSpec> = MaterialSpec::FORM.or_default("that of a gear cut on it");
        /// The radius at each shoulder, mm
        fillet: f64 = number(Length, 0.0, 1000.0).or_default("suits each step");
        /// At 45°, on both ends and where a part slides onto its seat, mm
        chamfer: f64 = number(Length, 0.0, 1000.0).or_default("suits each step");
        /// The highest load that the shaft ever takes, as a multiple of the running one
        peak_load: f64 = number(Plain, 1.0, 100.0).or_default("2").under("Rating");
        /// The torque keeps changing its direction, as in a servo drive
        reverses: bool = Form::Flag.optional();
    }
}

keys! {
    /// One step of a shaft: a plain cylinder, the place of a gear, or the seat of a bearing. Setters
    /// have the design keys' names and units.
    pub struct ShaftStep {
        /// The diameter of a plain step, mm
        diameter: f64 = number(Length, 0.1, LONGEST).optional();
        /// The length of a plain step, mm
        length: f64 = number(Length, 0.02, 1e4).optional();
        /// The name of the gear that sits here, or is cut here if it has no bore
        gear: String as impl Into<String> = Form::Name.optional();
        /// The bearing that sits here: a name such as 6206, or its sizes and load ratings
        bearing: ShaftBearing as impl Into<ShaftBearing> = ShaftBearing::FORM.optional();
        /// The class of ISO 286, such as k6
        fit: String as impl Into<String> = Form::Name.or_default("suits a gear or a bearing");
        /// A round-ended seat for a parallel key, on +X in the step's middle
        keyway: ShaftKeyway as impl Into<ShaftKeyway> = ShaftKeyway::FORM.optional();
        /// The size from a flat on +X to the far side, mm
        flat: f64 = number(Length, 0.05, LONGEST).optional();
        /// A groove for a ring of DIN 471
        ring: bool = Form::Flag.optional();
    }
}

impl Nested for ShaftStep {}

impl ShaftSpec {
    /// A shaft of these `steps`, from the bottom up.
    pub fn new(steps: impl IntoIterator<Item = ShaftStep>) -> Self {
        Self::empty().steps(steps.into_iter().collect())
    }
}

impl ShaftStep {
    /// A plain cylinder. Both sizes are in mm.
    pub fn new(diameter: f64, length: f64) -> Self {
        Self::empty().diameter(diameter).length(length)
    }

    /// The place of the gear called `name`. A gear with a bore gets a seat, and one with none is cut on
    /// the shaft.
    pub fn of_gear(name: impl Into<String>) -> Self {
        Self::empty().gear(name)
    }

    /// The seat of the bearing called `name`, such as `6206`.
    pub fn of_bearing(name: impl Into<String>) -> Self {
        Self::empty().bearing(name.into())
    }
}

/// The bearing on a step of a shaft. A name such as `"6206"` converts into one.
#[derive(Clone, Debug, PartialEq)]
pub struct ShaftBearing(Choice);

#[derive(Clone, Debug, PartialEq)]
enum Choice {
    Named(String),
    /// The bore, the outside diameter, the width, C and C0, and any f0.
    Own([f64; 5], Option<f64>),
}

impl ShaftBearing {
    const SIZES: [&str; 5] = ["bore", "outer_diameter", "width", "C", "C0"];
    const FORM: Form = Form::Either(&[
        Form::Name,
        Form::Table(&[
            number(Length, 0.5, 5e3)
                .required()
                .named("bore", "The bore's diameter, mm"),
            number(Length, 1.0, 1e4)
                .required()
                .named("outer_diameter", "The outside diameter, mm"),
            number(Length, 0.5, 5e3)
                .required()
                .named("width", "The width, mm"),
            number(Plain, 10.0, 1e8)
                .required()
                .named("C", "The dynamic load rating, N"),
            number(Plain, 10.0, 1e8)
                .required()
                .named("C0", "The static load rating, N"),
            number(Plain, 5.0, 20.0)
                .or_default("12")
                .named("f0", "The maker's factor for thrust"),
        ]),
    ]);

    /// Makes a deep-groove ball bearing from its maker's figures. Its `sizes` are the bore, the outside
    /// diameter and the width in mm, and its `ratings` are C and C0 in N.
    pub fn new(sizes: [f64; 3], ratings: [f64; 2], f0: Option<f64>) -> Self {
        Self(Choice::Own(
            [sizes[0], sizes[1], sizes[2], ratings[0], ratings[1]],
            f0,
        ))
    }

    /// The bearing's name, or else its three sizes in mm and its two ratings in N.
    pub(crate) fn name(&self) -> String {
        match &self.0 {
            Choice::Named(name) => name.trim().to_ascii_uppercase(),
            Choice::Own(figures, _) => {
                let [bore, outside, width, dynamic, at_rest] = figures.map(figure);
                format!("{bore}x{outside}x{width}-{dynamic}-{at_rest}")
            }
        }
    }

    /// The bearing, unless its name is not known.
    pub(crate) fn bearing(&self) -> Option<Bearing> {
        match self.0 {
            Choice::Named(ref name) => Bearing::named(name),
            // A low f0 is the safe one, since it makes thrust count more.
            Choice::Own([bore, outside, width, dynamic_rating, static_rating], f0) => {
                Some(Bearing {
                    bore,
                    outside,
                    width,
                    dynamic_rating,
                    static_rating,
                    rolling: Rolling::Balls {
                        f0: f0.unwrap_or(12.0),
                    },
                })
            }
        }
    }
}

impl<T: Into<String>> From<T> for ShaftBearing {
    fn from(name: T) -> Self {
        Self(Choice::Named(name.into()))
    }
}

impl Setting for ShaftBearing {
    fn to_value(&self) -> Value {
        match &self.0 {
            Choice::Named(name) => name.to_value(),
            Choice::Own(sizes, f0) => Value::numbers(
                Self::SIZES
                    .into_iter()
                    .zip(*sizes)
                    .chain(f0.map(|f0| ("f0", f0))),
            ),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Some(name) = String::from_value(value) {
            return Some(name.into());
        }
        let sizes: Option<Vec<f64>> = Self::SIZES.iter().map(|key| value.part(key)).collect();
        Some(Self(Choice::Own(sizes?.try_into().ok()?, value.part("f0"))))
    }
}

/// The seat for a parallel key in a step of a shaft. `true` converts into one for the longest standard
/// key that fits, and `false` into none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaftKeyway {
    pub(crate) is_wanted: bool,
    pub(crate) length: Option<f64>,
}

impl ShaftKeyway {
    const FORM: Form = Form::Either(&[
        Form::Flag,
        Form::Table(&[number(Length, 0.1, 1e4)
            .required()
            .named("length", "From one round end to the other, mm")]),
    ]);

    /// Makes a seat that is `length` mm long, with its round ends.
    pub fn new(length: f64) -> Self {
        Self {
            is_wanted: true,
            length: Some(length),
        }
    }
}

impl From<bool> for ShaftKeyway {
    fn from(is_wanted: bool) -> Self {
        Self {
            is_wanted,
            length: None,
        }
    }
}

impl Setting for ShaftKeyway {
    fn to_value(&self) -> Value {
        match self.length {
            Some(length) => Value::numbers([("length", length)]),
            None => Value::Flag(self.is_wanted),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        let sized = value.part("length").map(Self::new);
        sized.or(bool::from_value(value).map(Self::from))
    }
}
