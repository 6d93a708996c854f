//! What the viewer shows as text.

use super::exhibit::Exhibit;
use super::same;
use crate::draw::legend::{self, Entry};
use crate::draw::number::sum;
use crate::draw::{EdgeFilter, Subject, View};
use crate::graph::{Side, Vertex};
use std::rc::Rc;

/// The most edges of one vertex that are highlighted.
const MAX_HIGHLIGHTED: usize = 1_500;

#[derive(Clone, Default, PartialEq)]
pub struct Status {
    pub progress: Progress,
    pub renderer: &'static str,
    pub view: View,
    pub filter: EdgeFilter,
    pub legend: Rc<Vec<Entry>>,
    pub details: Option<Rc<Details>>,
    pub note: String,
}

/// How far the canvas has caught up.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Progress {
    #[default]
    Blank,
    /// It shows this graph, but from a sample or as it was a moment ago.
    Drawing,
    Drawn,
}

impl Progress {
    pub fn name(self) -> &'static str {
        match self {
            Self::Blank => "blank",
            Self::Drawing => "drawing",
            Self::Drawn => "drawn",
        }
    }
}

/// The vertex under the pointer, or else the selected one.
#[derive(PartialEq)]
pub struct Details {
    pub vertex: Vertex,
    pub label: String,
    pub name: Option<String>,
    pub side: Option<Side>,
    pub degree: usize,
    pub cut_degree: usize,
    /// What the cut would gain if it changed sides.
    pub gain: String,
    pub is_selected: bool,
    /// Whether it is in the top left of the canvas, where its card would hide it.
    pub is_under_card: bool,
    pub highlighted_edges: Vec<usize>,
}

impl Details {
    fn new(subject: &Subject, vertex: Vertex, is_selected: bool, is_under_card: bool) -> Self {
        let scene = &subject.scene;
        let mut edges: Vec<usize> =
            (0..scene.ends.len()).filter(|&e| scene.ends[e].contains(&vertex)).collect();
        let change =
            |&edge: &usize| scene.weights[edge] * if subject.is_cut(edge) { -1.0 } else { 1.0 };
        let (degree, gain) = (edges.len(), sum(edges.iter().map(change)));
        let cut_degree = edges.iter().filter(|&&edge| subject.is_cut(edge)).count();
        edges.truncate(MAX_HIGHLIGHTED);
        Self {
            vertex,
            label: scene.label(vertex).to_owned(),
            name: scene.name(vertex).map(str::to_owned),
            side: subject.sides.as_ref().map(|sides| sides[vertex as usize]),
            degree,
            cut_degree,
            gain,
            is_selected,
            is_under_card,
            highlighted_edges: edges,
        }
    }
}

/// The parts of the status that take a pass over all edges, kept until they change.
#[derive(Default)]
pub struct Counts {
    counted: Option<Subject>,
    pub legend: Rc<Vec<Entry>>,
    pub details: Option<Rc<Details>>,
}

impl Counts {
    pub fn update(&mut self, exhibit: &Exhibit) {
        let Some(shot) = exhibit.target() else { return *self = Self::default() };
        let subject = &shot.subject;
        let is_current = self.counted.as_ref().is_some_and(|old| {
            Rc::ptr_eq(&old.scene, &subject.scene)
                && same(&old.sides, &subject.sides)
                && (old.palette, old.filter) == (subject.palette, subject.filter)
        });
        if !is_current {
            let legend = Rc::new(legend::entries(subject));
            *self = Self { counted: Some(subject.clone()), legend, details: None };
        }
        let wanted = exhibit.hovered.or(exhibit.selected).map(|vertex| {
            let [x, y] = shot.camera.to_pixels(subject.positions[vertex as usize]);
            (vertex, exhibit.selected == Some(vertex), x < 280.0 && y < 170.0)
        });
        if wanted
            != self.details.as_ref().map(|old| (old.vertex, old.is_selected, old.is_under_card))
        {
            self.details = wanted.map(|(vertex, selected, under)| {
                Details::new(subject, vertex, selected, under).into()
            });
        }
    }
}
