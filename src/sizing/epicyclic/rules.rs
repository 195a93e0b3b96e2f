//! The keys and the ratios that a brief for a split-ring set or a cycloid may have.

use crate::base::words::stated;
use crate::keys::Review;
use crate::sizing::brief::{Aim, Brief, DriveKind};

/// The least and the greatest ratio of a split-ring set.
const SPLIT_RING_RATIOS: [f64; 2] = [8.0, 2000.0];
/// The least and the greatest ratio of a cycloid.
const CYCLOID_RATIOS: [f64; 2] = [3.0, 200.0];

/// The keys that neither kind reads.
const UNREAD: [&str; 10] = [
    "shafts",
    "mounting",
    "bearings",
    "internal",
    "planetary",
    "width_ratio",
    "center_distance",
    "shaft_angle",
    "offset",
    "output_shaft_diameter",
];
/// The keys that only a rating would read.
const OF_A_RATING: [&str; 5] = ["safety", "life", "accuracy", "lubricant", "ambient"];
/// The other keys that a cycloid does not read.
const OF_GEARS: [&str; 6] = [
    "wheel_material",
    "cut_on_shaft",
    "helix_angle",
    "planets",
    "minimize",
    "list",
];

/// Refuses the keys that this `kind` has no use for.
pub fn refuse_unread(review: &mut Review<Brief>, kind: DriveKind) {
    let is_cycloid = kind == DriveKind::Cycloid;
    let fault = if is_cycloid {
        "has no use for a cycloidal drive"
    } else {
        "has no use for a split-ring set"
    };
    for key in UNREAD {
        review.conflict(key, fault, "leave it out");
    }
    if is_cycloid {
        for key in OF_GEARS {
            review.conflict(key, fault, "leave it out");
        }
        for key in OF_A_RATING {
            let fault = "has no effect on a cycloidal drive, whose strength is not rated";
            review.conflict(key, fault, "leave it out, or use kind = split-ring");
        }
    }
    let brief = review.spec.clone();
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (brief.stages > Some(1), ["stages", "kind"],
            "is too many, since this kind is sized as one stage", "leave it out"),
        (brief.helix_angle != Some(0.0), ["helix_angle", "kind"],
            "does not suit a split-ring set, which is sized with spur gears", "leave it out"),
        (brief.minimize != Some(Aim::Size), ["minimize", "kind"],
            "is no aim for a split-ring set, which is sized to be small", "leave it out"),
    ]);
}

/// Refuses a `ratio` that one stage of this `kind` cannot give.
pub fn review_ratio(review: &mut Review<Brief>, kind: DriveKind, ratio: f64) {
    let is_cycloid = kind == DriveKind::Cycloid;
    let [least, most] = if is_cycloid {
        CYCLOID_RATIOS
    } else {
        SPLIT_RING_RATIOS
    };
    if !(least..=most).contains(&ratio) {
        let hint = format!("use {least} to {most}, or another kind");
        review.out_of_range("ratio", "is out of range for this kind", &hint);
        return;
    }
    let percent = review.spec.ratio_tolerance.unwrap_or(1.0);
    let miss = 100.0 * (ratio.round() / ratio - 1.0).abs();
    if is_cycloid && miss > percent + 1e-7 {
        let fault = format!(
            "is not within {}% of a whole number, which a cycloid's ratio must be",
            stated(percent)
        );
        let hint = format!(
            "use ratio = {}, or ratio_tolerance = {}",
            ratio.round(),
            miss.ceil()
        );
        review.conflict("ratio", &fault, &hint);
    }
}
