//! What a kind of table is given at each of the two steps from its keys to its element.
//!
//! First every table is planned, which checks its keys. Then the involute gears are solved and cut
//! as a whole, since an `"auto"` spans tables. Last, every plan is built.

use std::collections::HashMap;
use std::sync::Arc;

use super::element::Element;
use super::figures::CheckEntry;
use super::member::{Member, part, printed_teeth};
use super::part::Part;
use super::set::{Mounting, Set};
use crate::base::error::{Note, Problem, ProblemCode};
use crate::base::words::{quoted, suggest};
use crate::geometry::body::{Body, BoughtShape, HubSeat, Owner};
use crate::geometry::walls::Toothing;
use crate::keys::{Keys, Names, Origin, Review, Units, Value};
use crate::spec::{Allowances, Cutouts, DutyKeys, Plan, ShaftConnection, review_load};

/// When the tables of a kind are planned and built. A table may name only those of earlier phases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Print,
    Drawing,
    Gears,
    Compounds,
    Carriers,
    Pairs,
    Planetary,
    /// Tables that name no other, and make their own parts.
    OwnParts,
    Shafts,
    Trains,
}

/// A table that has been planned.
pub struct Planned {
    pub origin: Arc<Origin>,
    pub phase: Phase,
    /// Whether a train may name it.
    pub is_stage: bool,
    /// The words that follow its name in those of the parts that it makes.
    pub roles: Vec<&'static str>,
    pub is_sound: bool,
}

/// A table that gives its load to the tables that it names, as a train does.
#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub name: &'a str,
    /// Whether it states a torque or a power, and not only a speed.
    pub has_torque: bool,
    pub has_speed: bool,
}

/// What a table can ask of the design while it is planned.
pub struct Planner<'a> {
    /// The table that is being planned.
    pub origin: &'a Arc<Origin>,
    pub driver: Option<Driver<'a>>,
    /// The table adds its involute gears and their meshes here.
    pub plan: &'a mut Plan,
    pub earlier: &'a [Planned],
    /// The index in the plan of each gear and rack, by name. An unsound one has none.
    pub roster: &'a mut HashMap<String, Option<usize>>,
    /// The parts that the table makes, each by the word that follows the table's name in its own.
    pub roles: Vec<&'static str>,
}

impl Planner<'_> {
    /// Refuses the table's own load if a train gives it one, and returns that train.
    pub fn refuse_own_load(&self, review: &mut Review<impl Keys>) -> Option<Driver<'_>> {
        let driver = self.driver?;
        let fault = format!("is already given by train {}", quoted(driver.name));
        for key in DutyKeys::keys() {
            let hint = format!("state {} on the train alone", key.name);
            review.conflict(key.name, &fault, &hint);
        }
        Some(driver)
    }

    /// Checks the load of a table that can be a stage, and returns whether it has a speed. If a train gives
    /// the load, the table gets a torque that stands for it until it is built.
    pub fn review_stage_load(&self, review: &mut Review<impl Keys>) -> bool {
        let Some(train) = self.refuse_own_load(review) else {
            review_load(review);
            return review.is_given("speed");
        };
        for key in DutyKeys::keys() {
            let is_given = key.name == "torque" && train.has_torque;
            review
                .spec
                .put(key.name, is_given.then_some(&Value::Number(1.0)));
        }
        train.has_speed
    }

    /// The index of the gear called `name`, which `key` names. It is refused if there is none.
    pub fn gear(
        &self,
        review: &mut Review<impl Keys>,
        key: &'static str,
        name: &str,
    ) -> Option<usize> {
        /// Keeps the search for a near name short, however many names are wrong.
        const MOST_COMPARED: usize = 50;
        if let Some(&index) = self
            .roster
            .get(name)
            .or_else(|| self.roster.get(name.trim()))
        {
            return index;
        }
        let hint = if self.roster.len() <= MOST_COMPARED {
            let mut known: Vec<&str> = self.roster.keys().map(String::as_str).collect();
            known.sort_unstable();
            suggest(name, known)
        } else {
            "spell it as its table does".to_owned()
        };
        let message = format!(
            "{key} names {}, which is no gear of this design",
            quoted(name)
        );
        review.spoil(key, ProblemCode::UnknownName.of_key(key, message, hint));
        None
    }
}

