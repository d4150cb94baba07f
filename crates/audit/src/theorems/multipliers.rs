//! The multipliers of a fixed point as printed: numbers at given values, or formulas for all.

use std::sync::Arc;

use corrigenda_expr::{Condition, Exact, Expr, Name, characteristic};
use corrigenda_paper::{Kind, List, Map, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Implication, Witness, multiplied_out};
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_place, sides};
use super::given::{Given, beside, gives_values};
use super::linearised::Linearised;
use super::stability::on_belief;
use super::theorem::{Premise, Theorem};
use super::verdict::Conclusion;
use super::written::{Style, UNIT, Written, complex, is_integer};
use super::{factors, radius};
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::gate::digits::{Claimed, Fit, Precision};
use crate::gate::eigenvalues::Complex;
use crate::gate::logic::Standing;
use crate::gate::rounding::Choice;
use crate::gate::spectrum::{Blurred, Pairing, Spectrum};
use crate::gate::statement::Flaw;
use crate::gate::values::Entry;
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// The Jacobian at a fixed point has these eigenvalues.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Multipliers")]
pub(crate) struct Source {
    /// One of the model's points.
    point: Text,
    /// Some or all of them, in any order: digits like `0.50 ± 0.25i`, or formulas like `1 - r`.
    printed: List<Text>,
    /// A condition under which they are so.
    r#if: Option<Text>,
    /// Values of parameters.
    #[serde(default)]
    with: Map<Text>,
    /// Names in `with` whose values are themselves rounded.
    #[serde(default)]
    rounded: List<Text>,
    /// Whether the paper says "approximately".
    #[serde(default)]
    approximately: bool,
    /// Whether printed decimals are exact, and not rounded.
    #[serde(default)]
    exactly: bool,
}

pub(crate) struct Multipliers {
    model: Arc<Model>,
    point: Point,
    printed: Vec<Written>,
    style: Style,
    given: Given,
    /// Whether the values leave nothing open.
    is_determined: bool,
    /// That the point is fixed, under the claim's hypothesis.
    fixed: Theorem,
}

impl Kind for Multipliers {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let mut names = Names::of(&model);
        let point = resolver.point(&model, &source.point);
        let premise =
            Premise::resolve([&source.r#if, &None, &None], &source.with, &mut names, resolver);
        let named = |(name, value): (Name, Expr)| (name.clone(), value.named(name));
        let state: Vec<_> =
            point.iter().flat_map(|point| model.state_at(point)).map(named).collect();
        let read =
            source.printed.iter().map(|text| Written::read(text, &state, &mut names, resolver));
        let read: Option<Vec<_>> = Vec::from_iter(read).into_iter().collect();
        let printed: Vec<Written> = read?.into_iter().flatten().collect();
        let (count, dimension) = (printed.len(), model.state.len());
        if !(1..=dimension).contains(&count) {
            let hint = if count > 0 {
                "; a ± counts twice, and a decimal comma splits a number in two"
            } else {
                ""
            };
            let message =
                format!("the point has {dimension} multiplier(s), but this list has {count}{hint}");
            return resolver.fail(source.printed.span(), message);
        }
        let precision = Precision { approximately: source.approximately, exactly: source.exactly }
            .checked(&source.printed[0], resolver)?;
        let (point, premise) = (point?, premise?);
        let given = Given::resolve(
            (&source.with, &premise.with),
            &source.rounded,
            Some(&point),
            &mut names,
            resolver,
        )?;
        let fixed = Theorem::fixing(&model, &point, &names, premise);

        let formulas: Vec<&Expr> = printed.iter().filter_map(|it| it.formula.as_ref()).collect();
        let mut used = radius::names_in(&model, &point);
        used.extend(formulas.iter().flat_map(|it| it.names()).filter(|name| **name != *UNIT));
        used.extend(fixed.premise.condition.names());
        if precision.approximately || given.is_rounded() {
            let at =
                if source.with.is_empty() { source.printed.span() } else { source.with.span() };
            resolver.values(&given.with, &given.needed(used.clone()), at)?;
        }
        let is_determined = given.determines(used);
        let digits = printed.iter().flat_map(|it| it.digits.iter().flatten());
        let style = Style::of(digits, !formulas.is_empty() || !is_determined, precision);
        Some(Self { model, point, printed, style, given, is_determined, fixed })
    }
}

/// The printed multipliers beside the true ones, at one place.
struct Comparison {
    entries: Vec<[Entry; 2]>,
    pairing: Pairing,
    /// The true ones as text.
    computed: String,
}

impl Multipliers {
    fn listed(&self, positions: impl IntoIterator<Item = usize>) -> Prose {
        Prose::join(positions.into_iter().map(|position| self.printed[position].shown()), ", ")
    }

