//! The walls that a body's tiers and features come to.

use std::f64::consts::FRAC_PI_2;

use super::layout::{Layout, TurnedWeb};
use super::tiers::{Tier, TierKind};
use crate::geometry::involute::Gear;
use crate::geometry::walls::features::{concentric, hole_outline};
use crate::geometry::walls::junction::circle_on;
use crate::geometry::walls::{BodyShape, EdgeBreak, Layer, ToothedWall, Wall};

impl Layout {
    /// Returns the walls and drilled holes from which the solid, the mesh and the outline are made.
    pub fn shape(&self) -> BodyShape<'_> {
        let mut shape = BodyShape {
            walls: Vec::new(),
            drills: self.drills.clone(),
        };
        for (at, tier) in self.tiers.iter().enumerate() {
            let Some(toothed) = self.teeth_of(at) else {
                continue;
            };
            match self.is_toothless.then(|| toothed.toothless_row()).flatten() {
                Some(outline) => shape.add(Layer::Teeth, outline, tier.heights),
                None => shape.add_teeth(Layer::Teeth, self.as_shaped(toothed), tier.heights),
            }
            if let Some(radius) = tier.ring().and_then(Gear::back) {
                shape.add(Layer::Rim, concentric(2.0 * radius), tier.heights);
            }
        }
        if let Some(ring) = &self.spline {
            let heights = [0.0, ring.reference.width];
            shape.add_teeth(Layer::Bore, self.as_shaped(ring.toothed_wall()), heights);
        }
        for cut in self.cuts.iter().chain(&self.marks) {
            shape.walls.push(Wall {
                breaks: [cut.chamfer; 2],
                ..Wall::hole(cut.layer, cut.outline.clone(), cut.heights)
            });
        }
        let mut drums = self.drums();
        for web in &self.webs {
            for end in 0..2 {
                shape.walls.extend(recess(web, end, &mut drums));
            }
        }
        shape.walls.extend(drums.into_iter().map(|(_, drum)| drum));
        shape
    }

    /// Returns the teeth of the tier at index `at`, as they are turned in the body.
    fn teeth_of(&self, at: usize) -> Option<ToothedWall<'_>> {
        let mut toothed = self.tiers.get(at)?.toothed_wall()?;
        let turned = self.turned.filter(|&(tier, _)| tier == at);
        toothed.phase = turned.map_or(0.0, |(_, angle)| angle);
        Some(toothed)
    }

    /// Returns a round wall as the body's shape has it, which may be without its teeth.
    fn as_shaped<'a>(&self, toothed: ToothedWall<'a>) -> ToothedWall<'a> {
        if self.is_toothless {
            toothed.toothless()
        } else {
            toothed
        }
    }

    /// Returns the wall of each run of plain tiers that are alike, with its radius.
    fn drums(&self) -> Vec<(f64, Wall<'_>)> {
        let (mut drums, mut first) = (Vec::new(), 0);
        for run in self.tiers.chunk_by(Tier::runs_on_into) {
            let (lowest, highest) = (&run[0], &run[run.len() - 1]);
            let faces = self.faces_beside(first..first + run.len());
            first += run.len();
            let layer = match lowest.shape {
                TierKind::Gear(_) | TierKind::Toothed(_) => continue,
                TierKind::Disc => Layer::Rim,
                _ => Layer::Hub,
            };
            let heights = [lowest.heights[0], highest.heights[1]];
            // A shaft's two half cylinders meet on ±Y, which leaves the one on +X whole for keyseats.
            let start = lowest.step().map_or(0.0, |_| -FRAC_PI_2);
            let circle = || circle_on(&faces, lowest.core, start);
            let milled = lowest.milled_section().map(hole_outline);
            let outline = milled.or(self.outline.clone()).unwrap_or_else(circle);
            let drum = Wall {
                breaks: [(lowest, 0), (highest, 1)].map(|(tier, end)| tier.step()?.breaks[end]),
                keyseats: run.iter().filter_map(|tier| tier.step()?.keyseat).collect(),
                ..Wall::solid(layer, outline, heights)
            };
            drums.push((lowest.core, drum));
        }
        drums
    }

    /// Returns the faces of the gears that touch a `run` of tiers, each as a toothed wall and the
    /// position w of that face along it.
    fn faces_beside(&self, run: std::ops::Range<usize>) -> Vec<(ToothedWall<'_>, f64)> {
        let toothed = |at: usize| Some(self.as_shaped(self.teeth_of(at)?));
        let below = run.start.checked_sub(1).and_then(toothed).map(|toothed| {
            let top = toothed.sweep.width;
            (toothed, top)
        });
        let above = toothed(run.end).map(|toothed| (toothed, 0.0));
        below.into_iter().chain(above).collect()
    }
}

/// Returns the walls of a web's recess in the bottom (0) or the top (1) face. One of the `drums` that
/// is flush with the web's hub runs on into the recess, and the hub then has no wall of its own.
fn recess<'a>(web: &TurnedWeb, end: usize, drums: &mut [(f64, Wall<'a>)]) -> Vec<Wall<'a>> {
    let (floor, [hub, rim]) = (1 - end, web.radii);
    let mut heights = [web.faces[end]; 2];
    heights[floor] = web.floors[end];
    let with_corner = |wall: &mut Wall<'a>, growth: f64| {
        wall.heights[floor] = web.floors[end];
        wall.breaks[floor] = Some(EdgeBreak::round(growth));
    };
    let mut walls = vec![Wall::hole(Layer::Web, concentric(2.0 * rim), heights)];
    with_corner(&mut walls[0], -web.round);
    let is_flush = |(radius, drum): &&mut (f64, Wall<'a>)| {
        *radius == hub && drum.heights[floor] == web.faces[end]
    };
    if let Some((_, drum)) = drums.iter_mut().find(is_flush) {
        with_corner(drum, web.round);
    } else {
        walls.push(Wall::solid(Layer::Web, concentric(2.0 * hub), heights));
        with_corner(&mut walls[1], web.round);
    }
    walls
}
