//! Stability at a simple multiplier on the unit circle, where the others are inside.
//!
//! The point is then as stable as the map on its centre manifold. That is decided by the cubic
//! coefficient, or for the multiplier 1 by a quadratic one, which makes one side attract and the other
//! repel. So on the edge of the domain it matters which side lies within.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Model, Point};
use corrigenda_prove::{Witness, candidate_zeros, factored};

use super::demands::{avoided, resonances};
use super::expansion::{Expansion, Family};
use super::inquiry::{Chart, Inquiry, Unrefuted};
use super::keys::Sort;
use super::normal_form::{Mode, Resolvent};
use super::reduction::reduced;
use super::samples::open_names;
use super::spectrum::{Critical, Seat, any, sign};
use crate::Evidence;
use crate::check::Context;
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::logic::Ruling;
use crate::gate::statement::Theorem;
use crate::theorems::evidence::{at_place, place};
use crate::theorems::linearised::Linearised;

/// A claim that a point is stable, or unstable, whose hypothesis allows a multiplier on the circle.
pub(crate) struct Borderline<'a> {
    pub(crate) model: &'a Model,
    pub(crate) point: &'a Point,
    /// Its conclusion is what establishes the claim by the linear part.
    pub(crate) theorem: &'a Theorem,
    pub(crate) is_stable: bool,
}

/// One inequality of the domain, as a formula in the state that is positive inside.
struct Wall {
    height: Expr,
    /// Whether the map keeps the states at which it is zero there.
    is_invariant: bool,
}

/// The model's domain.
struct Enclosure {
    /// `None` if it is not made of inequalities.
    walls: Option<Vec<Wall>>,
    /// Whether it is proved that no orbit leaves it.
    is_kept: bool,
}

/// What shows the point to be stable, what shows it to be unstable, and the coefficients in them.
struct Criteria {
    stable: Condition,
    unstable: Condition,
    coefficients: Vec<Expr>,
}

