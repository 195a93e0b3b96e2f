//! The search for a split-ring set.
//!
//! Thousands of tooth counts give a ratio, so an estimate ranks them, and one rated set scales that
//! estimate. Only the best few are then built, each at the finest module that is strong enough.

use std::iter::zip;
use std::rc::Rc;

use super::stages::SplitRing;
use super::teeth::Teeth;
use crate::advice::body::thin_walls;
use crate::base::cores;
use crate::base::numeric::max_of;
use crate::keys::{Keys, OrAuto};
use crate::kinds::compound::CompoundSpec;
use crate::kinds::planetary::{PlanetaryFigures, PlanetarySpec};
use crate::model::{CheckEntry, Detail};
use crate::rating::usual_sharing;
use crate::sizing::demands::Demands;
use crate::sizing::diameter;
use crate::sizing::search::{Need, Safeties, largest_bore};
use crate::sizing::tables::{SetSpec, Tables};
use crate::spec::{BodyKeys, GearSpec};
use crate::standards::modules::FIRST_CHOICE;

/// The name of the set.
const NAME: &str = "stage";
/// The names of the sun, the planet's first gear, the held ring, the planet's second gear and the output ring.
const GEARS: [&str; 5] = [
    "sun",
    "first-planet",
    "held-ring",
    "second-planet",
    "output-ring",
];

/// The pressure angle in degrees. It lets small planets run in a ring without interference.
const PRESSURE_ANGLE: f64 = 25.0;
/// The coarsest standard module, in mm.
const COARSEST: f64 = FIRST_CHOICE[FIRST_CHOICE.len() - 1];
/// The least share of its power that a set must pass on.
const LEAST_EFFICIENCY: f64 = 0.2;
/// The least face width, in modules.
const NARROWEST: f64 = 6.0;
/// How many tooth counts are built in one round, besides one for each runner-up.
const BUILT: usize = 12;
/// The most rounds in which tooth counts are built for one preference.
const ROUNDS: usize = 4;
/// A set is seldom smaller than this share of its estimate, which is one step of the module.
const LUCKIEST: f64 = 0.72;

/// Tooth counts at a size, in mm.
#[derive(Clone, Copy)]
struct Candidate {
    teeth: Teeth,
    module: f64,
    width: f64,
}

/// What the rating makes of a candidate.
#[derive(Clone, Copy)]
struct Rated {
    candidate: Candidate,
    /// From 1 up, the teeth are strong enough.
    margin: f64,
    diameter: f64,
}

/// How freely a set runs, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Running {
    /// The output can drive the input.
    Free,
    SelfLocking,
    /// The set loses nearly all its power. Its teeth then carry little, so it would pass as the smallest.
    Wasteful,
}

/// What a pass of the search asks of its sets.
#[derive(Clone, Copy)]
struct Preference {
    has_equal_planets: bool,
    running: Running,
}

/// Returns the sets that are strong enough for the `demands`, best first. Those that can be driven back
/// come first, and among each sort those whose planets are alike. Interference is still to be checked.
pub fn designs(demands: &Demands) -> impl Iterator<Item = Tables> + use<'_> {
    let search = Rc::new(Search::new(demands));
    let preferences = [Running::Free, Running::SelfLocking]
        .into_iter()
        .flat_map(|running| {
            [true, false].map(|has_equal_planets| Preference {
                has_equal_planets,
                running,
            })
        });
    preferences.flat_map(move |preference| {
        let search = Rc::clone(&search);
        let found = search.smallest(preference).into_iter();
        found.map(move |wide| {
            // A narrower face changes the friction, which must not tip the set into locking.
            let narrow = narrowed(&search.need, wide);
            let runs_alike = search.running(narrow) == Some(preference.running);
            tables(&search.need, if runs_alike { narrow } else { wide })
        })
    })
}

struct Search<'a> {
    need: Need<'a>,
    counts: Vec<Teeth>,
}

