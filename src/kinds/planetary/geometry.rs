//! A planetary set in mesh: the sun on the axis, planets around it, and one ring or two.

use std::f64::consts::{PI, TAU};

use truck_modeling::{Matrix4, Rad, Vector3};

use crate::base::error::{Problem, ProblemCode};
use crate::base::numeric::gcd;
use crate::base::words::{either, rounded};
use crate::geometry::involute::Reference;
use crate::mating::{Meshing, PairKind};
use crate::spec::{least_step, nearest_steps};

#[derive(Clone, Copy, Debug)]
pub struct Planetary {
    /// The mesh of the sun with a planet.
    pub inner: Meshing,
    /// The mesh of that planet with the ring.
    pub outer: Meshing,
    /// The mesh of the planet's second gear with the output ring, in a split-ring set.
    pub output: Option<Meshing>,
    pub planets: u32,
}

/// How one planet stands in its set.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// Where the planet's axis stands, in radians from +X.
    pub place: f64,
    /// The pose of the gear that meshes with the sun.
    pub pose: Matrix4,
    /// How far the planet's second gear must be turned against its first to mesh, in radians. It is 0
    /// for a planet that is like the first.
    pub twist: f64,
}

/// The two meshes may want centre distances this far apart, in modules, if that only opens them.
const MOST_SLACK: f64 = 0.05;
/// The meshes may be pinched by this much, in mm, since shifts typed to three places are no more
/// exact.
const MOST_PINCH: f64 = 1e-3;

/// Returns the angle from +X of a pose's own X axis.
pub fn heading(pose: Matrix4) -> f64 {
    pose.x.y.atan2(pose.x.x)
}

/// Returns how far a `number` lies from the nearest whole one, from −0.5 to 0.5.
fn beyond_whole(number: f64) -> f64 {
    number - number.round()
}

fn is_pinched(mesh: &Meshing) -> bool {
    -mesh.backlash() > MOST_PINCH
}

impl Planetary {
    /// Places the `inner` gears, which are the sun and the planet, and the `outer` ones, which are a gear
    /// of the planet and the ring. Refuses a set that is not concentric, or whose planets would touch.
    pub fn new(
        inner: [Reference; 2],
        outer: [Reference; 2],
        planets: u32,
    ) -> Result<Self, Problem> {
        let own = PairKind::External.nominal_distance(&inner)?;
        let other = PairKind::Internal.nominal_distance(&outer)?;
        let distance = (own + other) / 2.0;
        let set = Self {
            inner: Meshing::at(inner, PairKind::External, distance),
            outer: Meshing::at(outer, PairKind::Internal, distance),
            output: None,
            planets,
        };
        let is_slack = (other - own).abs() > MOST_SLACK * inner[0].module.min(outer[0].module);
        if is_slack || is_pinched(&set.inner) || is_pinched(&set.outer) {
            return Err(set.eccentric(own, other));
        }
        set.check_clearance()?;
        Ok(set)
    }

    /// Adds the mesh of the planet's second gear with the output ring, which are these `gears`.
    pub fn with_output_ring(self, gears: [Reference; 2]) -> Result<Self, Problem> {
        let [planet, ring] = self.outer.gears.map(|gear| u64::from(gear.teeth));
        let [second, output] = gears.map(|gear| u64::from(gear.teeth));
        if ring * second == output * planet {
            let message = format!(
                "the output ring would never turn, since {output} teeth to {second} is the same ratio as \
                 the held ring's {ring} to {planet}"
            );
            let hint = "give second_planet and output_ring one tooth fewer each, or one more";
            return Err(ProblemCode::Mismatch.of_key("output_ring", message, hint));
        }
        let (distance, own) = (
            self.inner.distance,
            PairKind::Internal.nominal_distance(&gears)?,
        );
        let mesh = Meshing::at(gears, PairKind::Internal, distance);
        if (own - distance).abs() > MOST_SLACK / 2.0 * gears[0].module || is_pinched(&mesh) {
            let mut cures = Vec::from_iter(cure_by_ring_shift(&mesh, distance, "the output ring"));
            cures.push(cure_by_module(
                &mesh,
                distance,
                "second_planet and output_ring",
            ));
            let message = self.off_centre("the output ring", distance, own);
            let hint = format!("use {}", either(&cures));
            return Err(ProblemCode::Eccentric.of_key("output_ring", message, hint));
        }
        Ok(Self {
            output: Some(mesh),
            ..self
        })
    }

