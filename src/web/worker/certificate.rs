//! Certificates, as gzipped blobs.

use super::files;
use super::graph::ReadGraph;
use crate::api;
use crate::solve::Outcome;
use crate::web::protocol::{Answer, Content, Solution};
use std::io::ErrorKind;

const TOO_LARGE: &str =
    "the proof does not fit in this page's memory; maxcut solve --certificate writes it to a file";

/// For the cut on show, with the proof of a run. `None` if that did not get to the bound on show.
pub fn write(run: &api::Solution, shown: &Solution) -> Option<Result<Content, String>> {
    let outcome = Outcome { sides: shown.sides.to_vec(), bound: shown.bound, ..Outcome::default() };
    let mut bytes = Vec::new();
    (run.outcome.bound <= shown.bound).then(|| {
        match run.with_outcome(outcome).write_gzipped_certificate(&mut bytes) {
            Ok(()) => files::blob(&bytes),
            Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(TOO_LARGE.to_owned()),
            Err(error) => Err(error.to_string()),
        }
    })
}

pub fn verify(graph: &ReadGraph, certificate: &Content) -> Result<Answer, String> {
    let checked = graph.problem.verify(files::bytes(certificate)?.as_slice());
    let checked = checked.map_err(|refusal| refusal.to_string())?;
    if checked.pins().ne(graph.problem.pins()) {
        return Err("line 3 (pins): it is for a pinned problem; set the same pins first".to_owned());
    }
    let verified = checked.verified;
    let solution = graph.solution(verified.sides, verified.bound);
    Ok(graph.answer(Solution { method: "from a checked certificate".to_owned(), ..solution }))
}