impl<'a> Search<'a> {
    fn new(demands: &'a Demands) -> Self {
        let need = Need::new(demands, &[], 1.0);
        let counts = Teeth::giving(&need.ratios(), demands.planets);
        Self { need, counts }
    }

    /// Returns the smallest strong candidates of this `preference` that keep to the brief's diameter.
    fn smallest(&self, preference: Preference) -> Vec<Candidate> {
        let demands = self.need.demands;
        let mut open = self.counts.clone();
        open.retain(|teeth| teeth.has_equal_planets() == preference.has_equal_planets);
        for _ in 0..ROUNDS {
            let Some(scale) = self.scale(&open) else {
                break;
            };
            let tried = self.take_likeliest(&mut open, scale);
            let mut strong = cores::filter_map(&tried, |&likely| self.finest(likely));
            strong.sort_by(|a, b| a.diameter.total_cmp(&b.diameter));
            let judged = cores::filter_map(&strong, |rated| {
                Some((*rated, self.running(rated.candidate)?))
            });
            let is_wanted = |(_, running): &&(Rated, Running)| *running == preference.running;
            let wanted: Vec<Rated> = judged
                .iter()
                .filter(is_wanted)
                .map(|(rated, _)| *rated)
                .collect();
            // Later rounds would only find larger sets.
            if !wanted.is_empty() {
                let fitting = wanted
                    .iter()
                    .filter(|rated| demands.has_room_for(rated.diameter));
                return fitting.map(|rated| rated.candidate).collect();
            }
            if judged
                .iter()
                .any(|(_, running)| *running > preference.running)
            {
                self.keep_freest(&mut open, preference.running, scale);
            }
        }
        Vec::new()
    }

    /// Takes those of the `open` counts that promise the smallest sets, each at its likely module. It drops
    /// those that are far too large for the brief's diameter, or for any standard module.
    fn take_likeliest(&self, open: &mut Vec<Teeth>, scale: f64) -> Vec<Candidate> {
        let demands = self.need.demands;
        let size = |candidate: &Candidate| candidate.module * candidate.teeth.diameter();
        let mut likely: Vec<Candidate> = open
            .iter()
            .filter_map(|&teeth| self.likely(teeth, scale))
            .collect();
        likely.retain(|candidate| demands.has_room_for(LUCKIEST * size(candidate)));
        // Of two sets of one size, the one that is further from locking loses less.
        likely.sort_by_cached_key(|it| [size(it), it.teeth.locking()].map(f64::to_bits));
        let rest = likely.split_off((BUILT + demands.runners_up).min(likely.len()));
        *open = rest.into_iter().map(|candidate| candidate.teeth).collect();
        likely
    }

    /// Keeps those of the `open` counts that are likely to run as freely as is `wanted`. It bisects them in
    /// the order in which they lock.
    fn keep_freest(&self, open: &mut Vec<Teeth>, wanted: Running, scale: f64) {
        open.sort_by(|a, b| a.locking().total_cmp(&b.locking()));
        let is_free_enough = |&teeth: &Teeth| {
            let running = self.likely(teeth, scale).and_then(|it| self.survey(it));
            running.is_none_or(|(running, _)| running <= wanted)
        };
        open.truncate(open.partition_point(is_free_enough));
    }

    /// Returns how a candidate runs, and whether it draws a warning of anything else. Interference is
    /// left out.
    fn survey(&self, candidate: Candidate) -> Option<(Running, bool)> {
        let design = tables(&self.need, candidate).design()?;
        let survey = design.built.survey(Detail::ForStrength);
        let mut entries = survey.entries.iter();
        let figures = entries.find_map(CheckEntry::figures::<PlanetaryFigures>)?;
        let running = if figures.efficiency? < LEAST_EFFICIENCY {
            Running::Wasteful
        } else if figures.self_locking {
            Running::SelfLocking
        } else {
            Running::Free
        };
        let mut codes = survey.findings.iter().map(|it| it.warning.code);
        Some((running, codes.any(|code| code != "self_locking")))
    }

