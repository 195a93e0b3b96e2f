//! Sizes spur stages by the handbook's rules: the teeth first, and then the smallest module.

use super::demands::{Demands, Shaft};
use super::tables::{SetSpec, Tables, by_handbook};
use crate::advice::verdict::TOO_WEAK;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{figure, round_to};
use crate::kinds::pair::PairFigures;
use crate::rating::verdict::StrengthCheck;
use crate::spec::body::usual_keyway;
use crate::spec::{GearSpec, PairSpec};

/// The modules of ISO 54's first choice, in mm.
const MODULES: [f64; 18] = [
    1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0, 40.0,
    50.0,
];
/// At this many rpm or fewer, a pinion may have 12 teeth.
const SLOW: f64 = 60.0;
/// Past this many teeth, a pinion reaches its shaft's size by a larger module.
const MANY_TEETH: u32 = 40;
/// A ratio may miss by this share, to avoid a common factor.
const RATIO_SLACK: f64 = 0.02;

/// What one stage has to do.
struct Need<'a> {
    demands: &'a Demands,
    /// The ending that tells this stage's names from those of the other stages.
    suffix: String,
    ratio: f64,
    /// The ratio of all the stages before this one.
    reached: f64,
    speed: f64,
    shaft: Option<Shaft>,
    internal: bool,
}

/// Shares the ratio out, and sizes each stage in turn.
pub fn stages(demands: &Demands) -> Result<Vec<Tables>, Problem> {
    let (mut stages, mut reached) = (Vec::<Tables>::new(), 1.0);
    for index in 0..demands.stages {
        let need = Need {
            demands,
            suffix: demands.suffix(index),
            ratio: share(demands.ratio / reached, demands.stages - index),
            reached,
            speed: demands.speed / reached,
            shaft: demands.shaft.filter(|_| index == 0),
            internal: demands.internal && index + 1 == demands.stages,
        };
        let stage = need.meet()?;
        reached *= stage.ratio();
        stages.push(stage);
    }
    if let Some((bearings, width)) = demands.bearings.zip(stages[0].gears[0].1.tooth.face_width) {
        bearings.refuse_inside(width)?;
    }
    Ok(stages)
}

/// The next stage's share of `ratio`, with `stages` still to go.
fn share(ratio: f64, stages: usize) -> f64 {
    match stages {
        1 => ratio,
        2 => (0.8 * ratio.powf(2.0 / 3.0)).min(7.8),
        _ => ratio.powf(0.38),
    }
}

/// Returns the pair's figures, and whether the handbook finds nothing wrong with it. Returns `None`
/// if the pair cannot be built.
fn judge(tables: &Tables) -> Option<(PairFigures, bool)> {
    let design = tables.design()?;
    let check = design.check_sets();
    let figures = check.pair(&tables.name)?.clone();
    // The handbook's own safeties take the place of the verdict that these codes come from.
    let is_of_the_verdict =
        |code: &str| TOO_WEAK.contains(&code) || ["resonance", "unrated"].contains(&code);
    let mut warnings = check.bare_warnings().iter();
    let outcome = figures
        .loading
        .as_ref()
        .map(|_| by_handbook(&design.sets()[0]));
    let is_strong = outcome.is_none_or(|outcome| {
        outcome.is_complete && !outcome.checks.iter().any(StrengthCheck::fails)
    });
    let is_sound = is_strong && warnings.all(|warning| is_of_the_verdict(warning.code));
    Some((figures, is_sound))
}

/// The shape of a pair at any module: the pinion's values, then the wheel's.
#[derive(Clone, Copy, Debug)]
struct PairShape {
    counts: [u32; 2],
    shifts: [f64; 2],
    addenda: [f64; 2],
}

fn common_factor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { common_factor(b, a % b) }
}

