//! The contents of each kind of file.

use gearcut::{DxfVersion, FigureTable, Outline, Plate, Report, ShopDrawing, Tolerance, View};
use pyo3::prelude::*;

use crate::design::{Design, unknown};
use crate::refusal::Failure;

/// Python has already refused those that a format would leave unused.
#[derive(FromPyObject)]
pub struct Options {
    tolerance: Option<f64>,
    z: Option<f64>,
    kerf: Option<f64>,
    dxf_version: Option<String>,
}

/// `name` is a part's or a set's, or the title of a file of the whole design.
pub fn write(
    source: &Design,
    format: &str,
    name: &str,
    options: &Options,
) -> Result<Vec<u8>, Failure> {
    let stated = options.tolerance.map(Tolerance::new).transpose()?;
    let solid = stated.unwrap_or(Tolerance::SOLID);
    let mesh = stated.unwrap_or(Tolerance::MESH);
    let release = match options.dxf_version.as_deref() {
        Some("r2000") => DxfVersion::R2000,
        _ => DxfVersion::R12,
    };
    let outline = || -> Result<Outline, Failure> {
        let part = source.part(name)?;
        let z = options.z.unwrap_or(part.face_width() / 2.0);
        let section = part.outline(z, stated.unwrap_or(Tolerance::OUTLINE))?;
        Ok(section.with_kerf(options.kerf.unwrap_or(0.0))?)
    };
    let drawing = || -> Result<ShopDrawing, Failure> {
        Ok(ShopDrawing::new(source.check(), source.part(name)?)?)
    };
    let mut contents = Vec::new();
    let out = &mut contents;
    match format {
        "part.step" => source.part(name)?.solid(solid)?.write_step(out),
        "part.stl" => source.part(name)?.mesh(mesh)?.write_stl(out),
        "part.3mf" => Plate::of_part(source.part(name)?, mesh)?.write_3mf(out),
        "part.dxf" => outline()?.write_dxf(release, out),
        "part.svg" => outline()?.write_svg(out),
        "part.view" => View::of_part(source.part(name)?).write_html(out),
        "drawing.dxf" => drawing()?.write_dxf(release, out),
        "drawing.svg" => drawing()?.write_svg(out),
        "set.step" => source.set(name)?.assembly(solid)?.write_step(out),
        "set.view" => View::of_set(source.set(name)?).write_html(out),
        // It is left empty unless the set prints in place.
        "set.stl" => {
            (source.set(name)?.in_place_mesh(mesh)?).map_or(Ok(()), |mesh| mesh.write_stl(out))
        }
        "design.3mf" => Plate::new(&source.design, mesh)?.write_3mf(out),
        "design.html" => Report::new(&source.design)?.write_html(name, out),
        "design.csv" => FigureTable::new(&source.design).write_csv(out),
        _ => return Err(unknown(format)),
    }?;
    Ok(contents)
}
