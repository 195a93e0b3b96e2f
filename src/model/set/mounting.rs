//! A shaft with the gears that stand on it.

use truck_modeling::{InnerSpace, Matrix4};

use super::copies::PlacedCopy;
use crate::model::member::lowered;
use crate::model::part::Part;

/// A shaft, with the gears that it carries.
#[derive(Clone, Debug)]
pub struct Mounting {
    pub shaft: Part,
    pub riders: Vec<Rider>,
    /// The shaft's bearings, keys and rings, each with its place in the shaft's frame.
    pub fittings: Vec<(Part, Matrix4)>,
}

/// A part that sits on a shaft, or is cut on it. Both have their keyways on +X.
#[derive(Clone, Debug)]
pub struct Rider {
    pub name: String,
    /// The height of the part's bottom on the shaft.
    pub height: f64,
    /// Whether the part is of one piece with the shaft.
    pub is_cut: bool,
}

/// Returns the shaft that carries the part called `name`, and that part's place on it.
pub fn shaft_of<'a>(mountings: &'a [Mounting], name: &str) -> Option<(&'a Mounting, &'a Rider)> {
    mountings.iter().find_map(|mounting| {
        let rider = mounting.riders.iter().find(|rider| rider.name == name)?;
        Some((mounting, rider))
    })
}

impl Mounting {
    pub fn name(&self) -> &str {
        self.shaft.name()
    }

    /// Whether the part called `name` is the shaft, or is on it.
    pub fn holds(&self, name: &str) -> bool {
        let riders = self.riders.iter().map(|rider| rider.name.as_str());
        let fittings = self.fittings.iter().map(|(part, _)| part.name());
        riders
            .chain(fittings)
            .chain([self.name()])
            .any(|own| own == name)
    }
}

/// Whether two poses of one shaft are those of the same copy, however it is turned.
pub fn is_same_place(first: Matrix4, second: Matrix4) -> bool {
    (first.w - second.w).magnitude() < 1e-6
}

/// Returns what stands in the assembly of a set's `gears`. Those that are not cut on a shaft come first,
/// then the shafts, the carriers, and last all that is bought.
pub fn with_shafts(gears: &[PlacedCopy], mountings: &[Mounting]) -> Vec<PlacedCopy> {
    let (mut copies, mut shafts) = (Vec::new(), Vec::<PlacedCopy>::new());
    for gear in gears {
        let Some((mounting, rider)) = shaft_of(mountings, gear.part.name()) else {
            copies.push(gear.clone());
            continue;
        };
        copies.extend((!rider.is_cut).then(|| gear.clone()));
        let shaft = PlacedCopy {
            part: mounting.shaft.clone(),
            rest: lowered(gear.rest, rider.height),
            ..gear.clone()
        };
        let is_there = |other: &PlacedCopy| {
            other.part.name() == mounting.name() && is_same_place(other.rest, shaft.rest)
        };
        if !shafts.iter().any(is_there) {
            let fitted = |(part, pose): &(Part, Matrix4)| shaft.carrying(part, *pose);
            copies.extend(mounting.fittings.iter().map(fitted));
            shafts.push(shaft);
        }
    }
    copies.extend(shafts);
    copies.sort_by_key(|copy| (copy.part.is_bought(), copy.part.body.is_carrier()));
    copies
}
