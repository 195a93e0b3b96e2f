//! The library, called as a user would.

mod angles;
mod building;
mod contact;
mod cures;
mod drives;
mod editing;
mod figures;
mod files;
mod identify;
mod kinds;
mod layers;
mod life;
mod rating;
mod shafts;
mod sizing;
mod turned;
