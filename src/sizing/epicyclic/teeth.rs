//! The tooth counts of a split-ring set that give a ratio and can be assembled. Nothing is rated here.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use crate::base::numeric::gcd;

/// The teeth of the sun and of each gear of a planet. At 25°, 12 teeth are free of undercut.
const TEETH: RangeInclusive<u32> = 12..=64;
/// The numbers of planets that are tried, unless the brief states one.
const PLANETS: [u32; 3] = [3, 4, 5];
/// A ring needs about this many more teeth than its planet, for their tips to pass.
const RING_ROOM: u32 = 12;

/// The tooth counts of a split-ring set, and the number of its planets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Teeth {
    pub sun: u32,
    /// The planet's gear that meshes with the sun and with the held ring.
    pub planet: u32,
    pub ring: u32,
    /// The planet's gear that meshes with the output ring.
    pub second: u32,
    pub output: u32,
    pub planets: u32,
}

impl Teeth {
    /// Returns all counts that give one of these `ratios`, with the `stated` number of planets or a usual one.
    pub fn giving(ratios: &RangeInclusive<f64>, stated: Option<u32>) -> Vec<Self> {
        let counts = stated.map_or(PLANETS.to_vec(), |planets| vec![planets]);
        let with_planets = |planets| Self::equally_spaced(ratios, planets);
        counts.into_iter().flat_map(with_planets).collect()
    }

    /// Returns the counts for one of these `ratios` at which this many `planets` stand equally spaced.
    fn equally_spaced(ratios: &RangeInclusive<f64>, planets: u32) -> Vec<Self> {
        let mut found = Vec::new();
        for (sun, planet) in TEETH.flat_map(|sun| TEETH.map(move |planet| (sun, planet))) {
            // Shifts make up for a ring with a tooth or two more than the planets would fill.
            let rings = sun + 2 * planet..=sun + 2 * planet + 2;
            for ring in rings.filter(|ring| (sun + ring).is_multiple_of(planets)) {
                for second in TEETH {
                    let filled = sun + planet + second;
                    let sets = (filled - 1..=filled + 2).map(|output| Self {
                        sun,
                        planet,
                        ring,
                        second,
                        output,
                        planets,
                    });
                    found
                        .extend(sets.filter(|set| ratios.contains(&set.ratio()) && set.has_room()));
                }
            }
        }
        found
    }

    /// Returns the sun's turns for one of the output ring's, whichever way that turns.
    pub fn ratio(self) -> f64 {
        (1.0 + f64::from(self.ring) / f64::from(self.sun)) / self.creep()
    }

    /// Returns the output ring's turns for one of the carrier's, by Willis's equation.
    fn creep(self) -> f64 {
        f64::from(self.mismatch()) / f64::from(self.planet * self.output)
    }

    fn mismatch(self) -> u32 {
        (self.planet * self.output).abs_diff(self.ring * self.second)
    }

    /// Whether planets that are all alike mesh with both rings. From one planet's place to the next, the
    /// output ring creeps by an amount that whole teeth of the planet must make up.
    pub fn has_equal_planets(self) -> bool {
        let step = self.planets * gcd(self.planet, self.second);
        self.mismatch().is_multiple_of(step)
    }

    /// Returns the profile shift of the sun and of both gears of the planet, in modules. It moves the
    /// planets about half way out to where the held ring would have them.
    pub fn shift(self) -> f64 {
        let spare_teeth = self.ring - self.sun - 2 * self.planet;
        f64::from(10 + 12 * spare_teeth) / 100.0
    }

    /// Whether neighbouring planets clear each other by half a module, and the rings' tips pass theirs.
    fn has_room(self) -> bool {
        let orbit = f64::from(self.sun + self.planet) + 3.5 * self.shift();
        let spacing = orbit * (PI / f64::from(self.planets)).sin();
        let tips = f64::from(self.planet.max(self.second)) + 2.0 + 2.0 * self.shift();
        spacing >= tips + 0.5 && self.output >= self.second + RING_ROOM
    }

    /// Returns the outer diameter of the larger ring, in modules, with its usual rim.
    pub fn diameter(self) -> f64 {
        f64::from(self.ring.max(self.output)) + 9.0
    }

    /// Returns the sum of the curvatures in the sun's mesh, the held ring's and the output ring's, as
    /// reciprocals of teeth. Both a mesh's contact stress and its loss grow with that sum.
    pub fn curvatures(self) -> [f64; 3] {
        let over = |teeth: u32| f64::from(teeth).recip();
        [
            over(self.sun) + over(self.planet),
            over(self.planet) - over(self.ring),
            over(self.second) - over(self.output),
        ]
    }

    /// Returns a measure of how near the set is to locking. It locks once the two rings' meshes lose a
    /// greater share of their power than the creep, so at one friction the sets lock in this order.
    pub fn locking(self) -> f64 {
        let [_, held, output] = self.curvatures();
        (held + output) / self.creep()
    }
}
