//! The keys that several kinds build on, and their rules: those of involute teeth, of a body and of
//! a load. No geometry is worked out here.

pub mod body;
pub mod connection;
mod cutouts;
mod definition;
mod drawing;
pub mod finish;
pub mod gear;
mod hole;
mod plan;
pub mod rules;
pub mod running;
pub mod sets;
mod shafts;
pub mod spline_pitch;
pub mod surroundings;

pub use body::{Hub, Keyway};
pub use connection::{ShaftConnection, review_connection};
pub use cutouts::{
    Cutouts, HoleCircle, HoleRow, Holes, Pocket, Spokes, Web, least_step, nearest_steps,
};
pub use definition::{Definition, GearForm, Proportions, Thickness};
pub use drawing::{DrawingSpec, Projection, SheetSize, review_drawing};
pub use finish::Grinding;
pub use gear::{
    ADDENDUM, BodyKeys, CutoutKeys, DEDENDUM, GearSpec, MODULE, MOST_CONE, MOST_HELIX, MOST_SHIFT,
    RackSpec, ToothKeys, USUAL_DEDENDUM, USUAL_PRESSURE_ANGLE,
};
pub(crate) use gear::{body_setters, cutout_setters};
pub use hole::Hole;
pub use plan::{Allowances, CompoundPlan, PairPlan, Plan, PlanetaryGears};
pub use rules::{define_gear, define_rack, define_spline_bore, define_spur};
pub use running::{
    Factors, ISO_KEYS, LoadLevel, PinionShaft, USUAL_VISCOSITY, review_iso_scope, review_running,
    review_scope,
};
pub(crate) use sets::load_setters;
pub use sets::{
    Axes, DriveFlank, Duty, DutyKeys, LineContact, POWER, PairSpec, PrintSpec, SERVICE_FACTOR,
    SPEED, TORQUE, review_load,
};
pub use shafts::{Shafts, review_shafts};
pub(crate) use surroundings::sliding_setters;
pub use surroundings::{Enclosure, Lubricant, RequiredSafety, SlidingKeys};
