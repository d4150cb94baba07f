//! Verdicts on the bifurcations of cycles and on their ranges of stability, from a survey of branches.

use corrigenda_dynamics::{Bifurcation, Kind, Span, Survey};

use super::digits::Fit;
use super::events::{Place, Ruling};

/// That a cycle has a bifurcation of a kind at a place.
pub(crate) struct BifurcationClaim {
    pub(crate) kind: Kind,
    pub(crate) supercritical: Option<bool>,
    pub(crate) place: Place,
    /// Whether a start is stated, which then says which cycle is meant.
    pub(crate) has_start: bool,
}

/// The ground of a ruling on a bifurcation.
pub(crate) enum Ground {
    /// The event of the claimed kind that fits best, or else the nearest.
    Event(Bifurcation),
    /// The event fits, but its criticality is the opposite or is not settled.
    Criticality(Bifurcation),
    /// Two cycles with an equal right to be meant have the event, with opposite criticality.
    Disputed(Box<[Bifurcation; 2]>),
    /// The first event fits, but may be another cycle's than is meant. The start's has the second.
    Foreign(Bifurcation, Option<Box<Bifurcation>>),
    /// The event fits, but the model's `assume` excludes its value.
    Excluded(Bifurcation),
    /// The event fits, and is of the claimed kind in a loose sense.
    Loose(Bifurcation),
    /// An attracting cycle has this event of another kind at the place.
    Instead(Bifurcation),
    /// Cycles were followed, and none has an event of the kind.
    Absent,
    NoCycle,
}

/// A refutation needs every cycle that was found in the window to have been followed across it.
fn examined(holds: Option<bool>, survey: &Survey<'_>, window: [f64; 2]) -> Option<bool> {
    let is_clear = survey.scrutiny(window) == Some(Ok(()));
    holds.filter(|&holds| holds || is_clear)
}

impl BifurcationClaim {
    pub(crate) fn fit(&self, event: &Bifurcation) -> Fit {
        self.place.fit(event.value, event.error)
    }

    /// `admits` says whether the model allows a value, known to within an error.
    pub(crate) fn rule(
        &self,
        survey: &Survey<'_>,
        admits: &dyn Fn(f64, f64) -> bool,
    ) -> Ruling<Ground> {
        let all = survey.bifurcations();
        let (mut events, excluded): (Vec<&Bifurcation>, Vec<&Bifurcation>) =
            all.iter().partition(|event| admits(event.value, event.error));
        let gap = |event: &Bifurcation| (event.value - self.place.centre()).abs();
        let rank =
            |event: &Bifurcation| (self.fit(event).max(Fit::Approximates), self.standing(event));
        events.sort_by(|a, b| rank(a).cmp(&rank(b)).then(gap(a).total_cmp(&gap(b))));
        let is_there = |event: &&Bifurcation| self.fit(event) != Fit::Misses;
        let is_kind = |event: &&Bifurcation| event.kind == self.kind;
        let of_kind: Vec<&Bifurcation> = events.iter().copied().filter(is_kind).collect();
        let there = || events.iter().copied().filter(is_there);

        let (holds, ground) = if let Some(best) = of_kind.first().copied().filter(is_there) {
            let rivals = of_kind.iter().copied().filter(|event| rank(event) == rank(best));
            return self.weigh(best, &rivals.collect::<Vec<_>>(), &of_kind, survey);
        } else if let Some(event) = excluded.into_iter().filter(is_kind).find(is_there) {
            (None, Ground::Excluded(event.clone()))
        } else if let Some(event) = there().find(|event| self.is_alike(event.kind)) {
            (None, Ground::Loose(event.clone()))
        } else if let Some(event) = there().find(|event| event.of_attractor) {
            (Some(false), Ground::Instead(event.clone()))
        } else if let Some(&nearest) = of_kind.first() {
            (Some(false), Ground::Event(nearest.clone()))
        } else if survey.branches().is_empty() {
            (Some(false), Ground::NoCycle)
        } else {
            (Some(false), Ground::Absent)
        };
        Ruling::new(self.place.claimed(examined(holds, survey, self.place.window())), ground)
    }

    /// How likely a cycle is the one meant, best first: that of the start, an attracting one, any.
    pub(crate) fn standing(&self, event: &Bifurcation) -> usize {
        if self.has_start && event.of_start { 0 } else { 1 + usize::from(!event.of_attractor) }
    }

    /// Usage varies: any crossing of +1 may be called a fold, and a corner may cause a flip.
    fn is_alike(&self, found: Kind) -> bool {
        match found {
            Kind::BorderCollision => true,
            Kind::Transcritical | Kind::Pitchfork | Kind::NearMiss => self.kind == Kind::Fold,
            Kind::Degenerate => !matches!(self.kind, Kind::Flip | Kind::NeimarkSacker),
            _ => false,
        }
    }

