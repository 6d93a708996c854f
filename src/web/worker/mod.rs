//! A worker: it answers the page's requests, keeping the last graph that it read.

mod certificate;
mod fault;
mod feed;
mod files;
mod graph;
mod picture;
mod several;
mod solving;
mod warm_up;

use super::protocol::{Content, Known, Opened, Refusal, Reply, Request, Subject, Task, to_js};
use super::share;
use crate::draw::Scene;
use crate::format;
use crate::report::Info;
use gloo_events::EventListener;
use graph::ReadGraph;
use js_sys::{Array, Object, Uint8Array};
use std::sync::Arc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Listens to the page from now on.
pub fn serve() {
    fault::watch();
    let mut last_read = None;
    let hear = move |event: &web_sys::Event| {
        let message = event.unchecked_ref::<MessageEvent>().data();
        match serde_wasm_bindgen::from_value(message).expect("the page sends requests") {
            Request::Stop => solving::stop(),
            Request::PaceLayout(share) => picture::pace(share),
            Request::Do(subject, task) => {
                warm_up::stop();
                let is_silent = *task == Task::Prepare;
                let graph = read(&subject, &mut last_read);
                match graph.and_then(|graph| perform(*task, *subject, graph)) {
                    Err(refusal) if !is_silent => post(&Reply::Refused(refusal)),
                    _ => {}
                }
            }
        }
    };
    EventListener::new(&scope(), "message", hear).forget();
    post(&Reply::Ready);
}

fn read(
    subject: &Subject,
    last_read: &mut Option<(u32, Arc<ReadGraph>)>,
) -> Result<Arc<ReadGraph>, Refusal> {
    // Any other graph is dropped first, to make room.
    let graph = match last_read.take().filter(|(id, _)| *id == subject.id) {
        Some((_, graph)) if graph.problem.pin_list() == subject.source.pins => graph,
        Some((_, graph)) => {
            solving::forget();
            Arc::new(ReadGraph::pinning(&graph.problem, &subject.source.pins)?)
        }
        None => {
            solving::forget();
            Arc::new(ReadGraph::new(&subject.source)?)
        }
    };
    *last_read = Some((subject.id, Arc::clone(&graph)));
    Ok(graph)
}

fn perform(task: Task, subject: Subject, graph: Arc<ReadGraph>) -> Result<(), Refusal> {
    let (source, instance) = (subject.source, graph.problem.instance());
    match task {
        Task::Prepare => {}
        Task::Open(Known { to_show, earlier }) => {
            let fitting = |known| graph.adopt(known).map(|known| graph.answer(known));
            let unpinned = (!source.pins.is_empty())
                .then(|| ReadGraph::pinning(&graph.problem, &[]))
                .transpose()?;
            let free = unpinned.and_then(|free| {
                to_show
                    .iter()
                    .find_map(|known| free.adopt(known.clone()))
                    .map(|known| free.answer(known))
            });
            post(&Reply::Opened(Box::new(Opened {
                info: Info::new(graph.problem.reading()),
                warnings: graph.problem.warnings().to_vec(),
                formulation: instance.formulation(),
                scene: Scene::new(instance).into(),
                content: files::copy(source.content)?,
                to_show: to_show.into_iter().find_map(fitting),
                earlier: earlier.and_then(fitting),
                free,
            })));
            picture::lay_out(instance);
        }
        Task::Solve(job) => solving::start(Arc::clone(&graph), job),
        Task::Score(solution) => post(&Reply::Scored(Box::new(graph.answer(solution)))),
        Task::Check(file, options, known) => {
            post(&Reply::Checked(graph.check(&file, options, known)))
        }
        Task::Report(solution, listed, target) => {
            let name = format!("{}-cut.json", source.stem());
            post(&Reply::File(
                name,
                files::blob(graph.report(solution, listed, target).as_bytes())?,
            ));
        }
        Task::ExportSolutions(listed) => {
            let mut bytes = Vec::new();
            format::write_solutions(instance, listed.cuts(), &mut bytes)
                .map_err(|error| error.to_string())?;
            post(&Reply::File(format!("{}-solutions.csv", source.stem()), files::blob(&bytes)?));
        }
        Task::Export(export, solution) => {
            let sides = solution.as_ref().map(|solution| &solution.sides[..]);
            let mut bytes = Vec::new();
            format::write(export, instance, sides, &mut bytes)
                .map_err(|error| format!("The file could not be written: {error}."))?;
            let name = format!("{}-{}.{}", source.stem(), export.name(), export.extension());
            post(&Reply::File(name, files::blob(&bytes)?));
        }
        Task::Certify(shown) => {
            post(&Reply::Certificate(
                solving::last().and_then(|run| certificate::write(&run, &shown)),
            ));
        }
        Task::Verify(file) => post(&Reply::Scored(Box::new(certificate::verify(&graph, &file)?))),
        Task::Share(limits) => {
            let file = match source.content {
                Content::Generated(_) => Vec::new(),
                _ => files::bytes(&source.content)?,
            };
            let link = share::pack(&source, &file, limits);
            post(&Reply::Link(link.map_err(|error| error.to_string())));
        }
    }
    Ok(())
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Copying a message can only fail for want of memory.
fn post(reply: &Reply) {
    let (message, buffers) = (to_js(reply), Array::new());
    collect_buffers(&message, &buffers);
    if scope().post_message_with_transfer(&message, &buffers).is_err() {
        std::process::abort();
    }
}

/// The bulk data of a message is handed over, which spares the page's thread a copy.
fn collect_buffers(value: &JsValue, buffers: &Array) {
    if let Some(bytes) = value.dyn_ref::<Uint8Array>() {
        buffers.push(&bytes.buffer());
    } else if value.is_object() {
        let parts = Object::values(value.unchecked_ref::<Object>());
        parts.iter().for_each(|part| collect_buffers(&part, buffers));
    }
}
