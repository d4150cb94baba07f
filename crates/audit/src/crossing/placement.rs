//! The verdict on the place of a named point's bifurcation, from the solutions of its equation.

use corrigenda_expr::{Condition, Expr, Func, Node, Number, Relation};
use corrigenda_paper::Implicit;
use corrigenda_prove::Implication;

use super::event::Happening;
use super::expansion::{Expansion, Family};
use super::keys::{Criticality, Sort};
use super::located::{Located, NEAR_PERCENT, Search, Solution};
use super::picture::Slice;
use super::place::{Place, from_to};
use super::spectrum::{Critical, sign};
use crate::check::{Check, Context};
use crate::digits::tuple;
use crate::gate::Judgement;
use crate::gate::digits::{Claimed, Fit};
use crate::gate::statement::assuming;
use crate::prose::prose;
use crate::theorems::evidence::{assignments, at_place, values};
use crate::theorems::linearised::Linearised;
use crate::theorems::verdict::Conclusion;
use crate::{Evidence, Prose, Verdict};

const SHOWN_DIGITS: usize = 10;

impl Check for Located {
    fn describe(&self) -> Prose {
        let article = if matches!(self.place, Place::Nowhere(_)) { "no" } else { "a" };
        let with = &self.fixed.premise.with;
        prose![
            Expr::name(self.point.name.clone()),
            format!(" has {article} {}", self.sort.qualified(self.criticality)),
            self.place.describe(&self.parameter),
            if with.is_empty() { "" } else { " with " },
            assignments(with),
            "."
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let family =
            Family::new(&self.model, &self.point, Some(&self.parameter), &self.fixed.premise.with);
        let (family, linearised) =
            match (family, Linearised::new(&self.model, &self.point, &self.fixed.premise)) {
                (Ok(family), Ok(linearised)) => (family, linearised),
                (Err(reason), _) | (_, Err(reason)) => return Judgement::undecided(reason),
            };
        let window = from_to(&self.place.window(), Relation::Le, &self.moving());
        let search = self.search(&family, self.sort.critical(), &window);
        let (finding, shown) = self.judge(&family, &search, &window);
        let finding = match &self.place {
            Place::At(claimed) => finding.printed(claimed),
            _ => finding,
        };
        let Some(Solution { witness, happening, .. }) = shown.as_ref().or(search.found.first())
        else {
            return finding;
        };
        let mut items = values(witness, []);
        items.extend(
            linearised.facts(witness).into_iter().filter(|(label, _)| !label.starts_with("Class")),
        );
        if let Happening::Bifurcation(event) = happening {
            items.extend(event.facts.clone());
        }
        let is_refuted = finding.verdict == Verdict::Refuted;
        let slice = Slice {
            family: &family,
            point: &self.point,
            theorem: &self.fixed,
            witness,
            is_refuted,
            claimed: Some(self.place.centre()),
        };
        let picture = context.wants_plots.then(|| slice.plot()).flatten();
        finding
            .with([Evidence::Facts { title: "At the bifurcation".into(), items }])
            .with(picture.map(|plot| Evidence::Plot { plot }))
    }
}

impl Located {
    /// `has a supercritical flip at a = 15, where it is (0.4, 8)`
    fn clause(&self, solution: &Solution) -> String {
        let coordinates: Vec<f64> =
            self.point.at.iter().map(|it| solution.witness.value(it).to_f64()).collect();
        let predicate = solution.happening.predicate(solution.critical);
        format!(
            "{} at {} = {}, where it is {}",
            predicate,
            self.parameter,
            self.value(solution),
            tuple(&coordinates)
        )
    }

    fn value(&self, solution: &Solution) -> String {
        let digits = match &self.place {
            Place::At(Claimed::Digits(digits)) => digits.printed.to_string().len(),
            Place::At(Claimed::Exact { value, .. }) => {
                value.as_number().map_or(0, |it| it.to_string().len())
            }
            _ => 0,
        };
        let value = solution.witness.value(&self.moving());
        let (float, digits) = (value.to_f64(), (digits + 2).max(SHOWN_DIGITS));
        match value.bounds().filter(|_| (1e-4..1e9).contains(&float.abs())) {
            Some((low, _)) => {
                let places = digits
                    .saturating_sub((float.abs().log10().floor() as isize + 1).max(0) as usize)
                    .max(1);
                Number::new(low).rounded(places).trim_end_matches('0').trim_end_matches('.').into()
            }
            None if float == 0.0 => "0".into(),
            None => format!(
                "{:e}",
                format!("{float:.0$e}", digits.min(16) - 1).parse().unwrap_or(float)
            ),
        }
    }

