//! Pajek's `.net`: `*Vertices`, then sections of edges, arcs, neighbour lists or a matrix.

use crate::format::builder::{Builder, Numbering};
use crate::format::error::{Cause, Result, check_count, quoted};
use crate::format::lines::{Words, lines};
use crate::format::number::Number;
use crate::graph::Vertex;

/// Drawing parameters, which may stand where the weight is left out.
const PARAMETERS: [&str; 21] = [
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2",
    "a1", "a2", "k1", "k2", "label",
];

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let is_start = |words: &Words| words.clone().word().eq_ignore_ascii_case("*vertices");
    let mut lines = lines(text, &['%', '#']).skip_while(|words| !is_start(words)).peekable();
    let mut header = lines.next().ok_or(Cause::Missing("*Vertices line"))?;
    header.word();
    let numbering = builder.declare(header.line, 1, header.number("the number of vertices")?)?;
    let first_mode = header.number("").ok().filter(|&count| count < numbering.count as u64);
    let (mut section, mut top) = ("*vertices".to_owned(), header.line);
    loop {
        let mut body = std::iter::from_fn(|| lines.next_if(|words| !words.rest().starts_with('*')));
        match &*section {
            "*vertices" => body.try_for_each(|words| vertex(words, numbering, builder))?,
            "*edges" | "*arcs" => body.try_for_each(|words| edge(words, numbering, builder))?,
            "*edgeslist" | "*arcslist" => {
                body.try_for_each(|words| list(words, numbering, builder))?
            }
            "*matrix" => matrix(body, top, numbering.count as u64, first_mode, builder)?,
            _ => {
                return Err(Cause::Unsupported(format!("the section {}", quoted(&section))).at(top));
            }
        }
        let Some(mut next) = lines.next() else { return Ok(()) };
        (section, top) = (next.word().to_ascii_lowercase(), next.line);
        let others = [
            "*network",
            "*vertices",
            "*partition",
            "*vector",
            "*permutation",
            "*cluster",
            "*hierarchy",
        ];
        if others.contains(&&*section) {
            builder.notes.add(format!("only the first network is read, up to line {top}"));
            return Ok(());
        }
    }
}

fn vertex(mut words: Words, numbering: Numbering, builder: &mut Builder) -> Result<()> {
    let vertex = numbering.vertex(words.line, words.word())?;
    builder.name(vertex, words.phrase());
    builder.position(vertex, words.word(), words.word());
    Ok(())
}

fn edge(mut words: Words, numbering: Numbering, builder: &mut Builder) -> Result<()> {
    // In a network of several relations, a line may start with its relation's number.
    if words.clone().word().ends_with(':') {
        words.word();
    }
    let ends = numbering.ends(words.line, words.word(), words.word())?;
    let next = words.word();
    let is_weight =
        !PARAMETERS.iter().any(|name| name.eq_ignore_ascii_case(next)) && !next.starts_with('[');
    builder.written_edge(words.line, ends, if is_weight { next } else { "" })
}

fn list(mut words: Words, numbering: Numbering, builder: &mut Builder) -> Result<()> {
    let line = words.line;
    let from = numbering.vertex(line, words.word())?;
    words.try_for_each(|to| builder.edge(line, [from, numbering.vertex(line, to)?], None))
}

/// Of a two-mode network, the rows are the first mode and the columns the second.
fn matrix<'a>(
    rows: impl Iterator<Item = Words<'a>>,
    top: usize,
    vertices: u64,
    first_mode: Option<u64>,
    builder: &mut Builder,
) -> Result<()> {
    let (height, left) = first_mode.map_or((vertices, 0), |count| (count, count));
    let (width, mut found) = (vertices - left, 0);
    for (line, word) in rows.flat_map(Words::with_line) {
        let value = Number::parse(word).ok_or_else(|| Cause::NotAWeight(word.into()).at(line))?;
        if !value.is_zero() && found < height * width {
            let ends = [found / width, left + found % width].map(|end| end as Vertex);
            builder.edge(line, ends, Some(value))?;
        }
        found += 1;
    }
    check_count("entry", height * width, found, top)
}
