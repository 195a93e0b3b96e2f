//! Contact on the real flanks, with their crowning, relief and misalignment.
//!
//! The lines of contact are cut into slices, each a spring with a gap of its own. At each of 64
//! instants in a pitch the teeth approach until the springs carry the load. Bending of the shafts,
//! coupling between the slices, and contact off the line of action are left out.

mod flank;
mod hertz;
mod pattern;
mod slices;

use std::collections::BTreeMap;
use std::f64::consts::PI;

pub use self::hertz::Hertz;
pub use self::pattern::Pattern;
use self::slices::{Field, Slice};
use super::conditions::Conditions;
use super::handbook::safety::load_cycles;
use super::iso6336::pitting_life_factor;
use super::rated::Rated;
use super::stiffness::Elasticity;
use crate::base::numeric::{max_of, min_of};
use crate::keys::{Side, Units};
use crate::mating::Pair;
use crate::spec::{Duty, PairSpec};
use crate::tables::{Table, figures};

/// The number of instants in one pitch at which the contact is solved.
const INSTANTS: usize = 64;

figures! {
    /// How one flank of a pair's first gear touches its mate.
    pub struct ToothContact {
        /// How unevenly the pair passes motion on.
        pub transmission_error as "transmission_error_um": TransmissionError = NESTED,
        /// On angled axes, the angle in degrees between the straight lines of the two flanks. At 0 they
        /// touch along a line.
        pub line_angle: Option<f64> = ANGLE.row("Angle between the flanks' lines"),
        /// The contact under load. It is `None` without a load, and on laminates.
        #[serde(flatten)]
        pub loaded: Option<LoadedContact> = FLAT,
    }
}

figures! {
    /// How far the driven gear lags, in µm along the transverse line of action.
    pub struct TransmissionError {
        /// The error from peak to peak with no load.
        pub unloaded: f64 = FINE_MICRONS.row("Transmission error, unloaded"),
        /// The error from peak to peak under the load. It is the main cause of a gear's whine.
        pub loaded: Option<f64> = FINE_MICRONS.row("Transmission error, loaded"),
        /// The mean lag under the load.
        pub mean: Option<f64> = FINE_MICRONS.row("Mean deflection"),
        /// The lag at each instant of a pitch, with no load and under it.
        #[serde(skip)]
        pub(crate) curves: [Vec<f64>; 2],
    }
}

figures! {
    /// The contact under the torque with its service factor.
    pub struct LoadedContact {
        /// The mean load on each mm of width over the error, in N/(mm·µm). `None` if misalignment
        /// leaves the middle of the face all but unloaded.
        pub stiffness: Option<f64> = STIFFNESS.row("Stiffness"),
        /// The greatest load along a line of contact, in N/mm.
        pub peak_load: f64 = LINE_LOAD.row("Greatest line load"),
        /// The greatest pressure, in MPa.
        pub pressure: f64 = STRESS.row("Greatest pressure").noted(METHOD),
        /// The height on the first gear from which its flank carries load, in mm.
        pub from_z: f64 = LENGTH.row("Loaded face width starts at"),
        /// The height on the first gear up to which its flank carries load, in mm.
        pub to_z: f64 = LENGTH.row("Loaded face width ends at"),
        /// The ellipse of contact on angled axes, unless the flanks touch along a line.
        pub hertz: Option<Hertz> =
            NESTED.row("Hertz's ellipse")
            => |loaded, units| loaded.hertz.map(|hertz| ellipse(hertz, units)),
        /// On angled axes, σHlim ZNT over `pressure` for each gear that has an ISO material. It is an
        /// estimate that leaves out scuffing and wear.
        pub safety: Option<[Option<f64>; 2]> = SAFETY,
        /// The width in mm over which a tooth's root takes the load. It is the width over which the
        /// greatest line load would carry the whole force, and one module more at each end, by which
        /// ISO 6336-3 lets a tooth spread its load.
        #[serde(skip)]
        pub(crate) carrying_width: f64,
        #[serde(skip)]
        pub(crate) pattern: Pattern,
    }
}

fn peak_to_peak(curve: &[f64]) -> f64 {
    max_of(curve.iter().copied()) - min_of(curve.iter().copied())
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    values.sum::<f64>() / INSTANTS as f64
}

const METHOD: &str = "on flawless flanks with their crowning, relief and misalignment, under the \
                      torque with its service factor; no dynamic load or shaft bending";

fn ellipse(hertz: Hertz, units: Units) -> String {
    [hertz.semi_major, hertz.semi_minor]
        .map(|half| units.length(2.0 * half))
        .join(" × ")
}

