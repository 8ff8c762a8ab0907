//! What a graph's file passes on to its updates.

use super::attributes::Attributes;
use super::columns::{Column, Columns};
use super::table::layout::Layout;
use super::table::split::Separator;

/// How a graph's file writes an edge. The default is the plain form.
pub struct Dialect {
    /// The layout of an update that is a row of fields.
    pub(super) layout: Layout,
    pub(super) syntax: Syntax,
    /// Whether the file is the plain form in some order, and needs no option to be read.
    pub(super) is_plain: bool,
    pub(super) is_undirected: bool,
}

/// A format's own way to write an edge. An update that is written so leaves no doubt.
pub(super) enum Syntax {
    None,
    /// DIMACS's `a FROM TO WEIGHT`.
    Dimacs,
    Networkx(Box<Attributes>),
    Triple {
        prefixes: Vec<(String, String)>,
        base: Option<String>,
    },
}

impl Default for Dialect {
    fn default() -> Self {
        let layout = Layout::new(Separator::Mixed, Columns::plain());
        Dialect { layout, syntax: Syntax::None, is_plain: true, is_undirected: false }
    }
}

impl Dialect {
    /// The dialect of a file without labels, whose updates may be `from to [weight]`.
    pub(super) fn pairs(syntax: Syntax, is_undirected: bool) -> Self {
        let columns = Columns::new([Column::From, Column::To, Column::Weight]);
        Dialect {
            layout: Layout::new(Separator::Mixed, columns),
            syntax,
            is_plain: false,
            is_undirected,
        }
    }
}