    /// The sun's mesh, the ring's, and then any output ring's.
    pub fn meshes(&self) -> impl Iterator<Item = &Meshing> {
        [&self.inner, &self.outer].into_iter().chain(&self.output)
    }

    /// Whether the planet meshes with the sun and with the ring on teeth of different counts or sizes.
    fn is_stepped(&self) -> bool {
        let [own, other] = [&self.inner.gears[1], &self.outer.gears[0]];
        (own.teeth, own.module) != (other.teeth, other.module)
    }

    /// Says that the planets stand `inner` from the sun's axis, but `outer` from that of a `ring`.
    fn off_centre(&self, ring: &str, inner: f64, outer: f64) -> String {
        let units = self.inner.gears[0].units;
        let (unit, [inner, outer]) = (units.symbol(), [inner, outer].map(|mm| units.distance(mm)));
        format!(
            "{ring} is not concentric with the sun: the planets mesh {inner} {unit} from the sun's axis \
             but {outer} {unit} from the ring's"
        )
    }

    /// The refusal of meshes that have zero backlash at the centre distances `inner` and `outer`.
    fn eccentric(&self, inner: f64, outer: f64) -> Problem {
        let by_shift = cure_by_ring_shift(&self.outer, inner, "the ring");
        let hint = if self.is_stepped() {
            let by_module = cure_by_module(&self.outer, inner, "second_planet and ring");
            let cures: Vec<String> = by_shift.into_iter().chain([by_module]).collect();
            format!(
                "with one module and no shifts, the ring needs the teeth of the sun and of both the \
                 planet's gears together; or use {}",
                either(&cures)
            )
        } else {
            let mut cures: Vec<String> = self.cure_by_teeth().into_iter().chain(by_shift).collect();
            cures.push("profile_shift = \"auto\" on all three".to_owned());
            format!(
                "without shifts the ring needs the sun's teeth and twice the planet's; use {}",
                either(&cures)
            )
        };
        ProblemCode::Eccentric.of_key("ring", self.off_centre("the ring", inner, outer), hint)
    }

    /// A tooth count that makes the set concentric without shifts.
    fn cure_by_teeth(&self) -> Option<String> {
        let [sun, planet] = self.inner.gears.map(|gear| gear.teeth);
        let ring = self.outer.gears[1].teeth;
        let usual_ring = sun + 2 * planet;
        if ring == usual_ring {
            return None;
        }
        if (sun + usual_ring).is_multiple_of(self.planets) {
            return Some(format!("teeth = {usual_ring} on the ring"));
        }
        let gap = ring.saturating_sub(sun);
        (gap >= 6 && gap.is_multiple_of(2)).then(|| format!("teeth = {} on the planet", gap / 2))
    }

    /// The assembly condition: a planet meshes with both sun and ring only at this many places. For a
    /// plain planet that is the sum of the sun's teeth and the ring's.
    pub fn steps(&self) -> u32 {
        let [sun, planet] = self.inner.gears.map(|gear| gear.teeth);
        let [second, ring] = self.outer.gears.map(|gear| gear.teeth);
        let common = gcd(planet, second);
        sun * (second / common) + ring * (planet / common)
    }

    /// Where each planet stands, as a share of a turn.
    pub fn shares(&self) -> impl Iterator<Item = f64> {
        nearest_steps(self.planets, self.steps())
    }

    /// The distance between the axes of the two nearest planets.
    pub fn spacing(&self) -> f64 {
        2.0 * self.inner.distance * (PI * least_step(self.planets, self.steps())).sin()
    }

    /// The numbers of planets that stand equally spaced and clear of each other.
    pub fn even_counts(&self) -> Vec<String> {
        let fits = |&planets: &u32| {
            let clearance = Self { planets, ..*self }.planet_clearance();
            self.steps().is_multiple_of(planets) && clearance.is_none_or(|gap| gap > 0.0)
        };
        (1..=100)
            .filter(fits)
            .map(|planets| planets.to_string())
            .collect()
    }

    fn check_clearance(&self) -> Result<(), Problem> {
        let Some(gap) = self.planet_clearance().filter(|&gap| gap <= 0.0) else {
            return Ok(());
        };
        let message = format!(
            "planets = {} leaves no clearance between planets: their tips would overlap by {}",
            self.planets,
            self.inner.gears[0].units.length(-gap)
        );
        let hint = format!(
            "use fewer planets, or other tooth counts; planets = {} stand equally spaced",
            either(&self.even_counts())
        );
        Err(ProblemCode::Spacing.of_key("planets", message, hint))
    }

