//! The search for cures: each proposal is built and surveyed before it is offered.

use std::cell::Cell;

use super::budget::{ANGLED_MESH, Allowance, PARALLEL_MESH, RATED_MESH};
use super::knock_on;
use crate::advice::verdict::TOO_WEAK;
use crate::advice::{Cure, Finding, Remedy, Warning};
use crate::keys::{Change, Keys};
use crate::mating::Pair;
use crate::model::built::{Built, SETS};
use crate::model::element::{Detail, Survey};
use crate::model::member::Member;
use crate::model::set::Set;
use crate::model::stated::DesignSpec;
use crate::model::steps::Phase;
use crate::spec::{DutyKeys, PairSpec};

const MOST_CURES: usize = 3;
/// How many of its own side effects a cure may go on to mend.
const MOST_MENDS: usize = 3;
/// Designs that are built for one way of carrying out a proposal.
const TRIALS_PER_WAY: usize = 12;

/// A design whose findings are to be cured.
pub struct Case<'a> {
    spec: &'a DesignSpec,
    built: &'a Built,
    pub findings: Vec<Finding<'a>>,
}

/// Changes that work, and how many findings they leave.
struct Success {
    changes: Vec<Change>,
    findings_left: usize,
}

/// The search for one finding's cures.
struct Search<'a> {
    case: &'a Case<'a>,
    target: &'a Warning,
    allowance: &'a Allowance,
    /// Whether a proposal was passed over because it would change a locked part.
    has_met_a_lock: Cell<bool>,
}

impl<'a> Case<'a> {
    pub fn new(spec: &'a DesignSpec, built: &'a Built) -> Self {
        Self {
            spec,
            built,
            findings: built.survey(Detail::ForWarnings).findings,
        }
    }

    /// The finding's warning with its cures. The best come first: those that leave the fewest other
    /// findings, and among them the finding's own order.
    pub fn cured(&self, finding: &Finding<'_>, allowance: &Allowance) -> Warning {
        let search = Search {
            case: self,
            target: &finding.warning,
            allowance,
            has_met_a_lock: Cell::new(false),
        };
        if !allowance.is_open() {
            return finding.warning.clone();
        }
        let mut open = ways(finding, self.built);
        let mut found: Vec<Success> = Vec::new();
        // Cures that need no mending are simpler, and quicker to find.
        for (mends, enough) in [(0, MOST_CURES), (MOST_MENDS, 1)] {
            open.retain(|remedy| {
                if found.len() >= enough {
                    return true;
                }
                let attempt = |changes: &Vec<Change>| {
                    search.attempt(changes.clone(), mends, &mut { TRIALS_PER_WAY })
                };
                let Some(success) = remedy.iter().find_map(attempt) else {
                    return true;
                };
                if found.iter().all(|known| known.changes != success.changes) {
                    found.push(success);
                }
                false
            });
        }
        found.sort_by_key(|success| success.findings_left);
        let units = self.built.units;
        let cure = |Success { changes, .. }| Cure { changes, units };
        let mut warning = finding.warning.clone();
        if search.has_met_a_lock.get() {
            warning.hint += "; no change to a locked part was tried";
        }
        warning.with_cures(found.into_iter().map(cure).collect())
    }

    /// Whether a locked part of the `trial` has followed the changes to other parts: a gear through
    /// an "auto", or a carrier through its planets.
    fn moves_a_locked_part(&self, trial: &Built) -> bool {
        let solved = |member: &Member| {
            let gear = &member.gear.reference;
            [gear.shift, gear.addendum, gear.helix, gear.cone]
        };
        let mut gears = self.built.gears.iter().zip(&trial.gears);
        let pins = |set: &Set| Some(set.carrier()?.body.hole_circles().to_vec());
        let mut sets = self.built.sets.iter().zip(&trial.sets);
        gears.any(|(old, new)| solved(old) != solved(new) && self.spec.is_locked(old.name(), None))
            || sets.any(|(old, new)| {
                pins(old) != pins(new) && self.spec.is_locked(old.name(), Some("carrier"))
            })
    }

    /// Whether `changes` may have altered this gear's part: by a key, or through an "auto".
    fn is_changed(&self, member: &Member, changes: &[Change]) -> bool {
        let is_on_its_part = |old: &&Member| old.whole.name() == member.whole.name();
        let is_open = |old: &Member| old.gear.spec.shift.is_none() || old.gear.spec.auto_addendum;
        let is_named = |name: &str| {
            changes
                .iter()
                .any(|change| change.name == name || change.kind == "print")
        };
        // A carrier is surveyed with its set's gears, and a pair's loss changes a train's loads.
        let has_a_loss = |name: &str| {
            let mut named = self
                .built
                .items
                .iter()
                .filter(|item| item.origin.name == name);
            named.any(|item| item.element.handed_loss().is_some())
        };
        let is_far_reaching = |change: &Change| {
            change.role == Some("carrier")
                || DutyKeys::key(change.key).is_some()
                || (has_a_loss(&change.name) && self.spec.has(Phase::Trains))
        };
        // Solved angles follow the mate's shift.
        let is_solved = |(_, pair): (&str, &PairSpec)| pair.own.shaft_angle.is_some();
        // A gear's force bends its shaft, and so tilts the other gears there. The losses of a planetary set
        // follow its gears, and change the loads of the later stages.
        let hands_on_losses = self.spec.has(Phase::Planetary) && self.spec.has(Phase::Trains);
        let is_coupled = self.spec.has(Phase::Shafts) || hands_on_losses;
        if changes.iter().any(is_far_reaching) || self.spec.all().any(is_solved) || is_coupled {
            return true;
        }
        let mut on_its_part = self.built.gears.iter().filter(is_on_its_part);
        is_named(member.whole.name()) || on_its_part.any(|old| is_open(old) || is_named(old.name()))
    }