    /// The ruling where the `best` event of the claimed kind does not miss. `rivals` are as good.
    fn weigh(
        &self,
        best: &Bifurcation,
        rivals: &[&Bifurcation],
        of_kind: &[&Bifurcation],
        survey: &Survey<'_>,
    ) -> Ruling<Ground> {
        if self.fit(best) == Fit::Unclear {
            return Ruling::new(None, Ground::Event(best.clone()));
        }
        // Another cycle's event settles nothing if the start's own cycle has one elsewhere. An
        // attracting cycle may be the one meant unless the start stays with its own at the place.
        let [low, high] = self.place.window();
        let stays = |span: &Span| span.of_start && span.ends[0] < low && high < span.ends[1];
        let is_foreign = match self.standing(best) {
            0 => false,
            1 => self.has_start && survey.spans().iter().any(stays),
            _ => true,
        };
        let own = of_kind.iter().find(|event| self.standing(event) == 0);
        // Nor does it refute that there is none.
        let is_denied = matches!(self.place, Place::Nowhere(_));
        if is_foreign
            && (is_denied || own.is_some() || !best.of_attractor && survey.has_lost_start())
        {
            return Ruling::new(
                None,
                Ground::Foreign(best.clone(), own.map(|&own| own.clone().into())),
            );
        }
        let Some(claimed) = self.supercritical else {
            return Ruling::new(Some(!is_denied), Ground::Event(best.clone()));
        };
        let is_other = |event: &&&Bifurcation| event.is_supercritical() != best.is_supercritical();
        match (best.is_supercritical(), rivals.iter().find(is_other)) {
            (_, Some(&other)) => {
                Ruling::new(None, Ground::Disputed([best.clone(), other.clone()].into()))
            }
            (Some(found), _) if found == claimed => {
                Ruling::new(Some(true), Ground::Event(best.clone()))
            }
            (found, _) => {
                // No cycle that was missed could have a better right than that of the start.
                let holds = found.map(|_| false);
                let holds = if self.standing(best) == 0 {
                    holds
                } else {
                    examined(holds, survey, [low, high])
                };
                Ruling::new(holds, Ground::Criticality(best.clone()))
            }
        }
    }
}

/// The part of a span that a printed value is compared with.
pub(crate) struct Part {
    pub(crate) span: Span,
    /// Which end it is, unless the printed value lies inside.
    pub(crate) side: Option<usize>,
    pub(crate) fit: Fit,
}

/// Whether a cycle is stable at the printed value or, with a `side`, stops being so there: 0 for
/// the lower end of its range, and 1 for the upper. The ground is the part of a span that fits best.
pub(crate) fn window(
    place: &Place,
    side: Option<usize>,
    survey: &Survey<'_>,
    admits: &dyn Fn(f64, f64) -> bool,
) -> Ruling<Option<Part>> {
    let printed = place.centre();
    let part = |span: Span| {
        let end = |side: usize| (span.ends[side], span.errors[side]);
        let beyond = [printed < span.ends[0], printed > span.ends[1]].iter().position(|&is| is);
        let (value, error) = side.or(beyond).map_or((printed, 0.0), end);
        let fit = match side {
            None => match place {
                Place::At(digits) => digits.fit_member(value, error),
                _ => place.fit(value, error),
            },
            // The edge of the domain, or of the search, may be what the paper calls the end.
            Some(side) if span.kinds[side].is_none() => place.fit(value, error).max(Fit::Unclear),
            Some(_) => place.fit(value, error),
        };
        let is_shown = fit != Fit::Misses || side.is_none_or(|side| span.kinds[side].is_some());
        let is_admitted = admits(value, error);
        let fit = if is_admitted { fit } else { fit.max(Fit::Unclear) };
        (is_shown && (is_admitted || fit != Fit::Misses))
            .then(|| (Part { span, side: side.or(beyond), fit }, (value - printed).abs()))
    };
    let parts = survey.spans().into_iter().filter_map(part);
    let best = parts.min_by(|a, b| a.0.fit.cmp(&b.0.fit).then(a.1.total_cmp(&b.1)));
    let best = best.map(|(part, _)| part);
    // A range that is stable up to where `assume` ends has an end there too, in a sense.
    let [low, high] = place.window();
    let is_cut = side.is_some_and(|side| {
        let is_through = |span: &Span| span.ends[0] < low && high < span.ends[1];
        admits([high, low][side], 0.0)
            && !admits([low, high][side], 0.0)
            && survey.spans().iter().any(is_through)
    });
    let holds = best.as_ref().map_or(Some(false), |part| part.fit.holds());
    Ruling::new(
        place.claimed(examined(holds.filter(|&holds| holds || !is_cut), survey, [low, high])),
        best,
    )
}
