//! The drawing area: the picture of a cut, and everything that one does with it.
//!
//! The [`exhibit`] holds what is shown and how, and [`input`] and [`controls`] change it. The
//! [`stage`] draws it through [`render`] on animation frames, outside yew, and tells this component
//! only the [`status`] that appears as text.

mod card;
mod controls;
mod exhibit;
mod export;
mod input;
mod overlay;
mod render;
mod search;
mod stage;
mod status;

use crate::draw::Scene;
use crate::graph::{Side, Vertex};
use crate::layout::Point;
use crate::web::protocol::Shared;
use crate::web::state::Marks;
use card::{Cards, Pinning};
use controls::{Legend, Toolbar};
use stage::Stage;
use status::{Progress, Status};
use std::rc::Rc;
use yew::prelude::*;

const KEYS: &str = "Arrow keys pan. Plus and minus zoom, and 0 fits. N and P select the next and \
    the previous vertex, Enter moves it to the other side, and Escape clears the selection.";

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
    /// What downloads are named after.
    pub file_stem: AttrValue,
    /// While a solver runs, a large drawing leaves it the processor and is redrawn less often.
    #[prop_or_default]
    pub solving: bool,
    /// Whenever this is a new one, the viewer selects it and brings it into view.
    #[prop_or_default]
    pub reveal: Option<Shared<Vertex>>,
    pub marks: Shared<Marks>,
    /// The user asks to hold a vertex on a side, or to let it go.
    pub on_pin: Callback<(Vertex, Option<Side>)>,
    /// The user asks to move a vertex to the other side.
    pub on_move: Callback<Vertex>,
}

impl PartialEq for ViewerProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.scene, &other.scene)
            && same(&self.positions, &other.positions)
            && same(&self.sides, &other.sides)
            && (&self.marks, &self.on_pin) == (&other.marks, &other.on_pin)
            && (&self.name, &self.file_stem, self.solving, &self.reveal, &self.on_move)
                == (&other.name, &other.file_stem, other.solving, &other.reveal, &other.on_move)
    }
}

fn same<T>(one: &Option<Rc<T>>, other: &Option<Rc<T>>) -> bool {
    one.as_ref().map(Rc::as_ptr) == other.as_ref().map(Rc::as_ptr)
}

#[function_component]
pub fn Viewer(props: &ViewerProps) -> Html {
    let plot = use_node_ref();
    let status = use_state_eq(Status::default);
    let stage = Stage::clone(&use_state(|| {
        let status = status.setter();
        Stage::new(Callback::from(move |new| status.set(new)))
    }));
    use_effect_with((stage.clone(), plot.clone()), |(stage, plot)| {
        let listeners = plot.cast().map(|plot| (stage.mount(&plot), input::listen(stage, &plot)));
        move || drop(listeners)
    });
    use_effect_with((stage.clone(), props.clone()), |(stage, props)| stage.show(props));
    use_effect_with((stage.clone(), props.reveal.clone()), |(stage, reveal)| {
        if let Some(&vertex) = reveal.as_deref() {
            stage.change(|exhibit| exhibit.reveal(vertex));
        }
    });

    let (marks, scene) = (props.marks.clone(), Shared(props.scene.clone()));
    let pinning = Pinning { marks, scene, on_pin: props.on_pin.clone() };
    html! {
        <div class="viewer" data-testid="drawing" data-state={status.progress.name()}
            data-renderer={status.renderer} data-view={status.view.name()}>
            <div class="viewer-frame">
                <div class="viewer-plot" data-testid="plot" ref={plot} tabindex="0" role="application"
                    aria-roledescription="drawing" aria-label={format!("Drawing of {}", props.name)}
                    aria-describedby="viewer-keys" />
                <p class="viewer-keys" id="viewer-keys">{KEYS}</p>
                <Cards stage={stage.clone()} focus={status.focus.clone()} {pinning} />
                <p class="viewer-note" data-testid="drawing-note">{status.note.clone()}</p>
            </div>
            <div class="viewer-bar">
                <Legend entries={status.legend.clone()} />
                <Toolbar {stage} name={&props.name} file_stem={&props.file_stem}
                    view={status.view} filter={status.filter}
                    has_cut={props.sides.is_some()} has_picture={status.progress != Progress::Blank}
                    edge_words={props.scene.words().edges} />
            </div>
        </div>
    }
}
