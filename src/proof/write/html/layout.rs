//! Places a small directed graph in columns, so that no arrow runs through a node or a label.
//!
//! Nodes stand in the even columns. Each link runs in a straight *lane* of its own through the
//! columns between its nodes, and bends only in the gaps at its two ends. Nodes and lanes are the
//! *items*. One order of all items says which lies beside which, in each column that they share.
//!
//! The columns follow each other *along* the picture, and the items of a column lie *across* it.
//! Which of the two is horizontal is the caller's choice.

use std::ops::RangeInclusive;

/// The free space between two items of a column.
const MARGIN: f64 = 11.0;
/// The least gap between two columns, and what it gains for each unit that a link climbs in it.
const GAP: f64 = 16.0;
const GAP_PER_CLIMB: f64 = 0.25;
/// More rounds than these make no visible difference.
const SIFTING_ROUNDS: usize = 4;
const RELAXING_ROUNDS: usize = 120;
const STRAIGHTENING_ROUNDS: usize = 4;
/// The part of its distance to the middle that an item moves in a round. This keeps parts of the
/// graph together that no link joins.
const GRAVITY: f64 = 0.02;
/// Nodes without links are dealt out over at least this many columns.
const LONER_COLUMNS: usize = 8;

/// The room that a node or a lane needs, with its label.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub along: f64,
    /// Across, from its axis towards lower and towards higher coordinates.
    pub below: f64,
    pub above: f64,
}

/// Joins two different nodes.
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub size: Size,
}

/// Where an item lies: on the line at `across`, from `start` to `end`.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub start: f64,
    pub end: f64,
    pub across: f64,
    /// The middle of the column that has room for its label.
    pub middle: f64,
}

/// All coordinates are between 0 and `along` or `across`.
pub(super) struct Layout {
    pub nodes: Vec<Spot>,
    pub lanes: Vec<Spot>,
    pub along: f64,
    pub across: f64,
}

struct Item {
    columns: RangeInclusive<usize>,
    size: Size,
    /// The items that it is joined to, in the column before its first and after its last.
    earlier: Vec<usize>,
    later: Vec<usize>,
}

impl Item {
    fn first(&self) -> usize {
        *self.columns.start()
    }

    fn last(&self) -> usize {
        *self.columns.end()
    }

    /// The column for the item's label. If the item is a lane, that column has only lanes.
    fn label_column(&self) -> usize {
        self.first() + (self.last() - self.first()) / 4 * 2
    }

    fn shares_column_with(&self, other: &Item) -> bool {
        self.first() <= other.last() && other.first() <= self.last()
    }

    fn neighbours(&self) -> impl Iterator<Item = usize> {
        self.earlier.iter().chain(&self.later).copied()
    }
}

/// Earlier links have the better claim to point forward.
pub(super) fn arrange(nodes: &[Size], links: &[Link]) -> Layout {
    let items = items(nodes, links);
    let across = place_across(&items, &untangle(&items));
    let columns = place_columns(&items, &across);
    let spot = |(item, &across): (&Item, &f64)| Spot {
        start: columns[item.first()].start,
        end: columns[item.last()].end,
        middle: columns[item.label_column()].start.midpoint(columns[item.label_column()].end),
        across,
    };
    let mut spots: Vec<Spot> = items.iter().zip(&across).map(spot).collect();
    let tops = items.iter().zip(&across).map(|(item, across)| across + item.size.above);
    Layout {
        along: columns.last().map_or(0.0, |column| column.end),
        across: tops.fold(0.0, f64::max),
        lanes: spots.split_off(nodes.len()),
        nodes: spots,
    }
}

/// The nodes, and then the lanes.
fn items(nodes: &[Size], links: &[Link]) -> Vec<Item> {
    let ranks = ranks(nodes.len(), links);
    let mut items = Vec::new();
    for (&size, rank) in nodes.iter().zip(&ranks) {
        let columns = 2 * rank..=2 * rank;
        items.push(Item { columns, size, earlier: Vec::new(), later: Vec::new() });
    }
    for &Link { from, to, size } in links {
        let (low, high) = if ranks[from] < ranks[to] { (from, to) } else { (to, from) };
        let lane = items.len();
        items[low].later.push(lane);
        items[high].earlier.push(lane);
        let columns = 2 * ranks[low] + 1..=2 * ranks[high] - 1;
        items.push(Item { columns, size, earlier: vec![low], later: vec![high] });
    }
    items
}

