//! A printed number that a formula should give.

use std::sync::Arc;

use corrigenda_expr::{Condition, Exact, Expr, Name, Op, Program, Relation, Scalar};
use corrigenda_paper::{Kind, List, Map, Model, Names, Point, Printed, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_values};
use super::given::{Given, beside};
use super::radius;
use super::stability::on_belief;
use super::theorem::{Premise, Theorem};
use super::verdict::Conclusion;
use crate::check::{Check, Context};
use crate::digits::{shown_exact, significant};
use crate::gate::Judgement;
use crate::gate::digits::{Claimed, Fit, Precision};
use crate::gate::eigenvalues::Complex;
use crate::gate::rounding::{Choice, Rounding};
use crate::gate::spectrum::{Blurred, Spectrum};
use crate::gate::values::{Entry, Match};
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// A formula has the printed value, to the printed digits.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Value")]
pub(crate) struct Source {
    /// The formula.
    of: Text,
    /// The value of each of its names.
    #[serde(default)]
    with: Map<Text>,
    /// The number, with exactly the digits that the paper prints, or an exact formula like `80/19`.
    printed: Text,
    /// Names in `with` whose values are themselves rounded.
    #[serde(default)]
    rounded: List<Text>,
    /// Whether the paper says "approximately".
    #[serde(default)]
    approximately: bool,
    /// Whether a printed decimal is exact, and not rounded.
    #[serde(default)]
    exactly: bool,
}

pub(crate) struct Value {
    of: Expr,
    claimed: Claimed,
    /// The same, as a formula in the rounded inputs if it names them.
    moving: Claimed,
    given: Given,
    model: Option<Arc<Model>>,
    /// The points whose radius the formula uses, each with the theorem that it is fixed.
    radii: Vec<(Point, Theorem)>,
}

impl Kind for Value {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.optional_model()?;
        let mut names = match &model {
            Some(model) => Names::of(model),
            None => {
                let keys = source.with.iter().map(|(key, _)| key);
                Names::constants().with(resolver.declare(keys, &Names::constants())?)
            }
        };
        names.allow_open_radii(true);
        let of = resolver.formula(&source.of, &mut names);
        names.allow_open_radii(false);
        let with = resolver.bindings(&source.with, &mut names);
        let precision = Precision { approximately: source.approximately, exactly: source.exactly };
        let known = with.as_deref().unwrap_or_default();
        let claimed = Claimed::resolve(&source.printed, precision, known, resolver);
        let (of, with) = (of?, with?);
        let given =
            Given::resolve((&source.with, &with), &source.rounded, None, &mut names, resolver)?;

        let of = model.as_ref().map_or(of.clone(), |model| radius::per_period(&of, model, &with));
        let mut moving = claimed.clone();
        if let Some(Claimed::Exact { value, .. }) = &mut moving
            && given.is_rounded()
            && Printed::parse(&source.printed).is_none()
        {
            let mut keys = Names::constants().with(with.iter().map(|(name, _)| name.clone()));
            *value = resolver.formula(&source.printed, &mut keys)?.bind(&given.exact);
        }

        let (mut used, mut radii) = (of.unguarded().0.names(), Vec::new());
        for &point in names.points().iter().filter(|point| radius::uses(&of, point)) {
            let model = names.model()?;
            if used.remove(&point.radius()) {
                used.extend(radius::names_in(model, point));
            }
            let premise = Premise { with: with.clone(), ..Premise::default() };
            radii
                .push((point.clone(), Theorem::fixing(model, point, &Names::constants(), premise)));
        }
        let at = if source.with.is_empty() { source.of.span() } else { source.with.span() };
        resolver.values(&with, &given.needed(used), at)?;
        Some(Self { of, claimed: claimed?, moving: moving?, given, model, radii })
    }
}

impl Value {
    fn rounding(&self) -> Rounding {
        let fixed = self.radii.iter().map(|(_, fixed)| fixed.base.conclusion.clone());
        self.given.rounding(&Condition::True, &Condition::all(fixed))
    }

