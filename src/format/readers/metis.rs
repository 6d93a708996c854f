//! METIS: a header `vertices edges [fmt [ncon]]`, then each vertex's neighbours on its own line.

use crate::format::builder::Builder;
use crate::format::error::{Cause, Result, check_count};
use crate::format::limits::{MAX_EDGES, at_most};
use crate::format::lines::{Words, all_lines};
use crate::format::number::Number;
use crate::graph::Vertex;

struct Header {
    line: usize,
    vertices: u64,
    edges: u64,
    /// A vertex's size and weights, which come before its neighbours.
    vertex_fields: usize,
    has_weights: bool,
}

/// The header, and the lines after it. A blank one is a vertex without neighbours.
fn split(text: &str) -> Result<(Header, impl Iterator<Item = Words<'_>>)> {
    let lines = all_lines(text).filter(|words| !words.rest().starts_with(['%', '#']));
    let mut lines = lines.skip_while(|words| words.rest().is_empty());
    let mut words = lines.next().ok_or(Cause::NoGraph)?;
    let (vertices, edges) =
        (words.number("the number of vertices")?, words.number("the number of edges")?);
    let code = words.word();
    if code.len() > 3 || code.contains(|digit| digit != '0' && digit != '1') {
        return Err(Cause::expected("a format code such as 0, 1 or 011", code).at(words.line));
    }
    let has = |place| code.bytes().nth_back(place) == Some(b'1');
    let weights =
        if words.rest().is_empty() { 1 } else { words.number("the number of vertex weights")? };
    let weights = if has(1) { weights.clamp(1, u32::MAX.into()) as usize - 1 } else { 0 };
    let vertex_fields = weights.saturating_add(usize::from(has(1)) + usize::from(has(2)));
    Ok((Header { line: words.line, vertices, edges, vertex_fields, has_weights: has(0) }, lines))
}

/// Whether the lines agree with a METIS header, and cannot be one edge each.
pub fn has_shape(text: &str) -> bool {
    let Ok((header, lines)) = split(text) else { return false };
    let (mut rows, mut fields, mut is_edge_list) = (0, 0, true);
    for words in lines {
        let width = words.clone().count();
        rows += u64::from(rows < header.vertices || width > 0);
        if rows > header.vertices || !words.clone().all(|word| Number::parse(word).is_some()) {
            return false;
        }
        fields += width.saturating_sub(header.vertex_fields) as u64;
        is_edge_list &= matches!(width, 0 | 2 | 3);
        // Long lists of edges, the usual case, are not worth reading twice.
        if is_edge_list && rows > 1000 {
            return false;
        }
    }
    let per_edge = if header.has_weights { 4 } else { 2 };
    !is_edge_list && rows == header.vertices && Some(fields) == header.edges.checked_mul(per_edge)
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let (header, lines) = split(text)?;
    let numbering = builder.declare(header.line, 1, header.vertices)?;
    at_most(MAX_EDGES / 2, header.edges, "edges", header.line)?;
    let mut loops = 0;
    for (vertex, words) in (0..).zip(lines).filter(|(_, words)| !words.rest().is_empty()) {
        let line = words.line;
        if vertex >= header.vertices {
            return check_count("vertex", header.vertices, vertex + 1, line);
        }
        let mut fields = words.skip(header.vertex_fields);
        while let Some(neighbour) = fields.next() {
            let ends = [vertex as Vertex, numbering.vertex(line, neighbour)?];
            let weight = if header.has_weights { fields.next() } else { Some("") };
            let weight = weight.ok_or_else(|| Cause::expected("the edge's weight", "").at(line))?;
            builder.written_edge(line, ends, weight)?;
            loops += u64::from(ends[0] == ends[1]);
        }
    }
    // Writers differ on whether a self-loop is listed once or twice.
    let listed = builder.entry_count();
    if (listed..=listed + loops).contains(&(2 * header.edges)) {
        return Ok(());
    }
    let found = if listed < 2 * header.edges { listed / 2 } else { listed.div_ceil(2) };
    check_count("edge", header.edges, found, header.line)
}