/// Numbers the nodes so that those of each link differ, and most links lead to a higher number.
fn ranks(nodes: usize, links: &[Link]) -> Vec<usize> {
    // A link that would close a cycle is turned round.
    let mut reaches: Vec<Vec<bool>> =
        (0..nodes).map(|from| (0..nodes).map(|to| from == to).collect()).collect();
    let (mut earlier, mut later) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
    for &Link { from, to, .. } in links {
        let (low, high) = if reaches[to][from] { (to, from) } else { (from, to) };
        later[low].push(high);
        earlier[high].push(low);
        let beyond = reaches[high].clone();
        for row in reaches.iter_mut().filter(|row| row[low]) {
            row.iter_mut().zip(&beyond).for_each(|(reached, beyond)| *reached |= beyond);
        }
    }
    // A node reaches fewer nodes than any that reaches it.
    let mut last_first: Vec<usize> = (0..nodes).collect();
    last_first.sort_by_key(|&node| reaches[node].iter().filter(|&&reached| reached).count());
    let mut ranks = vec![0; nodes];
    for &node in last_first.iter().rev() {
        ranks[node] = earlier[node].iter().map(|&low| ranks[low] + 1).max().unwrap_or(0);
    }
    // A node moves forward where that shortens more links than it lengthens.
    for &node in last_first.iter().filter(|&&node| later[node].len() > earlier[node].len()) {
        ranks[node] = later[node].iter().map(|&high| ranks[high] - 1).min().unwrap_or(0);
    }
    let columns = ranks.iter().map(|rank| rank + 1).fold(LONER_COLUMNS, usize::max);
    let loners = (0..nodes).filter(|&node| earlier[node].is_empty() && later[node].is_empty());
    for (count, node) in loners.enumerate() {
        ranks[node] = count % columns;
    }
    ranks
}

/// An order with few crossings, by sifting: each item in turn tries all places, and takes the best.
fn untangle(items: &[Item]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    let mut places = order.clone();
    for item in (0..SIFTING_ROUNDS).flat_map(|_| 0..items.len()) {
        order[..=places[item]].rotate_right(1);
        note_places(&order, &mut places);
        let (mut crossings, mut fewest, mut best) = (0, 0, 0);
        for place in 1..order.len() {
            crossings += crossings_added_by_swap(items, &places, item, order[place]);
            places.swap(item, order[place]);
            order.swap(place - 1, place);
            if crossings < fewest {
                (fewest, best) = (crossings, place);
            }
        }
        order[best..].rotate_right(1);
        note_places(&order, &mut places);
    }
    order
}

fn note_places(order: &[usize], places: &mut [usize]) {
    order.iter().enumerate().for_each(|(place, &item)| places[item] = place);
}

/// `low` is just before `high` in the order. Lines of the two can only cross in the gaps at both
/// ends of the columns that they share. There, an item that goes on is joined to itself.
fn crossings_added_by_swap(items: &[Item], places: &[usize], low: usize, high: usize) -> i32 {
    let (a, b) = (&items[low], &items[high]);
    if !a.shares_column_with(b) {
        return 0;
    }
    let added = |from_low: &[usize], from_high: &[usize]| -> i32 {
        let pairs = from_low.iter().flat_map(|&x| from_high.iter().map(move |&y| (x, y)));
        pairs.map(|(x, y)| places[y].cmp(&places[x]) as i32).sum()
    };
    let (low, high) = (&[low][..], &[high][..]);
    let at_start = added(
        if a.first() < b.first() { low } else { &a.earlier },
        if b.first() < a.first() { high } else { &b.earlier },
    );
    let at_end = added(
        if a.last() > b.last() { low } else { &a.later },
        if b.last() > a.last() { high } else { &b.later },
    );
    at_start + at_end
}