/// A flank's rows are those of its contact and of all that lies within that.
impl Rated<ToothContact> {
    /// The contact under load, or why there is none.
    pub(crate) fn loaded(&self) -> Result<&LoadedContact, &'static str> {
        let loaded = self.figures().and_then(|contact| contact.loaded.as_ref());
        loaded.ok_or(
            self.unavailable()
                .unwrap_or("the stiffness of the teeth is not known"),
        )
    }

    pub(crate) fn table(&self, units: Units) -> Table {
        let mut table = Table::new("");
        table.add("Not worked out", self.unavailable().map(str::to_owned));
        if let Some(contact) = self.figures() {
            table.add_figures(contact, units);
            table.add_figures(&contact.transmission_error, units);
            contact
                .loaded
                .iter()
                .for_each(|loaded| table.add_figures(loaded, units));
        }
        table
    }
}

impl ToothContact {
    /// Solves the contact on the first gear's flank `side` through one pitch.
    pub(crate) fn new(
        pair: Pair<'_>,
        side: Side,
        stated: &PairSpec,
        conditions: &Conditions,
    ) -> Rated<Self> {
        Self::under(
            Duty::of(&stated.load).torque,
            pair,
            side,
            stated,
            conditions,
        )
    }

    /// Solves it under this `torque` in N·m, in place of the stated one.
    pub(crate) fn under(
        torque: Option<f64>,
        pair: Pair<'_>,
        side: Side,
        stated: &PairSpec,
        conditions: &Conditions,
    ) -> Rated<Self> {
        let duty = Duty::of(&stated.load);
        let opening = conditions.shaft_tilts[side]
            .zip(torque)
            .map_or(0.0, |(tilt, torque)| tilt.opening * torque);
        let by_shafts = opening * pair.meshing.common_width();
        let field = Field::new(
            pair,
            side,
            stated.own.misalignment.unwrap_or(0.0) + by_shafts,
        );
        let in_microns = |mm: f64| 1e3 * mm / field.flanks[0].lean;
        let mut springs = (torque.zip(Elasticity::new(&pair, side))).map(|(torque, elasticity)| {
            Springs::new(&field, pair, side, torque * conditions.sharing, elasticity)
        });
        let (mut unloaded, mut loaded) = (Vec::new(), Vec::new());
        for instant in 0..INSTANTS {
            let phase = instant as f64 / INSTANTS as f64;
            let mut slices = field.slices(phase);
            slices.sort_by(|one, other| one.gap.total_cmp(&other.gap));
            let Some(nearest) = slices.first() else {
                return Rated::new(Err("for a part of each pitch no two involutes touch"));
            };
            let at_crossings = min_of(field.gaps_at_crossings(phase));
            unloaded.push(in_microns(nearest.gap.min(at_crossings)));
            loaded.extend(
                springs
                    .as_mut()
                    .map(|springs| in_microns(springs.press(&slices))),
            );
        }
        let cycles = [0, 1].map(|i| load_cycles(&pair, i, duty, conditions.meshes[i]));
        let under_load = springs.map(|springs| springs.figures(&loaded, cycles));
        Rated::Available(Self {
            transmission_error: TransmissionError {
                unloaded: peak_to_peak(&unloaded),
                loaded: under_load.as_ref().map(|_| peak_to_peak(&loaded)),
                mean: under_load.as_ref().map(|_| mean(loaded.iter().copied())),
                curves: [unloaded, loaded],
            },
            line_angle: pair.is_angled().then(|| field.line_angle().to_degrees()),
            loaded: under_load,
        })
    }
}

/// The slices under load, and the worst that they have met so far.
struct Springs<'a> {
    field: &'a Field<'a>,
    pair: Pair<'a>,
    /// The whole tooth force along the normal, in N.
    force: f64,
    /// The teeth's stiffness for each mm along a line of contact, in N/mm².
    stiffness: f64,
    modulus: f64,
    peak_load: f64,
    pressure: f64,
    /// The first and the last column that has carried load.
    columns: [usize; 2],
    pattern: Pattern,
}

impl<'a> Springs<'a> {
    fn new(
        field: &'a Field<'a>,
        pair: Pair<'a>,
        side: Side,
        torque: f64,
        elasticity: Elasticity,
    ) -> Self {
        let first = pair.gears[0];
        let half_span = field.slice_width * field.heights.len() as f64 / 2.0;
        let span = [-half_span, half_span].map(|offset| first.reference.middle() + offset);
        Self {
            field,
            pair,
            force: 1e3 * torque / first.reference.normal_base_radius(side),
            stiffness: 1e3 * elasticity.single_stiffness / field.flanks[0].lean,
            modulus: elasticity.contact_modulus,
            peak_load: 0.0,
            pressure: 0.0,
            columns: [field.heights.len() - 1, 0],
            pattern: Pattern::new(first, span),
        }
    }

