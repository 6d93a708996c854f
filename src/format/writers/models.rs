//! The problem for other solvers: as an integer program, and as a QUBO.
//!
//! Variables are numbered; labels appear in comments alone, where they cannot change the model.

use crate::graph::instance::{Decimal, Instance};
use crate::graph::{Edge, Vertex};
use std::io::{self, Write};

/// In bytes. CPLEX cuts a line short after 510.
const LONGEST_COMMENTED_LABEL: usize = 400;

/// `x` is a vertex's side and `y` whether an edge is cut. The objective pushes each `y` one way, so
/// it needs the two rows on that side only. The optimum is the user's: cut, QUBO value or energy.
pub fn lp(instance: &Instance, out: &mut impl Write) -> io::Result<()> {
    let graph = instance.graph();
    let (offset, factor) = instance.objective_terms();
    let edges =
        || (0..).zip(graph.edges()).filter(|&(id, _)| !instance.mapped_weight(id).is_zero());
    writeln!(out, "\\ x is 1 on side B, and y is 1 on a cut edge.")?;
    write_labels(instance, out, |vertex| format!("\\ x{}", vertex + 1))?;
    writeln!(out, "{}\n objective:", if factor > 0 { "Maximize" } else { "Minimize" })?;
    for (id, _) in edges() {
        write_term(out, instance.mapped_weight(id).times(factor), &format!("y{}", id + 1))?;
    }
    // Not every reader takes a constant, or a model without terms or rows.
    write_term(out, offset, "one")?;
    writeln!(out, "Subject To\n constant: one = 1")?;
    if let Some(fixed) = graph.vertices().next_back() {
        writeln!(out, " symmetry: x{} = 0", fixed + 1)?;
    }
    for (id, &Edge { u, v, .. }) in edges() {
        let (y, u, v) = (id + 1, u + 1, v + 1);
        if instance.mapped_weight(id).is_negative() {
            writeln!(out, " a{y}: y{y} - x{u} + x{v} >= 0\n b{y}: y{y} + x{u} - x{v} >= 0")?;
        } else {
            writeln!(out, " a{y}: y{y} - x{u} - x{v} <= 0\n b{y}: y{y} + x{u} + x{v} <= 2")?;
        }
    }
    writeln!(out, "Binary")?;
    let used = |&vertex: &Vertex| {
        graph.links(vertex).iter().any(|l| !instance.mapped_weight(l.edge).is_zero())
    };
    graph.vertices().filter(used).try_for_each(|vertex| writeln!(out, " x{}", vertex + 1))?;
    writeln!(out, "End")
}

fn write_term(out: &mut impl Write, coefficient: Decimal, variable: &str) -> io::Result<()> {
    let (sign, size) =
        if coefficient.is_negative() { ('-', coefficient.times(-1)) } else { ('+', coefficient) };
    writeln!(out, "  {sign} {size} {variable}")
}

/// An edge is cut by `x + y − 2xy`, and qbsolv minimises. An extra vertex is fixed at 0, so a QUBO
/// that was to be minimised comes out as it went in, with its offset in the comment of bqpjson's
/// tools.
pub fn qubo(instance: &Instance, out: &mut impl Write) -> io::Result<()> {
    let (offset, factor) = instance.objective_terms();
    let variables = 0..instance.vertex_count() as Vertex;
    let edges = (0..).zip(&instance.graph().edges()[..instance.edge_count()]);
    let couplers = edges.filter(|&(id, _)| !instance.mapped_weight(id).is_zero());
    let sign = if factor > 0 { '-' } else { '+' };
    writeln!(
        out,
        "c The original optimum is {offset} {sign} (the minimum of this QUBO). 1 is side B."
    )?;
    if !instance.offset().is_zero() && factor < 0 {
        writeln!(out, "c offset : {offset}")?;
    }
    write_labels(instance, out, |vertex| format!("c {vertex}"))?;
    writeln!(out, "p qubo 0 {0} {0} {1}", variables.len(), couplers.clone().count())?;
    for vertex in variables {
        writeln!(
            out,
            "{vertex} {vertex} {}",
            instance.weighted_degree(vertex).times(-factor.abs())
        )?;
    }
    for (id, &Edge { u, v, .. }) in couplers {
        writeln!(
            out,
            "{} {} {}",
            u.min(v),
            u.max(v),
            instance.mapped_weight(id).times(2 * factor.abs())
        )?;
    }
    Ok(())
}

fn write_labels(
    instance: &Instance,
    out: &mut impl Write,
    start: impl Fn(Vertex) -> String,
) -> io::Result<()> {
    (0..instance.vertex_count() as Vertex).try_for_each(|vertex| {
        let label = format!("{:?}", instance.label(vertex));
        let shown = &label[..label.floor_char_boundary(LONGEST_COMMENTED_LABEL)];
        writeln!(out, "{} is {shown}", start(vertex))
    })
}
