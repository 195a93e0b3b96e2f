//! The refusal of a brief whose gears exist, but are larger than its `max_diameter`.

use super::relax::{Trial, better_materials};
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{either, figure, stated};
use crate::sizing::brief::Aim;
use crate::sizing::demands::Demands;

/// Says that no gears fit within the `limit`, though some do that are `needed` mm across. It also offers
/// the cheapest material that keeps to the limit, if a `trial` finds one.
pub fn oversize(demands: &Demands, [limit, needed]: [f64; 2], trial: Trial<'_>) -> Problem {
    let message = format!(
        "max_diameter = {} is too small for gears that carry {} N·m at {} rpm with ratio = {}",
        stated(limit),
        figure(demands.torque() * demands.service_factor),
        stated(demands.speed),
        stated(demands.ratio),
    );
    let by_size = Demands {
        aim: Aim::Size,
        runners_up: 0,
        ..demands.clone()
    };
    let mut advice = vec![format!("max_diameter = {}", stated(needed.ceil()))];
    let material =
        better_materials(&by_size).find(|way| trial(&way.advice, &way.demands).is_some());
    advice.extend(material.map(|way| way.advice));
    let hint = format!("it can be done with {}", either(&advice));
    ProblemCode::Unsizable.of_key("max_diameter", message, hint)
}
