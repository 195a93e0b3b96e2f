//! Exact gear solids from a few parameters.
//!
//! One rule defines every shape: a gear is what its cutter leaves of its blank. A [`Design`] holds
//! gears, racks, pairs and planetary sets. Each [`Part`] gives a [`Solid`] for STEP and BREP, a [`Mesh`] for
//! STL and an [`Outline`] for DXF and SVG, all within a stated [`Tolerance`] of the true surface.
//!
//! ```
//! use gearcut::{Design, GearSpec, Tolerance};
//!
//! let beveloid = GearSpec::new(3.0, 24, 15.0).helix_angle(15.0).cone_angle(15.0);
//! let design = Design::builder().gear("beveloid", beveloid).build()?;
//! for warning in design.warnings() {
//!     eprintln!("{warning}");
//! }
//! let mut step = Vec::new();
//! design.parts()[0].solid(Tolerance::SOLID)?.write_step(&mut step)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Design::from_toml`] reads a design file, [`Design::check`] gives the [`figures`],
//! [`sizing`] finds gears for a load, [`identify`] finds one from its measurements, and
//! [`editing`] serves forms.
//!
//! # Features
//!
//! All are on by default. With none, the crate reads designs, checks and sizes them, and writes
//! STEP, BREP, STL, DXF, SVG and loft points.
//!
//! | Feature | Adds |
//! |---|---|
//! | `3mf` | `Plate` |
//! | `report` | `Report`, `FigureTable`, `ShopDrawing`, `StressModel`, `Study`, `View`, `Listing`, and `Display` for [`Check`] |
//! | `cli` | The `gearcut` command and `run_command_line`, with both of those |

// Some helpers serve only a feature. A build with all features finds any that serve nothing.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module imports only from those before it, and `tests/library/layers.rs` holds it to that.
mod base;

mod keys;

mod tables;

mod standards;

mod spec;

mod geometry;

mod mating;

mod mechanism;

mod rating;

mod advice;

mod export;

mod model;

mod kinds;

pub mod figures;

mod read;

pub mod editing;

mod design;

mod nesting;

#[cfg(feature = "report")]
mod report;

pub mod sizing;

pub mod identify;

#[cfg(feature = "report")]
mod study;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
mod trials;

pub use advice::{Cure, Warning};
pub use base::error::{Error, Note, Problem, ProblemCode};
pub use design::{Design, Fix};
pub use export::{Assembly, DecimalMark, DxfVersion};
pub use geometry::shape::lofts::Loft;
pub use geometry::shape::{Contour, Mesh, Outline, Solid};
pub use geometry::walls::{Corner, Layer};
pub use keys::{
    CutterKind, DiametralPitch, Flanks, OrAuto, PerFlank, Side, Thinning, TipRelief, Units,
};
pub use kinds::bevel::{BevelMounting, BevelSpec};
pub use kinds::compound::CompoundSpec;
pub use kinds::cycloid::CycloidSpec;
pub use kinds::face::FaceSpec;
pub use kinds::matched::{Hand, MemberSpec};
pub use kinds::planetary::{CarrierSpec, PlanetaryMember, PlanetarySpec};
pub use kinds::shaft::{ShaftBearing, ShaftKeyway, ShaftSpec, ShaftStep};
pub use kinds::train::TrainSpec;
pub use kinds::worm::{WormForm, WormSpec};
pub use model::{Check, CheckEntry, DesignBuilder, Part, Placement, Set, Tolerance};
#[cfg(feature = "3mf")]
pub use nesting::Plate;
pub use nesting::Sheets;
pub use rating::fem::RootStress;
#[cfg(feature = "report")]
pub use report::{FigureTable, Listing, PartsList, Report, ShopDrawing, StressModel, View};
pub use spec::{
    Axes, DrawingSpec, DriveFlank, Enclosure, Factors, GearSpec, HoleCircle, HoleRow, Holes, Hub,
    Keyway, LineContact, LoadLevel, Lubricant, PairSpec, PinionShaft, Pocket, PrintSpec,
    Projection, RackSpec, RequiredSafety, SheetSize, Spokes, Web,
};
pub use standards::{
    IsoKind, IsoMaterial, IsoQuality, MaterialSpec, OwnMaterial, Roughness, SetScrew, SplineBore,
    SplineTeeth, ThicknessAllowance,
};

#[cfg(feature = "report")]
pub use study::Study;

#[cfg(feature = "cli")]
pub use cli::run_command_line;

#[cfg(feature = "cli")]
/// The `gearcut` command. These are here only for the binary and the Python package to call, and are
/// no part of the library's interface.
#[doc(hidden)]
pub use cli::{clear_drafts_on_interrupt, run as run_command};

/// Runs the manual's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
