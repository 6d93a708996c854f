//! From a graph and a cut to an SVG in one call.

use super::{EdgeFilter, Figure, Palette, Scene, Subject, Svg, View};
use crate::graph::Side;
use crate::graph::instance::Instance;
use crate::layout::{Layout, two_sides};
use std::rc::Rc;

/// Lays the graph out and draws the cut, exactly as the page does for its download.
pub fn svg(instance: &Instance, sides: &[Side], title: &str, view: View) -> String {
    let scene = Scene::new(instance);
    let sides: Vec<Side> = instance.graph().vertices().map(|v| instance.side(sides, v)).collect();
    let mut positions = Layout::new(instance.graph(), instance.positions()).finish();
    if view == View::TwoSides {
        positions = two_sides(&positions, &scene.ends, &sides);
    }
    let subject = Subject {
        scene: Rc::new(scene),
        positions: Rc::new(positions),
        sides: Some(Rc::new(sides)),
        view,
        filter: EdgeFilter::All,
        palette: &Palette::LIGHT,
    };
    let mut figure = Figure::new(subject, title, None);
    let mut svg = Svg::new(figure.size(), title);
    while figure.paint_more(&mut svg) {}
    svg.close();
    svg.text
}
