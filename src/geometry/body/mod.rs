//! A whole part: its gears, and the features that mount and lighten it.
//!
//! A part is a stack of round tiers. Each feature cuts into them, and lists the walls that it
//! leaves. A body exists only if no feature has broken through one of those walls.

mod bolts;
mod bore;
mod bought;
mod holes;
mod layout;
mod marks;
mod screws;
mod shaft;
mod shape;
mod spokes;
mod step;
mod stepped;
mod tiers;
mod walls;
mod web;

use std::sync::Arc;

use self::bolts::{Bolts, Mover, Placed};
pub use self::bought::BoughtShape;
pub use self::layout::TurnedWeb;
use self::layout::{Layout, Windows};
pub use self::spokes::spoke_width;
pub use self::step::{Seated, Step};
pub use self::stepped::{
    KeyseatPlan, SMALLEST_EDGE, ShaftEdges, ShaftPiece, StepPlan, TurnedShaft, edge_beyond,
    refuse_step, turn_shaft,
};
pub use self::tiers::{Tier, TierKind};
use self::walls::validate;
pub use self::walls::{Owner, WallThickness};
use super::involute::Gear;
use super::walls::{BodyShape, Datum, Toothing};
use crate::base::error::Problem;
use crate::base::numeric::max_of;
use crate::base::words::round_to;
use crate::keys::Units;
use crate::spec::{Cutouts, Hole, HoleCircle, ShaftConnection, Web};

/// A finished part, in which no feature breaks through a wall.
#[derive(Clone, Debug)]
pub struct Body(Layout);

/// Where a part's hub stands.
#[derive(Clone, Copy, Debug)]
pub enum HubSeat {
    /// The hub stands on the top face.
    OnTop,
    /// The teeth stand between two plain shoulders of this thickness, and the hub on the upper one.
    OnShoulders(f64),
    /// The hub stands under the back face, and has this length.
    Behind(f64),
    /// The hub stands on the top face, and must stay within this radius.
    Within(f64),
}

/// The disc of a planet carrier. Its diameter is chosen if the design states none.
#[derive(Clone, Debug)]
pub struct CarrierPlan {
    pub thickness: f64,
    pub diameter: Option<f64>,
    pub connection: ShaftConnection,
}

impl Body {
    /// Builds the body of one gear or rack, or of a compound's `gears` from the bottom up with
    /// `gap` between them. `clearance` is the amount by which `[print]` widens holes.
    pub fn of_gears(
        owner: Owner,
        gears: &[Arc<Gear>],
        gap: f64,
        connection: &ShaftConnection,
        clearance: f64,
    ) -> Result<Self, Problem> {
        let tiers = with_hubs(tiers::stack(gears, gap)?, connection);
        let mut layout = mounted(Layout::new(owner, tiers, clearance), connection)?;
        let is_a_gear = |&at: &usize| layout.tiers[at].gear().is_some();
        let places: Vec<usize> = (0..layout.tiers.len()).filter(is_a_gear).collect();
        let mut wheels = Vec::new();
        for (tier, gear) in places.into_iter().zip(gears) {
            add_back(&mut layout, gear);
            let is_whole_part = gear.name() == layout.owner.name;
            let owner = if is_whole_part {
                layout.owner.clone()
            } else {
                Owner::of(gear)
            };
            wheels.push((tier, owner, &gear.spec.cutouts));
        }
        add_cutouts(&mut layout, &wheels)?;
        Ok(Self(layout))
    }

