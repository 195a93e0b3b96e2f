//! Tables, pictures and the HTML report. Every curve comes from the same sections as the solids.

mod chapter;
mod html;
mod listing;
mod page;
mod parts_list;
pub mod pictures;
mod scene;
mod sheet;
mod shop;
mod stress_model;
mod view;

pub use listing::Listing;
pub use page::Report;
pub use parts_list::PartsList;
pub use pictures::panels::{Curve, Panel, write_panels};
pub use sheet::{FigureTable, inert, io_error};
pub use shop::ShopDrawing;
pub use stress_model::StressModel;
pub use view::View;
