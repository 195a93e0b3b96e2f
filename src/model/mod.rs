//! Parts, sets and their figures, and how a design's tables become those.
//!
//! Only the involute gears, `[print]` and `[drawing]` are known here. Every kind of table implements [`Kind`]
//! for its spec, [`Element`] for what it builds, and [`Figures`] for what `check` gives of that.

mod angles;
pub mod body_figures;
mod built;
mod check;
pub mod cures;
mod cutting;
mod drawing;
mod element;
mod figures;
mod kind;
pub mod member;
mod part;
mod set;
mod shaft_loads;
mod stated;
pub mod steps;

pub use body_figures::{BodyFigures, PlainBody, SplineFigures, bore_table};
pub use built::Built;
pub use check::Check;
pub use drawing::{Adjustment, Chord, DrawingData, Marks};
pub use element::{Detail, Element, Survey};
pub use figures::{CheckEntry, Figures, NamedMesh, Section};
pub(crate) use kind::starters;
pub use kind::{Kind, KindInfo, Starter, Stated};
pub use member::Member;
pub use part::{Part, Tolerance};
pub use set::collisions;
pub use set::{
    Coaxial, GearMesh, InvoluteMesh, Mounting, PlacedCopy, Placement, Rider, Set, ShaftCase, Stage,
    StagePlace, ToothForce, shaft_of,
};
pub use stated::{DesignBuilder, DesignSpec};
pub use steps::{Builder, Phase, Planner};
