//! Seeded numbers that favour the ends of a range.

use fastrand::Rng;

pub struct Dice(pub Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)))
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.f64() < probability
    }

    pub fn even(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.f64()
    }

    pub fn log(&mut self, low: f64, high: f64) -> f64 {
        self.even(low.ln(), high.ln()).exp()
    }

    /// Now and then exactly an end of the range.
    pub fn span(&mut self, low: f64, high: f64) -> f64 {
        if self.chance(0.04) {
            [low, high][self.0.usize(..2)]
        } else {
            self.even(low, high)
        }
    }

    /// Nothing, or a hair either way.
    pub fn hair(&mut self) -> f64 {
        if self.chance(0.15) {
            0.0
        } else {
            self.log(1e-9, 3e-2) * [-1.0, 1.0][self.0.usize(..2)]
        }
    }

    pub fn maybe(
        &mut self,
        probability: f64,
        otherwise: f64,
        draw: impl FnOnce(&mut Self) -> f64,
    ) -> f64 {
        if self.chance(probability) {
            draw(self)
        } else {
            otherwise
        }
    }

    /// Left and right, which are mostly the same.
    pub fn flanks(&mut self, mut draw: impl FnMut(&mut Self) -> f64) -> [f64; 2] {
        let left = draw(self);
        [left, if self.chance(0.3) { draw(self) } else { left }]
    }
}
