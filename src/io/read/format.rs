//! The formats that are read.

use std::fmt;
use std::str::FromStr;

/// A format of graph files. It parses from, and displays as, its [name](Format::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One edge a line: the plain form `from label to [weight]`, CSV, TSV and other edge lists.
    Table,
    /// An edge list of networkx, with attributes: `a b {'weight': 4}`.
    Networkx,
    /// A Matrix Market file in coordinate form.
    MatrixMarket,
    /// A DIMACS file of a shortest-path, maximum-flow or colouring problem.
    Dimacs,
    /// GraphML.
    GraphMl,
    /// RDF with one triple a line.
    NTriples,
    /// RDF with one triple a line, and the name of its graph. All graphs are read as one.
    NQuads,
    /// RDF with prefixes and abbreviations.
    Turtle,
}

impl Format {
    /// Each format.
    pub const ALL: &[Format] = &[
        Self::Table,
        Self::Networkx,
        Self::MatrixMarket,
        Self::Dimacs,
        Self::GraphMl,
        Self::NTriples,
        Self::NQuads,
        Self::Turtle,
    ];

    /// The name that `--format` takes, such as `matrix-market`.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The name, and then other spellings and the usual file extensions.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Table => &["table", "csv", "tsv", "txt"],
            Self::Networkx => &["networkx", "edgelist"],
            Self::MatrixMarket => &["matrix-market", "matrixmarket", "mtx", "mm"],
            Self::Dimacs => &["dimacs", "gr"],
            Self::GraphMl => &["graphml"],
            Self::NTriples => &["n-triples", "ntriples", "nt"],
            Self::NQuads => &["n-quads", "nquads", "nq"],
            Self::Turtle => &["turtle", "ttl"],
        }
    }

    /// Whether nodes and labels are RDF terms, which are compared exactly as N-Triples spells them.
    pub fn is_rdf(self) -> bool {
        matches!(self, Self::NTriples | Self::NQuads | Self::Turtle)
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.to_ascii_lowercase().replace(['_', ' '], "-");
        let mut all = Self::ALL.iter().copied();
        all.clone().find(|format| format.names().contains(&&*name)).ok_or_else(|| {
            let names: Vec<&str> = all.by_ref().map(Self::name).collect();
            format!("expected one of {}", names.join(", "))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
