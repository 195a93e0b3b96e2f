//! Seeded designs of every kind, tried on all cores.

use std::ops::Range;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{bodies, families, random_gears, random_sets};
use crate::cores;

/// What became of a design that is not wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Built,
    /// Built, but for a solid or mesh that passes a stated limit on size or precision.
    Limited,
    /// For a reason that is confirmed.
    Refused,
}

/// Tries one seed. A fault comes with the design's text.
pub type Trial = fn(u64) -> Result<Fate, String>;

/// Each kind, and how many of every thousand seeds it gets. Those that take longest get fewest.
const KINDS: [(&str, u64, Trial); 7] = [
    ("gears and racks", 950, random_gears::try_seed),
    ("bodies", 30, bodies::try_seed),
    (
        "bevel, worm and face pairs and discs",
        12,
        families::try_seed,
    ),
    ("parallel pairs", 5, random_sets::pair),
    ("angled pairs", 1, random_sets::angled),
    ("planetary sets", 1, random_sets::planetary),
    ("trains", 1, random_sets::train),
];

/// How many were built, limited, refused and wrong.
#[derive(Default)]
struct Tally([AtomicU64; 4]);

impl Tally {
    fn add(&self, kind: &str, trial: Trial, seed: u64) {
        let outcome = catch_unwind(|| trial(seed)).unwrap_or_else(|_| Err("a panic".to_owned()));
        let fate = outcome.map_or_else(
            |why| {
                eprintln!("WRONG: {kind}, seed {seed}: {}", why.trim_end());
                3
            },
            |fate| fate as usize,
        );
        self.0[fate].fetch_add(1, Ordering::Relaxed);
    }

    fn counts(&self) -> [u64; 4] {
        self.0.each_ref().map(|count| count.load(Ordering::Relaxed))
    }

    fn show(&self, kind: &str) {
        let [built, limited, refused, wrong] = self.counts();
        println!(
            "{kind}: {built} built, {limited} built but for a stated limit, {refused} refused, {wrong} wrong"
        );
    }

    fn judge(&self, kind: &str) {
        let [built, _, refused, wrong] = self.counts();
        assert_eq!(wrong, 0, "{kind}");
        // A few seeds may all be refused by chance.
        assert!(
            built >= refused || refused < 5,
            "{kind}: most designs should be sound"
        );
    }
}

fn on_all_cores(seeds: &Range<u64>, work: impl Fn(u64) + Sync) {
    let count = (seeds.end - seeds.start) as usize;
    cores::for_each(count, &|index| work(seeds.start + index as u64));
}

/// Tries one kind's own seeds.
pub fn try_seeds(trial: Trial, seeds: Range<u64>) {
    let tally = Tally::default();
    on_all_cores(&seeds, |seed| tally.add("this test", trial, seed));
    tally.judge("this test");
}

/// The kind that has this place in the whole sequence, and its own seed.
fn kind_at(place: u64) -> (usize, u64) {
    let (round, mut rest) = (place / 1000, place % 1000);
    for (index, &(_, share, _)) in KINDS.iter().enumerate() {
        if rest < share {
            return (index, round * share + rest);
        }
        rest -= share;
    }
    unreachable!("the shares add up to 1000")
}

/// Two numbers from an environment variable.
fn setting(name: &str, between: &str, default: [u64; 2]) -> [u64; 2] {
    std::env::var(name).map_or(default, |text| {
        let numbers = text.split(between).map(|number| number.parse().ok());
        let pair = numbers
            .collect::<Option<Vec<u64>>>()
            .and_then(|all| all.try_into().ok());
        pair.unwrap_or_else(|| panic!("write {name} as two numbers with {between} between them"))
    })
}

/// `GEARCUT_SEEDS=from..to` picks other seeds, and `GEARCUT_SHARD=2/8` the second eighth of them.
/// `GEARCUT_KIND=bodies` tries that kind alone, by its own seeds, as a fault names them.
#[test]
#[ignore = "takes hours"]
fn a_million_designs() {
    let [from, to] = setting("GEARCUT_SEEDS", "..", [0, 1_000_000]);
    let [shard, shards] = setting("GEARCUT_SHARD", "/", [1, 1]);
    assert!(
        from < to && (1..=shards).contains(&shard),
        "there are no such seeds"
    );
    let border = |shard: u64| from + (to - from) * shard / shards;
    let seeds = border(shard - 1)..border(shard);
    let chosen = std::env::var("GEARCUT_KIND").ok().map(|word| {
        let index = KINDS.iter().position(|(kind, ..)| kind.starts_with(&word));
        index.unwrap_or_else(|| panic!("no kind starts with {word}"))
    });

    let (tallies, done) = (KINDS.map(|_| Tally::default()), AtomicU64::new(0));
    on_all_cores(&seeds, |place| {
        let (index, seed) = chosen.map_or_else(|| kind_at(place), |index| (index, place));
        let (kind, _, trial) = KINDS[index];
        tallies[index].add(kind, trial, seed);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if done % 1000 == 0 {
            let wrong: u64 = tallies.iter().map(|tally| tally.counts()[3]).sum();
            println!("{done} of {} tried, {wrong} wrong", seeds.end - seeds.start);
        }
    });
    let named = || KINDS.iter().map(|(kind, ..)| kind).zip(&tallies);
    named().for_each(|(kind, tally)| tally.show(kind));
    named().for_each(|(kind, tally)| tally.judge(kind));
}

#[test]
fn every_seed_of_every_kind_has_one_place() {
    let mut next = [0; KINDS.len()];
    for (kind, seed) in (0..3000).map(kind_at) {
        assert_eq!(seed, next[kind]);
        next[kind] += 1;
    }
    assert_eq!(next, KINDS.map(|(_, share, _)| 3 * share));
}
