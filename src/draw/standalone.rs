//! The picture of a graph and a cut as an SVG file, exactly as the page makes it for its download.

use super::{Arrangement, EdgeFilter, Figure, Palette, Scene, Subject, Svg, View, start_layout};
use crate::graph::instance::Instance;
use crate::graph::{Side, Vertex};
use std::io::{self, Write};
use std::rc::Rc;

/// Lays the graph out, which is the slow part. Without a filter it takes the one that suits.
pub fn lay_out(
    instance: &Instance,
    sides: &[Side],
    view: View,
    filter: Option<EdgeFilter>,
) -> Subject {
    let scene = Scene::new(instance);
    let sides =
        Vec::from_iter((0..scene.vertex_count() as Vertex).map(|v| instance.side(sides, v)));
    let layout = || Some(Rc::new(start_layout(instance).finish()));
    let arrangement =
        Arrangement::new(&scene, Some(&sides), view, layout).expect("it has a layout");
    arrangement.subject(Rc::new(scene), Some(Rc::new(sides)), filter, &Palette::LIGHT)
}

/// Writes piece by piece, as the text is larger than the graph.
pub fn write_svg(subject: Subject, title: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut figure = Figure::new(subject, title, None);
    let mut svg = Svg::new(figure.size(), title);
    while figure.paint_more(&mut svg) {
        out.write_all(svg.text.as_bytes())?;
        svg.text.clear();
    }
    svg.close();
    out.write_all(svg.text.as_bytes())
}
