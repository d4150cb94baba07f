//! What the kinds `fixed_point`, `identity`, `holds` and `stability` share: each is a
//! conclusion, claimed if (or exactly if) a condition holds, within standing assumptions.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_paper::{Bindings, List, Map, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Decision, Implication, Witness};

use super::evidence;
use crate::Prose;
use crate::assumptions::Assumptions;
use crate::check::Context;
use crate::prose::prose;

/// The keys that say where a conclusion is claimed.
#[derive(Clone, Default)]
pub(crate) struct Premise {
    pub(crate) condition: Condition,
    pub(crate) is_iff: bool,
    pub(crate) with: Bindings,
}

impl Premise {
    pub(crate) fn resolve(
        [only_if, iff]: [&Option<Text>; 2],
        with: &Map<Text>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let conditions = [only_if, iff].map(|text| resolver.optional_condition(text, names));
        let with = resolver.bindings(with, names);
        if let (Some(_), Some(second)) = (only_if, iff) {
            return resolver.fail(second.span(), "give `if` or `iff`, not both");
        }
        let [first, second] = conditions;
        Some(Self {
            condition: Condition::all([first?, second?]),
            is_iff: iff.is_some(),
            with: with?,
        })
    }

    /// The end of a statement: " if … (with …)."
    pub(crate) fn describe(&self) -> Prose {
        let condition = match (&self.condition, self.is_iff) {
            (Condition::True, _) => Prose::default(),
            (condition, false) => prose![" if ", condition],
            (condition, true) => prose![" if and only if ", condition],
        };
        prose![condition, evidence::at_values(&self.with), "."]
    }
}

/// The model's names, if there is a model, and those of a `names` key.
pub(crate) fn names<'m>(
    model: Option<&'m Model>,
    extra: &List<Text>,
    resolver: &mut Resolver<'_>,
) -> Option<Names<'m>> {
    let known = model.map_or_else(Names::constants, Names::of);
    let extra = resolver.declare(extra.iter(), &known)?;
    Some(known.with(extra))
}

/// That the map leaves each coordinate of `state` as it is.
pub(crate) fn is_fixed(model: &Model, state: &Bindings) -> Condition {
    let equation = |(image, (name, value)): (&Expr, &(_, Expr))| {
        Condition::Compare(
            image.bind(state).named(format!("next({name})")),
            Relation::Eq,
            value.clone(),
        )
    };
    Condition::all(model.map.iter().zip(state).map(equation))
}

#[derive(Clone)]
pub(crate) struct Theorem {
    /// The conclusion under the standing assumptions alone.
    pub(crate) base: Implication,
    pub(crate) premise: Premise,
}

impl Theorem {
    /// `standing` is assumed together with the model's `assume`, and its `domain` if the
    /// statement is about a general state.
    pub(crate) fn new(
        model: Option<&Model>,
        standing: Condition,
        premise: Premise,
        conclusion: Condition,
    ) -> Self {
        let assumptions = Assumptions::new(model, &premise.with).and(standing);
        let base = assumptions.implying(conclusion, &premise.condition);
        Self { base, premise }
    }

    /// A theorem about `point`, where it exists. A state name in the condition stands for
    /// the point's coordinate.
    pub(crate) fn at_point(
        model: &Model,
        point: &Point,
        names: &Names<'_>,
        premise: Premise,
        conclusion: Condition,
    ) -> Self {
        let condition = premise.condition.map(&mut |side| {
            side.substitute(|name| {
                let position = model.state.iter().position(|state| **state == *name)?;
                Some(point.at[position].clone().named(name))
            })
        });
        let standing = Condition::all([point.when.clone(), names.existence()]);
        Self::new(Some(model), standing, Premise { condition, ..premise }, conclusion)
    }

    /// The condition implies the conclusion.
    pub(crate) fn forward(&self) -> Implication {
        let hypothesis =
            Condition::all([self.base.hypothesis.clone(), self.premise.condition.clone()]);
        Implication { hypothesis, ..self.base.clone() }
    }

    /// The conclusion implies the condition.
    pub(crate) fn converse(&self) -> Implication {
        let base = self.base.clone();
        Implication {
            hypothesis: Condition::all([base.hypothesis, base.conclusion]),
            assumed_defined: [base.assumed_defined, base.needed].concat(),
            conclusion: self.premise.condition.clone(),
            needed: Vec::new(),
            ..base
        }
    }

    /// Decides the claim as stated, in one direction or both.
    pub(crate) fn decide(&self, context: &Context<'_>) -> Outcome {
        self.decide_with(context, &self.converse())
    }

    /// As [`decide`](Self::decide), with the second direction of an `iff` put as `converse`.
    pub(crate) fn decide_with(&self, context: &Context<'_>, converse: &Implication) -> Outcome {
        let forward = context.prover.decide(context.label, &self.forward());
        let is_needed = self.premise.is_iff && !matches!(forward, Decision::Fails(_));
        let label = format!("{} (only if)", context.label);
        Outcome { forward, converse: is_needed.then(|| context.prover.decide(&label, converse)) }
    }

    /// A case in which the conclusion holds although a sufficient condition does not.
    pub(crate) fn missed_case(&self, outcome: &Outcome) -> Option<Witness> {
        let is_sufficient = matches!(outcome.forward, Decision::Holds(_)) && !self.premise.is_iff;
        (is_sufficient && self.premise.condition != Condition::True)
            .then(|| self.converse().counterexample())?
    }
}

/// The decisions on the two directions of a theorem.
pub(crate) struct Outcome {
    pub(crate) forward: Decision,
    pub(crate) converse: Option<Decision>,
}

impl Outcome {
    /// The counterexample to either direction.
    pub(crate) fn witness(&self) -> Option<&Witness> {
        match (&self.forward, &self.converse) {
            (Decision::Fails(witness), _) | (_, Some(Decision::Fails(witness))) => Some(witness),
            _ => None,
        }
    }

    /// Whether the counterexample is a case that the condition of an `iff` leaves out.
    pub(crate) fn fails_conversely(&self) -> bool {
        matches!(self.converse, Some(Decision::Fails(_)))
    }
}
