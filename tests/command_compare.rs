//! Comparing solvers on many files.

mod common;

use common::{Scratch, maxcut};
use std::collections::HashMap;

fn example(scratch: &Scratch, name: &str) -> String {
    maxcut(&["generate", name, "--output", &scratch.path("")]).success();
    scratch.path(&format!("{name}.txt"))
}

fn rows(csv: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn a_bad_file_is_listed_and_the_others_are_solved() {
    let scratch = Scratch::new();
    let [ladder, hubs] = ["ladder", "two-hubs"].map(|name| example(&scratch, name));
    let bad = scratch.file("bad.txt", "1 2 1\n2 3 nan\n");
    let [csv, markdown, charts] = ["t.csv", "t.md", "charts"].map(|name| scratch.path(name));
    let ran = maxcut(&[
        "compare", &ladder, &bad, &hubs, "-o", &csv, "-o", &markdown, "--charts", &charts,
    ]);
    assert_eq!(ran.status, Some(1));
    assert!(ran.stdout.contains("bad.txt was not read: line 2"), "{ran:?}");

    let rows = rows(&scratch.read("t.csv"));
    let column = |name: &str| rows.iter().map(|row| row[name].as_str()).collect::<Vec<_>>();
    assert_eq!(column("graph"), ["ladder.txt", "bad.txt", "two-hubs.txt", "Mean", "Worst"]);
    assert_eq!(column("optimum or bound"), ["61", "", "49", "", ""]);
    assert_eq!([column("heuristic weight")[0], column("parallel weight")[2]], ["29", "32"]);
    assert_eq!(column("auto miss (%)"), ["0", "", "0", "0", "0"]);
    assert!(scratch.read("t.md").contains("| ladder.txt | 10 | 13 | 61 |"));
    for chart in ["time", "quality", "speed-up"] {
        assert!(scratch.read(&format!("charts/{chart}.svg")).contains("<title>two-hubs.txt"));
    }
}

#[test]
fn without_a_proof_misses_are_marked_as_against_the_bound() {
    let scratch = Scratch::new();
    let table = maxcut(&["compare", &example(&scratch, "petersen"), "-s", "heuristic"]).success();
    let line = table.lines().find(|line| line.starts_with("petersen")).unwrap();
    assert!(line.contains("≤ 15") && line.matches('≤').count() == 2, "{table}");
}

#[test]
fn a_resumed_comparison_repeats_only_what_has_changed() {
    let scratch = Scratch::new();
    let (graph, saved) = (example(&scratch, "ladder"), scratch.path("runs.json"));
    let compare = |solvers: &str| {
        let args = ["compare", &graph, "-s", solvers, "--resume", &saved, "--table", "csv"];
        rows(&maxcut(&args).success()).remove(0)
    };
    compare("heuristic");
    // No real run takes this long, so the figure shows which runs came from the file.
    let mut contents: serde_json::Value = serde_json::from_str(&scratch.read("runs.json")).unwrap();
    contents["runs"][0]["result"]["seconds"] = 12345.into();
    scratch.file("runs.json", contents.to_string());

    let resumed = compare("heuristic,auto");
    assert_eq!([&resumed["heuristic time (s)"], &resumed["auto weight"]], ["12345", "61"]);
    assert_ne!(compare("heuristic=5")["heuristic time (s)"], "12345");
    scratch.file("ladder.txt", "a b 7\n");
    assert_eq!(compare("heuristic")["heuristic weight"], "7");
}

/// What the first release wrote. Never change it; add later versions beside it.
const RESUME_VERSION_1: &str = r#"{"version":1,"runs":[{"key":{"release":"0.1.0","source":{
"name":"edge.txt","length":6,"crc32":1780179482,"reading":{"format":"edgelist","weight_column":null,
"ends":null,"header":false,"decimal":"point","sheet":null,"repeats":"sum","ignore_weights":false,
"sense":null,"physics_sign":false}},"solver":"auto","time_limit":2.5,"threads":1,"seed":1},
"result":{"solver":"auto","seconds":12345.0,"cut":7.0,"bound":7.0,"is_optimal":true}}]}"#;

#[test]
fn a_resume_file_of_version_1_still_opens() {
    let scratch = Scratch::new();
    let graph = scratch.file("edge.txt", "a b 7\n");
    let resume = |release: &str| {
        let saved = scratch.file("runs.json", RESUME_VERSION_1.replace("0.1.0", release));
        let flags = "--format edgelist --header no --decimal point --repeats sum \
                     -s auto=2.5 --threads 1 --table csv";
        let mut args = vec!["compare", &graph, "--resume", &saved];
        args.extend(flags.split_whitespace());
        rows(&maxcut(&args).success()).remove(0)["auto time (s)"].clone()
    };
    assert_eq!(resume(env!("CARGO_PKG_VERSION")), "12345");
    // The run of another release is made again, and kept.
    assert_ne!(resume("0.0.1"), "12345");
    assert!(scratch.read("runs.json").contains("12345"));
}

#[test]
fn a_models_run_that_was_saved_without_its_objective_gains_it() {
    let scratch = Scratch::new();
    let model = scratch.file("m.coo", "# vartype=SPIN\n0 0 0.1\n0 1 0.2\n1 2 -0.7\n0 2 0.3\n");
    let saved = scratch.path("runs.json");
    let args = ["compare", &model, "-s", "auto", "--table", "csv", "--resume", &saved];
    let fresh = rows(&maxcut(&args).success()).remove(0);
    let added = r#","objective":-1.3,"objective_bound":-1.3"#;
    let text = scratch.read("runs.json");
    assert!(text.contains(added), "{text}");
    scratch.file("runs.json", text.replace(added, ""));
    let resumed = rows(&maxcut(&args).success()).remove(0);
    assert_eq!((&*resumed["auto weight"], &*resumed["auto objective"]), ("0.6", "-1.3"));
    assert_eq!(resumed["auto time (s)"], fresh["auto time (s)"]);
}

#[test]
fn a_resume_file_of_a_later_version_is_named_as_such_and_kept() {
    let scratch = Scratch::new();
    let later = r#"{"version":2,"runs":{}}"#;
    let args =
        ["compare", &example(&scratch, "ladder"), "--resume", &scratch.file("r.json", later)];
    assert!(maxcut(&args).failure(1).contains("later release"));
    assert_eq!(scratch.read("r.json"), later);
}

#[test]
fn a_file_of_another_kind_is_not_taken_over_for_resuming() {
    let scratch = Scratch::new();
    let notes = scratch.file("notes.json", "{\"mine\": 1}");
    maxcut(&["compare", &example(&scratch, "ladder"), "--resume", &notes]).failure(1);
    assert_eq!(scratch.read("notes.json"), "{\"mine\": 1}");
}

#[test]
fn files_of_one_name_are_told_apart_by_their_paths() {
    let (one, other) = (Scratch::new(), Scratch::new());
    let files = [example(&one, "ladder"), example(&other, "ladder")];
    let table = maxcut(&["compare", &files[0], &files[1], "--table", "csv"]).success();
    let rows = rows(&table);
    assert_eq!([&rows[0]["graph"], &rows[1]["graph"]], files.each_ref());
}
