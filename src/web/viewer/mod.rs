//! The drawing area: the picture of a cut, and everything that one does with it.

use crate::draw::Scene;
use crate::graph::{Side, Vertex};
use crate::layout::Point;
use std::rc::Rc;
use yew::prelude::*;

/// The arrays are compared by address: pass the same `Rc` for as long as nothing changes.
#[derive(Clone, Properties)]
pub struct ViewerProps {
    pub scene: Rc<Scene>,
    /// `None` until the first layout arrives.
    pub positions: Option<Rc<Vec<Point>>>,
    /// `None` until the first cut arrives.
    pub sides: Option<Rc<Vec<Side>>>,
    /// The file's name: the title of downloads.
    pub name: AttrValue,
    /// Whenever this changes to a vertex, the viewer selects it and brings it into view.
    #[prop_or_default]
    pub reveal: Option<Vertex>,
    /// The user asks to move a vertex to the other side.
    pub on_move: Callback<Vertex>,
}

impl PartialEq for ViewerProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.scene, &other.scene)
            && same(&self.positions, &other.positions)
            && same(&self.sides, &other.sides)
            && (&self.name, self.reveal, &self.on_move)
                == (&other.name, other.reveal, &other.on_move)
    }
}

fn same<T>(one: &Option<Rc<T>>, other: &Option<Rc<T>>) -> bool {
    one.as_ref().map(Rc::as_ptr) == other.as_ref().map(Rc::as_ptr)
}

#[function_component]
pub fn Viewer(_props: &ViewerProps) -> Html {
    html! { <div class="viewer" data-testid="drawing" /> }
}