/// The item `high` has to lie at least `distance` beyond the item `low`.
struct Separation {
    low: usize,
    high: usize,
    distance: f64,
}

/// The least distances between items that are neighbours in some column. Those that end in an item
/// come before those that start from it.
fn separations(items: &[Item], order: &[usize]) -> Vec<Separation> {
    let columns = items.iter().map(|item| item.last() + 1).max().unwrap_or(0);
    let mut topmost: Vec<Option<usize>> = vec![None; columns];
    let mut separations = Vec::new();
    for &high in order {
        for column in items[high].columns.clone() {
            let Some(low) = topmost[column].replace(high) else { continue };
            let size = |item: &Item| match item.label_column() == column {
                true => item.size,
                false => Size { along: 0.0, below: 0.0, above: 0.0 },
            };
            let distance = size(&items[low]).above + MARGIN + size(&items[high]).below;
            separations.push(Separation { low, high, distance });
        }
    }
    separations
}

/// Links pull their items together like springs, and items of one column push each other apart.
fn place_across(items: &[Item], order: &[usize]) -> Vec<f64> {
    let separations = separations(items, order);
    let mut across = vec![0.0; items.len()];
    for round in 0..RELAXING_ROUNDS {
        // The springs fade, so that the pushes have the last word.
        let strength = 1.0 - round as f64 / RELAXING_ROUNDS as f64;
        for (index, item) in items.iter().enumerate() {
            let pull: f64 = item.neighbours().map(|other| across[other] - across[index]).sum();
            let pull = pull / item.neighbours().count().max(1) as f64;
            across[index] += strength * (pull - GRAVITY * across[index]);
        }
        for &Separation { low, high, distance } in
            separations.iter().chain(separations.iter().rev())
        {
            let lack = (across[low] + distance - across[high]).max(0.0);
            across[low] -= lack / 2.0;
            across[high] += lack / 2.0;
        }
    }
    for &Separation { low, high, distance } in &separations {
        across[high] = across[high].max(across[low] + distance);
    }
    straighten(items, &separations, &mut across);
    let bottoms = items.iter().zip(&across).map(|(item, across)| across - item.size.below);
    let bottom = bottoms.fold(f64::INFINITY, f64::min);
    across.iter().map(|across| across - bottom).collect()
}

/// Moves each item in line with a middle one of its neighbours, as far as there is room.
fn straighten(items: &[Item], separations: &[Separation], across: &mut [f64]) {
    let mut by_column: Vec<usize> = (0..items.len()).collect();
    by_column.sort_by_key(|&index| items[index].first());
    for &index in (0..STRAIGHTENING_ROUNDS).flat_map(|_| &by_column) {
        let mut lines: Vec<f64> = items[index].neighbours().map(|other| across[other]).collect();
        let mut target = match (&items[index].earlier[..], lines.len()) {
            (_, 0) => continue,
            (&[only], ..=2) => across[only],
            (_, count) => {
                lines.sort_by(f64::total_cmp);
                across[index].clamp(lines[(count - 1) / 2], lines[count / 2])
            }
        };
        for &Separation { low, high, distance } in separations {
            if high == index {
                target = target.max(across[low] + distance);
            } else if low == index {
                target = target.min(across[high] - distance);
            }
        }
        across[index] = target;
    }
}

struct Column {
    start: f64,
    end: f64,
}

fn place_columns(items: &[Item], across: &[f64]) -> Vec<Column> {
    let count = items.iter().map(|item| item.last() + 1).max().unwrap_or(0);
    let (mut lengths, mut climbs) = (vec![0.0_f64; count], vec![0.0_f64; count]);
    for (index, item) in items.iter().enumerate() {
        lengths[item.label_column()] = lengths[item.label_column()].max(item.size.along);
        for &next in &item.later {
            climbs[item.last()] = climbs[item.last()].max((across[next] - across[index]).abs());
        }
    }
    let (mut columns, mut start) = (Vec::new(), 0.0);
    for (length, climb) in lengths.into_iter().zip(climbs) {
        columns.push(Column { start, end: start + length });
        start += length + GAP + GAP_PER_CLIMB * climb;
    }
    columns
}
