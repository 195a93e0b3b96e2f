//! Seeded epicyclic drives, turned through a whole turn of their output.

use std::f64::consts::TAU;

use truck_modeling::{Matrix4, Point3, Rad, Transform};

use crate::base::numeric::{look_up, max_of, steps};
use crate::geometry::walls::{Polar, ToothedWall};
use crate::mating::inverse;
use crate::trials::dice::Dice;
use crate::{Design, Set};

const TEETH: &str = "module = 1, face_width = 6, pressure_angle = 25, backlash = 0.02";

/// Returns a set with plain planets, with stepped ones or with a split ring, by the `seed`.
pub fn planetary(seed: u64, load: &str) -> String {
    let mut dice = Dice::new(seed);
    let (sun, planet) = (dice.0.u32(17..30), dice.0.u32(20..34));
    let second = planet - dice.0.u32(1..4);
    let helix = dice.maybe(0.4, 0.0, |dice| dice.even(8.0, 20.0).round());
    let gear = |name: &str, teeth: u32, hand: f64, more: &str| {
        format!(
            "gear.{name} = {{ teeth = {teeth}, helix_angle = {}, {TEETH}{more} }}\n",
            hand * helix
        )
    };
    let ring =
        |name: &str, teeth: u32| gear(name, teeth, -1.0, ", internal = true, addendum = 0.75");
    let members = ["sun", "carrier", "ring"];
    let input = dice.0.usize(..3);
    let ends = format!(
        "input = '{}', output = '{}'",
        members[input],
        members[(input + dice.0.usize(1..3)) % 3]
    );
    let compound =
        gear("q", second, -1.0, "") + "compound.pq = { gears = ['p', 'q'], gap = 1, bore = 4 }\n";
    let (gears, keys) = match seed % 3 {
        0 => (
            gear("p", planet, -1.0, ", bore = 4") + &ring("r", sun + 2 * planet),
            ends,
        ),
        1 => (
            gear("p", planet, -1.0, "") + &compound + &ring("r", sun + planet + second),
            format!("second_planet = 'q', {ends}"),
        ),
        _ => (
            gear("p", planet, -1.0, "")
                + &compound
                + &ring("r", sun + 2 * planet)
                + &ring("o", sun + planet + second),
            format!(
                "second_planet = 'q', output_ring = 'o', input = '{}'",
                members[input % 2]
            ),
        ),
    };
    let planets = dice.0.u32(2..5);
    gear("s", sun, 1.0, "")
        + &gears
        + &format!(
            "planetary.set = {{ sun = 's', planet = 'p', ring = 'r', planets = {planets}, carrier.thickness = 3, {keys}{load} }}\n"
        )
}

/// The outline of one tooth at one height, as the part's solid is made of it.
struct Profile {
    pitch: f64,
    points: Vec<Polar>,
    outward: f64,
    z: f64,
}

/// Returns so many `samples` of each piece of one tooth of a `wall`, at the middle of its face.
fn outline(wall: &ToothedWall<'_>, samples: usize) -> Vec<Polar> {
    let section = wall.section(wall.sweep.middle());
    let along = |piece| steps(0.0, 1.0, samples).map(move |t| (piece, t));
    let points = section.pieces().into_iter().flat_map(along);
    points.map(|(piece, t)| section.point(piece, t)).collect()
}

impl Profile {
    fn new(wall: &ToothedWall<'_>) -> Self {
        let mut points = outline(wall, 40);
        points.dedup_by(|later, earlier| later.angle <= earlier.angle + 1e-12);
        Self {
            pitch: wall.frame.pitch,
            points,
            outward: wall.sweep.outward,
            z: wall.frame.base + wall.sweep.middle(),
        }
    }

    /// Returns how far this outline reaches into another, along the other's radius. `place` takes it into the
    /// other's frame.
    fn depth_in(&self, other: &Self, place: Matrix4) -> f64 {
        let (angles, radii): (Vec<f64>, Vec<f64>) =
            other.points.iter().map(|at| (at.angle, at.r)).unzip();
        let teeth =
            (0..(TAU / self.pitch).round() as u32).map(|tooth| f64::from(tooth) * self.pitch);
        let all = teeth.flat_map(|turn| {
            self.points
                .iter()
                .step_by(3)
                .map(move |at| (at.r, at.angle + turn))
        });
        max_of(all.map(|(r, angle)| {
            let at = place.transform_point(Point3::new(r * angle.cos(), r * angle.sin(), self.z));
            let angle = angles[0] + (at.y.atan2(at.x) - angles[0]).rem_euclid(other.pitch);
            other.outward * (look_up(&angles, &radii, angle) - at.x.hypot(at.y))
        }))
    }
}

