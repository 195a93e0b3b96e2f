//! A gear of a design, and the part that it is on.

use std::sync::Arc;

use truck_modeling::{Matrix4, Vector3};

use super::part::Part;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::quoted;
use crate::geometry::body::{Body, Owner};
use crate::geometry::involute::{Gear, for_print};
use crate::keys::{Entry, Origin, Units};
use crate::rating::Conditions;
use crate::spec::{Allowances, Hole, ShaftConnection};

/// A gear's teeth, nominal and with the allowances of `[print]`.
#[derive(Clone, Debug)]
pub struct CutGear {
    pub nominal: Arc<Gear>,
    pub printed: Option<Arc<Gear>>,
    pub origin: Arc<Origin>,
}

/// An involute gear or rack of a design, and the part that it is on.
#[derive(Clone, Debug)]
pub struct Member {
    pub gear: Arc<Gear>,
    /// The gear as a part of its own. In a compound it has the compound's bore.
    pub alone: Part,
    /// The part that is made: the gear alone, or its compound.
    pub whole: Part,
    /// The height of the gear's lower face on that part.
    pub base: f64,
    /// The bore of that part.
    pub hole: Option<Hole>,
}

/// A design's `[print]`, if it has one.
pub type Print<'a> = Option<&'a Entry<Allowances>>;

/// The start of every refusal that the allowances are to blame for.
pub const AS_PRINTED: &str = "with the allowances of [print], ";

/// What `make` gives with the allowances, if there are any.
pub fn as_printed<T>(
    print: Print<'_>,
    make: impl FnOnce(&Allowances) -> Result<T, Problem>,
) -> Result<Option<Arc<T>>, Problem> {
    let Some(print) = print else { return Ok(None) };
    let blame = |problem: Problem| print.origin.locate(problem.prefixed(AS_PRINTED));
    Ok(Some(Arc::new(make(&print.spec).map_err(blame)?)))
}

impl CutGear {
    pub fn new(gear: Gear, origin: &Arc<Origin>, print: Print<'_>) -> Result<Self, Problem> {
        let printed = as_printed(print, |print| for_print(&gear, print))?;
        Ok(Self {
            nominal: Arc::new(gear),
            printed,
            origin: origin.clone(),
        })
    }
}

/// One part of `gears`, from the bottom up.
fn part_of(
    gears: &[&CutGear],
    gap: f64,
    connection: &ShaftConnection,
    origin: &Arc<Origin>,
    print: Print<'_>,
) -> Result<Part, Problem> {
    let owner = Owner::new(origin, None, gears[0].nominal.spec.units);
    let make = |print: Option<&Allowances>| {
        let chosen = |teeth: &&CutGear| {
            print
                .and(teeth.printed.clone())
                .unwrap_or(teeth.nominal.clone())
        };
        let gears: Vec<Arc<Gear>> = gears.iter().map(chosen).collect();
        let clearance = print.map_or(0.0, |print| print.bore_clearance);
        Body::of_gears(owner.clone(), &gears, gap, connection, clearance)
    };
    part(origin, print, make)
}

/// The part whose body `make` gives, without and with the allowances.
pub fn part(
    origin: &Arc<Origin>,
    print: Print<'_>,
    make: impl Fn(Option<&Allowances>) -> Result<Body, Problem>,
) -> Result<Part, Problem> {
    let printed = as_printed(print, |print| make(Some(print)));
    match make(None) {
        // A size that the hint offers must also suit the printed part.
        Err(problem) => Err(problem.advised_by(printed.err())),
        Ok(body) => Ok(Part {
            body: Arc::new(body),
            printed: printed?,
            origin: origin.clone(),
        }),
    }
}

impl Member {
    /// A gear that is a part by itself.
    pub fn lone(teeth: &CutGear, print: Print<'_>) -> Result<Self, Problem> {
        let connection = &teeth.nominal.spec.connection;
        let part = part_of(&[teeth], 0.0, connection, &teeth.origin, print)?;
        Ok(Self {
            gear: teeth.nominal.clone(),
            alone: part.clone(),
            base: part.body.lift(),
            whole: part,
            hole: connection.hole,
        })
    }

