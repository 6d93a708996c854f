//! What the viewer shows as text.

use super::exhibit::Exhibit;
use super::same;
use crate::draw::legend::{self, Entry};
use crate::draw::number::{DIGITS, decimal, sentence};
use crate::draw::style::Pens;
use crate::draw::{EdgeFilter, Subject, View};
use crate::graph::{Side, Vertex};
use crate::layout::Bounds;
use std::rc::Rc;

/// The most edges of one vertex that are highlighted.
const MAX_HIGHLIGHTED: usize = 1_500;
/// The pixels that a card may cover.
const CARD_CORNER: Bounds = Bounds { low: [0.0; 2], high: [280.0, 190.0] };

#[derive(Clone, Default, PartialEq)]
pub struct Status {
    pub progress: Progress,
    pub renderer: &'static str,
    pub view: View,
    pub filter: EdgeFilter,
    pub legend: Rc<Vec<Entry>>,
    pub focus: Focus,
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

/// The vertices that the user attends to.
#[derive(Clone, Default, PartialEq)]
pub struct Focus {
    pub selected: Option<Rc<Details>>,
    /// Never the selected one.
    pub hovered: Option<Rc<Details>>,
    /// The cell of a matrix that is pointed at.
    pub cell: Option<Rc<Cell>>,
    /// Whether the first of them is where its card would hide it.
    pub is_under_cards: bool,
}

#[derive(PartialEq)]
pub struct Cell {
    /// Of its row and its column.
    pub vertices: [Vertex; 2],
    pub title: String,
    pub words: String,
}

impl Cell {
    /// `row` are the details of the row's vertex.
    fn new(subject: &Subject, row: &Details, column: Vertex) -> Self {
        let (scene, vertices) = (&subject.scene, [row.vertex, column]);
        let edge = row.edges.iter().copied().find(|&edge| scene.ends[edge].contains(&column));
        let words = match edge {
            _ if column == row.vertex => row.field.clone().unwrap_or("The diagonal".to_owned()),
            None => "Not joined".to_owned(),
            Some(edge) => {
                let weight = decimal(scene.weights[edge], scene.weights[edge].abs(), DIGITS);
                let state = scene.words().edges[usize::from(subject.is_cut(edge))];
                let is_unsatisfied = Pens::unsatisfied(scene).has(subject.pen_number(edge));
                match (&subject.sides, is_unsatisfied) {
                    (None, _) => format!("Weight {weight}"),
                    (_, false) => format!("Weight {weight}, {state}"),
                    (_, true) => format!("Weight {weight}, {state}: unsatisfied"),
                }
            }
        };
        Self { vertices, title: vertices.map(|vertex| scene.caption(vertex)).join(" and "), words }
    }
}

#[derive(PartialEq)]
pub struct Details {
    pub vertex: Vertex,
    pub label: String,
    pub name: Option<String>,
    pub side: Option<Side>,
    pub edges: Vec<usize>,
    pub cut_degree: usize,
    /// A variable's own term, with its name.
    pub field: Option<String>,
    /// What the objective would gain if it changed sides.
    pub gain: String,
}

impl Details {
    fn new(subject: &Subject, vertex: Vertex) -> Self {
        let (scene, index) = (&subject.scene, vertex as usize);
        let touches =
            |(edge, &[u, v]): (usize, &[Vertex; 2])| (u == vertex || v == vertex).then_some(edge);
        let edges = Vec::from_iter(scene.ends.iter().enumerate().filter_map(touches));
        let field = |&it: &f64| {
            sentence(&format!("{} {}", scene.words().field, decimal(it, it.abs(), DIGITS)))
        };
        Self {
            vertex,
            label: scene.label(vertex).to_owned(),
            name: scene.name(vertex).map(str::to_owned),
            side: subject.sides.as_ref().map(|sides| sides[index]),
            cut_degree: edges.iter().filter(|&&edge| subject.is_cut(edge)).count(),
            field: scene.fields.get(index).map(field),
            gain: subject
                .sides
                .as_ref()
                .map(|it| scene.gain(index, &edges, it))
                .unwrap_or_default(),
            edges,
        }
    }

    pub fn highlighted_edges(&self) -> &[usize] {
        &self.edges[..self.edges.len().min(MAX_HIGHLIGHTED)]
    }
}

/// The parts of the status that take a pass over all edges, kept until they change.
#[derive(Default)]
pub struct Counts {
    counted: Option<Subject>,
    pub legend: Rc<Vec<Entry>>,
    pub focus: Focus,
}

impl Counts {
    pub fn update(&mut self, exhibit: &Exhibit) {
        let Some(shot) = exhibit.target() else { return *self = Self::default() };
        let subject = &shot.subject;
        let is_current = self.counted.as_ref().is_some_and(|old| {
            Rc::ptr_eq(&old.scene, &subject.scene)
                && same(&old.sides, &subject.sides)
                && (old.palette, old.filter, old.view)
                    == (subject.palette, subject.filter, subject.view)
        });
        if !is_current {
            let legend = Rc::new(legend::entries(subject));
            *self = Self { counted: Some(subject.clone()), legend, focus: Focus::default() };
        }
        let details = |vertex| {
            let mut known = [&self.focus.selected, &self.focus.hovered].into_iter().flatten();
            let known = known.find(|details| details.vertex == vertex).cloned();
            known.unwrap_or_else(|| Rc::new(Details::new(subject, vertex)))
        };
        let place = |vertex| shot.camera.to_pixels(subject.positions[vertex as usize]);
        let is_under_cards = exhibit.selected.or(exhibit.hovered).is_some_and(|vertex| {
            let column = exhibit.hovered_column.filter(|_| exhibit.selected.is_none());
            CARD_CORNER.contains([place(column.unwrap_or(vertex))[0], place(vertex)[1]])
        });
        let (selected, hovered) = (exhibit.selected.map(details), exhibit.hovered.map(details));
        let cell =
            hovered.as_ref().zip(exhibit.hovered_column.filter(|_| subject.matrix.is_some()));
        let cell = cell.map(|(row, column)| Rc::new(Cell::new(subject, row, column)));
        let hovered = hovered.filter(|_| exhibit.hovered != exhibit.selected);
        self.focus = Focus { selected, hovered, cell, is_under_cards };
    }
}