impl Borderline<'_> {
    /// `None` if the map has no normal form here. `converse` is the ruling on "only if", if that is claimed.
    pub(crate) fn judge(
        &self,
        linearised: &Linearised,
        converse: Option<&Ruling>,
        context: &Context<'_>,
    ) -> Option<Judgement> {
        let family = Family::new(self.model, self.point, None, &self.theorem.premise.with).ok()?;
        let derived = Expansion::as_derived(&family);
        let mut inquiry = Inquiry::new(context, linearised);
        let mut covered = vec![self.theorem.base.conclusion.clone()];
        for critical in Critical::ALL {
            for seat in &Seat::all(&derived, critical) {
                let is_borderline =
                    Condition::all([seat.is_taken(false), seat.attracts_otherwise()]);
                covered.push(is_borderline.clone());
                let case =
                    self.theorem.within(is_borderline).concluding(Condition::True, Vec::new());
                if !inquiry.is_empty(&case)
                    && let Err(refutation) =
                        self.case(&mut inquiry, &case, &family, (critical, seat))
                {
                    return Some(*refutation);
                }
            }
        }
        let needed = self.theorem.base.needed.clone();
        let whole = Theorem {
            subject: self.theorem.subject.clone(),
            ..self.theorem.concluding(Condition::Or(covered), needed)
        };
        let part = inquiry.decide("the multipliers", whole);
        match part.witness() {
            Some(witness) => inquiry.doubt(format!(
                "Several multipliers lie on the unit circle{}, where neither the linear part nor one coefficient decides stability.",
                at_place(witness)
            )),
            None => inquiry.enter(part),
        }
        if converse.is_some_and(|ruling| !inquiry.ledger.enter(ruling)) {
            inquiry.doubt("The direction \"only if\" was not settled.".into());
        }
        let unknowns = self.point.unknowns();
        let is_given = open_names(self.theorem).iter().all(|name| unknowns.contains(name));
        Some(inquiry.conclude(
            "It holds, by the normal form's coefficient where a multiplier is on the unit circle",
            is_given,
        ))
    }

    fn case(
        &self,
        inquiry: &mut Inquiry<'_>,
        case: &Theorem,
        family: &Family,
        (critical, own): (Critical, &Seat),
    ) -> Unrefuted {
        let case = reduced(case, None, inquiry);
        let family = &family.holding(&case.base.fixed);
        let is_kept = critical == Critical::One && self.is_kept(inquiry, &case, family);
        let domain = Enclosure { walls: self.walls(family, &case.base.fixed), is_kept };
        let expansion = Expansion::reduced(family, case.base.fixed.clone());
        let seat = own.reduced(&expansion);
        inquiry.chart(&case, &expansion, (critical, &[seat]), &mut |inquiry, chart: &Chart<'_>| {
            let (yes, no) = self.sides(domain.criteria(&expansion, critical, chart.seat, chart.mode));
            let part = inquiry.ask("the coefficient on the circle", chart.region, yes);
            let Some(witness) = part.witness() else {
                inquiry.enter(part);
                return Ok(());
            };
            self.refute(inquiry, (family, is_kept), (critical, own), witness)?;
            if let Some(other) = inquiry.ask("the opposite coefficient", chart.region, !no).witness() {
                self.refute(inquiry, (family, is_kept), (critical, own), other)?;
            }
            inquiry.doubt(format!(
                "The point has {}{}, where neither the linear part nor the normal form's coefficient decides stability.",
                critical.noun(),
                at_place(witness)
            ));
            Ok(())
        })?;
        inquiry.require_smoothness(&case, &expansion, 3);
        Ok(())
    }

    /// What establishes the claim, and what rules it out.
    fn sides(&self, Criteria { stable, unstable, .. }: Criteria) -> (Condition, Condition) {
        if self.is_stable { (stable, unstable) } else { (unstable, stable) }
    }

    /// Ends the inquiry if the formulas as derived rule the claim out at `witness`.
    fn refute(
        &self,
        inquiry: &Inquiry<'_>,
        (family, is_kept): (&Family, bool),
        (critical, seat): (Critical, &Seat),
        witness: &Witness,
    ) -> Unrefuted {
        let family = family.holding(witness.exact_values());
        let derived = &Expansion::as_derived(&family);
        let domain = Enclosure { walls: self.walls(&family, witness.exact_values()), is_kept };
        let resolvent = Resolvent::new(derived, critical, seat);
        let Some((pivot, is_pivot)) =
            resolvent.pivots().find(|(_, it)| witness.holds(it) == Some(true))
        else {
            return Ok(());
        };
        let criteria = domain.criteria(derived, critical, seat, &resolvent.mode(pivot));
        let mut values = criteria.coefficients.iter().map(|it| (it.clone(), witness.value(it)));
        let Some((name, value)) =
            values.find(|(_, value)| value.sign().is_some_and(|sign| sign.is_ne()))
        else {
            return Ok(());
        };
        let is_quadratic =
            critical == Critical::One && criteria.coefficients.first() == Some(&name);
        let ruled_out = Condition::all([
            seat.is_taken(false),
            seat.attracts_otherwise(),
            is_pivot,
            self.sides(criteria).1,
        ]);
        let denial = Theorem {
            subject: self.theorem.subject.clone(),
            ..self.theorem.concluding(!ruled_out, derived.hazards(3))
        };
        let at = if witness.values().is_empty() {
            "Here".into()
        } else {
            format!("At {},", place(witness))
        };
        let (sort, unit) =
            (*Sort::with(critical).last().unwrap_or(&Sort::Flip), &family.variables[pivot[0]]);
        let (value, convention) = match sort {
            _ if is_quadratic => (
                value,
                format!(
                    "The b of ξ ↦ ξ + bξ², where ξ is the change in {unit} along the centre manifold. The side where bξ > 0 repels, and the other attracts."
                ),
            ),
            Sort::Flip => (witness.value(&-&name), sort.convention(unit)),
            _ => (value, sort.convention(unit)),
        };
        let summary = format!(
            "{at} the hypothesis holds, yet {} is {}: it has {}, and {name} of its normal form is {}.",
            self.point.name,
            if self.is_stable { "unstable" } else { "stable" },
            critical.noun(),
            shown_exact(&value)
        );
        let Some(finding) = denial.refuted_at(witness, summary) else { return Ok(()) };
        let one_sided = (is_quadratic && self.model.domain == Condition::True)
            .then_some("If only the side that attracts is meant, say so in the model's `domain`.");
        let finding = match is_quadratic && !self.is_stable {
            true => finding.continued("The side that repels lies outside the domain."),
            false => finding,
        };
        let facts = Evidence::Facts {
            title: String::new(),
            items: vec![("Convention".into(), convention.into())],
        };
        let finding =
            finding.with(denial.case("Counterexample", witness, inquiry.linearised)).with([facts]);
        Err(Box::new(one_sided.into_iter().fold(finding, Judgement::note)))
    }

    /// Whether it is proved that the map keeps the domain.
    fn is_kept(&self, inquiry: &mut Inquiry<'_>, case: &Theorem, family: &Family) -> bool {
        let image: Vec<(Name, Expr)> =
            family.variables.iter().cloned().zip(family.map.iter().cloned()).collect();
        let domain = self.model.domain.map(&mut Expr::expanded);
        let is_timed = self.model.step().is_some_and(|step| domain.names().contains(&step));
        domain != Condition::True
            && !is_timed
            && inquiry.rely_on(&inquiry.ask(
                "the domain",
                &case.within(domain.clone()),
                domain.bind(&image),
            ))
    }

    /// `None` if the domain is not made of inequalities.
    fn walls(&self, family: &Family, values: &[(Name, Expr)]) -> Option<Vec<Wall>> {
        let image: Vec<(Name, Expr)> =
            family.variables.iter().cloned().zip(family.map.iter().cloned()).collect();
        // A witness may give the state a value too, to show that the domain holds one.
        let values = &Vec::from_iter(
            values.iter().filter(|(name, _)| !family.variables.contains(name)).cloned(),
        );
        let wall = |part: Condition| {
            let height = match part.bind(values) {
                Condition::Compare(low, Relation::Lt | Relation::Le, high)
                | Condition::Compare(high, Relation::Gt | Relation::Ge, low) => {
                    (high - low).expanded()
                }
                _ => return None,
            };
            // The wall must be the graph of one formula, as it is if a state enters it with a constant slope.
            let keeps = |name: &Name| match &candidate_zeros(&height, name)[..] {
                [zero] if height.derivative(name).constant().is_some() => factored(
                    &height.bind(&image).bind(values).bind(&[(name.clone(), zero.clone())]),
                )
                .is_some_and(|it| it.is(0)),
                _ => false,
            };
            let is_invariant = family.variables.iter().any(keeps);
            Some(Wall { height, is_invariant })
        };
        self.model.domain.clone().into_conjuncts().into_iter().map(wall).collect()
    }
}