    /// The members of a compound, from the bottom up. One that `is_timed` as a planet gets a mark.
    pub fn joined(
        gears: &[&CutGear],
        gap: f64,
        connection: &ShaftConnection,
        origin: &Arc<Origin>,
        print: Print<'_>,
        is_timed: bool,
    ) -> Result<Vec<Self>, Problem> {
        let mut whole = part_of(gears, gap, connection, origin, print)?;
        if is_timed {
            for body in [&mut whole.body].into_iter().chain(&mut whole.printed) {
                *body = Arc::new(body.with_timing_marks(1));
            }
        }
        let mut members = Vec::new();
        for (teeth, (_, [base, _])) in gears.iter().zip(whole.body.gears()) {
            let alone = part_of(
                &[teeth],
                0.0,
                &connection.bore_alone(),
                &teeth.origin,
                print,
            )?;
            members.push(Self {
                gear: teeth.nominal.clone(),
                alone,
                whole: whole.clone(),
                base,
                hole: connection.hole,
            });
        }
        Ok(members)
    }

    pub fn name(&self) -> &str {
        self.gear.name()
    }

    /// The gear's teeth with the allowances of `[print]`, if the design has them.
    pub fn printed_gear(&self) -> Option<&Gear> {
        self.alone.printed.as_ref()?.sole_gear()
    }

    /// Where the whole part stands if the gear stands at `pose`.
    pub fn part_pose(&self, pose: Matrix4) -> Matrix4 {
        lowered(pose, self.base)
    }

    /// Whether it is the lowest gear of its part, or the only one.
    pub fn is_lowest(&self) -> bool {
        let lowest = self.whole.body.gears().next();
        lowest.is_some_and(|(gear, _)| gear.name() == self.name())
    }

    pub fn is_in_compound(&self) -> bool {
        !Arc::ptr_eq(&self.alone.body, &self.whole.body)
    }
}

/// Where a part stands if the point at this `height` on its axis stands at `pose`.
pub fn lowered(pose: Matrix4, height: f64) -> Matrix4 {
    if height == 0.0 {
        return pose;
    }
    pose * Matrix4::from_translation(Vector3::unit_z() * -height)
}

/// The teeth that `cut` gives with the extra backlash of `[print]`. The nominal teeth must be
/// whole, so that nothing but the allowance is to blame.
pub fn printed_teeth<T>(
    print: Print<'_>,
    units: Units,
    cut: impl FnOnce(f64) -> Result<T, Problem>,
) -> Result<Option<Arc<T>>, Problem> {
    as_printed(print, |print| {
        cut(print.backlash).map_err(|_| {
            let backlash = units.stated(print.backlash);
            let message = format!("backlash = {backlash} leaves too little of the teeth");
            ProblemCode::Teeth.of_key("backlash", message, "use less backlash, or larger teeth")
        })
    })
}

/// Refuses two gears of one compound. A gear may still mesh with a second copy of itself.
pub fn refuse_one_part(key: &str, members: &[Member]) -> Result<(), Problem> {
    let [first, second, ..] = members else {
        return Ok(());
    };
    if first.name() == second.name() || first.whole.name() != second.whole.name() {
        return Ok(());
    }
    let [first_name, second_name, whole] =
        [first.name(), second.name(), first.whole.name()].map(quoted);
    let message =
        format!("{first_name} and {second_name} are both on {whole}, so they cannot mesh");
    let hint = "for a second such part, give the design copies of its gears";
    Err(ProblemCode::Mismatch.of_key(key, message, hint))
}

/// The conditions that their own bodies set for two gears in mesh.
pub fn conditions_of(members: [&Member; 2]) -> Conditions {
    let bodies = members.map(|member| &member.alone.body);
    Conditions {
        rims: bodies.map(|body| body.rim_depth()),
        bored: bodies.map(|body| body.connection().hole.is_some() || body.spline().is_some()),
        ..Conditions::IDLE
    }
}
