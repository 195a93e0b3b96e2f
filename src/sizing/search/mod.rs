//! The search: the ratio is shared out in several ways, and each stage is sized for its share.
//!
//! A chain of stages grows from the input. Each chain is lengthened by the best next stage for each
//! share, and the finished chains are ranked. A candidate for a stage is acceptable (`is_sound`) if
//! it is strong enough, runs smoothly and draws no warning. Its margin is 1 where it is just strong
//! enough.

mod aims;
mod candidate;
mod candidates;
mod fittings;
mod need;
mod oversize;
mod relax;
mod stage;
mod strength;
#[cfg(test)]
mod tests;

pub use aims::score;
pub use candidates::round_distance;
pub use fittings::largest_bore;
pub use need::{Need, shaft_for};
pub use oversize::oversize;
pub use relax::refusal;
pub use strength::Safeties;

use self::stage::Found;
use super::brief::Aim;
use super::demands::Demands;
use super::tables::Tables;
use crate::base::numeric::max_of;

/// A callback that is told what the search is about to try.
pub type Progress<'a> = &'a dyn Fn(&str);

/// The stages of a drive, or its first few, from the input on.
#[derive(Clone, Default)]
struct Chain {
    stages: Vec<Found>,
    /// For each stage, the multiple of its usual share of the ratio that it was given.
    shares: Vec<f64>,
}

/// Returns the stages of each design that meets the `demands`, best first.
pub fn designs(demands: &Demands, progress: Progress<'_>) -> Vec<Vec<Tables>> {
    let tables = |chain: Chain| chain.stages.into_iter().map(|stage| stage.tables).collect();
    chains(demands, progress).into_iter().map(tables).collect()
}

fn chains(demands: &Demands, progress: Progress<'_>) -> Vec<Chain> {
    if demands.aim == Aim::Size || demands.stages == 1 {
        return ranked(
            demands,
            &|stage| usual_shares(demands.stages, stage),
            progress,
        );
    }
    // The size decides how the ratio is shared, and the aim what each stage is like.
    let by_size = chains(
        &Demands {
            aim: Aim::Size,
            runners_up: 0,
            ..demands.clone()
        },
        progress,
    );
    let mut by_aim =
        (by_size.iter()).map(|chain| ranked(demands, &|stage| vec![chain.shares[stage]], progress));
    by_aim.find(|chains| !chains.is_empty()).unwrap_or_default()
}

/// Returns the multiples of its usual share of the ratio that `stage` tries. The more stages there
/// are, the fewer shares each tries.
fn usual_shares(stages: usize, stage: usize) -> Vec<f64> {
    match (stages, stage) {
        (2, 0) => vec![0.7, 0.82, 0.92, 1.0, 1.1, 1.25],
        (3, 0) => vec![0.85, 1.0, 1.2],
        (3, 1) | (4, 0 | 1) => vec![0.85, 1.05],
        _ => vec![1.0],
    }
}

/// Builds a chain for every combination of the stages' `shares`, and sorts them best first.
fn ranked(
    demands: &Demands,
    shares: &dyn Fn(usize) -> Vec<f64>,
    progress: Progress<'_>,
) -> Vec<Chain> {
    let mut chains = vec![Chain::default()];
    for stage in 0..demands.stages {
        let shares = shares(stage);
        let ways = chains
            .iter()
            .flat_map(|chain| shares.iter().map(move |&share| (chain, share)));
        let mut longer: Vec<Chain> = Vec::new();
        let count = chains.len() * shares.len();
        let lengthened = |((chain, share), way): ((&Chain, f64), usize)| {
            progress(&format!(
                "stage {} of {}, try {way} of {count}",
                stage + 1,
                demands.stages
            ));
            chain.lengthened(demands, share)
        };
        for chain in ways.zip(1..).flat_map(lengthened) {
            // Neighbouring shares can lead to the same teeth.
            if !longer.iter().any(|known| known.is_same(&chain)) {
                longer.push(chain);
            }
        }
        chains = longer;
    }
    chains.sort_by(|a, b| {
        a.rank(demands)
            .partial_cmp(&b.rank(demands))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    chains
}

impl Chain {
    /// Returns this chain with the best next stage added. The last stage also gives a chain for
    /// each of its runners-up.
    fn lengthened(&self, demands: &Demands, share: f64) -> Vec<Self> {
        let with = |stage: Found| Self {
            stages: [&self.stages[..], &[stage]].concat(),
            shares: [&self.shares[..], &[share]].concat(),
        };
        let before: Vec<_> = self.stages.iter().map(|stage| stage.candidate).collect();
        stage::best(&Need::new(demands, &before, share))
            .into_iter()
            .map(with)
            .collect()
    }

    fn is_same(&self, other: &Self) -> bool {
        (self.stages.iter().zip(&other.stages)).all(|(own, other)| own.candidate == other.candidate)
    }

    /// Returns the key that chains are sorted by, lowest first. A drive is as good as its worst
    /// stage, and as large as all its stages together. Ties go to the exact ratio, and then to the
    /// least volume.
    fn rank(&self, demands: &Demands) -> [f64; 4] {
        let candidates = || self.stages.iter().map(|stage| stage.candidate);
        let ratio: f64 = candidates().map(|stage| stage.teeth.ratio()).product();
        [
            max_of(self.stages.iter().map(|stage| stage.score)),
            candidates().map(|stage| stage.distance).sum(),
            f64::from((ratio / demands.ratio - 1.0).abs() > 1e-9),
            candidates()
                .map(|stage| stage.width * stage.distance.powi(2))
                .sum(),
        ]
    }
}
