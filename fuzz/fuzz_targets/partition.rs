#![no_main]

use maxcut_fuzz::format::{Reading, from_edges, read_partition};
use std::sync::LazyLock;

static GRAPH: LazyLock<Reading> = LazyLock::new(|| from_edges(4, [(0, 1, 1.0)]).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(partition) = read_partition(bytes, &GRAPH.instance) {
        assert_eq!(partition.sides.len(), 4);
    }
});
