//! The walls of a body. Its level faces follow from them.

use super::contour::Corner;
use super::drill::Drill;
use super::edge_break::EdgeBreak;
use super::keyseat::Keyseat;
use super::toothed::ToothedWall;
use crate::base::numeric::{max_of, min_of};

/// The shape of a whole body, as walls and drilled holes. No two walls may cross, though a circle
/// may stand on teeth: see `junction`.
#[derive(Default)]
pub struct BodyShape<'a> {
    pub walls: Vec<Wall<'a>>,
    /// The radial holes. They may pass only through upright walls, and not through each other.
    pub drills: Vec<Drill>,
}

/// A closed surface around the body, or around a hole in it, between two heights.
pub struct Wall<'a> {
    pub layer: Layer,
    pub shape: WallShape<'a>,
    /// The z of the wall's bottom and top, in mm.
    pub heights: [f64; 2],
    /// Whether the material lies outside the wall.
    pub is_hole: bool,
    /// The chamfer or the round at the bottom and at the top of an upright wall, within its `heights`.
    pub breaks: [Option<EdgeBreak>; 2],
    /// The keyseats in the upright part of a circular wall, whose first arc must pass +X.
    pub keyseats: Vec<Keyseat>,
}

pub enum WallShape<'a> {
    /// A toothed wall, with its end cones if it has any.
    Teeth(Box<ToothedWall<'a>>),
    /// An upright wall on a counter-clockwise outline.
    Prism(Vec<Corner>),
}

/// The bottom or the top of one of a body's walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallEnd {
    /// The index of the wall in the body's list.
    pub wall: usize,
    /// The end of the wall: 0 for its bottom and 1 for its top.
    pub end: usize,
}

/// The feature of a part that a contour outlines. It names the contour's layer in DXF, and its path
/// in SVG.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Layer {
    /// The teeth, and the back of a rack.
    Teeth,
    /// The outside of a hub, of a shaft, or of the neck between two gears. In a section through a set screw's
    /// hole, this contour also takes in the bore.
    Hub,
    /// The outside of a ring gear or a planet carrier.
    Rim,
    /// The hole for the shaft.
    Bore,
    /// Bolt holes, lightening holes, and a carrier's holes for its planets.
    Holes,
    /// The windows between spokes.
    Windows,
    /// A bearing's seat, or a nut's slot.
    Pocket,
    /// The hub and the inside of the rim, in a section through one of the recesses beside a web.
    Web,
}

impl Layer {
    /// Returns the layer's name in a DXF file, such as `TEETH`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Teeth => "TEETH",
            Self::Hub => "HUB",
            Self::Rim => "RIM",
            Self::Bore => "BORE",
            Self::Holes => "HOLES",
            Self::Windows => "WINDOWS",
            Self::Pocket => "POCKET",
            Self::Web => "WEB",
        }
    }
}

impl Wall<'_> {
    /// Makes an upright wall with material within its `outline`.
    pub fn solid(layer: Layer, outline: Vec<Corner>, heights: [f64; 2]) -> Self {
        Self {
            layer,
            shape: WallShape::Prism(outline),
            heights,
            is_hole: false,
            breaks: [None; 2],
            keyseats: Vec::new(),
        }
    }

    /// Makes an upright wall with material outside its `outline`.
    pub fn hole(layer: Layer, outline: Vec<Corner>, heights: [f64; 2]) -> Self {
        Self {
            is_hole: true,
            ..Self::solid(layer, outline, heights)
        }
    }

    /// Returns the heights between which the wall is upright, without its edge breaks.
    pub fn upright_heights(&self) -> [f64; 2] {
        [0, 1].map(|end| self.break_height(end, 0.0))
    }

    /// Returns the z of the edge break at one `end`, `share` of the way from the upright wall to the
    /// level face.
    pub fn break_height(&self, end: usize, share: f64) -> f64 {
        let left = self.breaks[end].map_or(0.0, |broken| broken.size() - broken.rise(share));
        self.heights[end] + [left, -left][end]
    }

    /// Returns what the wall's own `outline` has become at the height `z`, with its edge breaks and keyseats.
    pub fn outline_at(&self, outline: &[Corner], z: f64) -> Vec<Corner> {
        if let Some(notched) = self.keyseats.iter().find_map(|keyseat| keyseat.section(z)) {
            return notched;
        }
        let [low, high] = self.upright_heights();
        let (end, rise) = if z < low { (0, low - z) } else { (1, z - high) };
        match self.breaks[end].filter(|_| rise > 0.0) {
            Some(broken) if z == self.heights[end] => broken.outline(outline, 1.0),
            Some(broken) => broken.outline(outline, broken.share_at(rise)),
            None => outline.to_vec(),
        }
    }

    /// Returns whether a level cut at `z` meets the wall. A cut exactly on a step shows what lies
    /// below the step.
    pub fn is_cut_at(&self, z: f64) -> bool {
        let [from, to] = self.heights;
        (from < z || z == 0.0 && from == 0.0) && z <= to
    }

    fn extent(&self) -> f64 {
        match &self.shape {
            WallShape::Teeth(toothed) => toothed.extent(),
            WallShape::Prism(outline) => {
                max_of(outline.iter().map(|corner| corner.at.x.hypot(corner.at.y)))
            }
        }
    }
}

impl<'a> BodyShape<'a> {
    /// Adds a toothed wall between `heights`. If its teeth point inward, the wall lines a hole.
    pub fn add_teeth(&mut self, layer: Layer, toothed: ToothedWall<'a>, heights: [f64; 2]) {
        self.walls.push(Wall {
            layer,
            heights,
            is_hole: toothed.is_inward(),
            breaks: [None; 2],
            keyseats: Vec::new(),
            shape: WallShape::Teeth(Box::new(toothed.raised(heights[0]))),
        });
    }

    /// Adds material within `outline`.
    pub fn add(&mut self, layer: Layer, outline: Vec<Corner>, heights: [f64; 2]) {
        self.walls.push(Wall::solid(layer, outline, heights));
    }

    /// Returns whether the axis of a drill lies between the wall's two heights.
    pub fn is_drilled(&self, wall: &Wall<'_>) -> bool {
        let [from, to] = wall.heights;
        self.drills
            .iter()
            .any(|drill| (from..to).contains(&drill.z))
    }

    pub fn toothed_walls(&self) -> impl Iterator<Item = &ToothedWall<'a>> {
        self.walls.iter().filter_map(|wall| match &wall.shape {
            WallShape::Teeth(toothed) => Some(&**toothed),
            WallShape::Prism(_) => None,
        })
    }

    /// Returns the z of the body's highest point, which may be the tip of a tilted tooth.
    pub fn height(&self) -> f64 {
        let tops = self.walls.iter().map(|wall| wall.heights[1]);
        let tilted = self
            .toothed_walls()
            .filter(|toothed| toothed.frame.tilt.is_some());
        max_of(tops.chain(tilted.map(ToothedWall::crest)))
    }

    /// Returns a distance from the Z axis that no point of the body passes by much.
    pub fn extent(&self) -> f64 {
        max_of(self.walls.iter().map(Wall::extent))
    }

    /// Returns the module of the body's finest teeth.
    pub fn module(&self) -> f64 {
        min_of(self.toothed_walls().map(|toothed| toothed.sweep.module))
    }
}
