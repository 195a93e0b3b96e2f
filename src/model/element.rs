//! What one table of a design becomes once it is built, and what is found wrong with it.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::figures::{CheckEntry, Figures};
use super::member::Member;
use super::part::Part;
use super::set::{Mounting, Set, ShaftCase, Stage, ToothForce};
use crate::advice::{self, Finding, printing};
use crate::keys::Side;
use crate::rating::{MeshLoss, ShaftTilt};
use crate::spec::{Allowances, DutyKeys};
use crate::standards::Material;

/// One table of a design, built. Every method has a default for a kind that has nothing to add.
pub trait Element: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The parts to make.
    fn parts(&self) -> &[Part] {
        &[]
    }

    fn set(&self) -> Option<&Set> {
        None
    }

    /// Each copy of a bought part that goes with one copy of its first part.
    fn supplies(&self) -> Vec<&Part> {
        Vec::new()
    }

    /// What the one of its parts at this `index` is made of, if that part has no table of its own.
    fn material(&self, _index: usize) -> Option<Material> {
        None
    }

    /// The gears that it carries, if it is a shaft.
    fn mounting(&self) -> Option<&Mounting> {
        None
    }

    /// The gears of other tables that its findings depend on. A trial of a cure skips an element
    /// whose gears have not changed, unless it has none.
    fn gears(&self) -> &[Member] {
        self.set().map_or(&[], |set| &set.members)
    }

    /// What it is as a stage of a drive, if it can be one.
    fn stage(&self) -> Option<Stage<'_>> {
        None
    }

    /// The load on a stage's input, which the stage states or a train has given it.
    fn load(&self) -> Option<&DutyKeys> {
        None
    }

    /// A stage's loss under that load, if it is to be taken off the next stage's load. The loss of a
    /// plain pair is small, and leaving it out is safe.
    fn handed_loss(&self) -> Option<MeshLoss> {
        None
    }

    /// The forces on a stage's parts under that load. `way` is 1 if the input turns counter-clockwise, and
    /// otherwise −1. There are none if the stage is never loaded that way.
    fn forces(&self, _way: f64) -> Vec<ToothForce> {
        Vec::new()
    }

    /// Takes the load that reaches it as a stage of a train.
    fn take_load(&mut self, _load: DutyKeys) {}

    /// Takes the `tilt` that the shafts of a pair give its gears while the first one's flank `side` is loaded.
    fn take_tilt(&mut self, _side: Side, _tilt: ShaftTilt) {}

    /// Takes the cases of a shaft's load, or else the reason why they are not known.
    fn take_cases(&mut self, _cases: Result<Vec<ShaftCase>, String>) {}

    /// Adds what is doubtful about it. Figures that it needs for that go into the survey too.
    fn survey<'a>(&'a self, _survey: &mut Survey<'a>) {}

    /// Its figures, but for those that it has added to the survey. `surveyed` holds those of every
    /// element, and `print` is the design's.
    fn figures(&self, _surveyed: &[CheckEntry], _print: Option<Allowances>) -> Vec<CheckEntry> {
        Vec::new()
    }

    /// What building it counts against the budget of a search for cures.
    fn cost(&self) -> usize {
        0
    }
}

/// How many of a pair's figures are worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// As for warnings, but without interference, which takes most of the time.
    ForStrength,
    /// Tooth contact is worked out only where a warning rests on it.
    #[default]
    ForWarnings,
    Whole,
}

/// What is wrong with some elements of a design, and the figures that this rests on.
#[derive(Default)]
pub struct Survey<'a> {
    pub detail: Detail,
    pub print: Option<Allowances>,
    pub findings: Vec<Finding<'a>>,
    pub entries: Vec<CheckEntry>,
    /// The names of the loaded stages and shafts whose strength is not rated.
    pub unrated: Vec<String>,
    /// The names of all that was looked at.
    pub subjects: Vec<&'a str>,
}

impl<'a> Survey<'a> {
    /// Keeps the `figures` of a `set`, which were needed for its findings.
    pub fn record(&mut self, set: &Set, figures: impl Figures) {
        let entry = CheckEntry::new(set.name(), set.kind(), figures);
        if entry
            .figures
            .verdicts()
            .any(|verdict| verdict.passes.is_none())
        {
            self.unrated.push(set.name().to_owned());
        }
        self.entries.push(entry);
    }

    /// Adds what is wrong with printing a `set` in place, if the design has `[print]`.
    pub fn add_in_place(&mut self, set: &'a Set) {
        if let Some(print) = self.print {
            self.findings.extend(set.in_place_findings(print.backlash));
        }
    }

    /// Adds what is wrong with the body of a `part`, whatever its teeth.
    pub fn add_body(&mut self, part: &'a Part) {
        self.subjects.push(part.name());
        self.findings.extend(advice::body::thin_walls(&part.body));
        self.findings.extend(advice::keyway::finding(&part.body));
        if let Some(printed) = &part.printed {
            self.findings.extend(printing::body_findings(printed));
        }
    }
}
