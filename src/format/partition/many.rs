//! Many samples: dimod's sample sets, Qiskit's counts, and lists or tables with a sample in each row.

use super::Reader;
use super::marks::Mark;
use crate::format::error::{Cause, Result};
use crate::format::limits::{MAX_SAMPLED_SIDES, at_most};
use crate::format::lines::LineCounter;
use crate::format::number::parse_float;
use crate::format::python::{elements, first_group, items, members, unwrapped, value};
use crate::format::readers::json::{Object, Value};
use crate::format::table::{Row, Table};

/// How a column of frequencies is named, or how its name starts.
const FREQUENCY_NAMES: [&str; 7] = ["count", "num_oc", "shots", "freq", "prob", "occur", "hits"];

impl Reader<'_> {
    /// Reads the samples, and says whether the text has any of their forms.
    pub(super) fn many(&mut self, text: &str) -> Result<bool> {
        // Each says whether the text is of its kind.
        for recogniser in [Self::sample_set, Self::counts, Self::dictionaries, Self::table] {
            if recogniser(self, text)? {
                return if self.rows.is_empty() {
                    Err(Cause::Missing("samples").into())
                } else {
                    Ok(true)
                };
            }
        }
        Ok(false)
    }

    fn add(&mut self, line: usize, marks: Vec<Mark>, frequency: &str) -> Result<()> {
        let (expected, found) = (self.instance.vertex_count(), marks.len());
        if found != expected {
            return Err(Cause::PartitionLength { expected, found }.at(line));
        }
        let all = (self.rows.len() as u64 + 1) * expected as u64;
        at_most(MAX_SAMPLED_SIDES, all, "values in all samples", line)?;
        match parse_float(frequency) {
            Some(0.0) => {}
            Some(number @ 0.0..1e100) => self.rows.push((marks, number)),
            _ => return Err(Cause::expected("a count or a probability", frequency).at(line)),
        }
        Ok(())
    }

    /// `SampleSet.to_serializable()`, which packs 32 variables into a word, the first lowest.
    fn sample_set(&mut self, text: &str) -> Result<bool> {
        let values = Value::parse(text).unwrap_or_default();
        let is_set =
            |set: &Object| set.get(&["type"]).is_some_and(|kind| kind.text() == "SampleSet");
        let Some(set) = values.first().and_then(|root| root.object()).filter(is_set) else {
            return Ok(false);
        };
        fn data<'a>(holder: &Object<'a>, name: &'static str) -> Result<Vec<Value<'a>>> {
            holder.inner(name)?.list("data")
        }
        let labels = set.list("variable_labels")?;
        let labels: Vec<_> = labels.iter().map(|label| label.text()).collect();
        let is_binary = set.member("variable_type")?.text() == "BINARY";
        let is_packed = set.get(&["sample_packed"]).is_none_or(|packed| packed.0 == "true");
        (self.are_bits, self.own_zero_spin) = (is_binary, Some(-1));
        let (rows, counts) =
            (data(&set, "sample_data")?, data(&set.inner("vectors")?, "num_occurrences")?);
        let (mut lines, unset) =
            (LineCounter::new(text), if is_binary { Mark::Zero } else { Mark::MinusOne });
        for (index, row) in rows.iter().enumerate() {
            let (line, cells) = (lines.line_of(row.0), row.array().unwrap_or_default());
            let mark = |place: usize| match is_packed {
                true => {
                    let word: u32 = cells.get(place / 32)?.0.parse().ok()?;
                    Some(if word >> (place % 32) & 1 == 1 { Mark::One } else { unset })
                }
                false => Mark::parse(cells.get(place)?.0),
            };
            let marked = labels
                .iter()
                .enumerate()
                .map(|(at, label)| Some((Some(line), &**label, mark(at)?)));
            let bad = || Cause::expected("a value for each variable", row.0).at(line);
            let marks = self.assign(&marked.collect::<Option<Vec<_>>>().ok_or_else(bad)?)?;
            self.add(line, marks, counts.get(index).map_or("", |count| count.0))?;
        }
        Ok(true)
    }

    /// `{'0110': 12, …}`, also with tuples or numbers for keys, and within `{"counts": …}`.
    fn counts(&mut self, text: &str) -> Result<bool> {
        let Some(mut entries) = first_group(text).and_then(members) else { return Ok(false) };
        if let Some((_, inner)) = entries.iter().find(|(key, _)| value(key) == "counts") {
            entries = members(inner).unwrap_or(entries);
        }
        let is_side_of_vertex = |(key, side): &(&str, &str)| {
            self.vertices.contains_key(&*value(key)) && Mark::parse(&value(side)).is_some()
        };
        // A dictionary of sides with a fault in it must get its own error.
        if 2 * entries.iter().filter(|entry| is_side_of_vertex(entry)).count() >= entries.len() {
            return Ok(false);
        }
        let count = self.instance.vertex_count();
        let state = |key: &str| match (items(key), value(key)) {
            (Some(items), _) => items.iter().map(|item| Mark::parse(item)).collect(),
            (_, text) if text.starts_with("0x") => bits_of(&text[2..], 16, count),
            (_, text) if unwrapped(key).ends_with(['\'', '"']) => {
                Mark::string(text.trim_start_matches("0b"))
            }
            (_, text) => bits_of(&text, 10, count),
        };
        if state(entries[0].0).is_none() {
            return Ok(false);
        }
        (self.is_in_order, self.are_bits) = (true, true);
        let mut lines = LineCounter::new(text);
        for (key, frequency) in entries {
            let line = lines.line_of(key);
            let bad = || Cause::expected("a bit for each vertex", &value(key)).at(line);
            self.add(line, state(key).ok_or_else(bad)?, &value(frequency))?;
        }
        Ok(true)
    }

    /// `[{label: side, …}, …]`
    fn dictionaries(&mut self, text: &str) -> Result<bool> {
        let list = first_group(text).and_then(elements).unwrap_or_default();
        let is_sample =
            |item: &&str| members(item).is_some_and(|all| all.len() == self.vertices.len());
        if !list.first().is_some_and(is_sample)
            || self.by_label(list[0]).is_none_or(|it| it.is_err())
        {
            return Ok(false);
        }
        let mut lines = LineCounter::new(text);
        for item in list {
            let line = lines.line_of(item);
            let marks =
                self.by_label(item).ok_or_else(|| Cause::expected("a sample", item).at(line))?;
            self.add(line, marks.map_err(|error| error.cause.at(line))?, "1")?;
        }
        Ok(true)
    }

    fn table(&mut self, text: &str) -> Result<bool> {
        // dimod prints a summary below its table.
        let body = ["\n['SPIN'", "\n['BINARY'"].iter().find_map(|end| text.split_once(end));
        let rows = Table::new(body.map_or(text, |(body, _)| body)).first_rows(usize::MAX);
        let (rows, count) = (rows.unwrap_or_default(), self.instance.vertex_count());
        // With fewer vertices, a row of a label and a side would pass for a sample.
        let Some((first, rest)) = rows.split_first().filter(|_| count > 2) else {
            return Ok(false);
        };
        if self.columns_by_label(first, rest)? {
            return Ok(true);
        }
        let string = |cell: &str| Mark::string(cell).filter(|marks| marks.len() == count);
        let is_string = |cell: &str| string(cell).is_some() && !self.vertices.contains_key(cell);
        let cells = |row: &Row| row.filled().map(Mark::parse).collect::<Option<Vec<_>>>();
        let has_header = !first.cells().any(|cell| Mark::string(cell).is_some() && cell.len() > 1);
        let (header, body) = if has_header && cells(first).is_none() {
            (Some(first), rest)
        } else {
            (None, &rows[..])
        };
        let Some(top) = body.first() else { return Ok(false) };
        let named = header.and_then(frequency_column);
        let holds_samples = |&column: &usize| Some(column) != named && is_string(top.cell(column));
        let strings = Vec::from_iter((0..top.width()).filter(holds_samples));
        let is_spelled_out =
            cells(top).is_some_and(|marks| marks.len() == count) && strings.is_empty();
        let is_one_sample = body.len() == 1 && (is_spelled_out || top.width() == 1);
        if is_one_sample || (strings.is_empty() && !is_spelled_out) {
            return Ok(false);
        }
        // A list of strings is one row. Elsewhere a second string is a count that looks like one.
        let strings = if body.len() == 1 && strings.len() == top.width() {
            &strings[..]
        } else {
            &strings[..strings.len().min(1)]
        };
        let is_number = |&c: &usize| !strings.contains(&c) && parse_float(top.cell(c)).is_some();
        let mut numbers = (0..top.width()).filter(is_number).filter(|_| !is_spelled_out);
        let is_pair = header.is_none() && top.width() == 2 && strings.len() == 1;
        let frequency = named.or(is_pair.then(|| 1 - strings[0]));
        if let Some(column) = frequency.filter(|_| is_pair) {
            self.notes.add(format!("column {} is taken as each sample's count", column + 1));
        } else if let Some(column) = numbers.next().filter(|_| frequency.is_none()) {
            self.notes.add(format!(
                "each row is one sample; if column {} holds counts, give it the heading count",
                column + 1
            ));
        }
        if let Some(header) =
            header.filter(|it| it.cells().any(|cell| cell.starts_with(['0', '1'])))
        {
            self.notes
                .add(format!("line {} is taken as a header, and not as a sample", header.line));
        }
        (self.is_in_order, self.are_bits) = (true, !is_spelled_out);
        for row in body {
            let bad = || Cause::expected("a value for each vertex", &row.text()).at(row.line);
            if is_spelled_out {
                self.add(row.line, cells(row).ok_or_else(bad)?, "1")?;
            }
            for &column in strings {
                let marks = Mark::string(row.cell(column)).ok_or_else(bad)?;
                self.add(row.line, marks, frequency.map_or("1", |column| row.cell(column)))?;
            }
        }
        Ok(true)
    }

    /// A column for each vertex, as in a data frame of dimod's.
    fn columns_by_label(&mut self, header: &Row, body: &[Row]) -> Result<bool> {
        let is_label = |&column: &usize| self.vertices.contains_key(header.cell(column));
        let columns: Vec<usize> = (0..header.width()).filter(is_label).collect();
        let Some(top) = body.first().filter(|_| columns.len() == self.vertices.len()) else {
            return Ok(false);
        };
        // A printed table has no name above its row numbers.
        let shift = usize::from(top.width() == header.width() + 1);
        let marks = |reader: &Self, row: &Row| {
            let mark = |&c: &usize| {
                Ok((Some(row.line), header.cell(c), Mark::read(row.cell(c + shift), row.line)?))
            };
            reader.assign(&columns.iter().map(mark).collect::<Result<Vec<_>>>()?)
        };
        if marks(self, top).is_err() {
            return Ok(false);
        }
        let frequency = frequency_column(header).filter(|column| !columns.contains(column));
        for row in body {
            self.add(row.line, marks(self, row)?, frequency.map_or("1", |c| row.cell(c + shift)))?;
        }
        Ok(true)
    }
}

fn frequency_column(header: &Row) -> Option<usize> {
    let is_named = |name: &str| {
        let name = name.to_lowercase();
        FREQUENCY_NAMES.iter().any(|start| name.starts_with(start)) && !name.starts_with("problem")
    };
    header.cells().position(is_named)
}

/// The number as a string of `count` bits, the highest first, if it has no more.
fn bits_of(digits: &str, radix: u32, count: usize) -> Option<Vec<Mark>> {
    let mut bits: Vec<bool> = if radix == 16 {
        let nibbles =
            digits.chars().rev().map(|digit| digit.to_digit(16)).collect::<Option<Vec<_>>>()?;
        nibbles.iter().flat_map(|nibble| (0..4).map(move |bit| nibble >> bit & 1 == 1)).collect()
    } else {
        let number: u128 = digits.parse().ok()?;
        (0..u128::BITS).map(|bit| number >> bit & 1 == 1).collect()
    };
    if bits.iter().skip(count).any(|&bit| bit) {
        return None;
    }
    bits.resize(count, false);
    Some(bits.iter().rev().map(|&bit| if bit { Mark::One } else { Mark::Zero }).collect())
}
