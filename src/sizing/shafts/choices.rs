//! The sizes that are chosen for a drive's shafts, and how each grows.

use std::f64::consts::PI;

use crate::advice::Warning;
use crate::advice::verdict::TOO_WEAK;
use crate::base::words::round_to;
use crate::design::Design;
use crate::keys::{Keys, Units};
use crate::kinds::planetary::CarrierSpec;
use crate::kinds::shaft::ShaftSpec;
use crate::sizing::demands::Demands;
use crate::sizing::tables::{SetSpec, Tables};
use crate::spec::{BodyKeys, Hub, Keyway};
use crate::standards::bearings::{Bearing, RingGroove, bores};
use crate::standards::steels::Steel;
use crate::standards::{MaterialSpec, standard_keyway};

/// The series of bearings that are tried, from the lightest. The last is of tapered rollers.
const SERIES: [&str; 4] = ["60", "62", "63", "302"];
/// The least and the greatest bore of a bearing, in mm. Keys need the one, and rings end at the other.
const BORES: [f64; 2] = [8.0, 90.0];
/// The usual diameters of a shaft's end, in mm, up to where they go in steps of 5.
const ENDS: [u8; 20] = [
    7, 8, 9, 10, 11, 12, 14, 16, 18, 19, 22, 24, 25, 28, 30, 32, 35, 38, 42, 48,
];
/// The steel of a shaft that has no teeth cut on it.
const SHAFT_STEEL: &str = "42CrMo4-tempered";

/// One way for a layout to grow. Each holds the index of a shaft, or for the gears that of a stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    Diameter(usize),
    Bearings(usize),
    Hubs(usize),
    Clearance(usize),
    Gears(usize),
}

/// The sizes of one shaft. Lengths are in mm.
#[derive(Clone, Debug)]
pub struct Axis {
    pub name: String,
    /// The index of the stage that it drives. It is the output of the stage before that.
    pub stage: usize,
    pub is_overhung: bool,
    /// The bore of its bearings, or of the outer one if its gear is overhung.
    pub bore: f64,
    series: usize,
    /// The diameter of its keyed end, if the brief states it.
    stated_end: Option<f64>,
    /// The least length of a gear's seat, in diameters of that seat.
    seat_length: f64,
    /// How far its bearings stand from the gears, as a multiple of the usual distance.
    pub clearance: f64,
}

/// The sizes of all the shafts of a drive.
#[derive(Clone, Debug)]
pub struct Choices {
    pub axes: Vec<Axis>,
    /// Whether the pinions are of a steel that a shaft can be made of, and so are cut on their shafts.
    pub cuts_pinions: bool,
    /// The material of a shaft that has a pinion cut on it.
    pinion_material: MaterialSpec,
    has_fits: bool,
    /// Whether the faces may grow, which a stated `width_ratio` rules out.
    may_widen: bool,
    /// How often each stage has been found too weak on its shafts.
    weaknesses: Vec<u32>,
}

impl Axis {
    /// The next bore of a bearing whose seat is a shoulder for this axis's own bearing to stand against.
    pub fn next_bore(&self) -> Option<f64> {
        bores().find(|&other| other >= self.seat())
    }

    /// The name of its bearing with this `bore`.
    pub fn bearing(&self, bore: f64) -> Option<String> {
        Bearing::name_in(SERIES[self.series], bore)
    }

    /// The least diameter of a shoulder for its bearing with this `bore`.
    pub fn shoulder(&self, bore: f64) -> f64 {
        let bearing = self.bearing(bore).and_then(|name| Bearing::named(&name));
        bearing.map_or(bore, |bearing| bearing.least_shoulder())
    }

    /// The diameter of its gears' seats, which is also that of the shoulders for its bearings.
    pub fn seat(&self) -> f64 {
        let least = self.shoulder(self.bore);
        RingGroove::on(least).err().unwrap_or(least)
    }

    /// The diameter of its keyed end, over which a bearing must slide.
    pub fn end(&self) -> f64 {
        let usual = ENDS
            .into_iter()
            .map(f64::from)
            .rfind(|&end| end < self.bore);
        let usual = usual
            .filter(|_| self.bore <= 50.0)
            .unwrap_or(self.bore - 5.0);
        self.stated_end.unwrap_or(usual)
    }

    /// Returns the keys of the bore of a gear on it, with a hub if its `own` length is too short for its key.
    fn body(&self, own: f64, has_fit: bool) -> BodyKeys {
        let seat = self.seat();
        let (width, _) = standard_keyway(seat, Units::Millimetres).unwrap_or_default();
        let chamfer = (0.04 * seat * 2.0).ceil() / 2.0;
        let lacking = ((self.seat_length * seat).max(2.5 * width + 2.0 * chamfer) - own).ceil();
        BodyKeys {
            bore: Some(seat),
            bore_fit: has_fit.then(|| "H7".into()),
            keyway: Some(Keyway::Standard),
            bore_chamfer: Some(chamfer),
            hub: (lacking > 0.0).then(|| Hub::new((1.6 * seat + 2.0).ceil(), lacking.max(2.0))),
            ..BodyKeys::empty()
        }
    }
}

