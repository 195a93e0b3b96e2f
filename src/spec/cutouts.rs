//! What is cut out of a body along its axis: a pocket, holes, the recesses beside a web, and the
//! windows between spokes.

use crate::keys::{Form, Key, LONGEST, Setting, Unit, Value, number, table_of};

const COUNT: Form = number(Unit::Count, 1.0, 100.0);
const SIZE: Form = number(Unit::Length, 0.02, LONGEST);

/// What lightens one gear or bolts it on, off its axis.
#[derive(Clone, Debug, Default)]
pub struct Cutouts {
    pub holes: Holes,
    pub web: Option<Web>,
    pub spokes: Option<Spokes>,
}

table_of! {
    /// A round seat for a bearing, cut down from the top of a part.
    pub struct Pocket {
        /// The hole's diameter, mm
        diameter: f64 = SIZE;
        /// The seat's depth from the top of the part, mm
        depth: f64 = number(Unit::Length, 0.01, 1e4);
    }
}

impl Pocket {
    /// Makes a pocket of this `diameter` and `depth`, both in mm.
    pub fn new(diameter: f64, depth: f64) -> Self {
        Self { diameter, depth }
    }
}

/// Equal holes through a gear, evenly spaced on a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HoleCircle {
    pub(crate) count: u32,
    pub(crate) diameter: f64,
    pub(crate) circle: f64,
    /// The angle of the first hole from +X, in degrees.
    pub(crate) angle: f64,
    /// The number of equal steps round the circle. Each hole stands at the step nearest to even
    /// spacing, as planets must.
    pub(crate) steps: u32,
}

impl Setting for HoleCircle {
    fn to_value(&self) -> Value {
        let angle = (self.angle != 0.0).then_some(("angle", self.angle));
        let sizes = [
            ("count", f64::from(self.count)),
            ("diameter", self.diameter),
            ("circle", self.circle),
        ];
        Value::numbers(sizes.into_iter().chain(angle))
    }

    fn from_value(value: &Value) -> Option<Self> {
        let holes = Self::new(
            value.part("count")?,
            value.part("diameter")?,
            value.part("circle")?,
        );
        Some(holes.angle(value.part("angle").unwrap_or(0.0)))
    }
}

impl HoleCircle {
    pub(crate) const FORM: Form = Form::Table(&[
        COUNT.required().named("count", "The number of holes"),
        SIZE.required().named("diameter", "The hole's diameter, mm"),
        SIZE.required()
            .named("circle", "The diameter through the holes' centres, mm"),
        number(Unit::Angle, -360.0, 360.0)
            .or_default("0")
            .named("angle", "The first hole's angle from +X, degrees"),
    ]);

    /// Makes `count` holes of `diameter` mm, whose centres lie on a circle of `circle` mm in
    /// diameter. The first is on +X.
    pub fn new(count: u32, diameter: f64, circle: f64) -> Self {
        Self {
            count,
            diameter,
            circle,
            angle: 0.0,
            steps: count,
        }
    }

    /// Turns the holes counter-clockwise, so that the first lies `angle` degrees from +X.
    #[must_use]
    pub fn angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Returns the angle of each hole, as a share of a turn.
    pub(crate) fn shares(self) -> impl Iterator<Item = f64> + Clone {
        nearest_steps(self.count, self.steps).map(move |share| share + self.angle / 360.0)
    }
}

/// Returns `count` angles from 0, as shares of a turn. Each is the one of `steps` equal steps that
/// lies nearest to even spacing.
pub fn nearest_steps(count: u32, steps: u32) -> impl Iterator<Item = f64> + Clone {
    let [count, steps] = [count, steps].map(u64::from);
    (0..count).map(move |index| ((2 * index * steps + count) / (2 * count)) as f64 / steps as f64)
}

/// Returns the least share of a turn between two neighbours among the angles of `nearest_steps`.
pub fn least_step(count: u32, steps: u32) -> f64 {
    f64::from(steps / count) / f64::from(steps)
}

/// A gear's circles of holes. One [`HoleCircle`] converts into it, and so does a list of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Holes(pub(crate) Vec<HoleCircle>);

impl Holes {
    pub(crate) const FORM: Form =
        Form::Either(&[HoleCircle::FORM, Form::List(&HoleCircle::FORM, 10)]);
}

impl From<HoleCircle> for Holes {
    fn from(circle: HoleCircle) -> Self {
        Self(vec![circle])
    }
}

impl From<Vec<HoleCircle>> for Holes {
    fn from(circles: Vec<HoleCircle>) -> Self {
        Self(circles)
    }
}

impl<const N: usize> From<[HoleCircle; N]> for Holes {
    fn from(circles: [HoleCircle; N]) -> Self {
        Self(circles.to_vec())
    }
}

