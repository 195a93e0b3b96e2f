//! Pairs, planetary sets and trains, rolled through their motion and put under load.

mod epicyclic;
mod forces;
pub mod random;
pub mod rolling;
pub mod trains;
