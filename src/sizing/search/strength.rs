//! The quick rating, which looks only at the strength of the teeth.

use super::candidate::Candidate;
use super::need::Need;
use crate::advice::body::thin_walls;
use crate::base::numeric::{max_of, min_of};
use crate::keys::Side;
use crate::mating::contact_ratio::Contact;
use crate::model::Set;
use crate::rating::verdict::{Basis, FailureMode, InvoluteCase, StrengthCheck};
use crate::sizing::diameter;

/// The checks of all meshes of a set.
pub struct Safeties {
    checks: Vec<StrengthCheck>,
    /// The greatest root stress, in MPa.
    pub root_stress: f64,
}

impl Safeties {
    /// The checks by the method of the set's materials, or `None` if that has no figures for it.
    pub fn of(set: &Set) -> Option<Self> {
        let mut all = Self {
            checks: Vec::new(),
            root_stress: 0.0,
        };
        for mesh in set.meshes() {
            let case = InvoluteCase::new(&mesh);
            let outcome = case.outcome().filter(|outcome| outcome.is_complete)?;
            let roots = outcome
                .checks
                .iter()
                .filter(|check| check.mode == FailureMode::Root);
            // The handbook's checks have no notch in their stress, so its figure with one is taken.
            let root_stress = match outcome.checks[0].basis {
                Basis::Iso6336(_) | Basis::Named(_) => max_of(roots.map(|check| check.value)),
                _ => max_of(case.loading()?.root_stress.tip_load),
            };
            all.root_stress = all.root_stress.max(root_stress);
            all.checks.extend(outcome.checks);
        }
        Some(all)
    }

    /// The least safety against one `mode` of failure. It is infinite if no check is for that.
    pub fn least(&self, mode: FailureMode) -> f64 {
        min_of(
            self.checks
                .iter()
                .filter(|check| check.mode == mode)
                .map(|check| check.safety),
        )
    }
}

impl Need<'_> {
    /// The margin of these `safeties`. From 1 up, the teeth are strong enough. It grows about as the
    /// size to the power of 1.5.
    pub fn margin(&self, safeties: &Safeties) -> f64 {
        let demands = self.demands;
        // Contact stress goes with the root of the load, and all else with the load itself.
        let margin = |check: &StrengthCheck| match check.mode {
            FailureMode::Pitting => check.safety / check.needed.max(demands.safety),
            FailureMode::Root if !demands.is_metal() => {
                (check.safety / check.needed.max(demands.safety)).sqrt()
            }
            _ => check.margin().sqrt(),
        };
        min_of(safeties.checks.iter().map(margin))
    }

    /// The candidate's [margin](Self::margin), if it can be cut, bored and rated.
    pub fn rate(&self, candidate: &Candidate) -> Option<f64> {
        let design = self.tables(candidate).design()?;
        let has_sound_walls = design
            .parts()
            .iter()
            .all(|part| thin_walls(&part.body).is_empty());
        let safeties = has_sound_walls.then(|| Safeties::of(&design.sets()[0]))??;
        Some(self.margin(&safeties))
    }

    pub fn is_strong(&self, candidate: &Candidate) -> bool {
        self.rate(candidate).is_some_and(|margin| margin >= 1.0)
    }

    /// Whether the candidate is strong enough, runs smoothly, has room and draws no warning. This takes far
    /// longer than its margin.
    pub fn is_sound(&self, candidate: &Candidate) -> bool {
        /// The least transverse contact ratio. The warning starts lower, but tolerances and wear take
        /// some away.
        const LEAST_CONTACT_RATIO: f64 = 1.2;
        let design = self
            .is_strong(candidate)
            .then(|| self.tables(candidate).design());
        design.flatten().is_some_and(|design| {
            let pairs = design.sets()[0].pairs();
            let ratios = pairs
                .iter()
                .map(|pair| Contact::new(pair, Side::Left).transverse_contact_ratio);
            min_of(ratios) >= LEAST_CONTACT_RATIO
                && self.demands.has_room_for(diameter::outside(&design, &[]))
                && design.check_sets().bare_warnings().is_empty()
        })
    }
}
