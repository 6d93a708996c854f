//! The one door: problems in, runs that can be watched, stopped and continued, solutions out.
//!
//! All is in the user's labels and units. The command and the page come through here too.

mod certificate;
mod error;
mod pins;
mod problem;
mod run;
mod samples;
mod solution;

pub use certificate::Verification;
pub use error::Error;
pub use problem::Problem;
pub use run::Run;
pub use samples::Samples;
pub use solution::{Progress, Solution};
