//! Separate optima that tie: those that reordering and mirroring the best control lead to.

use crate::instance::{Instance, Trajectory};
use crate::newton::ROUNDING;
use crate::optimum::Optimum;

/// The steps that the trials may cover together, and the most optima that are kept.
const MAX_WORK: usize = 1_000_000;
const MAX_MEMBERS: usize = 400;
/// One optimum that the moves do not lead to may be a mirror image. More are a sign of many.
const STRANGERS: usize = 1;

pub(crate) struct Family {
    /// The optima that the moves lead to, besides the best one.
    pub(crate) members: Vec<Trajectory>,
    /// Whether the moves lead to more than were followed.
    pub(crate) is_cut_short: bool,
    /// Whether the starts found optima that the moves do not lead to, so that there may be any others.
    pub(crate) has_strangers: bool,
}

impl Instance {
    /// `is_free` tells the entries of the controls that vary over a continuum, which is not in question.
    pub(crate) fn family(&self, best: &Optimum, is_free: impl Fn(usize) -> bool) -> Family {
        let path = &best.path;
        let mut members = vec![path.clone()];
        let (mut next, mut trials) = (0, MAX_WORK / self.steps);
        let is_several = best.tied || !best.lesser.is_empty();
        while is_several && next < members.len() && members.len() <= MAX_MEMBERS && trials > 0 {
            let own = members[next].controls.clone();
            for controls in self.neighbours(&own).take(trials) {
                trials -= 1;
                let other = (controls != own).then(|| self.follow(&controls).ok()).flatten();
                // Only to rounding, or late discounted steps could be exchanged.
                let is_new = |other: &Trajectory| {
                    (other.value - path.value).abs() <= ROUNDING * path.magnitude
                        && members.len() <= MAX_MEMBERS
                        && self.differs_from_all(other, &members, |_| false)
                };
                let other = other.filter(is_new);
                members.extend(other.map(|it| Trajectory { errors: path.errors.clone(), ..it }));
            }
            next += 1;
        }
        let count = members.len();
        let is_cut_short = count > 1 && (next < count || trials == 0);
        // Nor is a control that has nothing at stake, as the last one often has.
        let stakes = self.stakes(path).map_or_else(Vec::new, |policy| policy.stakes);
        let is_free = |at: usize| is_free(at) || stakes.get(at) == Some(&0.0);
        for rival in best.rivals.iter().filter(|_| !is_cut_short) {
            if self.differs_from_all(rival, &members, is_free) {
                members.push(rival.clone());
            }
        }
        let has_strangers = members.len() > count + STRANGERS;
        Family { members: members.drain(1..count).collect(), is_cut_short, has_strangers }
    }

    /// The controls rotated, mirrored within their bounds, or with two steps exchanged.
    fn neighbours<'a>(&'a self, own: &'a [f64]) -> impl Iterator<Item = Vec<f64>> + 'a {
        let (width, count) = (self.bounds.len(), own.len());
        let rotated = (1..self.steps).map(move |n| [&own[n * width..], &own[..n * width]].concat());
        let spans = (0..count).flat_map(move |at| [at..at + 1, at..count]);
        let mirrored = spans.map(move |span| {
            let mut controls = own.to_vec();
            for at in span.step_by(width) {
                let (lower, upper) = self.bounds[at % width];
                controls[at] = (lower + upper - own[at]).clamp(lower, upper);
            }
            controls
        });
        let pairs = (0..self.steps).flat_map(|a| (0..a).map(move |b| (a, b)));
        let exchanged = pairs.map(move |(a, b)| {
            let mut controls = own.to_vec();
            (0..width).for_each(|j| controls.swap(a * width + j, b * width + j));
            controls
        });
        rotated.chain(mirrored).chain(exchanged)
    }
}