    /// `gap` is the value less the printed one.
    fn judge(
        &self,
        (found, choice): (Match, Option<Choice>),
        computed: &str,
        gap: &Exact,
    ) -> Judgement {
        let choice = choice.map(|choice| choice.to_string()).unwrap_or_default();
        let (printed, words) = (&self.claimed, self.claimed.verb(found.fit()));
        let gap = match printed {
            Claimed::Exact { .. } => {
                format!(": they differ by {}", shown_exact(gap).trim_start_matches('-'))
            }
            Claimed::Digits(_) => String::new(),
        };
        found.judgement(match (found.fit(), found.is_by_rounding()) {
            _ if found.is_tie() => format!("The value {computed} agrees with the printed {printed} to about 50 digits, but they were not shown to be equal."),
            (Fit::Unclear, true) => format!("The value is {computed} at the inputs as printed. Whether their rounding allows the printed {printed} was not settled."),
            (Fit::Unclear, false) => format!("The value {computed} is too near the printed {printed} to refute it, and too far to confirm it."),
            (Fit::Misses, false) => format!("The value is {computed}, not the printed {printed}{gap}."),
            (Fit::Misses, true) => format!("The value is {computed}, not the printed {printed}. The rounding of the inputs does not account for the difference."),
            (_, false) => format!("The value {computed} {words} the printed {printed}."),
            (_, true) => format!("The value is {computed} at the inputs as printed, but at {choice}, within their rounding, it {words} the printed {printed}."),
        })
    }

    /// The verdict on a formula that `point` determines.
    fn of_formula(&self, formula: &Expr, point: &Witness) -> Judgement {
        let value = point.value(formula);
        let found = || {
            let nominal = Match::between(&self.claimed, [formula; 2], point);
            let entry = Entry { claimed: self.moving.clone(), lenient: None };
            self.rounding().best(nominal, &[(entry, formula.bind(&self.given.exact))])
        };
        let gap = || point.value(&(formula - self.claimed.formula()));
        let is_missing = self.given.coordinates.iter().any(|it| point.value(it).is_undefined());
        if value.is_defined()
            && !is_missing
            && (value.sign().is_some() || value.to_interval().width().is_finite())
        {
            let computed = beside(&self.claimed, &value);
            match self.judge(found(), &computed, &gap()) {
                open if open.verdict == Verdict::Undecided && value.sign().is_none() => {
                    Judgement::undecided(format!(
                        "Its terms cancel to within {}, so it cannot be computed to the printed digits.",
                        significant(value.to_interval().width(), 1)
                    ))
                }
                finding => finding.computed(computed),
            }
        } else if value.is_undefined()
            && let found @ (_, Some(_)) = found()
        {
            self.judge(found, "undefined", &gap())
        } else {
            self.given
                .undefined([formula], point)
                .unwrap_or_else(|| Judgement::undecided(INCOMPUTABLE))
        }
    }

    /// The verdict on a formula in the radii of `open`, which have no formula.
    fn of_radii(
        &self,
        model: &Model,
        open: &[&Point],
        at: &Witness,
    ) -> Result<Judgement, Judgement> {
        let incomputable = || Judgement::undecided(INCOMPUTABLE);
        let guesses = [self.claimed.formula(), -self.claimed.formula()].map(Complex::from);
        let (mut formula, mut enclosed, mut believed) = (self.of.clone(), Vec::new(), None);
        for point in open {
            let linearised =
                radius::linearised(model, point, &self.given.with).map_err(Judgement::undecided)?;
            self.given.undefined(&linearised.parts(), at).map_or(Ok(()), Err)?;
            let spectrum = Spectrum::of(&linearised.matrix, &self.given.with, at, &guesses)
                .ok_or_else(incomputable)?;
            match spectrum.exact_radius(at) {
                Some(exact) => formula = formula.bind(&[(point.radius(), exact)]),
                None => enclosed.extend(spectrum.radius(at).map(|it| (point.radius(), it))),
            }
            believed = believed.or(linearised.believed);
        }
        let value = evaluated(&formula, &enclosed, at);
        let mut found = match enclosed.is_empty() {
            true => Match::between(&self.claimed, [&formula, &formula], at),
            false => fit(&self.claimed, &value, at).ok_or_else(incomputable)?,
        };
        let mut choice = None;
        if found.fit() >= Fit::Unclear && !self.given.inputs().is_empty() {
            (found, choice) =
                self.within_rounding(model, open, found, at).unwrap_or((found.unsettled(), None));
        }
        let (computed, printed) =
            (beside(&self.claimed, &value), at.value(&self.claimed.formula()));
        let finding =
            self.judge((found, choice), &computed, &Exact::binary(Op::Sub, &value, &printed));
        // A radius that is only enclosed may still be shown equal, by the conditions on the circle.
        let equality = Condition::Compare(self.of.clone(), Relation::Eq, self.claimed.formula());
        let equality = found.is_tie().then(|| radius::by_sink_conditions(&equality, model));
        let finding = match equality.filter(|it| at.holds(it) == Some(true)) {
            Some(equality) => Judgement::at_point(at, &equality, |_| {
                format!("The value {computed} equals the printed {}.", self.claimed)
            }),
            None => finding,
        };
        Ok(believed.into_iter().fold(finding.computed(computed), on_belief))
    }