impl Enclosure {
    fn criteria(
        &self,
        expansion: &Expansion<'_>,
        critical: Critical,
        seat: &Seat,
        mode: &Mode<'_>,
    ) -> Criteria {
        let state = &expansion.family.variables;
        let walls = &self.walls;
        // The slope of a wall along the mode; that of a pair has two parts.
        let slopes = |wall: &Wall| {
            let gradient: Vec<Expr> = state
                .iter()
                .map(|name| expansion.at_point(&wall.height.derivative(name)))
                .collect();
            mode.along(&gradient)
        };
        // That orbits which leave the point along `side` times the mode lie in the domain, or have neighbours that do.
        let is_open = |side: Option<&Expr>| {
            let Some(walls) = walls else { return Condition::Or(Vec::new()) };
            Condition::all(walls.iter().map(|wall| {
                let (height, slopes) = (expansion.at_point(&wall.height), slopes(wall));
                let inward = side.map(|side| sign(&(side * &slopes[0]), Relation::Gt));
                let along = wall
                    .is_invariant
                    .then(|| Condition::all(slopes.iter().map(|it| sign(it, Relation::Eq))));
                let on_wall = Condition::all([
                    sign(&height, Relation::Eq),
                    any(inward.into_iter().chain(along)),
                ]);
                Condition::Or(vec![sign(&height, Relation::Gt), on_wall])
            }))
        };
        let quadratic = (critical == Critical::One)
            .then(|| mode.quadratic().named("the quadratic coefficient"));
        let is_cubic = Condition::all(
            quadratic.iter().map(|it| sign(it, Relation::Eq)).chain([avoided(&resonances(seat))]),
        );
        let (mut stable, mut unstable, mut coefficients) =
            (Vec::new(), Vec::new(), Vec::from_iter(quadratic.clone()));
        if let Some(quadratic) = &quadratic {
            unstable
                .push(Condition::all([sign(quadratic, Relation::Ne), is_open(Some(quadratic))]));
            // Orbits cannot cross a wall that the map keeps, nor leave a domain that it keeps, so they never reach the side that repels.
            stable.extend(
                walls.iter().flatten().filter(|wall| wall.is_invariant || self.is_kept).map(
                    |wall| {
                        let outward = sign(&(quadratic * &slopes(wall)[0]), Relation::Lt);
                        Condition::all([
                            sign(&expansion.at_point(&wall.height), Relation::Eq),
                            outward,
                        ])
                    },
                ),
            );
        }
        if quadratic.as_ref().is_none_or(|it| it.body().as_number().is_none() || it.body().is(0)) {
            let cubic = mode.cubic().named("the cubic coefficient");
            let sides = [1, -1]
                .into_iter()
                .filter(|_| critical == Critical::One)
                .map(|side| is_open(Some(&Expr::integer(side))));
            stable.push(Condition::all([is_cubic.clone(), sign(&cubic, Relation::Lt)]));
            unstable.push(Condition::all([
                is_cubic,
                sign(&cubic, Relation::Gt),
                any(sides.chain([is_open(None)])),
            ]));
            coefficients.push(cubic);
        }
        Criteria { stable: any(stable), unstable: any(unstable), coefficients }
    }
}
