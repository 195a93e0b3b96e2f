//! gearcut's refusals, as Python's `DesignError`.

use pyo3::prelude::*;
use serde_json::json;

/// What can go wrong without the GIL.
pub enum Failure {
    Refused(gearcut::Error),
    Other(PyErr),
}

impl From<gearcut::Error> for Failure {
    fn from(error: gearcut::Error) -> Self {
        Self::Refused(error)
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Other(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Refused(error) => {
                Python::attach(|py| raised(py, &error)).unwrap_or_else(|other| other)
            }
            Failure::Other(error) => error,
        }
    }
}

fn raised(py: Python<'_>, error: &gearcut::Error) -> PyResult<PyErr> {
    let problems = json!(error.problems()).to_string();
    let class = py.import("gearcut._advice")?.getattr("DesignError")?;
    Ok(PyErr::from_value(
        class.call_method1("_from_json", (problems,))?,
    ))
}
