//! Rows that would pass for edges, but most likely mean something else.

use super::head::Head;
use super::names::{find_ends, simplified};
use super::rows::Row;
use super::spelling::is_number;
use crate::format::error::{Cause, Result, quoted};
use crate::format::number::parse_count;
use crate::format::options::Setting;
use crate::format::{Format, ReadOptions};

/// What people write between two ends in one cell. Each comes before those that are part of it.
const JOINTS: [&str; 8] = ["<->", "->", "--", "-", "–", "→", ",", " "];

/// Fails if the rows look like no edges, unless the user has said that they are.
pub fn check(head: &Head, options: &ReadOptions) -> Result<()> {
    let is_open = options.format.is_none() && options.ends.is_none();
    let (Some(first), Some(doubt)) = (head.body.first().filter(|_| is_open), doubt(head)) else {
        return Ok(());
    };
    let choice = options.choice("Read the rows as they are", &[Setting::Format(Format::EdgeList)]);
    let doubt = format!("rows such as {} {doubt}", quoted(&first.text()));
    Err(Cause::Ambiguous(doubt).at(first.line).offering([choice]))
}

fn doubt(head: &Head) -> Option<&'static str> {
    let rows = head.body;
    if let Some(header) = &head.header {
        if find_ends(&header.cells().collect::<Vec<_>>()).is_some() {
            return None;
        } else if header.cells().take(2).map(simplified).eq(["id", "label"]) {
            return Some("look like a table of nodes; give the table of edges");
        }
    }
    let all = |test: fn(&Row) -> bool| rows.len() > 1 && rows.iter().all(test);
    let is_call = |row: &Row| row.cell(0).contains('(') && !row.cell(0).contains(')');
    let is_dimacs = |row: &Row| {
        ["e", "p"].contains(&row.cell(0))
            && [1, 2].iter().all(|&c| parse_count(row.cell(c)).is_some())
    };
    if all(starts_with_key) {
        Some("look like lists of neighbours; write one edge in each row, as in \"a b 5\"")
    } else if all(|row| row.cell(1).ends_with(':')) || has_joined_ends(rows) {
        Some("seem to join their cells with signs; separate them alike, as in \"a b 5\"")
    } else if rows.len() > 1 && rows.iter().all(is_call) {
        Some("look like a program; give a list, as in \"[(1, 2, 5), (2, 3, 4)]\"")
    } else if rows.len() > 2 && rows.iter().all(is_dimacs) && rows[1].cell(0) == rows[2].cell(0) {
        Some("look like DIMACS, but lack a problem line such as \"p edge 5 7\"")
    } else {
        None
    }
}

/// `a: b c` or `a: b, c`, but not `a-b: 5`.
fn starts_with_key(row: &Row) -> bool {
    let key = row.cell(0).split_whitespace().next().and_then(|word| word.strip_suffix(':'));
    key.is_some_and(|key| !key.contains('-')) && (row.cell(0).ends_with(':') || row.width() != 3)
}

/// Whether each row is a pair and a number, as in `a-b 5`, and some vertex is on both sides.
fn has_joined_ends(rows: &[Row]) -> bool {
    fn ends(row: &Row) -> Option<(&str, &str)> {
        let pair = row.cell(0).trim_matches(['(', ')', ':']);
        let (u, v) = JOINTS.iter().find_map(|joint| pair.split_once(joint))?;
        (row.width() == 2 && is_number(row.cell(1))).then_some((u.trim(), v.trim()))
    }
    let pairs: Vec<_> = rows.iter().map(ends).collect::<Option<_>>().unwrap_or_default();
    pairs.iter().any(|(u, _)| pairs.iter().any(|(_, v)| u == v))
}
