//! Forces, stresses, safeties, losses and tooth contact.

mod cantilever;
mod conditions;
mod efficiency;
mod engagement;
pub mod fem;
mod forces;
pub mod handbook;
pub mod iso6336;
pub mod loaded_mesh;
pub mod notes;
pub mod plastics;
mod rated;
mod root_factors;
pub mod shafts;
mod stiffness;
mod stock;
pub mod tooth_contact;
pub mod verdict;

pub use cantilever::{Cantilever, RootSection};
pub use conditions::{Conditions, ShaftTilt, usual_sharing};
pub use efficiency::{Efficiency, MeshLoss};
pub use forces::{pitch_line_speed, tooth_forces};
pub use handbook::loading::Loading;
pub use handbook::root_stress::{Methods, RootStresses};
pub use rated::Rated;
pub use root_factors::{FlankFactors, RootFactors};

pub use loaded_mesh::LoadedMesh;
pub use stock::Stock;
