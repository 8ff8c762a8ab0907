//! Draws a [`Figure`] as SVG within the page, whose style sheet gives it its colours.

use std::f64::consts::{FRAC_PI_2, PI};
use std::io::{self, Write};

use super::escape::Escaped;
use super::figure::{Bundle, Direction, Figure, LABEL_GAP, LINE_HEIGHT, LOOP_HEIGHT};
use crate::proof::write::explanation::{Picture, count};

/// Around the whole picture, in pixels.
const BORDER: f64 = 8.0;
const HEAD_LENGTH: f64 = 8.0;
/// In radians: half the angle at the tip of an arrow's head, and half that between a loop's feet.
const HEAD_ANGLE: f64 = 0.38;
const LOOP_ANGLE: f64 = 0.42;
/// In radians: the most that a link leaves its node off the axis, which keeps it clear of a loop,
/// and the angle between two links at which their heads do not touch.
const WIDEST_PORT: f64 = 0.95;
const PORT_DISTANCE: f64 = 0.45;

/// In the coordinates of the layout.
#[derive(Clone, Copy)]
struct Point {
    along: f64,
    across: f64,
}

impl Point {
    /// The angle 0 points along the picture, and a right angle points across it.
    fn moved(self, angle: f64, distance: f64) -> Point {
        Point {
            along: self.along + distance * angle.cos(),
            across: self.across + distance * angle.sin(),
        }
    }
}

/// Where a line meets a node, and the angle at which it leads away from there.
#[derive(Clone, Copy)]
struct Port {
    point: Point,
    angle: f64,
}

impl Port {
    fn outward(self, distance: f64) -> Point {
        self.point.moved(self.angle, distance)
    }
}

pub(super) fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    let figure = Figure::new(picture);
    let (along, across) = (figure.layout.along + 2.0 * BORDER, figure.layout.across + 2.0 * BORDER);
    let (width, height) = match figure.direction {
        Direction::Rightward => (along, across),
        Direction::Downward => (across, along),
    };
    writeln!(
        out,
        "<figure><svg role=\"img\" aria-label=\"A graph with {} and {}\" width=\"{width:.0}\" \
         height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\">",
        count(picture.nodes.len(), "node"),
        count(picture.arrows.len(), "arrow"),
    )?;
    let mut canvas = Canvas { out, figure: &figure, picture };
    (0..figure.links.len()).try_for_each(|link| canvas.link(link))?;
    figure.loops.iter().try_for_each(|bundle| canvas.self_loop(bundle))?;
    (0..picture.nodes.len()).try_for_each(|node| canvas.node(node))?;
    writeln!(out, "</svg></figure>")
}

struct Canvas<'a> {
    out: &'a mut dyn Write,
    figure: &'a Figure,
    picture: &'a Picture,
}

