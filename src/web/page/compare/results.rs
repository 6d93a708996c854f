//! The table of a comparison, and its charts.

use crate::compare::{Chart, Column, Row, Summary, Table};
use crate::draw::chart::Look;
use crate::web::download::save_text;
use crate::web::page::Dispatch;
use crate::web::protocol::Shared;
use crate::web::state::Action;
use yew::prelude::*;

/// The column that orders the rows, and whether they descend.
type Order = Option<(Column, bool)>;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub table: Shared<Table>,
    pub send: Dispatch,
}

#[function_component]
pub fn Results(ResultsProps { table, send }: &ResultsProps) -> Html {
    let order = use_state_eq(Order::default);
    if table.rows.is_empty() {
        return html! {
            <section class="results empty" aria-label="Results">
                <h2>{ "Which solver does best on your graphs?" }</h2>
                <p>{ "Choose solvers and press Run, to see their times and cuts side by side." }</p>
            </section>
        };
    }
    let columns = table.columns();
    let indices = match *order {
        Some((column, is_descending)) => table.order(column, is_descending),
        None => (0..table.rows.len()).collect(),
    };
    let group = |(name, span): (&str, usize)| match name {
        "" => html! { <td colspan={span.to_string()} /> },
        _ => {
            html! { <th scope="colgroup" class="first" colspan={span.to_string()}>{ stacked(name) }</th> }
        }
    };
    let row = |index: usize| {
        html! {
            <GraphRow key={index} {index} row={table.rows[index].clone()} columns={columns.clone()}
                {send} />
        }
    };
    let summary = |summary| {
        let cells = columns.iter().map(|&it| cell(it, table.summary(summary, it).text.into()));
        html! { <tr>{ for cells }</tr> }
    };
    let for_csv = table.clone();
    html! {
        <section class="results" aria-label="Results">
            <div class="heading">
                <h2>{ "Results" }</h2>
                <button class="download" data-testid="compare-csv"
                    aria-label="Download the table as CSV"
                    onclick={move |_| save_text("comparison.csv", &for_csv.to_csv())}>
                    { "CSV" }
                </button>
            </div>
            <div class="table">
                <table data-testid="compare-table">
                    <thead>
                        <tr>{ for table.groups().into_iter().map(group) }</tr>
                        <tr>{ for columns.iter().map(|&column| heading(column, table.title(column), &order)) }</tr>
                    </thead>
                    <tbody>{ for indices.into_iter().map(row) }</tbody>
                    <tfoot>{ for Summary::ALL.map(summary) }</tfoot>
                </table>
            </div>
            <p class="hint">{ table.legend() }{ " Click a solver's figure to draw its cut." }</p>
            <div class="charts">{ for Chart::ALL.map(|chart| figure(table, chart)) }</div>
        </section>
    }
}

fn heading(column: Column, title: &str, order: &UseStateHandle<Order>) -> Html {
    let is_descending =
        order.filter(|&(by, _)| by == column).map(|(_, is_descending)| is_descending);
    let sort = is_descending.map(|it| if it { "descending" } else { "ascending" });
    let order = order.setter();
    let onclick = move |_| order.set(Some((column, is_descending == Some(false))));
    html! {
        <th scope="col" class={class(column)} aria-sort={sort}>
            <button {onclick}>{ stacked(title) }</button>
        </th>
    }
}

/// A word to a line, so that a heading is no wider than its figures.
fn stacked(heading: &str) -> String {
    heading.replace(' ', "\n")
}

/// Marks where a solver's columns begin.
fn class(column: Column) -> Option<&'static str> {
    matches!(column, Column::Time(_) | Column::HeuristicChange).then_some("first")
}

fn cell(column: Column, content: Html) -> Html {
    match column {
        Column::Graph => html! { <th scope="row">{ content }</th> },
        _ => html! { <td class={class(column)}>{ content }</td> },
    }
}

#[derive(PartialEq, Properties)]
struct GraphRowProps {
    index: usize,
    row: Row,
    columns: Vec<Column>,
    send: Dispatch,
}

#[function_component]
fn GraphRow(GraphRowProps { index, row, columns, send }: &GraphRowProps) -> Html {
    let content = |column: Column| {
        let (full, index) = (row.cell(column).text, *index);
        let text = if column == Column::Graph { &full } else { without_last_decimals(&full) };
        let text = html! {
            if text.len() == full.len() { { text } } else {
                <span title={full.clone()}>{ text }{ "…" }{ full.ends_with('*').then_some("*") }</span>
            }
        };
        let Some(solver) = column.solver().filter(|_| !full.is_empty()) else { return text };
        // One stop for Tab a run is enough.
        let tabindex = (column != Column::Weight(solver)).then_some("-1");
        html! {
            <button {tabindex} title={format!("Draw the cut of {solver}")}
                onclick={send.reform(move |_| Action::DrawCell(index, solver))}>{ text }</button>
        }
    };
    let is_read = row.error.is_none() || !row.runs.is_empty();
    html! {
        <>
            if is_read {
                <tr>{ for columns.iter().map(|&column| cell(column, content(column))) }</tr>
            }
            if let Some(error) = &row.error {
                <tr>
                    <th scope="row">{ &row.name }</th>
                    <td class="problem" colspan={(columns.len() - 1).to_string()}>{ error }</td>
                </tr>
            }
        </>
    }
}

/// So that the table fits a screen. The CSV has every digit.
fn without_last_decimals(figure: &str) -> &str {
    const DIGITS: usize = 6;
    let significant = figure.char_indices().skip_while(|(_, it)| !('1'..='9').contains(it));
    let mut digits = significant.filter(|(_, it)| it.is_ascii_digit()).skip(DIGITS);
    match (figure.find('.'), digits.next(), digits.next()) {
        (Some(point), Some((end, _)), Some(_)) => &figure[..end.max(point + 2)],
        _ => figure,
    }
}

fn figure(table: &Shared<Table>, chart: Chart) -> Html {
    let Some(svg) = table.chart(chart, Look::Inline) else { return Html::default() };
    let table = table.clone();
    let onclick = move |_| {
        table.chart(chart, Look::File).inspect(|svg| save_text(chart.file_name(), svg));
    };
    html! {
        <figure data-testid="compare-chart">
            { Html::from_html_unchecked(svg.into()) }
            <button class="download quiet"
                aria-label={format!("Download as SVG: {}", chart.title())} {onclick}>
                { "SVG" }
            </button>
        </figure>
    }
}
