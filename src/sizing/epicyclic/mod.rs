//! Sizes the drives that give a high ratio in one coaxial stage: split-ring sets and cycloids.

pub mod comments;
pub mod cycloid;
pub mod rules;
pub mod split_ring;
pub mod stages;
pub mod teeth;

use super::brief::DriveKind;

impl DriveKind {
    /// Whether this module sizes the kind.
    pub(super) fn is_epicyclic(self) -> bool {
        matches!(self, Self::SplitRing | Self::Cycloid)
    }
}
