//! The form for a seeded graph.

use crate::draw::number::{count, sentence};
use crate::graph::generate::{Family, Recipe, Weights};
use crate::web::page::widgets::{Select, TextField};
use crate::web::protocol::Source;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct GenerateProps {
    pub open: Callback<Source>,
}

#[function_component]
pub fn Generate(GenerateProps { open }: &GenerateProps) -> Html {
    let recipe = use_state(|| Recipe::new(Family::Random));
    let set_family = edit(&recipe, |recipe, family| {
        (recipe.family, recipe.sizes) = (family, Recipe::new(family).sizes);
    });
    let set_weights = edit(&recipe, |recipe, weights| recipe.weights = weights);
    let set_seed =
        edit(&recipe, |recipe, text: String| recipe.seed = whole(&text).unwrap_or(recipe.seed));
    let size_field = |(index, &(name, _)): (usize, &(&str, u32))| {
        let on_change = edit(&recipe, move |recipe, text: String| {
            if let Some(size) = whole(&text) {
                recipe.sizes[index] = size.try_into().unwrap_or(u32::MAX);
            }
        });
        html! {
            <TextField label={sentence(name)} value={recipe.sizes[index].to_string()} {on_change} />
        }
    };
    let counts = recipe.counts();
    let summary = match &counts {
        Ok((vertices, edges)) => {
            format!("{} vertices, {} edges", count(*vertices as usize), count(*edges as usize))
        }
        Err(error) => sentence(&error.to_string()),
    };
    let (open, chosen) = (open.clone(), Recipe::clone(&recipe));
    let onclick = move |_| {
        if chosen.counts().is_ok() {
            open.emit(chosen.clone().into());
        }
    };
    html! {
        <div class="menu-form">
            <div class="fields">
                <Select<Family> label="Kind" value={recipe.family} on_change={set_family}
                    choices={Family::ALL.map(|it| (it, sentence(it.name()))).to_vec()} />
                <Select<Weights> label="Weights" value={recipe.weights} on_change={set_weights}
                    choices={Weights::ALL.map(|it| (it, it.description().to_owned())).to_vec()} />
                { for recipe.family.sizes().iter().enumerate().map(size_field) }
                <TextField label="Seed" value={recipe.seed.to_string()} on_change={set_seed} />
            </div>
            <button class="primary" {onclick}>{ "Generate and solve" }</button>
            <p class={if counts.is_ok() { "hint" } else { "problem" }} aria-live="polite">
                { summary }
            </p>
        </div>
    }
}

fn edit<T>(
    recipe: &UseStateHandle<Recipe>,
    change: impl Fn(&mut Recipe, T) + 'static,
) -> Callback<T> {
    let recipe = recipe.clone();
    Callback::from(move |value| {
        let mut changed = Recipe::clone(&recipe);
        change(&mut changed, value);
        recipe.set(changed);
    })
}

/// A whole number, however its thousands are set apart.
fn whole(text: &str) -> Option<u64> {
    text.replace([',', ' ', '_'], "").parse().ok()
}
