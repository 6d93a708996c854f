//! Downloads, the share link, and "check my cut".

use crate::draw::number::sentence;
use crate::format::{Export, SampleOptions};
use crate::graph::instance::Formulation;
use crate::web::page::Dispatch;
use crate::web::page::widgets::{Check, FileButton, Menu};
use crate::web::page::window::{address, window};
use crate::web::protocol::Source;
use crate::web::state::{Action, Purpose};
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct OutputsProps {
    pub has_cut: bool,
    pub has_proof: bool,
    pub link: Option<Result<String, String>>,
    pub check_error: Option<String>,
    /// How many partitions have been checked.
    pub checks: u32,
    /// How many graphs the user has opened.
    pub opened: u32,
    pub bits: SampleOptions,
    pub formulation: Formulation,
    pub send: Dispatch,
}

#[function_component]
pub fn Outputs(props: &OutputsProps) -> Html {
    let OutputsProps {
        has_cut,
        has_proof,
        link,
        check_error,
        checks,
        opened,
        bits,
        formulation,
        send,
    } = props;
    let export = |&export: &Export| {
        html! {
            <button class="menu-item quiet" data-testid={format!("download-{}", export.name())}
                disabled={export.needs_cut() && !has_cut}
                onclick={send.reform(move |_| Action::Download(export))}>
                { export.title() }
            </button>
        }
    };
    let share = send.clone();
    let on_toggle = move |is_open| {
        if is_open {
            share.emit(Action::Share);
        }
    };
    html! {
        <div class="outputs">
            <div class="split">
                <button class="download" data-testid="download-json" aria-label="Download JSON"
                    disabled={!has_cut} onclick={send.reform(|_| Action::DownloadReport)}>
                    { "JSON" }
                </button>
                <Menu label="More downloads" class="upwards bare">
                    { for Export::ALL.iter().map(export) }
                    <button class="menu-item quiet" data-testid="download-certificate"
                        disabled={!has_proof}
                        onclick={send.reform(|_| Action::Certify(Purpose::Download))}>
                        { "Certificate of the proof" }
                    </button>
                </Menu>
            </div>
            <Menu label="Check my cut" class="upwards plain" revision={*checks}>
                <CheckBox error={check_error.clone()} bits={*bits}
                    has_spins={matches!(formulation, Formulation::Ising(_))} {send} />
            </Menu>
            <Menu label="Share" class="upwards plain" revision={*opened} {on_toggle}>
                <div class="menu-form">
                    { match link {
                        Some(Ok(fragment)) => html! {
                            <Link url={format!("{}#{fragment}", address())} />
                        },
                        Some(Err(why)) => html! {
                            <p role="alert" data-testid="share-error">{ why }</p>
                        },
                        None => html! { <p class="hint">{ "Making a link…" }</p> },
                    } }
                </div>
            </Menu>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct CheckBoxProps {
    error: Option<String>,
    bits: SampleOptions,
    has_spins: bool,
    send: Dispatch,
}

#[function_component]
fn CheckBox(CheckBoxProps { error, bits, has_spins, send }: &CheckBoxProps) -> Html {
    let bits = *bits;
    let reverse =
        send.reform(move |reverse_bits| Action::ReadBits(SampleOptions { reverse_bits, ..bits }));
    let flip = send.reform(move |is_down: bool| {
        Action::ReadBits(SampleOptions { zero_spin: is_down.then_some(-1), ..bits })
    });
    let area = use_node_ref();
    let onclick = send.reform({
        let area = area.clone();
        move |_| {
            let text = area.cast::<HtmlTextAreaElement>().map(|area| area.value());
            Action::Check(text.unwrap_or_default().as_str().into())
        }
    });
    let on_files = send.reform(|mut files: Vec<Source>| Action::Check(files.remove(0).content));
    let verify = send.reform(|mut files: Vec<Source>| Action::Verify(files.remove(0).content));
    html! {
        <div class="menu-form">
            <label class="field">
                <span>
                    { "The vertices of one side, a 0 or 1 for each vertex, or our own export. " }
                    { "Or many samples: Qiskit's counts, dimod's sample set, bit strings." }
                </span>
                <textarea ref={area} data-testid="check-text" rows="5" spellcheck="false" />
            </label>
            <Check label="The last bit is the first vertex (Qiskit)" checked={bits.reverse_bits}
                on_change={reverse} />
            if *has_spins {
                <Check label="A bit 0 is the spin −1" checked={bits.zero_spin == Some(-1)}
                    on_change={flip} />
            }
            if let Some(error) = error {
                <p class="problem" role="alert" data-testid="check-error">{ sentence(error) }</p>
            }
            <div class="fields">
                <button class="primary" data-testid="check-submit" {onclick}>{ "Check" }</button>
                <FileButton label="Open a partition" testid="check-file" {on_files} />
                <FileButton label="Open a certificate" testid="certificate-file" on_files={verify} />
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LinkProps {
    url: String,
}

#[function_component]
fn Link(LinkProps { url }: &LinkProps) -> Html {
    let is_copied = use_state_eq(|| false);
    let on_copied = use_memo((), |()| {
        let is_copied = is_copied.setter();
        Closure::<dyn FnMut(_)>::new(move |_| is_copied.set(true))
    });
    let text = url.clone();
    let copy = move |_| drop(window().navigator().clipboard().write_text(&text).then(&on_copied));
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <>
            <label class="field">
                <span>
                    { "The link itself holds the graph and the settings. Nothing is uploaded." }
                </span>
                <input readonly=true data-testid="share-link" value={url.clone()} {onfocus} />
            </label>
            // Pages served over plain HTTP have no clipboard.
            if window().is_secure_context() {
                <button class="primary" aria-live="polite" onclick={copy}>
                    { if *is_copied { "Copied" } else { "Copy link" } }
                </button>
            }
        </>
    }
}