    /// Returns the length of one slice along its line of contact.
    fn length(&self) -> f64 {
        self.field.slice_width / self.field.flanks[0].lean
    }

    /// Returns how far the teeth approach until they carry the force. `slices` must be sorted by
    /// their gaps.
    ///
    /// The force is piecewise linear in the approach. So taking in slices until the next gap stays
    /// open solves it exactly.
    fn approach(&self, slices: &[Slice]) -> f64 {
        let (mut approach, mut stiffness, mut preload) = (f64::INFINITY, 0.0, 0.0);
        for slice in slices {
            if slice.gap >= approach {
                break;
            }
            let own = self.stiffness * slice.stiffness * self.length();
            stiffness += own;
            preload += own * slice.gap;
            approach = (self.force + preload) / stiffness;
        }
        approach
    }

    /// Loads one instant's slices, and returns the approach.
    fn press(&mut self, slices: &[Slice]) -> f64 {
        let approach = self.approach(slices);
        let alignment = self.field.alignment().powi(2);
        // This gathers each tooth's force, and the radii of curvature at its nearest slice.
        let mut teeth: BTreeMap<i32, (f64, [f64; 2])> = BTreeMap::new();
        for slice in slices.iter().take_while(|slice| slice.gap < approach) {
            let load = self.stiffness * slice.stiffness * (approach - slice.gap);
            let curvature = 1.0 / slice.radii[0] + alignment / slice.radii[1];
            let pressure = (load * self.modulus * curvature / PI).sqrt();
            self.peak_load = self.peak_load.max(load);
            self.pressure = self.pressure.max(pressure);
            self.columns = [
                self.columns[0].min(slice.column),
                self.columns[1].max(slice.column),
            ];
            self.pattern
                .add(self.field.heights[slice.column], slice.radius, pressure);
            if self.pair.is_angled() {
                teeth.entry(slice.tooth).or_insert((0.0, slice.radii)).0 += load * self.length();
            }
        }
        // Slices understate the pressure in a short ellipse, and Hertz's theory that in an ellipse
        // which the face cuts off. The greater of the two counts.
        for (force, radii) in teeth.into_values() {
            let ellipse = self.ellipse(radii, force);
            self.pressure = self
                .pressure
                .max(ellipse.map_or(0.0, |hertz| hertz.pressure));
        }
        approach
    }

    fn ellipse(&self, radii: [f64; 2], force: f64) -> Option<Hertz> {
        let flanks = &self.field.flanks;
        let crowning = flanks[0].crowning_curvature() + flanks[1].crowning_curvature();
        Hertz::new(
            radii,
            self.field.line_angle(),
            crowning,
            force,
            self.modulus,
        )
    }

    /// Sums up the contact over the whole pitch. `errors` are the loaded transmission errors, in
    /// µm.
    fn figures(self, errors: &[f64], cycles: [Option<f64>; 2]) -> LoadedContact {
        let (field, is_angled) = (self.field, self.pair.is_angled());
        let line_load = self.force * field.flanks[0].lean / self.pair.meshing.common_width();
        let radii = (field.flanks.each_ref()).map(|flank| flank.reference_curvature_radius());
        let safety = |index: usize| {
            let metal = self.pair.gears[index].spec.quality.metal.as_ref();
            let metal = metal.filter(|metal| !metal.is_too_soft())?;
            let limit = metal.pitting_limit * pitting_life_factor(metal.group(), cycles[index]);
            Some(limit / self.pressure)
        };
        // The error is counted from mid-width, so it no longer measures a deflection once the
        // middle of the face is all but unloaded.
        let is_deflection = min_of(errors.iter().copied()) > 0.1 * field.opening_at_the_edge();
        let stiffness = mean(errors.iter().map(|error| line_load / error));
        let (width, module) = (
            self.pair.meshing.common_width(),
            self.pair.gears[0].reference.module,
        );
        LoadedContact {
            carrying_width: (width * line_load / self.peak_load + 2.0 * module).min(width),
            stiffness: is_deflection.then_some(stiffness),
            peak_load: self.peak_load,
            pressure: self.pressure,
            from_z: field.heights[self.columns[0]] - field.slice_width / 2.0,
            to_z: field.heights[self.columns[1]] + field.slice_width / 2.0,
            hertz: is_angled.then(|| self.ellipse(radii, self.force)).flatten(),
            safety: is_angled.then(|| [0, 1].map(safety)),
            pattern: self.pattern,
        }
    }
}
