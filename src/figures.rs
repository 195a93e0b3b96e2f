//! The figures of parts and sets, as [`Design::check`](crate::Design::check) gives them.
//!
//! Lengths are in mm, angles in degrees, forces in N and stresses in MPa. A figure that does not
//! apply is `None`. What can differ by flank stands in [`Flanks`](crate::Flanks); in a pair these
//! are the first gear's flanks. Lists of two follow the order of a pair's gears. Each type
//! serializes to the JSON that `gearcut check --json` prints.

use crate::keys::{Unit, Units};

pub use crate::geometry::involute::FlankTolerances;
pub use crate::geometry::involute::measuring::inspection::{
    AtSection, Chordal, Inspection, Measure, OverPins, Span,
};
pub use crate::kinds::bevel::{BevelFigures, BevelForces, BevelGearFigures, Iso10300};
pub use crate::kinds::cycloid::{CycloidDriveFigures, CycloidFigures};
pub use crate::kinds::cylindrical::{FlankFigures, GearFigures, Size};
pub use crate::kinds::face::{FaceFigures, FaceGearFigures};
pub use crate::kinds::matched::{MatchedFigures, ShaftLoads, TeethFigures};
pub use crate::kinds::pair::{AsymmetricGain, PairFigures};
pub use crate::kinds::planetary::{PlanetaryFigures, Ratios};
pub use crate::kinds::shaft::{
    BearingRating, KeyRating, NotchRating, ShaftRating, SteppedShaftFigures,
};
pub use crate::kinds::train::{ShaftFigures, TrainFigures};
pub use crate::kinds::worm::{Agma6034, WormFigures, WormThreadFigures, WormWheelFigures};
pub use crate::mating::PairKind;
pub use crate::mating::contact_ratio::Contact;
pub use crate::mating::interference::{Interference, ToothLimits};
pub use crate::model::{BodyFigures, SplineFigures};
pub use crate::rating::fem::StressFigures;
pub use crate::rating::iso6336::{FlankRating, Iso6336, LoadFactors, RootRating, SpectrumRating};
pub use crate::rating::plastics::PlasticRating;
pub use crate::rating::tooth_contact::{Hertz, LoadedContact, ToothContact, TransmissionError};
pub use crate::rating::verdict::{FailureMode, StrengthCheck, Verdict};
pub use crate::rating::{
    Efficiency, FlankFactors, Loading, Methods, Rated, RootFactors, RootSection, RootStresses,
};
pub use crate::spec::Allowances;
pub use crate::standards::{Allowance, Fit};
pub use crate::tables::KeyValues;

/// The unit of a number in a part's or a set's JSON, by its name, as that figure or key declares
/// it. It is empty for counts, ratios and multiples of the module, and for an unknown name. A
/// rack's speed is in mm/min, not in rpm.
///
/// The name may have those of the objects around it before it, with dots, as in `span.length`.
///
/// ```
/// use gearcut::figures::unit_of;
///
/// assert_eq!(["tip_diameter", "axial_forces"].map(unit_of), ["mm", "N"]);
/// assert_eq!(["contact_ratio", "cutter_tip_radius"].map(unit_of), ["", ""]);
/// assert_eq!(["hub.diameter", "spiral_angle"].map(unit_of), ["mm", "°"]);
/// ```
pub fn unit_of(name: &str) -> &'static str {
    fn last_name(path: &str) -> Option<&str> {
        path.rsplit('.').find(|step| step.parse::<usize>().is_err())
    }
    let mut figures = crate::kinds::all_figures().iter();
    if let Some((_, figure)) = figures.find(|(path, _)| last_name(path) == last_name(name)) {
        return figure.unit;
    }
    let mut keys = crate::kinds::all().flat_map(|kind| (kind.keys)());
    let unit = keys.find_map(|key| key.unit_of(last_name(name)?));
    let unit = unit.filter(|unit| ![Unit::Modules, Unit::Pitch].contains(unit));
    unit.map_or("", |unit| unit.symbol(Units::Millimetres))
}
