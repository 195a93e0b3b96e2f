//! What a kind of table has to say for a design to read, build and check it.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use serde::Serialize;

use super::steps::{Builder, Phase, Planner};
use crate::base::error::Problem;
use crate::keys::{Entry, KeyList, Keys, Origin, Review, Units, Value};
use crate::spec::{Allowances, DrawingSpec, PrintSpec, review_drawing};
use crate::tables::Catalogue;

/// The spec of a kind of table, such as `[gear]`. See "Adding a kind" in `docs/development.md`.
pub trait Kind: Keys + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    const INFO: KindInfo;

    /// What a table with sound keys becomes.
    type Plan: 'static;

    /// Checks the rules between the keys, each of which has been checked by itself.
    fn plan(review: Review<Self>, planner: &mut Planner<'_>) -> Result<Self::Plan, Vec<Problem>>;

    /// Makes the geometry, and adds the table's [`Element`](super::Element) to the `builder`.
    fn build(plan: Self::Plan, builder: &mut Builder<'_>) -> Result<(), Problem>;
}

/// What is known of a kind without a table of it.
#[derive(Clone, Copy, Debug)]
pub struct KindInfo {
    /// The word in a table's heading, such as `gear`.
    pub name: &'static str,
    pub phase: Phase,
    pub keys: KeyList,
    /// Makes a table that states no key.
    pub empty: fn() -> Box<dyn Stated>,
    /// The keys whose values are the names of other tables.
    pub links: &'static [&'static str],
    /// The keys that hold the tables of the parts that it always makes.
    pub roles: &'static [&'static str],
    /// Whether a train may name it as a stage.
    pub is_stage: bool,
    /// Keys of other kinds that it is often given by mistake, with what to do instead.
    pub hints: &'static [(&'static [&'static str], &'static str)],
    /// Each of these adds the figures of one of its structs to a catalogue.
    pub figures: &'static [fn(&mut Catalogue)],
    pub starters: &'static [Starter],
}

impl KindInfo {
    /// The kind `K`, with none of the lists filled in.
    pub const fn new<K: Kind>(name: &'static str, phase: Phase) -> Self {
        Self {
            name,
            phase,
            keys: K::all,
            empty: || Box::new(K::empty()),
            links: &[],
            roles: &[],
            is_stage: false,
            hints: &[],
            figures: &[],
            starters: &[],
        }
    }

    /// A table of this kind that is called `name`.
    pub fn origin(&self, name: impl Into<String>) -> Origin {
        Origin::new(self.name, self.keys, name)
    }
}

/// A small design with no warning, for a user to start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Starter {
    /// A fixed word for the design, such as `helical`.
    pub name: &'static str,
    /// Its title in a menu, such as "Helical gear".
    pub title: &'static str,
    /// Its design file.
    pub text: &'static str,
    /// Its place in a menu, counted from 1.
    #[serde(skip)]
    pub(crate) place: usize,
}

/// Declares a kind's starters, with their places in a menu. Each is the file `NAME.toml` beside the source file that says so.
macro_rules! starters {
    ($($place:literal: $name:literal => $title:literal),+ $(,)?) => {
        &[$($crate::model::Starter { place: $place, name: $name, title: $title, text: include_str!(concat!($name, ".toml")) }),+]
    };
}
pub(crate) use starters;

/// Builds one table that has been planned.
pub type BuildStep = Box<dyn FnOnce(&mut Builder<'_>) -> Result<(), Problem>>;

/// A table of any kind, as it is stated.
pub trait Stated: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn info(&self) -> &'static KindInfo;

    fn value(&self, key: &str) -> Option<Value>;

    /// Sets a key of the table, or of its part with this `role`. The value has the key's form.
    fn set(&mut self, role: Option<&str>, key: &'static str, value: &Value);

    fn copy(&self) -> Box<dyn Stated>;

    /// Checks the keys, and returns what is left to do to build the table.
    fn check(&self, units: Units, planner: &mut Planner<'_>) -> Result<BuildStep, Vec<Problem>>;
}

impl<K: Kind> Stated for K {
    fn info(&self) -> &'static KindInfo {
        const { &K::INFO }
    }

    fn value(&self, key: &str) -> Option<Value> {
        self.get(key)
    }

    fn set(&mut self, role: Option<&str>, key: &'static str, value: &Value) {
        let Some(role) = role else {
            return self.put(key, Some(value));
        };
        let mut parts = match self.get(role) {
            Some(Value::Table(parts)) => parts,
            _ => Vec::new(),
        };
        parts.retain(|(known, _)| *known != key);
        parts.push((key, value.clone()));
        self.put(role, Some(&Value::Table(parts)));
    }

    fn copy(&self) -> Box<dyn Stated> {
        Box::new(self.clone())
    }

    fn check(&self, units: Units, planner: &mut Planner<'_>) -> Result<BuildStep, Vec<Problem>> {
        let plan = K::plan(Review::new(self, &planner.origin.unread, units), planner)?;
        Ok(Box::new(|builder| K::build(plan, builder)))
    }
}

/// `[print]` has no element of its own. Its allowances go into every part.
impl Kind for PrintSpec {
    const INFO: KindInfo = KindInfo::new::<Self>("print", Phase::Print);
    type Plan = ();

    fn plan(review: Review<Self>, planner: &mut Planner<'_>) -> Result<(), Vec<Problem>> {
        let spec = review.finish(|print| {
            Some(Allowances {
                bore_clearance: print.bore_clearance.unwrap_or(0.0),
                backlash: print.backlash.unwrap_or(0.0),
            })
        })?;
        planner.plan.print = Some(Entry {
            spec,
            origin: planner.origin.clone(),
        });
        Ok(())
    }

    fn build((): (), _: &mut Builder<'_>) -> Result<(), Problem> {
        Ok(())
    }
}

/// `[drawing]` has no element either. The shop drawings read its keys as they are stated.
impl Kind for DrawingSpec {
    const INFO: KindInfo = KindInfo::new::<Self>("drawing", Phase::Drawing);
    type Plan = ();

    fn plan(mut review: Review<Self>, _: &mut Planner<'_>) -> Result<(), Vec<Problem>> {
        review_drawing(&mut review);
        review.finish(|_| Some(()))
    }

    fn build((): (), _: &mut Builder<'_>) -> Result<(), Problem> {
        Ok(())
    }
}
