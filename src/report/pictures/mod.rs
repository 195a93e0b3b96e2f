//! The SVG pictures of the report and of studies.

pub mod chart;
pub mod charts;
pub mod contact_view;
pub mod drawing;
pub mod mesh_view;
pub mod panels;
pub mod shaft_view;
pub mod skew_view;
pub mod stress_field;
pub mod tooth_outline;
pub mod tooth_view;
