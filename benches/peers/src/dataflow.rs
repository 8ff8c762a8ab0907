//! differential-dataflow. A word runs along the chain `(ab)c`, and a star is an `iterate`.
//!
//! Each result is arranged, so that it can be queried and its changes are consolidated, as the
//! engine's are. `distinct` and `reduce` do that themselves.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use differential_dataflow::VecCollection;
use differential_dataflow::input::{Input, InputSession};
use differential_dataflow::operators::{Iterate, ThresholdTotal};
use matchbound::semiring::{Boolean, Integer, Tropical};
use timely::WorkerConfig;
use timely::communication::allocator::{Allocator, Thread};
use timely::dataflow::ProbeHandle;
use timely::worker::Worker;

use crate::measure::System;
use crate::workload::{Batch, Edge, Query, Workload, term};

pub type Collection<'scope, D> = VecCollection<'scope, u32, D, isize>;

/// The edges of each label, as source and the rest.
pub type Labels<'scope, T> = [Collection<'scope, (u32, T)>; 3];

/// What a program leaves behind.
pub struct Output {
    probe: ProbeHandle<u32>,
    checksum: Rc<Cell<i64>>,
    trace: Option<Box<dyn Any>>,
}

impl Output {
    fn watch<D: Clone + 'static>(&self, result: Collection<'_, D>, term: fn(&D) -> i64) {
        let sum = self.checksum.clone();
        result
            .inspect(move |(entry, _, count)| sum.set(sum.get() + term(entry) * *count as i64))
            .probe_with(&self.probe);
    }
}

/// The dataflow programs for one semiring.
pub trait Programs {
    /// What it keeps of an edge beside the source.
    type Rest: differential_dataflow::ExchangeData;

    fn rest(edge: &Edge) -> Self::Rest;
    fn build<'scope>(
        labels: Labels<'scope, Self::Rest>,
        sources: Collection<'scope, u32>,
        query: Query,
        output: &mut Output,
    );
}

fn factors<'scope, T: Clone + 'static>(
    labels: &Labels<'scope, T>,
    query: Query,
) -> Labels<'scope, T> {
    let Query::Word(word) = query else { panic!("there is no such program in this semiring") };
    word.map(|label| labels[usize::from(label)].clone())
}

/// Each pair as often as there are paths.
fn count_paths([a, b, c]: Labels<'_, u32>) -> Collection<'_, (u32, u32)> {
    let ab_by_target = a.map(|(from, to)| (to, from)).join_map(b, |_, &from, &to| (to, from));
    ab_by_target.join_map(c, |_, &from, &to| (from, to))
}

impl Programs for Integer {
    type Rest = u32;

    fn rest(edge: &Edge) -> u32 {
        edge.to
    }

    fn build<'scope>(
        labels: Labels<'scope, u32>,
        _: Collection<'scope, u32>,
        query: Query,
        output: &mut Output,
    ) {
        let paths = count_paths(factors(&labels, query)).arrange_by_key();
        output.trace = Some(Box::new(compacted(paths.trace.clone())));
        output.watch(paths.as_collection(|&from, &to| (from, to)), |&(from, to)| term(from, to, 1));
    }
}

impl Programs for Boolean {
    type Rest = u32;

    fn rest(edge: &Edge) -> u32 {
        edge.to
    }

    fn build<'scope>(
        labels: Labels<'scope, u32>,
        _: Collection<'scope, u32>,
        query: Query,
        output: &mut Output,
    ) {
        if let Query::Closure = query {
            let [edges, ..] = labels;
            let turned = edges.clone().map(|(from, to)| (to, from));
            let by_target = turned.clone().iterate(|scope, paths| {
                let longer = paths.join_map(edges.enter(scope), |_, &from, &to| (to, from));
                longer.concat(turned.enter(scope)).distinct()
            });
            output.watch(by_target, |&(to, from)| term(from, to, 1));
        } else if let Query::Permissions = query {
            output.watch(crate::permissions::dataflow(labels), |&(from, to)| term(from, to, 1));
        } else {
            let pairs = count_paths(factors(&labels, query)).distinct_total();
            output.watch(pairs, |&(from, to)| term(from, to, 1));
        }
    }
}

