//! The lower copies of edges that CeTA needs.
//!
//! Our certificates promise a higher path of the right side for the *best* path of a left side.
//! CeTA wants, for *each* path of a left side with lowest height `h`, a path of the right side with
//! every edge at exactly `h + 1`. A lower copy of an edge never hurts, but copying all edges makes
//! CeTA very slow. So only the edges of one path are copied where one is missing, until none is.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::{Certificate, Edge};
use crate::proof::kernel::trie::{Prefix, Trie};
use crate::proof::{Fault, Meter};
use crate::rewriting::{Letter, System};

/// The work of visiting one place in a search.
const VISIT: usize = 8;

pub(crate) fn with_exact_heights(
    system: &System,
    certificate: &Certificate,
    meter: &mut Meter,
) -> Result<Certificate, Fault> {
    let mut automaton = EdgesBySource::new(certificate);
    // Completion may have raised a loop of the flower, which CeTA wants at height 0.
    for letter in system.used_letters() {
        automaton.add(Edge(0, letter, 0, 0));
    }
    let trie = Trie::new(&system.rules);
    // A copy makes new paths of left sides, also from states that were dealt with.
    loop {
        let edges_before = automaton.edge_count();
        for from in 0..certificate.states {
            for (Redex { rule, lowest }, targets) in automaton.redexes(&trie, from, meter)? {
                let word = &system.rules[rule].rhs;
                automaton.meet(Demand { from, word, height: lowest + 1, targets }, meter)?;
            }
        }
        if automaton.edge_count() == edges_before {
            return Ok(Certificate { edges: automaton.edges.concat(), ..certificate.clone() });
        }
    }
}

/// The edges of a certificate, by their source.
pub(crate) struct EdgesBySource {
    pub edges: Vec<Vec<Edge>>,
    pub epsilon: Vec<Vec<u32>>,
}

/// What CeTA tells the paths of left sides apart by.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Redex {
    rule: usize,
    lowest: u32,
}

/// A path that spells a prefix of a left side.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PartialRedex {
    prefix: Prefix,
    lowest: u32,
    end: u32,
}

/// Paths that have to spell `word` at exactly `height`, one to each of the targets.
struct Demand<'a> {
    from: u32,
    word: &'a [Letter],
    height: u32,
    targets: BTreeSet<u32>,
}

/// A place on a path of the word of a demand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    letters_read: usize,
    state: u32,
}

/// A way to a place.
#[derive(Clone, Copy)]
struct Arrival {
    place: Place,
    previous: Option<Place>,
    /// How many of its edges are too high.
    copies: usize,
}

impl EdgesBySource {
    pub fn new(certificate: &Certificate) -> Self {
        let states = certificate.states as usize;
        let (mut edges, mut epsilon) = (vec![Vec::new(); states], vec![Vec::new(); states]);
        for &edge @ Edge(from, ..) in &certificate.edges {
            edges[from as usize].push(edge);
        }
        for &(from, to) in &certificate.epsilon {
            epsilon[from as usize].push(to);
        }
        EdgesBySource { edges, epsilon }
    }

    fn edge_count(&self) -> usize {
        self.edges.iter().map(Vec::len).sum()
    }

    fn add(&mut self, edge @ Edge(from, ..): Edge) {
        let edges = &mut self.edges[from as usize];
        if !edges.contains(&edge) {
            edges.push(edge);
        }
    }

    /// Where the paths of left sides from a state end. They start and end with a letter.
    fn redexes(
        &self,
        trie: &Trie,
        from: u32,
        meter: &mut Meter,
    ) -> Result<BTreeMap<Redex, BTreeSet<u32>>, Fault> {
        let mut ends: BTreeMap<Redex, BTreeSet<u32>> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        let mut paths = vec![PartialRedex { prefix: Trie::ROOT, lowest: u32::MAX, end: from }];
        while let Some(path) = paths.pop() {
            meter.spend(VISIT)?;
            if !seen.insert(path) {
                continue;
            }
            let PartialRedex { prefix, lowest, end } = path;
            for &rule in trie.rules(prefix) {
                ends.entry(Redex { rule, lowest }).or_default().insert(end);
            }
            for &Edge(_, letter, height, to) in &self.edges[end as usize] {
                if let Some(prefix) = trie.child(prefix, letter) {
                    paths.push(PartialRedex { prefix, lowest: lowest.min(height), end: to });
                }
            }
            if prefix != Trie::ROOT && trie.has_children(prefix) {
                let beyond = self.epsilon[end as usize].iter();
                paths.extend(beyond.map(|&end| PartialRedex { end, ..path }));
            }
        }
        Ok(ends)
    }

    /// Adds the copies for one path at a time, since they may serve other targets too.
    fn meet(&mut self, mut demand: Demand, meter: &mut Meter) -> Result<(), Fault> {
        while !demand.targets.is_empty() {
            for edge in self.next_missing_path(&mut demand, meter)? {
                self.add(edge);
            }
        }
        Ok(())
    }

    /// Strikes off the targets that need no copy, and then the one that needs the fewest, if there
    /// is one. Returns the edges of its path, at the height of the demand.
    fn next_missing_path(
        &self,
        demand: &mut Demand,
        meter: &mut Meter,
    ) -> Result<Vec<Edge>, Fault> {
        let Demand { from, word, height, .. } = *demand;
        let start = Place { letters_read: 0, state: from };
        // Arrivals that need one more copy go to the back, so the queue is sorted by copies.
        let mut queue = VecDeque::from([Arrival { place: start, previous: None, copies: 0 }]);
        let mut best: BTreeMap<Place, Arrival> = BTreeMap::new();
        while let Some(arrival @ Arrival { place, copies, .. }) = queue.pop_front() {
            meter.spend(VISIT)?;
            if best.contains_key(&place) {
                continue;
            }
            best.insert(place, arrival);
            let is_target = place.letters_read == word.len() && demand.targets.remove(&place.state);
            if is_target && (copies > 0 || demand.targets.is_empty()) {
                return Ok(demand.path_to(place, &best));
            }
            let previous = Some(place);
            for &state in &self.epsilon[place.state as usize] {
                queue.push_front(Arrival { place: Place { state, ..place }, previous, copies });
            }
            for &Edge(_, letter, edge_height, state) in &self.edges[place.state as usize] {
                if word.get(place.letters_read) != Some(&letter) || edge_height < height {
                    continue;
                }
                let place = Place { letters_read: place.letters_read + 1, state };
                if edge_height == height {
                    queue.push_front(Arrival { place, previous, copies });
                } else {
                    queue.push_back(Arrival { place, previous, copies: copies + 1 });
                }
            }
        }
        Err(Fault::invalid(format!(
            "a right side from state {from} lacks a path of height {height}"
        )))
    }
}

impl Demand<'_> {
    fn path_to(&self, mut place: Place, best: &BTreeMap<Place, Arrival>) -> Vec<Edge> {
        let mut path = Vec::new();
        while let Some(previous) = best[&place].previous {
            if previous.letters_read < place.letters_read {
                let letter = self.word[previous.letters_read];
                path.push(Edge(previous.state, letter, self.height, place.state));
            }
            place = previous;
        }
        path
    }
}