/// Returns the input's turn in degrees at some instants, which spread over one turn of the output.
fn instants(ratio: f64) -> impl Iterator<Item = f64> {
    (0..9).map(move |step| 360.0 * ratio * (f64::from(step) * 0.618_034).fract())
}

/// Returns each toothed wall of a `set`, with its pose and whether it is on a planet.
fn walls(set: &Set) -> Vec<(Profile, Matrix4, bool)> {
    let mut walls = Vec::new();
    for copy in &set.made {
        let (shape, is_planet) = (
            copy.part.body.shape(),
            copy.rest.w.x.hypot(copy.rest.w.y) > 1e-6,
        );
        walls.extend(
            shape
                .toothed_walls()
                .map(|wall| (Profile::new(wall), copy.rest, is_planet)),
        );
    }
    walls
}

#[test]
fn every_planet_meshes_with_the_sun_and_with_every_ring() {
    let mut twisted = 0;
    for seed in 0..18 {
        let text = planetary(seed, "");
        let design = Design::from_toml(&text).unwrap_or_else(|error| panic!("{text}{error}"));
        let check = design.check_sets();
        let figures = check.planetary("set").unwrap();
        twisted += design
            .parts()
            .iter()
            .filter(|part| part.body.turned_gear().is_some())
            .count();
        for degrees in instants(figures.ratio) {
            let walls = walls(&design.sets()[0].turned(degrees).unwrap());
            let mut meshes = 0;
            for (planet, own, _) in walls.iter().filter(|wall| wall.2) {
                let is_level = |(mate, pose, _): &&(Profile, Matrix4, bool)| {
                    (mate.z + pose.w.z - planet.z - own.w.z).abs() < 1e-6
                };
                for (mate, pose, _) in walls.iter().filter(|wall| !wall.2).filter(is_level) {
                    let depth = |nudge: f64| {
                        planet.depth_in(
                            mate,
                            inverse(*pose) * own * Matrix4::from_angle_z(Rad(nudge)),
                        )
                    };
                    assert!(depth(0.0) < 0.0, "{text}overlaps at {degrees}°");
                    assert!(
                        depth(0.004) > 0.0 && depth(-0.004) > 0.0,
                        "{text}is loose at {degrees}°"
                    );
                    meshes += 1;
                }
            }
            assert_eq!(meshes, figures.planets * if seed % 3 == 2 { 3 } else { 2 });
        }
    }
    assert!(twisted > 0);
}

#[test]
fn every_disc_touches_its_pins_and_overlaps_none() {
    for seed in 0..8 {
        let mut dice = Dice::new(seed);
        let (pins, discs, holes) = (dice.0.u32(8..30), dice.0.usize(2..5), dice.0.u32(3..8));
        let (eccentricity, pin) = (
            dice.even(0.3, 0.7) * 50.0 / f64::from(pins),
            60.0 / f64::from(pins),
        );
        let design = Design::from_toml(&format!(
            "cycloid.d = {{ pins = {pins}, pin_circle = 100, pin_diameter = {pin}, eccentricity = {eccentricity}, \
             face_width = 4, discs = {discs}, holes = {{ count = {holes}, diameter = 12, circle = 45, angle = 7 }} }}"
        ))
        .unwrap();
        for degrees in instants(f64::from(pins - 1)) {
            let set = design.sets()[0].turned(degrees).unwrap();
            let (ring, output) = set.made[discs..].split_at(pins as usize);
            for disc in &set.made[..discs] {
                let lobe = outline(disc.part.body.shape().toothed_walls().next().unwrap(), 500);
                let seen = |pose: Matrix4| (inverse(disc.rest) * pose).w;
                for centre in ring.iter().map(|pin| seen(pin.rest)) {
                    let lobes =
                        (0..pins - 1).map(|lobe| TAU * f64::from(lobe) / f64::from(pins - 1));
                    let points =
                        lobes.flat_map(|turn| lobe.iter().map(move |at| (at.r, at.angle + turn)));
                    let distances = points.map(|(r, angle)| {
                        -(r * angle.cos() - centre.x).hypot(r * angle.sin() - centre.y)
                    });
                    let gap = -max_of(distances) - pin / 2.0;
                    assert!(
                        (-1e-9..0.005).contains(&gap),
                        "seed {seed} at {degrees}°: {gap}"
                    );
                }
                for (share, pin) in disc.part.body.hole_circles()[0].shares().zip(output) {
                    let ((sin, cos), centre) = ((TAU * share).sin_cos(), seen(pin.rest));
                    assert!(
                        ((22.5 * cos - centre.x).hypot(22.5 * sin - centre.y) - eccentricity).abs()
                            < 1e-9
                    );
                }
            }
        }
    }
}