impl Setting for Holes {
    fn to_value(&self) -> Value {
        match &self.0[..] {
            [circle] => circle.to_value(),
            _ => self.0.to_value(),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        let one = HoleCircle::from_value(value).map(Self::from);
        one.or(Vec::from_value(value).map(Self))
    }
}

table_of! {
    /// Equal holes along Z, evenly spaced in a rack's back.
    pub struct HoleRow {
        /// The number of holes
        count: u32 = COUNT;
        /// The hole's diameter, mm
        diameter: f64 = SIZE;
    }
}

impl HoleRow {
    /// Makes a row of `count` holes of `diameter` mm.
    pub fn new(count: u32, diameter: f64) -> Self {
        Self { count, diameter }
    }
}

/// A web: equal recesses in both faces of a gear, with rounded corners. A size that is not set is
/// chosen to suit the gear. `true` converts into a web with no size set, and `false` into no web.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Web {
    pub(crate) is_wanted: bool,
    pub(crate) thickness: Option<f64>,
    pub(crate) hub_diameter: Option<f64>,
    pub(crate) rim_diameter: Option<f64>,
}

impl Web {
    const SIZE: Key = SIZE.or_default("suits the gear");
    pub(crate) const FORM: Form = Form::Either(&[
        Form::Flag,
        Form::Table(&[
            Self::SIZE.named("thickness", "What is left between the two recesses, mm"),
            Self::SIZE.named("hub_diameter", "The recesses' inner diameter, mm"),
            Self::SIZE.named("rim_diameter", "The recesses' outer diameter, mm"),
        ]),
    ]);

    /// Makes a web whose sizes are chosen to suit the gear.
    pub fn new() -> Self {
        Self::from(true)
    }

    /// Sets the thickness that is left between the two recesses, in mm.
    #[must_use]
    pub fn thickness(mut self, thickness: f64) -> Self {
        (self.is_wanted, self.thickness) = (true, Some(thickness));
        self
    }

    /// Sets the inner diameter of the recesses, in mm.
    #[must_use]
    pub fn hub_diameter(mut self, diameter: f64) -> Self {
        (self.is_wanted, self.hub_diameter) = (true, Some(diameter));
        self
    }

    /// Sets the outer diameter of the recesses, in mm.
    #[must_use]
    pub fn rim_diameter(mut self, diameter: f64) -> Self {
        (self.is_wanted, self.rim_diameter) = (true, Some(diameter));
        self
    }
}

impl Default for Web {
    fn default() -> Self {
        Self::new()
    }
}

impl From<bool> for Web {
    fn from(is_wanted: bool) -> Self {
        Self {
            is_wanted,
            thickness: None,
            hub_diameter: None,
            rim_diameter: None,
        }
    }
}

impl Setting for Web {
    fn to_value(&self) -> Value {
        if *self == Self::from(self.is_wanted) {
            return Value::Flag(self.is_wanted);
        }
        let sizes = [
            ("thickness", self.thickness),
            ("hub_diameter", self.hub_diameter),
            ("rim_diameter", self.rim_diameter),
        ];
        Value::table(sizes.map(|(name, size)| (name, size.map(Value::Number))))
    }

    fn from_value(value: &Value) -> Option<Self> {
        Some(Self {
            is_wanted: *value != Value::Flag(false),
            thickness: value.part("thickness"),
            hub_diameter: value.part("hub_diameter"),
            rim_diameter: value.part("rim_diameter"),
        })
    }
}

/// Straight spokes between a boss and the rim, with one on +X. A count converts into it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spokes {
    pub(crate) count: u32,
    pub(crate) width: Option<f64>,
}

impl Spokes {
    const COUNT: Form = number(Unit::Count, 2.0, 60.0);
    pub(crate) const FORM: Form = Form::Either(&[
        Self::COUNT,
        Form::Table(&[
            Self::COUNT
                .required()
                .named("count", "The number of spokes"),
            SIZE.optional()
                .named("width", "The width of each spoke, mm"),
        ]),
    ]);

    /// Makes `count` spokes, whose width is chosen to suit the gear.
    pub fn new(count: u32) -> Self {
        Self { count, width: None }
    }

    /// Sets the width of each spoke, in mm.
    #[must_use]
    pub fn width(self, width: f64) -> Self {
        Self {
            width: Some(width),
            ..self
        }
    }
}

impl From<u32> for Spokes {
    fn from(count: u32) -> Self {
        Self::new(count)
    }
}

impl Setting for Spokes {
    fn to_value(&self) -> Value {
        match self.width {
            None => self.count.to_value(),
            Some(width) => Value::numbers([("count", f64::from(self.count)), ("width", width)]),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        Some(Self {
            count: value.part("count").or(u32::from_value(value))?,
            width: value.part("width"),
        })
    }
}
