//! A list of any length, of which only the rows in view exist.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// In pixels, as `--row` in panel.css.
const ROW_HEIGHT: f64 = 28.0;
/// Enough rows to fill the tallest list that panel.css allows.
const ROWS_AT_ONCE: usize = 40;
/// Browsers cap an element's height. A longer list scrolls faster than its scroll bar.
const MAX_HEIGHT: f64 = 8e6;

#[derive(PartialEq, Properties)]
pub struct VirtualListProps {
    pub label: AttrValue,
    pub testid: AttrValue,
    pub count: usize,
    pub row: Callback<usize, Html>,
}

#[function_component]
pub fn VirtualList(VirtualListProps { label, testid, count, row }: &VirtualListProps) -> Html {
    let scroll = use_state_eq(|| (0.0, 0.0));
    let (scrolled, view_height): (f64, f64) = *scroll;
    let full_height = *count as f64 * ROW_HEIGHT;
    let height = full_height.min(MAX_HEIGHT);
    let speed = if full_height > height {
        (full_height - view_height) / (height - view_height)
    } else {
        1.0
    };
    let first = ((scrolled * speed / ROW_HEIGHT) as usize).min(count.saturating_sub(1));
    let top = first as f64 * ROW_HEIGHT - scrolled * (speed - 1.0);

    // The page's policy allows no style attribute, but does allow this.
    let list = use_node_ref();
    use_effect_with((list.clone(), height, top), |(list, height, top)| {
        if let Some(style) = list.cast::<HtmlElement>().map(|list| list.style()) {
            drop(style.set_property("height", &format!("{height}px")));
            drop(style.set_property("--top", &format!("{top}px")));
        }
    });
    let onscroll = move |event: Event| {
        let view: Element = event.target_unchecked_into();
        scroll.set((view.scroll_top().into(), view.client_height().into()));
    };
    let item = |index: usize| {
        html! {
            <li aria-posinset={(index + 1).to_string()} aria-setsize={count.to_string()}>
                { row.emit(index) }
            </li>
        }
    };
    html! {
        <div class="list" tabindex="0" role="group" aria-label={label} data-testid={testid}
            {onscroll}>
            <ul ref={list}>{ for (first..*count).take(ROWS_AT_ONCE).map(item) }</ul>
        </div>
    }
}
