//! Several solutions, pins and targets, through the command and the library.

mod common;

use common::{Scratch, maxcut, solve};
use maxcut::{Options, Problem, Sense, Side, Solutions, Target};
use serde_json::json;

const SQUARE: &str = "a b 1\nb c 1\nc d 1\nd a 1\na c 2\n";

/// A seeded graph or QUBO of signed weights, often disconnected, and each assignment's merit.
fn seeded(seed: u64) -> (Problem, Vec<(Vec<Side>, f64)>) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (count, density, is_model) = (rng.usize(2..=9), rng.f64(), seed % 2 == 1);
    let pairs = (0..count).flat_map(|v| (0..v + usize::from(is_model)).map(move |u| (u, v)));
    let terms = pairs.map(|(u, v)| (u, v, f64::from(rng.i8(-3..=4)) / 2.0, rng.f64() < density));
    let terms = Vec::from_iter(
        terms.filter_map(|(u, v, weight, is_kept)| is_kept.then_some((u, v, weight))),
    );
    let merit = |bits: usize| {
        let counts = |u: usize, v: usize| {
            if is_model { bits >> u & bits >> v & 1 } else { (bits >> u ^ bits >> v) & 1 }
        };
        let sum: f64 = terms.iter().map(|&(u, v, weight)| weight * counts(u, v) as f64).sum();
        let sides = (0..count).map(|v| if bits >> v & 1 == 1 { Side::B } else { Side::A });
        (sides.collect(), if is_model { -sum } else { sum })
    };
    let problem = match is_model {
        true => Problem::from_qubo(count, terms.clone(), 0.0, Sense::Minimise),
        false => Problem::from_edges(count, terms.clone()),
    };
    (problem.unwrap(), (0..1 << count).map(merit).collect())
}

#[test]
fn pinned_lists_counts_and_certificates_agree_with_brute_force() {
    for seed in 0..300 {
        let ((free, mut all), mut rng) = (seeded(seed), fastrand::Rng::with_seed(seed));
        let sides = (0..free.vertex_count())
            .map(|v| (v, [Some(Side::A), Some(Side::B), None, None][rng.usize(..4)]));
        let pins = Vec::from_iter(sides.filter_map(|(vertex, side)| Some((vertex, side?))));
        all.retain(|(sides, _)| pins.iter().all(|&(vertex, side)| sides[vertex] == side));
        let copies = if pins.is_empty() && seed % 2 == 0 { 2 } else { 1 };
        let mut merits = Vec::from_iter(all.iter().map(|it| it.1));
        merits.sort_by(|a, b| b.total_cmp(a));
        let merits = Vec::from_iter(merits.into_iter().step_by(copies));
        let optimal = merits.iter().filter(|&&merit| merit == merits[0]).count();

        let (problem, mut options) = (free.pinned(pins.clone()).unwrap(), Options::default());
        (options.time_limit, options.certificate) = (std::time::Duration::MAX, true);
        for (wanted, length) in
            [(Solutions::All, optimal), (Solutions::Best(6), merits.len().min(6))]
        {
            options.solutions = Some(wanted);
            let solution = problem.solve(&options);
            let merit_of =
                |sides: Vec<Side>| all.iter().find(|it| it.0 == sides).expect("pins hold").1;
            let listed = Vec::from_iter(solution.solutions().map(|it| merit_of(it.sides())));
            assert_eq!(listed, merits[..length], "seed {seed}");
            assert!(solution.is_optimal() && solution.solutions_complete(), "seed {seed}");
            assert_eq!(solution.optimal_count(), optimal.to_string(), "seed {seed}");

            let mut text = Vec::new();
            solution.write_certificate(&mut text).unwrap();
            let checked = free.verify(text.as_slice()).unwrap();
            assert!(checked.is_optimal() && checked.pins().eq(pins.iter().copied()), "seed {seed}");
        }
    }
}

