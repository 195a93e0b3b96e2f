//! One part, and the shapes that can be made of it.

use std::sync::Arc;

use crate::advice::{Warning, kerf};
use crate::base::error::{Error, Problem, ProblemCode};
use crate::base::words::{quoted, stated};
use crate::geometry::body::{Body, Tier, TierKind};
use crate::geometry::involute::survey::folded_fillet;
use crate::geometry::involute::{Gear, cutter_outline};
use crate::geometry::shape::lofts::{Loft, lofts};
use crate::geometry::shape::{Mesh, Outline, Solid};
use crate::geometry::walls::ToothedWall;
use crate::keys::{Origin, Side};
use crate::rating::fem::{Field, RootStress};

/// How far, in mm, any point of a shape may lie from the true surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(f64);

impl Tolerance {
    /// The usual one for solids: 0.0001 mm.
    pub const SOLID: Self = Self(crate::geometry::shape::SOLID_TOLERANCE);
    /// The usual one for outlines: 0.001 mm.
    pub const OUTLINE: Self = Self(1e-3);
    /// The usual one for meshes: 0.01 mm.
    pub const MESH: Self = Self(crate::geometry::shape::MESH_TOLERANCE);

    /// A tolerance of `mm`.
    ///
    /// # Errors
    /// Unless it is from 0.000001 to 10.
    pub fn new(mm: f64) -> Result<Self, Error> {
        let refuse = || {
            let message = format!("a tolerance of {} mm is out of range", stated(mm));
            let hint = "use one from 0.000001 to 10";
            ProblemCode::OutOfRange.of_key("tolerance", message, hint)
        };
        if (1e-6..=10.0).contains(&mm) {
            Ok(Self(mm))
        } else {
            Err(refuse().into())
        }
    }

    /// Its size in mm.
    pub fn mm(self) -> f64 {
        self.0
    }
}

/// A gear of any kind, a rack, a compound gear, a carrier or a shaft. Its axis is Z, and it stands on z = 0.
///
/// ```
/// use gearcut::{Design, DxfVersion, Tolerance};
///
/// let design = Design::from_toml("gear.g = { module = 2, teeth = 20, face_width = 10, bore = 8 }")?;
/// let part = &design.parts()[0];
/// let (mut step, mut stl, mut dxf) = (Vec::new(), Vec::new(), Vec::new());
/// part.solid(Tolerance::SOLID)?.write_step(&mut step)?;
/// part.mesh(Tolerance::MESH)?.write_stl(&mut stl)?;
/// part.outline(5.0, Tolerance::OUTLINE)?.with_kerf(0.15)?.write_dxf(DxfVersion::R12, &mut dxf)?;
/// assert!(step.starts_with(b"ISO-10303-21;"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Part {
    pub(crate) body: Arc<Body>,
    /// The body with the allowances of `[print]`, if the design has them.
    pub(crate) printed: Option<Arc<Body>>,
    pub(crate) origin: Arc<Origin>,
}

impl Part {
    /// The part's name in the design.
    pub fn name(&self) -> &str {
        self.body.name()
    }