    /// The verdict, and the bifurcation to show if that is not the first in the window.
    fn judge(
        &self,
        family: &Family,
        search: &Search,
        window: &Condition,
    ) -> (Judgement, Option<Solution>) {
        let name = &self.point.name;
        let mut doubt = None;
        for solution in &search.found {
            match self.by_event(solution, search) {
                Some(finding) if finding.verdict != Verdict::Undecided => {
                    return (finding, Some(solution.clone()));
                }
                finding => doubt = doubt.or(finding),
            }
        }
        if let Some(finding) = doubt
            .or_else(|| self.without_subject(window))
            .or_else(|| self.at_corner(family, window))
        {
            return (finding, None);
        }
        let is_denied = matches!(self.place, Place::Nowhere(_));
        let excuses: Vec<Condition> = search.found.iter().map(|it| self.excuse(it)).collect();
        let summary = format!(
            "The point {name} has no {}{}.",
            self.sort.qualified(self.criticality),
            self.place.describe(&self.parameter)
        );
        let Some(finding) = Judgement::of_absence(&search.systems, &excuses, is_denied, summary)
        else {
            let open = search
                .found
                .iter()
                .zip(&excuses)
                .find(|(it, excuse)| it.witness.holds(excuse) != Some(true));
            let summary = match open {
                Some((solution, _)) => {
                    format!("The point {name} {}. That settles nothing.", self.clause(solution))
                }
                None => format!(
                    "No {} of {name} was found{}, but one could not be ruled out.",
                    self.sort.noun(),
                    self.place.describe(&self.parameter)
                ),
            };
            return (Judgement::undecided(summary), None);
        };
        if is_denied {
            return (finding, None);
        }
        let is_there = |it: &Solution| {
            let fits = self.place.fits(&self.moving());
            it.witness.holds(&Condition::all([
                it.is_real.clone(),
                self.is_near(NEAR_PERCENT[1]),
                fits,
            ])) == Some(true)
        };
        let instead = Critical::ALL.into_iter().find_map(|critical| {
            self.search(family, critical, window).found.into_iter().find(is_there)
        });
        let is_neutral = |it: &Solution| {
            it.witness
                .holds(&Condition::all([self.place.fits(&self.moving()), !it.is_real.clone()]))
                == Some(true)
        };
        let finding = match search.found.iter().any(is_neutral) {
            true => {
                finding.continued("Two multipliers have the product 1 there, but they are real.")
            }
            false => finding,
        };
        let nearest = self.nearest(family).filter(|nearest| !is_there(nearest));
        let finding = instead
            .iter()
            .fold(finding, |finding, it| finding.continued(&format!("It {}.", self.clause(it))));
        let finding = nearest.iter().fold(finding, |finding, it| {
            finding.continued(&format!("It {}.", self.clause(it))).computed(self.value(it))
        });
        (finding, instead.or(nearest))
    }

    /// The verdict if `solution` is the claimed bifurcation, at the claimed place.
    fn by_event(&self, solution: &Solution, search: &Search) -> Option<Judgement> {
        let Solution { witness, happening: Happening::Bifurcation(event), .. } = solution else {
            return None;
        };
        let is_claimed = event.sort.noun() == self.sort.noun()
            && self.criticality.is_none_or(|it| event.criticality == Some(it));
        let is_meant = Condition::all([self.is_near(NEAR_PERCENT[0]), event.condition.clone()]);
        let fit = self
            .place
            .tests(&self.moving())
            .into_iter()
            .find(|(_, test)| witness.holds(test) == Some(true));
        let is_tied = self.place.is_tied(&self.moving(), witness);
        if !is_claimed || witness.holds(&is_meant) != Some(true) || fit.is_none() && !is_tied {
            return None;
        }
        let opening = format!("The point {} {}", self.point.name, self.clause(solution));
        let is_denied = matches!(self.place, Place::Nowhere(_));
        let finding = if witness.holds(&self.fixed.base.conclusion) == Some(false) {
            self.unfixed()
        } else if witness.holds(&self.standing()) != Some(true) {
            // An excluded bifurcation does not speak against `absent`.
            return (!is_denied).then(|| {
                Judgement::undecided(format!(
                    "{opening}, but its `when` or the model's `assume` excludes that."
                ))
            });
        } else if let Some(count) = self.rivals(solution, search).filter(|_| !is_denied) {
            Judgement::undecided(format!(
                "{opening}. But {count} fixed points meet its `where` there, and the claim is about all. Narrow it to say which is meant."
            ))
        } else {
            match fit {
                Some((Fit::Unclear, _)) => {
                    Judgement::undecided(format!("{opening}: {}.", self.place.remark(Fit::Unclear)))
                }
                Some((fit, test)) => {
                    let happens = Condition::all([is_meant, test]);
                    let summary = format!("{opening}: a value {}.", self.place.remark(fit));
                    Judgement::at_point(
                        witness,
                        &if is_denied { !happens } else { happens },
                        |_| summary,
                    )
                }
                None => Judgement::observed(format!(
                    "{opening}. That agrees with the printed value to all digits that were computed, but equality is not proved."
                )),
            }
        };
        Some(finding.computed(self.value(solution)))
    }