#[test]
fn a_target_is_reached_or_impossible_as_brute_force_has_it() {
    for seed in 0..100 {
        let (problem, all) = seeded(seed);
        let (best, sign) = (
            all.iter().map(|it| it.1).fold(f64::MIN, f64::max),
            if seed % 2 == 1 { -1.0 } else { 1.0 },
        );
        for (merit, expected) in [
            (best - 1.0, Target::Reached),
            (best, Target::Reached),
            (best + 0.25, Target::Impossible),
        ] {
            let mut options = Options::default();
            (options.time_limit, options.target) = (std::time::Duration::MAX, Some(sign * merit));
            let solution = problem.solve(&options);
            assert_eq!(solution.target(), Some(expected), "seed {seed}");
            assert!(solution.seconds_to_best() <= solution.seconds());
        }
    }
}

#[test]
fn a_run_goes_on_to_its_proof_after_its_target_was_ruled_out() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pairs = (0..64).flat_map(|v| (0..v).map(move |u| (u, v)));
    let problem =
        Problem::from_edges(64, pairs.map(|(u, v)| (u, v, f64::from(rng.i8(-9..=9))))).unwrap();
    let mut options = Options::default();
    (options.time_limit, options.certificate) = (std::time::Duration::MAX, true);
    let optimum = problem.solve(&options).cut();
    options.target = Some(optimum + 12.0);
    let mut run = maxcut::Run::new(&problem, &options);
    for is_last in [false, true] {
        run.start(options.time_limit);
        let (solution, mut text) = (run.finish(), Vec::new());
        solution.write_certificate(&mut text).unwrap();
        assert_eq!(problem.verify(text.as_slice()).unwrap().upper_bound(), solution.upper_bound());
        assert!((optimum..optimum + 12.0).contains(&solution.upper_bound()));
        assert!(solution.is_optimal() || !is_last);
    }
}

#[test]
fn a_target_ends_a_run_that_has_no_limit() {
    let scratch = Scratch::new();
    let graph = scratch.file("hard.txt", maxcut(&["generate", "random", "600", "6000"]).success());
    for (solver, target, expected) in
        [("auto", "3900", "reached"), ("anneal", "3900", "reached"), ("auto", "5000", "impossible")]
    {
        let result = solve(&graph, &["-s", solver, "-t", "inf", "--target", target]);
        assert_eq!([&result["target"], &result["status"]], [expected, "feasible"]);
    }
    let open = solve(&graph, &["-t", "0", "--target", "4500"]);
    assert!(open["target"] == "open" && open["seconds_to_best"].is_number());
}

#[test]
fn the_json_and_the_summary_list_solutions() {
    let scratch = Scratch::new();
    let graph = scratch.file("square.txt", SQUARE);
    let all = solve(&graph, &["--solutions", "all"]);
    assert_eq!([&all["optimal_count"], &all["solutions_complete"]], [&json!("5"), &json!(true)]);
    assert_eq!(all["solutions"][0], json!({"cut": 4, "side_a": all["side_a"]}));
    assert!(
        maxcut(&["solve", &graph, "--solutions", "2"])
            .success()
            .contains("Optima     5\nListed     2, proven complete")
    );
    assert!(solve(&graph, &[]).get("solutions").is_none());
    assert!(maxcut(&["solve", &graph, "--solutions", "0"]).failure(2).contains("from 1 to 10000"));

    let hard = scratch.file("hard.txt", maxcut(&["generate", "random", "600", "6000"]).success());
    let open = solve(&hard, &["--solutions", "5", "-t", "0.2"]);
    assert_eq!(
        [&open["optimal_count"], &open["solutions_complete"]],
        [&json!("at least 1"), &json!(false)]
    );
    assert_eq!(open["solutions"].as_array().unwrap().len(), 5);
}

#[test]
fn rounded_weights_claim_no_count() {
    let scratch = Scratch::new();
    let graph = scratch.file("g.txt", "a b 1.00000000000000000001\nb c 1\nc a 1.00000000000000000002\nc d 3.14159265358979323846\n");
    let all = solve(&graph, &["--solutions", "all"]);
    assert!(all["optimal_count"] == "1" || all["optimal_count"] == "at least 1", "{all}");
}

