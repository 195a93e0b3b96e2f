//! A stage's entries in a design.

use super::epicyclic::stages::{Cycloid, PLANET, SplitRing};
use crate::design::Design;
use crate::keys::{Keys, Setting, Value};
use crate::kinds::bevel::BevelSpec;
use crate::kinds::planetary::PlanetarySpec;
use crate::kinds::worm::WormSpec;
use crate::model::{DesignBuilder, Set};
use crate::rating::verdict::{Handbook, InvoluteCase, Method, Outcome};
use crate::spec::{GearSpec, PairSpec};

/// The tables that one stage adds to a design file: its gears and their set, each with its name.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The pinion and its mate, or the sun, planet and ring. A table that makes its own parts has none.
    pub gears: Vec<(String, GearSpec)>,
    pub name: String,
    pub set: SetSpec,
}

#[derive(Clone, Debug)]
pub enum SetSpec {
    Pair(Box<PairSpec>),
    Planetary(Box<PlanetarySpec>),
    Bevel(Box<BevelSpec>),
    Worm(Box<WormSpec>),
    SplitRing(Box<SplitRing>),
    Cycloid(Box<Cycloid>),
}

impl Tables {
    pub fn add_to(&self, mut design: DesignBuilder) -> DesignBuilder {
        for (name, gear) in &self.gears {
            design = design.gear(name, gear.clone());
        }
        match &self.set {
            SetSpec::Pair(pair) => design.pair(&self.name, (**pair).clone()),
            SetSpec::Planetary(set) => design.planetary(&self.name, (**set).clone()),
            SetSpec::Bevel(pair) => design.bevel(&self.name, (**pair).clone()),
            SetSpec::Worm(pair) => design.worm(&self.name, (**pair).clone()),
            SetSpec::SplitRing(split) => design
                .compound(PLANET, split.planet.clone())
                .planetary(&self.name, split.set.clone()),
            SetSpec::Cycloid(cycloid) => design.cycloid(&self.name, cycloid.spec.clone()),
        }
    }

    /// Builds the stage as a design of its own, or returns `None` if that is refused.
    pub fn design(&self) -> Option<Design> {
        self.add_to(Design::builder()).build().ok()
    }

    /// Returns the teeth of each gear, or a worm's starts.
    pub fn teeth(&self) -> Vec<u32> {
        match &self.set {
            SetSpec::Bevel(pair) => pair.own.teeth.into_iter().flatten().collect(),
            SetSpec::Worm(pair) => pair.own.starts.into_iter().chain(pair.own.teeth).collect(),
            _ => self
                .gears
                .iter()
                .filter_map(|(_, gear)| gear.tooth.teeth)
                .collect(),
        }
    }

    /// Returns the input speed over the output speed. A planetary set has its ring held.
    pub fn ratio(&self) -> f64 {
        match &self.set {
            SetSpec::SplitRing(split) => return split.teeth.ratio(),
            SetSpec::Cycloid(cycloid) => return f64::from(cycloid.lobes),
            _ => {}
        }
        let teeth = self.teeth();
        let basic = f64::from(teeth[teeth.len() - 1]) / f64::from(teeth[0]);
        basic + f64::from(matches!(self.set, SetSpec::Planetary(_)))
    }

    /// Returns the name of the kind of the set's table, and the keys that it states.
    pub fn set_keys(&self) -> (&'static str, Vec<(&'static str, Value)>) {
        match &self.set {
            SetSpec::Pair(pair) => ("pair", pair.stated()),
            SetSpec::Planetary(set) => ("planetary", set.stated()),
            SetSpec::Bevel(pair) => ("bevel", pair.stated()),
            SetSpec::Worm(pair) => ("worm", pair.stated()),
            SetSpec::SplitRing(split) => ("planetary", split.set.stated()),
            SetSpec::Cycloid(cycloid) => ("cycloid", cycloid.spec.stated()),
        }
    }

    /// Returns the number that the set's table, or else its first gear, states for `key`.
    pub fn number(&self, key: &str) -> Option<f64> {
        let (_, keys) = self.set_keys();
        let own = keys
            .into_iter()
            .find(|(name, _)| *name == key)
            .map(|(_, value)| value);
        f64::from_value(&own.or_else(|| self.gears.first()?.1.get(key))?)
    }
}

/// What the handbook makes of a loaded pair, even if its materials have another method.
pub fn by_handbook(pair: &Set) -> Outcome {
    Handbook::PROPER.rate(&InvoluteCase::new(&pair.meshes()[0]))
}
