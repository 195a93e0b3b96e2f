//! A whole part as a watertight triangle mesh, straight from its sections.

mod skirt;
mod teeth;
mod thread;

use truck_modeling::{EuclideanSpace, Matrix4, MetricSpace, Point2, Point3, Transform, Vector2};

use self::thread::Thread;
use super::cap;
use super::drill::Upright;
use super::grid::Grid;
use super::junction::join_rows;
use crate::blank::caps::{Cap, find_caps};
use crate::blank::contour::{segments, widest_arc};
use crate::blank::junction::{Junction, find_junctions};
use crate::blank::{Blank, Corner, Drill, Rim, SHORTEST_EDGE, WallEnd, WallShape};
use crate::error::{Problem, ProblemCode};
use crate::numeric::greatest;
use crate::words::{at_least, figure, stated};

/// 250 MB of STL.
const MOST_TRIANGLES: usize = 5_000_000;

/// A watertight triangle mesh in millimetres.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    vertices: Vec<[f32; 3]>,
    triangles: Vec<[u32; 3]>,
}

/// A closed, counter-clockwise loop of vertices. One that repeats stands for several welded points.
type Row = Vec<u32>;

/// Where a rim's vertices go.
enum Pattern {
    Rows(Grid),
    Strips(Thread),
}

impl Mesh {
    /// The corners of the triangles.
    pub fn vertices(&self) -> &[[f32; 3]] {
        &self.vertices
    }

