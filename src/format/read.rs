//! Chooses a file's syntax and its meaning, and hands it to its reader.

use super::builder::{Builder, Convention};
use super::decode::{self, Archive, Unpacked};
use super::error::{Cause, Result};
use super::kind::extension;
use super::notes::Notes;
use super::options::Setting;
use super::readers::{
    adjlist, dimacs, dot, gexf, gml, graph6, graphml, json, konect, literals, lp, metis, mtx,
    neighbours, numpy, pajek, pauli, qplib, qubo, snap, stp, tsplib,
};
use super::table::{self, Shape, Syntax, Table};
use super::{Format, ReadOptions, Reading, Warning, detect, workbook};

/// Up to this size, each reading that a warning offers is tried first.
const MOST_BYTES_TO_TRY: usize = 300_000;

/// Reads a graph, a QUBO or an Ising model. The syntax is the one in `options`, or else the one
/// that the content's signature, the extension of `file_name` or the shape of the rows shows. A
/// model's format in `options` chooses the meaning only.
pub fn read(bytes: &[u8], file_name: &str, options: &ReadOptions) -> Result<Reading> {
    let file = decode::unpack(bytes)?;
    let extension = &extension(file.name.as_deref().unwrap_or(file_name));
    let mut reading = read_file(&file, extension, options)?;
    for Warning { message, choices } in &mut reading.warnings {
        let mut seen = Vec::new();
        choices.retain(|choice| {
            file.bytes.len() > MOST_BYTES_TO_TRY
                || read_file(&file, extension, &choice.options).is_ok_and(|other| {
                    let is_settled = other.warnings.iter().all(|it| it.message != *message);
                    let is_new =
                        other.instance != reading.instance && !seen.contains(&other.instance);
                    seen.push(other.instance);
                    is_settled && is_new
                })
        });
    }
    reading.warnings.iter_mut().for_each(Warning::name_choices);
    Ok(reading)
}

fn read_file(file: &Unpacked, extension: &str, options: &ReadOptions) -> Result<Reading> {
    let builder = |format| Builder::new(Some(format), options, Notes::default(), file.bytes.len());
    match Archive::open(file)? {
        Some(archive) if archive.is_workbook() => workbook::read(file, archive, options),
        Some(archive) if archive.is_numpy() => numpy::read_archive(archive, builder(Format::NumPy)),
        _ if file.bytes.starts_with(numpy::SIGNATURE) => {
            numpy::read(&file.bytes, builder(Format::NumPy))
        }
        _ => {
            let mut notes = Notes::default();
            let text = decode::text(&file.bytes, &mut notes)?;
            read_text(&text, extension, options, &notes)
        }
    }
}

fn read_text(text: &str, extension: &str, options: &ReadOptions, notes: &Notes) -> Result<Reading> {
    let chosen = options.format.filter(|format| !format.is_model());
    let syntax = chosen.or_else(|| detect::syntax(text));
    // The user knows better than an extension, and `.sparse` is also used for any sparse matrix.
    let by_extension = detect::meaning_of_extension(extension).filter(|it| {
        options.format.is_none_or(|format| format == it.meaning)
            && (syntax.is_none() || *it != Convention::BIQ_MAC)
    });
    let meaning = detect::meaning(text).or(by_extension).filter(|_| chosen.is_none());
    let is_model = meaning.is_some() || options.format.is_some_and(Format::is_model);
    let read_as = |format: Option<Format>| {
        let format = format.or(meaning.map(|it| it.meaning));
        let mut builder = Builder::new(format, options, notes.clone(), text.len());
        meaning.into_iter().for_each(|convention| builder.state(convention));
        if extension == "coo" {
            builder.suspect_model("the extension is that of dimod's models");
        }
        parse(text, &mut builder)?;
        builder.finish()
    };
    match syntax {
        // A table finds a model's values under more names than a graph's attributes have.
        Some(Format::Json) if is_model && Table::frame(text).is_some() => return read_as(None),
        Some(_) => return read_as(syntax),
        None => {}
    }
    if let Some(cause) = detect::foreign(text, extension) {
        return Err(cause.into());
    }
    let by_name =
        Format::from_extension(extension).filter(|&it| !(is_model && Shape::of(it).is_some()));
    let Some(format) = by_name else { return read_as(None) };
    read_as(Some(format)).or_else(|error| {
        // Extensions such as .graph and .net are used for plain lists too.
        let is_worth_trying =
            error.choices.is_empty() && !matches!(*error.cause, Cause::NotRead { .. });
        match is_worth_trying.then(|| read_as(None).ok()).flatten() {
            // The format is taken by the meaning, so no flag could choose the table.
            Some(mut reading) if is_model => {
                let title = format.title();
                let message = format!("read as a plain table, since as {title} it fails ({error})");
                reading.warnings.push(Warning { message, choices: Vec::new() });
                Ok(reading)
            }
            by_shape => Err(error.offering(by_shape.map(|Reading { format, .. }| {
                options
                    .choice(format!("Read it as: {}", format.title()), &[Setting::Format(format)])
            }))),
        }
    })
}

fn parse(text: &str, builder: &mut Builder) -> Result<()> {
    let is_qbsolv = builder.is_model() && dimacs::signature(text) == Some(Format::Qubo);
    if builder.is_model() {
        builder.read_constants(text, is_qbsolv || builder.format == Format::Dimacs)?;
    }
    let is_open = builder.is_format_open() || builder.format.is_model();
    if is_open || builder.format == Format::Json || Shape::of(builder.format).is_some() {
        literals::look_over(text, builder)?;
    }
    let reader = match builder.format {
        Format::Stp => stp::read,
        Format::Mtx => mtx::read,
        Format::Snap => snap::read,
        Format::Konect => konect::read,
        Format::Dimacs => dimacs::read,
        Format::Metis => metis::read,
        Format::Pajek => pajek::read,
        Format::Gml => gml::read,
        Format::GraphMl => graphml::read,
        Format::Gexf => gexf::read,
        Format::Dot => dot::read,
        Format::Graph6 => graph6::read,
        Format::Tsplib => tsplib::read,
        Format::AdjList => adjlist::read,
        Format::Pauli => pauli::read,
        Format::Lp => lp::read,
        Format::Qplib => qplib::read,
        Format::Xlsx => return Err(Cause::Missing("xlsx workbook in it, only text").into()),
        Format::NumPy => return Err(Cause::Missing("NumPy array in it, only text").into()),
        _ if is_qbsolv => qubo::read,
        _ if literals::has_signature(text) => literals::read,
        Format::Json => json::read,
        _ if is_open && !builder.is_model() && is_metis(text, builder.options) => {
            builder.found(Format::Metis);
            metis::read
        }
        format => return parse_table(text, Shape::of(format).filter(|_| !is_open), builder),
    };
    reader(text, builder)
}

fn parse_table(text: &str, shape: Option<Shape>, builder: &mut Builder) -> Result<()> {
    let table = Table::new(text);
    match (table.syntax == Syntax::Python).then(|| neighbours::entries(text)).flatten() {
        Some(entries) => {
            table::check_not_unnamed(text).and_then(|()| neighbours::read(text, &entries, builder))
        }
        None => table::read(&table, shape, builder),
    }
}

/// METIS has no signature, but its lines agree with its header. Who names a column has a table.
fn is_metis(text: &str, options: &ReadOptions) -> bool {
    options.header.is_none()
        && options.ends.is_none()
        && options.weight_column.is_none()
        && metis::has_shape(text)
}