    /// Builds the body of a part whose teeth are not an involute `Gear`'s, such as a bevel gear or
    /// a worm.
    pub fn of_toothing(
        owner: Owner,
        toothing: Arc<dyn Toothing>,
        connection: &ShaftConnection,
        cutouts: &Cutouts,
        seat: HubSeat,
        clearance: f64,
    ) -> Result<Self, Problem> {
        let tiers = match (seat, connection.hub) {
            (HubSeat::Behind(length), Some(hub)) => {
                let teeth = Tier::of_toothing(toothing, length);
                let behind = Tier {
                    shape: TierKind::Hub,
                    heights: [0.0, length],
                    core: teeth.seated(hub.diameter / 2.0, 0),
                };
                vec![behind, teeth]
            }
            (HubSeat::OnShoulders(thickness), _) => {
                let teeth = Tier::of_toothing(toothing, thickness);
                with_hubs(teeth.between_shoulders(thickness), connection)
            }
            _ => with_hubs(vec![Tier::of_toothing(toothing, 0.0)], connection),
        };
        let at = tiers
            .iter()
            .take_while(|tier| tier.module().is_none())
            .count();
        let mut layout = Layout::new(owner.clone(), tiers, clearance);
        if let (HubSeat::Within(radius), Some(hub)) = (seat, connection.hub) {
            let (size, room) = (owner.hub_diameter(hub), radius - hub.diameter / 2.0);
            layout.add_wall(&size, "for the pinion", [room, 0.0], -2.0);
            validate(&layout.walls)?;
        }
        let back_face = layout.tiers[at].toothed_wall();
        let back_face = back_face.and_then(|toothed| toothed.face_edge_radius(0));
        if let Some((radius, hub)) = back_face.zip(connection.back_hub) {
            let size = owner.part("back_hub.diameter", hub.diameter, &hub);
            let ledge = radius - hub.diameter / 2.0;
            layout.add_wall(&size, "on the back face", [ledge, 0.0], -2.0);
        }
        let mut layout = mounted(layout, connection)?;
        add_cutouts(&mut layout, &[(at, owner, cutouts)])?;
        Ok(Self(layout))
    }

    /// Builds a planet carrier: a disc with `pins`, the holes for planets of this `module`.
    pub fn of_carrier(
        owner: Owner,
        plan: &CarrierPlan,
        pins: HoleCircle,
        module: f64,
        clearance: f64,
    ) -> Result<Self, Problem> {
        let around_a_pin = (pins.diameter / 2.0).max(2.0 * module);
        let around_the_pins = pins.circle + pins.diameter + 2.0 * around_a_pin;
        let hubs = [plan.connection.hub, plan.connection.back_hub];
        let widest_hub = max_of(hubs.iter().flatten().map(|hub| hub.diameter));
        let around_the_hub = widest_hub + 2.0 * module;
        let diameter = plan.diameter.unwrap_or(around_the_pins.max(around_the_hub));
        let disc = Tier {
            shape: TierKind::Disc,
            heights: [0.0, plan.thickness],
            core: diameter / 2.0,
        };
        let tiers = with_hubs(vec![disc], &plan.connection);
        let mut layout = mounted(Layout::new(owner, tiers, clearance), &plan.connection)?;
        let size = layout.owner.size("diameter", diameter);
        if widest_hub > 0.0 {
            let ledge = (diameter - widest_hub) / 2.0;
            layout.add_wall(&size, "around the hub", [ledge, 0.0], 2.0);
        }
        // A hub that is wider than the pins' circle needs no room, since the holes go through it.
        let tiers = layout.tiers.iter();
        let widths: Vec<_> = tiers.filter_map(|tier| layout.hub_diameter(tier)).collect();
        for width in widths.iter().filter(|width| width.value <= pins.circle) {
            let room = (pins.circle - pins.diameter - clearance - width.value) / 2.0;
            let place = "between the hub and the planets' holes";
            layout.add_wall(width, place, [room, 0.0], -2.0);
        }
        let outside = (diameter - pins.circle - pins.diameter - clearance) / 2.0;
        let thickness = [outside, around_a_pin / 2.0];
        layout.add_wall(&size, "outside the planets' holes", thickness, 2.0);
        validate(&layout.walls)?;

        let mut pin = layout.owner.size("bore", pins.diameter);
        pin.culprit = format!("the planets' {}", pin.culprit);
        let advice = "use a smaller bore in the planets, a smaller bore or hub in the carrier, or a \
                      larger module";
        let bolts = Bolts {
            holes: pins,
            tier: usize::from(plan.connection.back_hub.is_some()),
            circle: Mover::Fixed(pin.clone(), advice),
            diameter: pin,
        };
        bolts.add(&mut layout, &[])?;
        validate(&layout.walls)?;
        Ok(Self(layout))
    }

    pub fn name(&self) -> &str {
        &self.0.owner.name
    }

    /// Returns the table of the design that holds the body's keys.
    pub fn owner(&self) -> &Owner {
        &self.0.owner
    }

    pub fn units(&self) -> Units {
        self.0.owner.units
    }

