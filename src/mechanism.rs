//! The speeds and loads of a gear drive, whatever its kind.
//!
//! A mechanism is a number of links that turn, and the meshes that couple them. Every mesh is one
//! of Willis's equations, za (ωa − ωc) = zb (ωb − ωc), for the gears a and b whose axes are held by
//! the carrier c. A plain pair has the ground as its carrier.

/// A rigid body that turns about its own axis, or a rack that slides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(usize);

/// The frame, which never moves.
pub const GROUND: Link = Link(0);

/// One mesh between two links.
#[derive(Clone, Copy, Debug)]
pub struct Coupling {
    /// The driving gear and the driven one.
    pub gears: [Link; 2],
    pub carrier: Link,
    /// The teeth of both gears. The second count is negative if the gears turn opposite ways. A rack
    /// counts one tooth, so that its speed is in pitches.
    pub teeth: [f64; 2],
}

impl Coupling {
    /// A mesh whose axes stand still.
    pub fn plain(gears: [Link; 2], teeth: [f64; 2]) -> Self {
        Self {
            gears,
            carrier: GROUND,
            teeth,
        }
    }
}

/// Links and their meshes.
#[derive(Clone, Debug, Default)]
pub struct Mechanism {
    /// The number of links, not counting the ground.
    links: usize,
    couplings: Vec<Coupling>,
}

/// The speeds of all links of a mechanism, up to a common factor.
#[derive(Clone, Debug)]
pub struct Motion {
    speeds: Vec<f64>,
    /// The speed, on that scale, at which the first mesh passes one tooth.
    tooth_rate: f64,
}

/// How a torque of 1 on the input of a mechanism passes through it, while the input turns that way.
#[derive(Clone, Debug)]
pub struct Flow {
    /// The torque that each mesh takes from its first gear.
    pub torques: Vec<f64>,
    /// The power that the output gives, over that which the input takes. It is 0 or less if friction
    /// locks the mechanism.
    pub efficiency: f64,
}

impl Mechanism {
    pub fn add_link(&mut self) -> Link {
        self.links += 1;
        Link(self.links)
    }

    pub fn couple(&mut self, coupling: Coupling) {
        self.couplings.push(coupling);
    }

    /// How the links move while those that are `held` stand still. The meshes must leave exactly
    /// one degree of freedom.
    ///
    /// At first each free link can move by itself. Each mesh then removes one of those motions, by
    /// adding to every other one as much of it as satisfies the mesh's equation. Nothing is divided,
    /// so the speeds stay products of tooth counts, and a whole ratio comes out exactly while those
    /// stay under 2⁵³.
    pub fn motion(&self, held: &[Link]) -> Motion {
        let alone = |link: usize| {
            (0..=self.links)
                .map(|other| f64::from(other == link))
                .collect()
        };
        let free = (1..=self.links).filter(|&link| !held.contains(&Link(link)));
        let mut motions: Vec<Vec<f64>> = free.map(alone).collect();
        for &Coupling {
            gears,
            carrier,
            teeth,
        } in &self.couplings
        {
            let slip = |speeds: &[f64]| {
                let [first, second] = gears.map(|gear| speeds[gear.0] - speeds[carrier.0]);
                teeth[0] * first - teeth[1] * second
            };
            let Some(at) = motions.iter().position(|motion| slip(motion) != 0.0) else {
                continue;
            };
            let removed = motions.remove(at);
            for motion in motions.iter_mut().filter(|motion| slip(motion) != 0.0) {
                // A power of two keeps a long train's numbers finite, and rounds none of them.
                let scale = (-slip(motion).abs().log2().floor()).exp2();
                let (own, other) = (slip(&removed) * scale, slip(motion) * scale);
                for (speed, added) in motion.iter_mut().zip(&removed) {
                    *speed = own * *speed - other * added;
                }
            }
        }
        let (speeds, first) = (motions.swap_remove(0), &self.couplings[0]);
        let tooth_rate = first.teeth[0] * (speeds[first.gears[0].0] - speeds[first.carrier.0]);
        Motion { speeds, tooth_rate }
    }

    /// How a load passes from the first of the `ends` to the second, while one link is `held` and the
    /// meshes have these `efficiencies`.
    ///
    /// Only the power that rolls through a mesh's teeth, against its carrier, has that mesh's loss. It
    /// can be many times the input's power, and run either way. So the balance is first solved without
    /// losses, to find which gear of each mesh drives.
    pub fn flow(&self, ends: [Link; 2], held: Link, efficiencies: &[f64]) -> Flow {
        let (motion, [input, output]) = (self.motion(&[held]), ends);
        let (lossless, _) = self.balance(ends, held, &vec![1.0; self.couplings.len()]);
        let mut shares = Vec::new();
        for ((mesh, torque), &efficiency) in self.couplings.iter().zip(lossless).zip(efficiencies) {
            let rolling = motion.against(mesh.gears[0], mesh.carrier) / motion.speeds[input.0];
            let first_drives = torque * rolling > 0.0;
            shares.push(if first_drives {
                efficiency
            } else {
                1.0 / efficiency
            });
        }
        let (torques, on_output) = self.balance(ends, held, &shares);
        Flow {
            torques,
            efficiency: on_output / motion.ratio(input, output),
        }
    }

