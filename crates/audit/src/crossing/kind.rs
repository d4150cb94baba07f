//! `bifurcation`: a theorem on a named point, a place on its branch, or a place on any cycle's.

use corrigenda_paper::{Kind, Names, Resolver, Text};

use super::keys::{Sort, Source};
use super::located::Located;
use super::place::Place;
use super::theorem::Crossing;
use crate::Prose;
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::gate::statement::{Premise, Theorem};
use crate::long_run::bifurcation::Continued;

pub(crate) enum Bifurcation {
    Theorem(Box<Crossing>),
    OfPoint(Box<Located>),
    OfAnyCycle(Box<Continued>),
}

impl Kind for Bifurcation {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let is_placed = source.printed.is_some() || source.between.is_some() || source.absent;
        let has_criticality = source.kind.has_criticality()
            && (source.kind != Sort::Pitchfork || source.point.is_some());
        let misuses = [
            (
                source.criticality.is_some() && source.absent,
                "an `absent` bifurcation has no `criticality`",
            ),
            (
                source.criticality.is_some() && !has_criticality,
                "only a flip or Neimark-Sacker bifurcation has a `criticality`, and the pitchfork of a `point`",
            ),
            (
                source.r#if.is_some() && source.point.is_none(),
                "a theorem with `if` needs the `point` that bifurcates",
            ),
            (
                source.r#if.is_some() && is_placed,
                "give `if` for a theorem, or `printed` or `between` for a place, not both",
            ),
            (
                source.generic && (is_placed || source.point.is_none()),
                "only a theorem, with `point` and `if`, can be `generic`",
            ),
            (source.point.is_some() && source.from.is_some(), "give `point` or `from`, not both"),
            (
                (source.exactly || source.approximately && source.point.is_some())
                    && source.printed.is_none(),
                "`exactly` and `approximately` need a `printed` value",
            ),
        ];
        for (_, message) in misuses.iter().filter(|(is_misused, _)| *is_misused) {
            resolver.error(resolver.here(), *message);
        }
        match &source.point {
            Some(point) => Self::of_point(source, point, is_placed, resolver),
            None => {
                Continued::resolve(source, resolver).map(|claim| Self::OfAnyCycle(claim.into()))
            }
        }
    }
}

impl Bifurcation {
    fn of_point(
        source: &Source,
        point: &Text,
        is_placed: bool,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let model = resolver.model()?;
        let mut names = Names::of(&model);
        let point = resolver.point(&model, point);
        let parameter = resolver.position("parameter", &source.parameter, &model.parameters);
        let premise =
            Premise::resolve([&source.r#if, &None, &None], &source.with, &mut names, resolver);
        if let Some(period) = &source.period
            && resolver.number(period)? != 1.0
        {
            return resolver.fail(
                period.span(),
                "a `point` is fixed; for a longer cycle give `from` in its place",
            );
        }
        let (point, parameter, premise) = (point?, model.parameters[parameter?].clone(), premise?);
        let is_given = premise.with.iter().any(|(name, _)| *name == parameter);
        let fixed = Theorem::fixing(&model, &point, &names, premise);
        let (sort, criticality) = (source.kind, source.criticality);
        if !is_placed {
            if source.r#if.is_none() && !is_given {
                return resolver
                    .fail(resolver.here(), "`bifurcation` needs `if`, `printed` or `between`");
            }
            let is_generic = source.generic;
            return Some(Self::Theorem(
                Crossing { model, point, parameter, sort, criticality, is_generic, fixed }.into(),
            ));
        } else if is_given {
            return resolver.fail(
                source.with.span(),
                format!("`{parameter}` moves, so `with` must not give it a value"),
            );
        }
        let with = &fixed.premise.with;
        let (place, limit) = Place::resolve(source, with, resolver)?;
        let used = model.map.iter().chain(&point.at).flat_map(|formula| formula.bind(with).names());
        let mut open: Vec<_> = used
            .filter(|name| {
                *name != parameter && (model.parameters.contains(name) || point.free.contains(name))
            })
            .collect();
        open.sort();
        open.dedup();
        resolver.values(with, &open, source.with.span())?;
        Some(Self::OfPoint(
            Located { model, point, parameter, sort, criticality, place, limit, fixed }.into(),
        ))
    }

    fn inner(&self) -> &dyn Check {
        match self {
            Self::Theorem(claim) => &**claim,
            Self::OfPoint(claim) => &**claim,
            Self::OfAnyCycle(claim) => &**claim,
        }
    }

    /// The hypothesis, if the claim is a theorem.
    pub(crate) fn theorem(&self) -> Option<&Theorem> {
        if let Self::Theorem(claim) = self { Some(&claim.fixed) } else { None }
    }
}

impl Check for Bifurcation {
    fn describe(&self) -> Prose {
        self.inner().describe()
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        self.inner().check(context)
    }
}