    /// Returns the overall height, including tilted teeth that stand above the upper level face.
    pub fn height(&self) -> f64 {
        let crest = |tier: &Tier| Some(tier.toothed_wall()?.raised(tier.heights[0]).crest());
        let others = self.0.tiers.iter().filter(|tier| tier.gear().is_none());
        others.filter_map(crest).fold(self.0.height(), f64::max)
    }

    /// Returns the face width of the lowest teeth, or the thickness of a carrier's disc.
    pub fn face_width(&self) -> f64 {
        let main = self.main_tier();
        let thickness = main.heights[1] - main.heights[0];
        (main.toothed_wall()).map_or(thickness, |toothed| toothed.sweep.width)
    }

    /// Returns the tier of the lowest teeth, or else a carrier's disc.
    pub fn main_tier(&self) -> &Tier {
        let is_main =
            |tier: &&Tier| tier.module().is_some() || matches!(tier.shape, TierKind::Disc);
        let tiers = &self.0.tiers;
        tiers.iter().find(is_main).unwrap_or(&tiers[0])
    }

    /// Returns the height by which a back hub lifts the rest of the body.
    pub fn lift(&self) -> f64 {
        self.0.connection.back_hub.map_or(0.0, |hub| hub.length)
    }

    /// Returns the diameter of the main tier's core, such as a carrier's disc or a gear's root.
    pub fn core_diameter(&self) -> f64 {
        2.0 * self.main_tier().core
    }

    /// Returns the tiers, from the bottom up.
    pub fn tiers(&self) -> &[Tier] {
        &self.0.tiers
    }

    pub fn walls(&self) -> &[WallThickness] {
        &self.0.walls
    }

    /// Returns the body's gears from the bottom up, each with the heights of its faces.
    pub fn gears(&self) -> impl Iterator<Item = (&Gear, [f64; 2])> {
        self.0
            .tiers
            .iter()
            .filter_map(|tier| Some((tier.gear()?, tier.heights)))
    }

    /// Returns the body's only gear or rack, or `None` for any other part, such as a compound or a
    /// carrier.
    pub fn sole_gear(&self) -> Option<&Gear> {
        self.main_tier()
            .gear()
            .filter(|gear| gear.name() == self.name())
    }

    pub fn is_rack(&self) -> bool {
        self.sole_gear().is_some_and(|gear| gear.spec.is_rack())
    }

    /// Returns the features that hold the body on its shaft.
    pub fn connection(&self) -> &ShaftConnection {
        &self.0.connection
    }

    /// Whether the body is a `[shaft]`'s.
    pub fn is_shaft(&self) -> bool {
        !self.0.cut_on.is_empty() || self.0.tiers[0].step().is_some()
    }

    /// Returns the name of each part that is cut on this shaft, with the height at which it would stand
    /// if it had no back hub.
    pub fn cut_on(&self) -> &[(String, f64)] {
        &self.0.cut_on
    }

    /// Whether anything is cut into the body besides its teeth.
    pub fn has_cutouts(&self) -> bool {
        !self.0.cuts.is_empty() || !self.0.webs.is_empty()
    }

    pub fn hole_circles(&self) -> &[HoleCircle] {
        &self.0.hole_circles
    }

    /// Returns the web of each gear that has one.
    pub fn webs(&self) -> &[TurnedWeb] {
        &self.0.webs
    }

    /// Returns the web of the gear called `name`, with all its sizes.
    pub fn sized_web(&self, name: &str) -> Option<Web> {
        let is_it = |tier: &Tier| tier.gear().is_some_and(|gear| gear.name() == name);
        let web = self
            .0
            .webs
            .iter()
            .find(|web| is_it(&self.0.tiers[web.tier]))?;
        let sizes = [
            web.floors[1] - web.floors[0],
            2.0 * web.radii[0],
            2.0 * web.radii[1],
        ];
        let [thickness, hub, rim] = sizes.map(|mm| round_to(mm, 9));
        Some(
            Web::new()
                .thickness(thickness)
                .hub_diameter(hub)
                .rim_diameter(rim),
        )
    }

    /// Returns the windows of each gear that has spokes.
    pub fn windows(&self) -> &[Windows] {
        &self.0.windows
    }

    /// Returns the internal gear whose teeth line the bore, if the bore is splined.
    pub fn spline(&self) -> Option<&Gear> {
        self.0.spline.as_deref()
    }