/// An element, with the table that it comes from.
#[derive(Debug)]
pub struct Item {
    pub origin: Arc<Origin>,
    pub phase: Phase,
    pub element: Box<dyn Element>,
}

impl Item {
    /// All the element's figures. `surveyed` holds those that a survey of the design has found.
    pub fn figures(&self, surveyed: &[CheckEntry], print: Option<Allowances>) -> Vec<CheckEntry> {
        let own = |set: &Set| surveyed.iter().find(|entry| entry.name() == set.name());
        let mut entries = self.element.figures(surveyed, print);
        entries.extend(self.element.set().and_then(own).cloned());
        entries
    }
}

/// The shafts among `items`.
pub fn mountings(items: &[Item]) -> Vec<Mounting> {
    let shafts = items.iter().filter_map(|item| item.element.mounting());
    shafts.cloned().collect()
}

/// What a table can ask of the design while it is built.
pub struct Builder<'a> {
    /// The table that is being built.
    pub origin: &'a Arc<Origin>,
    pub phase: Phase,
    pub units: Units,
    pub plan: &'a Plan,
    /// Each gear of the plan on its part, or `None` if it has been refused.
    pub gears: &'a [Option<Member>],
    /// The names of the design's tables, and of the parts that they make.
    pub names: &'a Names,
    /// The elements so far.
    pub items: &'a mut Vec<Item>,
    pub notes: &'a mut Vec<Note>,
}

impl Builder<'_> {
    /// Adds the table's element.
    pub fn add(&mut self, element: impl Element + 'static) {
        self.add_in(self.phase, element);
    }

    /// Adds an element that is listed in another `phase` than its table, as a carrier is.
    pub fn add_in(&mut self, phase: Phase, element: impl Element + 'static) {
        self.items.push(Item {
            origin: self.origin.clone(),
            phase,
            element: Box::new(element),
        });
    }

    /// Returns `name`, or one like it if a table or a part of the design has that already.
    pub fn unused_name(&self, name: &str) -> String {
        self.names.unused(name)
    }

    /// Makes a bought part of this `kind`, such as "bearing". Its name is the kind and its `size`, and
    /// `article` is the words to order it by.
    pub fn bought(
        &self,
        kind: &'static str,
        size: &str,
        shape: BoughtShape,
        article: String,
    ) -> Part {
        let name = self.unused_name(&format!("{kind}-{size}"));
        let origin = Arc::new(Origin::new(kind, Vec::new, name));
        let owner = Owner::new(&origin, None, self.units);
        Part {
            body: Arc::new(Body::bought(owner, shape, article)),
            printed: None,
            origin,
        }
    }

    /// The table's part called `name`, with the teeth that `cut` gives for an extra backlash, and those teeth.
    pub fn lone_part<T: Toothing + 'static>(
        &self,
        name: &str,
        cut: impl Fn(f64) -> Result<T, Problem>,
        connection: &ShaftConnection,
        cutouts: &Cutouts,
    ) -> Result<(Arc<T>, Part), Problem> {
        let (nominal, print) = (Arc::new(cut(0.0)?), self.plan.print.as_ref());
        let printed = printed_teeth(print, self.units, cut)?;
        let part = part(self.origin, print, |print| {
            let teeth = print.and(printed.as_ref()).unwrap_or(&nominal).clone();
            let clearance = print.map_or(0.0, |print| print.bore_clearance);
            let mut owner = Owner::new(self.origin, None, self.units);
            name.clone_into(&mut owner.name);
            Body::of_toothing(owner, teeth, connection, cutouts, HubSeat::OnTop, clearance)
        })?;
        Ok((nominal, part))
    }

    /// The shafts that have been built so far.
    pub fn mountings(&self) -> Vec<Mounting> {
        mountings(self.items)
    }

    /// The gears with these `indices`. If one has been refused, its sets have nothing more to report.
    pub fn members<const N: usize>(&self, indices: [usize; N]) -> Option<[Member; N]> {
        let members: Option<Vec<Member>> = indices
            .iter()
            .map(|&index| self.gears[index].clone())
            .collect();
        members?.try_into().ok()
    }
}
