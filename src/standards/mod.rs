//! The tables of standards: materials, fits, allowances, bearings, keyways, screws and splines.

pub mod bearings;
pub mod keyways;
pub mod material;
pub mod material_spec;
pub mod modules;
pub mod polymer;
pub mod quality;
pub mod screws;
pub mod splines;
pub mod steels;

pub use keyways::standard_keyway;
pub use material::{Casting, Laminate, Material, Rating};
pub use material_spec::{MaterialSpec, OwnMaterial, review_material};
pub use polymer::Polymer;
pub use quality::{
    Allowance, Fit, GROUND_ACCURACY, Group, IsoKind, IsoMaterial, IsoQuality, Metal, Roughness,
    ThicknessAllowance,
};
pub use screws::{Screw, SetScrew};
pub use splines::{SplineBore, SplineTeeth};
