//! A brief that has been checked, with every default filled in.

use super::brief::{Aim, Brief, DriveKind, Method, Mounting};
use super::epicyclic;
use super::rules::{
    refuse_clashes, refuse_hopeless, refuse_other_kinds, refuse_unrated, review_stages,
    single_stage_ratios, stage_ratios,
};
use super::service::{Driver, Shock, service_factor};
use super::shaft::Bearings;
use crate::base::error::Problem;
use crate::base::words::{round_to, round_up};
use crate::keys::{Keys, Review, Units};
use crate::spec::{Duty, DutyKeys, Lubricant};
use crate::standards::steels::Steel;
use crate::standards::{Material, MaterialSpec, Polymer, review_material};

/// The steel of a worm, and the one that is advised where a softer one will not do.
pub const HARD_STEEL: &str = "16MnCr5-case-hardened";

/// The safety that a drive is sized for, unless its brief states one.
pub const USUAL_SAFETY: f64 = 1.1;

/// What a drive must do, checked and with every default filled in. Lengths are in mm.
#[derive(Clone, Debug)]
pub struct Demands {
    pub load: Load,
    pub speed: f64,
    pub ratio: f64,
    /// How far the ratio may miss, as a share of it.
    pub tolerance: f64,
    pub stages: usize,
    pub service_factor: f64,
    /// The brief's service factor if it is under 1, in which case the search uses 1 instead.
    pub passed_over_factor: Option<f64>,
    pub life: Option<f64>,
    pub safety: f64,
    pub by_hand: bool,
    /// The materials of the pinions and of the wheels, each with the key's value that names it.
    pub materials: [(Material, MaterialSpec); 2],
    pub accuracy: Option<u32>,
    pub overhung: bool,
    /// Whether the brief states that the gears stand between their bearings.
    pub straddled: bool,
    pub shaft: Option<Shaft>,
    pub bearings: Option<Bearings>,
    pub internal: bool,
    /// The number of planets in each stage, if the stages are planetary sets. A split-ring set has
    /// it only if the brief states it.
    pub planets: Option<u32>,
    pub center_distance: Option<f64>,
    /// The first pinion's helix angle in degrees, if the brief states it.
    pub helix: Option<f64>,
    pub width_ratio: Option<f64>,
    pub method: Method,
    pub aim: Aim,
    pub runners_up: usize,
    /// Whether the gears get bores. Only a search for the cause of a refusal leaves them out.
    pub has_bores: bool,
    pub kind: DriveKind,
    /// The angle between the shafts in degrees, if they are not parallel.
    pub shaft_angle: Option<f64>,
    pub offset: f64,
    /// The diameter of the output shaft, if the brief states it.
    pub output_shaft: Option<f64>,
    /// What lies between the flanks, if a gear is of a thermoplastic.
    pub lubricant: Option<Lubricant>,
    pub ambient: Option<f64>,
    /// The greatest outside diameter that a part may have.
    pub max_diameter: Option<f64>,
    /// Whether the shafts are laid out too.
    pub has_shafts: bool,
    /// Whether the brief names a material, in place of leaving the usual one.
    pub is_material_stated: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Load {
    /// The power at the input, in kW.
    Power(f64),
    /// The torque at the input, in N·m.
    Torque(f64),
}

/// The input shaft.
#[derive(Clone, Copy, Debug)]
pub struct Shaft {
    pub diameter: f64,
    /// Whether the pinion is keyed on. Otherwise its teeth are cut on the shaft.
    pub keyed: bool,
}

impl Shaft {
    /// Returns the handbook's least reference diameter of a pinion on this shaft.
    pub fn least_pinion(self) -> f64 {
        self.diameter * if self.keyed { 2.0 } else { 1.2 }
    }
}

impl Demands {
    pub fn new(brief: &Brief) -> Result<Self, Vec<Problem>> {
        let mut brief = brief.clone();
        let is_material_stated = brief.material.is_some();
        let is_worm = brief.kind == Some(DriveKind::Worm);
        brief.material.get_or_insert(
            if is_worm {
                HARD_STEEL
            } else {
                "42CrMo4-tempered"
            }
            .into(),
        );
        if is_worm {
            brief
                .wheel_material
                .get_or_insert("bronze-chill-cast".into());
        }
        brief.planetary = brief.planetary.filter(|&is_asked| is_asked);
        brief.internal = brief.internal.filter(|&is_asked| is_asked);
        brief.shafts = brief.shafts.filter(|&is_asked| is_asked);
        let mut review = Review::new(&brief, &[], Units::Millimetres);
        review.exactly_one(&["power", "torque"], "the load");
        let [pinion, wheel] = ["material", "wheel_material"].map(|key| {
            let material = review_material(&mut review, key)?;
            match review.value(key)? {
                MaterialSpec::Named(_) => Some((material, MaterialSpec::Named(material.name()))),
                own => Some((material, own)),
            }
        });
        let stated =
            [&pinion, &wheel].map(|material| material.as_ref().map(|&(material, _)| material));
        let materials: Vec<Material> = stated.into_iter().flatten().collect();
        if let Some(kind) = brief.kind.filter(|kind| kind.is_epicyclic()) {
            epicyclic::rules::refuse_unread(&mut review, kind);
        }
        refuse_clashes(&mut review, &materials);
        refuse_other_kinds(&mut review);
        refuse_unrated(&mut review, stated, ["material", "wheel_material"]);
        refuse_hopeless(&mut review, &materials);
        let stages = review_stages(&mut review);
        review.finish(|brief| {
            let driver = brief.driver.unwrap_or(Driver::Electric);
            let shock = brief.load.unwrap_or(Shock::Moderate);
            let by_table = service_factor(driver, shock, brief.hours.unwrap_or(8.0));
            let factor = brief.service_factor.unwrap_or(by_table);
            let method = brief.method.unwrap_or(Method::Iso);
            // A short duty lets a flank bear more, but a tooth still meets the whole torque.
            let is_too_light = method == Method::Iso && factor < 1.0;
            let bearings = brief.bearings.map(Bearings);
            let has_polymer = materials
                .iter()
                .any(|material| material.polymer().is_some());
            let is_greased = has_polymer && method == Method::Iso;
            // A shaft that is laid out here has a steel pinion cut on it.
            let is_steel = materials
                .first()
                .is_some_and(|own| Steel::of(own, 1.0).is_some());
            let keyed = brief.cut_on_shaft != Some(true) && !(brief.shafts.is_some() && is_steel);
            Some(Self {
                load: brief
                    .power
                    .map(Load::Power)
                    .or(brief.torque.map(Load::Torque))?,
                speed: brief.speed?,
                ratio: brief.ratio?,
                tolerance: brief.ratio_tolerance.unwrap_or(1.0) / 100.0,
                stages: stages?,
                service_factor: if is_too_light { 1.0 } else { factor },
                passed_over_factor: is_too_light.then_some(factor),
                life: brief.life,
                safety: brief.safety.unwrap_or(USUAL_SAFETY),
                by_hand: driver == Driver::Hand,
                materials: [pinion.clone()?, wheel.or(pinion)?],
                accuracy: brief.accuracy,
                overhung: brief.mounting == Some(Mounting::Overhung)
                    || bearings.is_some_and(Bearings::is_overhung),
                straddled: brief.mounting == Some(Mounting::Between),
                shaft: brief
                    .shaft_diameter
                    .map(|diameter| Shaft { diameter, keyed }),
                bearings,
                internal: brief.internal == Some(true),
                planets: brief.planets.or(brief.planetary.map(|_| 3)),
                center_distance: brief.center_distance,
                helix: brief.helix_angle,
                width_ratio: brief.width_ratio,
                method,
                aim: brief.minimize.unwrap_or(Aim::Size),
                runners_up: brief.list.unwrap_or(0) as usize,
                has_bores: true,
                kind: brief.kind.unwrap_or(DriveKind::Cylindrical),
                shaft_angle: single_stage_ratios(&brief).map(|_| brief.shaft_angle.unwrap_or(90.0)),
                offset: brief.offset.unwrap_or(0.0),
                output_shaft: brief.output_shaft_diameter,
                lubricant: brief.lubricant.or(is_greased.then_some(Lubricant::Grease)),
                ambient: brief.ambient,
                max_diameter: brief.max_diameter,
                has_shafts: brief.shafts.is_some(),
                is_material_stated,
            })
        })
    }

