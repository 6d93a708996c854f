//! Writing a solution's proof, and checking one.

use super::{Problem, Solution};
use crate::graph::Side;
use crate::report::{Score, Status};
use crate::verify::{self, Refusal, Verified};
use flate2::Compression;
use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;
use std::io::{self, BufRead, BufReader, Read, Write};

/// A higher level takes longer than the proof did, and saves little.
const COMPRESSION: Compression = Compression::new(2);
const GZIP_FIRST_BYTE: u8 = 0x1f;
const BUFFER_BYTES: usize = 1 << 16;

impl Solution {
    /// Writes the cut and the proof of the bound as text, whether or not the two meet. It takes
    /// [`Options::certificate`](crate::Options::certificate), and a solver that
    /// [gives one](crate::Solver::gives_certificate); otherwise the error is `Unsupported`.
    ///
    /// ```
    /// let problem = maxcut::Problem::read(b"a b 3\nb c 2\nc a 1\n", "")?;
    /// let mut options = maxcut::Options::default();
    /// options.certificate = true;
    /// let mut text = Vec::new();
    /// problem.solve(&options).write_certificate(&mut text)?;
    ///
    /// let checked = problem.verify(text.as_slice())?;
    /// assert!(checked.is_optimal() && checked.cut() == 5.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_certificate(&self, mut out: impl Write) -> io::Result<()> {
        let why = if !self.solver.gives_certificate() {
            format!("the solver {} gives no certificate", self.solver)
        } else if !self.proof.is_kept() {
            "the options did not ask for a certificate".to_owned()
        } else if self.fault().is_some() {
            "a run that ended in a fault gives no certificate".to_owned()
        } else {
            let (sides, bound) = (&self.outcome.sides, self.outcome.bound);
            let pins = self.problem.with_extra(self.problem.pin_list());
            let pinned = self.problem.contraction().map(|free| (pins.as_slice(), free));
            return self.proof.write_certificate(
                self.problem.graph(),
                pinned,
                sides,
                bound,
                &mut out,
            );
        };
        Err(io::Error::new(io::ErrorKind::Unsupported, why))
    }

    /// The same, gzipped. [`Problem::verify`] takes either.
    pub fn write_gzipped_certificate(&self, out: impl Write) -> io::Result<()> {
        let mut packed = GzEncoder::new(out, COMPRESSION);
        self.write_certificate(&mut packed).and_then(|()| packed.try_finish())
    }
}

impl Problem {
    /// Checks a certificate, gzipped or not, against this problem. No solver takes part.
    ///
    /// If this problem has pins, the certificate must have the same. If not, it may bring its own: see
    /// [`Verification::pins`].
    pub fn verify(&self, certificate: impl Read) -> Result<Verification, Refusal> {
        let mut source = BufReader::with_capacity(BUFFER_BYTES, certificate);
        let verified =
            if source.fill_buf().is_ok_and(|start| start.first() == Some(&GZIP_FIRST_BYTE)) {
                verify::verify(
                    self.graph(),
                    &mut BufReader::with_capacity(BUFFER_BYTES, MultiGzDecoder::new(source)),
                )
            } else {
                verify::verify(self.graph(), &mut source)
            }?;
        let mut pins = Vec::from_iter(
            verified.pins.iter().copied().filter(|pin| (pin.0 as usize) < self.vertex_count()),
        );
        pins.sort_unstable();
        if self.with_extra(&pins)[pins.len()..].iter().any(|extra| !verified.pins.contains(extra))
            || pins.is_empty() != verified.pins.is_empty()
        {
            return Err(Refusal::of_pins("some variables, and the model's extra vertex on side A"));
        } else if self.pins().len() > 0 && pins != self.pin_list() {
            return Err(Refusal::of_pins("the pins that were given, and no others"));
        }
        let score = Score::new(self.instance(), &verified.sides, verified.bound);
        Ok(Verification { problem: self.with_pins(pins), verified, score })
    }
}

/// What a certificate has made certain, in the user's units.
#[derive(Debug)]
pub struct Verification {
    pub(crate) problem: Problem,
    pub(crate) verified: Verified,
    pub(crate) score: Score,
}

impl Verification {
    /// If there are any, all else holds only among the partitions that keep to them.
    pub fn pins(&self) -> impl ExactSizeIterator<Item = (usize, Side)> {
        self.problem.pins()
    }

    /// As [`Solution::cut`].
    pub fn cut(&self) -> f64 {
        self.score.cut.to_f64()
    }

    /// As [`Solution::upper_bound`].
    pub fn upper_bound(&self) -> f64 {
        self.score.upper_bound.to_f64()
    }

    /// As [`Solution::is_optimal`].
    pub fn is_optimal(&self) -> bool {
        self.score.status == Status::Optimal
    }

    /// As [`Solution::tolerance`].
    pub fn tolerance(&self) -> f64 {
        self.score.tolerance.to_f64()
    }

    /// As [`Solution::objective`].
    pub fn objective(&self) -> Option<f64> {
        self.score.objective.map(|objective| objective.to_f64())
    }

    /// As [`Solution::objective_bound`].
    pub fn objective_bound(&self) -> Option<f64> {
        self.score.objective_bound.map(|bound| bound.to_f64())
    }

    /// As [`Solution::sides`].
    pub fn sides(&self) -> Vec<Side> {
        self.problem.user_sides(&self.verified.sides)
    }
}