    /// Returns the torque that each mesh takes from its first gear, and that which the output gets. Each
    /// second gear gets its mesh's one of the `shares` of what it would get with no loss.
    fn balance(&self, [input, output]: [Link; 2], held: Link, shares: &[f64]) -> (Vec<f64>, f64) {
        let torques_on = |link: Link| {
            let of_mesh = |(mesh, share): (&Coupling, &f64)| {
                let passed = share * mesh.teeth[1] / mesh.teeth[0];
                let [first, second] = mesh.gears;
                let takers = [
                    (first, -1.0),
                    (second, passed),
                    (mesh.carrier, 1.0 - passed),
                ];
                let own = takers.into_iter().filter(|(taker, _)| *taker == link);
                own.map(|(_, torque)| torque).sum()
            };
            self.couplings
                .iter()
                .zip(shares)
                .map(of_mesh)
                .collect::<Vec<f64>>()
        };
        // The torques cancel on every link but the output and the held one.
        let free = (1..=self.links)
            .map(Link)
            .filter(|link| ![output, held].contains(link));
        let equations = free.map(|link| (torques_on(link), -f64::from(link == input)));
        let torques = solve_linear(equations.collect());
        let on_output = torques_on(output).into_iter().zip(&torques);
        let on_output = on_output.map(|(share, torque)| share * torque).sum();
        (torques, on_output)
    }
}

/// Solves linear equations, each given as its coefficients and its right side, by Gauss and Jordan's
/// elimination.
fn solve_linear(mut equations: Vec<(Vec<f64>, f64)>) -> Vec<f64> {
    for column in 0..equations.len() {
        let size = |row: &usize| equations[*row].0[column].abs();
        let best = (column..equations.len()).max_by(|a, b| size(a).total_cmp(&size(b)));
        equations.swap(column, best.unwrap_or(column));
        let (pivot, right) = equations[column].clone();
        for (row, equation) in equations.iter_mut().enumerate() {
            let times = if row == column {
                0.0
            } else {
                equation.0[column] / pivot[column]
            };
            for (own, other) in equation.0.iter_mut().zip(&pivot) {
                *own -= times * other;
            }
            equation.1 -= times * right;
        }
    }
    let solved = equations.iter().enumerate();
    solved
        .map(|(row, (coefficients, right))| right / coefficients[row])
        .collect()
}

impl Motion {
    fn against(&self, link: Link, carrier: Link) -> f64 {
        self.speeds[link.0] - self.speeds[carrier.0]
    }

    /// The turns of `input` for one turn of `output`. It is negative if they turn opposite ways.
    pub fn ratio(&self, input: Link, output: Link) -> f64 {
        self.speeds[input.0] / self.speeds[output.0]
    }

    /// The turns of `link` against `carrier` while the first mesh passes one tooth.
    pub fn turns(&self, link: Link, carrier: Link) -> f64 {
        self.against(link, carrier) / self.tooth_rate
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A stepped planet between a held ring and an output ring has Wolfrom's ratio,
    /// (1 + zr / zs) / (1 − zr zq / (zo zp)).
    #[test]
    fn a_split_ring_set_has_its_textbook_ratio() {
        let mut mechanism = Mechanism::default();
        let [sun, planet, carrier, ring, output] = [(); 5].map(|()| mechanism.add_link());
        for (gears, teeth) in [
            ([sun, planet], [12.0, -24.0]),
            ([planet, ring], [24.0, 60.0]),
            ([planet, output], [21.0, 57.0]),
        ] {
            mechanism.couple(Coupling {
                gears,
                carrier,
                teeth,
            });
        }
        let motion = mechanism.motion(&[ring]);
        assert_eq!(motion.ratio(sun, carrier), 6.0);
        assert_eq!(motion.ratio(sun, output), 76.0);
        let flow = |ends, share| mechanism.flow(ends, ring, &[share; 3]).efficiency;
        assert!((flow([sun, output], 1.0) - 1.0).abs() < 1e-12);
        // Müller's closed form, from the basic ratios of sun to ring and of output ring to ring.
        let (first, second, basic) = (-60.0 / 12.0, 21.0 * 60.0 / (57.0 * 24.0), 0.98_f64.powi(2));
        let gain = (1.0 - first * basic) / (1.0 - second * basic);
        assert!((flow([sun, output], 0.98) - gain / 76.0).abs() < 1e-12);
        // It locks once the two ring meshes together lose more than their ratios differ.
        assert!(flow([output, sun], 0.9598) > 0.0);
        assert!(flow([output, sun], 0.9597) < 0.0);
    }

    #[test]
    fn the_speeds_of_the_longest_train_stay_finite() {
        let mut mechanism = Mechanism::default();
        let shafts = [(); 101].map(|()| mechanism.add_link());
        for pair in shafts.windows(2) {
            mechanism.couple(Coupling::plain([pair[0], pair[1]], [1999.0, -2000.0]));
        }
        let ratio = mechanism.motion(&[]).ratio(shafts[0], shafts[100]);
        assert!((ratio - (2000.0_f64 / 1999.0).powi(100)).abs() < 1e-12);
    }
}