impl Canvas<'_> {
    fn node(&mut self, index: usize) -> io::Result<()> {
        let (node, radius) = (&self.picture.nodes[index], self.figure.radii[index]);
        let [x, y] = self.on_page(self.centre(index));
        writeln!(
            self.out,
            "<g class=\"node{}\"><circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\
             <text x=\"{x:.1}\" y=\"{y:.1}\">{}</text></g>",
            if node.highlighted { " highlighted" } else { "" },
            Escaped(&node.label),
        )
    }

    /// A bend from the first node into the lane, the lane, and a bend to the second node.
    fn link(&mut self, index: usize) -> io::Result<()> {
        let (bundle, lane) = (&self.figure.links[index], self.figure.layout.lanes[index]);
        let (from, to) = (self.port(index, bundle.from), self.port(index, bundle.to));
        let on_lane = |along: f64| Point { along, across: lane.across };
        let is_forward = from.point.along < to.point.along;
        let (entry, exit) =
            if is_forward { (lane.start, lane.end) } else { (lane.end, lane.start) };
        // A line ends at the back of a head, so that the tip stays sharp.
        let start = from.outward(if bundle.both_ways { HEAD_LENGTH / 2.0 } else { 0.0 });
        let end = to.outward(HEAD_LENGTH / 2.0);
        let handle = |port: Port, along: f64| port.outward((along - port.point.along).abs() * 0.6);
        let first = [handle(from, entry), on_lane(entry.midpoint(start.along)), on_lane(entry)];
        let last = [on_lane(exit.midpoint(end.along)), handle(to, exit), end];
        let path = format!(
            "M{} C{} L{} C{}",
            self.list(&[start]),
            self.list(&first),
            self.list(&[on_lane(exit)]),
            self.list(&last),
        );
        let heads = if bundle.both_ways { &[to, from][..] } else { &[to] };
        self.arrow(bundle, &path, heads, on_lane(lane.middle))
    }

    fn self_loop(&mut self, bundle: &Bundle) -> io::Result<()> {
        let [from, to] =
            [LOOP_ANGLE, -LOOP_ANGLE].map(|angle| self.port_at(bundle.from, FRAC_PI_2 + angle));
        // A cubic curve rises three quarters of the way to its handles.
        let reach = LOOP_HEIGHT / 0.75 / LOOP_ANGLE.cos();
        let curve = [from.outward(reach), to.outward(reach), to.outward(HEAD_LENGTH / 2.0)];
        let path = format!("M{} C{}", self.list(&[from.point]), self.list(&curve));
        let top = self.port_at(bundle.from, FRAC_PI_2).outward(LOOP_HEIGHT);
        self.arrow(bundle, &path, &[to], top)
    }

    /// The label stands beside the point `labelled`.
    fn arrow(
        &mut self,
        bundle: &Bundle,
        path: &str,
        heads: &[Port],
        labelled: Point,
    ) -> io::Result<()> {
        let [from, to] = [bundle.from, bundle.to].map(|node| &self.picture.nodes[node].label);
        write!(
            self.out,
            "<g class=\"arrow{}\"><title>{} {} {}</title><path d=\"{path}\"/>",
            if bundle.dashed { " dashed" } else { "" },
            Escaped(from),
            if bundle.both_ways { '↔' } else { '→' },
            Escaped(to),
        )?;
        for head in heads {
            let barb = |angle: f64| head.point.moved(head.angle + angle, HEAD_LENGTH);
            let corners = self.list(&[head.point, barb(HEAD_ANGLE), barb(-HEAD_ANGLE)]);
            write!(self.out, "<polygon points=\"{corners}\"/>")?;
        }
        let [x, y] = self.on_page(labelled.moved(FRAC_PI_2, LABEL_GAP));
        let height = LINE_HEIGHT * bundle.label.len() as f64;
        let (anchor, top) = match self.figure.direction {
            Direction::Rightward => ("middle", y - height),
            Direction::Downward => ("start", y - height / 2.0),
        };
        for (index, line) in bundle.label.iter().enumerate() {
            let y = top + LINE_HEIGHT * (index as f64 + 0.5);
            let line = Escaped(line);
            write!(
                self.out,
                "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{line}</text>"
            )?;
        }
        writeln!(self.out, "</g>")
    }

    /// Where a link meets one of its nodes. The links on one side of a node fan out in the order
    /// of their lanes. Each points at its lane, as far as the others leave room.
    fn port(&self, link: usize, node: usize) -> Port {
        let (lanes, centre) = (&self.figure.layout.lanes, self.centre(node));
        let is_after = |link: usize| lanes[link].start > centre.along;
        let mut fan: Vec<usize> = (0..lanes.len()).collect();
        fan.retain(|&other| {
            let Bundle { from, to, .. } = self.figure.links[other];
            (from == node || to == node) && is_after(other) == is_after(link)
        });
        fan.sort_by(|&a, &b| lanes[a].across.total_cmp(&lanes[b].across));
        let distance = PORT_DISTANCE.min(2.0 * WIDEST_PORT / fan.len() as f64);
        let (mut angle, mut least) = (0.0, -WIDEST_PORT);
        for (place, &other) in fan.iter().enumerate() {
            let lane = lanes[other];
            let run =
                if is_after(link) { lane.start - centre.along } else { centre.along - lane.end };
            let most = WIDEST_PORT - distance * (fan.len() - 1 - place) as f64;
            angle = (lane.across - centre.across).atan2(run).max(least).min(most);
            least = angle + distance;
            if other == link {
                break;
            }
        }
        self.port_at(node, if is_after(link) { angle } else { PI - angle })
    }

    fn port_at(&self, node: usize, angle: f64) -> Port {
        Port { point: self.centre(node).moved(angle, self.figure.radii[node]), angle }
    }

    fn centre(&self, node: usize) -> Point {
        let spot = self.figure.layout.nodes[node];
        Point { along: spot.middle, across: spot.across }
    }

    /// The `x` and the `y` of a point.
    fn on_page(&self, Point { along, across }: Point) -> [f64; 2] {
        match self.figure.direction {
            Direction::Rightward => [BORDER + along, BORDER + self.figure.layout.across - across],
            Direction::Downward => [BORDER + across, BORDER + along],
        }
    }

    fn list(&self, points: &[Point]) -> String {
        let pairs = points.iter().map(|&point| self.on_page(point));
        pairs.map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
    }
}
