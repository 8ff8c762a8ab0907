//! Cheapest routes over a sliding window of a stream of offers.
//!
//! Each offer is an edge of its own, which expires after ten minutes. Several offers may be open for the
//! same leg, so they are parallel edges: when the cheapest expires, the next one takes over.

use std::collections::VecDeque;
use std::error::Error;

use matchbound::{Automaton, Components, EdgeId, Expression, View, semiring::Tropical};

const WINDOW: u32 = 10;

/// The minute, the two ends of the leg, the price and the carrier.
const OFFERS: [(u32, usize, usize, i64, &str); 6] = [
    (0, 0, 1, 3, "Arrow"),
    (2, 0, 1, 9, "Bison"),
    (4, 0, 1, 7, "Comet"),
    (5, 1, 2, 4, "Arrow"),
    (11, 0, 2, 15, "Bison"),
    (14, 1, 2, 2, "Comet"),
];

/// After each offer, the cheapest route from the first town to the last.
fn reports() -> Result<Vec<String>, Box<dyn Error>> {
    let mut map = Automaton::new();
    let towns @ [start, _, goal] = [(); 3].map(|()| map.add_node());
    let routes = map.add_view(View::new(Expression::label("leg").plus()).sources([start]))?;
    let mut open: VecDeque<(u32, EdgeId)> = VecDeque::new();
    let (mut carriers, mut reports) = (Components::new(), Vec::new());

    for (now, from, to, price, carrier) in OFFERS {
        let offer = map.batch(|edit| {
            while let Some(&(_, expired)) = open.front().filter(|(since, _)| since + WINDOW <= now)
            {
                edit.remove_edge(expired)?;
                carriers.remove(expired);
                open.pop_front();
            }
            edit.add_parallel_edge(towns[from], "leg", towns[to], Tropical::new(price))
        })?;
        open.push_back((now, offer));
        carriers.insert(offer, carrier);

        if let Some(route) = map.best_path(routes, start, goal)? {
            let by: Vec<&str> = route.iter().map(|&leg| carriers[leg]).collect();
            let price = map.weight(routes, start, goal)?;
            reports.push(format!("minute {now}: {price} by {}", by.join(" and ")));
        }
    }
    Ok(reports)
}

fn main() -> Result<(), Box<dyn Error>> {
    reports()?.iter().for_each(|report| println!("{report}"));
    Ok(())
}

#[test]
fn the_next_cheapest_offer_takes_over() {
    let expected = [
        "minute 5: 7 by Arrow and Arrow",
        "minute 11: 11 by Comet and Arrow",
        "minute 14: 15 by Bison",
    ];
    assert_eq!(reports().unwrap(), expected);
}
