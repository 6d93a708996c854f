//! SNAP's edge lists, whose comments give the size: `# Nodes: 30 Edges: 60`.

use crate::format::builder::Builder;
use crate::format::error::Result;
use crate::format::lines::lines;
use crate::format::notes::counted;
use crate::format::number::parse_count;
use crate::format::table::{self, Shape, Table};

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    table::read(&Table::new(text), Some(Shape::Edges), builder)?;
    let stated = |name: &str| {
        let comments = lines(text, &[]).take_while(|words| words.rest().starts_with('#'));
        comments
            .flatten()
            .skip_while(|word| word.trim_start_matches('#') != name)
            .nth(1)
            .and_then(parse_count)
    };
    // The comments are prose, and some published files count an edge's two lines as one.
    let (vertices, edges) = (builder.vertex_count() as u64, builder.entry_count());
    for (name, thing, found) in [("Nodes:", "vertex", vertices), ("Edges:", "edge", edges)] {
        if let Some(stated) = stated(name).filter(|&stated| stated > found) {
            let stated = counted(stated, thing);
            builder.notes.add(format!(
                "a comment says {stated}, but {found} are listed: the file may be cut short"
            ));
        }
    }
    Ok(())
}
