//! How a planetary set turns, and how its load passes through it.

use super::geometry::Planetary;
use super::keys::PlanetaryMember;
use crate::mechanism::{Coupling, Flow, Link, Mechanism, Motion};

/// A planetary set as a mechanism, with one member as its input, one as its output and one held.
#[derive(Clone, Debug)]
pub struct Drive {
    mechanism: Mechanism,
    pub motion: Motion,
    pub sun: Link,
    pub planet: Link,
    pub carrier: Link,
    /// The ring, and then any output ring.
    pub rings: Vec<Link>,
    /// The input and the output.
    pub ends: [Link; 2],
    pub held: Link,
}

impl Drive {
    /// Makes the drive of a `set` with these `ends`. The output of a split-ring set is its output ring.
    pub fn new(set: &Planetary, ends: [PlanetaryMember; 2]) -> Self {
        let mut mechanism = Mechanism::default();
        let [sun, planet, ring, carrier] = [(); 4].map(|()| mechanism.add_link());
        let output_ring = set.output.map(|_| mechanism.add_link());
        let rings: Vec<Link> = [ring].into_iter().chain(output_ring).collect();
        let with_rings = rings.iter().map(|&ring| [planet, ring]);
        for (gears, mesh) in [[sun, planet]]
            .into_iter()
            .chain(with_rings)
            .zip(set.meshes())
        {
            let teeth = [mesh.gears[0].count(), mesh.follow() * mesh.gears[1].count()];
            mechanism.couple(Coupling {
                gears,
                carrier,
                teeth,
            });
        }
        let [input, output] = ends.map(|member| match member {
            PlanetaryMember::Sun => sun,
            PlanetaryMember::Carrier => carrier,
            PlanetaryMember::Ring => ring,
        });
        let ends = [input, output_ring.unwrap_or(output)];
        let mut others = [ring, carrier].into_iter();
        let held = others.find(|link| !ends.contains(link)).unwrap_or(sun);
        Self {
            motion: mechanism.motion(&[held]),
            mechanism,
            sun,
            planet,
            carrier,
            rings,
            ends,
            held,
        }
    }

    /// The input's turns for one of the output's. It is negative if they turn opposite ways.
    pub fn ratio(&self) -> f64 {
        self.motion.ratio(self.ends[0], self.ends[1])
    }

    /// The turns of `input` for one of `output`, if another link were `held`.
    pub fn ratio_with(&self, held: Link, input: Link, output: Link) -> f64 {
        self.mechanism.motion(&[held]).ratio(input, output)
    }

    /// How the load passes from the input to the output, if the meshes have these `efficiencies`.
    pub fn forward(&self, efficiencies: &[f64]) -> Flow {
        self.mechanism.flow(self.ends, self.held, efficiencies)
    }

    /// How it passes if the output drives.
    pub fn backward(&self, efficiencies: &[f64]) -> Flow {
        let [input, output] = self.ends;
        self.mechanism
            .flow([output, input], self.held, efficiencies)
    }
}
