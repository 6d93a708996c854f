use super::*;

#[test]
fn a_worker_that_obeys_stop_is_kept() {
    let mut page = Page::solving(true);
    let (worker, _) = page.job();
    page.act(Action::Stop);
    assert_eq!(page.effects.last(), Some(&Effect::Send(worker, Request::Stop)));
    page.solver_says(progress("ABBA", true));
    assert_eq!(page.shows(), (Phase::Done, 5.0));
    page.act(Action::Solve);
    assert_eq!(page.job().0, worker);
}

#[test]
fn a_worker_that_ignores_stop_is_ended_and_the_cut_is_kept() {
    let mut page = Page::solving(true);
    page.act(Action::Stop);
    page.wait(0.5);
    assert_eq!((page.shows(), page.workers.len()), ((Phase::Done, 3.0), 1));
    assert_eq!(page.stored_cut().unwrap().seconds, 0.5);
}

#[test]
fn without_threads_stop_is_at_once_and_leaks_no_worker() {
    let mut page = Page::solving(false);
    for _ in 0..50 {
        page.act(Action::Stop);
        assert_eq!((page.shows(), page.workers.len()), ((Phase::Done, 3.0), 1));
        page.act(Action::Solve);
    }
    assert!(page.workers.iter().all(|&(_, pool)| pool == 0));
}

#[test]
fn a_run_that_overruns_is_ended() {
    let mut page = Page::solving(true);
    page.wait(10.5);
    assert_eq!(page.shows(), (Phase::Solving, 3.0));
    page.wait(1.0);
    assert_eq!(page.shows(), (Phase::Done, 3.0));
}

#[test]
fn a_budget_of_sweeps_has_no_time_limit() {
    let mut page = Page::solving(true);
    page.act(Action::Set(Setting::Solver, "anneal".to_owned()));
    page.act(Action::Set(Setting::Sweeps, "1000000".to_owned()));
    page.act(Action::Solve);
    page.solver_says(STARTED);
    page.solver_says(progress("ABAA", false));
    page.wait(100.0);
    assert_eq!(page.state.phase(), Phase::Solving);
}

#[test]
fn after_a_panic_the_run_goes_on_from_the_best_cut_with_another_seed() {
    let mut page = Page::solving(true);
    let (first_worker, first) = page.job();
    page.wait(4.0);
    page.solver_says(panic());
    let (worker, Job { limits, start, .. }) = page.job();
    assert!(worker != first_worker && limits.seed != first.limits.seed);
    let start = start.unwrap();
    assert_eq!((limits.seconds, start.seconds), (6.0, 4.0));
    assert_eq!(*start.sides, *answer("ABAA").solution.sides);
    assert_eq!((page.shows(), page.workers.len()), ((Phase::Solving, 3.0), 2));
}

#[test]
fn a_panic_that_keeps_coming_ends_the_run() {
    let mut page = Page::solving(true);
    (0..4).for_each(|_| page.solver_says(panic()));
    assert_eq!((page.shows(), page.workers.len()), ((Phase::Done, 3.0), 1));
    assert!(page.state.notice.unwrap().contains("ended early"));
}

#[test]
fn after_a_trap_this_run_and_the_later_ones_go_on_with_one_thread() {
    let mut page = Page::solving(true);
    page.solver_says(Reply::Crashed(Fault::Trap("Out of bounds memory access".to_owned())));
    assert_eq!(*page.job().1.start.unwrap().sides, *answer("ABAA").solution.sides);
    assert_eq!(page.workers.last(), Some(&(page.job().0, 0)));
    page.act(Action::Solve);
    assert_eq!((page.state.phase(), page.state.runner.threads()), (Phase::Solving, 1));
}

#[test]
fn the_layout_is_slowed_down_for_as_long_as_a_solver_runs() {
    let mut page = Page::solving(true);
    page.solver_says(progress("ABBA", true));
    let shares = page.effects.iter().filter_map(|effect| match effect {
        Effect::Send(_, Request::PaceLayout(share)) => Some(*share < 0.5),
        _ => None,
    });
    assert_eq!(Vec::from_iter(shares), [true, false]);
}