    /// Returns how a candidate runs, unless it draws a warning of anything else.
    fn running(&self, candidate: Candidate) -> Option<Running> {
        let (running, is_faulty) = self.survey(candidate)?;
        (!is_faulty).then_some(running)
    }

    /// Returns a number to which the module that these `teeth` need is about proportional.
    ///
    /// A root's stress goes with the force over the face width and the module. The square of a flank's
    /// stress, which decides in metal, goes with that times the mesh's curvature.
    fn relative_module(&self, teeth: Teeth) -> f64 {
        let on_rings = teeth.ratio();
        let forces = [
            1.0 / f64::from(teeth.sun),
            on_rings / f64::from(teeth.ring),
            on_rings / f64::from(teeth.output),
        ];
        let stress = if self.need.demands.is_metal() {
            max_of(zip(forces, teeth.curvatures()).map(|(force, curvature)| force * curvature))
        } else {
            max_of(forces)
        };
        let share = usual_sharing(teeth.planets) / f64::from(teeth.planets);
        (stress * share / widest_in_modules(&self.need, teeth)).cbrt()
    }

    /// Returns the module in mm that a relative module of 1 stands for, by rating one of the most
    /// promising `counts`.
    fn scale(&self, counts: &[Teeth]) -> Option<f64> {
        let mut counts = counts.to_vec();
        let size = |teeth: &Teeth| self.relative_module(*teeth) * teeth.diameter();
        counts.sort_by_cached_key(|teeth| size(teeth).to_bits());
        // The sun's bore is left out, so that only the load sets the module.
        let demands = Demands {
            has_bores: false,
            ..self.need.demands.clone()
        };
        let need = self.need.under(&demands);
        counts.into_iter().take(BUILT).find_map(|teeth| {
            let mut module = 2.0_f64;
            for _ in 0..3 {
                // The margin grows about as the module to the power of 1.5.
                let tried = module.clamp(FIRST_CHOICE[0], COARSEST);
                let margin = rate(&need, widest(&need, teeth, tried))?.margin;
                module = tried * margin.powf(-2.0 / 3.0);
            }
            Some(module / self.relative_module(teeth))
        })
    }

    /// Returns the standard modules at which the sun has room for its shaft, from the finest.
    fn modules(&self, teeth: Teeth) -> impl Iterator<Item = f64> + use<'_> {
        /// The sun's dedendum and the least wall under it, on both sides, in modules.
        const ROOTS_AND_WALLS: f64 = 5.5;
        let (need, sun) = (&self.need, f64::from(teeth.sun));
        // Plastic gears start at module 1, since finer teeth are hard to print.
        let finest = if need.demands.is_metal() { 0.0 } else { 1.0 };
        let for_shaft = need.shaft().map_or(0.0, |shaft| shaft.least_pinion() / sun);
        let is_bored = need.shaft().is_none_or(|shaft| shaft.keyed);
        let for_bore = if is_bored {
            need.bore / (sun + 2.0 * teeth.shift() - ROOTS_AND_WALLS)
        } else {
            0.0
        };
        let least = max_of([finest, for_shaft, for_bore]);
        FIRST_CHOICE
            .into_iter()
            .filter(move |&module| module >= least)
    }

    /// Returns these `teeth` at the standard module that they are likely to need, if there is one.
    fn likely(&self, teeth: Teeth, scale: f64) -> Option<Candidate> {
        let needed = scale * self.relative_module(teeth);
        let module = self.modules(teeth).find(|&module| module >= needed)?;
        Some(widest(&self.need, teeth, module))
    }

    /// Returns a `likely` candidate's teeth at the finest module near its own that is strong enough.
    fn finest(&self, likely: Candidate) -> Option<Rated> {
        const MOST_STEPS: usize = 5;
        let teeth = likely.teeth;
        let modules: Vec<f64> = self.modules(teeth).collect();
        let finer = modules.partition_point(|&module| module < likely.module);
        let near = modules.into_iter().skip(finer.saturating_sub(1));
        let mut rated = near
            .take(MOST_STEPS)
            .filter_map(|module| rate(&self.need, widest(&self.need, teeth, module)));
        rated.find(|rated| rated.margin >= 1.0)
    }
}

