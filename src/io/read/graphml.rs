//! GraphML: nodes, edges and their data. Nested graphs are flattened, and ports are left out.

use std::rc::Rc;

use quick_xml::events::BytesStart;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Attributes;
use super::dialect::Syntax;
use super::recognise::{not_read, through_networkx};
use super::row::check_name;
use super::source::Stream;
use super::xml::{self, Piece, Xml};
use super::{Columns, Dialect, Remark, Row, Warnings, normal, quote};

/// The key under which igraph keeps the names of nodes. Its ids are only `n0`, `n1` and so on.
const IGRAPH_NAME: &str = "v_name";

/// An element that is open, with what its closing tag needs.
enum Element {
    Root,
    /// The declaration of an attribute of edges, with its name.
    Key(Rc<str>),
    /// The default value of the attribute with this name.
    Default(Rc<str>),
    Graph {
        is_undirected: bool,
    },
    Node {
        id: String,
    },
    /// The name that igraph gives to the node with this id.
    NodeName {
        id: String,
    },
    Edge(Box<Edge>),
    /// The value of the attribute with this name, for the edge around it.
    Data(Rc<str>),
    Other,
}

#[derive(Default)]
struct Edge {
    row: Row,
    line: usize,
}

pub struct GraphMl<'a> {
    xml: Xml<'a>,
    buffer: Vec<u8>,
    document: Document,
}

/// What has been read so far.
#[derive(Default)]
struct Document {
    open: Vec<Element>,
    /// The text since the latest tag.
    text: String,
    /// The name of each attribute of edges, by the id of its key.
    keys: FxHashMap<String, Rc<str>>,
    /// The name and the default value of each attribute that has one.
    defaults: Vec<(Rc<str>, String)>,
    attributes: Attributes,
    nodes: Vec<String>,
    /// igraph's name for each node, by its id.
    names: FxHashMap<String, String>,
    used_names: FxHashSet<String>,
    /// Whether the first graph is undirected, once it has started.
    is_undirected: Option<bool>,
    has_root: bool,
    /// The previous edge, whose buffers serve for the next.
    spare: Option<Box<Edge>>,
}

impl<'a> GraphMl<'a> {
    pub fn new(text: Stream<'a>, columns: Option<&Columns>) -> Self {
        let document = Document { attributes: Attributes::new(columns), ..Document::default() };
        GraphMl { xml: Xml::new(text), buffer: Vec::new(), document }
    }

    pub fn read(
        &mut self,
        row: &mut Row,
        warnings: &mut Warnings,
    ) -> Result<Option<usize>, Remark> {
        let GraphMl { xml, buffer, document } = self;
        loop {
            let wants_text = matches!(
                document.open.last(),
                Some(Element::Default(_) | Element::NodeName { .. } | Element::Data(_))
            );
            let piece = xml.read(buffer, wants_text.then_some(&mut document.text));
            let line = xml.line();
            let mut warn = |text: &str| warnings.add(Remark::new(line, text));
            let edge = match piece.map_err(|cause| xml.remark(cause))? {
                Some(Piece::Open(tag)) => document.open(&tag, line, &mut warn).map(|()| None),
                Some(Piece::Close) => document.close(&mut warn),
                Some(Piece::End) if document.has_root => break,
                Some(Piece::End) => Err("expected GraphML's element `<graphml>`".into()),
                None => continue,
            };
            document.text.clear();
            if let Some(mut edge) = edge.map_err(|cause| xml.remark(cause))? {
                std::mem::swap(row, &mut edge.row);
                return Ok(Some(document.spare.insert(edge).line));
            }
        }
        document.attributes.finish_file(warnings);
        Ok(None)
    }

    pub fn declared_nodes(&self) -> &[String] {
        &self.document.nodes
    }

    pub fn into_dialect(self) -> Dialect {
        let Document { attributes, is_undirected, .. } = self.document;
        let is_undirected = is_undirected == Some(true);
        match attributes.has_labels() {
            true => Dialect { is_undirected, ..Dialect::default() },
            false => Dialect::pairs(Syntax::None, is_undirected),
        }
    }
}

impl Document {
    fn open(
        &mut self,
        tag: &BytesStart<'_>,
        line: usize,
        warn: &mut dyn FnMut(&str),
    ) -> Result<(), String> {
        let element = match (self.open.last(), tag.local_name().as_ref()) {
            (None, "graphml") => {
                self.has_root = true;
                Element::Root
            }
            (None, other) => return Err(other_xml(other)),
            (Some(Element::Root), "key") => self.open_key(tag)?,
            (Some(Element::Key(name)), "default") => Element::Default(name.clone()),
            (Some(Element::Root | Element::Node { .. } | Element::Edge(_)), "graph") => {
                self.open_graph(tag, warn)?
            }
            (Some(Element::Graph { .. }), "node") => {
                let [id] = xml::attributes(tag, ["id"])?;
                Element::Node { id: normal(id.ok_or("a node has no `id`")?) }
            }
            (Some(&Element::Graph { is_undirected }), "edge") => {
                Element::Edge(self.open_edge(tag, line, is_undirected)?)
            }
            (Some(Element::Node { id }), "data") => match xml::attributes(tag, ["key"])? {
                [Some(key)] if key == IGRAPH_NAME => Element::NodeName { id: id.clone() },
                _ => Element::Other,
            },
            (Some(Element::Edge(_)), "data") => {
                let mut name = None;
                xml::for_each_attribute(tag, |attribute, key| {
                    if attribute == "key" {
                        name = Some(self.keys.get(key).cloned().unwrap_or_else(|| key.into()));
                    }
                    Ok(())
                })?;
                Element::Data(name.ok_or("a `<data>` has no `key`")?)
            }
            // yEd keeps the label of an edge in its drawing.
            (Some(Element::Other), "EdgeLabel") => Element::Data("label".into()),
            (Some(Element::Root), name @ ("node" | "edge")) => {
                return Err(format!("expected `<graph>` around `<{name}>`"));
            }
            (
                Some(Element::Graph { .. } | Element::Node { .. }),
                name @ ("hyperedge" | "locator"),
            ) => {
                return Err(format!("GraphML's `<{name}>` is not read; write plain edges instead"));
            }
            _ => {
                self.take_text()?;
                Element::Other
            }
        };
        self.open.push(element);
        Ok(())
    }