    /// The kind of table that the part comes from, such as `gear`, `compound` or `bevel`.
    pub fn kind(&self) -> &'static str {
        self.origin.kind
    }

    /// Whether the part is bought, as a bearing, a key, a retaining ring or a pin is. It then is a plain
    /// solid with the true outer sizes, and its [kind](Self::kind) is `bearing`, `key`, `ring` or `pin`.
    pub fn is_bought(&self) -> bool {
        self.body.article().is_some()
    }

    /// The width of its teeth, in mm. For a compound that is its lowest gear's, and for a carrier
    /// the thickness of its disc.
    pub fn face_width(&self) -> f64 {
        self.body.face_width()
    }

    /// The height of the middle of its [face width](Self::face_width) over its bottom, in mm. The
    /// usual section for DXF and SVG lies there.
    pub fn mid_width(&self) -> f64 {
        self.body.main_tier().heights[0] + self.face_width() / 2.0
    }

    /// The part's height from its bottom to its top, with any hub, in mm.
    pub fn height(&self) -> f64 {
        self.body.height()
    }

    /// The nominal solid. `tolerance` bounds every point of every face, except beside a land that
    /// is dropped for being narrower than 0.002 mm, where it may give by that much.
    ///
    /// # Errors
    /// If the solid would pass the limit on its size, or a fillet crosses itself.
    pub fn solid(&self, tolerance: Tolerance) -> Result<Solid, Error> {
        let with_cause = |problem: Problem| {
            if problem.code() != ProblemCode::Unfit {
                return problem;
            }
            let folded = self.body.gears().find_map(|(gear, _)| folded_fillet(gear));
            folded.unwrap_or(problem)
        };
        let solid = Solid::new(self.name(), &self.body.shape(), tolerance.0);
        let mut solid = self.blamed(solid.map_err(with_cause))?;
        solid.data = self.body.data();
        Ok(solid)
    }

    /// The same part without its teeth, for large assemblies and for drawings. Its solid, mesh and
    /// outline are filled up to the tips, and keep every other feature. A sector is filled all the way
    /// round, and a splined bore becomes round.
    #[must_use]
    pub fn simplified(&self) -> Self {
        let toothless = |body: &Arc<Body>| Arc::new(body.toothless());
        Self {
            body: toothless(&self.body),
            printed: self.printed.as_ref().map(toothless),
            origin: self.origin.clone(),
        }
    }

    /// The part with the allowances of `[print]` in all of its shapes. Otherwise only its mesh has
    /// them, while its solid and its outline are nominal.
    #[must_use]
    pub fn printed(&self) -> Self {
        Self {
            body: self.printed.as_ref().unwrap_or(&self.body).clone(),
            ..self.clone()
        }
    }

    /// The mesh to print, with the allowances of `[print]`. `tolerance` bounds every point of every
    /// triangle.
    ///
    /// # Errors
    /// If it would pass the limit on triangles, or single precision cannot hold the tolerance.
    pub fn mesh(&self, tolerance: Tolerance) -> Result<Mesh, Error> {
        self.blamed(Mesh::new(&self.as_printed().shape(), tolerance.0))
    }

    pub(crate) fn as_printed(&self) -> &Body {
        self.printed.as_ref().unwrap_or(&self.body)
    }

    /// Whether the part has sections for DXF and SVG. An involute gear always has. Other teeth must
    /// have the same section at every height, which a bevel gear's, for one, do not.
    pub fn has_outline(&self) -> bool {
        let is_upright = |wall: ToothedWall<'_>| {
            wall.frame.tilt.is_none() && !wall.sweep.varies && wall.sweep.twist_rate == 0.0
        };
        let mut others = self
            .body
            .tiers()
            .iter()
            .filter(|tier| tier.gear().is_none());
        others.all(|tier| tier.toothed_wall().is_none_or(is_upright))
    }

    /// The nominal section at height `z`. `tolerance` bounds every point of it.
    ///
    /// # Errors
    /// If `z` is outside the part, or the part [has no outline](Self::has_outline).
    pub fn outline(&self, z: f64, tolerance: Tolerance) -> Result<Outline, Error> {
        if !self.has_outline() {
            let message = format!("{} cannot be cut from an outline", quoted(self.name()));
            let hint = "use its solid or its mesh";
            return self.blamed(Err(ProblemCode::Usage.problem(message, hint)));
        }
        let mut outline = self.blamed(Outline::new(&self.body.shape(), z, tolerance.0))?;
        outline.units = self.body.units();
        Ok(outline)
    }

    /// The profile of the tool that cuts its teeth, for grinding one: three teeth of a rack cutter in
    /// their normal section, or a whole shaper across its axis. It leaves no crowning or tip relief.
    ///
    /// `None` unless the part is one gear or rack that such a tool cuts. A compound's gears come from
    /// [`Design::part`](crate::Design::part).
    pub fn cutter(&self, tolerance: Tolerance) -> Option<Outline> {
        let corners = cutter_outline(self.body.sole_gear()?, tolerance.0)?;
        Some(Outline::of_teeth(corners, self.body.units()))
    }

    /// Warnings of what a cut `kerf` mm wide would leave in the section at `z`, where it cannot
    /// reach.
    ///
    /// # Errors
    /// As [`outline`](Self::outline) and [`Outline::with_kerf`].
    pub fn kerf_warnings(&self, z: f64, kerf: f64) -> Result<Vec<Warning>, Error> {
        let outline = self.outline(z, Tolerance::OUTLINE)?;
        self.blamed(outline.clone().with_kerf(kerf))?;
        Ok(if kerf > 0.0 {
            kerf::warnings(&self.body, &outline, z, kerf)
        } else {
            Vec::new()
        })
    }

    /// One tooth's smooth faces as rows of points, to loft in a CAD program.
    /// Cubic splines through them stay within `tolerance`, with natural or not-a-knot ends, and
    /// with a uniform, centripetal or chord-length parameter.
    ///
    /// # Errors
    /// If a row would pass the limit on points.
    pub fn lofts(&self, tolerance: Tolerance) -> Result<Vec<Loft>, Error> {
        let shape = self.body.shape();
        let prefix = |tier: &Tier| match tier.gear() {
            Some(gear) if gear.name() != self.name() => format!("{}-", gear.name()),
            _ => String::new(),
        };
        let toothed = self
            .body
            .tiers()
            .iter()
            .filter(|tier| tier.module().is_some());
        let prefixes = toothed.map(prefix).chain(["bore-".to_owned()]);
        self.blamed(lofts(&shape, prefixes, tolerance.0))
    }

    /// The peak root stress of the weaker flank, by finite elements and by the formulas.
    ///
    /// ```
    /// let design = gearcut::Design::from_toml("gear.g = { module = 3, teeth = 28, face_width = 10 }")?;
    /// assert!((design.parts()[0].root_stress()?.finite_element_factor - 3.9).abs() < 0.1);
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the root is a sharp corner, or the gear has only three teeth; and for a carrier or a
    /// whole compound, whose gears [`Design::part`](crate::Design::part) gives one by one.
    pub fn root_stress(&self) -> Result<RootStress, Error> {
        let solve = |side: Side| {
            self.stress_field(side, None, 1.0)
                .map(|field| field.figures.factors)
        };
        let left = solve(Side::Left)?;
        let right = if self.sole_gear()?.is_symmetric() {
            left
        } else {
            solve(Side::Right)?
        };
        Ok(
            if right.finite_element_factor > left.finite_element_factor {
                right
            } else {
                left
            },
        )
    }

    pub(crate) fn sole_gear(&self) -> Result<&Gear, Error> {
        let refuse = || {
            let is_toothed = |tier: &Tier| matches!(tier.shape, TierKind::Toothed(_));
            let (message, hint) = if self.body.tiers().iter().any(is_toothed) {
                (
                    "its kind of teeth has no stress model",
                    "`check` gives a pair's forces and its strength",
                )
            } else {
                (
                    "it is not one gear, so it has no root stress of its own",
                    "ask for one of its gears by name",
                )
            };
            ProblemCode::StressModel.problem(message, hint)
        };
        self.blamed(self.body.sole_gear().ok_or_else(refuse))
    }

    /// Solves the finite-element model of one flank. `Field::new` explains the arguments.
    pub(crate) fn stress_field(
        &self,
        side: Side,
        nominal: Option<f64>,
        refinement: f64,
    ) -> Result<Field, Error> {
        self.blamed(Field::new(
            self.sole_gear()?,
            self.body.rim_depth(),
            side,
            nominal,
            refinement,
        ))
    }

    pub(crate) fn blamed<T>(&self, result: Result<T, impl Into<Error>>) -> Result<T, Error> {
        result.map_err(|error| error.into().about(&self.origin.subject()))
    }
}
