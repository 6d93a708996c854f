//! The best result and its bound closing in on each other during a run.
//!
//! Most of the change comes in the first moments, so time runs on a log scale. The first cut and
//! the trivial bound would squeeze the rest flat, so the view begins where the gap has come near
//! its usual size.

use super::Look;
use super::axis::round_step;
use super::canvas::{Canvas, FAINT, FAINT_ENDING, GRID, HEADING, MARGIN, colour};
use super::units::duration;
use crate::draw::number::{DIGITS, decimal};
use std::fmt::Write;

const TITLE: &str = "The best result and its bound over time";
const SIZE: [f64; 2] = [320.0, 132.0];
/// The top and the bottom of the plot.
const LEVELS: [f64; 2] = [26.0, 108.0];
/// The width of a digit on the vertical axis.
const DIGIT: f64 = 6.9;
/// The time axis covers at most this ratio, and begins this much before the gap is in view.
const TIME_RANGE: f64 = 1e4;
const LEAD: f64 = 1.5;
/// A gap is in view from so many times the median one.
const GAPS_IN_VIEW: f64 = 4.0;
const CUT_STYLE: usize = 4;

/// The best cut or objective at some moment, and its bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    pub cut: f64,
    pub bound: f64,
}

/// A compact chart of `samples`, which are in order of time, up to `seconds`. Its size is the
/// same with no samples.
pub fn history(samples: &[Sample], seconds: f64, look: Look) -> String {
    if look != Look::File {
        let mut canvas = Canvas::new(SIZE, TITLE, look);
        plot(&mut canvas, samples, seconds);
        return canvas.finish();
    }
    // On its own it needs a margin, and the figures that a page shows beside it.
    let mut canvas = Canvas::new([SIZE[0] + 2.0 * MARGIN, SIZE[1] + HEADING], TITLE, look);
    canvas.text([MARGIN, 22.0], TITLE, r#"font-weight="600""#);
    if let Some(Sample { cut, bound, .. }) = samples.last() {
        let [cut, bound] = [cut, bound].map(|value| decimal(*value, value.abs(), DIGITS));
        canvas.text([MARGIN, 40.0], &format!("At the end: best {cut}, bound {bound}"), FAINT);
    }
    canvas.add(format_args!(r#"<g transform="translate({MARGIN} 56)">"#));
    plot(&mut canvas, samples, seconds);
    canvas.add(format_args!("</g>"));
    canvas.finish()
}

impl Sample {
    fn gap(&self) -> f64 {
        (self.bound - self.cut).abs()
    }
}

fn plot(canvas: &mut Canvas, samples: &[Sample], seconds: f64) {
    let [top, bottom] = LEVELS;
    let (Some(first), Some(last)) = (samples.first(), samples.last()) else {
        return canvas.line([0.0, bottom], [SIZE[0], bottom], GRID);
    };
    let seen = in_view(samples);
    let ticks = ticks(seen);
    let (low, high) = (ticks[0].0, ticks[ticks.len() - 1].0);
    let y = |value: f64| {
        let share = if high > low { (value - low) / (high - low) } else { 0.5 };
        bottom - (bottom - top) * share.clamp(-1.0, 2.0)
    };
    let widest = ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0);
    let left = (DIGIT * widest as f64 + 6.0).round();
    for (value, label) in &ticks {
        canvas.line([left, y(*value)], [SIZE[0], y(*value)], GRID);
        canvas.text([left - 5.0, y(*value)], label, &format!(r#"{FAINT_ENDING} font-size="11""#));
    }

    let end = seconds.max(last.seconds).max(1e-6);
    let start = first.seconds.max(seen[0].seconds / LEAD).max(end / TIME_RANGE);
    // A run that reports only once is a level line.
    let span = (end / start).ln().max(f64::MIN_POSITIVE);
    let (width, height) = (SIZE[0] - left, bottom + 4.0 - (top - 4.0));
    let x = |seconds: f64| (0.95 * width * (seconds.max(start) / start).ln() / span).round();
    let stairs = |value: fn(&Sample) -> f64| {
        staircase(samples.iter().map(|it| [x(it.seconds), y(value(it)) - (top - 4.0)]), width)
    };
    let (cuts, bounds) = (stairs(|sample| sample.cut), stairs(|sample| sample.bound));
    let gap = path(cuts.iter().chain(bounds.iter().rev()));
    let (cuts, bounds, green) = (path(cuts.iter()), path(bounds.iter()), colour(CUT_STYLE));
    let solid = format!(r#"stroke="{green}" stroke-width="2" stroke-linejoin="round""#);
    let dashed =
        r#"stroke="currentColor" stroke-opacity=".7" stroke-width="1.5" stroke-dasharray="4 3""#;
    // A nested picture clips what lies outside the view.
    canvas.add(format_args!(
        r#"<svg x="{left}" y="{}" width="{width}" height="{height}"><path d="{gap}z" fill="{green}" opacity=".14"/><path d="{bounds}" fill="none" {dashed}/><path d="{cuts}" fill="none" {solid}/></svg>"#,
        top - 4.0
    ));

    for (left, name, stroke) in [(left, "best", solid.as_str()), (left + 62.0, "bound", dashed)] {
        canvas.line([left, 9.0], [left + 18.0, 9.0], stroke);
        canvas.text([left + 23.0, 9.0], name, FAINT);
    }
    let gap = decimal(last.gap(), last.gap(), 4);
    canvas.text([SIZE[0], 9.0], &format!("gap {gap}"), FAINT_ENDING);
    if start < end {
        canvas.text([left, bottom + 15.0], &duration(start), FAINT);
    }
    canvas.text([SIZE[0], bottom + 15.0], &duration(end), FAINT_ENDING);
}

/// The samples from the first whose gap is near the usual one.
fn in_view(samples: &[Sample]) -> &[Sample] {
    let open = || samples.iter().filter(|sample| sample.gap() > 0.0);
    // The first bound is the trivial one, and may last for most of the samples.
    let bounded = open().position(|sample| sample.bound != samples[0].bound).unwrap_or(0);
    let mut gaps = Vec::from_iter(open().skip(bounded).map(Sample::gap));
    gaps.sort_unstable_by(f64::total_cmp);
    let widest = gaps.get(gaps.len().saturating_sub(1) / 2).map_or(0.0, |gap| GAPS_IN_VIEW * gap);
    &samples[samples.iter().position(|sample| sample.gap() <= widest).unwrap_or(0)..]
}

/// Round values that enclose all of the samples', from the least, with their labels.
fn ticks(samples: &[Sample]) -> Vec<(f64, String)> {
    let values = || samples.iter().flat_map(|sample| [sample.cut, sample.bound]);
    let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
    let size = low.abs().max(high.abs());
    if high - low <= size * 1e-13 {
        return vec![(low, decimal(low, size, DIGITS - 3))];
    }
    let step = round_step((high - low) / 3.0);
    let (first, last) = ((low / step).floor(), (high / step).ceil());
    let digits = ((size + step).log10().floor() - step.log10().floor()) as i32 + 1;
    let ticks = (0..=(last - first) as u32).map(|tick| (first + f64::from(tick)) * step);
    ticks.map(|value| (value, decimal(value, size + step, digits))).collect()
}

/// The corners of a staircase through the points, with at most one step to a unit of width.
fn staircase(points: impl Iterator<Item = [f64; 2]>, end: f64) -> Vec<[f64; 2]> {
    let (mut points, mut corners) = (points.peekable(), Vec::<[f64; 2]>::new());
    while let Some([x, y]) = points.next() {
        let next = points.peek().map_or(end, |next| next[0]);
        match corners.last_mut() {
            _ if next <= x => {}
            Some([until, level]) if *level == y => *until = next,
            _ => corners.extend([[x, y], [next, y]]),
        }
    }
    corners
}

fn path<'a>(corners: impl Iterator<Item = &'a [f64; 2]>) -> String {
    corners.fold(String::new(), |mut path, [x, y]| {
        let command = if path.is_empty() { 'M' } else { 'L' };
        write!(path, "{command}{x} {y:.1}").expect("a string takes any text");
        path
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(moments: &[(f64, f64)]) -> Vec<String> {
        let sample = |&(cut, bound)| Sample { seconds: 1.0, cut, bound };
        let samples = Vec::from_iter(moments.iter().map(sample));
        ticks(in_view(&samples)).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn the_first_poor_cut_and_bound_do_not_squeeze_the_axis() {
        let first = [900.0, 1000.0, 1100.0, 1200.0].map(|cut| (cut, 2475.0));
        let run = [&first[..], &[(1420.0, 1464.0), (1425.0, 1440.0), (1425.0, 1425.0)]].concat();
        assert_eq!(labels(&run), ["1,420", "1,440", "1,460", "1,480"]);
        let minimised = [(3.0, -9.0), (-0.52, -0.55), (-0.53, -0.55)];
        assert_eq!(labels(&minimised), ["−0.56", "−0.54", "−0.52"]);
        assert_eq!(labels(&[(17.5, 17.5)]), ["17.5"]);
    }

    #[test]
    fn a_long_run_makes_a_small_chart() {
        let sample = |step| Sample { seconds: step * 1e-4, cut: step, bound: 2e5 };
        let samples: Vec<_> = (0..100_000).map(f64::from).map(sample).collect();
        assert!(history(&samples, 10.0, Look::Inline).len() < 12_000);
    }

    #[test]
    fn a_run_that_is_proven_at_once_is_a_line_across() {
        for seconds in [0.0, 0.3] {
            let svg = history(&[Sample { seconds, cut: 0.0, bound: 0.0 }], seconds, Look::File);
            assert!(svg.contains("M0 45.0L307 45.0") && !svg.contains("NaN"), "{svg}");
        }
    }
}