impl Choices {
    /// Starts each shaft of these `stages` at the least size that could carry its torque. Planetary sets
    /// have shafts only at the input and the output.
    pub fn new(demands: &Demands, stages: &[Tables]) -> Self {
        /// No shaft that holds has a greater shear stress under its bearings, in MPa.
        const MOST_SHEAR: f64 = 110.0;
        let (count, is_planetary) = (stages.len(), demands.planets.is_some());
        let axis = |stage: usize| {
            let ratio: f64 = stages[..stage].iter().map(Tables::ratio).product();
            let torque = 1e3 * demands.torque() * demands.service_factor * ratio;
            let (name, stated_end) = match stage {
                0 => (
                    "input".to_owned(),
                    demands.shaft.map(|shaft| shaft.diameter),
                ),
                _ if stage == count => ("output".to_owned(), demands.output_shaft),
                _ if count == 2 => ("middle".to_owned(), None),
                _ => (format!("middle{stage}"), None),
            };
            let least = (16.0 * torque / (PI * MOST_SHEAR))
                .cbrt()
                .max(stated_end.unwrap_or(0.0) + 0.5);
            Axis {
                name,
                stage,
                is_overhung: is_planetary
                    || (stage == 0 && matches!(stages[0].set, SetSpec::Bevel(_))),
                bore: bores()
                    .find(|&bore| bore >= least.max(BORES[0]))
                    .unwrap_or(BORES[1]),
                series: 0,
                stated_end,
                seat_length: 0.0,
                clearance: 1.0,
            }
        };
        let (material, spec) = &demands.materials[0];
        Self {
            axes: (0..=count)
                .filter(|stage| !is_planetary || [0, count].contains(stage))
                .map(axis)
                .collect(),
            cuts_pinions: Steel::of(material, 1.0).is_some(),
            pinion_material: spec.clone(),
            has_fits: demands.is_metal(),
            may_widen: demands.width_ratio.is_none(),
            weaknesses: vec![0; count],
        }
    }

    /// The material of the shaft on an `axis`.
    pub fn material(&self, axis: &Axis) -> MaterialSpec {
        let has_teeth = self.cuts_pinions && axis.stage < self.weaknesses.len();
        if has_teeth {
            self.pinion_material.clone()
        } else {
            SHAFT_STEEL.into()
        }
    }

    /// Returns the `stages` with the bores and hubs of these shafts, and with any faces widened.
    pub fn fitted(&self, stages: &[Tables]) -> Vec<Tables> {
        /// What each weakness adds to a stage's face width.
        const WIDENING: f64 = 0.04;
        let mut stages = stages.to_vec();
        for (stage, &weaknesses) in stages
            .iter_mut()
            .zip(&self.weaknesses)
            .filter(|(_, count)| self.may_widen && **count > 0)
        {
            let wider =
                |width: f64| round_to(width * (1.0 + WIDENING * f64::from(weaknesses)), 6).ceil();
            for (_, gear) in &mut stage.gears {
                gear.tooth.face_width = gear.tooth.face_width.map(wider);
            }
        }
        let carrier_material = if self.has_fits {
            SHAFT_STEEL.into()
        } else {
            self.pinion_material.clone()
        };
        for stage in &mut stages {
            if let SetSpec::Planetary(set) = &mut stage.set {
                let carrier = set.own.carrier.take();
                set.own.carrier = carrier.map(|own| own.material(carrier_material.clone()));
            }
        }
        for axis in &self.axes {
            let keyed = |own: f64| axis.body(own, self.has_fits);
            if let Some(stage) = stages.get_mut(axis.stage) {
                set_body(stage, 0, &carrier_material, |own| {
                    if self.cuts_pinions {
                        BodyKeys::empty()
                    } else {
                        keyed(own)
                    }
                });
            }
            if let Some(before) = axis.stage.checked_sub(1) {
                set_body(&mut stages[before], 1, &carrier_material, keyed);
            }
        }
        stages
    }