    /// Returns the thickness of the rim under the lowest teeth, or `None` if the material there
    /// reaches the axis. A pocket counts if it passes mid-width.
    pub fn rim_depth(&self) -> Option<f64> {
        let tier = self.0.tiers.iter().find(|tier| tier.module().is_some())?;
        let [bottom, top] = tier.heights;
        let hollow = self.0.hollow_at((bottom + top) / 2.0);
        let hollow = hollow.map(|hollow| hollow.reach - hollow.chamfer);
        let recess = self.0.webs.first().map(|web| web.radii[1]);
        let windows = recess.or(self.0.windows.first().map(|windows| windows.radii[1]));
        if let Some(gear) = tier.gear() {
            let behind = gear.back().or(windows).or(hollow)?;
            return Some(
                gear.reference.outward * (gear.root_radius(gear.reference.width) - behind),
            );
        }
        // Under tilted teeth the rim is measured at mid-width, square to their pitch cone. It ends at
        // a hole, or at the back face where no hub covers that.
        let toothed = tier.toothed_wall()?;
        let middle = toothed.sweep.middle();
        let root = toothed.frame.meridian(toothed.root_point(middle).r, middle);
        let (sin, cos) = toothed
            .frame
            .tilt
            .map_or((0.0, 1.0), |tilt| (tilt.sin, tilt.cos));
        let to_a_hole = windows.or(hollow).filter(|_| cos > 0.0);
        let to_a_hole = to_a_hole.map(|behind| (root.x - behind) / cos);
        let is_covered = self.0.tiers[0].is_hub() && self.0.tiers[0].core >= root.x;
        let to_the_back = (sin > 0.0 && !is_covered).then(|| root.y / sin);
        to_a_hole.into_iter().chain(to_the_back).reduce(f64::min)
    }

    /// Whether the body overhangs whichever way up it stands: it has a web, or it both widens and
    /// narrows, or it widens and has tilted teeth, which give it no top to stand on.
    pub fn overhangs_either_way(&self) -> bool {
        let growth = |pair: &[Tier]| pair[1].radii(0)[1] - pair[0].radii(1)[1];
        let steps = || self.0.tiers.windows(2).map(growth);
        let mut toothed_walls = self.0.tiers.iter().filter_map(Tier::toothed_wall);
        let is_tilted = toothed_walls.any(|toothed| toothed.frame.tilt.is_some());
        let widens = steps().any(|step| step > 0.0);
        !self.0.webs.is_empty() || widens && (is_tilted || steps().any(|step| step < 0.0))
    }

    /// Returns the walls and drilled holes from which the solid, the mesh and the outline are made.
    pub fn shape(&self) -> BodyShape<'_> {
        self.0.shape()
    }

    /// Returns the same body with its teeth left off, and every other feature kept.
    pub fn toothless(&self) -> Self {
        Self(Layout {
            is_toothless: true,
            ..self.0.clone()
        })
    }

    /// Returns the same body under another `name`, with the teeth of one `gear` turned by `angle`.
    pub fn with_turned_gear(&self, name: &str, gear: &str, angle: f64) -> Self {
        let is_it = |tier: &Tier| tier.gear().is_some_and(|own| own.name() == gear);
        let mut layout = self.0.clone();
        layout.turned = layout.tiers.iter().position(is_it).map(|at| (at, angle));
        name.clone_into(&mut layout.owner.name);
        Self(layout)
    }

    /// Returns the gear whose teeth are turned against the rest of the body, and that angle.
    pub fn turned_gear(&self) -> Option<(&Gear, f64)> {
        let (at, angle) = self.0.turned?;
        Some((self.0.tiers[at].gear()?, angle))
    }

    /// Returns the same body with `count` dimples on +X in place of any that it has, if a face has room.
    pub fn with_timing_marks(&self, count: usize) -> Self {
        Self(Layout {
            marks: self.0.timing_marks(count),
            ..self.0.clone()
        })
    }

    pub fn timing_marks(&self) -> usize {
        self.0.marks.len()
    }

    /// Returns the words by which the part is ordered, if it is bought.
    pub fn article(&self) -> Option<&str> {
        self.0.article.as_deref()
    }

    /// Returns the radius within which a shaft passes right through the body.
    pub fn clear_radius(&self) -> f64 {
        self.0.connection.hole.map_or(0.0, Hole::narrowest)
    }

    pub fn is_carrier(&self) -> bool {
        matches!(self.main_tier().shape, TierKind::Disc) && self.article().is_none()
    }

    /// Returns the data of the body's teeth. In a compound, each label names its gear.
    pub fn data(&self) -> Vec<(String, Datum)> {
        let mut data = Vec::new();
        if self.0.is_toothless {
            let remark = Datum::Text("the teeth are left off".to_owned());
            data.push(("Simplified".to_owned(), remark));
        }
        for tier in &self.0.tiers {
            let gear = tier.gear().filter(|gear| gear.name() != self.name());
            let whose = gear.map_or(String::new(), |gear| format!(" of {}", gear.name()));
            let own = tier.toothed_wall().map(|toothed| toothed.data());
            let own = own.into_iter().flatten();
            data.extend(own.map(|(label, datum)| (format!("{label}{whose}"), datum)));
        }
        if let Some((gear, angle)) = self.turned_gear() {
            data.push((format!("Turn of {}", gear.name()), Datum::Angle(angle)));
        }
        data
    }
}