    /// The gap between the tip circles of neighbouring planets, where they mesh with the sun.
    pub fn planet_clearance(&self) -> Option<f64> {
        (self.planets > 1).then(|| self.spacing() - 2.0 * self.inner.gears[1].tip_radius(0.0))
    }

    /// Returns the pose of a planet that stands at this `share` of a turn, in mesh with the sun.
    fn meshed_with_the_sun(&self, share: f64) -> Matrix4 {
        // Seen from this planet, the sun has turned back by its share of a turn.
        let sun_turn = 0.0 - share * self.inner.gears[0].count();
        let [_, planet] = self.inner.rolled(sun_turn);
        Matrix4::from_angle_z(Rad(share * TAU)) * planet
    }

    /// Returns how each planet stands at rest.
    ///
    /// A plain planet meshes whichever of its teeth meets the sun. One with a second gear must be turned
    /// by whole teeth of its first, until the second meshes with its ring too. Of the turns that do so,
    /// this takes the one that points tooth 0 most nearly away from the sun. If none does, as in many
    /// split-ring sets, it takes the nearest, and the planet's own twist must make up the rest.
    pub fn timings(&self, has_second_gear: bool) -> Vec<Timing> {
        let (first_gear, last) = (
            self.inner.gears[1],
            self.output.as_ref().unwrap_or(&self.outer),
        );
        let choices = if has_second_gear { first_gear.teeth } else { 1 };
        let mut timings: Vec<Timing> = Vec::new();
        for share in self.shares() {
            let (place, meshed) = (share * TAU, self.meshed_with_the_sun(share));
            let turned = |teeth: u32| {
                let pose = meshed * first_gear.frame().advance(f64::from(teeth));
                let mut timing = Timing {
                    place,
                    pose,
                    twist: 0.0,
                };
                if let Some(first) = timings.first().filter(|_| has_second_gear) {
                    let [wanted, found] = [first, &timing].map(|it| heading(it.ring(last, 0.0)));
                    let miss = beyond_whole((wanted - found) / last.gears[1].pitch());
                    timing.twist = (miss * 1e9).round() / 1e9 * last.gears[0].pitch();
                }
                timing
            };
            let badness = |timing: &Timing| (timing.twist.abs(), timing.mark().abs());
            let is_better = |best: &Timing, other: &Timing| badness(best) <= badness(other);
            let keep = |best, other| {
                if is_better(&best, &other) {
                    best
                } else {
                    other
                }
            };
            timings.extend((0..choices).map(turned).reduce(keep));
        }
        timings
    }
}

impl Timing {
    /// Returns the angle from straight away from the sun to the planet's tooth 0, from −π to π.
    pub fn mark(&self) -> f64 {
        TAU * beyond_whole((heading(self.pose) - self.place) / TAU)
    }

    /// Returns the frame of a ring's `mesh` with this planet's gear that stands `rise` above its first.
    pub fn frame(&self, rise: f64) -> Matrix4 {
        let centre = self.pose.w.truncate() + Vector3::unit_z() * rise;
        Matrix4::from_translation(centre) * Matrix4::from_angle_z(Rad(self.place))
    }

    /// Returns the pose of the ring in such a `mesh`.
    pub fn ring(&self, mesh: &Meshing, rise: f64) -> Matrix4 {
        let pitches = (self.mark() + self.twist) / mesh.gears[0].pitch();
        self.frame(rise) * mesh.rolled(pitches)[1]
    }
}

/// The shift that gives the `ring` of a `mesh` zero backlash at `distance`, if it is under a module.
fn cure_by_ring_shift(mesh: &Meshing, distance: f64, ring: &str) -> Option<String> {
    let difference = PairKind::Internal.shift_for(&mesh.gears, distance).ok()?;
    let shift = (difference + mesh.gears[0].shift) / mesh.gears[1].module;
    (shift.abs() < 1.0).then(|| format!("profile_shift = {} on {ring}", rounded(shift, 5)))
}

/// The module that puts the `gears` of a `mesh` at `distance`, where their shifts stay as many modules.
fn cure_by_module(mesh: &Meshing, distance: f64, gears: &str) -> String {
    let own = PairKind::Internal.nominal_distance(&mesh.gears);
    let module = mesh.gears[0].module * distance / own.unwrap_or(distance);
    format!("module = \"{} mm\" on {gears}", rounded(module, 6))
}
