//! The plain solids that stand in an assembly for parts that are bought.

use super::layout::Layout;
use super::tiers::{Tier, TierKind};
use super::{Body, Owner};
use crate::geometry::walls::features::concentric;
use crate::geometry::walls::{Corner, EdgeBreak, Layer};
use crate::spec::Hole;

/// The outer sizes of a bought part, in mm. It stands on z = 0.
#[derive(Clone, Copy, Debug)]
pub enum BoughtShape {
    Pin {
        diameter: f64,
        length: f64,
    },
    /// A bearing or a retaining ring.
    Tube {
        diameters: [f64; 2],
        width: f64,
        /// The chamfer on both ends of the bore, which stands for the corner that clears a fillet.
        corner: f64,
        /// How far the outer half of the wall stands above the inner half, as a tapered bearing's cup does.
        overhang: f64,
    },
    /// A parallel key with round ends, which lies along X.
    Key {
        length: f64,
        width: f64,
        height: f64,
    },
}

impl Body {
    /// Builds the body of a bought part. `article` is the words to order it by.
    pub fn bought(owner: Owner, shape: BoughtShape, article: String) -> Self {
        let (diameter, height) = match shape {
            BoughtShape::Pin { diameter, length } => (diameter, length),
            BoughtShape::Tube {
                diameters,
                width,
                overhang,
                ..
            } => (diameters[1], width + overhang),
            BoughtShape::Key { length, height, .. } => (length, height),
        };
        let tier = Tier {
            shape: TierKind::Disc,
            heights: [0.0, height],
            core: diameter / 2.0,
        };
        let mut layout = Layout::new(owner, vec![tier], 0.0);
        layout.article = Some(article);
        match shape {
            BoughtShape::Pin { .. } => {}
            BoughtShape::Tube {
                diameters,
                width,
                corner,
                overhang,
            } => {
                layout.connection.hole = Some(Hole::Round {
                    diameter: diameters[0],
                });
                layout.cut(Layer::Bore, concentric(diameters[0]), [0.0, width]);
                layout.cuts[0].chamfer = (corner > 0.0).then(|| EdgeBreak::chamfer(corner));
                if overhang > 0.0 {
                    let recess = concentric((diameters[0] + diameters[1]) / 2.0);
                    layout.cut(Layer::Pocket, recess, [width, height]);
                }
            }
            BoughtShape::Key { length, width, .. } => {
                let (x, y) = ((length - width) / 2.0, width / 2.0);
                let corners = [(x, -y, 1.0), (x, y, 0.0), (-x, y, 1.0), (-x, -y, 0.0)];
                layout.outline = Some(
                    corners
                        .map(|(x, y, bulge)| Corner::new(x, y, bulge))
                        .to_vec(),
                );
            }
        }
        Self(layout)
    }
}