    /// Returns the input torque in N·m, without the service factor.
    pub fn torque(&self) -> f64 {
        match self.load {
            Load::Power(power) => Duty::torque_of(power, self.speed),
            Load::Torque(torque) => torque,
        }
    }

    /// Returns the load behind stages of this `ratio`, rounded as a person would write it.
    pub fn duty(&self, ratio: f64) -> DutyKeys {
        // What the brief states stays as it is, and what follows from it is rounded up to four digits.
        let geared = |value: f64, times: f64| {
            let places = (3.0 - (value * times).log10().floor()).max(0.0) as usize;
            if times == 1.0 {
                round_to(value, 9)
            } else {
                round_up(value * times, places)
            }
        };
        let mut duty = DutyKeys::empty();
        match self.load {
            Load::Power(power) => duty.power = Some(round_to(power, 9)),
            Load::Torque(torque) => duty.torque = Some(geared(torque, ratio)),
        }
        duty.speed = Some(geared(self.speed, 1.0 / ratio));
        duty.service_factor = Some(round_to(self.service_factor, 9));
        (duty.life, duty.lubricant, duty.ambient) = (self.life, self.lubricant, self.ambient);
        duty
    }

    /// Whether a gear is of a thermoplastic.
    pub fn has_polymer(&self) -> bool {
        !self.both_materials(|material| material.polymer().is_none())
    }

