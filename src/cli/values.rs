//! Parsers for the values of flags. Names come from the library's own lists, so that help,
//! errors and completions follow it.

use crate::draw::{EdgeFilter, View};
use crate::format::{DecimalMark, Export, Format, Repeats};
use crate::graph::generate::{EXAMPLES, Family, Weights};
use crate::solve::{Solutions, Solver};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::time::Duration;

/// Accepts the name of one of `choices`, which `describe` gives along with a line of help.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [T],
    describe: fn(T) -> (&'static str, &'static str),
) -> impl TypedValueParser<Value = T> {
    let described = choices.iter().map(|&choice| match describe(choice) {
        (name, "") => PossibleValue::new(name),
        (name, help) => PossibleValue::new(name).help(help),
    });
    PossibleValuesParser::new(described).try_map(move |name| {
        choices.iter().copied().find(|&choice| describe(choice).0 == name).ok_or("unknown name")
    })
}

pub fn solver() -> impl TypedValueParser<Value = Solver> {
    one_of(Solver::ALL, |solver| (solver.name(), solver.description()))
}

pub fn format() -> impl TypedValueParser<Value = Format> {
    one_of(Format::ALL, |format| (format.name(), ""))
}

pub fn export() -> impl TypedValueParser<Value = Export> {
    one_of(Export::ALL, |export| (export.name(), export.title()))
}

pub fn view() -> impl TypedValueParser<Value = View> {
    one_of(&[View::Layout, View::TwoSides, View::Matrix], |view| (view.name(), ""))
}

pub fn edges() -> impl TypedValueParser<Value = EdgeFilter> {
    use EdgeFilter::{All, Cut, Uncut, Unsatisfied};
    one_of(&[All, Cut, Uncut, Unsatisfied], |filter| match filter {
        All => ("all", ""),
        Cut => ("cut", ""),
        Uncut => ("uncut", ""),
        Unsatisfied => ("unsatisfied", ""),
    })
}

pub fn yes_or_no() -> impl TypedValueParser<Value = bool> {
    one_of(&[true, false], |yes| (if yes { "yes" } else { "no" }, ""))
}

pub fn spin() -> impl TypedValueParser<Value = i8> {
    one_of(&[1, -1], |spin| (if spin > 0 { "1" } else { "-1" }, ""))
}

pub fn decimal_mark() -> impl TypedValueParser<Value = DecimalMark> {
    one_of(&[DecimalMark::Point, DecimalMark::Comma], |mark| match mark {
        DecimalMark::Point => ("point", ""),
        DecimalMark::Comma => ("comma", ""),
    })
}

pub fn repeats() -> impl TypedValueParser<Value = Repeats> {
    one_of(&[Repeats::Sum, Repeats::First, Repeats::Max], |rule| match rule {
        Repeats::Sum => ("sum", ""),
        Repeats::First => ("first", ""),
        Repeats::Max => ("max", ""),
    })
}

pub fn weights() -> impl TypedValueParser<Value = Weights> {
    one_of(&Weights::ALL, |weights| (weights.name(), weights.description()))
}

/// The name of a family or of an example.
pub fn graph_kind() -> PossibleValuesParser {
    let families = Family::ALL.map(|family| {
        let sizes = family.sizes().iter().map(|(name, default)| format!("{name} ({default})"));
        PossibleValue::new(family.name())
            .help(format!("Sizes: {}", sizes.collect::<Vec<_>>().join(", ")))
    });
    let examples = EXAMPLES.map(|example| PossibleValue::new(example.name).help(example.title));
    PossibleValuesParser::new(families.into_iter().chain(examples))
}

/// `inf` is no limit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

pub fn solutions(text: &str) -> Result<Solutions, String> {
    Solutions::from_name(text)
        .ok_or(format!("expected all, or a number from 1 to {}", Solutions::MAX))
}

pub fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or("expected a number, such as 3064 or -12.5")
}

pub fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    let (source, target) = text.split_once(',').ok_or("expected two columns, such as from,to")?;
    Ok([source.to_owned(), target.to_owned()])
}