    /// Indices into [`vertices`](Self::vertices), counter-clockwise seen from outside.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    pub(crate) fn new(blank: &Blank<'_>, tolerance: f64) -> Result<Self, Problem> {
        let rounding = single_precision(blank.extent(), blank.height(), 1.0, tolerance)?;
        Self::allowing(blank, tolerance, rounding)
    }

    /// Adds `blank` as one more shell at each of `places`, which keep its axis upright.
    pub(crate) fn add_copies(
        &mut self,
        blank: &Blank<'_>,
        places: &[Matrix4],
        tolerance: f64,
    ) -> Result<(), Problem> {
        let aside = greatest(places.iter().map(|place| place.w.x.hypot(place.w.y)));
        let up = greatest(places.iter().map(|place| place.w.z.abs()));
        let (extent, height) = (blank.extent() + aside, blank.height() + up);
        // A vertex is rounded where it is made, and again where it is put.
        let rounding = single_precision(extent, height, 2.0, tolerance)?;
        let shell = Self::allowing(blank, tolerance, rounding)?;
        for place in places {
            let first = self.vertices.len() as u32;
            for vertex in &shell.vertices {
                let moved = place.transform_point(vertex.map(f64::from).into());
                self.vertices
                    .push([moved.x, moved.y, moved.z].map(|value| value as f32));
            }
            let renumber = |triangle: &[u32; 3]| triangle.map(|index| first + index);
            self.triangles.extend(shell.triangles.iter().map(renumber));
        }
        Ok(())
    }

    /// `rounding` is the part of `tolerance` that single precision takes.
    fn allowing(blank: &Blank<'_>, tolerance: f64, rounding: f64) -> Result<Self, Problem> {
        let junctions = find_junctions(blank);
        let caps = find_caps(blank, &junctions);
        // However coarse the tolerance, the teeth keep their shape.
        let mut allowed = (tolerance - rounding).min(blank.module() / 15.0);
        // Where a wall is thinner than the tolerance its two sides can cross; finer triangles part
        // them.
        for _ in 0..8 {
            let weld = (allowed / 50.0).min(SHORTEST_EDGE).max(3.0 * rounding);
            let mut mesh = Self::default();
            let mut upright = Upright::default();
            let grids = grids(blank, allowed).ok_or_else(|| too_many_triangles(tolerance))?;
            let loops = mesh.add_walls(blank, &grids, &mut upright, allowed, weld);
            let closed = loops.and_then(|loops| {
                mesh.add_drilled(upright, &blank.drills, allowed)?;
                mesh.add_junctions(&junctions, &loops, weld)?;
                mesh.add_caps(&caps, &loops)
            });
            if closed.is_some() {
                if !junctions.is_empty() {
                    mesh.drop_unused_vertices();
                }
                return Ok(mesh);
            }
            allowed /= 4.0;
        }
        Err(Problem::new(
            ProblemCode::Unfit,
            "a wall or tooth is too thin for the seven digits that a mesh holds",
            "make it thicker, or use STEP",
        ))
    }

    /// Returns each wall's bottom and top loop, or `None` if a skirt does not close.
    /// Those that are drilled get only their loops, which also go into `upright`.
    fn add_walls(
        &mut self,
        blank: &Blank<'_>,
        grids: &[Pattern],
        upright: &mut Upright,
        tolerance: f64,
        weld: f64,
    ) -> Option<Vec<[Row; 2]>> {
        let mut grids = grids.iter();
        let mut loops = Vec::new();
        for wall in &blank.walls {
            let made = self.triangles.len();
            let rows = match &wall.shape {
                WallShape::Teeth(rim) => match grids.next()? {
                    Pattern::Rows(grid) => teeth::add_teeth(self, rim, grid, tolerance, weld)?,
                    Pattern::Strips(thread) => thread.add(self, rim, weld),
                },
                WallShape::Prism(outline) => {
                    let rows = wall
                        .heights
                        .map(|z| self.add_row(flatten(outline, z, tolerance), weld));
                    self.join(&rows[0], &rows[1], |_| true, wall.is_hole);
                    rows
                }
            };
            let rows = rows.map(distinct);
            if blank.is_drilled(wall) {
                self.triangles.truncate(made);
                upright.add(&self.vertices, &rows, wall);
            }
            loops.push(rows);
        }
        Some(loops)
    }

    /// `None` if the windows do not close.
    fn add_drilled(&mut self, upright: Upright, drills: &[Drill], tolerance: f64) -> Option<()> {
        let triangles = upright.drilled(&mut self.vertices, drills, tolerance)?;
        self.triangles.extend(triangles);
        Some(())
    }

    /// `None` if the chords of the two loops cross between their contacts.
    fn add_junctions(
        &mut self,
        junctions: &[Junction],
        loops: &[[Row; 2]],
        weld: f64,
    ) -> Option<()> {
        for junction in junctions {
            let rows =
                [junction.teeth, junction.circle].map(|at| loops[at.wall][at.end].as_slice());
            for lens in join_rows(
                &mut self.vertices,
                &mut self.triangles,
                junction,
                rows,
                weld,
            ) {
                self.add_level_face(&lens.outline, lens.upward)?;
            }
        }
        Some(())
    }

    fn add_vertex(&mut self, point: Point3) -> u32 {
        self.vertices
            .push([point.x, point.y, point.z].map(|value| value as f32));
        self.vertices.len() as u32 - 1
    }

    /// Points within `weld` of the one before become one vertex.
    fn add_row(&mut self, points: impl Iterator<Item = Point3>, weld: f64) -> Row {
        let start = self.vertices.len() as u32;
        let (mut row, mut ends) = (Row::new(), None::<(Point3, Point3)>);
        for point in points {
            if ends.is_none_or(|(_, last)| last.distance2(point) > weld * weld) {
                self.add_vertex(point);
                ends = Some((ends.map_or(point, |(first, _)| first), point));
            }
            row.push(self.vertices.len() as u32 - 1);
        }
        if ends.is_some_and(|(first, last)| first.distance(last) <= weld)
            && self.vertices.len() as u32 > start + 1
        {
            self.vertices.pop();
            row.iter_mut()
                .filter(|vertex| **vertex == self.vertices.len() as u32)
                .for_each(|vertex| *vertex = start);
        }
        row
    }

    fn join(&mut self, below: &Row, above: &Row, rising: impl Fn(usize) -> bool, inward: bool) {
        for column in 0..below.len() {
            let next = if column + 1 == below.len() {
                0
            } else {
                column + 1
            };
            let (a, b, c, d) = (below[column], below[next], above[next], above[column]);
            for [p, q, r] in if rising(column) {
                [[a, b, c], [a, c, d]]
            } else {
                [[a, b, d], [b, c, d]]
            } {
                if p != q && q != r {
                    self.triangles
                        .push(if inward { [p, r, q] } else { [p, q, r] });
                }
            }
        }
    }

    /// `None` if the loops of a cap touch.
    fn add_caps(&mut self, caps: &[Cap], loops: &[[Row; 2]]) -> Option<()> {
        let row = |at: &WallEnd| loops[at.wall][at.end].as_slice();
        let (upward, downward): (Vec<&Cap>, Vec<&Cap>) = caps.iter().partition(|cap| cap.upward);
        let mut last: (Vec<&[u32]>, Vec<[u32; 3]>) = Default::default();
        for face in upward.into_iter().chain(downward) {
            let rows: Vec<&[u32]> = [&face.outer]
                .into_iter()
                .chain(&face.holes)
                .map(row)
                .collect();
            let position = |vertex| self.in_plan(vertex);
            let triangles = cap::copied(position, &last.1, &last.0, &rows)
                .or_else(|| cap::triangulate(position, rows[0], &rows[1..]))?;
            self.add_level(&triangles, face.upward);
            last = (rows, triangles);
        }
        Some(())
    }

    fn add_level_face(&mut self, outline: &[u32], upward: bool) -> Option<()> {
        let triangles = cap::triangulate(|vertex| self.in_plan(vertex), outline, &[])?;
        self.add_level(&triangles, upward);
        Some(())
    }

    /// `triangles` run counter-clockwise, seen from above.
    fn add_level(&mut self, triangles: &[[u32; 3]], upward: bool) {
        let facing = |&[p, q, r]: &[u32; 3]| if upward { [p, q, r] } else { [p, r, q] };
        self.triangles.extend(triangles.iter().map(facing));
    }

    /// A level face is filled in the coordinates as they will be written.
    fn in_plan(&self, vertex: u32) -> [f64; 2] {
        let [x, y, _] = self.vertices[vertex as usize];
        [x, y].map(f64::from)
    }

    fn drop_unused_vertices(&mut self) {
        let all = std::mem::take(&mut self.vertices);
        let mut numbers = vec![None; all.len()];
        for vertex in self.triangles.iter_mut().flatten() {
            let old = *vertex as usize;
            *vertex = *numbers[old].get_or_insert_with(|| {
                self.vertices.push(all[old]);
                self.vertices.len() as u32 - 1
            });
        }
    }
}