    /// Whether a gear is printed, so that its rating is only an estimate.
    pub fn has_printed_gears(&self) -> bool {
        !self.both_materials(|material| material.polymer().is_none_or(Polymer::has_moulded_limits))
    }

    /// The cone angle of the gears in degrees, if they are beveloids on parallel shafts. At 3°, a shim
    /// takes up about a 27th of its thickness in backlash, and the toe is little weaker than the heel.
    pub fn parallel_cone(&self) -> Option<f64> {
        (self.kind == DriveKind::Beveloid && self.shaft_angle.is_none()).then_some(3.0)
    }

    /// Whether both materials pass `test`.
    pub fn both_materials(&self, test: impl Fn(&Material) -> bool) -> bool {
        self.materials.iter().all(|(material, _)| test(material))
    }

    /// Whether ISO 6336 covers both materials.
    pub fn is_metal(&self) -> bool {
        self.both_materials(|material| material.treatment.is_some())
    }

    pub fn is_hardened(&self) -> bool {
        self.both_materials(|material| material.treatment.is_some_and(|it| it.is_hardened()))
    }

    /// Returns the accuracy class of ISO 1328-1. Plastic gears have none, unless it is stated.
    pub fn class(&self) -> Option<u32> {
        let usual = if self.is_hardened() { 6 } else { 7 };
        self.accuracy.or(self.is_metal().then_some(usual))
    }

    /// The least and the greatest ratio of one stage.
    pub fn stage_ratios(&self) -> [f64; 2] {
        stage_ratios(self.planets)
    }

    /// Returns the ending of the names of a stage's gears and set: its number, if there are
    /// several.
    pub fn suffix(&self, stage: usize) -> String {
        if self.stages == 1 {
            String::new()
        } else {
            (stage + 1).to_string()
        }
    }
}
