//! Cutters, their envelopes and trimming: the exact transverse section at any height, and pair placement.

pub mod bands;
pub mod body;
pub mod compatible;
mod curve;
mod cutter;
mod datum;
mod flank;
mod form_cutter;
mod gear;
mod pair;
mod passes;
mod planetary;
mod rack_cutter;
mod ring_shaper;
mod section;
mod shaper;
pub mod shifts;
mod tip_pass;
mod validate;

pub use curve::Polar;
pub use cutter::Tool;
pub use datum::{Datum, level};
pub use flank::RunKind;
pub use gear::Gear;
pub use pair::{Layout, Meshing, cutter_frame, undo};
pub use planetary::Planetary;
pub use section::{Piece, Section};
pub use tip_pass::TipPass;
