use super::*;

fn comparing(names: &[&str]) -> Page {
    let mut page = Page::blank(true);
    page.act(Action::Drop(names.iter().map(|&name| Source::new(name, PATH)).collect()));
    page.act(Action::Compare(vec![(Solver::Heuristic, 1.0), (Solver::Ilp, 180.0)]));
    page
}

fn run(page: &mut Page, reply: Reply) {
    page.solver_says(STARTED);
    page.solver_says(progress("ABAA", false));
    page.solver_says(reply);
}

fn cuts(page: &Page) -> Vec<Vec<f64>> {
    let rows = page.state.batch.table.rows.iter();
    rows.map(|row| row.runs.iter().map(|run| run.cut).collect()).collect()
}

#[test]
fn neither_a_bad_file_nor_a_crash_stops_the_batch() {
    let mut page = comparing(&["bad", "good"]);
    page.solver_says(Reply::Refused("line 1".to_owned().into()));
    run(&mut page, Reply::Crashed(Fault::Memory));
    assert_eq!(page.job().1.limits.seconds, 180.0);
    run(&mut page, progress("ABAB", true));
    assert_eq!(cuts(&page), [vec![], vec![3.0, 7.0]]);
    assert_eq!(page.state.batch.table.rows[0].error.as_deref(), Some("line 1"));
    assert_eq!((page.state.batch.stage(), page.workers.len()), (None, 0));
}

#[test]
fn cancelling_keeps_the_runs_that_ended() {
    let mut page = comparing(&["one", "two"]);
    run(&mut page, progress("ABBA", true));
    assert_eq!(page.state.batch.stage().map(|stage| (stage.done, stage.total)), Some((1, 4)));
    page.act(Action::CancelCompare);
    page.solver_says(progress("ABAB", true));
    assert_eq!((cuts(&page), page.workers.len()), (vec![vec![5.0]], 0));
}

#[test]
fn a_cell_opens_its_graph_with_its_cut() {
    let mut page = comparing(&["one", "two"]);
    run(&mut page, progress("ABBA", true));
    page.act(Action::DrawCell(0, Solver::Heuristic));
    page.finish_reading();
    assert_eq!((page.state.view, page.shows()), (View::Solve, (Phase::Done, 5.0)));
}