/// Returns `tiers` with the connection's hubs below them and on top, standing on z = 0.
fn with_hubs(mut tiers: Vec<Tier>, connection: &ShaftConnection) -> Vec<Tier> {
    if let Some((hub, top)) = connection.hub.zip(tiers.last()) {
        tiers.push(Tier::of_hub(hub, top, 1));
    }
    let Some((hub, bottom)) = connection.back_hub.zip(tiers.first()) else {
        return tiers;
    };
    tiers.insert(0, Tier::of_hub(hub, bottom, 0));
    let raise = |tier: Tier| tier.raised(hub.length);
    tiers.into_iter().map(raise).collect()
}

/// Turns the webs of `wheels`, and then cuts their holes and their windows. Each entry holds a tier's
/// index, the table that states its cutouts, and those cutouts.
fn add_cutouts(layout: &mut Layout, wheels: &[(usize, Owner, &Cutouts)]) -> Result<(), Problem> {
    for (tier, owner, cutouts) in wheels {
        if let Some(web) = cutouts.web {
            web::add_web(layout, *tier, owner, web, &cutouts.holes)?;
        }
    }
    let mut placed: Vec<Placed> = Vec::new();
    for (tier, owner, cutouts) in wheels {
        for bolts in Bolts::stated(owner, &cutouts.holes, *tier, &layout.owner.name) {
            // Holes that two gears state alike already go through both, so they are cut only once.
            let [_, top] = layout.tiers[*tier].heights;
            let is_same = |other: &Placed| other.holes == bolts.holes && other.heights[1] >= top;
            if !placed.iter().any(is_same) {
                placed.push(bolts.add(layout, &placed)?);
            }
        }
    }
    validate(&layout.walls)?;
    for (tier, owner, cutouts) in wheels {
        if let Some(spokes) = cutouts.spokes {
            spokes::add_spokes(layout, *tier, owner, spokes, &placed)?;
        }
    }
    validate(&layout.walls)
}

/// Returns `layout` with the shaft connection cut into it: the bore, the pocket and the set screws.
fn mounted(mut layout: Layout, connection: &ShaftConnection) -> Result<Layout, Problem> {
    layout.connection = connection.clone();
    bore::add_bore(&mut layout, connection)?;
    if let Some(pocket) = connection.pocket {
        bore::add_pocket(&mut layout, pocket);
    }
    let screwed = screws::add_set_screws(&mut layout, connection);
    validate(&layout.walls)?;
    screwed?;
    Ok(layout)
}

/// Records the wall behind the roots of a ring or a rack, and cuts a rack's row of holes.
fn add_back(layout: &mut Layout, gear: &Gear) {
    let Some(back) = gear.back() else { return };
    let (key, per_mm) = if gear.spec.is_rack() {
        ("height", 1.0)
    } else {
        ("outer_diameter", 2.0)
    };
    let thickness = gear.reference.outward * (gear.deepest_root() - back);
    let size = layout
        .owner
        .size(key, -gear.reference.outward * per_mm * back);
    let min_wall = layout.tiers[0].min_wall(0.0);
    layout.add_wall(&size, "behind the root", [thickness, min_wall], per_mm);
    if let Some(row) = gear.spec.hole_row {
        holes::add_row(layout, gear, row, back);
    }
}
