//! `global`: what the orbit of every start in a set does.

use corrigenda_expr::{Condition, Expr, Name, Node, Op, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::argument::Argument;
pub(crate) use super::claim::Global;
use super::claim::sign;
use super::cycles::{LONGER, SHORT};
use super::lyapunov::descends;
use super::survey::Run;
use crate::check::{Check, Context};
use crate::digits::tuple;
use crate::gate::Judgement;
use crate::gate::fates::Property;
use crate::gate::statement::Direction;
use crate::long_run::portrait::outcome;
use crate::prose::prose;
use crate::theorems::evidence::place;
use crate::theorems::verdict::Conclusion;
use crate::{Evidence, Prose};

/// The orbits that seem to break the claim and are tried for a certificate.
const MAX_SUSPECTS: usize = 10;
/// Of those, the most at the same parameters, which may be a neutral case that nothing certifies.
const MAX_ALIKE: usize = 2;
/// A claim is supported only if so many orbits in ten settled. The rest are slow, as beside a threshold.
const SETTLED_TENTHS: usize = 7;
/// Fewer orbits have not found their way into a set of starts.
const MIN_SETTLED: usize = 8;

impl Conclusion for Global {
    fn extent(&self) -> &'static str {
        "at every state of the set"
    }

    fn state(&self, witness: &Witness) -> String {
        format!(
            "the next state is {}",
            tuple(&self.model.map.iter().map(|it| witness.value(it).to_f64()).collect::<Vec<_>>())
        )
    }
}

impl Check for Global {
    fn describe(&self) -> Prose {
        self.statement()
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        if let Property::Invariant(set) = &self.property {
            let later =
                self.model.step().map(|step| (step.clone(), Expr::name(step) + Expr::integer(1)));
            let image: Bindings = self
                .map()
                .step()
                .into_iter()
                .map(|(name, image)| (name.clone(), image.named(format!("next({name})"))))
                .chain(later)
                .collect();
            let kept = set.map(&mut |side| side.expanded().bind(&image));
            return self
                .assumed
                .within(self.starts.clone())
                .concluding(kept, self.model.map.clone())
                .judge(self, context);
        }
        let covered = self.assumed.within(self.starts.clone());
        if let Some(unmet) = covered.unmet(context.label, context) {
            return covered.finding(&unmet, self);
        }
        let finding = self
            .refuted_by_cycle(&SHORT, context)
            .or_else(|| self.by_sink_on_edge())
            .or_else(|| self.proved(context))
            .unwrap_or_else(|| self.searched(context));
        finding.with(self.on_the_function())
    }
}

impl Global {
    fn refuted_by_cycle(&self, shapes: &[[usize; 2]], context: &Context<'_>) -> Option<Judgement> {
        let (finding, witness) = self.by_cycle(shapes)?;
        let value = |name: &Name| (name.clone(), Expr::name(name.clone()).bind(witness.values()));
        let start = self.state().iter().map(value).collect();
        Some(finding.with(self.picture(&witness, &start, context)))
    }

    fn proved(&self, context: &Context<'_>) -> Option<Judgement> {
        let mut argument = Argument::new(&self.assumed, context);
        self.prove(&mut argument)?;
        argument.is_given().then_some(())?;

        let summary = "It holds for every start, by the argument below. The built-in prover checks what it says of one step.";
        Some(argument.ledger.judgement(false, summary).with(argument.evidence()))
    }

    fn searched(&self, context: &Context<'_>) -> Judgement {
        let (mut suspects, mut counts): (Vec<Run>, [usize; 2]) = Default::default();
        for run in self.runs() {
            counts[usize::from(run.agrees.is_some())] += 1;
            let alike = suspects.iter().filter(|other| other.values == run.values).count();
            let is_given = self.given().is_some();
            if run.agrees == Some(true)
                && let Some(finding) = self.by_limit(&run, context)
            {
                return finding;
            } else if run.agrees == Some(false)
                && suspects.len() < MAX_SUSPECTS
                && (is_given || alike < MAX_ALIKE)
            {
                if let Some(finding) = self.by_trap(&run, context) {
                    return finding.with(self.picture(&run.parameters, &run.start, context));
                }
                suspects.push(run);
            }
        }
        let [slow, settled] = counts;
        if let Some(finding) = self.refuted_by_cycle(&LONGER, context) {
            finding
        } else if let Some(run) = suspects.first() {
            let summary = format!(
                "{} {}. That was not shown to agree with the claim, nor to contradict it.",
                self.opening(run),
                outcome(&run.fate)
            );
            Judgement::undecided(summary).with(self.picture(&run.parameters, &run.start, context))
        } else if let Some(witness) = self.on_a_pole() {
            Judgement::undecided(format!(
                "The map has no value at {}, which the claim allows as a start. Exclude it under `starts`.",
                place(&witness)
            ))
        } else if self.is_supported(settled, slow) {
            let rest = if slow == 0 {
                String::new()
            } else {
                format!(", and {slow} more were too slow to tell")
            };
            Judgement::observed(format!(
                "No method proved it. The {settled} sampled orbit(s) that settled do as claimed{rest}, and a short search found no cycle against it. A small basin can be missed."
            ))
        } else {
            Judgement::undecided(format!(
                "No method proved it, and only {settled} of {} sampled orbits settled.",
                settled + slow
            ))
        }
    }

    /// An orbit that does not settle may be one that grows, so it counts against `bounded`.
    fn is_supported(&self, settled: usize, slow: usize) -> bool {
        let least = if self.is_one_start { 1 } else { MIN_SETTLED };
        let tenths = if matches!(self.property, Property::Bounded) { 10 } else { SETTLED_TENTHS };
        settled >= least && 10 * settled >= tenths * (settled + slow)
    }

    /// A start at which the map divides by zero. No sample falls on one.
    fn on_a_pole(&self) -> Option<Witness> {
        self.model.map.iter().flat_map(Expr::hazards).find_map(|hazard| match hazard.node() {
            Node::Binary(Op::Div, _, divisor) => self
                .assumed
                .within(Condition::all([self.starts.clone(), sign(divisor, Relation::Eq)]))
                .forward()
                .example(),
            _ => None,
        })
    }

    /// A note if the paper's function rises somewhere among the starts.
    fn on_the_function(&self) -> Option<Evidence> {
        let falls = descends(&self.map(), self.lyapunov.as_ref()?);
        let witness = self
            .assumed
            .within(self.starts.clone())
            .concluding(falls, Vec::new())
            .quick_exception(Direction::If, Condition::True)?;
        Some(Evidence::Note {
            text: prose![
                "The given function is no Lyapunov function on all starts: it rises at ",
                place(&witness),
                ". That alone does not refute the claim."
            ],
        })
    }

    fn picture(
        &self,
        parameters: &Witness,
        start: &Bindings,
        context: &Context<'_>,
    ) -> Vec<Evidence> {
        if context.wants_plots { self.pictures(parameters, start) } else { Vec::new() }
    }
}
