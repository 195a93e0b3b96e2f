//! From one entry of `steps` to the sizes that are turned: its section, its fit, its keyseat and its
//! groove.

use super::keys::{ShaftBearing, ShaftStep};
use crate::base::error::Problem;
use crate::base::words::quoted;
use crate::geometry::body::{Body, KeyseatPlan, Seated, Step, StepPlan, edge_beyond, refuse_step};
use crate::keys::{Keys, Units};
use crate::spec::Hole;
use crate::standards::bearings::{KNOWN_BEARINGS, RingGroove};
use crate::standards::keyways::{keyseat_depth, keyway_standard};
use crate::standards::{Fit, standard_keyway};

/// One of a shaft's steps, among the others.
#[derive(Clone, Copy)]
pub struct StatedStep<'a> {
    pub steps: &'a [ShaftStep],
    pub index: usize,
    pub units: Units,
}

impl StatedStep<'_> {
    fn keys(&self) -> &ShaftStep {
        &self.steps[self.index]
    }

    pub fn refuse(&self, fault: &str, hint: impl Into<String>) -> Problem {
        refuse_step(self.index + 1, fault, hint)
    }

    /// Refuses any key but those that are `allowed` on a step of this kind, which `what` names.
    pub fn allow_only(&self, allowed: &[&str], what: &str) -> Result<(), Problem> {
        let mut stated = self.keys().stated().into_iter();
        let Some((key, value)) = stated.find(|(key, _)| !allowed.contains(key)) else {
            return Ok(());
        };
        let value =
            ShaftStep::key(key).map_or(value.clone(), |it| self.units.express(&it.form, &value));
        let fault = format!("is {what}, and takes no {key} = {}", value.shown());
        Err(self.refuse(
            &fault,
            format!("remove {key}, or give it a step of its own"),
        ))
    }

    /// Plans a plain step, or the seat of a bearing.
    pub fn without_a_gear(&self) -> Result<StepPlan, Problem> {
        let keys = self.keys();
        if let Some(bearing) = &keys.bearing {
            return self.bearing_seat(bearing);
        }
        let Some((diameter, length)) = keys.diameter.zip(keys.length) else {
            let lacking = keys.diameter.map_or("diameter", |_| "length");
            let hint = "give it a diameter and a length, or else a gear or a bearing";
            return Err(self.refuse(&format!("has no {lacking}"), hint));
        };
        let has_keyway = keys.keyway.is_some_and(|keyway| keyway.is_wanted);
        let has_ring = keys.ring == Some(true);
        if keys.flat.is_some() && (has_keyway || has_ring) {
            let other = if has_keyway { "keyway" } else { "ring" };
            let fault = format!("has both a flat and a {other}");
            return Err(self.refuse(&fault, "give each a step of its own"));
        }
        let section = keys
            .flat
            .map_or(Hole::Round { diameter }, |across| Hole::Flat {
                diameter,
                across,
            });
        Ok(StepPlan {
            // The part that a ring holds must slide over the ring's step.
            step: self.step(section, has_ring.then_some("f9"))?,
            length,
            keyseat: has_keyway
                .then(|| self.standard_keyseat(diameter))
                .transpose()?,
            groove: has_ring
                .then(|| self.groove(diameter, length))
                .transpose()?,
        })
    }

    fn bearing_seat(&self, stated: &ShaftBearing) -> Result<StepPlan, Problem> {
        self.allow_only(&["bearing", "fit"], "a bearing's seat")?;
        let name = &stated.name();
        let Some(bearing) = stated.bearing() else {
            let fault = format!(
                "names the bearing {}, which is not known here",
                quoted(name)
            );
            let hint = format!(
                "use {KNOWN_BEARINGS}; or give its figures, as {{ bore = 25, outer_diameter = 52, width = 15, C = 14000, C0 = 7850 }}"
            );
            return Err(self.refuse(&fault, hint));
        };
        if bearing.outside < bearing.bore + 1.0 {
            let [bore, outside] = [bearing.bore, bearing.outside].map(|mm| self.units.stated(mm));
            let fault = format!(
                "has a bearing with outer_diameter = {outside}, which leaves no room around its bore of {bore}"
            );
            return Err(self.refuse(&fault, "give the sizes from its maker's catalogue"));
        }
        // An inner ring that turns under its load must be tight, but a thin one bears little of that.
        let usual = if bearing.bore <= 17.0 { "js5" } else { "k6" };
        let diameter = bearing.bore;
        let mut step = self.step(Hole::Round { diameter }, Some(usual))?;
        step.carries = Some(Seated {
            name: format!("bearing {name}"),
            is_bearing: true,
            largest_fillet: bearing.largest_fillet(),
        });
        Ok(StepPlan {
            step,
            length: bearing.width,
            keyseat: None,
            groove: None,
        })
    }

    /// Plans the seat of a `gear` that has this `hole`. It is as long as the gear's bore.
    pub fn gear_seat(&self, gear: &Body, hole: Hole) -> Result<StepPlan, Problem> {
        let (connection, name) = (gear.connection(), quoted(gear.name()));
        let (mut section, mut keyseat) = (hole, None);
        if let Hole::Keyed {
            diameter,
            width,
            depth,
        } = hole
        {
            self.allow_only(&["gear", "fit", "keyway"], "a gear's seat")?;
            section = Hole::Round { diameter };
            let depth = keyseat_depth(diameter, [width, depth], self.units);
            let is_wanted = self.keys().keyway.is_none_or(|keyway| keyway.is_wanted);
            keyseat = is_wanted
                .then(|| self.keyseat(diameter, width, depth))
                .transpose()?;
        } else if let Hole::Hex { .. } = hole {
            self.allow_only(&["gear"], &format!("the hexagon for {name}"))?;
        } else {
            self.allow_only(
                &["gear", "fit"],
                &format!("the seat of {name}, which has no keyway"),
            )?;
        }
        // A gear that set screws or its bore's shape hold must slide on by hand.
        let slides = connection.set_screw.is_some() || matches!(hole, Hole::Flat { .. });
        let usual = connection
            .shaft_class
            .as_deref()
            .unwrap_or(if slides { "h6" } else { "k6" });
        let has_fit = !matches!(hole, Hole::Hex { .. }) && hole.narrowest() <= 250.0;
        let mut step = self.step(section, has_fit.then_some(usual))?;
        step.carries = Some(Seated {
            name,
            is_bearing: false,
            largest_fillet: connection.bore_chamfer,
        });
        let tiers = gear.tiers();
        Ok(StepPlan {
            step,
            length: tiers[tiers.len() - 1].heights[1],
            keyseat,
            groove: None,
        })
    }

    /// Makes the step of a `section`, with its stated fit or else the `usual` one.
    fn step(&self, section: Hole, usual: Option<&str>) -> Result<Step, Problem> {
        /// The least size over a flat, as a share of the diameter, which leaves the axis in the metal.
        const LEAST_ACROSS: f64 = 0.6;
        let (diameter, units) = (2.0 * section.narrowest(), self.units);
        if let Hole::Flat { across, .. } = section
            && !(LEAST_ACROSS * diameter..=diameter - 0.02).contains(&across)
        {
            let fault = format!(
                "cannot have a flat of {} on a diameter of {}",
                units.stated(across),
                units.stated(diameter)
            );
            let [least, most] = [
                units.at_least(LEAST_ACROSS * diameter),
                units.at_most(diameter - 0.02),
            ];
            return Err(self.refuse(
                &fault,
                format!("use from {least} to {most}, measured to the far side"),
            ));
        }
        let fit = |class: &str| {
            Fit::of_shaft(class, diameter).map_err(|hint| {
                self.refuse(
                    &format!("has the fit {}, which is not known here", quoted(class)),
                    hint,
                )
            })
        };
        Ok(Step {
            fit: self.keys().fit.as_deref().or(usual).map(fit).transpose()?,
            ..Step::new(section)
        })
    }

    fn standard_keyseat(&self, diameter: f64) -> Result<KeyseatPlan, Problem> {
        let Some((width, depth)) = standard_keyway(diameter, self.units) else {
            let (standard, range) = keyway_standard(self.units);
            let fault = format!(
                "has a diameter of {}, for which {standard} has no key",
                self.units.stated(diameter)
            );
            return Err(self.refuse(&fault, format!("use a diameter from {range}, or a flat")));
        };
        self.keyseat(
            diameter,
            width,
            keyseat_depth(diameter, [width, depth], self.units),
        )
    }

    fn keyseat(&self, diameter: f64, width: f64, depth: f64) -> Result<KeyseatPlan, Problem> {
        let (length, units) = (
            self.keys().keyway.and_then(|keyway| keyway.length),
            self.units,
        );
        if width > 0.6 * diameter || depth > 0.45 * diameter {
            let [width, depth] = [width, depth].map(|mm| units.figure(mm));
            let fault =
                format!("would be cut nearly through by a keyseat {width} wide and {depth} deep");
            return Err(self.refuse(
                &fault,
                "give the gear a smaller keyway, or the step keyway = false",
            ));
        }
        if let Some(length) = length.filter(|&length| length < width + 0.1) {
            let fault = format!(
                "has keyway.length = {}, which its two round ends take up",
                units.stated(length)
            );
            return Err(self.refuse(
                &fault,
                format!("use {} or more", units.at_least(width + 0.1)),
            ));
        }
        Ok(KeyseatPlan {
            width,
            depth,
            length,
        })
    }

    /// Returns the groove of a plain step, with its distance from the step's lower end. It lies against
    /// the gear or the bearing that it holds, or else near the end of the shaft that is fewer steps away.
    fn groove(&self, diameter: f64, length: f64) -> Result<(RingGroove, f64), Problem> {
        let groove = RingGroove::on(diameter).map_err(|nearest| {
            let fault = format!(
                "has a diameter of {}, for which DIN 471 has no ring",
                self.units.stated(diameter)
            );
            self.refuse(&fault, format!("use a diameter of {nearest} mm"))
        })?;
        let holds = |index: Option<usize>| {
            let step = index.and_then(|index| self.steps.get(index));
            step.is_some_and(|step| step.gear.is_some() || step.bearing.is_some())
        };
        let (highest, edge) = (
            length - groove.width,
            edge_beyond(groove, Hole::Round { diameter }),
        );
        let offset = match [self.index.checked_sub(1), Some(self.index + 1)].map(holds) {
            [true, _] => 0.0,
            [false, true] => highest,
            _ if 2 * self.index + 1 < self.steps.len() => edge,
            _ => highest - edge,
        };
        Ok((groove, offset))
    }
}
