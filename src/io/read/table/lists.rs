//! Files without a header row that are not `from label to`: SNAP, KONECT and OpenFst.

use super::header::{Header, Wording};
use super::split::{Separator, labels};
use crate::io::read::columns::{Column, Columns};
use crate::io::read::lines::{Line, comment};
use crate::io::read::numbers::is_weight;
use crate::io::read::{Options, Remark};

/// What the comments and the shape of a list tell.
#[derive(Default)]
pub struct List {
    pub columns: Option<Columns>,
    /// Whether each row stands for the edge back too.
    pub undirected: bool,
    /// Whether a line may be a final state, and no edge.
    pub has_final_states: bool,
    /// Why `columns` is only a guess.
    pub guess: Option<&'static str>,
    /// Warnings that no choice of columns would settle.
    pub warnings: Vec<Remark>,
}

/// `fields` are those of the first lines, and `comments` the comments above these.
pub fn recognise(fields: &[Vec<String>], comments: &[&Line], options: &Options) -> List {
    if let Some(list) = comments.first().and_then(|first| konect(first)) {
        return list;
    }
    if let Some(columns) = &options.columns {
        let has_final_states = columns.roles.starts_with(&[Column::From, Column::To])
            && columns.has(Column::Label)
            && columns.needed() > 2;
        return List { has_final_states, undirected: says_undirected(comments), ..List::default() };
    }
    if let Some(list) = open_fst(fields) {
        return list;
    }
    let mut list = comments.iter().rev().find_map(|line| titled(line, fields)).unwrap_or_default();
    if list.columns.is_none()
        && 2 * fields.iter().filter(|row| row.len() == 2).count() > fields.len()
    {
        list.columns = Some(Columns::pair());
    }
    let is_unlabelled = list.columns.as_ref().is_some_and(|columns| !columns.has(Column::Label));
    list.undirected = is_unlabelled && says_undirected(comments);
    list
}

/// SNAP lists each edge of such a graph once.
fn says_undirected(comments: &[&Line]) -> bool {
    let first = comments.first().and_then(|line| comment(&line.text));
    first.is_some_and(|text| text.trim_start().starts_with("Undirected graph"))
}

/// KONECT starts with the kind of graph and of weights, as in `% sym unweighted`. A time may follow
/// the weight.
fn konect(first: &Line) -> Option<List> {
    let words: Vec<&str> = first.text.trim().strip_prefix('%')?.split_whitespace().collect();
    let [kind @ ("sym" | "asym" | "bip"), weights] = words[..] else { return None };
    let cautions = [
        (
            kind == "bip",
            "both sides of this graph count from 1, and equal numbers are one node here",
        ),
        (weights == "dynamic", "a weight of -1 is read as a weight, and removes no edge"),
    ];
    let cautions = cautions.into_iter().filter(|(applies, _)| *applies);
    Some(List {
        columns: Some(Columns::new(vec![Column::From, Column::To, Column::Weight, Column::Unread])),
        undirected: kind == "sym",
        warnings: cautions.map(|(_, text)| first.remark(text)).collect(),
        ..List::default()
    })
}

/// A comment that names each column, as SNAP's `# FromNodeId ToNodeId`.
fn titled(line: &Line, fields: &[Vec<String>]) -> Option<List> {
    let titles = labels(comment(&line.text)?, Separator::Mixed).ok()?;
    let mut header = Header::read(&titles, fields)?;
    let is_clear =
        header.wording == Wording::Clear && header.columns.roles.iter().all(|role| role.is_read());
    if header.columns.roles.len() == 3 && header.columns.has(Column::Label) {
        header.columns.roles.push(Column::Weight);
    }
    let widths = header.columns.needed()..=header.columns.roles.len();
    if !is_clear || !fields.iter().all(|row| widths.contains(&row.len())) {
        return None;
    }
    // A comment may be prose, or out of date.
    let columns = header.columns;
    let guess = (columns != Columns::plain() && columns != Columns::pair())
        .then_some("that is only because a comment is read as a header");
    Some(List { columns: Some(columns), guess, ..List::default() })
}

/// A state on its own, or with a final weight.
pub fn is_final_state(fields: &[String]) -> bool {
    match fields {
        [state] => is_state(state),
        [state, weight] => is_state(state) && is_weight(weight),
        _ => false,
    }
}

fn is_state(field: &str) -> bool {
    field.parse::<u64>().is_ok()
}

/// Arcs between numbered states, among lines for final states. A transducer has a second label.
pub fn open_fst(fields: &[Vec<String>]) -> Option<List> {
    let arcs: Vec<&Vec<String>> = fields.iter().filter(|row| !is_final_state(row)).collect();
    let is_arc =
        |row: &&Vec<String>| (3..=5).contains(&row.len()) && is_state(&row[0]) && is_state(&row[1]);
    if arcs.is_empty() || arcs.len() == fields.len() || !arcs.iter().all(is_arc) {
        return None;
    }
    // Pairs of which a few have a weight have this shape too.
    let only_numbers = arcs.iter().all(|arc| is_weight(&arc[2]));
    if only_numbers && fields.iter().all(|row| row.len() > 1) && 2 * arcs.len() < fields.len() {
        return None;
    }
    let mut columns = Columns::new(vec![Column::From, Column::To, Column::Label, Column::Weight]);
    if arcs.iter().any(|arc| arc.len() == 5 || arc.get(3).is_some_and(|last| !is_weight(last))) {
        columns.roles.insert(3, Column::Unread);
    }
    let guess = Some("that is only because the file looks like OpenFst's text form");
    Some(List { columns: Some(columns), has_final_states: true, guess, ..List::default() })
}
