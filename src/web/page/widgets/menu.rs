//! A button that discloses a panel. Escape closes it, as does going elsewhere or choosing a
//! `.menu-item`.

use crate::web::page::window::window;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub testid: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    /// The panel closes when this changes: its work is done.
    #[prop_or_default]
    pub revision: u32,
    /// The button leads into the panel's text, and never closes it.
    #[prop_or_default]
    pub is_editor: bool,
    #[prop_or_default]
    pub on_toggle: Callback<bool>,
    pub children: Html,
}

#[function_component]
pub fn Menu(props: &MenuProps) -> Html {
    let is_open = use_state_eq(|| false);
    let (menu, button) = (use_node_ref(), use_node_ref());
    let close = {
        let (is_open, menu, button) = (is_open.setter(), menu.clone(), button.clone());
        move || {
            if has_focus(&menu) {
                focus(button.cast());
            }
            is_open.set(false);
        }
    };
    {
        let close = close.clone();
        use_effect_with(props.revision, move |_| close());
    }
    {
        let (setter, menu, on_toggle) = (is_open.setter(), menu.clone(), props.on_toggle.clone());
        use_effect_with(*is_open, move |&is_open| {
            on_toggle.emit(is_open);
            let listeners = is_open.then(|| {
                focus(
                    menu.cast::<Element>().and_then(|menu| menu.query_selector("textarea").ok()?),
                );
                ["pointerdown", "focusin"].map(|kind| close_on_outside(kind, &menu, &setter))
            });
            move || drop(listeners)
        });
    }
    let toggle = {
        let (is_open, is_editor) = (is_open.clone(), props.is_editor);
        move |_| is_open.set(is_editor || !*is_open)
    };
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close();
            }
        }
    };
    let onclick = move |event: MouseEvent| {
        if let Ok(Some(_)) = event.target_unchecked_into::<Element>().closest(".menu-item") {
            close();
        }
    };
    html! {
        <div ref={menu} class={classes!("menu", props.class.clone())} {onkeydown}>
            <button ref={button} type="button" data-testid={props.testid.clone()}
                aria-expanded={is_open.to_string()} onclick={toggle}>
                { &props.label }
            </button>
            <div class="menu-body" hidden={!*is_open} {onclick}>{ props.children.clone() }</div>
        </div>
    }
}

fn close_on_outside(
    kind: &'static str,
    menu: &NodeRef,
    is_open: &UseStateSetter<bool>,
) -> EventListener {
    let (menu, is_open) = (menu.clone(), is_open.clone());
    EventListener::new(&window(), kind, move |event| {
        let target = event.target().and_then(|target| target.dyn_into().ok());
        if !menu.get().is_some_and(|menu| menu.contains(target.as_ref())) {
            is_open.set(false);
        }
    })
}

fn has_focus(menu: &NodeRef) -> bool {
    menu.cast::<Element>().is_some_and(|menu| menu.matches(":focus-within") == Ok(true))
}

fn focus(element: Option<Element>) {
    drop(element.map(|element| element.unchecked_into::<HtmlElement>().focus()));
}