    fn compare(&self, linearised: &Linearised, style: Style, at: &Witness) -> Option<Comparison> {
        let entries: Vec<_> = self.printed.iter().map(|it| it.entries(style, at)).collect();
        let guesses: Vec<Complex> = self.printed.iter().map(|it| it.value(at)).collect();
        let spectrum = Spectrum::of(&linearised.matrix, &self.given.with, at, &guesses)?;
        let places = |entry: &&Entry| match &entry.claimed {
            Claimed::Digits(digits) if !digits.printed.value().exact().is_zero() => {
                digits.printed.places()
            }
            _ => i32::MIN,
        };
        let finest = &entries.iter().flatten().max_by_key(places)?.claimed;
        let shown = |parts: [Exact; 2]| {
            let [real, imaginary] = parts.map(|part| match part.sign() {
                Some(sign) if sign.is_ne() => Some(beside(finest, &part)),
                _ => None,
            });
            complex([real.or_else(|| imaginary.is_none().then(|| "0".to_owned())), imaginary])
        };
        let computed = Vec::from_iter(spectrum.values(at).into_iter().map(shown)).join(", ");
        Some(Comparison { pairing: spectrum.pairing(&entries, at), entries, computed })
    }

    /// Lets the rounded inputs vary, if the values as printed give no match.
    fn within_rounding(&self, comparison: &mut Comparison, at: &Witness) -> Option<Choice> {
        let Comparison { entries, pairing, .. } = comparison;
        let inputs = self.given.inputs();
        if pairing.overall.fit() < Fit::Unclear || inputs.is_empty() {
            return None;
        }
        let targets: Vec<[Expr; 2]> =
            entries.iter().map(|parts| parts.each_ref().map(|it| it.claimed.formula())).collect();
        let moves = |part: &Expr| {
            inputs.iter().any(|(name, _)| part.bind(&self.given.exact).mentions(name))
        };
        let matrix = radius::in_rounded(&self.model, &self.point, &self.given.exact)
            .filter(|_| !targets.iter().flatten().any(moves));
        let rounding =
            self.given.rounding(&self.fixed.premise.condition, &self.fixed.base.conclusion);
        let Some(blurred) = matrix.map(|matrix| Blurred::new(&matrix, &rounding)) else {
            pairing.overall = pairing.overall.unsettled();
            return None;
        };
        let targets: Vec<[f64; 2]> =
            targets.iter().map(|parts| parts.each_ref().map(|it| at.value(it).to_f64())).collect();
        let (overall, choice) = blurred.best(&rounding, pairing.overall, |inputs| {
            let spectrum = blurred.spectrum(inputs)?;
            let values = spectrum.values(at);
            let distance = |[real, imaginary]: &[f64; 2]| {
                let each =
                    values.iter().map(|[a, b]| (a.to_f64() - real).hypot(b.to_f64() - imaginary));
                each.fold(f64::INFINITY, f64::min)
            };
            Some((spectrum.pairing(entries, at).overall, targets.iter().map(distance).sum()))
        });
        pairing.overall = overall;
        choice
    }

