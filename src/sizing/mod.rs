//! Sizes gears for a load and a ratio, and gives a design that builds without a warning.
//!
//! State what the drive must do in a `Brief`, and pass that to `Drive::new`.
//!
//! ```
//! use gearcut::sizing::{Brief, Drive};
//!
//! let drive = Drive::new(&Brief::new(3.15, 1450.0).power(7.5).ratio_tolerance(0.0))?;
//! assert_eq!(drive.ratio(), 3.15);
//! assert!(drive.design().warnings().is_empty());
//! # Ok::<(), gearcut::Error>(())
//! ```

pub(crate) mod brief;
mod demands;
mod diameter;
mod drive;
mod epicyclic;
mod handbook;
mod kinds;
mod listing;
mod rules;
mod search;
mod service;
mod shaft;
mod shafts;
mod tables;

pub use brief::{Aim, Brief, DriveKind, Method, Mounting};
pub use drive::Drive;
pub use service::{Driver, Shock};
pub use shaft::{Reaction, ShaftLoads};