impl Need<'_> {
    /// Returns the stage at the smallest standard module that carries the load.
    fn meet(&self) -> Result<Tables, Problem> {
        let fewest = match self.speed {
            _ if self.demands.by_hand => 7,
            ..=SLOW => 12,
            _ => 20,
        };
        let diameter = self.shaft.map_or(0.0, Shaft::least_pinion);
        let mut found: Option<(u32, PairShape)> = None;
        for module in MODULES {
            // Teeth that are cut on the shaft must also keep their roots outside it.
            let by_root = self
                .shaft
                .map_or(0.0, |shaft| shaft.diameter / module + 2.5);
            let least = ((diameter / module).max(by_root).ceil() as u32).max(fewest);
            if least > MANY_TEETH {
                continue;
            }
            let teeth = found
                .filter(|&(from, _)| from == least)
                .map_or_else(|| self.teeth(least), |(_, teeth)| Ok(teeth))?;
            found = Some((least, teeth));
            let stage = self.loaded_tables(&teeth, module, self.face_width(&teeth, module));
            if let Some((_, true)) = judge(&stage) {
                return Ok(stage);
            }
        }
        let message = format!(
            "no standard module up to 50 carries this load at {} rpm",
            figure(self.speed)
        );
        let hint = "use a stronger material, a larger width ratio or a thinner shaft; laminates need \
             under 15 m/s";
        Err(ProblemCode::Unsizable.problem(message, hint))
    }

    /// Returns the first pair, from `least` pinion teeth up, that draws no warning. Tooth counts
    /// without a common factor are preferred.
    fn teeth(&self, least: u32) -> Result<PairShape, Problem> {
        let nearest = |pinion: u32| (f64::from(pinion) * self.ratio).round() as u32;
        let is_close = |&[pinion, wheel]: &[u32; 2]| {
            (f64::from(wheel) / f64::from(pinion) / self.ratio - 1.0).abs() <= RATIO_SLACK + 1e-9
        };
        let around = |pinion: u32| {
            [0, 1, -1].map(|step| [pinion, nearest(pinion).saturating_add_signed(step)])
        };
        let coprime = |pinions: std::ops::Range<u32>| {
            pinions
                .flat_map(around)
                .filter(|&[a, b]| common_factor(a, b) == 1 && b > a)
        };
        let any = (least..least + 12).map(|pinion| [pinion, nearest(pinion)]);
        let candidates = coprime(least..least + 12)
            .chain(any)
            .chain(coprime(least + 12..200).step_by(if self.internal { 6 } else { 1 }))
            .filter(is_close);
        let has_room = |counts: &[u32; 2]| !self.internal || counts[1] >= counts[0] + 10;
        candidates
            .filter(has_room)
            .take(80)
            .find_map(|counts| self.shape(counts))
            .ok_or_else(|| {
                let message = format!(
                    "no pinion of under 200 teeth runs cleanly at ratio = {}",
                    figure(self.ratio)
                );
                ProblemCode::Unsizable.problem(message, "use a larger ratio, or no internal stage")
            })
    }

    /// Shifts the gears by the handbook's rule, and shortens their tips until nothing is wrong.
    fn shape(&self, counts: [u32; 2]) -> Option<PairShape> {
        // x = 1 − z / z_min, where z_min = 2 / sin² 20° is the fewest teeth that a rack cuts
        // without undercut.
        let undercut_free =
            counts.map(|count| ((1.0 - f64::from(count) / 17.09) * 100.0).ceil() / 100.0);
        let pinion = undercut_free[0].max(0.5);
        let shifts = if self.internal {
            [pinion; 2]
        } else if undercut_free[0] > 0.0 {
            [pinion, (1.0 - pinion).max(undercut_free[1])]
        } else {
            [0.0; 2]
        };
        // A shifted pair stands closer than its shifts add up to, which eats into the tip
        // clearance.
        let full = PairShape {
            counts,
            shifts,
            addenda: [1.0; 2],
        };
        let (figures, _) = judge(&self.bare_tables(&full, 1.0, 10.0))?;
        let longest = if self.internal {
            100
        } else {
            (75.0 + 100.0 * figures.tip_clearance + 1e-6).min(100.0) as u32
        };
        for hundredths in (60..=longest).rev().step_by(5) {
            let addendum = f64::from(hundredths) / 100.0;
            let teeth = PairShape {
                addenda: [if self.internal { 1.0 } else { addendum }, addendum],
                ..full
            };
            if let Some((_, true)) = judge(&self.bare_tables(&teeth, 1.0, 10.0)) {
                return Some(teeth);
            }
        }
        None
    }

    /// Returns the face width by the handbook's rules for b/d1 and b/m, in whole mm.
    fn face_width(&self, teeth: &PairShape, module: f64) -> f64 {
        let (usual, most_modules) = match self.demands.is_hardened() {
            _ if !self.demands.is_metal() => (1.2, 10.0),
            true => (0.3 + self.ratio / 20.0, 15.0),
            false => (0.5 + self.ratio / 10.0, 25.0),
        };
        let diameter = module * f64::from(teeth.counts[0]);
        let usual =
            ((usual * 10.0).round() / 10.0).min(if self.demands.overhung { 0.7 } else { 1.2 });
        let width = self
            .demands
            .width_ratio
            .map_or((usual * diameter).min(most_modules * module), |ratio| {
                ratio * diameter
            });
        (width + 1e-9).floor().max(1.0)
    }

    /// Returns the stage's tables with only the shape of the teeth: no bore, material or load.
    fn bare_tables(&self, teeth: &PairShape, module: f64, width: f64) -> Tables {
        let roles = ["pinion", if self.internal { "ring" } else { "wheel" }];
        let names = roles.map(|role| format!("{role}{}", self.suffix));
        let gears = [0, 1].map(|index| {
            let mut gear = GearSpec::new(module, teeth.counts[index], width);
            if self.internal && index == 1 {
                gear = gear.internal(true);
            }
            if teeth.shifts[index] != 0.0 {
                gear = gear.profile_shift(round_to(teeth.shifts[index], 2));
            }
            if teeth.addenda[index] != 1.0 {
                gear = gear.addendum(teeth.addenda[index]);
            }
            (names[index].clone(), gear)
        });
        let [first, second] = names;
        Tables {
            gears: gears.to_vec(),
            name: format!("stage{}", self.suffix),
            set: SetSpec::Pair(Box::new(PairSpec::new(first, second))),
        }
    }

    /// Returns the stage's tables with the bore, the materials and the load, each rounded as a
    /// person would write it.
    fn loaded_tables(&self, teeth: &PairShape, module: f64, width: f64) -> Tables {
        let mut tables = self.bare_tables(teeth, module, width);
        for ((_, gear), (_, material)) in tables.gears.iter_mut().zip(&self.demands.materials) {
            gear.tooth.material = Some(material.clone());
        }
        if let Some(Shaft { diameter, .. }) = self.shaft.filter(|shaft| shaft.keyed) {
            let body = &mut tables.gears[0].1.body;
            body.bore = Some(round_to(diameter, 9));
            body.keyway = usual_keyway(diameter);
        }
        if let SetSpec::Pair(pair) = &mut tables.set {
            pair.load = self.demands.duty(self.reached);
        }
        tables
    }
}
