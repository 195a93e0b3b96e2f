//! One part or set in 3D, by itself.

use std::io::{self, Write};

use serde::Serialize;

use super::html;
use super::scene::Scenes;
use crate::model::{Part, Set};

/// A part to turn, or a set that runs, in the report's 3D viewer.
///
/// It serialises to what the viewer of the same release reads. That is no format to rely on.
///
/// It needs the `report` feature.
///
/// ```
/// let design = gearcut::Design::from_toml("gear.g = { module = 2, teeth = 20, face_width = 10 }")?;
/// let mut page = Vec::new();
/// gearcut::View::of_part(&design.parts()[0]).write_html(&mut page)?;
/// assert!(String::from_utf8(page)?.contains("<canvas"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct View {
    name: String,
    #[serde(flatten)]
    scenes: Scenes,
}

impl View {
    /// The nominal part, just finely enough for a picture.
    pub fn of_part(part: &Part) -> Self {
        Self {
            name: part.name().to_owned(),
            scenes: Scenes::of_part(part),
        }
    }

    /// The set's parts, placed, with their motions.
    pub fn of_set(set: &Set) -> Self {
        Self {
            name: set.name().to_owned(),
            scenes: Scenes::of_set(set),
        }
    }

    /// Writes a page that holds only this view, to stand in a frame. It needs no network.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_html(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(html::view_page(&self.name, &self.scenes).as_bytes())
    }
}
