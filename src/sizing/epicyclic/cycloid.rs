//! The proportions of a cycloidal drive.
//!
//! No method rates a cycloid, so the load cannot choose its size. The drive fills the brief's diameter,
//! which keeps its forces low, and the load only sets the input shaft and the crank bearings.

use std::f64::consts::PI;

use super::stages::Cycloid;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{round_down, round_to, stated};
use crate::keys::Units;
use crate::kinds::cycloid::{CycloidPlan, CycloidSpec, DiscForces};
use crate::rating::MeshLoss;
use crate::sizing::demands::Demands;
use crate::sizing::search::Need;
use crate::sizing::tables::{SetSpec, Tables};
use crate::spec::HoleCircle;
use crate::standards::bearings::Bearing;

/// The name of the drive's table.
const NAME: &str = "stage";
/// Two discs at opposite angles of the crank balance each other's weight.
const DISCS: u32 = 2;
/// The diameters of stock dowel pins, in mm.
const PINS: [f64; 16] = [
    1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0,
];
/// The shortening ratios K = N E / Rp that are tried, best first. A lower one raises the force on the
/// pins, but leaves more of the disc for its holes.
const SHORTENINGS: [f64; 6] = [0.7, 0.6, 0.5, 0.4, 0.3, 0.2];
/// The least eccentricity that can be made well enough, in mm.
const LEAST_ECCENTRICITY: f64 = 0.2;
/// The least wall of the eccentric between the input shaft and a crank bearing, in mm.
const ECCENTRIC_WALL: f64 = 1.0;
/// The backlash of a plastic disc, in mm.
const MOST_BACKLASH: f64 = 0.2;
/// The backlash of a metal disc, in mm.
const METAL_BACKLASH: f64 = 0.05;
/// The miniature ball bearings that are tried, besides the series 60 and 68.
const MINIATURES: [&str; 8] = ["685", "625", "686", "626", "687", "688", "608", "609"];
/// The largest drive that a refusal offers, in mm.
const LARGEST: f64 = 2000.0;

/// The ring of pins and the crank's eccentricity. Lengths are in mm.
#[derive(Clone, Copy, Debug)]
struct PinRing {
    pins: u32,
    circle: f64,
    pin: f64,
    eccentricity: f64,
}

impl PinRing {
    /// Returns the ring of this many `pins` that fills a `diameter`, unless it would be too fine to make.
    fn filling(diameter: f64, pins: u32, shortening: f64) -> Option<Self> {
        // A pin takes up at most half of its pitch, which leaves the housing a web between two pins.
        let pitch = diameter * (PI / f64::from(pins)).sin();
        let pin = stock_pin((pitch / 2.0).min(diameter / 12.0))?;
        let circle = (diameter - pin + 1e-9).floor();
        let exact = shortening * circle / (2.0 * f64::from(pins));
        let steps_per_mm = if exact < 1.0 { 20.0 } else { 10.0 };
        let eccentricity = (exact * steps_per_mm + 1e-9).floor() / steps_per_mm;
        (eccentricity >= LEAST_ECCENTRICITY).then_some(Self {
            pins,
            circle,
            pin,
            eccentricity,
        })
    }

    /// Returns the disc's diameter between its lobes.
    fn root(self) -> f64 {
        self.circle - self.pin - 2.0 * self.eccentricity
    }

    /// Returns the load in N on a crank bearing, if the discs have these `holes` and the crank this `torque`.
    fn bearing_load(self, holes: HoleCircle, torque: f64) -> Option<f64> {
        let plan = CycloidPlan {
            units: Units::Millimetres,
            pins: self.pins,
            pin_circle: self.circle,
            pin_diameter: self.pin,
            eccentricity: self.eccentricity,
            face_width: 1.0,
            backlash: 0.0,
        };
        DiscForces::new(&plan, Some(holes)).bearing_load(torque, self.pins - 1, DISCS as usize)
    }

    /// Returns the holes for the output's pins in a disc with this `bore`, if stout pins have room.
    fn output_holes(self, bore: f64) -> Option<HoleCircle> {
        /// The numbers of holes that are tried. More pins share the torque more evenly.
        const COUNTS: [u32; 2] = [8, 6];
        let wall = (0.03 * self.circle).max(2.0);
        // The wall under the lobes grows with their height and their pitch, as `check` asks.
        let under_lobes = (1.5 * self.eccentricity).max(0.5 * self.circle / f64::from(self.pins));
        let outer = self.root() - MOST_BACKLASH - 2.0 * wall.max(under_lobes);
        let inner = bore + 2.0 * wall;
        let circle = round_to((outer + inner) / 2.0, 1);
        let room = (outer - circle).min(circle - inner);
        // A hole is wider than its pin by the disc's whole throw.
        let throw = 2.0 * self.eccentricity;
        let pin = stock_pin((room - throw).min(self.circle / 9.0));
        let hole = pin.filter(|&pin| pin >= self.circle / 20.0)? + throw;
        let has_room = |&count: &u32| circle * (PI / f64::from(count)).sin() >= hole + 2.0 * wall;
        let count = COUNTS.into_iter().find(has_room)?;
        Some(HoleCircle::new(count, round_to(hole, 9), circle))
    }
}

/// Returns the largest stock pin of at `most` this diameter.
fn stock_pin(most: f64) -> Option<f64> {
    PINS.into_iter().rfind(|&pin| pin <= most)
}

