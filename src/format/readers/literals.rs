//! Models as Python prints or types them: `h` and `J`, `(Q, offset)`, a printed dimod model, and
//! dictionaries whose keys are tuples of any length, or pairs within JSON's strings.
//!
//! A dictionary whose keys are all plain pairs is a table, and is read there.

use crate::format::builder::{Builder, Convention};
use crate::format::error::{Cause, Result, quoted};
use crate::format::lines::LineCounter;
use crate::format::number::Number;
use crate::format::python::{Items, elements, first_group, is_group, items, members, value};
use std::borrow::Cow;

/// More statements than a model has parts.
const MOST_PARTS: usize = 8;

/// The parts of a model, as they are written.
#[derive(Default)]
struct Parts<'a> {
    linear: Option<&'a str>,
    quadratic: Option<&'a str>,
    offset: Option<&'a str>,
    convention: Option<Convention>,
    /// The name of a statement that is none of these.
    stray: Option<&'a str>,
}

pub fn has_signature(text: &str) -> bool {
    parts(text).is_some()
}

/// Refuses Python that computes its values, and notes a lone literal that is named like a model.
pub fn look_over(text: &str, builder: &mut Builder) -> Result<()> {
    const KEEPING: [&str; 6] = ["array", "asarray", "matrix", "mat", "tensor", "as_tensor"];
    let all = statements(text).unwrap_or_default();
    let has_brackets = |item: &str| item.contains(['[', '{']) && item.ends_with([']', '}', ')']);
    let is_assigned = |(name, item): &(&str, &str)| {
        let before = &text[..item.as_ptr().addr() - text.as_ptr().addr()];
        !name.is_empty() && before.trim_end().ends_with('=') && has_brackets(item)
    };
    let is_program = all.iter().any(is_assigned);
    let is_computed = |item: &&str| match (first_group(item), item.split_once('(')) {
        (None, _) => {
            is_program
                && (has_brackets(item)
                    || item.starts_with(['*', '/', '@'])
                    || ["+", "-"].contains(item))
        }
        (Some(_), call) => matches!(
            call.and_then(|(call, _)| call.split_once('.')),
            Some(("np" | "numpy" | "jnp" | "torch", function))
                if !KEEPING.contains(&&*function.to_ascii_lowercase())
        ),
    };
    if let Some(item) = all.iter().map(|statement| statement.1).find(is_computed) {
        let what = format!("Python that computes, at {}", quoted(item));
        let cause = Cause::not_read(what, "print the values that it gives, and paste those");
        return Err(cause.at(LineCounter::new(text).line_of(item)));
    }
    if let [("Q" | "J" | "qubo", _)] = all[..] {
        builder.suspect_model("it is named like one");
    }
    Ok(())
}

/// `name = value` and bare values, one after another.
fn statements(text: &str) -> Option<Vec<(&str, &str)>> {
    let (mut items, mut found) = (Items { rest: text }, Vec::new());
    while found.len() < MOST_PARTS {
        items.skip_blanks();
        let after_name =
            items.rest.trim_start_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
        let assigned = after_name.trim_start_matches(' ').strip_prefix(['=', ':']);
        let name = assigned.map_or("", |_| &items.rest[..items.rest.len() - after_name.len()]);
        items.rest = assigned.unwrap_or(items.rest);
        match items.next() {
            Some(item) => found.push((name, item.ok()?)),
            None => return Some(found),
        }
    }
    None
}

fn parts(text: &str) -> Option<Parts<'_>> {
    let is_dictionary = |item: &str| first_group(item).is_some_and(|group| group.starts_with('{'));
    let mut all = statements(text)?;
    if let [(_, only)] = all[..] {
        let arguments = only.strip_prefix("BinaryQuadraticModel").unwrap_or(only);
        let mut entries = Items::inside(first_group(only)?);
        let key = entries.next()?.ok()?;
        if arguments.starts_with('(') {
            all = elements(arguments)?.into_iter().map(|item| ("", item)).collect();
        } else if !is_dictionary(only) {
            return None;
        } else if entries.value_of_key().ok()?.is_some_and(|it| Number::parse(&value(it)).is_some())
            && variables(key).is_some()
        {
            let is_plain_pair =
                |key: &str| is_group(key) && elements(key).is_some_and(|pair| pair.len() == 2);
            let is_table = members(first_group(only)?)?.iter().all(|(key, _)| is_plain_pair(key));
            return (!is_table).then(|| Parts { quadratic: first_group(only), ..Parts::default() });
        } else {
            all = members(first_group(only)?)
                .filter(|it| it.len() < MOST_PARTS)?
                .into_iter()
                .map(|(key, item)| (key.trim_matches(['"', '\'']), item))
                .collect();
        }
    }
    // Not `a b {}`, which is an edge.
    all.first().filter(|(name, item)| !name.is_empty() || first_group(item).is_some())?;
    let groups = all.iter().filter(|(_, item)| first_group(item).is_some()).count();
    let (mut parts, mut is_named) = (Parts::default(), false);
    for (name, item) in all {
        let group = first_group(item);
        match (&*name.to_ascii_lowercase(), &*value(item).to_ascii_uppercase()) {
            (_, "SPIN") if group.is_none() => parts.convention = Some(Convention::DIMOD_ISING),
            (_, "BINARY") if group.is_none() => parts.convention = Some(Convention::QUBO),
            ("offset" | "constant" | "", _) if group.is_none() && parts.offset.is_none() => {
                parts.offset = Some(item)
            }
            ("h" | "linear", _) if group.is_some() && parts.linear.is_none() => {
                parts.linear = group
            }
            ("", _) if groups == 2 && parts.linear.is_none() => parts.linear = group,
            ("j" | "q" | "qubo" | "quadratic" | "", _) if parts.quadratic.is_none() => {
                (parts.quadratic, is_named) = (group, !name.is_empty());
                let by_name = if groups == 1 && !name.eq_ignore_ascii_case("j") {
                    Convention::QUBO
                } else {
                    Convention::DIMOD_ISING
                };
                parts.convention = parts.convention.or((name != "quadratic").then_some(by_name));
            }
            _ => parts.stray = Some(if name.is_empty() { item } else { name }),
        }
    }
    // Vertices may have these names too, and a tuple may hold edges.
    let quadratic = parts.quadratic?;
    let first = Items::inside(quadratic).next().and_then(|item| item.ok());
    let has_pairs = is_dictionary(quadratic) && first.is_none_or(|key| variables(key).is_some());
    let is_matrix = is_named && !is_dictionary(quadratic) && first.is_some_and(is_group);
    (has_pairs || is_matrix).then_some(parts)
}