    /// Returns what must grow to remove a `warning` of the `design`, or `None` if nothing here can.
    pub fn growth_for(&self, warning: &Warning, design: &Design) -> Option<Vec<Growth>> {
        let own = self
            .axes
            .iter()
            .position(|axis| axis.name == warning.subject);
        let places: Vec<&str> = warning.place.split('/').collect();
        match warning.code {
            "shaft_safety" | "shaft_deflection" => Some(vec![Growth::Diameter(own?)]),
            "bearing_life" => Some(vec![Growth::Bearings(own?)]),
            "key_pressure" => {
                let (_, shaft) = design.spec.all::<ShaftSpec>().nth(own?)?;
                let step = shaft
                    .steps
                    .as_ref()?
                    .get(places.last()?.parse::<usize>().ok()?)?;
                Some(vec![if step.gear.is_some() {
                    Growth::Hubs(own?)
                } else {
                    Growth::Diameter(own?)
                }])
            }
            "collision" => {
                let is_named = |index: &usize| {
                    let shaft = design.built.shaft(&self.axes[*index].name);
                    let mut fittings = shaft.into_iter().flat_map(|shaft| &shaft.fittings);
                    places.contains(&self.axes[*index].name.as_str())
                        || fittings.any(|(part, _)| places.contains(&part.name()))
                };
                let growths: Vec<_> = (0..self.axes.len())
                    .filter(is_named)
                    .map(Growth::Clearance)
                    .collect();
                // Two shafts that stand too close together need larger gears between them.
                (growths.len() == 1).then_some(growths)
            }
            // The gears are judged once their shafts hold.
            code if TOO_WEAK.contains(&code) => Some(Vec::new()),
            _ => None,
        }
    }

    /// Takes one step of a `growth`, or returns `None` if that has reached its limit.
    pub fn grow(&mut self, growth: Growth) -> Option<()> {
        /// A seat longer than this many diameters adds nothing that a key bears on.
        const LONGEST_SEAT: f64 = 1.9;
        const MOST_CLEARANCE: f64 = 12.0;
        const MOST_WEAKNESSES: u32 = 6;
        match growth {
            Growth::Diameter(index) => {
                let axis = &mut self.axes[index];
                axis.bore = bores()
                    .find(|&bore| bore > axis.bore)
                    .filter(|&bore| bore <= BORES[1])?;
                (axis.series, axis.seat_length) = (0, 0.0);
            }
            Growth::Bearings(index) => {
                let axis = &mut self.axes[index];
                // An overhung gear's inner bearing stands against a ring, which cannot take a tapered one's thrust.
                let count = SERIES.len() - usize::from(axis.is_overhung);
                axis.series += 1;
                if axis.series >= count || axis.bearing(axis.bore).is_none() {
                    return self.grow(Growth::Diameter(index));
                }
            }
            Growth::Hubs(index) if self.axes[index].seat_length >= LONGEST_SEAT => {
                return self.grow(Growth::Diameter(index));
            }
            Growth::Hubs(index) => {
                let length = &mut self.axes[index].seat_length;
                *length = length.max(0.8) + 0.2;
            }
            Growth::Clearance(index) => {
                self.axes[index].clearance *= 1.4;
                (self.axes[index].clearance <= MOST_CLEARANCE).then_some(())?;
            }
            Growth::Gears(stage) => {
                self.weaknesses[stage] += 1;
                (self.weaknesses[stage] <= MOST_WEAKNESSES).then_some(())?;
                // A wider face helps little on shafts that bend, so both of those grow too.
                for index in 0..self.axes.len() {
                    let axis = &self.axes[index];
                    if !axis.is_overhung && [stage, stage + 1].contains(&axis.stage) {
                        self.grow(Growth::Diameter(index))?;
                    }
                }
            }
        }
        Some(())
    }
}

/// Gives the input (0) or the output (1) `end` of a `stage` the keys that `body` makes of that part's length.
/// A carrier gets the `material` too, which its key bears on.
fn set_body(
    stage: &mut Tables,
    end: usize,
    material: &MaterialSpec,
    body: impl Fn(f64) -> BodyKeys,
) {
    let module = stage.number("module").unwrap_or_default();
    let (member, length) = match &mut stage.set {
        SetSpec::Planetary(set) if end == 1 => {
            let planet = &stage.gears[1].1;
            let thickness = planet.body.bore.unwrap_or_default().max(4.0 * module);
            set.own.carrier = Some(CarrierSpec {
                body: body(thickness),
                ..CarrierSpec::new(thickness).material(material.clone())
            });
            return;
        }
        // The length of these parts follows from their teeth, and is at least so many modules.
        SetSpec::Bevel(pair) => (
            [&mut pair.own.pinion, &mut pair.own.wheel]
                .into_iter()
                .nth(end),
            3.0 * module,
        ),
        SetSpec::Worm(pair) => (
            [&mut pair.own.worm, &mut pair.own.wheel]
                .into_iter()
                .nth(end),
            5.0 * module,
        ),
        _ => {
            let gear = &mut stage.gears[end].1;
            gear.body = body(gear.tooth.face_width.unwrap_or_default());
            return;
        }
    };
    if let Some(member) = member.and_then(Option::as_mut) {
        member.body = body(length);
    }
}
