//! The changes that might make a shaft, a bearing or a key strong enough.

use super::element::Shaft;
use super::fittings::step_at;
use super::keys::{ShaftBearing, ShaftKeyway, ShaftStep};
use crate::advice::{Proposal, Remedy};
use crate::base::numeric::max_of;
use crate::geometry::body::Body;
use crate::keys::{Change, Setting, Value};
use crate::spec::{Hole, Hub};
use crate::standards::bearings::{Bearing, RingGroove, bores};
use crate::standards::keyways::key_length_within;
use crate::standards::steels::Steel;
use crate::standards::{Material, standard_keyway};

impl Shaft {
    fn steps(&self) -> Vec<ShaftStep> {
        self.stated.steps.clone().unwrap_or_default()
    }

    /// The change that gives the shaft these `steps`.
    fn with_steps(&self, steps: &[ShaftStep]) -> Change {
        let differs = |index: &usize| self.steps()[*index].to_value() != steps[*index].to_value();
        Change {
            items: (0..steps.len()).filter(differs).collect(),
            ..self
                .body()
                .owner()
                .change("steps", steps.to_vec().to_value())
        }
    }

    /// A stronger steel, for the shaft and for the gears that are cut on it.
    pub fn stronger_steel(&self) -> Remedy {
        let strength =
            |material: &Material| Steel::of(material, 1.0).map_or(0.0, |steel| steel.tensile);
        let own = self.material.as_ref().map_or(0.0, strength);
        let is_cut = self.mounting.riders.iter().map(|rider| rider.is_cut);
        let cut: Vec<_> = self
            .carried
            .iter()
            .zip(is_cut)
            .filter(|(_, is_cut)| *is_cut)
            .collect();
        // The teeth decide the material of a shaft that they are cut on.
        if cut.iter().any(|(carried, _)| !carried.materials.is_empty()) {
            return Vec::new();
        }
        let steels = ["C45-tempered", "42CrMo4-tempered"].into_iter();
        let stronger =
            steels.filter(|name| Material::named(name).is_ok_and(|steel| strength(&steel) > own));
        let change = |name: &str| {
            self.body()
                .owner()
                .change("material", Value::Text(name.to_owned()))
        };
        stronger
            .map(|name| Proposal::Set(vec![change(name)]))
            .collect()
    }

    /// A heavier bearing with the same bore on the step with this index, and then tapered ones on both seats.
    pub fn heavier_bearing(&self, step: usize) -> Remedy {
        let mut remedy = Vec::new();
        for (series, all) in [("60", false), ("62", false), ("63", false), ("302", true)] {
            let mut steps = self.steps();
            for seated in self
                .fittings
                .bearings
                .iter()
                .filter(|seated| all || seated.step == step)
            {
                let is_heavier = |name: &String| {
                    Bearing::named(name)
                        .is_some_and(|other| other.dynamic_rating > seated.bearing.dynamic_rating)
                };
                if let Some(name) = Bearing::name_in(series, seated.bearing.bore).filter(is_heavier)
                {
                    steps[seated.step].bearing = Some(name.into());
                }
            }
            let change = self.with_steps(&steps);
            remedy.extend(
                (change.items.len() == if all { 2 } else { 1 })
                    .then(|| Proposal::Set(vec![change])),
            );
        }
        remedy
    }

    /// The longest key that bears, on the step with this index. A plain step grows to hold it.
    pub fn longer_key(&self, step: usize) -> Remedy {
        let Some(seat) = self
            .fittings
            .keys
            .iter()
            .find(|key| key.step == step)
            .map(|key| key.seat)
        else {
            return Vec::new();
        };
        let (units, mut steps) = (self.body().units(), self.steps());
        let room = self.spans[step][1] - self.spans[step][0] - seat.width / 2.0;
        let wanted = 1.1 * (2.6 * seat.radius + seat.width);
        let length = key_length_within(
            if steps[step].gear.is_some() {
                wanted.min(room)
            } else {
                wanted
            },
            units,
        );
        steps[step].keyway = Some(ShaftKeyway::new(length));
        steps[step].length = steps[step]
            .length
            .map(|own| own.max(units.round_up(length + seat.width)));
        Vec::from_iter(
            (length > seat.length()).then(|| Proposal::Set(vec![self.with_steps(&steps)])),
        )
    }

