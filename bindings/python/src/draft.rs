//! What a form needs, as JSON.

use gearcut::Units;
use gearcut::editing::{self, Field, Starter};
use pyo3::prelude::*;
use serde_json::json;

use crate::refusal::Failure;

#[pyclass(module = "gearcut._engine")]
pub struct Draft(editing::Draft);

#[pymethods]
impl Draft {
    #[new]
    fn new(text: &str) -> Result<Self, Failure> {
        Ok(Self(editing::Draft::new(text)?))
    }

    fn text(&self) -> &str {
        self.0.text()
    }

    fn is_in_inches(&self) -> bool {
        self.0.units() == Units::Inches
    }

    fn tables(&self) -> String {
        json!(self.0.tables()).to_string()
    }

    fn add(&mut self, kind: &str, name: &str) -> Result<(), Failure> {
        Ok(self.0.add(kind, name)?)
    }

    fn set(&mut self, kind: &str, name: &str, key: &str, typed: &str) -> Result<(), Failure> {
        Ok(self.0.set(kind, name, key, typed)?)
    }
}

#[pyfunction]
pub fn kinds() -> Vec<&'static str> {
    editing::kinds().collect()
}

#[pyfunction]
pub fn fields(kind: &str, in_inches: bool) -> String {
    let units = if in_inches {
        Units::Inches
    } else {
        Units::Millimetres
    };
    json!(Field::all(kind, units)).to_string()
}

#[pyfunction]
pub fn starters() -> String {
    json!(Starter::ALL).to_string()
}