    fn at_values(&self, linearised: &Linearised, at: &Witness) -> Judgement {
        let (parts, values) =
            (linearised.parts(), Vec::from_iter(self.printed.iter().flat_map(|it| it.value(at).0)));
        let images = sides(&self.fixed.base.conclusion);
        if let Some(undefined) = self.given.undefined(parts.iter().chain(&values).chain(images), at)
        {
            return undefined;
        } else if let Some(reason) = radius::why_none(&self.point, &self.fixed, at) {
            return Judgement::undecided(reason);
        }
        let Some(mut comparison) = self.compare(linearised, self.style, at) else {
            return Judgement::undecided(
                "The multipliers cannot be enclosed at these values: the Jacobian is too large, or too close to being undefined.",
            );
        };
        let choice = self.within_rounding(&mut comparison, at);
        let choice = choice.map(|choice| choice.to_string()).unwrap_or_default();
        let Comparison { pairing: Pairing { overall, faulty }, computed, .. } = comparison;
        let (lead, faulty) = (format!("The multipliers are {computed}"), self.listed(faulty));
        let summary = match (overall.fit(), overall.is_by_rounding()) {
            _ if overall.is_tie() => format!(
                "{lead}. They agree with the printed ones to about 50 digits, but were not shown to be equal."
            ),
            (Fit::Misses, false) => {
                format!("{lead}. Matched one to one, they leave none for the printed {faulty}.")
            }
            (Fit::Misses, true) => format!(
                "{lead}. Matched one to one, they leave none for the printed {faulty}, and the rounding of the inputs does not account for that."
            ),
            (Fit::Unclear, false) => format!(
                "{lead}: too near the printed {faulty} to refute it, and too far to confirm it."
            ),
            (Fit::Unclear, true) => format!(
                "{lead} at the inputs as printed. Whether their rounding allows the printed {faulty} was not settled."
            ),
            (_, true) => format!(
                "{lead} at the inputs as printed, but at {choice}, within their rounding, they match the printed ones."
            ),
            (Fit::Rounds, _) => format!("{lead}, which match the printed ones."),
            (Fit::Truncates, _) => {
                format!("{lead}, which match the printed ones if those are truncated, not rounded.")
            }
            _ => format!("{lead}, which are approximately the printed ones."),
        };
        let mut items = evidence::values(at, []);
        items.extend(linearised.facts(at));
        overall
            .judgement(summary)
            .computed(computed)
            .with([Evidence::Facts { title: String::new(), items }])
    }

    fn theorem(&self, linearised: &Linearised) -> Theorem {
        let given = Witness::new(self.given.with.clone());
        let roots = self.printed.iter().map(|it| it.value(&given)).collect();
        let (conclusion, assumed_defined) =
            factors::are_eigenvalues(roots, &linearised.matrix, &self.point.name);
        let at_start = Vec::from_iter(self.model.step().map(|step| (step, Expr::integer(0))));
        let is_fixed = &self.fixed.base.conclusion;
        let images = sides(is_fixed).map(|side| side.bind(&at_start));
        let needed = linearised.matrix.iter().flatten().cloned().chain(images).collect();
        let subject = format!("{} of {} is fixed", self.point.name, self.model.id);
        Theorem {
            base: Implication { conclusion, needed, assumed_defined, ..self.fixed.base.clone() },
            subject: self.point.implicit.is_none().then(|| (subject, is_fixed.clone())),
            ..self.fixed.clone()
        }
    }

    fn in_general(&self, linearised: &Linearised, context: &Context<'_>) -> Judgement {
        let theorem = self.theorem(linearised);
        let ruling = theorem.decide(context);
        let finding = theorem.judge_by(&ruling, &General { claim: self, linearised }, context);
        match ruling.standing() {
            Standing::Unearned(at, Flaw::NoSubject) => finding.reworded(format!(
                "The point is not fixed{}, so it has no multipliers there. Its formula or its `when` needs correcting first.",
                at_place(at)
            )),
            Standing::Vacuous(_) if self.fixed.tacit.timed(&self.fixed.premise.condition) != Condition::True => Judgement::undecided(
                "Multipliers belong to a whole period, so a condition in n must hold at every step from n = 0. No admissible values meet the hypothesis in that sense; state it without n.",
            ),
            Standing::Vacuous(_) if !theorem.base.assumed_defined.is_empty() && self.fixed.forward().example().is_some() => Judgement::undecided(
                "A printed formula has no real value wherever the hypothesis holds. Write a complex multiplier with `i`, or list both of a pair.",
            ),
            Standing::Fails(at, _) => self.as_digits(linearised, at, context).unwrap_or(finding),
            _ => finding,
        }
    }

