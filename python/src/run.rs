//! A solver at work, and what it has found.

use crate::problem::{Problem, Samples};
use crate::{bytes_of, value_error};
use maxcut::{Options, Solutions, Solver, Target};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Settings {
    solver: String,
    threads: Option<usize>,
    seed: u64,
    sweeps: Option<u64>,
    solutions: Option<String>,
    target: Option<f64>,
    certificate: bool,
}

impl Settings {
    fn options(self) -> PyResult<Options> {
        let mut options = Options::default();
        let names = Vec::from_iter(Solver::ALL.iter().map(|solver| solver.name())).join(", ");
        let unknown =
            || value_error(format!("there is no solver {:?}; there are {names}", self.solver));
        options.solver = Solver::from_name(&self.solver).ok_or_else(unknown)?;
        if self.certificate && !options.solver.gives_certificate() {
            return Err(value_error(format!(
                "the solver {} gives no certificate; auto and branch-and-cut do",
                self.solver
            )));
        }
        let wrong = || {
            value_error(format!(
                "solutions must be \"all\", or a number from 1 to {}",
                Solutions::MAX
            ))
        };
        options.solutions =
            self.solutions.map(|text| Solutions::from_name(&text).ok_or_else(wrong)).transpose()?;
        (options.threads, options.seed, options.sweeps) = (self.threads, self.seed, self.sweeps);
        (options.target, options.certificate) = (self.target, self.certificate);
        Ok(options)
    }
}

#[pyclass(frozen)]
pub struct Run(Mutex<maxcut::Run>);

impl Run {
    fn lock(&self) -> MutexGuard<'_, maxcut::Run> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

#[pymethods]
impl Run {
    #[new]
    fn new(problem: &Problem, settings: Settings, start: Option<&Samples>) -> PyResult<Self> {
        let options = settings.options()?;
        let run = start
            .map_or_else(|| maxcut::Run::new(&problem.0, &options), |start| start.0.run(&options));
        Ok(Self(Mutex::new(run)))
    }

    fn start(&self, seconds: f64) {
        self.lock().start(duration(seconds));
    }

    fn stop(&self) {
        self.lock().stop();
    }

    /// Says whether the run has ended.
    fn wait(&self, py: Python, seconds: f64) -> bool {
        py.detach(|| self.lock().wait(duration(seconds)))
    }

    fn solution(&self, py: Python) -> Solution {
        Solution(py.detach(|| self.lock().solution()))
    }
}

#[pyclass(frozen)]
pub struct Solution(pub maxcut::Solution);

#[pymethods]
impl Solution {
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (own, fields) = (&self.0, PyDict::new(py));
        let target = own.target().map(|target| match target {
            Target::Reached => "reached",
            Target::Impossible => "impossible",
            Target::Open => "open",
        });
        fields.set_item("cut", own.cut())?;
        fields.set_item("upper_bound", own.upper_bound())?;
        fields.set_item("is_optimal", own.is_optimal())?;
        fields.set_item("tolerance", own.tolerance())?;
        fields.set_item("objective", own.objective())?;
        fields.set_item("objective_bound", own.objective_bound())?;
        fields.set_item("frustration", own.frustration())?;
        fields.set_item("sides", bytes_of(own.sides()))?;
        fields.set_item("seconds", own.seconds())?;
        fields.set_item("seconds_to_best", own.seconds_to_best())?;
        fields.set_item("method", own.method())?;
        fields.set_item("target", target)?;
        fields.set_item("solutions_complete", own.solutions_complete())?;
        fields.set_item("optimal_count", own.optimal_count())?;
        Ok(fields)
    }

    /// Each with its cut and its objective.
    fn solutions(&self, py: Python) -> Vec<(Vec<u8>, f64, Option<f64>)> {
        py.detach(|| {
            self.0.solutions().map(|it| (bytes_of(it.sides()), it.cut(), it.objective())).collect()
        })
    }

    /// As JSON.
    fn statistics(&self) -> PyResult<String> {
        serde_json::to_string(&self.0.statistics()).map_err(value_error)
    }

    fn fault(&self) -> Option<&str> {
        self.0.fault()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn write_certificate(&self, py: Python, path: PathBuf, is_gzipped: bool) -> PyResult<()> {
        Ok(py.detach(|| {
            let mut file = BufWriter::new(std::fs::File::create(path)?);
            if is_gzipped {
                self.0.write_gzipped_certificate(&mut file)?;
            } else {
                self.0.write_certificate(&mut file)?;
            }
            file.flush()
        })?)
    }
}
