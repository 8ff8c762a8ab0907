//! Graph files, and a graph with named nodes whose semiring is chosen at run time.
//!
//! This is the engine as a program sees it that takes its graph and its questions from a user, as
//! `matchbound query` does. A [`GraphFile`] loads a [`Graph`], and [`Updates`] edit it. A program that
//! knows its semiring when it is compiled can use [`Automaton`](crate::Automaton) directly.
//!
//! ```
//! use matchbound::View;
//! use matchbound::io::{GraphFile, ReadOptions, SemiringKind, Weight};
//!
//! let table = "from,label,to,cost\nhome,walk,north,5\nnorth,train,office,20\n";
//! let mut file = GraphFile::open(table.as_bytes(), &ReadOptions::default())?;
//! let mut map = file.load(SemiringKind::Tropical)?;
//! for warning in file.take_warnings() {
//!     eprintln!("warning: {warning}");
//! }
//!
//! let (home, office) = (map.node("home"), map.node("office"));
//! let trips = map.add_view(View::new(map.parse_path("walk/train*")?).sources([home]))?;
//! assert_eq!(map.weight(trips, home, office)?, Weight::Whole(25));
//!
//! map.add_edge(home, "walk", office, 24.5)?;
//! let change = map.changes()?.next().unwrap();
//! assert_eq!((map.name(change.to), change.new), (Some("office"), Weight::Float(24.5)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod file;
mod graph;
mod read;
mod size;
mod updates;
mod weights;

pub use crate::machine::available_memory;
pub use error::Error;
pub use file::GraphFile;
pub use graph::{Change, Edge, Graph, ViewHandle};
pub use read::{
    Action, Columns, DEFAULT_LABEL, Format, HeaderRow, Options as ReadOptions, Remark, Row,
    Separator, Update,
};
pub use size::parse_size;
pub use updates::Updates;
pub use weights::{SemiringKind, Weight};