/// Returns the ball bearings that fit over a crank of this `diameter`, the best for a disc with this
/// `root` diameter first. That is the one nearest to 0.4 of the root, and then the stoutest.
fn crank_bearings(diameter: f64, root: f64) -> Vec<(String, Bearing)> {
    let series = (0..=20).flat_map(|code| [format!("60{code:02}"), format!("68{code:02}")]);
    let names = MINIATURES.map(str::to_owned).into_iter().chain(series);
    let known = names.filter_map(|name| Bearing::named(&name).map(|sizes| (name, sizes)));
    let mut fitting: Vec<_> = known.filter(|(_, it)| it.bore >= diameter).collect();
    // A thin section carries far less, so it counts as a miss of its own.
    let miss = |it: &Bearing| (it.outside - 0.4 * root).abs() - (it.outside - it.bore);
    fitting.sort_by(|(_, a), (_, b)| miss(a).total_cmp(&miss(b)));
    fitting
}

/// Returns the drives that fill the brief's `max_diameter`, best first. They are still to be built.
pub fn designs(demands: &Demands) -> impl Iterator<Item = Tables> + use<'_> {
    let need = Need::new(demands, &[], 1.0);
    let pins = demands.ratio.round() as u32 + 1;
    let rings = SHORTENINGS
        .into_iter()
        .filter_map(move |shortening| PinRing::filling(demands.max_diameter?, pins, shortening));
    rings.filter_map(move |ring| around_a_bearing(&need, ring))
}

/// Returns the drive in this `ring`, on the best crank bearing that leaves room for the output's pins, and whose
/// load is low enough for ISO 281 to give it a life.
fn around_a_bearing(need: &Need<'_>, ring: PinRing) -> Option<Tables> {
    let demands = need.demands;
    let crank = need.bore + 2.0 * (ring.eccentricity + ECCENTRIC_WALL);
    let with_holes = |bearing: (String, Bearing)| {
        let holes = ring.output_holes(bearing.1.outside)?;
        let bearable = bearing.1.static_rating.min(bearing.1.dynamic_rating / 2.0);
        let load = ring.bearing_load(holes, demands.torque() * demands.service_factor)?;
        (load <= bearable).then_some((bearing, holes))
    };
    let mut bearings = crank_bearings(crank, ring.root()).into_iter();
    let (bearing, holes) = bearings.find_map(with_holes)?;

    let is_plastic = demands.materials[0].0.is_plastic();
    let width = bearing.1.width.max(0.08 * ring.circle).ceil();
    // Play of more than a small share of the eccentricity would leave few pins in contact.
    let usual_play = if is_plastic {
        MOST_BACKLASH
    } else {
        METAL_BACKLASH
    };
    let backlash = round_down(usual_play.min(ring.eccentricity / 4.0), 2);
    let mut spec = CycloidSpec::new(ring.pins, ring.circle, ring.pin, ring.eccentricity, width)
        .backlash(backlash)
        .discs(DISCS)
        .holes(holes);
    spec.body = need.bored(bearing.1.outside);
    spec.own.friction = is_plastic.then_some(MeshLoss::DRY_FRICTION);
    let load = demands.duty(1.0);
    (spec.load.torque, spec.load.power) = (load.torque, load.power);
    (spec.load.speed, spec.load.service_factor) = (load.speed, load.service_factor);
    Some(Tables {
        gears: Vec::new(),
        name: NAME.to_owned(),
        set: SetSpec::Cycloid(Box::new(Cycloid {
            spec,
            lobes: ring.pins - 1,
            over_pins: ring.circle + ring.pin,
            bearing,
            shaft: need.bore,
        })),
    })
}

/// Explains why there is no drive, and offers the next diameter in whole mm for which `works` holds.
pub fn refusal(demands: &Demands, works: impl Fn(&Demands) -> bool) -> Problem {
    let shaft = stated(Need::new(demands, &[], 1.0).bore);
    let within = |diameter: u32| Demands {
        max_diameter: Some(f64::from(diameter)),
        ..demands.clone()
    };
    let first = demands.max_diameter.map_or(1, |limit| limit as u32 + 1);
    let larger = first..=LARGEST as u32;
    let smaller = (1..first.min(LARGEST as u32)).rev();
    let Some(diameter) = larger.chain(smaller).find(|&mm| works(&within(mm))) else {
        let message = format!(
            "no cycloid with ratio = {} has a stock crank bearing that bears the load and fits over an input shaft of {shaft} mm",
            stated(demands.ratio)
        );
        let hint = "use a lower load, a thinner shaft_diameter or a higher ratio";
        return ProblemCode::Unsizable.problem(message, hint);
    };
    let (message, hint) = match demands.max_diameter {
        Some(limit) => (
            format!(
                "max_diameter = {} does not suit a cycloid with ratio = {}, which needs room for stock pins, \
                 and for a crank bearing that bears the load, over an input shaft of {shaft} mm",
                stated(limit),
                stated(demands.ratio)
            ),
            format!("it can be done with max_diameter = {diameter}"),
        ),
        None => (
            "kind = \"cycloid\" needs a max_diameter: its strength is not rated, so the load cannot choose \
             its size"
                .to_owned(),
            format!(
                "state the room that you have; the parts first fit at max_diameter = {diameter}, and a \
                 larger drive has lower forces"
            ),
        ),
    };
    ProblemCode::Unsizable.of_key("max_diameter", message, hint)
}
