//! Optimal control of maps: objectives, adjoints, optima, certified values and limits, and the
//! reconstruction of values that a paper leaves unstated.
//!
//! A [`Problem`] holds formulas. Once every name has a value it compiles to an [`Instance`], which
//! evaluates and solves it. A [`Table`] of printed objectives is explained by [`Table::reconstruct`].
//!
//! ```
//! use corrigenda_control::{Control, Goal, Instance, Problem};
//!
//! let problem = Problem::new(
//!     vec![("x".into(), "x + u".parse()?, "5".parse()?)],
//!     vec![Control { name: "u".into(), lower: "-10".parse()?, upper: "10".parse()? }],
//!     Goal::Minimize,
//!     "x^2 + u^2".parse()?,
//!     "4".parse()?,
//! );
//! let instance = Instance::new(&problem)?;
//! let best = instance.optimum().ok_or("no finite objective")?;
//! assert!((best.path.value - 525.0 / 13.0).abs() < 1e-10);
//!
//! // No control costs less than this.
//! assert!(instance.limit(&best.path, 40.38).is_some_and(|limit| limit > 40.38));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accuracy;
mod barrier;
mod beam;
mod bound;
mod cap;
mod cells;
mod concave;
mod constant;
mod course;
mod curvature;
mod cusp;
mod discount;
mod domain;
mod edges;
mod enclose;
mod exchange;
mod existence;
mod faint;
mod family;
mod foothold;
mod idle;
mod inert;
mod instance;
mod interior;
mod kinks;
mod lagrangian;
mod landing;
mod lattice;
mod lead;
mod linear;
mod logarithmic;
mod needle;
mod newton;
mod optimum;
mod origin;
mod partial;
mod patterns;
mod pinned;
mod problem;
mod reconstruct;
mod response;
mod rounding;
mod smoothing;
mod stage;
mod stakes;
mod supremum;
mod survey;
mod sweep;
mod terms;
mod thorough;
mod ties;
mod wander;
mod work;

pub use cap::CapScan;
pub use constant::BestConstant;
pub use course::{Course, Departure};
pub use discount::Discount;
pub use enclose::Enclosure;
pub use faint::Standing;
pub use instance::{Breakdown, Instance, Trajectory, Unusable};
pub use optimum::Optimum;
pub use problem::{Conditions, Control, Goal, Problem};
pub use reconstruct::{
    Allowed, CONVINCING, Explanation, Printed, Reconstruction, Row, Slip, Table, Unknown,
};
pub use response::{Law, LawFit, Response};
pub use survey::{Origin, Route, Survey, Visit};
pub use sweep::Sweep;
pub use terms::terms;
pub use ties::Ties;
