//! How many of each part a design needs.

use std::collections::{HashMap, HashSet};

use crate::advice::Warning;
use crate::design::Design;
use crate::model::{Member, Mounting, Part, PlacedCopy, Set};

/// Each part that is made on its own, and how many copies of it the design needs.
pub fn loose_parts(design: &Design) -> impl Iterator<Item = (&Part, usize)> {
    let copies = count_copies(design, false);
    let counted = move |part| (part, copies.get(Part::name(part)).copied().unwrap_or(1));
    let parts = design.parts().iter().map(counted);
    parts.filter(|&(_, count)| count > 0)
}

/// Whether all the members of `set` belong to `larger`, which has more.
fn is_within(set: &Set, larger: &Set) -> bool {
    let names = || larger.members.iter().map(Member::name);
    let is_shared = |part: &Member| names().any(|name| name == part.name());
    (1..larger.members.len()).contains(&set.members.len()) && set.members.iter().all(is_shared)
}

/// The sets that need parts. A pair that only names two members of a planetary set, to load
/// them, does not.
pub fn printed_sets(design: &Design) -> impl Iterator<Item = &Set> {
    let sets = design.sets();
    sets.iter()
        .filter(|set| !sets.iter().any(|other| is_within(set, other)))
}

/// For each part that is in a set, how many copies the sets need, loose or printed in place.
pub fn all_copies(design: &Design) -> HashMap<&str, usize> {
    count_copies(design, true)
}

/// For each part that is in a set, how many copies the sets need. Those that are printed in place count
/// only if `with_all` is set.
///
/// Pairs that name one gear share it, as they do an idler, so the most that any one needs is enough.
/// Each planetary set needs gears of its own, so theirs add up, and so do the shafts of those gears.
fn count_copies(design: &Design, with_all: bool) -> HashMap<&str, usize> {
    let mut most = HashMap::new();
    for set in printed_sets(design) {
        // A train's own pairs are counted with the train.
        if design.sets().iter().any(|train| is_stage(set, train)) {
            continue;
        }
        let in_place = if with_all {
            Vec::new()
        } else {
            printed_with(design, set)
        };
        let mut own: HashMap<&str, usize> = HashMap::new();
        for name in set.made.iter().map(|copy| copy.part.name()) {
            *own.entry(name).or_default() += usize::from(!in_place.contains(&name));
        }
        for (name, needed) in own {
            let count = most.entry(name).or_insert(0);
            *count = needed.max(*count);
        }
    }
    // Counted by gear, so that two sets can run on the two gears of one compound planet.
    let mut of_gears: HashMap<&str, usize> = HashMap::new();
    let planetaries = design.sets().iter().filter(|set| set.kind() == "planetary");
    let shafts = || {
        design
            .built
            .items
            .iter()
            .filter_map(|item| item.element.mounting())
    };
    for set in planetaries.filter(|set| with_all || !set.is_printed_in_place()) {
        let names: HashSet<&str> = set.members.iter().map(Member::name).collect();
        for member in names
            .iter()
            .filter_map(|&name| set.members.iter().find(|it| it.name() == name))
        {
            let is_it = |copy: &&PlacedCopy| copy.part.name() == member.whole.name();
            let copies = set.copies.iter().filter(is_it).count();
            let needed = of_gears.entry(member.name()).or_insert(0);
            *needed += copies;
            let shaft = shafts().find(|shaft| shaft.holds(member.whole.name()));
            for name in shaft
                .map(Mounting::name)
                .into_iter()
                .chain([member.whole.name()])
            {
                let count = most.entry(name).or_insert(0);
                *count = (*needed).max(*count);
            }
        }
    }
    most
}

/// The parts that come in place, in `set` itself or in one of its pairs.
fn printed_with<'a>(design: &'a Design, set: &Set) -> Vec<&'a str> {
    let is_own = |other: &&Set| other.name() == set.name() || is_stage(other, set);
    let in_place = design
        .sets()
        .iter()
        .filter(|other| other.is_printed_in_place());
    let placed = in_place.filter(is_own).flat_map(|other| other.placed(0.0));
    placed.map(|(part, _)| part.name()).collect()
}

impl Design {
    /// What else is doubtful if its sets are printed in mesh, as on a plate. With `[print]` this is
    /// empty, since [`warnings`](Self::warnings) then has it all.
    pub fn in_place_warnings(&self) -> Vec<Warning> {
        if self.built.print.is_some() {
            return Vec::new();
        }
        let findings = printed_sets(self).flat_map(|set| set.in_place_findings(0.0));
        findings.map(|finding| finding.warning).collect()
    }
}

fn is_stage(pair: &Set, train: &Set) -> bool {
    train.has_stage(pair.name())
}
