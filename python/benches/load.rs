//! Prints the seconds that Rust takes to load the edges that `peers.py` sends, and their number.
//! Each edge is four 32-bit numbers: source, label, target and weight.

use std::collections::HashMap;
use std::io::Read;
use std::time::Instant;

use matchbound::io::{Graph, SemiringKind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let numbers: Vec<u32> = bytes.as_chunks().0.iter().map(|&it| u32::from_ne_bytes(it)).collect();
    let rows = numbers.as_chunks::<4>().0;
    let names: HashMap<u32, String> =
        rows.iter().flat_map(|row| [row[0], row[2]]).map(|it| (it, format!("n{it}"))).collect();
    let rows: Vec<_> =
        rows.iter().map(|it| (&names[&it[0]], it[1], &names[&it[2]], it[3])).collect();

    let started = Instant::now();
    let mut graph = Graph::new(SemiringKind::Tropical);
    let mut edges = Vec::with_capacity(rows.len());
    for (from, label, to, weight) in rows {
        let label = ["a", "b", "c", "d"][label as usize];
        edges.push((graph.node(from), label, graph.node(to), weight.into()));
    }
    graph.add_edges(edges)?;
    println!("{} {}", started.elapsed().as_secs_f64(), graph.edge_count());
    Ok(())
}