    /// A hub that is long enough for the longest key that bears, for the gear on the step with this index.
    pub fn longer_hub(&self, step: usize) -> Remedy {
        let key = self.fittings.keys.iter().find(|key| key.step == step);
        let Some((body, seat)) = self.seated_on(step).zip(key.map(|key| key.seat)) else {
            return Vec::new();
        };
        let ([low, high], units) = (self.spans[step], body.units());
        let lacking = 1.1 * (2.6 * seat.radius + 1.5 * seat.width) - (high - low);
        let usual = Hub::new(units.round_up((3.2 * seat.radius + 2.0).ceil()), 0.0);
        let mut hub = body.connection().hub.unwrap_or(usual);
        hub.length = units.round_up((hub.length + lacking).ceil());
        let change = body.owner().change("hub", hub.to_value());
        Vec::from_iter((lacking > 0.0).then(|| Proposal::Set(vec![change])))
    }

    /// The body of the gear that has its seat on the step with this index.
    fn seated_on(&self, step: usize) -> Option<&Body> {
        let mut riders = self.mounting.riders.iter().zip(&self.carried);
        let seated =
            riders.find(|(rider, _)| !rider.is_cut && step_at(&self.spans, rider.height) == step);
        seated.map(|(_, carried)| &*carried.part.body)
    }

    /// A chamfer in the bore of the gear on the step with this index, which leaves room for a fillet.
    pub fn room_for_a_fillet(&self, step: usize) -> Remedy {
        let Some(body) = self.seated_on(step) else {
            return Vec::new();
        };
        let chamfer = body
            .units()
            .round_up((0.08 * body.clear_radius() * 10.0).ceil() / 10.0);
        let change = body.owner().change("bore_chamfer", Value::Number(chamfer));
        Vec::from_iter(
            (chamfer > body.connection().bore_chamfer).then(|| Proposal::Set(vec![change])),
        )
    }

    /// The whole shaft one to four sizes of bearing thicker, with the bores of its gears.
    pub fn thicker(&self) -> Remedy {
        (1..=4)
            .filter_map(|sizes| self.grown(sizes))
            .map(Proposal::Set)
            .collect()
    }

    fn grown(&self, sizes: usize) -> Option<Vec<Change>> {
        let seats = || {
            self.fittings
                .bearings
                .iter()
                .map(|seated| seated.bearing.bore)
        };
        let larger = |bore: f64| bores().filter(|&other| other > bore).nth(sizes - 1);
        let growth = max_of(seats().filter_map(|bore| Some(larger(bore)? - bore)));
        // A step that has a bearing's bore keeps to that bearing.
        let grown = |diameter: f64| match seats().any(|bore| bore == diameter) {
            true => larger(diameter),
            false => growth.is_finite().then_some(diameter + growth),
        };
        let (units, mut steps) = (self.body().units(), self.steps());
        for step in &mut steps {
            let Some(old) = step.diameter else { continue };
            let mut diameter = grown(old)?;
            if step.ring == Some(true) {
                diameter = RingGroove::on(diameter).err().unwrap_or(diameter);
            }
            let needs_length =
                step.ring == Some(true) || step.keyway.is_some_and(|keyway| keyway.is_wanted);
            if needs_length {
                step.length = step.length.map(|length| (length * diameter / old).ceil());
                step.keyway = step.keyway.map(|keyway| keyway.is_wanted.into());
            }
            step.flat = step.flat.map(|across| across + diameter - old);
            step.diameter = Some(diameter);
        }
        for seated in &self.fittings.bearings {
            let series = seated.bearing.series();
            let name = Bearing::name_in(series, larger(seated.bearing.bore)?)?;
            steps[seated.step].bearing = Some(ShaftBearing::from(name));
        }
        let mut changes = vec![self.with_steps(&steps)];
        for body in self.carried.iter().map(|carried| &carried.part.body) {
            let bore = match body.connection().hole {
                Some(Hole::Round { diameter }) => grown(diameter)?,
                Some(Hole::Keyed { diameter, .. }) => {
                    grown(diameter).filter(|&bore| standard_keyway(bore, units).is_some())?
                }
                Some(_) => return None,
                None => continue,
            };
            changes.push(body.owner().change("bore", Value::Number(bore)));
            let fit = body.connection().fit.as_ref();
            changes.extend(fit.map(|fit| {
                body.owner()
                    .change("bore_fit", Value::Text(fit.class.clone()))
            }));
        }
        Some(changes)
    }
}
