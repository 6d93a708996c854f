//! Excel workbooks. One sheet becomes delimited text, a line for each row, and is read as a table.

use super::ReadOptions;
use super::decode::check_expansion;
use super::error::{Cause, ReadError, Result, listed, quoted};
use super::notes::Notes;
use super::options::Setting;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::io::{Cursor, Read};

pub const SIGNATURE: &[u8] = b"PK\x03\x04";
pub const SEPARATOR: u8 = b'\t';

fn damaged(error: impl std::fmt::Display) -> ReadError {
    Cause::damaged("workbook", error).into()
}

pub fn sheet_text(bytes: &[u8], options: &ReadOptions, notes: &mut Notes) -> Result<String> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet
            && (sheet.visible == SheetVisible::Visible || options.sheet.is_some())
    });
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    if let Some(name) = &options.sheet {
        return match names.iter().find(|known| known.to_lowercase() == name.to_lowercase()) {
            Some(known) => text_of(&mut workbook, known, bytes.len()),
            None => {
                Err(Cause::UnknownName { kind: "sheet", name: name.clone(), known: names }.into())
            }
        };
    }
    let mut filled = Vec::new();
    for name in names {
        if is_filled(&mut workbook, &name).map_err(damaged)? {
            filled.push(name);
        }
    }
    let is_for_edges =
        |name: &&String| ["edge", "link"].iter().any(|w| name.to_lowercase().contains(w));
    let name = match (&filled[..], &filled.iter().filter(is_for_edges).collect::<Vec<_>>()[..]) {
        ([], _) => return Err(Cause::Empty.into()),
        ([only], _) => only,
        (_, &[name]) => {
            notes.add(format!("of the sheets {}, {} was read", listed(&filled), quoted(name)));
            name
        }
        _ => {
            let choice = |name: &String| {
                options.choice(format!("Read the sheet {}", quoted(name)), &[Setting::Sheet(name)])
            };
            let doubt =
                Cause::Ambiguous(format!("the workbook has several sheets: {}", listed(&filled)));
            return Err(ReadError::from(doubt).offering(filled.iter().map(choice)));
        }
    };
    text_of(&mut workbook, name, bytes.len())
}

/// Unpacks every part once, keeping nothing: the sizes that an archive declares may be false.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if !archive.file_names().any(|name| name.eq_ignore_ascii_case("xl/workbook.xml")) {
        return Err(
            Cause::Foreign("a zip archive without an xlsx workbook (unpack it first)").into()
        );
    }
    let (mut buffer, mut unpacked) = (vec![0; 1 << 16], 0);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let read @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            unpacked += read;
            check_expansion(bytes.len(), unpacked)?;
        }
    }
    Ok(())
}

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn is_filled(workbook: &mut Workbook, sheet: &str) -> std::result::Result<bool, XlsxError> {
    let mut cells = workbook.worksheet_cells_reader(sheet)?;
    while let Some(cell) = cells.next_cell()? {
        if *cell.get_value() != DataRef::Empty {
            return Ok(true);
        }
    }
    Ok(false)
}

fn text_of(workbook: &mut Workbook, sheet: &str, file_size: usize) -> Result<String> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut text, mut place) = (String::new(), (0, 0));
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (value, (row, column)) = (cell_text(cell.get_value()), cell.get_position());
        if value.is_empty() {
            continue;
        } else if (row, column) <= place && !text.is_empty() {
            return Err(damaged("its cells are out of order"));
        }
        let (rows, columns) = (row - place.0, column - if row == place.0 { place.1 } else { 0 });
        let padding = (rows as usize).saturating_add(columns as usize);
        check_expansion(file_size, text.len().saturating_add(padding))?;
        text.extend(std::iter::repeat_n('\n', rows as usize));
        text.extend(std::iter::repeat_n(char::from(SEPARATOR), columns as usize));
        text += &value;
        place = (row, column);
    }
    Ok(text)
}

fn cell_text(value: &DataRef) -> String {
    let quote =
        |text: &str| format!("\"{}\"", text.replace(char::is_control, " ").replace('"', "\"\""));
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.fract() == 0.0 => number.to_string(),
        // Excel shows 15 digits; any more are the noise of its binary arithmetic.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::SharedString(text) => quote(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quote(text)
        }
        DataRef::Bool(value) => value.to_string().to_uppercase(),
        // Never a number: a weight of 1.5 that Excel took for the first of May must not pass.
        DataRef::DateTime(date) => format!("date {}", date.as_f64()),
        DataRef::Error(error) => quote(&error.to_string()),
    }
}
