//! Reads the input as detected and in one chosen format, then writes what it read.

#![no_main]

use maxcut_fuzz::format::{Export, Format, ReadOptions, read, write};
use maxcut_fuzz::graph::{MAX_TOTAL_WEIGHT, Side};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length makes the choices, so that plain files serve as the corpus.
    let chosen = Format::ALL[bytes.len() % Format::ALL.len()];
    let export = Export::ALL[bytes.len() % Export::ALL.len()];
    for format in [None, Some(chosen)] {
        let instance = match read(bytes, "", &ReadOptions { format, ..ReadOptions::default() }) {
            Ok(reading) => reading.instance,
            Err(error) => {
                assert!(!error.to_string().contains(char::is_control));
                continue;
            }
        };
        let graph = instance.graph();
        assert!(
            graph.edges().iter().map(|edge| edge.weight.abs()).sum::<i64>() <= MAX_TOTAL_WEIGHT
        );
        let sides = vec![Side::B; graph.vertex_count()];
        write(export, &instance, Some(&sides), &mut std::io::sink()).unwrap();
    }
});
