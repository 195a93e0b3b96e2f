//! Angled gears that press too hard where they touch.

use super::fault::Fault;
use super::iso6336::stronger_metals;
use crate::figures::PairFigures;
use crate::mating::Pair;
use crate::words::{self, quoted};

/// For a loaded pair on angled axes.
pub fn faults<'a>(figures: &PairFigures, name: &str, pair: Pair<'a>) -> Vec<Fault<'a>> {
    let mut faults = Vec::new();
    let safeties = figures.point_contact_safety();
    for (index, gear) in pair.gears.into_iter().enumerate() {
        let Some(safety) = safeties[index].filter(|&safety| safety < 1.0) else {
            continue;
        };
        let message = format!(
            "{} has an estimated contact safety of {} where the angled flanks touch, under 1",
            quoted(gear.name()),
            words::safety(safety)
        );
        let advice =
            "try larger gears, or a smaller shaft angle, which makes the patch of contact longer";
        let remedies = move || vec![stronger_metals(gear, |metal| metal.pitting_limit, safety)];
        let fault = Fault::new("point_contact", name, message, advice);
        faults.push(fault.at(index).severity(1.0 - safety).cured_by(remedies));
    }
    if safeties.contains(&None) {
        let message = "angled gears touch at a point, and this pair has no safety against the \
                       pressure there; its root stress, spread over the whole face, is understated";
        let advice = "only metal gears with a contact ratio over 1 are rated; try plastic ones under their load";
        faults.push(Fault::new("unrated", name, message, advice));
    }
    faults
}