/// One for each rim, or `None` if the teeth pass the limit on triangles.
fn grids(blank: &Blank<'_>, tolerance: f64) -> Option<Vec<Pattern>> {
    // A tenth is left for the caps.
    let mut triangles_left = MOST_TRIANGLES * 9 / 10;
    let grid = |rim: &Rim<'_>| {
        // A cell is two triangles on each tooth.
        let per_cell = 2 * rim.count() as usize;
        let most_cells = triangles_left / per_cell;
        // A thread is its part's only rim.
        if rim.is_thread() {
            return Thread::new(rim, 0.98 * tolerance, most_cells).map(Pattern::Strips);
        }
        let grid = Grid::new(rim, 0.98 * tolerance, most_cells)?;
        triangles_left -= per_cell * grid.cells.len() * grid.rising.len();
        Some(Pattern::Rows(grid))
    };
    blank.rims().map(grid).collect()
}

fn distinct(mut row: Row) -> Row {
    row.dedup();
    if row.len() > 1 && row.first() == row.last() {
        row.pop();
    }
    row
}

/// An outline as chords whose sagitta is within `tolerance`.
fn flatten(outline: &[Corner], z: f64, tolerance: f64) -> impl Iterator<Item = Point3> {
    let mut points = Vec::new();
    for segment in segments(outline) {
        // A line turns by no angle, so about any centre it gives only its start.
        let centre = segment.centre().unwrap_or(Point2::origin());
        let radial = segment.from - centre;
        let (radius, start) = (radial.x.hypot(radial.y), radial.y.atan2(radial.x));
        let widest = widest_arc(radius, tolerance);
        let count = (segment.angle().abs() / widest).ceil().max(1.0);
        for index in 0..count as usize {
            let (sin, cos) = (start + segment.angle() * index as f64 / count).sin_cos();
            points.push(centre + Vector2::new(cos, sin) * radius);
        }
    }
    points
        .into_iter()
        .map(move |point| Point3::new(point.x, point.y, z))
}

/// How far so many `roundings` to single precision can move a point. Refuses a tolerance that they
/// would use up.
fn single_precision(
    extent: f64,
    height: f64,
    roundings: f64,
    tolerance: f64,
) -> Result<f64, Problem> {
    let step = |size: f64| f64::from((size as f32).next_up() - size as f32);
    let rounding = roundings * (step(extent) * 2f64.sqrt()).hypot(step(height)) / 2.0;
    if tolerance >= 1.5 * rounding {
        return Ok(rounding);
    }
    let message = format!(
        "a mesh holds seven digits, too few for a tolerance of {} mm at {} mm from the origin",
        stated(tolerance),
        figure(extent.max(height))
    );
    let hint = format!("use a tolerance of {} or more", at_least(1.5 * rounding));
    Err(Problem::with_key(
        ProblemCode::Precision,
        "mesh_tolerance",
        message,
        hint,
    ))
}

fn too_many_triangles(tolerance: f64) -> Problem {
    let message = format!(
        "a mesh tolerance of {} mm needs more than the limit of {MOST_TRIANGLES} triangles",
        stated(tolerance)
    );
    let hint = "use a larger tolerance, or less twist (face_width, helix_angle)";
    Problem::with_key(ProblemCode::Limit, "mesh_tolerance", message, hint)
}