/// The labels in a key such as `(0, 1)`, `"(0, 1)"` or `"0,1"`.
fn variables(key: &str) -> Option<Vec<String>> {
    let text = value(key);
    let tuple = if is_group(&text) {
        text
    } else {
        text.contains(',').then(|| format!("({text})"))?.into()
    };
    Some(items(&tuple)?.into_iter().map(Cow::into_owned).collect())
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let Parts { linear, quadratic, offset, convention, stray } = parts(text).unwrap_or_default();
    let mut lines = LineCounter::new(text);
    match convention {
        // The shape of a tuple is weaker evidence than the user's word.
        Some(convention)
            if !builder.is_model()
                || builder.options.format == Some(convention.meaning)
                || text.contains("BinaryQuadraticModel") =>
        {
            builder.state(convention)
        }
        None if !builder.is_model() && (linear.is_some() || offset.is_some()) => {
            return Err(builder.ask_for_model("the variables may be bits or spins"));
        }
        _ => {}
    }
    if let Some(stray) = stray {
        builder.notes.warn(
            format!(
                "{} is left out: a model is one h, one J or Q and one offset, each written out",
                quoted(stray)
            ),
            [],
        );
    }
    if let Some(offset) = offset {
        builder.add_offset(lines.line_of(offset), &value(offset))?;
    }
    for (label, item) in entries(linear.unwrap_or("{}"), &mut lines)? {
        let line = lines.line_of(item);
        let vertex = builder.vertex(line, &value(&label))?;
        builder.term(line, [vertex; 2], &value(item))?;
    }
    let quadratic = quadratic.unwrap_or_default();
    let rows = entries(quadratic, &mut lines)?;
    let (size, is_spins) =
        (rows.len(), linear.is_some() && convention == Some(Convention::DIMOD_ISING));
    for (key, item) in rows {
        let line = lines.line_of(item);
        let mut add = |labels: &[&str], item: &str| match (labels, &*value(item)) {
            (&[u, v], number)
                if u == v && is_spins && !Number::parse(number).is_some_and(Number::is_zero) =>
            {
                Err(Cause::BadVertex {
                    label: u.to_owned(),
                    fault: "is coupled to itself in J; a field belongs in h",
                }
                .at(line))
            }
            ([], number) if builder.is_model() => builder.add_offset(line, number),
            ([], _) => Err(builder
                .ask_for_model("there is a constant term, and the variables may be bits or spins")),
            (&([u] | [u, _]), number) => {
                let ends = builder.ends(line, u, labels[labels.len() - 1])?;
                let is_gap = !quadratic.starts_with('{')
                    && Number::parse(number).is_some_and(Number::is_zero);
                if is_gap { Ok(()) } else { builder.term(line, ends, number) }
            }
            _ => Err(Cause::higher_order().at(line)),
        };
        if quadratic.starts_with('{') {
            let labels = variables(&key).unwrap_or_else(|| vec![value(&key).into_owned()]);
            add(&labels.iter().map(String::as_str).collect::<Vec<_>>(), item)?;
            continue;
        }
        let cells = elements(item).unwrap_or_default();
        if cells.len() != size {
            return Err(Cause::NotSquare { columns: cells.len(), rows: size }.at(line));
        }
        cells
            .iter()
            .enumerate()
            .try_for_each(|(column, cell)| add(&[&key, &column.to_string()], cell))?;
    }
    Ok(())
}

/// A dictionary's keys and values, or a list's places and items.
fn entries<'a>(group: &'a str, lines: &mut LineCounter) -> Result<Vec<(Cow<'a, str>, &'a str)>> {
    let entries = match group.starts_with('{') {
        true => members(group)
            .map(|all| all.into_iter().map(|(key, item)| (key.into(), item)).collect()),
        false => elements(group).map(|all| {
            all.into_iter().enumerate().map(|(at, item)| (at.to_string().into(), item)).collect()
        }),
    };
    entries.ok_or_else(|| {
        Cause::expected("a dictionary or a list of numbers", group).at(lines.line_of(group))
    })
}
