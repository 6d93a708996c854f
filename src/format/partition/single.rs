//! One partition: our JSON or CSV export, rows of a label and a side, a value for each vertex in
//! order (also as one string of bits), or the labels of one side or of both.

use super::Reader;
use super::marks::Mark;
use crate::format::error::{Cause, ReadError, Result, quoted};
use crate::format::notes::counted;
use crate::format::number::parse_float;
use crate::format::python::{dictionary, elements, first_group, is_group, items, value};
use crate::format::readers::json::Value;
use crate::format::table::{MOST_TITLE_ROWS, Row, Table};
use crate::graph::Vertex;
use crate::graph::instance::Formulation;
use std::collections::HashSet;

/// A label and its side, with the line if there is one to name.
pub type Assignment<'a> = (Option<usize>, &'a str, Mark);

/// What a column of sides may be called, the surest first.
const SIDE_NAMES: [&str; 8] =
    ["side", "partition", "spin", "camp", "value", "group", "cluster", "set"];

impl Reader<'_> {
    pub(super) fn single(&mut self, text: &str) -> Result<Vec<Mark>> {
        if let Ok([report]) = Value::parse(text).as_deref()
            && let Some(report) = report.object()
            && let [Some(a), Some(b)] =
                ["side_a", "side_b"].map(|name| report.get(&[name])?.array())
        {
            let labels =
                |side: &[Value]| side.iter().map(|v| v.text().into_owned()).collect::<Vec<_>>();
            return self.both_sides(&labels(&a), &labels(&b));
        }
        // networkx returns the cut's weight with its sides.
        if let Some(&[weight, sides]) = first_group(text).and_then(elements).as_deref()
            && parse_float(&value(weight)).is_some()
            && let Some(&[a, b]) = elements(sides).as_deref()
            && is_group(a)
        {
            return self.both_sides(&items(a).unwrap_or_default(), &items(b).unwrap_or_default());
        }
        if let Some(marks) = first_group(text).and_then(|group| self.by_label(group)) {
            return marks;
        }
        let lines: Vec<&str> =
            text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let is_label = |line: &&str| self.vertices.contains_key(line);
        if lines.iter().all(is_label) && lines.iter().any(|line| line.contains([' ', ',', '#'])) {
            return self.one_side(lines.iter().map(|&label| (None, label)));
        }
        // Two lines may have captions, as in `A: 1 2 3`.
        let lists: Option<Vec<&str>> =
            lines.iter().map(|line| Some(line.split_once(": ")?.1)).collect();
        let lists = lists.filter(|lists| lists.len() <= 2).map(|lists| lists.join("\n"));
        let has_hashtags = self.vertices.keys().any(|label| label.starts_with(['#', '%']));
        let table = Table { has_hashtags, ..Table::new(lists.as_deref().unwrap_or(text)) };
        let rows = table.first_rows(usize::MAX)?;
        self.full_table(&rows).unwrap_or_else(|| self.loose_table(&rows))
    }

    /// `{label: side, …}`, if that is what the group is.
    pub(super) fn by_label(&self, group: &str) -> Option<Result<Vec<Mark>>> {
        let entries = dictionary(group).filter(|entries| !entries.is_empty())?;
        let marked = entries.iter().map(|(label, side)| Ok((None, &**label, Mark::read(side, 1)?)));
        Some(marked.collect::<Result<Vec<_>>>().and_then(|marked| self.assign(&marked)))
    }

    /// A row for each vertex, below any titles. The columns are found by what they hold.
    fn full_table(&mut self, rows: &[Row]) -> Option<Result<Vec<Mark>>> {
        let count = Some(self.instance.vertex_count()).filter(|&count| count > 2)?;
        let (above, body) =
            rows.split_at(rows.len().checked_sub(count).filter(|&n| n <= MOST_TITLE_ROWS)?);
        let name = |column| above.last().map_or("", |header| header.cell(column));
        let distinct = |column| body.iter().map(|row| row.cell(column)).collect::<HashSet<_>>();
        let holds_labels = |&column: &usize| {
            let is_label = |row: &Row| self.vertices.contains_key(self.label(row.cell(column)));
            body.iter().all(is_label) && distinct(column).len() == count
        };
        // pandas' index may hold the same numbers as the labels, but has no name.
        let columns = 0..body[0].width();
        let label = columns.clone().filter(holds_labels).min_by_key(|&c| name(c).is_empty())?;
        if above.iter().any(|row| self.vertices.contains_key(row.cell(label))) {
            return None;
        }
        let may_hold_sides =
            |&c: &usize| c != label && distinct(c).len() <= 2 && !distinct(c).contains("");
        let rank = |&column: &usize| {
            let named =
                SIDE_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name(column)));
            let is_marked = Mark::parse(body[0].cell(column)).is_some();
            (named.unwrap_or(usize::MAX), !is_marked, distinct(column).len() < 2, column < label)
        };
        let side = columns.filter(may_hold_sides).min_by_key(rank)?;
        if body[0].width() > 2 && !name(side).eq_ignore_ascii_case("side") {
            self.notes.add(format!("the sides are taken from column {}", side + 1));
        }
        // Any two words can name the sides of a graph, as the order makes no difference there.
        let is_word = |cell: &&str| Mark::parse(cell).is_none();
        let words = distinct(side);
        if words.len() < 2 || !words.iter().all(is_word) || self.instance.formulation().is_model() {
            return Some(self.labelled_rows(body, label, side));
        }
        let first = body[0].cell(side);
        self.notes.add(format!("{} is taken as side A", quoted(first)));
        let mark = |row: &Row| if row.cell(side) == first { Mark::A } else { Mark::B };
        let marked =
            body.iter().map(|row| (Some(row.line), self.label(row.cell(label)), mark(row)));
        Some(self.assign(&marked.collect::<Vec<_>>()))
    }

    /// The columns of the labels and of the sides, if the first row is a header.
    fn columns(&self, rows: &[Row]) -> Option<(usize, usize)> {
        let [header, first, ..] = rows else { return None };
        let named = header.cells().position(|name| name.eq_ignore_ascii_case("side"));
        let label =
            (0..header.width()).find(|&c| Some(c) != named && !header.cell(c).is_empty())?;
        let side = named.unwrap_or(label + 1);
        let is_data = self.vertices.contains_key(header.cell(label))
            && (named.is_none() || Mark::parse(first.cell(side)).is_none());
        (!is_data && side < header.width() && Mark::parse(header.cell(side)).is_none())
            .then_some((label, side))
    }

    fn loose_table(&mut self, rows: &[Row]) -> Result<Vec<Mark>> {
        if let Some((label, side)) = self.columns(rows) {
            return self.labelled_rows(&rows[1..], label, side);
        }
        let groups: Vec<Vec<&str>> = rows.iter().map(|row| row.filled().collect()).collect();
        let count = self.instance.vertex_count();
        if let [a, b] = &groups[..]
            && a.len() + b.len() == count
            && let Ok(sides) = self.both_sides(a, b)
        {
            return Ok(sides);
        }
        if groups.len() > 1
            && groups.iter().all(|row| row.len() == 2 && Mark::parse(row[1]).is_some())
        {
            return self.labelled_rows(rows, 0, 1);
        }
        let items = groups.concat();
        let marks: Option<Vec<Mark>> = match items[..] {
            [bits] if bits.len() == count || !self.vertices.contains_key(bits) => {
                self.are_bits = count > 1 && !bits.contains('+');
                Mark::string(bits)
            }
            _ => items.iter().map(|item| Mark::parse(item)).collect(),
        };
        let is_labels = || {
            let mut seen = HashSet::new();
            items.iter().all(|item| self.vertices.contains_key(item) && seen.insert(item))
        };
        match marks {
            Some(marks) if marks.len() == count => {
                self.is_in_order = true;
                Ok(marks)
            }
            Some(marks) if marks.len() > 1 && !is_labels() => {
                Err(Cause::PartitionLength { expected: count, found: marks.len() }.into())
            }
            _ => {
                let lines = rows.iter().zip(&groups);
                self.one_side(
                    lines.flat_map(|(row, labels)| labels.iter().map(|&l| (Some(row.line), l))),
                )
            }
        }
    }

    /// Our CSV puts an apostrophe before a label that a spreadsheet would take for a formula.
    fn label<'t>(&self, cell: &'t str) -> &'t str {
        cell.strip_prefix('\'').filter(|bare| self.vertices.contains_key(bare)).unwrap_or(cell)
    }

    fn labelled_rows(&self, rows: &[Row], label: usize, side: usize) -> Result<Vec<Mark>> {
        let marked = rows.iter().map(|row| {
            Ok((Some(row.line), self.label(row.cell(label)), Mark::read(row.cell(side), row.line)?))
        });
        self.assign(&marked.collect::<Result<Vec<_>>>()?)
    }

    fn both_sides<T: AsRef<str>>(&self, a: &[T], b: &[T]) -> Result<Vec<Mark>> {
        let sides = [(a, Mark::A), (b, Mark::B)].into_iter();
        let marked =
            sides.flat_map(|(labels, side)| labels.iter().map(move |l| (None, l.as_ref(), side)));
        self.assign(&marked.collect::<Vec<_>>())
    }

    fn one_side<'t>(
        &mut self,
        labels: impl Iterator<Item = (Option<usize>, &'t str)>,
    ) -> Result<Vec<Mark>> {
        let (listed, others, meaning) = match self.instance.formulation() {
            Formulation::MaxCut | Formulation::MinCut => (Mark::A, Mark::B, "of side A"),
            Formulation::Qubo(_) => (Mark::B, Mark::A, "with the value 1"),
            Formulation::Ising(_) => (Mark::A, Mark::B, "with the spin +1"),
        };
        let mut marks = vec![others; self.instance.vertex_count()];
        for (line, label) in labels {
            marks[self.vertex(line, label)? as usize] = listed;
        }
        let count = marks.iter().filter(|&&mark| mark == listed).count() as u64;
        self.notes.add(format!("read as a list of the {} {meaning}", counted(count, "vertex")));
        Ok(marks)
    }

    pub(super) fn vertex(&self, line: Option<usize>, label: &str) -> Result<Vertex> {
        let unknown = || ReadError { line, ..Cause::UnknownVertex(label.to_owned()).into() };
        self.vertices.get(label).copied().ok_or_else(unknown)
    }

    pub(super) fn assign(&self, assignments: &[Assignment]) -> Result<Vec<Mark>> {
        let bad =
            |label: &str, fault| ReadError::from(Cause::BadVertex { label: label.into(), fault });
        let mut marks = vec![None; self.instance.vertex_count()];
        for &(line, label, mark) in assignments {
            if marks[self.vertex(line, label)? as usize]
                .replace(mark)
                .is_some_and(|old| old != mark)
            {
                return Err(ReadError { line, ..bad(label, "is given both sides") });
            }
        }
        let given = |(v, mark): (_, Option<Mark>)| {
            mark.ok_or_else(|| bad(self.instance.label(v), "has no side"))
        };
        (0..).zip(marks).map(given).collect()
    }
}
