//! The gears that were chosen for a brief.

use super::brief::{Brief, DriveKind, Method};
use super::demands::Demands;
use super::epicyclic::{comments, cycloid, split_ring};
use super::search::Progress;
use super::shaft::ShaftLoads;
use super::shafts::{self, NamedShaft, OVERSIZES};
use super::tables::{SetSpec, Tables};
use super::{diameter, handbook, kinds, listing, search};
use crate::base::error::{Error, Problem};
use crate::base::words::round_to;
use crate::design::Design;
use crate::keys::Keys;
use crate::kinds::train::TrainSpec;
use crate::model::Check;
use crate::spec::DutyKeys;

/// The name of the train that several stages make.
const TRAIN: &str = "drive";

/// Gears that meet a [`Brief`].
#[derive(Clone, Debug)]
pub struct Drive {
    demands: Demands,
    stages: Vec<Tables>,
    train: Option<TrainSpec>,
    shafts: Vec<NamedShaft>,
    design: Design,
    runners_up: Vec<Drive>,
}

impl Drive {
    /// Sizes a drive: searches for its stages, and for the module, teeth, shifts, helix and face
    /// width of each.
    ///
    /// # Errors
    /// If a key of the brief is out of range, or no gears meet it. The hint then says which demand
    /// to relax.
    pub fn new(brief: &Brief) -> Result<Self, Error> {
        Self::searched(brief, &|_| ())
    }

    /// Sizes a drive as `new` does, and tells `progress` of each step.
    pub(crate) fn searched(brief: &Brief, progress: Progress<'_>) -> Result<Self, Error> {
        let demands = Demands::new(brief).map_err(Error::from_problems)?;
        if demands.method == Method::Handbook {
            return Self::of_stages(&demands, handbook::stages(&demands)?, Vec::new());
        }
        let mut drives = Self::sound(&demands, progress);
        let best = drives
            .next()
            .ok_or_else(|| Self::refusal(&demands, progress))?;
        Ok(Self {
            runners_up: drives.take(demands.runners_up).collect(),
            ..best
        })
    }

    /// Explains why no drive meets the `demands`, with ways out that further searches have confirmed.
    fn refusal(demands: &Demands, progress: Progress<'_>) -> Problem {
        let best = |advice: &str, relaxed: &Demands| {
            let told = |step: &str| progress(&format!("nothing fits; trying {advice}: {step}"));
            Self::sound(relaxed, &told).next()
        };
        if demands.has_shafts {
            let free = Demands {
                center_distance: None,
                max_diameter: None,
                runners_up: 0,
                ..demands.clone()
            };
            let is_limited = demands.center_distance.or(demands.max_diameter).is_some();
            if let Some(drive) = is_limited
                .then(|| best("no limit on the size", &free))
                .flatten()
            {
                return shafts::too_cramped(demands, drive.distance(), drive.diameter());
            }
            let gears_alone = Demands {
                has_shafts: false,
                ..demands.clone()
            };
            return match best("the gears alone", &gears_alone) {
                Some(_) => shafts::refusal(demands),
                None => Self::refusal(&gears_alone, progress),
            };
        }
        if demands.kind == DriveKind::Cycloid {
            return cycloid::refusal(demands, |other| best("another diameter", other).is_some());
        }
        let trial = |advice: &str, relaxed: &Demands| Some(best(advice, relaxed)?.distance());
        let unlimited = Demands {
            max_diameter: None,
            runners_up: 0,
            ..demands.clone()
        };
        let with_needed =
            |limit: f64| Some([limit, best("no max_diameter", &unlimited)?.diameter()]);
        match demands.max_diameter.and_then(with_needed) {
            Some(diameters) => search::oversize(demands, diameters, &trial),
            None => search::refusal(demands, &trial),
        }
    }