#[test]
fn pins_come_from_flags_and_files_and_reach_the_certificate() {
    let scratch = Scratch::new();
    let (graph, certificate) = (scratch.file("square.txt", SQUARE), scratch.path("a.cert"));
    let flags = solve(
        &graph,
        &["--pin", "a=B", "--pin", "b=B", "--pin", "c=b", "--certificate", &certificate],
    );
    assert_eq!(
        [&flags["cut"], &flags["upper_bound"], &flags["side_a"]],
        [&json!(2), &json!(2), &json!(["d"])]
    );
    assert_eq!(flags["pins"], json!({"a": "B", "b": "B", "c": "B"}));
    for text in [
        "a=B\nb = B\n# three\nc=1\n",
        "\u{feff}vertex,side\r\na,B\r\n\"b\",B\r\nc,B,more\r\n",
        "a B\nb\tB\nc;B",
    ] {
        assert_eq!(
            solve(&graph, &["--pins", &scratch.file("pins.txt", text)])["pins"],
            flags["pins"],
            "{text}"
        );
    }
    assert_eq!(maxcut(&["verify", &graph, &certificate, "--json"]).json()["pins"], flags["pins"]);
    assert!(
        maxcut(&["verify", &graph, &certificate])
            .success()
            .contains("problem with 3 pins: a=B b=B c=B")
    );
    assert!(
        maxcut(&["verify", &graph, &certificate, "--pin", "a=A"])
            .failure(1)
            .contains("and no others")
    );
    let unpinned =
        scratch.file("b.cert", scratch.read("a.cert").replace("pins -1 -2 -3", "pins -1 -2"));
    assert!(maxcut(&["verify", &graph, &unpinned]).failure(1).contains("line"));

    let ising = scratch.file("ising.txt", "# vartype=SPIN\nx x 1\nx y 2\n");
    let pinned = solve(&ising, &["--pin", "x=+1"]);
    assert_eq!(
        [&pinned["objective"], &pinned["assignment"], &pinned["pins"]],
        [&json!(-1), &json!({"x": 1, "y": -1}), &json!({"x": 1})]
    );
}

#[test]
fn a_bad_pin_names_its_cause() {
    let scratch = Scratch::new();
    let (graph, ising) =
        (scratch.file("square.txt", SQUARE), scratch.file("ising.txt", "# vartype=SPIN\nx y 2\n"));
    let file = scratch.file("pins.txt", "a=A\nb=B\na=B\n");
    for (args, status, cause) in [
        (&[&graph, "--pin", "z=A"][..], 1, "\"z\" is not a vertex"),
        (&[&graph, "--pin", "a=A", "--pin", "a=B"], 1, "\"a\" is pinned to both sides"),
        (&[&graph, "--pins", &file], 1, "pins.txt: line 3: vertex \"a\" is pinned to both sides"),
        (&[&graph, "--pin", "a=left"], 1, "expected the side A or B"),
        (&[&ising, "--pin", "x=0"], 1, "expected the spin 1 or -1"),
        (&[&graph, "--pin", "a"], 2, "such as 7=A"),
    ] {
        let refusal = maxcut(&[&["solve"], args].concat()).failure(status);
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_list_that_shrunk_weights_have_put_out_of_order_is_not_called_complete() {
    let text = "0 1 1e18\n2 3 3e18\n0 2 2\n0 3 8\n1 2 7\n1 4 1\n3 4 1\n";
    let problem = maxcut::Problem::read(text.as_bytes(), "").unwrap();
    let is_complete = |count| {
        let mut options = maxcut::Options::default();
        options.solutions = Some(maxcut::Solutions::Best(count));
        problem.solve(&options).solutions_complete()
    };
    assert!(is_complete(4) && !is_complete(6));
}
