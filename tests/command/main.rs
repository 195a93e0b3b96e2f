//! The real binary, end to end.

mod building;
mod designs;
mod harness;
mod meshing;
mod parts;
mod published;
mod refusals;
mod reports;
mod strength;
mod warnings;
