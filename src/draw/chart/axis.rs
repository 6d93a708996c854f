//! From values to positions, with round numbers at the ends and on the ticks.

/// About how many intervals a linear axis is split into.
const INTERVALS: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// Evenly spaced, from zero.
    Linear,
    /// By powers of ten. Values must be positive.
    Log,
}

pub struct Axis {
    scale: Scale,
    /// At least two; the first and the last are the axis's ends.
    pub ticks: Vec<f64>,
    /// Where those ends are drawn.
    span: [f64; 2],
}

impl Axis {
    /// The shortest axis of round numbers that holds all the values.
    pub fn covering(values: impl Iterator<Item = f64>, scale: Scale, span: [f64; 2]) -> Self {
        let usable = values.filter(|value| value.is_finite() && *value > 0.0);
        let extremes = usable.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = extremes.unwrap_or((1.0, 1.0));
        let ticks = match scale {
            Scale::Log => {
                let first = least.log10().floor() as i32;
                // A run that ends just after its limit should not add an empty decade.
                let last = ((most / 1.1).log10().ceil() as i32).max(first + 1);
                (first..=last).map(|power| 10f64.powi(power)).collect()
            }
            Scale::Linear => {
                let step = round_step(most / INTERVALS);
                (0..=(most / step).ceil() as u32).map(|tick| f64::from(tick) * step).collect()
            }
        };
        Self { scale, ticks, span }
    }

    pub fn position(&self, value: f64) -> f64 {
        let (first, last) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        let share = match self.scale {
            Scale::Linear => value.max(first) / last,
            Scale::Log => (value.max(first) / first).ln() / (last / first).ln(),
        };
        self.span[0] + share * (self.span[1] - self.span[0])
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `step`.
pub fn round_step(step: f64) -> f64 {
    let power = 10f64.powf(step.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= step).unwrap_or(10.0) * power
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_log_axis_spans_whole_decades() {
        let axis = Axis::covering([63.0, 0.0, 4_000.0].into_iter(), Scale::Log, [0.0, 300.0]);
        assert_eq!(axis.ticks, [10.0, 100.0, 1_000.0, 10_000.0]);
        assert!((axis.position(100.0) - 100.0).abs() < 1e-9);
    }

    #[test]
    fn a_linear_axis_has_round_steps_from_zero() {
        let axis = Axis::covering([37.0].into_iter(), Scale::Linear, [80.0, 0.0]);
        assert_eq!(axis.ticks, [0.0, 10.0, 20.0, 30.0, 40.0]);
        assert_eq!(axis.position(30.0), 20.0);
    }

    #[test]
    fn an_axis_without_values_still_has_a_length() {
        for scale in [Scale::Linear, Scale::Log] {
            assert!(
                Axis::covering(std::iter::empty(), scale, [0.0, 1.0]).position(0.0).is_finite()
            );
        }
    }
}
