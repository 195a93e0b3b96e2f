//! The involute gears of a design once their keys are sound, and all that ties them together.
//!
//! An `"auto"` on one gear can depend on any gear that it meshes with, so these are solved as a whole.

use std::collections::HashMap;

use super::connection::ShaftConnection;
use super::definition::Definition;
use super::gear::{GearSpec, RackSpec};
use super::sets::PrintSpec;
use super::shafts::Shafts;
use crate::base::error::Note;
use crate::keys::{Change, Entry, Keys, Origin, Setting, Units, Value};
use crate::tables::figures;

/// The sound gears and racks of a design, and the sets between them. A set with an unsound gear is
/// left out. Gears are named by their index in `parts`.
#[derive(Debug, Default)]
pub struct Plan {
    pub parts: Vec<Entry<Definition>>,
    pub compounds: Vec<Entry<CompoundPlan>>,
    /// The name of the compound that lists each gear, even if that compound is refused.
    pub owners: HashMap<usize, String>,
    pub pairs: Vec<Entry<PairPlan>>,
    pub planetaries: Vec<PlanetaryGears>,
    /// The name of each stage of a train, and whether that train has a load.
    pub stages: Vec<(String, bool)>,
    /// For each pair by its name, those keys of a load that its rating reads and that not every pair's does.
    pub load_readers: HashMap<String, Vec<&'static str>>,
    pub print: Option<Entry<Allowances>>,
}

/// Two gears that mesh, in a pair or in a planetary set.
#[derive(Clone, Copy, Debug)]
pub struct PairPlan {
    pub gears: [usize; 2],
    pub angled: bool,
    pub shafts: Shafts,
    pub center_distance: Option<f64>,
    pub is_loaded: bool,
}

/// The two gears of each mesh of a planetary set.
#[derive(Clone, Copy, Debug)]
pub struct PlanetaryGears {
    /// The sun and the planet.
    pub inner: [usize; 2],
    /// A gear of the planet, and the ring.
    pub outer: [usize; 2],
    /// The planet's second gear and the output ring, in a split-ring set.
    pub output: Option<[usize; 2]>,
}

impl PlanetaryGears {
    /// Pairs up the `gears`: the sun, the planet and the ring, and then any second planet and any output
    /// ring.
    pub fn new(gears: &[usize]) -> Self {
        let is_stepped = gears.len() == 4;
        Self {
            inner: [gears[0], gears[1]],
            outer: [gears[if is_stepped { 3 } else { 1 }], gears[2]],
            output: gears.get(4).map(|&ring| [gears[3], ring]),
        }
    }

    pub fn meshes(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        [self.inner, self.outer].into_iter().chain(self.output)
    }

    /// The planet's second gear, if that meshes with a ring.
    pub fn second_planet(&self) -> Option<usize> {
        let [last, _] = self.output.unwrap_or(self.outer);
        (last != self.inner[1]).then_some(last)
    }
}

impl PairPlan {
    /// The mesh of two `gears` of a planetary set.
    pub fn in_a_set(gears: [usize; 2]) -> Self {
        Self {
            gears,
            angled: false,
            shafts: Shafts::Free,
            center_distance: None,
            is_loaded: false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct CompoundPlan {
    /// The compound's gears, from the bottom up.
    pub gears: Vec<usize>,
    pub gap: f64,
    pub connection: ShaftConnection,
}

impl Plan {
    /// Every mesh of the pairs and of the planetary sets.
    pub fn links(&self) -> Vec<PairPlan> {
        let sets = self.planetaries.iter().flat_map(PlanetaryGears::meshes);
        self.pairs
            .iter()
            .map(|pair| pair.spec)
            .chain(sets.map(PairPlan::in_a_set))
            .collect()
    }
}

figures! {
    /// What `[print]` adds, in mm.
    #[derive(Copy, Default)]
    pub struct Allowances {
        /// What is added to the size of every hole that takes a shaft, screw, nut or bearing.
        pub bore_clearance: f64 = LENGTH.row("Bore clearance"),
        /// What is added to the backlash of every gear.
        pub backlash: f64 = LENGTH.row("Backlash of each gear"),
    }
}

impl Allowances {
    /// Says so if an allowance in a design in inches is so large that it was surely meant in mm.
    pub(crate) fn meant_in_mm(self, units: Units) -> Option<Note> {
        /// In mm.
        const LOOSE: f64 = 1.0;
        let allowances = [
            ("backlash", self.backlash),
            ("bore_clearance", self.bore_clearance),
        ];
        let is_loose = |&(_, mm): &(&str, f64)| units == Units::Inches && mm > LOOSE;
        let (key, mm) = allowances.into_iter().find(is_loose)?;
        let inches = units.stated(mm);
        let message = format!(
            "[print]: {key} = {inches} is in inches, so it is {}; if mm are meant, write \"{inches} mm\"",
            Units::Millimetres.length(mm)
        );
        Some(Note { key, message })
    }
}

impl Definition {
    /// The table that the gear or rack comes from, without its place in any text.
    pub fn origin(&self) -> Origin {
        if self.is_rack() {
            Origin::new("rack", RackSpec::all, &self.name)
        } else {
            Origin::new("gear", GearSpec::all, &self.name)
        }
    }
}

impl Change {
    /// Sets `key` on a gear or rack.
    pub fn on(part: &Definition, key: &'static str, value: &impl Setting) -> Self {
        part.origin().change(None, key, value.to_value())
    }

    /// Sets an allowance of `[print]`.
    pub fn print(key: &'static str, mm: f64) -> Self {
        Self::new("print", PrintSpec::all, "", None, key, Value::Number(mm))
    }
}