/// Returns the widest face in modules, by the same limits as those of a pair. The rings' meshes carry
/// the load, so the planet's smaller gear counts as the pinion.
fn widest_in_modules(need: &Need<'_>, teeth: Teeth) -> f64 {
    let by_module = if need.demands.is_metal() { 30.0 } else { 12.0 };
    (1.2 * f64::from(teeth.planet.min(teeth.second))).min(by_module)
}

fn widest(need: &Need<'_>, teeth: Teeth, module: f64) -> Candidate {
    Candidate {
        teeth,
        module,
        width: (widest_in_modules(need, teeth) * module + 1e-9).floor(),
    }
}

/// Returns a strong `candidate` with the narrowest face, in whole mm, that is still strong enough.
fn narrowed(need: &Need<'_>, candidate: Candidate) -> Candidate {
    let narrowest = (NARROWEST * candidate.module).ceil() as u32;
    let with_width = |width: u32| Candidate {
        width: f64::from(width),
        ..candidate
    };
    let narrower: Vec<Candidate> = (narrowest..candidate.width as u32)
        .map(with_width)
        .collect();
    let is_weak = |&other: &Candidate| rate(need, other).is_none_or(|rated| rated.margin < 1.0);
    let first_strong = narrower.partition_point(is_weak);
    narrower.get(first_strong).copied().unwrap_or(candidate)
}

/// Rates a `candidate`, if it can be cut and bored.
fn rate(need: &Need<'_>, candidate: Candidate) -> Option<Rated> {
    let design = tables(need, candidate).design()?;
    let mut parts = design.parts().iter();
    if parts.any(|part| !thin_walls(&part.body).is_empty()) {
        return None;
    }
    Some(Rated {
        candidate,
        margin: need.margin(&Safeties::of(design.set(NAME)?)?),
        diameter: diameter::outside(&design, &[]),
    })
}

/// Writes out a `candidate` as its gears, its compound planet and its set.
fn tables(need: &Need<'_>, candidate: Candidate) -> Tables {
    let Candidate {
        teeth,
        module,
        width,
    } = candidate;
    let plain = |role: usize, count: u32| {
        need.plain_gear(role, module, count, width)
            .pressure_angle(PRESSURE_ANGLE)
    };
    let external = |role: usize, count: u32| plain(role, count).profile_shift(teeth.shift());
    let ring = |count: u32| {
        plain(1, count)
            .internal(true)
            .profile_shift(OrAuto::Auto)
            .addendum(OrAuto::Auto)
    };
    let is_keyed = need.shaft().is_none_or(|shaft| shaft.keyed);
    let sun = GearSpec {
        body: if is_keyed {
            need.keyed(need.bore)
        } else {
            BodyKeys::empty()
        },
        ..external(0, teeth.sun)
    };
    let gears = [
        sun,
        external(1, teeth.planet),
        ring(teeth.ring),
        external(1, teeth.second),
        ring(teeth.output),
    ];

    // The gap keeps the two rings from rubbing on each other.
    let mut planet = CompoundSpec::new([GEARS[1], GEARS[3]]).gap(module.ceil());
    if need.demands.has_bores {
        let smaller = module * f64::from(teeth.planet.min(teeth.second));
        planet.body = need.bored(largest_bore(smaller));
    }
    let mut set = PlanetarySpec::new(GEARS[0], GEARS[1], GEARS[2], teeth.planets)
        .second_planet(GEARS[3])
        .output_ring(GEARS[4]);
    set.load = need.demands.duty(1.0);
    Tables {
        gears: zip(GEARS.map(str::to_owned), gears).collect(),
        name: NAME.to_owned(),
        set: SetSpec::SplitRing(Box::new(SplitRing { set, planet, teeth })),
    }
}
