//! The keys of a worm pair.

use super::member::{MemberSpec, review_member};
use super::tooth::{Hand, LoadKeys, ProfileKeys, Proportions, review_profile};
use super::{Planned, TeethPlan};
use crate::spec::body::LONGEST;
use crate::spec::declare::{Keys, choices, groups, keys};
use crate::spec::key::Unit::{Count, Length, Modules, Plain};
use crate::spec::key::number;
use crate::spec::review::Review;

groups! {
    /// A worm and its throated wheel. Setters have the design keys' names and units.
    ///
    /// ```
    /// use gearcut::{Design, WormSpec};
    ///
    /// let design = Design::builder().worm("lift", WormSpec::new(2.0, 40).friction(0.12)).build()?;
    /// assert!(design.check().worm("lift").is_some_and(|pair| pair.self_locking));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub struct WormSpec {
        profile: ProfileKeys,
        own: WormKeys,
        load: LoadKeys,
    }
}

choices! {
    /// The shape of a worm's flanks.
    pub enum WormForm {
        /// Straight in a section through the axis.
        Za = "ZA" | "A" | "archimedean",
        /// Involute in a section across the axis.
        Zi = "ZI" | "I" | "involute",
    }
}

keys! {
    pub struct WormKeys in [WormSpec.own] {
        /// The worm's threads
        starts: u32 = number(Count, 1.0, 8.0).or_default("1").under("Teeth");
        /// Of the wheel
        teeth: u32 = number(Count, 12.0, 2000.0).required();
        /// Of the worm, mm
        pitch_diameter: f64 = number(Length, 0.1, 1e4).or_default("10 modules, or more with many starts");
        /// The shape of the worm's flanks
        form: WormForm = WormForm::FORM.or_default("ZA");
        /// Of both parts
        hand: Hand = Hand::FORM.or_default("right");
        /// Of the wheel, in modules
        profile_shift: f64 = number(Modules, -1.0, 1.0).optional();
        /// Between the axes, in place of the profile shift, mm
        center_distance: f64 = number(Length, 0.001, LONGEST).optional();
        /// Of the worm's thread, mm
        length: f64 = number(Length, 0.01, 1e5).or_default("about five pitches");
        /// Of the wheel, mm
        face_width: f64 = number(Length, 0.01, 1e4).or_default("suits the worm");
        /// Of the wheel, mm
        outer_diameter: f64 = number(Length, 0.1, LONGEST).or_default("a module more than the throat's");
        /// Taken off each flank of the wheel at each face, mm
        crowning: f64 = number(Length, 0.0, 100.0).optional().under("Profile");
        /// The coefficient between the flanks
        friction: f64 = number(Plain, 0.0, 0.5).or_default("0.05").under("Load");
        /// Its bore and hub
        worm: MemberSpec = MemberSpec::FORM.optional();
        /// Its bore and hub
        wheel: MemberSpec = MemberSpec::FORM.optional();
    }
}

impl WormSpec {
    /// A right-hand ZA worm of one start, and a wheel of `teeth`. `module` is axial, in mm.
    pub fn new(module: f64, teeth: u32) -> Self {
        Self::empty().module(module).teeth(teeth)
    }
}

/// No key is stated. Start from this to size the teeth by a diametral pitch.
impl Default for WormSpec {
    fn default() -> Self {
        Self::empty()
    }
}

/// Lengths are in mm.
#[derive(Clone, Copy, Debug)]
pub struct WormPlan {
    pub tooth: Proportions,
    pub starts: u32,
    pub teeth: u32,
    pub pitch_diameter: Option<f64>,
    pub form: WormForm,
    pub hand: Hand,
    pub shift: f64,
    pub center_distance: Option<f64>,
    pub length: Option<f64>,
    pub face_width: Option<f64>,
    pub outer_diameter: Option<f64>,
    pub crowning: f64,
    pub friction: f64,
}

pub fn plan(mut review: Review<WormSpec>) -> Planned {
    let tooth = review_profile(&mut review);
    let members = ["worm", "wheel"].map(|role| review_member(&mut review, role, false));
    review.at_most_one(&["profile_shift", "center_distance"], "the centre distance");
    review.finish(|WormSpec { own, .. }| {
        let tooth = tooth?;
        let plan = WormPlan {
            tooth,
            starts: own.starts.unwrap_or(1),
            teeth: own.teeth?,
            pitch_diameter: own.pitch_diameter,
            form: own.form.unwrap_or(WormForm::Za),
            hand: own.hand.unwrap_or(Hand::Right),
            shift: own.profile_shift.unwrap_or(0.0) * tooth.module,
            center_distance: own.center_distance,
            length: own.length,
            face_width: own.face_width,
            outer_diameter: own.outer_diameter,
            crowning: own.crowning.unwrap_or(0.0),
            friction: own.friction.unwrap_or(0.05),
        };
        Some((TeethPlan::Worm(plan), members.to_vec()))
    })
}
