//! Rows against a sorted map.

use std::collections::BTreeMap;

use super::*;

const SLOTS: u32 = 6;

type Oracle = BTreeMap<(u32, u32, u32), u32>;

fn rows(slack: Slack, nodes: usize) -> Rows<u32> {
    let mut rows = Rows::new(slack);
    rows.grow(nodes);
    rows.track(SLOTS as usize);
    rows
}

fn assert_same(rows: &Rows<u32>, oracle: &Oracle) {
    assert_eq!(rows.len(), oracle.len());
    for slot in 0..SLOTS {
        let found = rows.entries(Slot(slot)).map(|(node, e)| (node.0, e.node.0, e.weight));
        let expected = oracle.iter().filter(|(key, _)| key.1 == slot);
        assert_eq!(rows.len_of(Slot(slot)), expected.clone().count());
        assert!(found.eq(expected.map(|(key, &weight)| (key.0, key.2, weight))), "slot {slot}");
    }
}

#[test]
fn rows_agree_with_a_map_while_they_turn_wide_and_narrow_again() {
    for (slack, nodes, others) in
        [(Slack::Loose, 2, 150), (Slack::Tight, 2, 150), (Slack::Tight, 40, 8)]
    {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut rows, mut oracle) = (rows(slack, nodes as usize), Oracle::new());
        for keep in [0.9, 0.0, 0.6, 0.0] {
            for step in 0..30_000 {
                let key = (random.u32(..nodes), random.u32(..5), random.u32(..others));
                let weight = (random.f64() < keep).then_some(step);
                let old = match weight {
                    Some(weight) => oracle.insert(key, weight),
                    None => oracle.remove(&key),
                };
                assert_eq!(rows.update((Node(key.0), Slot(key.1), Node(key.2)), |_| weight), old);
                assert_eq!(rows.get(Node(key.0), Slot(key.1), Node(key.2)), weight.as_ref());
                if step % 1000 == 0 {
                    assert_same(&rows, &oracle);
                }
            }
        }
        assert!(rows.heads.iter().all(|&head| List::of(head).is_none()));
    }
}

#[test]
fn runs_are_found_wherever_they_are_added() {
    let (mut rows, mut oracle) = (rows(Slack::Tight, 2), Oracle::new());
    for (slot, count) in [(0, 3), (2, 125), (1, 40), (3, 0), (4, 700), (5, 128)] {
        let entry = |other| Entry { slot: Slot(slot), node: Node(other), weight: other };
        rows.add_run(Node(1), &(0..count).map(entry).collect::<Vec<_>>());
        oracle.extend((0..count).map(|other| ((1, slot, other), other)));
        assert_same(&rows, &oracle);
    }
    for slot in [2, 0, 5, 3, 4, 1] {
        rows.clear(Slot(slot));
        oracle.retain(|key, _| key.1 != slot);
        assert_same(&rows, &oracle);
        rows.shrink_to_fit();
        for (&(node, slot, other), weight) in &oracle {
            assert_eq!(rows.get(Node(node), Slot(slot), Node(other)), Some(weight));
        }
    }
}

#[test]
fn a_load_sorts_and_merges() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut key = || (random.u32(..100).pow(3) / 100, random.u32(..SLOTS), random.u32(..40));
    let keys: Vec<_> = (0..5000).map(|_| key()).collect();
    let (mut rows, mut oracle) = (rows(Slack::Tight, 10_000), Oracle::new());
    keys.iter().for_each(|&key| *oracle.entry(key).or_default() += 1);
    let entry =
        |key: &(_, _, _)| (Node(key.0), Entry { slot: Slot(key.1), node: Node(key.2), weight: 1 });
    rows.load(|| keys.iter().map(entry), |sum, term| *sum += term, true);
    assert_same(&rows, &oracle);
}

#[test]
fn rows_keep_their_entries_whatever_room_is_made() {
    const NODES: u32 = 60;
    let mut random = fastrand::Rng::with_seed(3);
    let (mut rows, mut oracle) = (rows(Slack::Tight, NODES as usize), Oracle::new());
    for slot in [2, 0, 4, 5, 1] {
        let expected = (0..NODES).map(|_| random.u8(..) >> random.u8(..8)).collect();
        rows.open_gaps(expected);
        assert_same(&rows, &oracle);
        for node in 0..NODES - slot {
            let others = 0..random.u32(..40) >> random.u32(..6);
            let entry = |other| Entry { slot: Slot(slot), node: Node(other), weight: other };
            rows.add_run(Node(node), &others.clone().map(entry).collect::<Vec<_>>());
            oracle.extend(others.map(|other| ((node, slot, other), other)));
        }
        rows.close_gaps();
        oracle.retain(|&(node, slot, other), _| {
            random.u8(..4) > 0
                || rows.update((Node(node), Slot(slot), Node(other)), |_| None).is_none()
        });
        assert_same(&rows, &oracle);
    }
}

#[test]
fn rows_that_get_what_was_expected_leave_no_waste() {
    let mut rows = rows(Slack::Tight, 100);
    for slot in (0..SLOTS).map(Slot) {
        rows.open_gaps(vec![2; 100]);
        let run = [0, 1].map(|other| Entry { slot, node: Node(other), weight: 1 });
        (0..100).for_each(|node| rows.add_run(Node(node), &run));
        rows.close_gaps();
        assert_eq!(rows.pool.used, rows.len());
    }
}