    fn open_key(&mut self, tag: &BytesStart<'_>) -> Result<Element, String> {
        let [id, domain, name] = xml::attributes(tag, ["id", "for", "attr.name"])?;
        if !matches!(domain.as_deref(), None | Some("edge" | "all")) {
            return Ok(Element::Other);
        }
        let id = id.ok_or("a key has no `id`")?;
        let name = Rc::<str>::from(name.as_deref().unwrap_or(&id));
        self.keys.insert(id, name.clone());
        Ok(Element::Key(name))
    }

    fn open_graph(
        &mut self,
        tag: &BytesStart<'_>,
        warn: &mut dyn FnMut(&str),
    ) -> Result<Element, String> {
        let [default] = xml::attributes(tag, ["edgedefault"])?;
        let is_undirected = match default.map(|text| text.trim().to_ascii_lowercase()).as_deref() {
            Some("directed") => false,
            Some("undirected") => true,
            Some(other) => {
                return Err(format!("expected directed or undirected, found {}", quote(other)));
            }
            None => self.is_undirected.unwrap_or_else(|| {
                warn("the graph has no `edgedefault`, and is read as directed");
                false
            }),
        };
        if self.is_undirected.is_none() {
            self.is_undirected = Some(is_undirected);
            let mut names: Vec<&str> = self.keys.values().map(|name| &**name).collect();
            names.sort_unstable();
            self.attributes.choose_among(names.into_iter());
        } else if self.open.len() == 1 {
            warn("the file has several graphs, which are read as one");
        }
        Ok(Element::Graph { is_undirected })
    }

    fn open_edge(
        &mut self,
        tag: &BytesStart<'_>,
        line: usize,
        undirected: bool,
    ) -> Result<Box<Edge>, String> {
        let mut edge = self.spare.take().unwrap_or_default();
        let row = &mut edge.row;
        row.clear();
        (row.undirected, edge.line) = (undirected, line);
        for (name, value) in &self.defaults {
            self.attributes.read(name, value, row, line)?;
        }
        let name_node = |id: &str, name: &mut String| {
            id.clone_into(name);
            *name = normal(std::mem::take(name));
            self.names.get(name).into_iter().for_each(|own| name.clone_from(own));
        };
        xml::for_each_attribute(tag, |name, value| {
            match (name, value.trim()) {
                ("source", _) => name_node(value, &mut row.from),
                ("target", _) => name_node(value, &mut row.to),
                ("directed", "true" | "True" | "1") => row.undirected = false,
                ("directed", "false" | "False" | "0") => row.undirected = true,
                ("directed", _) => {
                    return Err(format!("expected true or false, found {}", quote(value)));
                }
                ("id" | "sourceport" | "targetport", _) => {}
                _ if name.contains(':') || name == "xmlns" => {}
                _ => self.attributes.read(name, value, row, line)?,
            }
            Ok(())
        })?;
        if row.from.is_empty() || row.to.is_empty() {
            return Err("an edge needs a `source` and a `target`".into());
        }
        Ok(edge)
    }

    /// If the innermost element is the value of an attribute, gives its text so far to its edge.
    fn take_text(&mut self) -> Result<(), String> {
        let Some((Element::Data(name), outer)) = self.open.split_last_mut() else { return Ok(()) };
        match outer.iter_mut().rfind(|element| matches!(element, Element::Edge(_))) {
            Some(Element::Edge(edge)) => {
                self.attributes.read(name, &self.text, &mut edge.row, edge.line)
            }
            _ => Ok(()),
        }
    }

    /// Closes the innermost element, and returns it if it is an edge.
    fn close(&mut self, warn: &mut dyn FnMut(&str)) -> Result<Option<Box<Edge>>, String> {
        self.take_text()?;
        match self.open.pop() {
            Some(Element::Default(name)) => self.defaults.push((name, self.text.clone())),
            Some(Element::NodeName { id }) => {
                let name = normal(self.text.trim().to_owned());
                if check_name(&name).is_ok() && self.used_names.insert(name.clone()) {
                    self.names.insert(id, name);
                } else {
                    warn("nodes like this have no usable name of their own, and keep their ids");
                }
            }
            Some(Element::Node { id }) => {
                check_name(&id)?;
                self.nodes.push(self.names.get(&id).cloned().unwrap_or(id));
            }
            Some(Element::Edge(mut edge)) => {
                self.attributes.finish_row(&mut edge.row, edge.line)?;
                return Ok(Some(edge));
            }
            _ => {}
        }
        Ok(None)
    }
}

/// The complaint about XML with another root than `<graphml>`.
fn other_xml(root: &str) -> String {
    match root {
        "gexf" => not_read("GEXF", &through_networkx("read_gexf")),
        "RDF" | "Ontology" => not_read("RDF/XML", "convert it to Turtle with `rdfpipe -o turtle`"),
        _ => not_read(&format!("XML with the root {}", quote(root)), "convert it to GraphML"),
    }
}
