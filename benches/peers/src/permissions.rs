//! Who may read what, through nested groups and with bans: `member+/reads - member*/banned`.
//!
//! Both systems close the memberships first, and join the grants with that.

use std::collections::HashSet;

use matchbound::Expression;

use crate::workload::{Edge, Editor, Query, Workload};

const MEMBER: u8 = 0;
const READS: u8 = 1;
const BANNED: u8 = 2;

pub fn expression() -> Expression<u8> {
    let [member, reads, banned] = [MEMBER, READS, BANNED].map(Expression::label);
    member.clone().plus().then(reads).minus(member.star().then(banned))
}

/// A million edges. The groups form trees of three levels, a user is in one or two groups, and grants
/// go to any group. Each ban takes one grant from a member of its group.
///
/// The single deletions and insertions are revocations and grants. Batches have edges of all kinds.
pub fn workload() -> Workload {
    const GROUPS: u32 = 105_000;
    const USERS: u32 = 250_000;
    const DOCUMENTS: u32 = 200_000;
    const EDITS: usize = 10_000;
    let mut random = fastrand::Rng::with_seed(1);
    let (mut edges, mut seen) = (Vec::new(), HashSet::new());
    let mut add = |from, label, to| {
        let edge = Edge { from, to, label, cost: 1 };
        edges.extend(seen.insert(edge).then_some(edge));
        edges.len()
    };
    let mut members = vec![Vec::new(); GROUPS as usize];
    let mut join = |member, group: u32| {
        members[group as usize].push(member);
        add(member, MEMBER, group)
    };
    // Each level has four times the groups of the one above.
    let roots = GROUPS / 21;
    (roots..GROUPS).for_each(|group| _ = join(group, (group - roots) / 4));
    for user in (0..USERS).chain(0..USERS / 2) {
        join(GROUPS + user, random.u32(..GROUPS));
    }
    let first_document = GROUPS + USERS;
    loop {
        let (group, document) = (random.u32(..GROUPS), first_document + random.u32(..DOCUMENTS));
        let banned = random.choice(&members[group as usize]).filter(|_| random.u8(..10) == 0);
        banned.into_iter().for_each(|&member| _ = add(member, BANNED, document));
        if add(group, READS, document) >= 1_000_000 {
            break;
        }
    }

    let (present, others) = edges.iter().partition(|edge| edge.label == READS);
    let mut editor = Editor { present, absent: Vec::new(), random };
    let mut stages = vec![editor.stage(EDITS, 0, 1), editor.stage(EDITS / 2, 1, 0)];
    editor.present.extend::<Vec<Edge>>(others);
    stages.extend([editor.stage(EDITS / 100, 50, 50), editor.stage(2, 5000, 5000)]);
    Workload { nodes: first_document + DOCUMENTS, edges, query: Query::Permissions, stages }
}

/// The pairs of a member and a document, given the edges of each label.
///
/// Only the memberships are iterated, so that a grant or a ban passes through no loop.
#[cfg(feature = "dataflow")]
pub fn dataflow(
    [member, reads, banned]: crate::dataflow::Labels<'_, u32>,
) -> crate::dataflow::Collection<'_, (u32, u32)> {
    use differential_dataflow::operators::{Iterate, ThresholdTotal};

    let direct = member.clone().map(|(member, group)| (group, member));
    let by_group = direct.clone().iterate(|scope, inside| {
        let deeper = inside.join_map(member.enter(scope), |_, &member, &group| (group, member));
        deeper.concat(direct.enter(scope)).distinct()
    });
    let by_group = by_group.arrange_by_key();
    let inherit = |_: &u32, &document: &u32, &member: &u32| Some((member, document));
    let granted = reads.join_core(by_group.clone(), inherit).distinct_total();
    let banned = banned.clone().join_core(by_group, inherit).concat(banned).distinct_total();
    granted.map(|pair| (pair, ())).antijoin(banned).map(|(pair, ())| pair)
}