    fn within_rounding(
        &self,
        model: &Model,
        open: &[&Point],
        nominal: Match,
        at: &Witness,
    ) -> Option<(Match, Option<Choice>)> {
        let (inputs, exact, rounding) = (self.given.inputs(), &self.given.exact, self.rounding());
        let blur = |point: &&Point| {
            Some(Blurred::new(&radius::in_rounded(model, point, exact)?, &rounding))
        };
        let matrices: Vec<Blurred> = open.iter().map(blur).collect::<Option<_>>()?;
        // A printed formula that moves with the inputs is compared by its quotient or difference.
        let (formula, claimed) = match (self.of.bind(exact), self.moving.clone()) {
            (of, Claimed::Exact { value, approximately }) if !value.names().is_empty() => {
                let (formula, target) =
                    if approximately { (of / value, 1) } else { (of - value, 0) };
                (formula, Claimed::Exact { value: Expr::integer(target), approximately })
            }
            plain => plain,
        };
        let printed = at.value(&claimed.formula()).to_f64();
        Some(matrices.first()?.best(&rounding, nominal, |values| {
            let names = inputs.iter().map(|(name, _)| name.clone());
            let mut known: Vec<(Name, Exact)> = names.zip(values.iter().cloned()).collect();
            for (point, matrix) in open.iter().zip(&matrices) {
                known.push((point.radius(), matrix.spectrum(values)?.radius(at)?));
            }
            let value = evaluated(&formula, &known, at);
            Some((fit(&claimed, &value, at)?, (value.to_f64() - printed).abs()))
        }))
    }

    fn at(&self, point: &Witness) -> Judgement {
        let mut reasons =
            self.radii.iter().filter_map(|(it, fixed)| radius::why_none(it, fixed, point));
        if let Some(reason) = reasons.next() {
            return Judgement::undecided(reason);
        }
        let points = self.radii.iter().map(|(point, _)| point);
        let open: Vec<&Point> = points.filter(|it| self.of.mentions(&it.radius())).collect();
        let (finding, shown) = match self.model.as_ref().filter(|_| !open.is_empty()) {
            Some(model) => (self.of_radii(model, &open, point).unwrap_or_else(|why| why), None),
            None => (self.of_formula(&self.of, point), Some(self.of.body())),
        };
        let items = evidence::values(point, shown);
        finding.with((!items.is_empty()).then(|| Evidence::Facts { title: String::new(), items }))
    }
}

const INCOMPUTABLE: &str = "The formula cannot be evaluated at these values: it is too large, or too close to being undefined.";

fn fit(claimed: &Claimed, value: &Exact, at: &Witness) -> Option<Match> {
    let (low, high) = value.bounds()?;
    Some(Match::between(claimed, [&Expr::rational(low), &Expr::rational(high)], at))
}

/// The formula with the enclosures `known` for some of its names, and the rest as they are at `at`.
fn evaluated(formula: &Expr, known: &[(Name, Exact)], at: &Witness) -> Exact {
    let names = Vec::from_iter(formula.names());
    let value = |name: &Name| match known.iter().find(|(other, _)| other == name) {
        Some((_, value)) => value.clone(),
        None => at.value(&Expr::name(name.clone())),
    };
    let inputs: Vec<Exact> = names.iter().map(value).collect();
    Program::compile(std::slice::from_ref(formula), &names).eval(&inputs).swap_remove(0)
}

impl Check for Value {
    fn describe(&self) -> Prose {
        let sign = if self.claimed.is_approximate() { " is approximately " } else { " = " };
        let printed = match &self.claimed {
            Claimed::Digits(digits) => Prose::from(digits.printed.to_string()),
            Claimed::Exact { value, .. } => value.into(),
        };
        prose![&self.of, sign, printed, at_values(&self.given.with), "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        self.given.judge(&Condition::True, context, |point| self.at(point)).printed(&self.claimed)
    }
}
