//! Starts that lie on a cycle, or land on one, which the claim forbids as a limit.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::claim::{Global, compare};
use crate::Evidence;
use crate::digits::tuple;
use crate::gate::Judgement;
use crate::gate::statement::Direction;
use crate::theorems::evidence::{place, values};

/// The steps before the cycle, and its length, in periods of the forcing.
pub(super) const SHORT: [[usize; 2]; 2] = [[0, 1], [1, 1]];
pub(super) const LONGER: [[usize; 2]; 3] = [[0, 2], [2, 1], [0, 3]];
/// The search for values slows down with the size of a composition.
const MAX_STEPS: usize = 6;

impl Global {
    /// The states at the first `steps` steps and after them, as formulas in `start`.
    pub(super) fn unrolled(&self, start: Bindings, steps: usize) -> Vec<Bindings> {
        let mut states = vec![start];
        for n in 0..steps {
            let step = self.model.step().map(|step| (step, Expr::integer(n as i64)));
            let now: Bindings = states[n].iter().cloned().chain(step).collect();
            states.push(
                self.state()
                    .iter()
                    .cloned()
                    .zip(self.model.map.iter().map(|image| image.expanded().bind(&now)))
                    .collect(),
            );
        }
        states
    }

    pub(super) fn general_start(&self) -> Bindings {
        self.state().iter().map(|name| (name.clone(), Expr::name(name.clone()))).collect()
    }

    /// The refutation by a cycle of one of these `shapes`, with its values.
    pub(super) fn by_cycle(&self, shapes: &[[usize; 2]]) -> Option<(Judgement, Witness)> {
        let period = self.period().filter(|_| !self.property.bounds().is_empty())?;
        let mut shapes = shapes
            .iter()
            .map(|shape| shape.map(|laps| laps * period))
            .filter(|[lead, length]| lead + length <= MAX_STEPS);
        shapes.find_map(|[lead, length]| {
            let states = self.unrolled(self.general_start(), lead + length);
            let closes = states[lead]
                .iter()
                .zip(&states[lead + length])
                .map(|((_, first), (_, last))| compare(last, Relation::Eq, first));
            let hypothesis = Condition::all([self.starts.clone()].into_iter().chain(closes));
            let admitted = Condition::all(
                states[lead..lead + length].iter().map(|state| self.property.admits(state)),
            );
            let needed = states.iter().flatten().map(|(_, value)| value.clone()).collect();
            let theorem = self.assumed.within(hypothesis).concluding(admitted, needed);
            let witness = theorem.quick_exception(Direction::If, Condition::True)?;
            let shown = |state: &Bindings| {
                tuple(
                    &state
                        .iter()
                        .map(|(_, value)| witness.value(value).to_f64())
                        .collect::<Vec<_>>(),
                )
            };
            let mut cycle: Vec<String> = states[lead..lead + length].iter().map(shown).collect();
            let stays = |state: &Bindings| {
                state
                    .iter()
                    .zip(&states[lead])
                    .all(|(a, b)| witness.holds(&compare(&a.1, Relation::Eq, &b.1)) == Some(true))
            };
            cycle.truncate(if states[lead..lead + length].iter().all(stays) { 1 } else { length });
            let fate = match (lead, &cycle[..]) {
                (0, [_]) => "the start is a fixed point".to_owned(),
                (0, _) => format!("the start lies on the cycle {}", cycle.join(" → ")),
                (_, [point]) => format!("the orbit lands on the fixed point {point}"),
                _ => format!("the orbit lands on the cycle {}", cycle.join(" → ")),
            };
            let summary = format!("At {}, {fate}, {}.", place(&witness), self.shortfall());
            let facts =
                Evidence::Facts { title: "Counterexample".into(), items: values(&witness, []) };
            Some((theorem.refuted_at(&witness, summary)?.with([facts]), witness))
        })
    }
}