impl Programs for Tropical {
    /// The target and the cost.
    type Rest = (u32, i64);

    fn rest(edge: &Edge) -> (u32, i64) {
        (edge.to, edge.cost.into())
    }

    fn build<'scope>(
        labels: Labels<'scope, (u32, i64)>,
        sources: Collection<'scope, u32>,
        query: Query,
        output: &mut Output,
    ) {
        fn least<K>(_: &K, costs: &[(&i64, isize)], least: &mut Vec<(i64, isize)>) {
            least.push((*costs[0].0, 1));
        }
        if let Query::From(source) = query {
            let ([edges, ..], start) = (labels, sources.map(|source| (source, 0_i64)));
            let costs = start.clone().iterate(|scope, costs| {
                let longer =
                    costs.join_map(edges.enter(scope), |_, cost, &(to, step)| (to, cost + step));
                longer.concat(start.enter(scope)).reduce(least)
            });
            let entries = costs.map(move |(to, cost)| ((source, to), cost));
            return output.watch(entries, |&((from, to), cost)| term(from, to, cost));
        }
        let [a, b, c] = factors(&labels, query);
        let extend = |paths: Collection<'scope, ((u32, u32), i64)>, edges| {
            let by_target = paths.map(|((from, to), cost)| (to, (from, cost)));
            let join = |_: &u32, &(from, cost): &(u32, i64), &(to, step): &(u32, i64)| {
                ((from, to), cost + step)
            };
            by_target.join_map::<_, isize, _, _>(edges, join).reduce(least)
        };
        let first = a.map(|(from, (to, cost))| ((from, to), cost));
        output.watch(extend(extend(first, b), c), |&((from, to), cost)| term(from, to, cost));
    }
}

pub struct Dataflow<P: Programs> {
    worker: Worker,
    inputs: [InputSession<u32, (u32, P::Rest), isize>; 3],
    output: Output,
}

impl<P: Programs> System for Dataflow<P> {
    fn load(workload: &Workload) -> Self {
        let mut worker =
            Worker::new(WorkerConfig::default(), Allocator::Thread(Thread::default()), None);
        let mut output = Output { probe: ProbeHandle::new(), checksum: Rc::default(), trace: None };
        let inputs = worker.dataflow::<u32, _, _>(|scope| {
            let [(first, a), (second, b), (third, c)] = [(); 3].map(|()| scope.new_collection());
            let source = if let Query::From(source) = workload.query { Some(source) } else { None };
            let (_, sources) = scope.new_collection_from(source);
            P::build([a, b, c], sources, workload.query, &mut output);
            [first, second, third]
        });
        let mut dataflow = Dataflow { worker, inputs, output };
        dataflow.edit(&workload.edges, 1);
        dataflow.update(&Batch::default());
        dataflow
    }

    fn update(&mut self, batch: &Batch) {
        self.edit(&batch.added, 1);
        self.edit(&batch.removed, -1);
        let time = self.inputs[0].time() + 1;
        for input in &mut self.inputs {
            input.advance_to(time);
            input.flush();
        }
        self.worker.step_while(|| self.output.probe.less_than(&time));
    }

    fn checksum(&self) -> i64 {
        self.output.checksum.get()
    }
}

impl<P: Programs> Dataflow<P> {
    fn edit(&mut self, edges: &[Edge], count: isize) {
        for edge in edges {
            self.inputs[usize::from(edge.label)].update((edge.from, P::rest(edge)), count);
        }
    }
}

/// Lets the trace forget its history, and keep the current entries alone.
fn compacted<T: differential_dataflow::trace::TraceReader<Time = u32>>(mut trace: T) -> T {
    let end = timely::progress::Antichain::from_elem(u32::MAX);
    trace.set_logical_compaction(end.borrow());
    trace.set_physical_compaction(end.borrow());
    trace
}