    /// Decimals beside values for only some parameters may be rounded all the same. They are
    /// judged so if the others cancel.
    fn as_digits(
        &self,
        linearised: &Linearised,
        at: &Witness,
        context: &Context<'_>,
    ) -> Option<Judgement> {
        let digits = self.printed.iter().flat_map(|it| it.digits.iter().flatten());
        digits.into_iter().find(|it| {
            !is_integer(it) && !self.style.is_exact(it) && gives_values(&self.fixed.premise)
        })?;
        let finding = self.at_values(linearised, at);
        let is_constant = |it: &Expr| multiplied_out(&it.bind(&self.given.with)).names().is_empty();
        let printed = self.printed.iter().flat_map(|it| it.value(at).0);
        let are_constant = characteristic(&linearised.matrix)
            .into_iter()
            .chain(printed)
            .all(|it| is_constant(&it));
        match finding.verdict {
            Verdict::Refuted => None,
            _ if are_constant
                && matches!(self.fixed.decide(context).standing(), Standing::Holds(_)) =>
            {
                Some(finding.continued("They do not depend on the names that `with` leaves open."))
            }
            _ => Some(Judgement::undecided(format!(
                "The printed decimals are not exact{}, but may be rounded. Give every parameter a value under `with`, or add `exactly: true`.",
                at_place(at)
            ))),
        }
    }
}

/// The claim as a theorem.
struct General<'a> {
    claim: &'a Multipliers,
    linearised: &'a Linearised,
}

impl Conclusion for General<'_> {
    fn state(&self, witness: &Witness) -> String {
        let Self { claim, linearised } = self;
        match claim.compare(linearised, claim.style.exactly(), witness) {
            Some(Comparison { pairing, computed, .. }) if !pairing.faulty.is_empty() => format!(
                "the multipliers are {computed}, which leaves none for the printed {}",
                claim.listed(pairing.faulty)
            ),
            Some(Comparison { computed, .. }) => format!("the multipliers are {computed}"),
            None => "the multipliers are not the printed ones".to_owned(),
        }
    }

    fn facts(&self, witness: &Witness) -> Vec<(String, Prose)> {
        self.linearised.facts(witness)
    }

    fn parts(&self) -> Vec<Expr> {
        self.linearised.parts()
    }

    fn is_readable(&self) -> bool {
        false
    }
}

impl Check for Multipliers {
    fn describe(&self) -> Prose {
        let verb = if self.printed.len() < self.model.state.len() { " include " } else { " are " };
        let about = if self.style.is_approximate() { "approximately " } else { "" };
        let (point, listed) =
            (Expr::name(self.point.name.clone()), self.listed(0..self.printed.len()));
        prose!["The multipliers of ", point, verb, about, listed, self.fixed.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let linearised =
            match Linearised::over_period(&self.model, &self.point, &self.fixed.premise) {
                Ok(linearised) => linearised,
                Err(reason) => return Judgement::undecided(reason),
            };
        let mut finding = if self.is_determined {
            self.given
                .judge(&self.fixed.premise.condition, context, |at| self.at_values(&linearised, at))
        } else {
            self.in_general(&linearised, context)
        };
        let (count, dimension) = (self.printed.len(), self.model.state.len());
        if count < dimension {
            finding = finding
                .continued(&format!("The claim lists {count} of the {dimension} multipliers."));
        }
        if linearised.period > 1 {
            finding = finding.note(format!(
                "The multipliers are those of the product of the Jacobians over {} steps.",
                linearised.period
            ));
        }
        linearised.believed.into_iter().fold(finding, on_belief).printed(self.listed(0..count))
    }
}