    /// Returns those of the search's designs that build, have room and draw no warning as a whole, best
    /// first. A split-ring set or a cycloid may be self-locking, and the search puts such sets last.
    fn sound<'a>(
        demands: &'a Demands,
        progress: Progress<'a>,
    ) -> impl Iterator<Item = Self> + use<'a> {
        /// How many of the best gears of each size are given shafts, before larger ones are tried.
        const TRIES: usize = 2;
        let build = |stages, shafts| Self::of_stages(demands, stages, shafts);
        let drives: Box<dyn Iterator<Item = Self>> = if demands.has_shafts {
            let sized = move |times: f64| {
                let larger = shafts::oversized(demands, times);
                Vec::from_iter(designs(&larger, progress).take(TRIES + demands.runners_up))
            };
            let on_shafts = move |stages| {
                progress("the shafts");
                let design_of = |stages, shafts| Ok(build(stages, shafts)?.design);
                let (stages, shafts) = shafts::lay_out(demands, stages, design_of)?;
                build(stages, shafts).ok()
            };
            let oversizes = OVERSIZES.into_iter().skip(usize::from(demands.stages > 1));
            Box::new(oversizes.flat_map(sized).filter_map(on_shafts))
        } else {
            Box::new(
                designs(demands, progress).filter_map(move |stages| build(stages, Vec::new()).ok()),
            )
        };
        drives
            .filter(|drive| demands.has_room_for(drive.diameter()))
            .filter(Self::is_free_of_faults)
    }

    fn is_free_of_faults(&self) -> bool {
        let may_lock = matches!(self.demands.kind, DriveKind::SplitRing | DriveKind::Cycloid);
        let check = self.design.check_sets();
        let mut warnings = check.bare_warnings().iter();
        warnings.all(|warning| may_lock && warning.code == "self_locking")
    }

    /// Returns the sum of the stages' centre distances, in mm.
    fn distance(&self) -> f64 {
        let meshes = self
            .design
            .sets()
            .iter()
            .filter_map(|set| set.pairs().first().copied());
        let of_meshes = meshes
            .map(|pair| pair.meshing.distance)
            .reduce(|sum, distance| sum + distance);
        round_to(
            of_meshes
                .or(self.stages[0].number("center_distance"))
                .unwrap_or_default(),
            3,
        )
    }

    fn of_stages(
        demands: &Demands,
        mut stages: Vec<Tables>,
        shafts: Vec<NamedShaft>,
    ) -> Result<Self, Error> {
        let is_train = demands.method == Method::Iso && stages.len() > 1;
        let train = is_train.then(|| hand_load_to_train(demands, &mut stages));
        let mut design =
            (stages.iter()).fold(Design::builder(), |design, stage| stage.add_to(design));
        for (name, shaft) in &shafts {
            design = design.shaft(name, shaft.clone());
        }
        if let Some(train) = &train {
            design = design.train(TRAIN, train.clone());
        }
        Ok(Self {
            demands: demands.clone(),
            stages,
            train,
            shafts,
            design: design.build()?,
            runners_up: Vec::new(),
        })
    }

    /// Returns the drive's gears and sets as a design, ready to check or export.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// Returns the input speed over the output speed, as the chosen tooth counts give it.
    pub fn ratio(&self) -> f64 {
        self.stages.iter().map(Tables::ratio).product()
    }

    /// Returns the outside diameter of the largest part, or the diameter over a cycloid's pins, in mm.
    pub fn diameter(&self) -> f64 {
        diameter::outside(&self.design, &self.stages)
    }

    /// Returns the next best drives, up to as many as the brief's `list` asks for.
    pub fn runners_up(&self) -> &[Drive] {
        &self.runners_up
    }

    /// Returns the input shaft's loads, or `None` unless the brief states its `bearings`.
    pub fn shaft_loads(&self) -> Option<ShaftLoads> {
        self.shaft_loads_in(&self.design.check_sets())
    }

    fn shaft_loads_in(&self, check: &Check) -> Option<ShaftLoads> {
        let bearings = self.demands.bearings?;
        let loading = check.pair(&self.stages[0].name)?.loading.as_ref()?;
        let forces = [
            loading.tangential_force,
            loading.radial_force,
            loading.axial_force,
        ];
        Some(bearings.loads(forces, self.design.built.gears[0].gear.reference.radius))
    }

    /// Returns the text of the drive's design file, with comments on how it was sized.
    pub fn to_toml(&self) -> String {
        let check = self.design.check();
        let mut text = listing::summary(&self.demands, self.ratio());
        text.extend(self.shaft_loads_in(&check).as_ref().map(listing::shaft));
        for stage in &self.stages {
            text += &comments::stage(stage, &self.design, &check, &self.demands)
                .unwrap_or_else(|| listing::stage(stage, &self.design, &check, &self.demands));
        }
        text.extend(
            (self.train.as_ref()).map(|train| listing::table("train", TRAIN, train.stated())),
        );
        let first = &self.design.sets()[0].copies[0].part;
        text.extend(listing::pinion_shaft(&self.demands, first));
        text.extend(
            self.shafts
                .iter()
                .map(|(name, shaft)| listing::stepped_shaft(name, shaft, &check)),
        );
        if self.demands.runners_up > 0 {
            let designs = self
                .runners_up
                .iter()
                .map(|drive| (&drive.stages[..], &drive.design));
            text += &listing::runners_up(designs, &self.demands, comments::runner_up);
        }
        text
    }
}

/// Returns the stages of each design that the search for these `demands` finds, best first.
fn designs<'a>(
    demands: &'a Demands,
    progress: Progress<'_>,
) -> Box<dyn Iterator<Item = Vec<Tables>> + 'a> {
    let alone = |stage: Tables| vec![stage];
    match (demands.kind, demands.shaft_angle) {
        (DriveKind::SplitRing, _) => Box::new(split_ring::designs(demands).map(alone)),
        (DriveKind::Cycloid, _) => Box::new(cycloid::designs(demands).map(alone)),
        (_, Some(angle)) => Box::new(kinds::pairs(demands, angle).into_iter().map(alone)),
        (_, None) => Box::new(search::designs(demands, progress).into_iter()),
    }
}

/// Joins the stages into a train, and moves the load from each stage to that train.
fn hand_load_to_train(demands: &Demands, stages: &mut [Tables]) -> TrainSpec {
    for stage in stages.iter_mut() {
        match &mut stage.set {
            SetSpec::Pair(pair) => pair.load = DutyKeys::empty(),
            SetSpec::Planetary(set) => set.load = DutyKeys::empty(),
            _ => {}
        }
    }
    let mut train = TrainSpec {
        load: demands.duty(1.0),
        ..TrainSpec::new(stages.iter().map(|stage| &stage.name))
    };
    // A ring's centre lies away from its mesh, so the last stage is turned by 180° for the train to
    // go straight on.
    if demands.internal {
        train = train.angles([vec![0.0; stages.len() - 1], vec![180.0]].concat());
    }
    train
}