    /// How many fixed points a `where` stands for at this solution, if more than bifurcate here.
    fn rivals(&self, solution: &Solution, search: &Search) -> Option<usize> {
        if !matches!(self.point.implicit, Some(Implicit::Where(_)))
            || solution.critical == Critical::One
        {
            return None;
        }
        let value = |it: &Solution| it.witness.value(&self.moving()).to_f64();
        let there = Condition::Compare(
            self.moving(),
            Relation::Eq,
            Number::shortest(value(solution))?.into(),
        );
        let count = self
            .statement(Condition::all([there, self.point.when.clone()]))
            .solutions()
            .found
            .len();
        (count > search.found.iter().filter(|it| value(it) == value(solution)).count())
            .then_some(count)
    }

    fn unfixed(&self) -> Judgement {
        Judgement::undecided(format!(
            "The point {} is not fixed there. Its formula or its `when` needs correcting first.",
            self.point.name
        ))
    }

    /// The finding if what the claim calls its point is no fixed point at the claimed place.
    fn without_subject(&self, window: &Condition) -> Option<Judgement> {
        let there = self.statement(Condition::all([window.clone(), self.point.when.clone()]));
        match &self.point.implicit {
            Some(Implicit::Near(_)) if !self.has_digits(&there) => {
                Some(Judgement::undecided(format!(
                    "No fixed point with the digits of {} was found{}.",
                    self.point.name,
                    self.place.describe(&self.parameter)
                )))
            }
            None => Implication { conclusion: self.fixed.base.conclusion.clone(), ..there }
                .counterexample()
                .map(|_| self.unfixed()),
            _ => None,
        }
    }

    /// Whether a fixed point has the digits of a `near` point somewhere in the window, or at its middle.
    fn has_digits(&self, there: &Implication) -> bool {
        let middle = Number::shortest(self.place.centre())
            .map(|it| Condition::Compare(self.moving(), Relation::Eq, it.into()));
        there.example().is_some()
            || middle.is_some_and(|middle| !assuming(there, middle).solutions().found.is_empty())
    }

    /// The finding if the point passes a corner of the map at the claimed place, where its multipliers jump.
    fn at_corner(&self, family: &Family, window: &Condition) -> Option<Judgement> {
        let derived = Expansion::as_derived(family);
        derived.jacobian();
        let corners = derived.hazards(1).into_iter().filter_map(|hazard| match hazard.node() {
            Node::Call(Func::Sign, difference) => Some(sign(difference, Relation::Eq)),
            _ => None,
        });
        let fits = self.place.fits(&self.moving());
        let there = Condition::all([window.clone(), fits, self.point.when.clone()]);
        let witness = corners
            .into_iter()
            .find_map(|corner| self.statement(Condition::all([there.clone(), corner])).example())?;
        Some(Judgement::undecided(format!(
            "The point {} lies on a corner of the map{}, so it has no multipliers there.",
            self.point.name,
            at_place(&witness)
        )))
    }

    /// What would show that `solution` is not the claimed bifurcation at the claimed place.
    fn excuse(&self, solution: &Solution) -> Condition {
        let elsewhere = !self.place.fits(&self.moving());
        let other_kind = match &solution.happening {
            // Papers call any crossing of 1 a fold.
            Happening::Bifurcation(_) if self.sort == Sort::Fold => None,
            Happening::Bifurcation(event) => {
                let is_opposite = event.criticality.is_some()
                    && event.criticality == self.criticality.map(Criticality::opposite);
                (event.sort.noun() != self.sort.noun() || is_opposite)
                    .then(|| event.condition.clone())
            }
            _ => None,
        };
        let excluded = matches!(self.place, Place::Nowhere(_)).then(|| !self.standing());
        let plain = [elsewhere, !solution.is_real.clone(), !self.is_near(NEAR_PERCENT[1])];
        Condition::Or(plain.into_iter().chain(other_kind).chain(excluded).collect())
    }

    /// The bifurcation with the claimed multiplier that is nearest to the claimed place.
    fn nearest(&self, family: &Family) -> Option<Solution> {
        let limit = self.limit.iter().map(|ends| from_to(ends, Relation::Le, &self.moving()));
        let range = Condition::all(limit.chain([self.standing(), self.is_near(NEAR_PERCENT[1])]));
        let gap =
            |it: &Solution| (it.witness.value(&self.moving()).to_f64() - self.place.centre()).abs();
        let found = self.search(family, self.sort.critical(), &range).found.into_iter();
        found
            .filter(|it| matches!(it.happening, Happening::Bifurcation(_)))
            .min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }
}
