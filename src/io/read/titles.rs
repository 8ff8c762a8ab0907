//! What the title of a column, or the name of an attribute, suggests.

use super::columns::Column;

/// The words for each column, the clearest first. `head` and `tail` are missing, since graph theory
/// and knowledge graphs use them in opposite senses.
const WORDS: [(Column, &[&str]); 4] = [
    (Column::From, &["from", "source", "src", "subject", "origin", "start"]),
    (Column::To, &["to", "target", "dst", "dest", "destination", "object", "end"]),
    (
        Column::Label,
        &[
            "label",
            "predicate",
            "relation",
            "relationship",
            "rel",
            "interaction",
            "type",
            "letter",
            "symbol",
            "edge",
            "kind",
            "mode",
        ],
    ),
    (
        Column::Weight,
        &[
            "weight",
            "cost",
            "distance",
            "length",
            "capacity",
            "probability",
            "prob",
            "price",
            "duration",
            "minutes",
            "seconds",
            "hours",
            "km",
            "miles",
            "count",
            "value",
            "height",
            "sign",
            "time",
        ],
    ),
];

/// Words that add nothing to a title, as in `FromNodeId`.
const FILLERS: [&str; 9] =
    ["id", "node", "nodeid", "name", "vertex", "state", "entity", "key", "edge"];

/// Words that make a title about something else, as in `start_date` and `source_type`.
const ATTRIBUTES: [&str; 7] = ["time", "date", "year", "type", "label", "kind", "stamp"];

/// Common titles for the two ends. They do not tell the direction, and may be names of nodes too.
const ROLES: [[&str; 2]; 12] = [
    ["user", "friend"],
    ["user", "item"],
    ["child", "parent"],
    ["follower", "followee"],
    ["follower", "followed"],
    ["caller", "callee"],
    ["package", "dependency"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["citing", "cited"],
    ["employee", "manager"],
    ["predecessor", "successor"],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Title {
    /// Among several titles for one column, the lowest rank wins.
    Known {
        column: Column,
        rank: usize,
    },
    Head,
    Tail,
    /// A row's number or key, or a column that is marked to be left out.
    Index,
    Unknown,
}

impl Title {
    /// The rank of a title that leaves no doubt.
    const CLEAREST: usize = 0;
    /// The least rank of a title that only starts with a known word, such as `source_airport`.
    pub const COMPOUND: usize = 100;

    pub fn of(title: &str) -> Self {
        if let Some(title) = Self::of_neo4j(title) {
            return title;
        }
        let mut words = words(title);
        match &*words.join(" ") {
            "" | "id" | "index" | "edge id" | "unnamed" => return Title::Index,
            "fromnodeid" => words = vec!["from".into()],
            "tonodeid" => words = vec!["to".into()],
            "edge" => {}
            _ => words.retain(|word| !FILLERS.contains(&&**word)),
        }
        let Some((first, rest)) = words.split_first() else { return Title::Unknown };
        match (&**first, rest) {
            ("head", []) => return Title::Head,
            ("tail", []) => return Title::Tail,
            _ => {}
        }
        for (column, known) in WORDS {
            let Some(rank) = known.iter().position(|word| word == first) else { continue };
            let qualifies = |word: &String| {
                word.chars().all(char::is_alphabetic)
                    && (column == Column::Label || !ATTRIBUTES.contains(&&**word))
            };
            match rest {
                [] => return Title::Known { column, rank },
                [word] if qualifies(word) => {
                    return Title::Known { column, rank: Self::COMPOUND + rank };
                }
                _ => {}
            }
        }
        Title::Unknown
    }

    /// The rank of this title for a role, if it suggests that role.
    pub fn rank(self, role: Column) -> Option<usize> {
        match self {
            Title::Known { column, rank } if column == role => Some(rank),
            _ => None,
        }
    }

    /// The titles of Neo4j's import files, such as `:START_ID`, and of APOC's exports.
    fn of_neo4j(title: &str) -> Option<Self> {
        let kind = match title {
            "_start" => "START_ID",
            "_end" => "END_ID",
            "_type" => "TYPE",
            _ => title.split('(').next()?.rsplit_once(':')?.1,
        };
        let column = match &*kind.trim().to_ascii_uppercase() {
            "START_ID" => Column::From,
            "END_ID" => Column::To,
            "TYPE" => Column::Label,
            "IGNORE" => return Some(Title::Index),
            _ => return None,
        };
        Some(Title::Known { column, rank: Self::CLEAREST })
    }
}

/// Whether two titles are such as `child` and `parent`, in either order.
pub fn are_roles(first: &str, second: &str) -> bool {
    let titles = [first, second].map(str::to_lowercase);
    ROLES.iter().any(|&[one, other]| titles == [one, other] || titles == [other, one])
}

/// The words of a title in lower case, without a unit in brackets, a type or a comment after them.
pub fn words(title: &str) -> Vec<String> {
    let title = title.trim_start_matches(['(', '[', ':', '#']);
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for c in title.chars().take_while(|c| !"([:#（".contains(*c)) {
        let starts_word = !previous.is_alphanumeric()
            || (previous.is_lowercase() && c.is_uppercase())
            || previous.is_numeric() != c.is_numeric();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        previous = c;
    }
    words
}

/// The kind of node in a column of keys: `person` for `Person.id`, `Person1Id`, `person_2` and
/// `:START_ID(Person)`.
pub fn kind_of_node(title: &str) -> Option<String> {
    if let Some(Title::Known { .. }) = Title::of_neo4j(title) {
        return Some(title.split_once('(')?.1.trim_end_matches(')').to_lowercase());
    }
    let mut words = words(title);
    let count = words.len();
    while words.pop_if(|word| matches!(&**word, "id" | "1" | "2")).is_some() {}
    let is_key = (1..count).contains(&words.len()) || title.starts_with("id") && count == 2;
    is_key.then(|| words.join(" "))
}
