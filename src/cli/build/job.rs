//! Writing one file of a build.

use std::sync::Once;

use super::args::{Args, Cuts, Format};
use super::solids::Solids;
use crate::base::words::quoted;
use crate::cli::failure::{Failure, tell};
use crate::cli::files::output::Staging;
use crate::design::Design;
use crate::export::DecimalMark;
use crate::geometry::shape::Outline;
use crate::model::{Check, Part, Set, Tolerance};
use crate::nesting::Plate;
use crate::report::{PartsList, ShopDrawing};

/// One piece of a build's work. Most jobs write one file, but points and outlines write all of one
/// part's files.
#[derive(Clone, Copy)]
pub enum Job<'a> {
    Part(&'a Part, Format),
    Drawing(&'a Part, &'a Check),
    /// The drawing of a pair's housing, if its axes are not parallel.
    Housing(&'a Set, &'a Check),
    /// The outline of a gear's or a rack's cutter. The part is the one that the gear would be
    /// alone.
    Cutter(&'a Part, &'a Outline),
    /// A set's STEP or BREP file.
    Assembly(&'a Set, Format),
    /// The STL of a set that is printed in place.
    InPlace(&'a Set),
    Plate,
    PartsList,
    /// One sheet of flat parts, with its file's name without the ending.
    Sheet(&'a str, &'a Outline, Format),
    /// Printing the warnings. Trying their cures can take as long as a file, so it goes on beside
    /// the files.
    Warnings,
}

impl Args {
    pub(super) fn write(
        &self,
        design: &Design,
        cuts: &Cuts,
        solids: &Solids<'_>,
        job: Job<'_>,
        staging: &Staging,
    ) -> Result<(), Failure> {
        let mesh = self.mesh_tolerance.unwrap_or(Tolerance::MESH);
        match job {
            Job::Warnings => self.warn(design, cuts),
            Job::Drawing(part, check) => {
                self.write_drawing(part.name(), &ShopDrawing::new(check, part)?, staging)
            }
            Job::Housing(set, check) => match ShopDrawing::of_housing(check, set)? {
                Some(drawing) => self.write_drawing(set.name(), &drawing, staging),
                None => Ok(()),
            },
            Job::Cutter(part, outline) => {
                let name = format!("{}-cutter", part.name());
                self.write_outline(&name, outline, Format::Dxf, staging)
            }
            Job::Assembly(set, format) => {
                let assembly = set.assembly_of(|part| solids.of(part))?;
                staging.write(
                    &format!("{}.{}", set.name(), format.name()),
                    |out| match format {
                        Format::Brep => Ok(assembly.write_brep(out)?),
                        _ => Ok(assembly.write_step(out)?),
                    },
                )
            }
            Job::Part(part, format @ (Format::Step | Format::Brep)) => {
                let solid = solids.of(part)?;
                staging.write(
                    &format!("{}.{}", part.name(), format.name()),
                    |out| match format {
                        Format::Brep => Ok(solid.write_brep(out)?),
                        _ => Ok(solid.write_step(out)?),
                    },
                )
            }
            Job::Part(part, Format::Stl) => staging.write(&format!("{}.stl", part.name()), |out| {
                Ok(part.mesh(mesh)?.write_stl(out)?)
            }),
            Job::InPlace(set) => staging.write(&format!("{}.stl", set.name()), |out| {
                Ok(set.mesh(mesh)?.write_stl(out)?)
            }),
            Job::Part(part, Format::Points) => {
                let mark = if self.decimal_comma {
                    DecimalMark::Comma
                } else {
                    DecimalMark::Point
                };
                for loft in part.lofts(self.solid_tolerance())? {
                    let name = format!("{}-{}.csv", part.name(), loft.name());
                    staging.write(&name, |out| Ok(loft.write_points_with(mark, out)?))?;
                }
                Ok(())
            }
            Job::Part(part, format) => cuts.of(part).try_for_each(|(suffix, z)| {
                let outline = part.outline(z, self.outline_tolerance())?;
                let outline = part.blamed(outline.with_kerf(cuts.kerf))?;
                let name = format!("{}{suffix}", part.name());
                self.write_outline(&name, &outline, format, staging)
            }),
            Job::Sheet(name, sheet, format) => self.write_outline(name, sheet, format, staging),
            Job::PartsList => staging.write(&format!("{}-parts.csv", self.input.title()), |out| {
                Ok(PartsList::new(design).write_csv(out)?)
            }),
            Job::Plate => staging.write(&format!("{}.3mf", self.input.title()), |out| {
                Ok(Plate::new(design, mesh)?.write_3mf(out)?)
            }),
        }
    }

    fn write_drawing(
        &self,
        name: &str,
        drawing: &ShopDrawing,
        staging: &Staging,
    ) -> Result<(), Failure> {
        let file = |ending: &str| format!("{name}-drawing.{ending}");
        let letters = drawing.rare_letters();
        if !letters.is_empty() {
            // A title stands on every sheet, and one note is enough.
            static TOLD: Once = Once::new();
            TOLD.call_once(|| {
                let hint = "look at it, and if a letter is missing, print the SVG file";
                tell(format_args!(
                    "note: a drawing's PDF embeds no font, so some readers will not show the letters {}\n  hint: {hint}",
                    quoted(&letters)
                ));
            });
        }
        staging.write(&file("pdf"), |out| Ok(drawing.write_pdf(out)?))?;
        staging.write(&file("svg"), |out| Ok(drawing.write_svg(out)?))?;
        staging.write(&file("dxf"), |out| {
            Ok(drawing.write_dxf(self.dxf_version(), out)?)
        })
    }

    fn write_outline(
        &self,
        name: &str,
        outline: &Outline,
        format: Format,
        staging: &Staging,
    ) -> Result<(), Failure> {
        match format {
            Format::Svg => staging.write(&format!("{name}.svg"), |out| Ok(outline.write_svg(out)?)),
            _ => staging.write(&format!("{name}.dxf"), |out| {
                Ok(outline.write_dxf(self.dxf_version(), out)?)
            }),
        }
    }
}