#[test]
fn the_chart_is_stored_with_the_cut_and_comes_back_with_it() {
    let mut page = Page::solving(true);
    let answer = Box::new(scored(Solution { seconds: 2.0, ..answer("ABBA").solution }));
    let steps = vec![[0.5, 3.0, 7.0], [1.0, 5.0, 7.0]];
    page.solver_says(Reply::Progress { answer, steps, is_final: true });
    let cuts = vec![page.stored_cut().unwrap().clone()];
    let mut reloaded = Page::blank(true);
    reloaded.act(Action::Restore(Stored { graph: Some(Source::new("path.txt", PATH)), cuts }));
    reloaded.finish_reading();
    let chart = reloaded.document().history.iter().map(|sample| (sample.seconds, sample.cut));
    assert_eq!(Vec::from_iter(chart), [(0.5, 3.0), (1.0, 5.0)]);
}

#[test]
fn exhausted_memory_ends_the_run() {
    let mut page = Page::solving(true);
    page.solver_says(Reply::Crashed(Fault::Memory));
    assert_eq!(page.shows(), (Phase::Done, 3.0));
    assert!(page.state.notice.unwrap().contains("out of memory"));
}

#[test]
fn a_pool_that_cannot_start_gives_way_to_one_thread() {
    let mut page = Page::solving(true);
    page.solver_says(Reply::Crashed(Fault::Start("refused".to_owned())));
    assert_eq!(page.workers.last(), Some(&(page.job().0, 0)));
    assert_eq!((page.state.phase(), page.state.runner.threads()), (Phase::Solving, 1));
}

#[test]
fn a_weaker_solver_shows_its_own_cut_and_loses_no_better_one() {
    let mut page = Page::solving(true);
    page.solver_says(progress("ABBA", true));
    page.act(Action::Solve);
    page.solver_says(progress("ABBB", true));
    assert_eq!(page.shows(), (Phase::Done, 1.0));
    let best = answer("ABBA").solution.sides;
    assert_eq!(*page.stored_cut().unwrap().sides, *best);
    page.act(Action::ShowBest);
    assert_eq!(page.shows(), (Phase::Done, 5.0));
}

#[test]
fn keep_going_starts_from_the_cut_with_a_solver_that_can_improve_it() {
    let mut page = Page::solving(true);
    page.solver_says(progress("ABBA", true));
    page.act(Action::Set(Setting::Solver, "heuristic".to_owned()));
    page.act(Action::KeepGoing);
    let (_, Job { limits, start, .. }) = page.job();
    assert_eq!((limits.solver, start), (Solver::Auto, page.document().solution()));
}

#[test]
fn quick_moves_by_hand_build_on_each_other_and_end_the_run() {
    let mut page = Page::solving(true);
    page.act(Action::Move(2));
    page.act(Action::Move(0));
    let (worker, moved) = page.last(|task| match task {
        Task::Score(solution) => Some(solution.clone()),
        _ => None,
    });
    assert_eq!(*moved.sides, *answer("BBBA").solution.sides);
    page.act(Action::Heard(worker, Reply::Scored(Box::new(scored(moved)))));
    assert_eq!(page.shows(), (Phase::Done, 4.0));
}

#[test]
fn a_cut_is_stored_though_the_run_never_reports_again() {
    let mut page = Page::solving(true);
    page.wait(2.5);
    page.solver_says(progress("ABBA", false));
    page.wait(2.5);
    assert_eq!(*page.stored_cut().unwrap().sides, *answer("ABBA").solution.sides);
    page.effects.clear();
    page.wait(2.5);
    assert_eq!((page.state.phase(), page.stored_cut()), (Phase::Solving, None));
}

#[test]
fn a_better_cut_with_a_looser_bound_does_not_lose_the_tighter_one() {
    let mut page = Page::solving(true);
    let answer = Box::new(scored(Solution { bound: 6, ..answer("ABAA").solution }));
    page.solver_says(Reply::Progress { answer, steps: vec![], is_final: true });
    page.act(Action::Solve);
    page.solver_says(progress("ABBA", true));
    assert_eq!(page.stored_cut().unwrap().bound, 6);
    page.act(Action::KeepGoing);
    assert_eq!(page.job().1.start.unwrap().bound, 6);
}
