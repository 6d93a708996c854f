//! Runs `exports.py`, in which other programs read our exports and we read theirs.

mod common;

use std::process::Command;

#[test]
fn networkx_graphviz_and_highs_agree_with_us() {
    let python = || Command::new("python3");
    let probe = python().args(["-c", "import highspy, networkx"]).output();
    if !probe.is_ok_and(|output| output.status.success()) {
        return common::skip("python3 lacks the packages of tests/requirements.txt");
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/exports.py");
    let output = python().arg(script).env("MAXCUT", common::MAXCUT).output().unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    if report.contains("skipped") {
        common::skip("Graphviz is not installed, so DOT was not read back");
    }
}