    /// Whether `finding` was there before, and about as bad.
    fn had(&self, finding: &Finding<'_>) -> bool {
        /// The margin on a finding's severity within which it counts as unchanged.
        const SLACK: f64 = 0.05;
        let is_it = |old: &Finding<'_>| {
            old.warning.is_same_finding(&finding.warning)
                && finding.severity <= old.severity + SLACK
        };
        self.findings.iter().any(is_it)
    }
}

/// For each of a finding's remedies, every way to carry it out.
fn ways(finding: &Finding<'_>, built: &Built) -> Vec<Vec<Vec<Change>>> {
    let remedies = finding
        .remedies
        .as_ref()
        .map(|remedies| remedies())
        .unwrap_or_default();
    let of_remedy = |remedy: Remedy| {
        let mut ways = Vec::new();
        for way in remedy
            .iter()
            .flat_map(|proposal| knock_on::changes(proposal, built))
        {
            if !ways.contains(&way) {
                ways.push(way);
            }
        }
        ways
    };
    remedies.into_iter().map(of_remedy).collect()
}

/// `later` takes the place of `earlier` where both set a key.
fn merged(earlier: &[Change], later: Vec<Change>) -> Vec<Change> {
    let mut changes = earlier.to_vec();
    for change in later {
        match changes.iter_mut().find(|known| known.overlaps(&change)) {
            Some(known) => *known = change,
            None => changes.push(change),
        }
    }
    changes
}

impl Search<'_> {
    /// Surveys what `changes` have touched in the `trial`, from the quickest check to the slowest,
    /// and stops at the first that finds the target or a new finding.
    fn survey<'t>(&self, trial: &'t Built, changes: &[Change]) -> Survey<'t> {
        let is_changed = |member: &Member| self.case.is_changed(member, changes);
        let stands = |finding: &Finding<'_>| {
            !self.case.had(finding) || finding.warning.is_same_finding(self.target)
        };
        let mut survey = trial.start_survey(Detail::ForWarnings);
        trial.add_to(
            &mut survey,
            &[Phase::Gears, Phase::OwnParts, Phase::Shafts],
            is_changed,
        );
        if survey.findings.iter().any(stands) {
            return survey;
        }
        let changed_sets = (trial.sets.iter()).filter(|set| set.members.iter().any(is_changed));
        let meshes: Vec<Pair<'_>> = changed_sets.flat_map(Set::pairs).collect();
        // An angled pair's strength rests on its tooth contact, which is as slow as all the rest.
        let is_of_strength = TOO_WEAK.contains(&self.target.code);
        if is_of_strength && !meshes.iter().any(Pair::is_angled) {
            self.allowance.spend(RATED_MESH * meshes.len());
            let mut quick = trial.start_survey(Detail::ForStrength);
            trial.add_to(&mut quick, SETS, is_changed);
            if quick.findings.iter().any(stands) {
                return quick;
            }
        }
        for mesh in meshes {
            self.allowance.spend(if mesh.is_angled() {
                ANGLED_MESH
            } else {
                PARALLEL_MESH
            });
        }
        trial.add_to(&mut survey, SETS, is_changed);
        survey
    }

    /// Builds the design with `changes`. If that brings new findings, or leaves the target, it goes
    /// on with their proposals, depth first, for up to `mends` steps and `trials` builds.
    fn attempt(&self, changes: Vec<Change>, mends: usize, trials: &mut usize) -> Option<Success> {
        if changes
            .iter()
            .any(|change| self.case.spec.is_locked(&change.name, change.role))
        {
            self.has_met_a_lock.set(true);
            return None;
        }
        *trials = trials.checked_sub(1).filter(|_| self.allowance.is_open())?;
        let costs = self.case.built.items.iter().map(|item| item.element.cost());
        self.allowance.spend(costs.sum());
        let changes = merged(&[], changes);
        let built = Built::new(&self.case.spec.with(&changes), Vec::new()).ok()?;
        if self.case.moves_a_locked_part(&built) {
            self.has_met_a_lock.set(true);
            return None;
        }
        let Survey {
            findings, subjects, ..
        } = self.survey(&built, &changes);
        let is_untouched = |warning: &Warning| !subjects.contains(&warning.subject.as_str());

        let new = findings.iter().find(|finding| !self.case.had(finding));
        let target = findings
            .iter()
            .find(|finding| finding.warning.is_same_finding(self.target));
        let Some(next) = new.or(target) else {
            if is_untouched(self.target) {
                return None;
            }
            let untouched = self
                .case
                .findings
                .iter()
                .filter(|finding| is_untouched(&finding.warning));
            return Some(Success {
                findings_left: findings.len() + untouched.count(),
                changes,
            });
        };
        let mends = mends.checked_sub(1)?;
        let mut further = ways(next, &built).into_iter().flatten();
        further.find_map(|more| self.attempt(merged(&changes, more), mends, trials))
    }
}
