//! A picture made ready for drawing: its arrows bundled, its labels measured, and all of it placed.

use super::layout::{self, Layout, Link, Size};
use crate::proof::write::explanation::Picture;
use crate::proof::write::legible::{legible, width};

/// The size of a character of a label in pixels, in the font that the style sheet gives it.
const CHARACTER_WIDTH: f64 = 7.4;
pub(super) const LINE_HEIGHT: f64 = 14.0;
/// The labels of a bundle are broken into lines of about this many characters.
const LABEL_WIDTH: usize = 16;
/// Between a label and its line.
pub(super) const LABEL_GAP: f64 = 3.0;
const LEAST_RADIUS: f64 = 15.0;
/// How far a loop reaches out from its node.
pub(super) const LOOP_HEIGHT: f64 = 22.0;
/// The greatest width of a picture. A wider one would have to shrink too much for a page.
const WIDEST: f64 = 1100.0;

/// The way in which the columns of the layout follow each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// Labels and loops are above their lines and nodes.
    Rightward,
    /// Labels and loops are to the right of their lines and nodes.
    Downward,
}

/// The arrows between two nodes that are drawn as one.
pub(super) struct Bundle {
    pub from: usize,
    pub to: usize,
    pub dashed: bool,
    /// Whether it has a head at `from` too. Only one without a label does.
    pub both_ways: bool,
    /// The lines of its label.
    pub label: Vec<String>,
}

pub(super) struct Figure {
    pub direction: Direction,
    /// The radius of each node.
    pub radii: Vec<f64>,
    /// The arrows from a node to itself, in at most one bundle for each node.
    pub loops: Vec<Bundle>,
    /// The arrows in each lane of the layout.
    pub links: Vec<Bundle>,
    pub layout: Layout,
}

impl Figure {
    /// Lays a picture out from left to right, unless that is too wide and downward is narrower.
    pub fn new(picture: &Picture) -> Self {
        let rightward = Self::running(picture, Direction::Rightward);
        if rightward.layout.along <= WIDEST {
            return rightward;
        }
        let downward = Self::running(picture, Direction::Downward);
        if downward.layout.across < rightward.layout.along { downward } else { rightward }
    }

    fn running(picture: &Picture, direction: Direction) -> Self {
        let (loops, links): (Vec<Bundle>, Vec<Bundle>) =
            bundles(picture).into_iter().partition(|bundle| bundle.from == bundle.to);
        let radius = |label: &str| LEAST_RADIUS.max(text_width(label) / 2.0 + LABEL_GAP);
        let radii: Vec<f64> = picture.nodes.iter().map(|node| radius(&node.label)).collect();
        let circle = |&radius: &f64| Size { along: 2.0 * radius, below: radius, above: radius };
        let mut sizes: Vec<Size> = radii.iter().map(circle).collect();
        for bundle in &loops {
            let (node, label) = (&mut sizes[bundle.from], bundle.label_size(direction));
            node.along = node.along.max(label.along);
            node.above += LOOP_HEIGHT + label.above;
        }
        let link = |bundle: &Bundle| Link {
            from: bundle.from,
            to: bundle.to,
            size: bundle.label_size(direction),
        };
        let layout = layout::arrange(&sizes, &links.iter().map(link).collect::<Vec<_>>());
        Figure { direction, radii, loops, links, layout }
    }
}

impl Bundle {
    fn add_label(&mut self, label: &str) {
        match self.label.last_mut() {
            _ if label.is_empty() => {}
            Some(line) if width(line) + width(label) < LABEL_WIDTH => line.extend([", ", label]),
            Some(line) => {
                line.push(',');
                self.label.push(label.into());
            }
            None => self.label.push(label.into()),
        }
    }

    fn label_size(&self, direction: Direction) -> Size {
        let wide = self.label.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        let high = LINE_HEIGHT * self.label.len() as f64;
        match direction {
            Direction::Rightward => Size { along: wide, below: 0.0, above: high + LABEL_GAP },
            Direction::Downward => Size { along: high, below: 0.0, above: wide + LABEL_GAP },
        }
    }
}

fn text_width(text: &str) -> f64 {
    CHARACTER_WIDTH * width(&legible(text)) as f64
}

/// Solid bundles come first, so that the paths which spell words run forward.
fn bundles(picture: &Picture) -> Vec<Bundle> {
    let mut arrows: Vec<_> = picture.arrows.iter().collect();
    arrows.sort_by_key(|arrow| (arrow.dashed, arrow.from, arrow.to));
    let mut bundles: Vec<Bundle> = Vec::new();
    for arrow in arrows {
        let (from, to, dashed) = (arrow.from, arrow.to, arrow.dashed);
        let is_parallel = |bundle: &Bundle| {
            (bundle.from, bundle.to) == (from, to) && (bundle.dashed == dashed || from == to)
        };
        let is_opposite = |bundle: &Bundle| {
            (bundle.to, bundle.from, bundle.dashed) == (from, to, dashed)
                && bundle.label.is_empty()
                && arrow.label.is_empty()
        };
        if let Some(index) = bundles.iter().position(is_parallel) {
            bundles[index].add_label(&arrow.label);
        } else if let Some(index) = bundles.iter().position(is_opposite) {
            bundles[index].both_ways = true;
        } else {
            let mut bundle = Bundle { from, to, dashed, both_ways: false, label: Vec::new() };
            bundle.add_label(&arrow.label);
            bundles.push(bundle);
        }
    }
    bundles
}
