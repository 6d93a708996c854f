use super::reading;
use crate::format::{SampleOptions, read_samples};
use crate::graph::Side;

const GRAPH: &str = "1 2\n2 3\n3 4\n4 5";

fn sides(graph: &str, text: &str) -> String {
    match read_samples(text.as_bytes(), &reading(graph).instance, SampleOptions::default()) {
        Ok(set) => set.samples[0]
            .sides
            .iter()
            .map(|&side| if side == Side::A { 'A' } else { 'B' })
            .collect(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_partition_may_be_written_in_many_ways() {
    let texts = [
        "01001",
        "ABAAB\n",
        "+-++-",
        "0 1 0 0 1",
        "0\n1\n0\n0\n1\n",
        "[0, 1, 0, 0, 1]",
        "1,-1,1,1,-1",
        "array([ 1., -1.,  1.,  1., -1.])",
        "[False, True, False, False, True]",
        "1 2 1 1 2",
        "1 3 4",
        "1\n3\n4",
        "{1, 3, 4}",
        "[\"1\", \"3\", \"4\"]",
        "1 3 4\n2 5",
        "A: 1 3 4\nB: 2 5",
        "A: 1, 3, 4\nB: 2, 5",
        "({1, 3, 4}, {2, 5})",
        "5 1\n4 0\n3 0\n2 1\n1 0",
        "node;side\n1;A\n2;B\n3;A\n4;A\n5;B",
        "id,cluster\n1,0\n2,1\n3,0\n4,0\n5,1",
        "{1: 0, 2: 1, 3: 0, 4: 0, 5: 1}",
        r#"{"side_a": ["1", "3", "4"], "side_b": [2, 5]}"#,
    ];
    let wrong: Vec<_> = texts
        .iter()
        .map(|text| (text, sides(GRAPH, text)))
        .filter(|(_, found)| found != "ABAAB")
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert_eq!(sides("New York,Rome\nRome,Oslo", "New York\nOslo"), "ABA");
    assert_eq!(sides(GRAPH, "1 2"), "AABBB");
}

#[test]
fn a_models_values_keep_their_meaning() {
    let terms = "\nx y 1\ny z 1";
    assert_eq!(sides(&format!("# vartype=BINARY{terms}"), "110"), "BBAA");
    assert_eq!(sides(&format!("# vartype=BINARY{terms}"), "x y"), "BBAA");
    assert_eq!(sides(&format!("# vartype=SPIN{terms}"), "1 1 -1"), "AABA");
}

#[test]
fn a_partition_that_does_not_fit_is_refused() {
    let cases = [
        ("0100", "the partition has 4 values, but the graph has 5 vertices"),
        ("0 1 0 0 1 1", "the partition has 6 values"),
        ("1\n9", "line 2: \"9\" is not a vertex"),
        ("1 A\n2 B\n3 A", "vertex \"4\" has no side"),
        ("1 A\n1 B\n3 A", "line 2: vertex \"1\" is given both sides"),
        ("0 1 2 0 1", "two values"),
        ("vertex,side\n1,C", "line 2: expected a side"),
    ];
    for (text, message) in cases {
        assert!(sides(GRAPH, text).contains(message), "{text:?}: {}", sides(GRAPH, text));
    }
}

#[test]
fn a_table_of_sides_is_read_by_what_its_columns_hold() {
    let texts = [
        "Run 7\n\nside;vertex\nA;1\nB;2\nA;3\nA;4\nB;5",
        ",node,degree,team\n0,1,1,red\n1,2,2,blue\n2,3,3,red\n3,4,2,red\n4,5,1,blue",
        "0 1\n1 2\n0 3\n0 4\n1 5",
        "(3.0, ({1, 3, 4}, {2, 5}))",
    ];
    texts.into_iter().for_each(|text| assert_eq!(sides(GRAPH, text), "ABAAB", "{text:?}"));
}

#[test]
fn many_samples_may_be_written_in_many_ways() {
    let texts = [
        "{'01001': 2, '00011': 1}",
        "Counter({'01 001': 2, '00 011': 1, '11111': 0})",
        r#"{"shots": 3, "counts": {"0x9": 2, "0x3": 1}}"#,
        "{9: 2, 28: 1}",
        "{(0, 1, 0, 0, 1): 2, (0, 0, 0, 1, 1): 1}",
        "01001\n01001\n00011",
        "['01001', '01001', '00011']",
        "[('01001', 2), ('00011', 1)]",
        "cut,bitstring,shots\n3,01001,2\n1,00011,1",
        "[[1, -1, 1, 1, -1], [1, -1, 1, 1, -1], [1, 1, 1, -1, -1]]",
        ",5,4,3,2,1,energy,num_occurrences\n0,1,0,0,1,0,-3,2\n1,1,1,0,0,0,-1,1",
        "[{1: 0, 2: 1, 3: 0, 4: 0, 5: 1}, {1: 0, 2: 1, 3: 0, 4: 0, 5: 1}, {1: 0, 2: 0, 3: 0, 4: 1, 5: 1}]",
    ];
    for text in texts {
        let set = read_samples(text.as_bytes(), &reading(GRAPH).instance, SampleOptions::default());
        let samples = set.unwrap_or_else(|error| panic!("{error} in {text:?}")).samples;
        let frequency =
            |cut| samples.iter().filter(|it| it.cut == cut).map(|it| it.frequency).sum::<f64>();
        assert_eq!([3, 1, 0].map(frequency), [2.0, 1.0, 0.0], "{text:?}");
    }
    assert!(sides(GRAPH, "01001\n0100").starts_with("line 2: the partition has 4 values"));
    assert!(sides(GRAPH, "{'01001': -2}").contains("a count or a probability"));
}

#[test]
fn a_column_of_counts_is_not_taken_for_the_samples_nor_passed_over_in_silence() {
    let path = reading("a b\nb c").instance;
    let read = |text: &str| read_samples(text.as_bytes(), &path, SampleOptions::default()).unwrap();
    assert_eq!(sides("a b\nb c", "count,state\n100,010\n101,001"), "ABA");
    for (text, words) in [("state,n\n010,90\n000,10", "column 2"), ("01O\n000\n001", "line 1")] {
        assert!(read(text).notes.iter().any(|note| note.contains(words)), "{text}");
    }
}
